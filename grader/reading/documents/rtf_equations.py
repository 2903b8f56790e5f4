"""LibreOffice moves the equations in an rtf's table row to its first cell.

So they are set aside at the end of the text for the conversion, and put back afterwards.
"""

import re
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from grader.reading.passages import PICTURE

_TOKEN = re.compile(rb"\{\\mmath\b|\\(?:intbl|pard)\b|\\.|[{}]", re.DOTALL)
_PLACE, _ASIDE = b"graderEquation%d.", b"graderAside%d."
_WITHIN = rb"(?:(?!<w:%s[ >]).)*?"  # up to the next element of that name
_PLACE_RUN = re.compile(rb"<w:r>" + _WITHIN % b"r" + rb">graderEquation(\d+)\.</w:t></w:r>", re.DOTALL)
_ASIDE_PARAGRAPH = re.compile(rb"<w:p>" + _WITHIN % b"p" + rb">graderAside(\d+)\.<(.*?)</w:p>", re.DOTALL)
_EQUATION = re.compile(rb"<m:oMath[ >].*</m:oMath>", re.DOTALL)
_MAIN_PART = "word/document.xml"


def set_aside(rtf: bytes) -> bytes:
    body: list[bytes] = []
    aside: list[bytes] = []
    copied = depth = start = 0
    is_in_table = False
    for token in _TOKEN.finditer(rtf):
        if depth:
            depth += token[0].startswith(b"{") - (token[0] == b"}")
            if not depth:
                number = len(aside)
                body += [rtf[copied:start], rb"{\outl " + _PLACE % number + b"}"]
                aside.append(rb"\par\pard " + _ASIDE % number + rtf[start : token.end()])
                copied = token.end()
        elif token[0] in (rb"\intbl", rb"\pard"):
            is_in_table = token[0] == rb"\intbl"
        elif is_in_table and token[0] == rb"{\mmath":
            depth, start = 1, token.start()
    end = rtf.rfind(b"}")
    return b"".join((*body, rtf[copied:end], *aside, rb"\par}")) if aside else rtf


def put_back(docx: bytes) -> bytes:
    equations: dict[bytes, bytes] = {}

    def taken(paragraph: re.Match[bytes]) -> bytes:
        if equation := _EQUATION.search(paragraph[2]):
            equations[paragraph[1]] = equation[0]
        return b""

    lost = f"<w:r><w:t>{PICTURE}</w:t></w:r>".encode()
    with ZipFile(BytesIO(docx)) as source, ZipFile(copy := BytesIO(), "w", ZIP_DEFLATED) as target:
        markup = _ASIDE_PARAGRAPH.sub(taken, source.read(_MAIN_PART))
        markup = _PLACE_RUN.sub(lambda run: equations.get(run[1], lost), markup)
        for entry in source.infolist():
            target.writestr(entry, markup if entry.filename == _MAIN_PART else source.read(entry))
    return copy.getvalue()
