import os
import time
from fractions import Fraction
from struct import pack

import pytest
from openpyxl import Workbook
from openpyxl.workbook.defined_name import DefinedName

from grader.reading import limits
from grader.reading.cells import Cell, Holds
from grader.reading.files import open_book
from grader.reading.files.isolation import GaveUpError, isolated
from tests.grader.reading.files.making import contents, ods, saved, xlsx_parts, zipped
from tests.libreoffice import convert


def number(value):
    return Cell(Holds.NUMBER, Fraction(value))


RESULTS = {
    "=0.06*'Исходные данные'!A1/скорость": number("4.92"),
    "=ROUNDUP(arrival.distance*доля,0)": number(4018),
    "=SUM(времена)": number(35),
    "=CEILING(2.1,0.3)": number("2.1"),
    "=ROUND(1.005,2)": number("1.01"),
    "=INT(4.35*100)": number(435),
    "=INT(-1.5)": number(-2),
    '="скорость"': Cell(Holds.TEXT, "скорость"),
    '=IF(скорость>1,"",1)': None,
    "=IFERROR(1/0,7)": number(7),
    '=IFERROR(__xludf.DUMMYFUNCTION("QUERY(A1:B2,""x"")"),12)': number(12),
    "=1/0": Cell(Holds.ERROR, "#DIV/0!"),
    "=#REF!+1": Cell(Holds.ERROR, "#REF!"),
}
FAILURES = [
    "=СУММ(1,2)",
    "=A1+1",
    "=IFERROR(A1,0)",
    "=IFERROR(NOSUCH(1),0)",
    "=A5",
    "=1+",
    "=[1]Лист1!A1",
    "=RAND()",
    '=SUMIF(времена,">15,5")',
    "=времена*2",
    "='Исходные данные'!C1*2",
    "=сама_себя",
]


def calculated(formulas):
    workbook = Workbook()
    for row, formula in enumerate(formulas, 1):
        workbook.active.cell(row, 1, formula)
    data = workbook.create_sheet("Исходные данные")
    data.append([4100, 50, "1,500"])
    data.append([17, 18])
    names = {"arrival.distance": "$A$1", "Скорость": "$B$1", "времена": "$A$2:$B$2"}
    meanings = {name: f"'Исходные данные'!{cells}" for name, cells in names.items()}
    for name, meaning in (meanings | {"доля": "1-0.02", "сама_себя": "сама_себя+1"}).items():
        workbook.defined_names.add(DefinedName(name, attr_text=meaning))
    cells = open_book(saved(workbook), "a").sheets["Sheet"].cells
    return {formula: cells.get((row, 1)) for row, formula in enumerate(formulas, 1)}


def test_formulas_saved_without_results_are_calculated():
    assert calculated(RESULTS) == RESULTS


def test_the_evaluators_failure_is_never_the_students_error_and_spoils_nothing_else():
    expected = {formula: Cell(Holds.UNCALCULATED, formula) for formula in FAILURES}
    assert calculated([*FAILURES, "=2*2"]) == expected | {"=2*2": number(4)}


def row_of(*cells, book=""):
    row = "".join(f"<c>{cell}</c>" for cell in cells)
    return list(contents(zipped(xlsx_parts(f"<row>{row}</row>", book=book))).values())


def test_a_scripts_false_zeros_are_calculated():
    assert row_of("<v>3</v>", "<f>A1*2</f><v>0</v>", "<f>B1-6</f><v>0</v>") == [3, 6, 0]
    stale = '<calcPr fullCalcOnLoad="1"/>'
    assert row_of("<f>1+2</f><v>3</v>", "<f>A1*2</f><v>0</v>", book=stale) == [3, 6]


@pytest.mark.parametrize(
    "settings", ['calcMode="manual" calcOnSave="0"', 'fullCalcOnLoad="1"', 'calcCompleted="0"']
)
def test_stale_results_are_calculated_again_or_asked_about(settings):
    cells = ("<v>3</v>", "<f>A1*2</f><v>10</v>", "<f>B1+1</f><v>11</v>", "<f>NOSUCH(A1)</f><v>5</v>")
    assert row_of(*cells, book=f"<calcPr {settings}/>") == [3, 6, 7, "=NOSUCH(A1)"]
    assert row_of(*cells) == [3, 10, 11, 5]


def test_an_error_that_was_saved_and_comes_out_again_is_the_students():
    row = '<row><c t="e"><f>"a"*2</f><v>#VALUE!</v></c></row>'
    book = open_book(zipped(xlsx_parts(row, after='<sheetCalcPr fullCalcOnLoad="1"/>')), "a")
    assert book.sheets["Лист"].cells[1, 1] == Cell(Holds.ERROR, "#VALUE!")


def test_ods_saved_without_automatic_calculation():
    cell = '<table:table-cell table:formula="of:=2*3" office:value-type="float" office:value="5"/>'
    setting = '<config:config-item config:name="AutoCalculate" config:type="boolean">{}</config:config-item>'
    row = f"<table:table-row>{cell}</table:table-row>"
    results = [contents(ods(row, **{"settings.xml": setting.format(on)}))[1, 1] for on in ("true", "false")]
    assert results == [5, 6]


def test_xls_saved_under_manual_calculation(tmp_path):
    workbook = Workbook()
    workbook.active.append([1.234567, "=A1*2", "=ROUNDUP(B1,0)+вход"])
    workbook.defined_names.add(DefinedName("вход", attr_text="Sheet!$A$1"))
    workbook.save(tmp_path / "work.xlsx")
    [path] = convert([tmp_path / "work.xlsx"], "xls", tmp_path)
    edited = path.read_bytes().replace(pack("<d", 1.234567), pack("<d", 4.25))
    # LibreOffice writes no mode of calculation, so it takes the place of the count of iterations.
    manual = edited.replace(pack("<3H", 0x0C, 2, 100), pack("<3H", 0x0D, 2, 0))
    assert contents(edited)[1, 3] == Fraction("4.234567")
    assert contents(manual)[1, 3] == Fraction("13.25")


@pytest.mark.parametrize("result", ["", "<v>0</v>"])
def test_cells_of_an_array_without_results_are_never_zeros(result):
    array = f'<f t="array" ref="B1:C1">A1:A2*2</f>{result}'
    cells = ("<v>1</v>", array, result, f"<f>C1+1</f>{result}", f"<f>A1+1</f>{result}")
    row = "".join(f"<c>{cell}</c>" for cell in cells)
    found = contents(zipped(xlsx_parts(f"<row>{row}</row>")))
    assert [found[1, column] for column in (3, 4, 5)] == ["=A1:A2*2", "=C1+1", 2]


def test_results_that_excel_stored_stand():
    assert row_of("<f>NOSUCH()</f><v>3</v>", "<f>NOSUCH()</f><v>0</v>") == [3, 0]


def test_a_stored_result_enters_a_formula_in_full_precision():
    assert row_of("<f>2/3</f><v>0.6666666666666666</v>", "<f>ROUNDUP(A1*3,0)</f>")[1] == 2


def test_shared_formulas_move_with_their_cells():
    first = '<f t="shared" si="0" ref="B1:D1">A1*$A$1+SUM(A:A)+LOG10(10)</f>'
    assert row_of("<v>2</v>", first, *['<f t="shared" si="0"/>'] * 2) == [2, 7, 22, 67]


def test_ods_formulas_are_calculated_too():
    cells = ('office:value-type="float" office:value="3"', 'table:formula="of:=SUM([.A1:.A2];[$Лист.A1];1)"')
    row = "".join(f"<table:table-cell {cell}/>" for cell in cells)
    assert contents(ods(f"<table:table-row>{row}</table:table-row>")) == {(1, 1): 3, (1, 2): 7}


def test_formulas_that_run_out_of_time_are_left_uncalculated(monkeypatch):
    monkeypatch.setattr(limits, "LIBRARY_SECONDS", 0.001)
    assert calculated(["=2*2"]) == {"=2*2": Cell(Holds.UNCALCULATED, "=2*2")}


def test_isolated_work_may_hang_or_die(monkeypatch):
    with pytest.raises(GaveUpError):
        isolated(os._exit, 1)
    monkeypatch.setattr(limits, "LIBRARY_SECONDS", 0.5)
    with pytest.raises(GaveUpError):
        isolated(time.sleep, 600)
