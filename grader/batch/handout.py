"""Each student's template, and the teacher's keys."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import cycle, takewhile
from pathlib import Path

from openpyxl import Workbook

from grader.assignment import Assignment, Setup, set_up
from grader.batch.file_names import UniqueNames, on_disk
from grader.batch.roster import Listed, load_roster, variant_name
from grader.batch.sheets import Column, add_list
from grader.errors import UsageError
from grader.output import write_file, write_keeping_old
from grader.reports.html_report import key_page
from grader.template.cover import Student
from grader.template.writer import template_bytes
from grader.workers import WorkerPool
from grader.xlsx import workbook_bytes
from reference.model.course import Course
from reference.model.paper import Paper
from reference.model.text import Language, Text

TEMPLATES, KEYS, ROSTER = "templates", "keys", "roster-with-variants.xlsx"
MOST_DEALT = 100  # a course with more variants goes by the students' own ciphers
NO_VARIANT = Text("не указан вариант или шифр.", "no variant or cipher is given.")
MAYBE_VARIANT = Text(
    "не ясно, вариант ли {number}. Оставьте один столбец с заголовком «Вариант» или уберите эти числа.",
    "it is not clear whether {number} is the variant. Head one column “Variant”, or clear the numbers.",
)
VARIANT = Text("Вариант", "Variant")
HEADINGS = (Text("ФИО", "Student"), Text("Группа", "Group"), VARIANT, Text("Идентификатор", "LMS id"))


@dataclass(frozen=True)
class Handout:
    students: int
    variants: int
    dealt: Path | None  # the new roster, where the teacher's named no variants
    backups: Sequence[Path]  # of templates that had been changed
    notes: Sequence[Text] = ()  # on how the roster was read


def hand_out(
    roster: Path, assignment: Assignment, output: Path, language: Language, pool: WorkerPool
) -> Handout:
    listing = load_roster(roster)
    listed = [each for each in listing.students if not each.is_hidden]
    if doubtful := next((each for each in listed if each.maybe_variants), None):
        raise UsageError(doubtful.where + MAYBE_VARIANT.format(number=doubtful.maybe_variants[0]))
    students = deal(listed, _setup(assignment))
    is_dealt = not any(each.variant for each in listed)
    if is_dealt:
        write_keeping_old(output / ROSTER, _roster_workbook(students, language))
    handout = write_handout(students, assignment, output, language, pool)
    return replace(handout, dealt=output / ROSTER if is_dealt else None, notes=listing.notes)


def dealt_from(setup: Setup) -> tuple[str, ...]:
    """The variants that are dealt in turn. There are none where students go by their ciphers."""
    choices = tuple(setup.issued) or tuple(setup.course.variants)
    return choices if 1 < len(choices) <= MOST_DEALT else ()


def deal(students: Sequence[Listed], setup: Setup) -> list[Listed]:
    """Everyone with a variant, in its one spelling. They are dealt only where the roster names none."""
    if not any(each.variant for each in students) and (choices := dealt_from(setup)):
        students = [replace(each, variant=name) for each, name in zip(students, cycle(choices))]
    return [replace(each, variant=_variant(each, setup)) for each in students]


def write_handout(
    students: Sequence[Listed], assignment: Assignment, output: Path, language: Language, pool: WorkerPool
) -> Handout:
    key_names, variants = UniqueNames(), dict.fromkeys(each.variant for each in students)
    keys = [
        pool.submit(
            _write_key,
            assignment,
            name,
            output / KEYS / on_disk(key_names.take(f"{VARIANT(language)} {name}")),
            language,
        )
        for name in variants
    ]
    templates = [
        pool.submit(_write_template, assignment, student, path, language)
        for student, path in zip(students, _paths(students, output / TEMPLATES), strict=True)
    ]
    for key in keys:
        key.result()
    backups = [backup for template in templates if (backup := template.result())]
    return Handout(len(students), len(variants), None, backups)


def _setup(assignment: Assignment) -> Setup:
    assert assignment.course
    return set_up(assignment.course, assignment.rubric, assignment.data)


def _variant(student: Listed, setup: Setup) -> str:
    if not student.variant:
        raise UsageError(student.where + NO_VARIANT)
    return variant_name(student, setup)


def _paths(students: Sequence[Listed], folder: Path) -> list[Path]:
    """A folder for each group."""
    group_names, names = UniqueNames(), defaultdict[str, UniqueNames](UniqueNames)
    groups = dict.fromkeys(each.group for each in students)
    folders = {group: folder / on_disk(group_names.take(group)) if group else folder for group in groups}
    return [folders[each.group] / on_disk(f"{names[each.group].take(each.name)}.xlsx") for each in students]


def _write_template(assignment: Assignment, student: Listed, path: Path, language: Language) -> Path | None:
    setup = _setup(assignment)
    paper = _up_to_stage(setup.blank_paper(setup.variant(student.variant)), assignment, setup.course)
    content = template_bytes(setup.course, paper, {}, language, Student(student.name, student.group))
    return write_keeping_old(path, content)


def _write_key(assignment: Assignment, variant: str, stem: Path, language: Language) -> None:
    setup = _setup(assignment)
    key = setup.key(setup.variant(variant))
    write_file(
        stem.with_name(f"{stem.name}.xlsx"),
        template_bytes(key.course, _up_to_stage(key.paper, assignment, key.course), key.values, language),
    )
    page = key_page(key, setup.rubric, language, assignment.sections)
    write_file(stem.with_name(f"{stem.name}.html"), page)


def _up_to_stage(paper: Paper, assignment: Assignment, course: Course) -> Paper:
    """Without the chapters after those that are set. Earlier ones stay: later steps are worked from them."""
    later = takewhile(lambda name: name not in assignment.sections, reversed(list(course.sections)))
    left_out = set(later) if assignment.sections else set()
    return replace(paper, sheets=[sheet for sheet in paper.sheets if sheet.section not in left_out])


def _roster_workbook(students: Sequence[Listed], language: Language) -> bytes:
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    columns = [
        Column(heading(language), width) for heading, width in zip(HEADINGS, (36, 14, 14, 18), strict=True)
    ]
    rows = ((each.name, each.group, each.variant, each.lms_id) for each in students)
    add_list(workbook, Text("Список", "Roster")(language), columns, rows)
    return workbook_bytes(workbook)
