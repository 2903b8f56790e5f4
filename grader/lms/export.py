"""Writes the files that take a graded class back to its LMS."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from grader.batch.last_run import LastRun, Record, digest_of, load_last_run
from grader.batch.layout import LMS, MARKS, Layout
from grader.batch.senders import System
from grader.errors import UsageError
from grader.lms.canvas import IS_EXCUSED, Gradebook
from grader.lms.feedback import feedback_zip, numbers_of
from grader.lms.history import History, load_history, save_history
from grader.lms.points import Conversion
from grader.lms.sending import Tally
from grader.lms.worksheet import Worksheet
from grader.output import write_file
from reference.model.text import Language, Text

WORKSHEET, FEEDBACK, CANVAS = "moodle-worksheet.csv", "moodle-feedback.zip", "canvas-gradebook.csv"

NO_RUN = Text(
    "{folder}: здесь нет результатов проверки. Укажите папку, которую создал grader batch.",
    "{folder}: there are no results here. Name the folder that grader batch made.",
)
UNFINISHED = Text(
    "{folder}: последняя проверка не была закончена. Повторите grader batch.",
    "{folder}: the last run did not finish. Run grader batch again.",
)
NEW_MARKS = Text(
    "{file} изменён после проверки. Повторите grader batch, чтобы отметки вошли в оценки и отчёты.",
    "{file} has changed since the run. Run grader batch again, so that the marks reach grades and reports.",
)
NO_TARGET = Text(
    "Укажите, куда выгружать: --worksheet (ведомость Moodle) или --canvas (журнал Canvas).",
    "Say where the grades go: --worksheet (Moodle's worksheet) or --canvas (Canvas's gradebook).",
)
NOBODY = Text(
    "Ни одна работа не найдена в ведомости или журнале. Скачайте их из того же задания; если работы "
    "собраны не через СДО, передайте этот файл и в grader batch (--roster).",
    "No submission was found in the worksheet or gradebook. Download it from the same assignment; if the "
    "work did not come through the LMS, also give that file to grader batch (--roster).",
)
NEEDS_WORKSHEET = Text("Для --by-member нужна ведомость (--worksheet).", "--by-member needs --worksheet.")


@dataclass(frozen=True)
class Wishes:
    worksheet: Worksheet | None = None
    canvas: Gradebook | None = None
    conversion: Conversion = field(default_factory=Conversion)
    with_answers: bool = False
    by_member: bool = False
    language: Language = Language.RU


@dataclass(frozen=True)
class Export:
    files: dict[Path, Tally]
    ungraded: Sequence[Record]

    @property
    def notices(self) -> list[Text]:
        """What the teacher must know before the upload."""
        return [notice for tally in self.files.values() for notice in tally.notices]


def export_class(output: Path, wishes: Wishes) -> Export:
    """Into the folder lms of a batch's output. Raises UsageError."""
    layout = Layout(output)
    run = _finished_run(layout)
    if wishes.by_member and not wishes.worksheet:
        raise UsageError(NEEDS_WORKSHEET)
    history = load_history(layout.exports)
    made = {output / LMS / name: file for name, file in _files(run, layout, wishes, history)}
    if not made:
        raise UsageError(NO_TARGET)
    for path, (content, _) in made.items():
        write_file(path, content)
    if wishes.worksheet:
        save_history(layout.exports, history)
    ungraded = [record for record in run.records if not record.grade]
    return Export({path: tally for path, (_, tally) in made.items()}, ungraded)


def _finished_run(layout: Layout) -> LastRun:
    if layout.unfinished.exists():
        raise UsageError(UNFINISHED.format(folder=layout.root))
    run = load_last_run(layout)
    if run is None:
        raise UsageError(NO_RUN.format(folder=layout.root))
    with suppress(OSError):
        if digest_of((layout.root / MARKS).read_bytes()) == run.marks_digest:
            return run
    raise UsageError(NEW_MARKS.format(file=layout.root / MARKS))


def _files(
    run: LastRun, layout: Layout, wishes: Wishes, history: History
) -> Iterator[tuple[str, tuple[bytes, Tally]]]:
    graded, worksheet = [record for record in run.records if record.grade], wishes.worksheet
    if worksheet:
        if not any(map(worksheet.participants, run.records)):
            raise UsageError(NOBODY)
        yield WORKSHEET, worksheet.filled(graded, wishes.conversion, run.pass_mark, history)
    if worksheet or any(each.sender and each.sender.system is System.MOODLE for each in run.records):
        addressed = (
            (each, numbers_of(each, worksheet, wishes.by_member))
            for each in run.records
            if each.stem and not (worksheet and worksheet.why_not_sent(each))
        )
        yield FEEDBACK, feedback_zip(addressed, layout, wishes.with_answers, wishes.language)
    if wishes.canvas:
        content, tally = wishes.canvas.filled(graded, wishes.conversion, run.pass_mark)
        if graded and not tally.sent and all(why != IS_EXCUSED for _, why in tally.left_out):
            raise UsageError(NOBODY)
        yield CANVAS, (content, tally)
