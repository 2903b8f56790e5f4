"""OpenDocument's formulas and names, put into Excel's notation."""

import re
from xml.etree.ElementTree import Element

from grader.reading.files.addresses import Definitions
from grader.reading.files.workbooks.ods_styles import TABLE

_SHEET = r"\$?('(?:[^']|'')+'|[^.':\]\[]*)"
_REFERENCE = re.compile(rf"{_SHEET}\.([$\w]+)(?::{_SHEET}\.([$\w]+))?")
_FORMULA_PIECE = re.compile(r'"(?:[^"]|"")*"|\[([^\]\[]*)\]|;|COM\.MICROSOFT\.')
_PIECES = {";": ",", "COM.MICROSOFT.": ""}


def named_expressions(names: Element | None, scope: str | None) -> Definitions:
    definitions = {}
    for entry in () if names is None else names:
        cells = entry.get(f"{TABLE}cell-range-address")
        meaning = _excel_reference(cells) if cells else excel_formula(entry.get(f"{TABLE}expression", ""))
        definitions[scope, entry.attrib[f"{TABLE}name"].lower()] = meaning
    return definitions


def excel_formula(formula: str) -> str:
    """of:=SUM([.A1:.A3];[$Data.B1]) as SUM(A1:A3,Data!B1)."""

    def replacement(piece: re.Match[str]) -> str:
        if piece[1] is not None:
            return _excel_reference(piece[1])
        return _PIECES.get(piece[0], piece[0])

    return _FORMULA_PIECE.sub(replacement, re.sub(r"^(?:\w+:)?=", "", formula))


def _excel_reference(reference: str) -> str:
    found = _REFERENCE.fullmatch(reference)
    if not found or found[3] not in (None, "", found[1]):
        return f"[{reference}]"  # another file or several sheets: neither is followed
    sheet, first, _, last = found.groups()
    cells = f"{first}:{last}" if last else first
    if not sheet:
        return cells
    return f"{sheet}!{cells}" if sheet.startswith("'") else f"'{sheet}'!{cells}"
