"""The variants that simulated students are set. Each is solved once in a process."""

from dataclasses import replace
from functools import cache
from random import Random

from grader.assignment import set_up

GENERATED = 12  # of each course whose teacher issues the data
CIPHERS = 60
CROWDED_CIPHERS = ("008", "419", "788")  # these need more paths than the normative timetable has
MIXED_TASKS = 30


@cache
def setup_of(course):
    setup = set_up(course)
    form = setup.course.form
    if not (form and form.per_variant):
        return setup
    draws = (form.generate(Random(f"{course}/{number}")) for number in range(10 * GENERATED))
    sound = (data for data in draws if not any(form.problems(data)))
    return replace(setup, issued={str(number): next(sound) for number in range(1, GENERATED + 1)})


@cache
def variant_names(course):
    setup, random = setup_of(course), Random(course)
    names = [*setup.course.variants, *setup.issued]
    if course == "road-norms":
        return [*random.sample(names, CIPHERS), *CROWDED_CIPHERS]
    if course.startswith("shunting"):
        starts = (1, 21, 31) if course == "shunting-1" else (1, 11, 21)
        names += [", ".join(str(each + random.randrange(10)) for each in starts) for _ in range(MIXED_TASKS)]
    return names


@cache
def key_of(course, name):
    setup = setup_of(course)
    return setup.key(setup.variant(name))
