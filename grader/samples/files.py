"""Lines and tables, written as a plain workbook or as a Word document."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from xml.sax.saxutils import escape

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font
from openpyxl.worksheet.properties import PageSetupProperties

from grader.forms.stored_results import with_stored_results
from grader.symbols import flat, runs
from grader.xlsx import packed, workbook_bytes
from reference.model.exact import Exact, decimal

FONT = "Times New Roman"
WIDTHS = {"A": 75, "B": 16, "C": 16, "D": 16}
_OPEN_XML = "http://schemas.openxmlformats.org"
_WORD = f"{_OPEN_XML}/wordprocessingml/2006/main"
_CONTENT_TYPES = (
    f'<Types xmlns="{_OPEN_XML}/package/2006/content-types">'
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Override PartName="/word/document.xml" '
    'ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"/></Types>'
)
_RELATIONSHIPS = (
    f'<Relationships xmlns="{_OPEN_XML}/package/2006/relationships"><Relationship Id="rId1" '
    f'Type="{_OPEN_XML}/officeDocument/2006/relationships/officeDocument" Target="word/document.xml"/>'
    "</Relationships>"
)
_A4 = '<w:sectPr><w:pgSz w:w="11906" w:h="16838"/></w:sectPr>'
_SIDES = ("top", "left", "bottom", "right", "insideH", "insideV")


@dataclass(frozen=True)
class Line:
    """A paragraph, or with several cells a table's row. A cell that starts with «=» is a formula."""

    cells: tuple[str | Exact, ...] = ()
    is_heading: bool = False


def workbook(lines: Sequence[Line]) -> bytes:
    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = "Расчёт"
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.fitToHeight = 0
    for letter, width in WIDTHS.items():
        sheet.column_dimensions[letter].width = width
    for row, line in enumerate(lines, 1):
        for column, content in enumerate(line.cells, 1):
            cell = sheet.cell(
                row, column, flat(content) or None if isinstance(content, str) else float(content)
            )
            cell.font = Font(name=FONT, size=12, bold=line.is_heading)
            cell.alignment = Alignment("center" if column > 1 else "left", wrap_text=len(line.cells) > 1)
    has_formulas = any(str(cell).startswith("=") for line in lines for cell in line.cells)
    return with_stored_results(workbook_bytes(book)) if has_formulas else workbook_bytes(book)


def document(lines: Sequence[Line]) -> bytes:
    body = "".join(
        _table(group) if is_table else "".join(_paragraph(each, *each.cells) for each in group)
        for is_table, group in groupby(lines, key=lambda line: len(line.cells) > 1)
    )
    markup = f'<w:document xmlns:w="{_WORD}"><w:body>{body}{_A4}</w:body></w:document>'
    parts = {
        "[Content_Types].xml": _CONTENT_TYPES,
        "_rels/.rels": _RELATIONSHIPS,
        "word/document.xml": markup,
    }
    return packed({name: part.encode() for name, part in parts.items()})


def _table(lines: Iterable[Line]) -> str:
    rows = list(lines)
    borders = "".join(f'<w:{side} w:val="single" w:sz="4"/>' for side in _SIDES)
    cells = ("".join(f"<w:tc>{_paragraph(row, cell)}</w:tc>" for cell in row.cells) for row in rows)
    return (
        f'<w:tbl><w:tblPr><w:tblW w:w="5000" w:type="pct"/><w:tblBorders>{borders}</w:tblBorders></w:tblPr>'
        f"<w:tblGrid>{'<w:gridCol/>' * len(rows[0].cells)}</w:tblGrid>"
        f"{''.join(f'<w:tr>{each}</w:tr>' for each in cells)}</w:tbl>"
    )


def _paragraph(line: Line, content: str | Exact = "") -> str:
    font = f'<w:rFonts w:ascii="{FONT}" w:hAnsi="{FONT}"/>' + ("<w:b/>" if line.is_heading else "")
    pieces = (
        f'<w:r><w:rPr>{font}<w:sz w:val="28"/><w:vertAlign w:val="{"subscript" if is_low else "baseline"}"/>'
        f'</w:rPr><w:t xml:space="preserve">{escape(piece)}</w:t></w:r>'
        for piece, is_low in runs(content if isinstance(content, str) else decimal(content).ru)
    )
    return f"<w:p>{''.join(pieces)}</w:p>"
