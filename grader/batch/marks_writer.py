"""Writes the marks workbook again, with all that the teacher entered and a row for everyone."""

import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from io import BytesIO

from openpyxl import Workbook, load_workbook

from grader.batch import marks_format as form
from grader.batch.marks import LEVELS, Marks, Override, Question
from grader.batch.marks_reader import MarksFile
from grader.batch.review import Review
from grader.batch.sheets import Column, Value, add_list
from grader.template.canvas import Canvas
from grader.template.styles import Style
from grader.xlsx import workbook_bytes
from reference.model.course import TeacherPart
from reference.model.text import Language, Text

MOST_QUESTIONS = 8000  # offered in one workbook, which must stay within the limit on cells that are read
# fmt: off
WIDTHS = {
    "name": 30, "group": 11, "calculation": 11, "grade": 11, "comment": 40, "changed": 24, "file": 36,
    "label": 50, "cell": 22, "verdict": 40, "targets": 26, "key": 24,
}
# fmt: on
TO_FILL_IN = ("grade", "comment", "decision", *TeacherPart)
CENTRED = ("group", "calculation", "given", "expected")


@dataclass(frozen=True)
class _Student:
    marks: Marks
    facts: Mapping[str, Value]
    digest: str | None = None  # None where there is no file now
    questions: Sequence[Question] = ()


def marks_workbook(review: Review, old: MarksFile, language: Language) -> bytes:
    students = list(_students(review))
    parts = {part for case in review.cases for part in case.counted.parts}
    parts |= {part for student in students for part in student.marks.parts}
    fields = [field for field in form.MARKS_COLUMNS if field not in set(TeacherPart) - parts]
    own = list(dict.fromkeys(heading for student in students for heading in student.marks.own_columns))

    workbook = _teachers_own_sheets(old)
    kept = len(workbook.sheetnames)
    columns = [_column(field, form.MARKS_COLUMNS[field], language) for field in fields]
    rows = ((student.marks.own_columns, _marks_row(student, language)) for student in students)
    add_list(
        workbook,
        form.MARKS_SHEET(language),
        [*columns, *(Column(heading, 18) for heading in own)],
        ([*map(row.get, fields), *map(extra.get, own)] for extra, row in rows),
    )
    share = MOST_QUESTIONS // max(1, sum(bool(student.questions) for student in students))
    add_list(
        workbook,
        form.VERDICTS_SHEET(language),
        [_column(field, heading, language) for field, heading in form.VERDICTS_COLUMNS.items()],
        (
            [row.get(field) for field in form.VERDICTS_COLUMNS]
            for student in students
            for row in _verdict_rows(student, share, language)
        ),
    )
    _add_about(workbook, language)
    for name in workbook.sheetnames[kept:]:
        workbook.move_sheet(name, -kept)
    workbook.active = 0
    for sheet in workbook.worksheets:
        sheet.sheet_view.tabSelected = sheet is workbook.active
    return workbook_bytes(workbook)


def _teachers_own_sheets(old: MarksFile) -> Workbook:
    ours = {*old.sheets, form.ABOUT_SHEET.ru, form.ABOUT_SHEET.en}
    if old.content and not ours.issuperset(old.all_sheets):
        try:
            with warnings.catch_warnings(action="ignore"):
                workbook = load_workbook(BytesIO(old.content), rich_text=True)
        except Exception:  # not an xlsx file after all; the backup has those sheets
            return _empty_workbook()
        for name in ours.intersection(workbook.sheetnames):
            del workbook[name]
        return workbook
    return _empty_workbook()


def _empty_workbook() -> Workbook:
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    return workbook


def _students(review: Review) -> Iterator[_Student]:
    for case in review.cases:
        file = case.counted
        calculation: Value = file.grade.value if file.grade and not file.span else file.span
        facts = {"name": case.name, "group": case.group, "key": case.key, "file": file.path}
        yield _Student(case.marks, {**facts, "calculation": calculation}, file.digest, file.questions)
    for marks in (*(each.marks for each in review.absent), *review.stray_marks):
        yield _Student(
            marks, {"name": marks.name, "group": marks.group, "key": marks.key, "file": marks.file}
        )


def _column(field: str, heading: Text, language: Language) -> Column:
    choices: dict[str, list[str]] = {
        **{part: [words(language) for words in levels.values()] for part, levels in LEVELS.items()},
        "grade": list("5432"),
        "decision": [words(language) for words in form.OFFERED],
    }
    style = Style.GIVEN if field in CENTRED else Style.ANSWER if field in TO_FILL_IN else Style.LABEL
    if field in ("file", "key", "targets"):
        style = Style.FORMULA
    return Column(heading(language), WIDTHS.get(field, 17), style, choices.get(field, ()), field == "digest")


def _marks_row(student: _Student, language: Language) -> dict[str, Value]:
    marks = student.marks
    digest = marks.digest if student.digest is None else student.digest
    return {
        **student.facts,
        **{part.value: LEVELS[part][level](language) for part, level in marks.parts.items()},
        "grade": marks.grade,
        "comment": marks.comment,
        "changed": form.CHANGED(language) if marks.is_row_stale(digest) else None,
        "digest": digest,
    }


def _verdict_rows(student: _Student, most: int, language: Language) -> Iterator[dict[str, Value]]:
    def row(question: Question, override: Override | None) -> dict[str, Value]:
        digest = student.digest if student.digest is not None or not override else override.digest
        is_stale = override and override.is_stale(digest or "")
        return {
            **student.facts,
            **asdict(question),
            "targets": "" if question.targets == (question.cell,) else " ".join(question.targets),
            "decision": override and _decision(override)(language),
            "changed": form.CHANGED(language) if is_stale else None,
            "digest": digest,
        }

    overrides = student.marks.overrides
    decided = {target for each in overrides for target in each.question.targets}
    offered = [each for each in student.questions if decided.isdisjoint((*each.targets, each.cell))]
    yield from (row(each.question, each) for each in overrides)
    yield from (row(question, None) for question in offered[:most])


def _decision(override: Override) -> Text:
    if override.chosen is not None:
        return form.CHOICES[override.chosen]
    if override.is_serious is not None:
        return form.SERIOUSNESS[override.is_serious]
    return form.DECISIONS[bool(override.is_right)]


def _add_about(workbook: Workbook, language: Language) -> None:
    canvas = Canvas(workbook, form.ABOUT_SHEET(language), [20, 90], language)
    canvas.line(Text("Отметки преподавателя", "The teacher's marks"), Style.TITLE)
    for paragraph in form.ABOUT:
        canvas.line(paragraph, Style.LABEL)
    canvas.text(1, form.FORMAT_LABEL, Style.HINT)
    canvas.text(2, str(form.FORMAT), Style.HINT)
    canvas.prepare_for_print()
