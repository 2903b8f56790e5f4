"""The teacher keeps their own sheet, and the solution's rows only link to its cells."""

from reference.model.exact import Exact
from tests.course_workbooks import checked, course_workbook, found, row, section, written
from tests.support import key_of

ESTIMATE = [
    ("Длина", 6),
    ("Ширина", "=Решение!D3"),
    ("Площадь", "=B1*B2"),
    ("Работы", "=B3*B8"),
    ("Накладные", "=ROUND(B4*16%,2)"),
    ("Всего", "=SUM(B4:B5)"),
    ("К оплате", "=B6"),
    ("Расценка", 250),
]
VARIANTS = [("Вариант", "a", "b"), (1, 5, 3)]


def estimate(work="=Смета!B4"):
    rows = [row("a", "=Смета!B1"), row("b", 4), row("price", "=Смета!$B$8"), section("2. Стоимость")]
    rows += [
        row("due", "=Смета!B7"),
        row("area", "=+Смета!B3"),
        row("work", work),
        row("overhead", "=Смета!B5"),
    ]
    return course_workbook([*rows, row("total", "=Смета!B6")], VARIANTS, Смета=ESTIMATE)


def test_linked_rows_depend_on_one_another(tmp_path):
    key = key_of(str(written(estimate(), tmp_path)), "1")
    steps = [each for each in key.paper.quantities.values() if each.is_asked]
    assert {step.id: [each.id for each in step.inputs if "convention" not in each.id] for step in steps} == {
        "area": ["a", "b"],
        "work": ["area", "price"],
        "overhead": ["work"],
        "total": ["work", "overhead"],
        "due": ["total"],
    }
    assert (key.values["due"], {name: title.ru for name, title in key.course.sections.items()}) == (
        4350,
        {"2": "Стоимость"},
    )


def test_a_row_that_later_formulas_go_round_is_warned_of():
    assert found(checked(estimate()).warnings) == []
    assert found(checked(estimate(work="=Смета!B4/1000")).warnings) == [("bypassed", "Решение!D8")]


def test_a_trial_value_picked_from_a_table_leaves_the_table_alone():
    rows = [row("steel", "=Стали!A1"), row("strength", "=VLOOKUP({steel},Стали!A1:B2,2,0)")]
    workbook = course_workbook(
        rows, [("Вариант", "steel"), (1, "С345")], Стали=[("С245", 240), ("С345", 320)]
    )
    assert checked(workbook).keys["1"]["strength"] == Exact(320)


def test_a_fault_is_named_in_the_linked_cell():
    workbook = estimate()
    workbook["Смета"]["B4"] = "=B3*EXP(B8)"
    assert found(checked(workbook).faults) == [("unsupported", "Смета!B4")]
