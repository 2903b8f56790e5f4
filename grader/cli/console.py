"""Printing that survives any console: Russian Windows has no τ or ≈ in cp866 and cp1251."""

import codecs
import errno
import io
import os
import sys
import unicodedata
from contextlib import suppress
from stat import S_ISFIFO
from typing import Any

from grader.reports.json_report import dumps
from grader.reports.terminal import one_line
from reference.model.text import Language, Text

# fmt: off
STAND_INS = {
    "τ": "tau", "α": "alpha", "β": "beta", "γ": "gamma", "Θ": "Theta", "ρ": "rho", "Σ": "Sum ", "κ": "k",
    "≈": "~", "→": "->", "−": "-", "–": "-", "—": "-", "′": "'", "″": "''", "‴": "'''", "·": "*", "×": "x",
    "«": '"', "»": '"', "“": '"', "”": '"', "≤": "<=", "≥": ">=", "‰": "o/oo",
}
# fmt: on


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    letters = error.object[error.start : error.end]
    plain = (
        STAND_INS.get(each) or unicodedata.normalize("NFKD", each).encode("ascii", "replace").decode()
        for each in letters
    )
    return "".join(plain), error.end


def prepare() -> None:
    codecs.register_error("stand_in", _stand_in)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = _readers_encoding(stream)
            # An encoding with no Cyrillic would turn every report into question marks.
            has_cyrillic = "я".encode(encoding, "ignore")
            stream.reconfigure(encoding=encoding if has_cyrillic else "utf-8", errors="stand_in")


def _readers_encoding(stream: io.TextIOWrapper) -> str:
    """On Windows, Python writes cp1251 to a pipe, while `more` and PowerShell read the console's cp866."""
    is_chosen = sys.flags.utf8_mode or ("PYTHONIOENCODING" in os.environ and not sys.flags.ignore_environment)
    code_page = 0 if is_chosen else _console_code_page()
    with suppress(OSError, LookupError):
        if code_page and S_ISFIFO(os.fstat(stream.fileno()).st_mode):
            return codecs.lookup(f"cp{code_page}").name
    return stream.encoding


def _console_code_page() -> int:
    if sys.platform == "win32":
        from ctypes import windll

        return int(windll.kernel32.GetConsoleOutputCP())
    return 0


def is_output_closed(error: Exception) -> bool:
    """Windows reports a pipe that nobody reads as an invalid argument, with no other detail."""
    if isinstance(error, OSError) and getattr(error, "winerror", 0) is None:
        return error.errno in (errno.EINVAL, errno.EPIPE) and error.filename is None
    return isinstance(error, BrokenPipeError)


def say(message: Text, language: Language) -> None:
    print(one_line(message(language)))


def warn(message: Text, language: Language) -> None:
    """Progress and warnings go to standard error, which leaves standard output to programs."""
    print(one_line(message(language)), file=sys.stderr, flush=True)


def print_json(document: dict[str, Any]) -> None:
    print(dumps(document, ascii_only=codecs.lookup(sys.stdout.encoding).name != "utf-8"))
