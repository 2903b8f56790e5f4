"""How a work is worded and laid out changes no verdict, and no wording hides a wrong answer."""

from decimal import Decimal
from functools import cache

from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from tests.grader.reading.own_work.typed_books import bounds, graded, verdicts

# Variant 4 of the first shunting paper. A step: its symbol, working, result and wordings.
TASKS = {
    4: [
        ("Тс", "0,41·9 + 0,32·65", "24,49", ("Время на сортировку вагонов", "Сортируем состав")),
        ("Тос", "0,06·65", "3,9", ("Время на осаживание вагонов", "Осаживание займёт")),
        ("Тр", "{0} + {1}", "28,39", ("Время на расформирование состава", "Всего получается")),
    ],
    24: [
        ("Тптэ", "2,24 + 0,14·65", "11,34", ("Время на расстановку вагонов по ПТЭ", "Расставляем вагоны")),
        ("Тпод", "0,08·65", "5,2", ("Время на подтягивание состава", "Подтягиваем")),
        ("Тоф", "{0} + {1}", "16,54", ("Время на окончание формирования", "Складываем")),
    ],
}
STEPS = [(task, index) for task, steps in TASKS.items() for index in range(len(steps))]
COUNT = len(STEPS)

SYMBOLS = st.lists(
    st.from_regex(r"[XYZQxyz][1-9]?", fullmatch=True), min_size=COUNT, max_size=COUNT, unique=True
)
WORDINGS = st.lists(st.sampled_from([0, 1, None]), min_size=COUNT, max_size=COUNT)
ORDERS = st.permutations(list(TASKS))
SCRATCH = st.dictionaries(
    st.sampled_from(STEPS),
    st.integers(100, 999).map(str) | st.sampled_from(["черновик", "12·12 = 144", "проверить!", "7,77"]),
    min_size=1,
)
SLIPS = st.sampled_from([(), (((4, 0), "25,49"),), (((24, 2), "17,54"),)])
quick = settings(max_examples=15, phases=[Phase.generate])  # an example is small as it is


def result_of(slips=(), symbols=None, wordings=(0,) * COUNT, order=tuple(TASKS), scratch=()):
    """A slip in a step is carried into the total."""
    slips, scratch, lines = dict(slips), dict(scratch), []
    for task in order:
        lines.append(f"Задача {task}")
        results = []
        for index, (symbol, working, value, labels) in enumerate(TASKS[task]):
            at = STEPS.index((task, index))
            if "{" in working:
                value = written(sum(map(number, results)))
            results.append(slips.get((task, index), value))
            label = "" if wordings[at] is None else labels[wordings[at]]
            line = f"{symbols[at] if symbols else symbol} = {working.format(*results)} = {results[-1]} мин"
            lines.append(f"{label} | {line} | | | | {scratch.get((task, index), '')}")
    return graded("\n".join(lines), variant="4", sections=("breakup", "single_group"))


def number(text):
    return Decimal(text.replace(",", "."))


def written(value):
    return str(value).replace(".", ",")


@cache
def plainly(slips):
    result = result_of(slips)
    assert (bounds(result), len(result.errors)) == (((4, 4), 1) if slips else ((5, 5), 0))
    return verdicts(result)


@quick
@given(SLIPS, SYMBOLS)
def test_renaming_symbols_changes_no_verdict(slips, symbols):
    assert verdicts(result_of(slips, symbols=symbols)) == plainly(slips)


@quick
@given(SLIPS, WORDINGS)
def test_rewording_labels_changes_no_verdict(slips, wordings):
    assert verdicts(result_of(slips, wordings=wordings)) == plainly(slips)


@quick
@given(SLIPS, ORDERS)
def test_moving_a_task_changes_no_verdict(slips, order):
    assert verdicts(result_of(slips, order=order)) == plainly(slips)


@quick
@given(SLIPS, SCRATCH)
def test_adding_scratch_changes_no_verdict(slips, scratch):
    assert verdicts(result_of(slips, scratch=scratch)) == plainly(slips)


@settings(quick, max_examples=30)
@given(
    st.sampled_from(STEPS),
    st.integers(10, 90) | st.integers(110, 1000),
    st.none() | SYMBOLS,
    WORDINGS,
    ORDERS,
)
def test_one_wrong_answer_never_leaves_a_settled_five(step, percent, symbols, wordings, order):
    task, index = step
    wrong = written(round(number(TASKS[task][index][2]) * percent / 100, 2))
    assert bounds(result_of({step: wrong}, symbols, wordings, order))[0] < 5
