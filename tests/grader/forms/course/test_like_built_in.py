"""Tasks 1-10 of shunting-1, rebuilt from the manual as a course workbook, against the built-in course."""

from random import Random

import pytest

from grader.assignment import set_up
from grader.marking.marker import Task, mark
from grader.marking.result import Identity
from grader.reading.answers import Answers
from reference.model.exact import Exact, cut_off, decimal_step, rounded
from reference.model.solving import work_through
from tests.course_workbooks import course_workbook, row, section, written
from tests.support import grader, key_of

STUDENTS = 30  # for each variant
TASKS = zip(
    range(1, 11),
    (2.8, 2.1, 1.2, 2.7, 3.1, 4.0, 1.9, 1.8, 2.4, 2.0),
    (55, 50, 60, 65, 53, 58, 63, 61, 57, 65),
    (10, 15, 13, 9, 11, 14, 18, 20, 16, 21),
    strict=True,
)
# Table 1.4: the bands of gradients for kicking, of which 4.0 ‰ is in the middle one; then pushing back.
NORMS = [("Уклон от", "A", "B"), (0, 0.73, 0.34), (1.5, 0.41, 0.32), (4.001, 0.34, 0.3), (None, 0.81, 0.4)]
# B stands beside the student's A, so that a wrong row of the table is one error.
PER_WAGON = (
    "=IF(SUMPRODUCT(--(Нормы!B2:B5={breakup.per_cut}))>0,"
    "VLOOKUP({breakup.per_cut},Нормы!B2:C5,2,0),VLOOKUP({i},Нормы!A2:C4,3))"
)
ROWS = [
    row("i", 3, "Приведённый уклон пути", "i", "‰"),
    row("m", 50, "Число вагонов в составе", "m_с", "ваг."),
    row("g", 12, "Число отцепов в составе", "g", "шт."),
    section("Расформирование состава с вытяжного пути"),
    row("breakup.per_cut", "=VLOOKUP({i},Нормы!A2:C4,2)", "Коэффициент A", "A", "мин"),
    row("breakup.per_wagon", PER_WAGON, "Коэффициент B", "B", "мин"),
    row(
        "breakup.sorting",
        "={breakup.per_cut}*{g}+{breakup.per_wagon}*{m}",
        "Время на сортировку",
        "T_с",
        "мин",
    ),
    row("breakup.trimming", "=0.06*{m}", "Время на осаживание", "T_ос", "мин"),
    row(
        "breakup.time",
        "={breakup.sorting}+{breakup.trimming}",
        "Время на расформирование",
        "T_р",
        "мин",
        Тоже_верно="=ROUNDUP({breakup.time},0)",
    ),
]
IDS = [each["Код"] for each in ROWS[4:]]
VARIANTS = [("Вариант", "i", "m", "g"), *TASKS]


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    return str(written(course_workbook(ROWS, VARIANTS, Нормы=NORMS), tmp_path_factory.mktemp("course")))


@pytest.mark.parametrize("variant", range(1, 11))
def test_the_key_is_the_built_in_one(course, variant):
    ours, built_in = (
        grader("solve", each, "--variant", variant, "--format", "json") for each in (course, "shunting-1")
    )
    assert ours.json["values"] == {name: built_in.json["values"][name] for name in IDS}


def simulated(random, variant):
    """A student with a habit of rounding, and up to two mistakes, each carried on or only mistyped."""
    shorten, digits = random.choice([rounded, cut_off]), random.choice([0, 1, 1, 2, 2, 6])
    key = key_of("shunting-1", str(random.randint(1, 10)) if random.random() < 0.05 else variant)
    mistakes = [
        lambda value: value * 10,
        lambda value: value + Exact(random.randint(1, 60), 10),
        lambda value: value * Exact(102, 100),
        lambda _: Exact(random.choice(["0.73", "0.34", "0.81", "0.4"])),
    ]
    slips = {name: random.choice(mistakes) for name in random.sample(IDS, random.randint(0, 2))}

    def write(quantity, value):
        value = slips.get(quantity.id, lambda right: right)(value)
        return shorten(value, decimal_step(max(digits, 2) if "per_" in quantity.id else digits))

    worked = work_through(key.paper, {}, write)
    values = {name: worked[name] for name in IDS if random.random() > 0.05}
    if random.random() < 0.2:
        values["breakup.time"] = Exact(-(-worked["breakup.time"] // 1))
    if random.random() < 0.1:
        values[name] = worked[name := random.choice(IDS)] + 1
    return values


def outcome(course, section_id, variant, values):
    setup = set_up(course)
    variant = setup.variant(variant)
    task = Task(setup.course, variant, setup.rubric, [section_id], tuple(setup.rivals(variant, "")))
    result = mark(task, Answers.of(setup.blank_paper(variant), values), Identity("sample.xlsx"))
    verdicts = {item.id: item.verdict for item in result.items if item.term}
    errors = [([item.id for item in error.items if item.term], error.serious) for error in result.errors]
    return verdicts, errors, (result.grade.lowest, result.grade.value, result.grade.highest)


def test_simulated_students_get_the_same_verdicts_errors_and_grades(course):
    random, grades = Random(17), set()
    for variant in map(str, range(1, 11)):
        for _ in range(STUDENTS):
            values = simulated(random, variant)
            ours = outcome(course, "1", variant, values)
            assert ours == outcome("shunting-1", "breakup", variant, values), (variant, values)
            grades.add(ours[2][1])
    assert grades == {2, 3, 4, 5}
