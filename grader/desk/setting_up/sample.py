"""A class of imaginary students, on which a teacher can try the whole round."""

from collections.abc import Iterable
from dataclasses import replace
from io import BytesIO

from openpyxl import load_workbook

from grader.assignment import Assignment, Setup
from grader.desk.desk import Desk
from grader.desk.grading.intake import receive
from grader.desk.incoming import Incoming
from grader.desk.setting_up.classes import drafted
from grader.desk.storage.class_folder import ClassFolder
from grader.desk.storage.records import setup_of
from grader.desk.storage.rows import Student
from grader.samples import sample_workbook
from grader.template import cover
from grader.xlsx import workbook_bytes
from reference.model.course import Course, Sample
from reference.model.exact import Exact, decimal
from reference.model.text import Language, Text
from rubrics.rubric import any_names

TITLE, GROUP = Text("Пробная группа", "Sample class"), Text("Пример", "Example")
NAMES = (
    Text("Образцова Анна", "Sample Anna"),
    Text("Примеров Борис", "Example Boris"),
    Text("Пробная Вера", "Trial Vera"),
    Text("Учебный Глеб", "Practice Gleb"),
    Text("Макетова Дарья", "Model Daria"),
    Text("Условный Егор", "Notional Egor"),
    Text("Шаблонова Жанна", "Pattern Zhanna"),
    Text("Тестов Захар", "Test Zakhar"),
)
NAMELESS = Text("Курсовая работа.xlsx", "Coursework.xlsx")
EITHER = Text("{one} или {other}", "{one} or {other}")
OTHERS = 4  # beside the course's own samples: two who left a doubt, one who gave no name, one who is absent


def sample_course(courses: Iterable[Course]) -> Course | None:
    """The fullest of those that need no data from the teacher."""
    with_samples = (course for course in courses if course.samples)
    return max(with_samples, key=lambda course: (not course.form, len(course.sections)), default=None)


def make_sample_class(desk: Desk, assignment: Assignment) -> ClassFolder:
    language, assignment = desk.language, Assignment(assignment.course)
    samples = setup_of(assignment).course.samples[: len(NAMES) - OTHERS]
    names = [name(language) for name in NAMES[: len(samples) + OTHERS]]
    variants = [*(sample.variant for sample in samples), *[samples[0].variant] * OTHERS]
    works = {
        index: desk.pool.submit(_work, assignment, index, name, len(samples), language)
        for index, name in enumerate(names[:-1])
    }
    files = [Incoming(name, BytesIO(content)) for name, content in (each.result() for each in works.values())]
    with drafted(desk.home, TITLE(language), assignment, language) as draft:
        with draft.changing() as tables:
            for name, variant in zip(names, variants, strict=True):
                tables.put(Student(name=name, group_name=GROUP(language), variant=variant))
        receive(draft, 1, TITLE(language), files)
        folder = desk.home.adopt(draft)
    desk.background.wake(folder)
    return folder


def _work(
    assignment: Assignment, index: int, name: str, samples: int, language: Language
) -> tuple[str, bytes]:
    setup, student = setup_of(assignment), cover.Student(name, GROUP(language))
    if index < samples:
        return f"{name}.xlsx", sample_workbook(setup, setup.course.samples[index], student, language)
    flawless = replace(setup.course.samples[0], slips={}, blank=())
    if index < samples + 2:
        return f"{name}.xlsx", _with_doubt(setup, flawless, student, language)
    return NAMELESS(language), sample_workbook(setup, flawless, cover.Student(), language)


def _with_doubt(setup: Setup, sample: Sample, student: cover.Student, language: Language) -> bytes:
    """The student could not settle on one number for a key result."""
    workbook = load_workbook(BytesIO(sample_workbook(setup, sample, student, language)))
    name = next(each for each in workbook.defined_names if any_names(setup.rubric.key_results, each))
    ((sheet, address),) = workbook.defined_names[name].destinations
    cell = workbook[sheet][address]
    cell.value = EITHER.format(one=decimal(Exact(str(cell.value))), other=round(cell.value) + 2)(language)
    return workbook_bytes(workbook)
