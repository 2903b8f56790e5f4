from datetime import date, time, timedelta
from fractions import Fraction
from struct import pack

import pytest
from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.workbook.defined_name import DefinedName

from grader.errors import UnreadableError
from grader.reading.cells import Area, Cell, Holds
from grader.reading.files import open_book
from grader.reading.values import read_entry
from reference.model.units import CLOCK, HOURS, MINUTES, NAME, RATIO
from tests.grader.reading.files.making import contents, links, ods, saved, xlsx_parts, zipped
from tests.libreoffice import convert

TITLE = "Расчёт д'Е. 1"
# What is put in the cell and its format; the unit asked for; what it shows and its value.
COLUMN = [
    (4.92, "General", MINUTES, "4,92", Fraction("4.92")),
    (4.9166, "0.00", MINUTES, "4,92", Fraction("4.9166")),
    (1234.56, '#,##0.0" мин";[Red]-0.000', MINUTES, "1234,6", Fraction("1234.56")),
    (0.859, "0%", RATIO, "86%", Fraction("0.859")),
    (7, "000", NAME, "007", "007"),
    ("=ROUNDUP(A1,0)", "General", MINUTES, "5", 5),
    ("=1/0", "General", MINUTES, "#DIV/0!", None),
    ("4,92 мин", "@", MINUTES, "4,92 мин", Fraction("4.92")),
    ("две\nстроки", "General", NAME, "две\nстроки", "две\nстроки"),
    (time(1, 18), "h:mm", CLOCK, "1:18", 78),
    (timedelta(hours=179, minutes=35), "[h]:mm", HOURS, "179:35", 179 + Fraction(35, 60)),
    (date(2018, 1, 1), "mmm-yy", CLOCK, "01.01.2018", 78),
    (date(2026, 5, 14), "d-mmm", CLOCK, "14.05.2026", 14 * 60 + 5),
]


@pytest.fixture(scope="module", params=["as written", "xlsx", "xls", "ods"])
def book(request, tmp_path_factory):
    workbook = Workbook()
    sheet = workbook.active
    sheet.title = TITLE
    for row, (value, number_format, *_) in enumerate(COLUMN, 1):
        sheet.cell(row, 1, value).number_format = number_format
    sheet["A1"].comment = Comment("примечание 5", "Образец")
    sheet["B1"] = '=IF(A1>0,"",1)'
    sheet.merge_cells("C2:E3")
    workbook.create_sheet("Скрытый").sheet_state = "hidden"
    quoted = "'Расчёт д''Е. 1'"
    workbook.defined_names.add(DefinedName("arrival.run_time", attr_text=f"{quoted}!$A$1"))
    sheet.defined_names.add(DefinedName("Столбец", attr_text=f"{quoted}!$A$2:$A$9"))
    path = tmp_path_factory.mktemp("books") / "work.xlsx"
    path.write_bytes(saved(workbook))
    if request.param != "as written":
        [path] = convert([path], request.param, path.parent / "saved")
    book = open_book(path.read_bytes(), "work.bin")
    assert book.file_format == path.suffix[1:]
    return book


def test_values_read_alike_in_every_format(book):
    cells = book.sheets[TITLE].cells
    assert set(cells) == {(row, 1) for row in range(1, len(COLUMN) + 1)}
    for row, (_, _, unit, written, value) in enumerate(COLUMN, 1):
        entry = read_entry(cells[row, 1], unit)
        assert (entry.written, entry.value, entry.error) == (written, value, value is None)


def test_names_merges_and_hidden_sheets_read_alike_in_every_format(book):
    assert book.names == {"arrival.run_time": Area(TITLE, 1, 1, 1, 1), "столбец": Area(TITLE, 2, 1, 9, 1)}
    assert book.sheets[TITLE].merged == (Area(TITLE, 2, 3, 3, 5),)
    assert [sheet.hidden for sheet in book.sheets.values()] == [False, True]


def test_ods_repeats_cells_and_skips_empty_stretches():
    five = '<table:table-cell office:value-type="float" office:value="5" table:number-columns-repeated="2"/>'
    blank = '<table:table-cell table:number-columns-repeated="16000"/>'
    row = '<table:table-row table:number-rows-repeated="{}">{}</table:table-row>'.format
    rows = row(1_000_000, blank) + f"<table:table-row-group>{row(2, blank + five)}</table:table-row-group>"
    assert contents(ods(rows)) == {(r, c): 5 for r in (1_000_001, 1_000_002) for c in (16001, 16002)}


def records(*listed):
    def variable(number):
        return bytes([number]) if number < 128 else bytes([number % 128 + 128, number // 128])

    return b"".join(variable(kind) + variable(len(data)) + data for kind, data in listed)


def wide(text):
    return pack("<I", len(text)) + text.encode("utf-16-le")


def test_xlsb():
    def name(spelling, formula):
        return 39, pack("<IBi", 0, 0, -1) + wide(spelling) + pack("<I", len(formula)) + formula

    def cell(kind, column, value, style=0):
        return kind, pack("<II", column, style) + value

    parts = {
        "_rels/.rels": links(officeDocument="xl/workbook.bin"),
        "xl/_rels/workbook.bin.rels": links(worksheet="sheet.bin"),
        "xl/workbook.bin": records(
            (156, pack("<II", 0, 1) + wide("worksheet") + wide("Лист")),
            (357, b""),
            (362, pack("<IIii", 1, 0, 0, 0)),
            name("arrival.total", pack("<BHIH", 0x3A, 0, 6, 2)),
            name("column", pack("<BHIIHH", 0x3B, 0, 1, 8, 1, 1)),
            name("deleted", pack("<BHIH", 0x3C, 0, 0, 0)),
        ),
        "xl/sharedStrings.bin": records((19, b"\0" + wide("Интервал"))),
        "xl/styles.bin": records(
            (44, pack("<H", 164) + wide("0.0")),
            (47, pack("<HH", 0, 20)),
            (617, b""),
            (47, pack("<HH", 0, 0)),
            (47, pack("<HH", 0, 164)),
        ),
        "xl/sheet.bin": records(
            (0, pack("<I", 6)),
            cell(7, 0, pack("<I", 0)),
            cell(2, 1, pack("<i", -492 << 2 | 3)),
            cell(9, 2, pack("<d", 5.57), style=1),
            cell(11, 3, b"\x07"),
            cell(1, 4, b""),
            (176, pack("<4I", 0, 1, 0, 2)),
        ),
    }
    book = open_book(zipped(parts), "a")
    assert book.file_format == "xlsb"
    assert book.names == {"arrival.total": Area("Лист", 7, 3, 7, 3), "column": Area("Лист", 2, 2, 9, 2)}
    assert book.sheets["Лист"].merged == (Area("Лист", 1, 1, 2, 3),)
    assert book.sheets["Лист"].cells == {
        (7, 1): Cell(Holds.TEXT, "Интервал"),
        (7, 2): Cell(Holds.NUMBER, Fraction("-4.92")),
        (7, 3): Cell(Holds.NUMBER, Fraction("5.57"), "0.0"),
        (7, 4): Cell(Holds.ERROR, "#DIV/0!"),
    }


def test_xlsb_formulas_fonts_and_hidden_lines():
    def formula(column, tokens, extra=b""):
        parts = (pack("<I", len(part)) + part for part in (tokens, extra))
        return 9, pack("<IIdH", column, 0, 99, 0) + b"".join(parts)

    def font(flags, script):
        return 43, pack("<4H13x", 220, flags, 400, script) + wide("Arial")

    left_times_two = pack("<BiHBHB", 0x4C, 0, 0xFFFF, 0x1E, 2, 0x05)
    shared = pack("<BI", 0x01, 0), pack("<I", 1)
    parts = {
        "_rels/.rels": links(officeDocument="xl/workbook.bin"),
        "xl/_rels/workbook.bin.rels": links(worksheet="sheet.bin"),
        "xl/workbook.bin": records(
            (156, pack("<II", 0, 1) + wide("worksheet") + wide("Лист")),
            (157, bytes(26)),  # manual calculation
        ),
        "xl/styles.bin": records(font(0, 0), font(8, 0), font(0, 2)),
        "xl/sharedStrings.bin": records((19, b"\1" + wide("tхнп") + pack("<I4H", 2, 1, 1, 2, 2))),
        "xl/sheet.bin": records(
            (60, pack("<4IH", 1, 2, 0, 0, 1)),
            (0, pack("<IIHBB", 0, 0, 300, 0, 0x10)),
            (5, pack("<IId", 0, 0, 3)),
            formula(1, *shared),
            (427, pack("<5I", 0, 0, 1, 2, len(left_times_two)) + left_times_two),
            formula(2, *shared),
            (7, pack("<III", 3, 0, 0)),
        ),
    }
    sheet = open_book(zipped(parts), "a").sheets["Лист"]
    assert [(sheet.cells[1, at].formula, sheet.cells[1, at].content) for at in (2, 3)] == [
        ("A1*2", 6),
        ("B1*2", 12),
    ]
    assert sheet.cells[1, 4].marked_up == "t_{нп}"
    assert (sheet.hidden_rows, sheet.hidden_columns) == ({1}, {2, 3})


@pytest.mark.parametrize(
    ("stored", "content"),
    [
        ('"time" office:time-value="P0Y0M1DT12H"', Fraction(3, 2)),
        ('"date" office:date-value="1900-01-01T24:00:00Z"', 3),
        ('"date" office:date-value="1900-01-01+03:00"', 2),
        ('"time" office:time-value="P1Y2M"', "как видно"),
        ('"time" office:time-value="PT99999999999999H"', "как видно"),
        ('"date" office:date-value="12026-01-01"', "как видно"),
        ('"date" office:date-value="-0044-03-15"', "как видно"),
        ('"float"', "как видно"),
    ],
)
def test_one_odd_cell_of_an_ods_refuses_nothing(stored, content):
    cell = f"<table:table-cell office:value-type={stored}><text:p>как видно</text:p></table:table-cell>"
    assert contents(ods(f"<table:table-row>{cell}</table:table-row>")) == {(1, 1): content}


def test_one_odd_cell_of_an_xlsx_refuses_nothing():
    row = '<row><c t="d"><v>вчера</v></c><c t="s"><v>7</v></c><c t="s"><v>0</v></c></row>'
    found = contents(zipped(xlsx_parts(row, strings="<si><t>есть</t></si>")))
    assert list(found.values()) == ["вчера", "\ufffd", "есть"]


def excel_95(*more):
    def record(kind, data=b""):
        return pack("<HH", kind, len(data)) + data

    def head(sheet_at):
        listed = record(0x85, pack("<IHB", sheet_at, 0, 4) + "Лист".encode("cp1251"))
        style = record(0xE0, pack("<HHH", 0, 0, 0xFFF5) + bytes(10))
        extra = b"".join(record(*entry) for entry in more)
        return record(0x809, pack("<4H", 0x500, 5, 0, 1995)) + extra + style + listed + record(0x0A)

    label = record(0x204, pack("<4H", 0, 0, 0, 8) + "Интервал".encode("cp1251"))
    return head(len(head(0))) + record(0x809, pack("<4H", 0x500, 16, 0, 1995)) + label + record(0x0A)


def test_excel_95_without_a_code_page_is_cyrillic():
    assert contents(excel_95()) == {(1, 1): "Интервал"}


def test_an_encrypted_xls_says_so():
    with pytest.raises(UnreadableError, match="encrypted"):
        contents(excel_95((0x2F, bytes(4))))
