"""One workbook, as openpyxl writes it and as LibreOffice saves it in each format."""

import pytest
from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font
from openpyxl.workbook.defined_name import DefinedName

from grader.reading.files import open_book
from grader.reading.values.symbol_font import from_symbol_font
from tests.grader.reading.files.making import saved, xlsx_parts, zipped
from tests.libreoffice import convert


def run(text, **font):
    return TextBlock(InlineFont(**{"rFont": "Arial"} | font), text)


def low(text):
    return run(text, vertAlign="subscript")


def high(text):
    return run(text, vertAlign="superscript")


# Runs; the cell's content; its text marked up.
TEXTS = [
    ([run("t", rFont="Symbol"), low("нп"), run(", мин")], "τнп, мин", "τ_{нп}, мин"),
    ([run("T"), low("1"), high("пер")], "T1пер", "T_{1}^{пер}"),
    ([run("49"), high("1")], "49¹", "49^{1}"),
    ([run("3,4·10"), high("-1")], "3,4·10⁻¹", "3,4·10^{-1}"),
    ([run("4 км"), high("2)")], "4 км²⁾", "4 км^{2)}"),
    ([run("5", strike=True), run("4")], "4", ""),
    ([run("12,"), run("75", strike=True), run("5 мин", b=True)], "12,5 мин", ""),
]
FORMULAS = [
    "ROUNDUP(0.06*(A1+$A$2)/'Исходные данные'!B3,0)",
    'IF(A$1>=2,"да ""так""",-$A2%)',
    "SUM(A1:A2)+MAX('Исходные данные'!$B$3:C4,1.5)^2",
    "скорость*2",
]


@pytest.fixture(scope="module", params=["as written", "xlsx", "xls", "ods"])
def sheet(request, tmp_path_factory):
    workbook = Workbook()
    page = workbook.active
    page["A1"], page["A2"] = 3, 4
    workbook.create_sheet("Исходные данные")["B3"] = 50
    workbook.defined_names.add(DefinedName("скорость", attr_text="'Исходные данные'!$B$3"))
    for row, (runs, *_) in enumerate(TEXTS, 1):
        page.cell(row, 2, CellRichText(runs))
    for row, formula in enumerate(FORMULAS, 1):
        page.cell(row, 3, f"={formula}")
    for row in range(1, 7):
        page.cell(row, 4, f"=A{row}*$A$1+SUM(A$1:A{row + 1})")  # LibreOffice shares these in xls
    page.cell(1, 5, 17).font = page.cell(2, 5, "Иванов").font = Font(strike=True)
    page.cell(3, 5, "a").font = Font(name="Symbol")
    for row in (2, 3, 40):
        page.row_dimensions[row].hidden = True
    page.column_dimensions["D"].hidden = True
    path = tmp_path_factory.mktemp("books") / "work.xlsx"
    path.write_bytes(saved(workbook))
    if request.param != "as written":
        [path] = convert([path], request.param, path.parent / "saved")
    return open_book(path.read_bytes(), path.name).sheets["Sheet"]


def test_text_is_read_as_its_fonts_show_it(sheet):
    cells = [sheet.cells[row, 2] for row in range(1, len(TEXTS) + 1)]
    assert [(cell.content, cell.marked_up) for cell in cells] == [(flat, marked) for _, flat, marked in TEXTS]
    assert sheet.cells[3, 5].content == "α"


def test_a_cell_struck_out_whole_keeps_its_content(sheet):
    assert {spot: cell.content for spot, cell in sheet.cells.items() if cell.struck_out} == {
        (1, 5): 17,
        (2, 5): "Иванов",
    }


def test_formulas_are_in_excels_notation(sheet):
    assert [sheet.cells[row, 3].formula for row in range(1, len(FORMULAS) + 1)] == FORMULAS
    assert [sheet.cells[row, 4].formula for row in (1, 6)] == ["A1*$A$1+SUM(A$1:A2)", "A6*$A$1+SUM(A$1:A7)"]
    assert sheet.cells[1, 1].formula == ""


def test_hidden_lines_that_hold_something_are_listed(sheet):
    assert (sheet.hidden_rows, sheet.hidden_columns) == ({2, 3}, {4})


def cells_of(row, **parts):
    return open_book(zipped(xlsx_parts(f"<row>{row}</row>", **parts)), "a").sheets["Лист"].cells


def test_a_shared_formula_is_spelled_out_for_each_cell():
    cells = cells_of('<c><f t="shared" si="0">A2*$A$3</f><v>1</v></c><c><f t="shared" si="0"/><v>2</v></c>')
    assert cells[1, 2].formula == "B2*$A$3"


def test_a_run_without_a_font_has_the_cells_own_as_excel_writes_it():
    cells = cells_of(
        '<c t="s" s="1"><v>0</v></c><c t="s"><v>0</v></c>',
        strings='<si><r><t>5</t></r><r><rPr><sz val="11"/></rPr><t>4</t></r></si>',
        styles='<fonts><font/><font><strike/></font></fonts><cellXfs><xf/><xf fontId="1"/></cellXfs>',
    )
    assert [cell.content for cell in cells.values()] == ["4", "54"]


def test_the_symbol_font_in_both_of_its_encodings():
    assert from_symbol_font("St = a\xd7b \xb3 Dw, мин") == "Στ = α·β ≥ Δω, мин"
    assert from_symbol_font("\uf074\uf0b4\uf0e5\uf0bb\uf0d6\uf0f2") == "τ×∑≈√∫"
