"""Keys of variants whose data is made in the test, not read from a file."""

from dataclasses import replace
from functools import cache
from random import Random

from grader.assignment import set_up
from reference.model.data import Data
from tests.support import exact


def key_with(course, data):
    setup = replace(set_up(course), issued={"1": data})
    return setup.key(setup.variant("1"))


def random_data(course, seed):
    """The generator's first draw, which the data command would replace if it could not be solved."""
    return set_up(course).course.form.generate(Random(seed))


@cache
def random_key(course, seed):
    return key_with(course, random_data(course, seed))


def example_with(course, values=(), **tables):
    example = set_up(course).course.form.example
    changed = {name: exact(value) for name, value in dict(values).items()}
    return Data({**example.values, **changed}, {**example.tables, **tables})
