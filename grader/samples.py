"""Workbooks of imaginary students, for the demo."""

from pathlib import Path

from grader.assignment import Setup, set_up
from grader.output import write_keeping_old
from grader.template.cover import Student
from grader.template.writer import template_bytes
from grader.workers import WorkerPool
from reference.courses import course_ids
from reference.model.course import Sample
from reference.model.exact import Exact, Value, decimal_step, rounded
from reference.model.quantities import Quantity
from reference.model.solving import work_through
from reference.model.text import Language, Text

USUAL_DIGITS = 2
NAME = Text("Образец {number}", "Sample {number}")
GROUP = Text("Пример", "Example")


def write_sample_class(folder: Path, language: Language, pool: WorkerPool) -> None:
    """Every sample of every course."""
    samples = [
        (course, index) for course in course_ids() for index in range(len(set_up(course).course.samples))
    ]
    jobs = [
        pool.submit(_write_sample, folder, course, index, number, language)
        for number, (course, index) in enumerate(samples, 1)
    ]
    for job in jobs:
        job.result()


def _write_sample(folder: Path, course: str, index: int, number: int, language: Language) -> None:
    setup = set_up(course)
    student = Student(NAME.format(number=number)(language), GROUP(language))
    content = sample_workbook(setup, setup.course.samples[index], student, language)
    write_keeping_old(folder / f"{course}-{index + 1}.xlsx", content)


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
