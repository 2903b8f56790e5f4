"""What a file's name suggests that it is. Whatever may be a work is then opened, and its content decides."""

import re
from enum import Enum, auto
from pathlib import PurePosixPath

# fmt: off
WORKBOOKS = {".xlsx", ".xlsm", ".xltx", ".xltm", ".xls", ".xlsb", ".ods", ".csv", ".tsv"}
DOCUMENTS = {".docx", ".docm", ".doc", ".odt", ".rtf"}
ARCHIVES = {".zip", ".7z", ".rar", ".tar", ".gz", ".tgz"}
NOTES = {".txt", ".md", ".toml", ".json", ".yml", ".log", ".ini", ".html", ".htm", ".py", ".sh", ".bak"}
PICTURES = {
    ".jpg", ".jpeg", ".png", ".gif", ".bmp", ".tif", ".tiff", ".heic", ".webp", ".svg", ".emf", ".wmf",
    ".dwg", ".dxf", ".cdw", ".frw", ".vsd", ".vsdx", ".cdr", ".drawio", ".ppt", ".pptx", ".odp", ".sig",
}
# fmt: on
_ATTACHMENT = re.compile("черт[её]ж|рисун|схем|титул|реценз|drawing|chertezh", re.IGNORECASE)


class Kind(Enum):
    WORK = auto()  # a workbook, a text document, or an archive that could not be opened
    UNKNOWN = auto()  # a PDF is as often a drawing; or the name has no ending that is known
    PICTURE = auto()
    NOTE = auto()


def suffix_of(path: str) -> str:
    return PurePosixPath(path).suffix.lower()


def kind_of(path: str) -> Kind:
    suffix = suffix_of(path)
    if suffix in WORKBOOKS or suffix in DOCUMENTS or suffix in ARCHIVES:
        return Kind.WORK
    if suffix.rstrip("0123456789") in NOTES:
        return Kind.NOTE
    return Kind.PICTURE if suffix in PICTURES else Kind.UNKNOWN


def may_be_work(path: str) -> bool:
    return kind_of(path) in (Kind.WORK, Kind.UNKNOWN)


def is_named_as_attachment(path: str) -> bool:
    return bool(_ATTACHMENT.search(PurePosixPath(path).name))
