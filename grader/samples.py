"""Workbooks of imaginary students, for the demo."""

from grader.assignment import Setup
from grader.template.cover import Student
from grader.template.writer import template_bytes
from reference.model.course import Sample
from reference.model.exact import Exact, Value, decimal_step, rounded
from reference.model.quantities import Quantity
from reference.model.solving import work_through
from reference.model.text import Language

USUAL_DIGITS = 2


def sample_workbook(setup: Setup, sample: Sample, student: Student, language: Language) -> bytes:
    variant = setup.variant(sample.variant)
    key = setup.key(variant)

    def write(quantity: Quantity, value: Value) -> Value:
        if isinstance(value, Exact) and quantity.id in sample.slips:
            value = sample.slips[quantity.id](value)
        digits = max(USUAL_DIGITS, setup.rubric.precision(quantity).least_digits)
        return rounded(value, decimal_step(digits)) if isinstance(value, Exact) else value

    entries = {name: write(key.paper.quantities[name], value) for name, value in key.entries.items()}
    values = work_through(key.paper, entries, write)
    shown = {name: value for name, value in values.items() if not name.startswith(sample.blank)}
    return template_bytes(setup.course, key.paper, shown, language, student)
