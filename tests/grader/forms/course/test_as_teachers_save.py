"""One course, however it is laid out and saved; and the variants that are drawn for it."""

from openpyxl import Workbook, load_workbook

from grader.assignment import set_up
from reference.model.exact import Exact
from tests.course_workbooks import checked, course_workbook, found, row, written
from tests.libreoffice import convert
from tests.support import grader


def untidy():
    workbook = Workbook()
    workbook.active.title = "ВАРИАНТЫ "
    variants = [
        ("Таблица 1. Данные",),
        (),
        (None, "№ варианта", "L", "q", "Примечание"),
        (None, None, "м", "кН/м"),
    ]
    variants += [
        (None, "Вариант 1", "6.5", 4),
        (),
        (None, "02", 4, "2,5", "для заочников"),
        (None, "Данные придуманы для теста"),
    ]
    solution = [("Простая балка",), (), ("ед.изм", "ЗНАЧЕНИЕ", "величина", "код", "Обозначение")]
    solution += [("м", 6, "Пролёт", "l"), ("кН/м", 10, "Нагрузка", "q"), (), ("Усилия",)]
    solution += [("кН·м", "=B9*B4/4", "Момент", "M1"), ("кН", "=B5*B4/2", "Поперечная сила", "Q")]
    for sheet, lines in ((workbook.active, variants), (workbook.create_sheet("решение"), solution)):
        for line in lines:
            sheet.append(line)
    sheet.merge_cells("A7:E7")
    return workbook


def test_an_untidy_workbook_in_every_format(tmp_path):
    source = written(untidy(), tmp_path, "Моя Балка.xlsx")
    editions = set()
    for path in (source, *(convert([source], ending, tmp_path)[0] for ending in ("xls", "ods"))):
        report = grader("course", "check", path, "--format", "json").json
        assert (report["title"], report["sections"], report["variants"]) == (
            "Простая балка",
            {"1": "Усилия"},
            ["1", "2"],
        )
        assert (report["faults"], report["warnings"], report["compared"]) == ([], [], 2)
        assert grader("solve", path, "--variant", 1, "--format", "json").json["values"] == {
            "Q": 13,
            "M1": 21.125,
        }
        setup = set_up(str(path))
        editions.add(setup.course.edition(setup.variant("2")))
    assert len(editions) == 1


def test_a_code_that_excel_would_take_for_an_address_names_its_cell(tmp_path):
    course, key = written(untidy(), tmp_path), tmp_path / "key.xlsx"
    grader("solve", course, "--variant", 2, "-o", key)
    workbook = load_workbook(key)
    assert {"_M1", "Q"} <= set(workbook.defined_names)
    for label in workbook["Раздел 1"]["A"]:  # so that only the names can tell the cells
        label.value = None
    workbook.save(key)
    items = grader("check", key, "--course", course, "--format", "json").json["items"]
    assert {each["id"]: (each["given"], each["verdict"]) for each in items} == {
        "Q": (5, "correct"),
        "M1": (5, "correct"),
    }


def drawn(count, seed=1):
    rows = [row("a", 5), row("b", 1), row("kind", "x"), row("q", '={a}/({b}-2)+IF({kind}="x",0,100)')]
    variants = [
        ("Вариант", "a", "b", "kind"),
        (2, 7, 3, "x"),
        ("от", 1.5, 1),
        ("До", 4, 4),
        ("шаг", 0.5),
        ("список", None, None, "x; y"),
    ]
    return checked(course_workbook(rows, variants, Курс=[("Число вариантов", count), ("Номер набора", seed)]))


def test_drawn_variants_are_distinct_solvable_and_within_their_ranges():
    result = drawn(25)
    assert (found(result.faults), set(result.keys)) == ([], set(map(str, range(1, 26))))
    givens = {name: (each["a"], each["b"], each["kind"]) for name, each in result.keys.items()}
    assert givens.pop("2") == (7, 3, "x")
    assert len(set(givens.values())) == 24
    assert [set(column) for column in zip(*givens.values(), strict=True)] == [
        {Exact(halves, 2) for halves in range(3, 9)},
        {1, 3, 4},
        {"x", "y"},
    ]


def test_more_variants_leave_the_earlier_ones_and_another_seed_does_not():
    few = drawn(5).keys
    assert few.items() <= drawn(25).keys.items()
    assert few != drawn(5, seed=2).keys


def test_ranges_too_narrow_for_the_count():
    assert ("no_value", "Варианты!A3") in found(drawn(40).faults)  # 36 can be solved
