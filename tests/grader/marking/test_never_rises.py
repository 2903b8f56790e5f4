"""Blanking or spoiling a right answer never raises a grade, or the low end of its range."""

from dataclasses import replace
from random import Random

import pytest

from grader.assignment import set_up
from grader.marking.marker import Task, mark
from grader.marking.result import Identity, Status, Verdict
from grader.reading.answers import Answers
from grader.reading.entry import Entry
from reference.model.exact import Exact, rounded
from reference.model.quantities import Role
from reference.model.solving import work_through
from reference.model.text import Text
from tests.support import key_of

RUNS = {
    ("shunting-1", "3", None): 40,
    ("shunting-2", "6", None): 20,
    ("timetable-nn", "4", ("intervals", "capacity")): 12,
    ("timetable-region", "example", ("capacity", "local")): 8,
}
STEPS = 5  # answers spoiled one after another in each work


def garbled(value, random):
    """Far from the right value, and with too many digits to repeat another mistake by chance."""
    return rounded((value + 1) * Exact(random.randint(1300, 1900), 1000), Exact(1, 1000))


def flawed_work(key, sections, random):
    """Up to two slips, carried onward, and as many blanks, near each other so that they interact."""
    steps = [
        each
        for each in key.paper.singles()
        if each.role is Role.STEP and each.home.section in sections and isinstance(key.values[each.id], Exact)
    ]
    start = random.randrange(len(steps))
    near = steps[max(0, start - 6) : start + 6]
    slips = {
        each.id: garbled(key.values[each.id], random) for each in random.sample(near, random.randint(0, 2))
    }
    blanks = {each.id for each in random.sample(near, random.randint(0, 2))}
    paper = key.course.paper(key.paper.variant, key.paper.rules, {}) if "local" not in sections else key.paper
    answers = Answers.of(paper, work_through(paper, {**key.entries, **slips}))
    entries = {name: entry for name, entry in answers.entries.items() if name not in blanks}
    return replace(answers, entries=entries, own_layout=random.random() < 0.3), {each.id for each in near}


def spoiled(answers, name, random):
    entries = dict(answers.entries)
    right = entries.pop(name).value
    ways = [
        None,
        Entry("1 или 2", doubt=Text.of("two numbers")),
        Entry("#DIV/0!", error=True),
        *([Entry("-", Exact(0)), Entry("1", garbled(right, random))] if isinstance(right, Exact) else []),
    ]
    return replace(answers, entries=entries | ({name: way} if (way := random.choice(ways)) else {}))


@pytest.mark.parametrize("setting", RUNS, ids=lambda setting: setting[0])
def test_a_worse_work_never_gets_more(setting):
    course, variant, sections = setting
    key = key_of(course, variant)
    task = Task(key.course, key.paper.variant, set_up(course).rubric, sections or tuple(key.course.sections))
    falls = 0
    for seed in range(RUNS[setting]):
        random = Random(f"{course}/{seed}")
        answers, near = flawed_work(key, task.sections, random)
        before = mark(task, answers, Identity("sample.xlsx"))
        for _ in range(STEPS):
            right = [each.id for each in before.items if each.verdict is Verdict.CORRECT and each.written]
            name = random.choice([each for each in right if each in near] or right)
            answers = spoiled(answers, name, random)
            after = mark(task, answers, Identity("sample.xlsx"))
            assert after.grade.lowest <= before.grade.lowest, (seed, name)
            if after.status is Status.GRADED or not answers.own_layout:
                assert after.grade.value <= before.grade.value, (seed, name)
            falls += after.grade.lowest < before.grade.lowest
            before = after
    assert falls >= RUNS[setting] // 4
