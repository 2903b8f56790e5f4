"""The characters of a run, and the joining of runs into a line with indices."""

from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from grader.reading.documents.docx.markup import Element, M, W
from grader.reading.documents.docx.styles import RunFormat
from grader.reading.documents.equations.notation import scripts
from grader.reading.documents.symbol_fonts import in_font
from grader.reading.documents.traced import Traced, concatenated

TEXT = (W + "t", M + "t")
_SIGNS = {W + "tab": "\t", W + "ptab": "\t", W + "br": "\n", W + "cr": "\n", W + "noBreakHyphen": "-"}


class Run(NamedTuple):
    content: Traced
    look: RunFormat


def characters(element: Element, look: RunFormat) -> str:
    """What one child of a run shows, if it is text."""
    if element.tag in TEXT:
        return in_font((element.text or "").replace("\n", " "), look.font)
    if element.tag == W + "sym":
        code = int(element.get(W + "char") or "20", 16)
        return in_font(chr(code), element.get(W + "font", look.font))
    return _SIGNS.get(element.tag, "")


def line_of(runs: Iterable[Run]) -> Traced:
    """Word splits text into runs anywhere, even within an index."""
    parts: list[Traced] = []
    for position, group in groupby(runs, lambda run: run.look.position):
        content = concatenated(run.content for run in group).plain()
        index = content.strip()
        if position in ("subscript", "superscript") and index:
            start = content.text.index(index.text)
            marked = scripts(lower=index) if position == "subscript" else scripts(upper=index)
            parts += (marked, content[start + len(index.text) :])
        else:
            parts.append(content)
    return concatenated(parts)
