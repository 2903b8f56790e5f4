"""Printing that survives any console: Russian Windows has no τ or ≈ in cp866 and cp1251."""

import codecs
import io
import sys
import unicodedata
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
            # An encoding with no Cyrillic would turn every report into question marks.
            has_cyrillic = "я".encode(stream.encoding, "ignore")
            stream.reconfigure(encoding=stream.encoding if has_cyrillic else "utf-8", errors="stand_in")


def say(message: Text, language: Language) -> None:
    print(one_line(message(language)))


def warn(message: Text, language: Language) -> None:
    """Progress and warnings go to standard error, which leaves standard output to programs."""
    print(one_line(message(language)), file=sys.stderr, flush=True)


def print_json(document: dict[str, Any]) -> None:
    print(dumps(document, ascii_only=codecs.lookup(sys.stdout.encoding).name != "utf-8"))
