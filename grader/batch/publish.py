"""Writes the files about the whole class. One that cannot be written does not stop the others."""

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path

from grader.batch.class_page import class_page
from grader.batch.file_names import from_disk
from grader.batch.last_run import LastRun, digest_of, records_of, save_last_run
from grader.batch.layout import (
    BACKUPS,
    DEFENCE,
    GRADEBOOK,
    GRADEBOOK_CSV,
    INDEX,
    MARKS,
    REPORTS,
    STUDENTS,
    Layout,
)
from grader.batch.marks_reader import MarksFile
from grader.batch.marks_writer import marks_workbook
from grader.batch.review import Review
from grader.errors import UsageError
from grader.output import CANNOT_WRITE, DRAFT, write_file
from grader.reports.defence_page import defence_page
from grader.reports.files import DOCUMENT, PAGE
from grader.system.paths import reachable
from reference.model.text import Language, Text

AGAIN = Text(" Ничего не потеряно: повторите ту же команду.", " Nothing is lost: run the same command again.")
EDITED_MEANWHILE = Text(
    "{file} был изменён во время проверки и оставлен как есть.",
    "{file} was changed during the run, and is left as it is.",
)
_REPORT = re.compile(r"((.+?)(?:\.[0-9]+)?)\.(?:REPORT|MARKED)\.[A-Z]+")  # a second copy has its number


def publish(
    review: Review, layout: Layout, old: MarksFile, last: LastRun | None, pass_mark: int, language: Language
) -> list[Text]:
    """Returns what could not be written, and why."""
    from grader.batch.gradebook import gradebook_csv, gradebook_workbook  # pandas is slow to import

    marks = marks_workbook(review, old, language)
    stems = tuple(file.stem for case in review.cases for file in case.files)
    run = LastRun(tuple(records_of(review, language)), stems, digest_of(marks), pass_mark)
    steps: list[Callable[[], None]] = [
        lambda: _replace_marks(layout, old, marks, last),
        lambda: write_file(layout.root / INDEX, class_page(review, language)),
        lambda: write_file(layout.root / GRADEBOOK, gradebook_workbook(review, language)),
        lambda: write_file(layout.root / GRADEBOOK_CSV, gradebook_csv(review, language)),
        lambda: _write_defence(review, layout, language),
        lambda: save_last_run(layout, run),
    ]
    for path in _leftovers(review, layout, run, last):
        with suppress(OSError):
            reachable(path).unlink()
    failures = []
    for step in steps:
        try:
            step()
        except UsageError as error:
            failures.append(error.message + AGAIN)
    return failures


def _replace_marks(layout: Layout, old: MarksFile, content: bytes, last: LastRun | None) -> None:
    path = layout.root / MARKS
    try:
        current = path.read_bytes() if path.exists() else None
    except OSError as error:
        raise UsageError(CANNOT_WRITE.format(file=path, cause=error.strerror)) from error
    if current != old.content:
        raise UsageError(EDITED_MEANWHILE.format(file=path))
    if current == content:
        return
    if current and not (last and last.marks_digest == digest_of(current)):  # the teacher saved it
        names = (layout.root / BACKUPS / f"marks-{number}.xlsx" for number in count(1))
        write_file(next(name for name in names if not name.exists()), current, durable=True)
    write_file(path, content, durable=True)


def _write_defence(review: Review, layout: Layout, language: Language) -> None:
    page = defence_page(filter(None, (case.counted.defence for case in review.cases)), language)
    if page:
        write_file(layout.root / DEFENCE, page)
    else:
        with suppress(OSError):
            (layout.root / DEFENCE).unlink()


def _leftovers(review: Review, layout: Layout, run: LastRun, last: LastRun | None) -> Iterator[Path]:
    """Drafts of a run that was killed, reports on files that are gone, and those not to be given out."""
    ours = {stem.upper() for stem in (*run.stems, *(last.stems if last else ()))}
    endings = {file.stem: (PAGE, DOCUMENT, *file.copies) for case in review.cases for file in case.files}
    wanted = {REPORTS: run.stems, STUDENTS: tuple(each.stem for each in run.records if each.stem)}
    yield from layout.root.glob(f".*{DRAFT}")
    for name, stems in wanted.items():
        folder, kept = layout.root / name, {(stem + end).upper() for stem in stems for end in endings[stem]}
        yield from folder.glob(f".*{DRAFT}")
        for path in folder.glob("*.*"):
            report = _REPORT.fullmatch(from_disk(path.name).upper())
            if report and report[0] not in kept and not ours.isdisjoint(report.group(1, 2)):
                yield path
