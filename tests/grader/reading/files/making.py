"""Small workbooks for the readers' tests, written byte by byte or by openpyxl."""

from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile

from grader.reading.files import open_book

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def zipped(parts, compression=ZIP_DEFLATED):
    stream = BytesIO()
    with ZipFile(stream, "w", compression) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return stream.getvalue()


def links(**targets):
    listed = (
        f'<Relationship Id="{role}" Type="{LINKS}/{role}" Target="{to}"/>' for role, to in targets.items()
    )
    return f"<Relationships>{''.join(listed)}</Relationships>"


def xlsx_parts(rows, *, book="", strings="", styles="", before="", after=""):
    """One sheet, «Лист», with the given XML in each place."""
    sheets = '<sheets><sheet name="Лист" r:id="worksheet"/></sheets>'
    return {
        "_rels/.rels": links(officeDocument="xl/workbook.xml"),
        "xl/_rels/workbook.xml.rels": links(
            worksheet="sheet.xml", sharedStrings="sharedStrings.xml", styles="styles.xml"
        ),
        "xl/workbook.xml": f'<workbook xmlns="{MAIN}" xmlns:r="{LINKS}">{sheets}{book}</workbook>',
        "xl/sheet.xml": f'<worksheet xmlns="{MAIN}">{before}<sheetData>{rows}</sheetData>{after}</worksheet>',
        "xl/sharedStrings.xml": f'<sst xmlns="{MAIN}">{strings}</sst>',
        "xl/styles.xml": f'<styleSheet xmlns="{MAIN}">{styles}</styleSheet>',
    }


def ods(rows, **parts):
    prefixes = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    table = f'<table:table table:name="Лист">{rows}</table:table>'
    body = f"<office:body><office:spreadsheet>{table}</office:spreadsheet></office:body>"
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "content.xml": f"<office:document-content {prefixes}>{body}</office:document-content>",
            **parts,
        }
    )


def saved(workbook):
    stream = BytesIO()
    workbook.save(stream)
    return stream.getvalue()


def contents(content, name="работа.xlsx"):
    """What the first sheet's cells hold, by row and column."""
    sheet = next(iter(open_book(content, name).sheets.values()))
    return {place: cell.content for place, cell in sheet.cells.items()}
