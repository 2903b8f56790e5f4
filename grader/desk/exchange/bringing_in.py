"""Takes in a marks workbook, or a whole results folder of `batch` in a zip."""

import json
from collections.abc import Iterator, Mapping
from contextlib import closing, suppress
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath

from grader.batch.collect import Collector
from grader.batch.intake.names.comparing import name_of
from grader.batch.layout import MARKS, REPORTS, STUDENTS
from grader.batch.marks import Marks
from grader.batch.marks_reader import read_marks
from grader.batch.people import Directory, may_be_one_person
from grader.batch.senders import System
from grader.batch.tables import plain
from grader.desk.grading.kept_reports import kept_result
from grader.desk.grading.task import ruling_of
from grader.desk.incoming import without_folder
from grader.desk.reviewing.decisions import put_decision
from grader.desk.storage.class_folder import ClassFolder
from grader.desk.storage.records import Records
from grader.desk.storage.rows import Action, Attempt, Decision, SentBy, Student, now
from grader.desk.storage.tables import Tables
from grader.errors import UnreadableError, UsageError
from grader.marking.result import Result, Status
from grader.reports.files import DOCUMENT, PAGE
from reference.model.text import Text, joined

NO_MARKS = Text(
    "{file}: в архиве нет папки результатов. В ней должен быть файл marks.xlsx.",
    "{file}: the archive holds no results folder, which must have marks.xlsx.",
)
TAKEN = Text(
    "Приняты отметки и решения. Студентов: {count}.", "Marks and decisions are taken. Students: {count}."
)
ADDED = Text("Добавлены в список: {names}.", "Added to the list: {names}.")
REPLACED = Text("Прежние отметки заменены: {names}.", "Earlier marks are replaced: {names}.")
UNPLACED = Text(
    "Не принято, потому что не ясно, чьё это или относится к другому курсу: {names}.",
    "Not taken, since it is not clear whose it is, or it is of another course: {names}.",
)
OUTDATED = Text(
    "Не приняты решения с пометкой «Работа изменилась»: {names}.",
    "Decisions flagged “Work has changed” are not taken: {names}.",
)
WAS_HELD = Text(
    "В папке результатов эта работа ждала решения преподавателя.",
    "In the results folder this work was waiting for the teacher.",
)


@dataclass(frozen=True)
class _Report:
    content: bytes
    result: Result
    was_given_out: bool


def bring_in(folder: ClassFolder, stage: int, path: Path) -> Action:
    """A blank row erases nothing. Marks and decisions wait for the very file that they were made on."""
    try:
        marks_path, reports = _unpacked(path) if path.suffix.lower() == ".zip" else (path, None)
        rows = read_marks(marks_path).marks.values()
    except (UsageError, UnreadableError) as error:
        raise UsageError(without_folder(path.parent, error.message)) from error
    with folder.changing() as tables:
        taking = _Taking(tables, Records(folder, tables), stage)
        for marks in rows:
            taking.take(marks, reports)
        return tables.as_action(joined("\n", taking.summary()))


def _unpacked(path: Path) -> tuple[Path, dict[str, _Report]]:
    """The marks workbook, and the reports by the file that each is about."""
    with closing(Collector()) as collector:
        sources = {PurePosixPath(each.path): each for each in collector.collect(path)}
        root = next((each.parent for each in sources if each.name == MARKS), None)
        if root is None:
            raise UsageError(NO_MARKS.format(file=path.name))
        path.with_name(MARKS).write_bytes(sources[root / MARKS].read())
        reports = {}
        for name in (
            each for each in sources if each.parent == root / REPORTS and each.name.endswith(DOCUMENT)
        ):
            content, page = sources[name].read(), root / STUDENTS / name.name.replace(DOCUMENT, PAGE)
            result = kept_result(content, name.name)
            reports[str(json.loads(content).get("file"))] = _Report(content, result, page in sources)
    return path.with_name(MARKS), reports


class _Taking:
    def __init__(self, tables: Tables, records: Records, stage: int) -> None:
        self._tables, self._records, self._stage = tables, records, records.stages[stage].id
        self._by_key = {listed.key: student for student, listed in records.listed.items()}
        self._directory = Directory(records.listed.values())
        self._taken: set[int] = set()
        self._marked = 0
        self._names: dict[Text, list[str]] = {each: [] for each in (ADDED, REPLACED, UNPLACED, OUTDATED)}

    def summary(self) -> Iterator[Text]:
        yield TAKEN.format(count=self._marked)
        yield from (words.format(names=", ".join(names)) for words, names in self._names.items() if names)

    def take(self, marks: Marks, reports: Mapping[str, _Report] | None) -> None:
        report = reports.get(marks.file) if reports else None
        found = self._students(marks)
        is_foreign = report and report.result.identity.course not in ("", self._records.settings.course)
        if not found and reports is not None and not is_foreign:
            variant = report.result.identity.variant if report else ""
            found = [
                self._tables.put(Student(name=marks.name, group_name=marks.group, variant=variant or "")).id
            ]
            self._names[ADDED].append(marks.name)
        if len(found) != 1 or found[0] in self._taken or is_foreign:
            if report or not marks.is_empty:
                self._names[UNPLACED].append(marks.name)
            return
        self._taken.add(found[0])
        self._marked += not marks.is_empty
        if report:
            self._take_report(found[0], marks, report)
        self._take_marks(found[0], marks)
        self._take_decisions(found[0], marks)

    def _students(self, marks: Marks) -> list[int]:
        if marks.key in self._by_key:
            return [self._by_key[marks.key]]
        students, attempts = self._records.students, self._records.attempts.values()
        with_file = {
            each.student
            for each in attempts
            if each.student
            and each.digest == marks.digest
            and (each.path == marks.file or may_be_one_person(students[each.student].name, marks.name))
        }
        named = [
            self._by_key[each.key]
            for each in self._directory.fitting(name_of(marks.name))
            if not (each.group and marks.group) or plain(each.group) == plain(marks.group)
        ]
        return list(with_file) if len(with_file) == 1 else named

    def _take_report(self, student: int, marks: Marks, report: _Report) -> None:
        """It stands until the work itself is uploaded. Held for more than its answers, it stays held."""
        attempts = (*self._records.attempts_of(student), *self._records.attempts_of(None))
        if any((each.stage, each.digest) == (self._stage, marks.digest) for each in attempts):
            return
        was_held = report.result.status is Status.GRADED and not report.was_given_out
        attempt = Attempt(
            stage=self._stage,
            student=None if was_held else student,
            turn=0,  # so that it never displaces what was handed in at the desk
            received=now(),
            path=marks.file,
            digest=marks.digest,
            report_file=self._records.folder.keep(report.content, DOCUMENT),
            sender=_sender(marks),
            conflicts=(WAS_HELD,) if was_held else (),
            candidates=(student,),
        )
        self._tables.put(attempt)

    def _take_marks(self, student: int, marks: Marks) -> None:
        old = self._records.mark(student, self._stage)
        new = replace(
            old,
            digest="" if marks.is_flagged else marks.digest,
            parts={part.value: level.value for part, level in marks.parts.items()},
            grade=marks.grade,
            comment=marks.comment,
            own_columns=marks.own_columns,
        )
        if not marks.has_marks:
            new = replace(old, own_columns=marks.own_columns or old.own_columns)
        if new != old:
            self._tables.put(new)
            if marks.has_marks and (old.parts or old.grade or old.comment):
                self._names[REPLACED].append(marks.name)

    def _take_decisions(self, student: int, marks: Marks) -> None:
        if any(each.is_flagged for each in marks.overrides):
            self._names[OUTDATED].append(marks.name)
        for override in (each for each in marks.overrides if not each.is_flagged):
            question = override.question
            decision = Decision(
                student=student,
                attempt=None,
                digest=override.digest,
                label=question.label or " ".join(question.targets),
                ruling=ruling_of(override),
                candidate=override.chosen,
                answers=dict.fromkeys(question.targets, ""),
            )
            put_decision(self._tables, self._records, decision)


def _sender(marks: Marks) -> SentBy | None:
    system, _, number = marks.key.partition(":")
    with suppress(ValueError):
        return SentBy(System(system).value, number, marks.name) if number.isdecimal() else None
    return None
