"""Each student's template, and the teacher's keys."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import cycle
from pathlib import Path

from openpyxl import Workbook

from grader.assignment import Assignment, Setup, set_up
from grader.batch.file_names import UniqueNames
from grader.batch.roster import Listed, read_roster, variant_name
from grader.batch.sheets import Column, add_list
from grader.errors import UsageError
from grader.output import write_file, write_keeping_old
from grader.reports.html_report import key_page
from grader.template.cover import Student
from grader.template.writer import template_bytes
from grader.workers import WorkerPool
from grader.xlsx import workbook_bytes
from reference.model.text import Language, Text

TEMPLATES, KEYS, ROSTER = "templates", "keys", "roster-with-variants.xlsx"
MOST_DEALT = 100  # a course with more variants goes by the students' own ciphers
NO_VARIANT = Text("не указан вариант или шифр.", "no variant or cipher is given.")
VARIANT = Text("Вариант", "Variant")
HEADINGS = (Text("ФИО", "Student"), Text("Группа", "Group"), VARIANT, Text("Идентификатор", "LMS id"))


@dataclass(frozen=True)
class Handout:
    students: int
    variants: int
    dealt: Path | None  # the new roster, where the teacher's named no variants
    backups: Sequence[Path]  # of templates that had been changed


def hand_out(
    roster: Path, assignment: Assignment, output: Path, language: Language, pool: WorkerPool
) -> Handout:
    setup = _setup(assignment)
    students = read_roster(roster)
    choices = tuple(setup.issued) or setup.course.variants
    is_dealt = not any(each.variant for each in students) and 1 < len(choices) <= MOST_DEALT
    if is_dealt:
        students = [replace(each, variant=name) for each, name in zip(students, cycle(choices))]
    students = [replace(each, variant=_variant(each, setup)) for each in students]
    if is_dealt:
        write_keeping_old(output / ROSTER, _roster_workbook(students, language))

    key_names, variants = UniqueNames(), dict.fromkeys(each.variant for each in students)
    keys = [
        pool.submit(
            _write_key,
            assignment,
            name,
            output / KEYS / key_names.take(f"{VARIANT(language)} {name}"),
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
    return Handout(len(students), len(variants), output / ROSTER if is_dealt else None, backups)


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
    folders = {group: folder / group_names.take(group) if group else folder for group in groups}
    return [folders[each.group] / f"{names[each.group].take(each.name)}.xlsx" for each in students]


def _write_template(assignment: Assignment, student: Listed, path: Path, language: Language) -> Path | None:
    setup = _setup(assignment)
    paper = setup.blank_paper(setup.variant(student.variant))
    content = template_bytes(setup.course, paper, {}, language, Student(student.name, student.group))
    return write_keeping_old(path, content)


def _write_key(assignment: Assignment, variant: str, stem: Path, language: Language) -> None:
    setup = _setup(assignment)
    key = setup.key(setup.variant(variant))
    write_file(
        stem.with_name(f"{stem.name}.xlsx"), template_bytes(key.course, key.paper, key.values, language)
    )
    write_file(stem.with_name(f"{stem.name}.html"), key_page(key, setup.rubric, language))


def _roster_workbook(students: Sequence[Listed], language: Language) -> bytes:
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    columns = [
        Column(heading(language), width) for heading, width in zip(HEADINGS, (36, 14, 14, 18), strict=True)
    ]
    rows = ((each.name, each.group, each.variant, each.lms_id) for each in students)
    add_list(workbook, Text("Список", "Roster")(language), columns, rows)
    return workbook_bytes(workbook)
