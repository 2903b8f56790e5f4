"""openpyxl writes formulas without their results, and Excel shows a downloaded file uncalculated."""

from io import BytesIO
from zipfile import ZipFile

from lxml import etree

from grader.reading.cells import Place, Sheet
from grader.reading.files import open_book


def with_stored_results(content: bytes) -> bytes:
    """`content` is a workbook as openpyxl wrote it. Reading it calculates its formulas."""
    sheets = enumerate(open_book(content, "").sheets.values(), 1)
    by_part = {f"xl/worksheets/sheet{number}.xml": sheet for number, sheet in sheets}
    packed = BytesIO()
    with ZipFile(BytesIO(content)) as source, ZipFile(packed, "w") as target:
        for part in source.infolist():
            markup, sheet = source.read(part), by_part.get(part.filename)
            target.writestr(part, _filled(markup, sheet) if sheet else markup)
    return packed.getvalue()


def _filled(markup: bytes, sheet: Sheet) -> bytes:
    results = {Place("", *spot).address: cell.content for spot, cell in sheet.cells.items() if cell.formula}
    root = etree.fromstring(markup)
    for value in root.iter("{*}v"):
        cell = value.getparent()
        if cell is not None and (result := results.get(cell.get("r", ""))) is not None:
            cell.set("t", "str" if isinstance(result, str) else "n")
            value.text = result if isinstance(result, str) else repr(float(result))
    return etree.tostring(root, encoding="utf-8")
