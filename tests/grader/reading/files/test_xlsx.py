from fractions import Fraction

import pytest

from grader.reading.cells import Area, Cell, Holds
from grader.reading.files import open_book
from tests.grader.reading.files.making import LINKS, MAIN, contents, xlsx_parts, zipped

ROW = '<row r="2"><c r="A2" t="s"><v>0</v></c><c r="B2" s="0"><v>4.92</v></c></row>'
STRINGS = "<si><t>Интервал</t></si>"
READ = {(2, 1): "Интервал", (2, 2): Fraction("4.92")}


def only_cell(attributes, inner, **places):
    book = open_book(zipped(xlsx_parts(f'<row><c r="A1" {attributes}>{inner}</c></row>', **places)), "a")
    return book.sheets["Лист"].cells.get((1, 1))


def style(format_id, own=""):
    return f'<numFmts>{own}</numFmts><cellXfs><xf numFmtId="{format_id}"/></cellXfs>'


def replacing(*pairs):
    def change(name, content):
        for old, new in pairs:
            name, content = name.replace(old, new), content.replace(old, new)
        return name, content

    return change


ODDITIES = {
    "size declared as A1": replacing(("<sheetData>", '<dimension ref="A1"/><sheetData>')),
    "an empty fill": replacing(("</styleSheet>", "<fills><fill/></fills></styleSheet>")),
    "an empty style index": replacing(('s="0"', 's=""')),
    "no cell addresses": replacing((' r="A2"', ""), (' r="B2"', "")),
    "parts outside xl": replacing(("xl/", "book/")),
    "absolute links": replacing(('Target="s', 'Target="/xl/s')),
    "indented": replacing(("><", ">\n  <")),
    "strict": replacing(
        (MAIN, "http://purl.oclc.org/ooxml/spreadsheetml/main"),
        (LINKS, "http://purl.oclc.org/ooxml/officeDocument/relationships"),
    ),
    "a capital in a part's name": lambda name, content: (name.replace("shared", "Shared"), content),
    "backslashes": lambda name, content: (name.replace("/", "\\"), content),
    "UTF-16": lambda name, content: (name, content.encode("utf-16")),
}


@pytest.mark.parametrize("oddity", ODDITIES)
def test_other_programs_oddities(oddity):
    parts = dict(ODDITIES[oddity](*part) for part in xlsx_parts(ROW, strings=STRINGS).items())
    assert contents(zipped(parts), "wrong extension.xls") == READ


def test_a_sheet_formatted_to_its_last_cell_is_ordinary():
    empty_rows = "".join(f'<row r="{row}" s="1"><c r="XFD{row}" s="1"/></row>' for row in range(3, 30_000))
    rows = f'{ROW}{empty_rows}<row r="1048576"><c r="XFD1048576" s="1"/></row>'
    parts = xlsx_parts(rows, strings=STRINGS, before='<dimension ref="A1:XFD1048576"/>')
    assert contents(zipped(parts)) == READ


def test_a_cell_without_an_address_follows_a_blank_one():
    rows = '<row r="4"/><row><c r="C5" s="1"/><c><v>7</v></c></row>'
    assert contents(zipped(xlsx_parts(rows))) == {(5, 4): 7}


def test_no_row_is_lost_where_a_long_sheet_is_cut_into_pieces():
    rows = "".join(f'<row r="{row}"><c r="A{row}"><v>{row}</v></c></row>' for row in range(1, 20_001))
    parts = xlsx_parts(rows, after='<mergeCells><mergeCell ref="B1:C2"/></mergeCells>')
    sheet = open_book(zipped(parts), "a").sheets["Лист"]
    assert {row: cell.content for (row, _), cell in sheet.cells.items()} == {n: n for n in range(1, 20_001)}
    assert sheet.merged == (Area("Лист", 1, 2, 2, 3),)


@pytest.mark.parametrize(
    ("attributes", "inner", "cell"),
    [
        ("", "<v>56.99999999999999</v>", Cell(Holds.NUMBER, Fraction(57))),
        ("", "<v>0.30000000000000004</v>", Cell(Holds.NUMBER, Fraction("0.3"))),
        ("", "<v>5.5511151231257827E-17</v>", Cell(Holds.NUMBER, Fraction(0))),
        ("", "<v>0.05999999999994543</v>", Cell(Holds.NUMBER, Fraction("0.06"))),
        ("", "<v>419.5675</v>", Cell(Holds.NUMBER, Fraction("419.5675"))),
        ("", "<v>1e999</v>", Cell(Holds.ERROR, "#NUM!")),
        ('t="e"', "<f>1/0</f><v>#DIV/0!</v>", Cell(Holds.ERROR, "#DIV/0!")),
        ('t="b"', "<v>1</v>", Cell(Holds.TEXT, "ИСТИНА")),
        ('t="str"', '<f>""</f><v></v>', None),
        ('t="inlineStr"', "<is><t>a_x000D_b</t></is>", Cell(Holds.TEXT, "a\rb")),
        (
            't="inlineStr"',
            "<is><r><t>τ</t></r><r><rPr><b/></rPr><t>нп</t></r><rPh><t>тау</t></rPh></is>",
            Cell(Holds.TEXT, "τнп"),
        ),
        ('t="d"', "<v>2018-01-01</v>", Cell(Holds.DATE, Fraction(43101), "dd.mm.yyyy")),
        ('t="d"', "<v>01:18:00</v>", Cell(Holds.TIME, Fraction(78, 1440), "[h]:mm")),
    ],
)
def test_cells(attributes, inner, cell):
    assert only_cell(attributes, inner) == cell


def test_times_snap_to_the_second_and_keep_their_sign():
    assert only_cell("", "<v>5.4166666666666669E-2</v>", styles=style(20)).content == Fraction(78, 1440)
    assert only_cell("", "<v>-0.1</v>", styles=style(20)) == Cell(Holds.TIME, Fraction("-0.1"), "h:mm")


def test_dates_from_1904_are_moved_and_durations_are_not():
    book = '<workbookPr date1904="1"/>'
    assert only_cell("", "<v>41639</v>", styles=style(14), book=book).content == 43101
    assert only_cell("", "<v>1.25</v>", styles=style(46), book=book).content == Fraction("1.25")


def test_the_files_own_format_comes_before_a_built_in_one():
    own = '<numFmt numFmtId="0" formatCode="h:mm"/>'
    assert only_cell("", "<v>0.5</v>", styles=style(0, own)).holds is Holds.TIME


def test_names():
    defined = [
        ('name="Arrival.Total"', "'Лист'!$C$7"),
        ('name="arrival.total" localSheetId="0"', "Лист!$D$8"),
        ('name="column" localSheetId="0"', "лист!$B$2:$B$9"),
        ('name="whole"', "Лист!$B:$C"),
        ('name="deleted"', "Лист!#REF!"),
        ('name="elsewhere"', "[1]Лист!$A$1"),
        ('name="two"', "Лист!$A$1,Лист!$B$2"),
        ('name="constant"', "0.98"),
        ('name="_xlnm.Print_Area" localSheetId="0"', "Лист!$A$1:$F$9"),
    ]
    listed = "".join(f"<definedName {attributes}>{meaning}</definedName>" for attributes, meaning in defined)
    book = open_book(zipped(xlsx_parts("", book=f"<definedNames>{listed}</definedNames>")), "a")
    assert book.names == {
        "arrival.total": Area("Лист", 7, 3, 7, 3),
        "column": Area("Лист", 2, 2, 9, 2),
        "whole": Area("Лист", 1, 2, 1_048_576, 3),
    }
