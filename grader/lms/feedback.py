"""Moodle's zip of feedback files."""

from collections.abc import Iterable, Sequence
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from grader.batch.file_names import safe_name
from grader.batch.last_run import Record
from grader.batch.layout import Layout
from grader.batch.senders import System
from grader.errors import UsageError
from grader.lms.sending import Tally
from grader.lms.worksheet import Worksheet
from grader.reports.files import PAGE
from grader.xlsx import STAMP
from reference.model.text import Language, Text

PAGE_NAME, COPY_NAME = Text("отзыв.html", "feedback.html"), Text("с пометками", "marked")
NO_NUMBER = Text("не известен номер участника в Moodle", "the Moodle participant number is not known")
NO_REPORT = Text(
    "Не удалось прочитать отчёт {file}. Повторите grader batch.",
    "Cannot read the report {file}. Run grader batch again.",
)


def numbers_of(record: Record, worksheet: Worksheet | None, by_member: bool) -> list[str]:
    """Moodle 4.5 wants a group's id, as in its own download; up to 4.1 it wants each member's number."""
    sender = record.sender if record.sender and record.sender.system is System.MOODLE else None
    if sender and not by_member:
        return [sender.number] if sender.number else []
    return worksheet.participants(record) if worksheet else []


def feedback_zip(
    addressed: Iterable[tuple[Record, list[str]]], layout: Layout, with_answers: bool, language: Language
) -> tuple[bytes, Tally]:
    packed, tally = BytesIO(), Tally()
    with ZipFile(packed, "w") as archive:
        for record, numbers in addressed:
            assert record.stem
            files = _reports(record.stem, record.copies, layout, with_answers)
            name = safe_name(record.name).replace("_", " ").strip() or "x"
            for number in numbers:
                for ending, content in files.items():
                    # The folder's last underscore is what every version from 3.9 on accepts.
                    path = f"{name}_{number}_assignsubmission_file_/{_name(ending)(language)}"
                    archive.writestr(ZipInfo(path, STAMP.timetuple()[:6]), content, ZIP_DEFLATED)
            if numbers:
                tally.sent.append(record)
            else:
                tally.left_out.append((record, NO_NUMBER))
    return packed.getvalue(), tally


def _reports(stem: str, copies: Sequence[str], layout: Layout, with_answers: bool) -> dict[str, bytes]:
    place = layout.report if with_answers else layout.for_student
    paths = {ending: place(stem, ending) for ending in (PAGE, *copies)}
    return {ending: _read(path) for ending, path in paths.items() if ending == PAGE or path.exists()}


def _name(ending: str) -> Text:
    return PAGE_NAME if ending == PAGE else COPY_NAME + ending.replace(".marked", "")


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise UsageError(NO_REPORT.format(file=path)) from error
