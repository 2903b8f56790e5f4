"""Reads zip archives entry by entry, in memory. Nothing is ever unpacked to the disk."""

import struct
import zlib
from datetime import datetime
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from grader.errors import UnreadableError
from grader.reading import limits
from grader.reading.files import refusals
from reference.model.text import Text

MOST_ENTRIES = 50_000  # in the archive of a class
MOST_INNER_ENTRIES = 200  # in an archive that lies within another
DEEPEST = 2  # the class's archive, and a student's own within it

DAMAGE = (BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError, struct.error)
DAMAGED = Text(
    "архив повреждён или скачан не полностью. Скачайте или соберите его заново.",
    "the archive is damaged or incomplete. Download it or pack it again.",
)
CROWDED = Text(
    "в архиве больше {limit} файлов. Разделите его или оставьте в нём только работы.",
    "the archive has over {limit} files. Split it, or leave only the work in it.",
)
ENCRYPTED = Text(
    "архив закрыт паролем. Распакуйте его и проверьте папку.",
    "the archive has a password. Unpack it and grade the folder.",
)
RARE_METHOD = Text(
    "архив сжат необычным способом. Распакуйте его и проверьте папку.",
    "the archive uses a rare kind of compression. Unpack it and grade the folder.",
)

_ENCRYPTED_FLAG, _UTF8_FLAG, _UNICODE_PATH = 0x1, 0x800, 0x7075


def refusal(name: str, cause: Text) -> UnreadableError:
    return UnreadableError(refusals.CANNOT_READ.format(name=name, cause=cause))


def entry_name(entry: ZipInfo) -> str:
    """Russian Windows writes names in cp866, and macOS in UTF-8 without saying so."""
    name = entry.orig_filename
    if not entry.flag_bits & _UTF8_FLAG:
        raw = name.encode("cp437")
        try:
            name = (_unicode_path(entry.extra, raw) or raw).decode()
        except UnicodeDecodeError:
            name = max(raw.decode("cp866"), raw.decode("cp1251", "replace"), key=_russian_letters)
    return inner_path(name)


def inner_path(name: str) -> str:
    return "/".join(part for part in name.replace("\\", "/").split("/") if part not in ("", ".", ".."))


def _russian_letters(name: str) -> int:
    return sum("А" <= letter <= "я" or letter in "Ёё" for letter in name)


def _unicode_path(extra: bytes, raw_name: bytes) -> bytes | None:
    while len(extra) >= 4:
        kind, size = struct.unpack("<HH", extra[:4])
        field, extra = extra[4 : 4 + size], extra[4 + size :]
        if kind == _UNICODE_PATH and field[1:5] == struct.pack("<I", zlib.crc32(raw_name)):
            return field[5:]
    return None


def entry_time(entry: ZipInfo) -> float:
    try:
        return datetime(*entry.date_time).timestamp()
    except (TypeError, ValueError, OverflowError, OSError):
        return 0


def read_entry(archive: ZipFile, entry: ZipInfo, name: str) -> bytes:
    if entry.flag_bits & _ENCRYPTED_FLAG:
        raise refusal(name, ENCRYPTED)
    # zipfile puts no bound on how much the other methods unpack at one step.
    if entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
        raise refusal(name, RARE_METHOD)
    try:
        limits.file_bytes().spend(entry.file_size)
        with archive.open(entry) as stream:
            return stream.read(entry.file_size + 1)
    except limits.OverLimitError as error:
        raise refusal(name, refusals.OVER_LIMIT.format(excess=error.message)) from error
    except DAMAGE as error:
        raise refusal(name, DAMAGED) from error
