"""Works of imaginary students, for the demo: on the template, and in layouts of their own."""

from itertools import count
from pathlib import Path

from grader.assignment import Setup, set_up
from grader.output import write_keeping_old
from grader.samples.solution import solution_of
from grader.template.cover import Student
from grader.template.writer import template_bytes
from grader.workers import WorkerPool
from reference.courses import course_ids
from reference.model.course import OwnLayout, Sample
from reference.model.text import Language, Text

NAME = Text("Образец {number}", "Sample {number}")
GROUP = Text("Пример", "Example")
# A title page in free words gives a name with initials, and a group with a number.
OWN_NAME = Text("Образец {initial}.", "Sample {initial}.")
OWN_GROUP = GROUP + "-2"
INITIALS = Text("АБВГДЕЖЗИКЛМНОПРСТУФ", "ABCDEFGHIJKLMNOPQRST")


def write_sample_class(folder: Path, language: Language, pool: WorkerPool) -> None:
    """Every sample of every course."""
    numbers, initials = count(1), iter(INITIALS(language))
    jobs = []
    for course in course_ids():
        for index, sample in enumerate(set_up(course).course.samples):
            student = Student(NAME.format(number=next(numbers))(language), GROUP(language))
            jobs.append(pool.submit(_write_template, folder, course, index, student, language))
            for layout in sample.own_layouts:
                student = Student(OWN_NAME.format(initial=next(initials))(language), OWN_GROUP(language))
                jobs.append(pool.submit(_write_own_work, folder, course, index, student, layout))
    for job in jobs:
        job.result()


def _write_template(folder: Path, course: str, index: int, student: Student, language: Language) -> None:
    setup = set_up(course)
    content = sample_workbook(setup, setup.course.samples[index], student, language)
    write_keeping_old(folder / f"{course}-{index + 1}.xlsx", content)


def _write_own_work(folder: Path, course: str, index: int, student: Student, layout: OwnLayout) -> None:
    setup = set_up(course)
    ending, content = sample_own_work(setup, setup.course.samples[index], student, layout)
    write_keeping_old(folder / f"{course}-{index + 1}-{layout}{ending}", content)


def sample_workbook(setup: Setup, sample: Sample, student: Student, language: Language) -> bytes:
    solution = solution_of(setup, sample)
    return template_bytes(setup.course, solution.paper, solution.shown, language, student)


def sample_own_work(setup: Setup, sample: Sample, student: Student, layout: OwnLayout) -> tuple[str, bytes]:
    """The file's ending and its content. It is Russian, since only Russian own layouts are read."""
    from grader.samples import files, styles

    solution = solution_of(setup, sample)
    title = styles.title_page(solution, student, states_variant=layout is not OwnLayout.SYMBOLS)
    if layout is OwnLayout.FORMULAS:
        return ".xlsx", files.workbook(styles.with_formulas(solution, title))
    lines = [*title, *styles.in_prose(solution, own_symbols=layout is OwnLayout.SYMBOLS)]
    return (".docx", files.document(lines)) if layout is OwnLayout.WORD else (".xlsx", files.workbook(lines))
