"""Excel's meaning of formulas. The expected values follow Microsoft's descriptions of the functions."""

import math

import pytest
from openpyxl.workbook.defined_name import DefinedName

from reference.model.exact import Exact
from tests.course_workbooks import checked, course_workbook, found, row

NORMS = [("от", "k", "класс"), (0, 0.73, "Пологий"), (1.5, 0.41, "Средний"), (4, 0.34, "Крутой")]
# x is 2, and n is −2.5.
RESULTS = {
    "-{x}^2": 4,
    "0-{x}^2": -4,
    "{x}^3^2": 64,
    "{x}^-1": "1/2",
    "1-{x}-3": -4,
    "12/{x}/3": 2,
    "--{x}": 2,
    "{x}*15%": "0.3",
    "{x}%^2": "0.0004",
    "8^(1/(1+{x}))": 2,
    "{x}+1.5E2": 152,
    "({x}>1)+({x}>2)": 1,
    "0.1*3*{x}*5": 3,
    "ROUNDUP(0.1*3*{x}*5,0)": 3,
    "INT(SQRT({x})*SQRT({x}))": 2,
    "SQRT({x}/18)": "1/3",
    "ROUND({n},0)": -3,
    "ROUND(419.5675*{x}/2,3)": "419.568",
    "ROUND(1250*{x}/2,-2)": 1300,
    "ROUNDUP({n},0)": -3,
    "ROUNDDOWN({n},0)": -2,
    "TRUNC({n})": -2,
    "INT({n})": -3,
    "ROUNDUP({x}/3,2)": "0.67",
    "CEILING({n},2)": -2,
    "CEILING({n},-2)": -4,
    "CEILING({n},0)": 0,
    "FLOOR({n},2)": -4,
    "FLOOR({n},-2)": -2,
    "MOD(-3,{x})": 1,
    "MOD(3,-{x})": -1,
    "CHOOSE({x}+0.9,10,20,30)": 20,
    "IF({x}>1,5,1/0)": 5,
    "IF({x}>5,5)": 0,
    "IF({x},,1)": 0,
    "AVERAGE(Нормы!A1:A9,{x})": "1.875",
    "MAX(Нормы!C1:C4)+{x}": 2,
    'IF("а">{x},1,0)': 1,
    "VLOOKUP({x},Нормы!A1:C4,2)": "0.41",
    "VLOOKUP({x}*2,Нормы!A:C,2,TRUE)": "0.34",
    "MATCH({x},Нормы!A1:A4)": 3,
    'INDEX(Нормы!B2:B4,MATCH(IF({x}>1,"КРУТОЙ",""),Нормы!C2:C4,0))': "0.34",
    "'Второй лист'!A1*{x}": 12,
    "SUMPRODUCT(--(Нормы!A2:A4<{x}),Нормы!B2:B4)": "1.14",
    "ставка*{x}": "0.4",
    "уклоны*{x}": 3,
}
FAULTS = {
    "1/({x}-2)": "division_by_zero",
    "MOD({x},0)": "division_by_zero",
    "({x}-2)^-1": "division_by_zero",
    "({x}-2)^0": "no_value",
    "{n}^0.5": "no_value",
    "SQRT({n})": "no_value",
    "CEILING({x},-1)": "no_value",
    "VLOOKUP({n},Нормы!A2:B4,2)": "no_value",
    "VLOOKUP({x},Нормы!A2:B4,2,)": "no_value",
    "{x}^5000": "no_value",
    "VLOOKUP({x},Нормы!A2:B4,3)": "no_value",
    "CHOOSE({x},1)": "no_value",
    'IF({x}>1,"нет",5)': "no_value",
    "{x}*Нормы!C2": "no_value",
    "VLOOKUP({x},Нормы!B2:C4,2)": "bad_formula",
    "ABS({x},1)": "bad_formula",
    "({x}+1": "bad_formula",
    "{x}+": "bad_formula",
    "SIN({x})": "unsupported",
    '{x}&"м"': "unsupported",
    'INDIRECT("D2")': "unsupported",
    "{x}*Нормы!A2:A4": "unsupported",
    "{x}*#REF!": "bad_reference",
    "{x}*нет_такого": "bad_reference",
    "{x}*[1]Лист1!A1": "bad_reference",
    "{x}*Варианты!B2": "bad_reference",
    "{x}*SUM(Нормы!A1:Z9999)": "over_limit",
    "(" * 50 + "{x}" + ")" * 50: "over_limit",
    "{x}*само": "over_limit",
}


def with_formulas(formulas):
    rows = [row("x", 2), row("n", -2.5), *(row(f"s{at}", f"={each}") for at, each in enumerate(formulas, 4))]
    workbook = course_workbook(
        rows, [("Вариант", "x"), (1, 2)], Нормы=NORMS, **{"Второй лист": [("=Решение!D2*3",)]}
    )
    for name, meaning in {"Ставка": "0.2", "уклоны": "Нормы!$A$3", "само": "само+само"}.items():
        workbook.defined_names[name] = DefinedName(name, attr_text=meaning)
    return checked(workbook)


@pytest.fixture(scope="module")
def values():
    return dict(zip(RESULTS, list(with_formulas(RESULTS).keys["1"].values())[2:], strict=True))


@pytest.fixture(scope="module")
def faults():
    return found(with_formulas(FAULTS).faults)


@pytest.mark.parametrize("formula", RESULTS)
def test_a_formula_has_excels_value(values, formula):
    assert values[formula] == Exact(RESULTS[formula])


@pytest.mark.parametrize("formula", FAULTS)
def test_a_fault_is_named_with_its_cell(faults, formula):
    cell = f"Решение!D{4 + list(FAULTS).index(formula)}"
    assert [code for code, place in faults if place == cell] == [FAULTS[formula]]


def test_repeated_squaring_stays_small_and_close():
    rows = [row("s0", 1), *(row(f"s{at}", f"={{s{at - 1}}}*{{s{at - 1}}}") for at in range(1, 31))]
    value = checked(course_workbook(rows, [("Вариант", "s0"), (1, 1.000000001)])).keys["1"]["s30"]
    assert value.denominator.bit_length() <= 400
    assert value == pytest.approx(math.exp(2**30 / 10**9), rel=1e-6)


def test_helper_cells_that_double_at_each_step_are_refused():
    helpers = [("=Решение!D2",), *((f"=A{at}+A{at}",) for at in range(1, 60))]
    result = checked(
        course_workbook([row("x", 1), row("y", "=Ячейки!A60")], [("Вариант", "x"), (1, 1)], Ячейки=helpers)
    )
    assert found(result.faults) == [("over_limit", "Ячейки!A13")]
