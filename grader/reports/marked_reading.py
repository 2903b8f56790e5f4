"""The last sheet of an own layout's marked copy: what each number was taken for, and what was left."""

from grader.marking.result import Result
from grader.reading.passages import Where
from grader.reports import words
from grader.reports.marked_summary import PLAIN, put_place
from grader.reports.workbook_copy import WorkbookCopy
from grader.template.canvas import Canvas
from grader.template.labels import READING_SHEET
from grader.template.styles import Style
from grader.xlsx import sheet_title
from reference.model.text import Language, Text

WIDTHS = [22, 14, 52, 52]
MOST_UNREAD = 200
MORE = Text("И ещё {count}.", "And {count} more.")
HEADINGS = (words.WHERE, words.GIVEN, Text("За что принято", "Taken for"), Text("Почему", "Why"))
ABOUT = Text(
    "Ответы найдены по расчётам и подписям. Если число принято не за то, скажите преподавателю.",
    "The answers were found by their working and labels. If a number was mistaken, tell the teacher.",
)


def add_reading(copy: WorkbookCopy, result: Result, language: Language) -> None:
    """Comes after the summary, which brings the styles. A template's cells need no such account."""
    read = [item for item in result.items if item.read_as and item.place]
    if not read and not result.unread:
        return
    title = sheet_title(READING_SHEET(language), copy.workbook.sheetnames)
    canvas = Canvas(copy.workbook, title, WIDTHS, language)

    def row(place: Where | None, written: str) -> None:
        put_place(canvas, copy, 1, place)
        canvas.value(2, PLAIN, written, Style.GIVEN)

    canvas.line(READING_SHEET, Style.TITLE)
    canvas.line(ABOUT, Style.HINT)
    for column, heading in enumerate(HEADINGS, 1):
        canvas.text(column, heading, Style.COLUMN)
    canvas.row += 1
    for item in read:
        row(item.place, item.written)
        canvas.text(3, words.full_label(item, result), Style.LABEL)
        canvas.text(4, item.read_as or "", Style.LABEL)
        canvas.row += 1
    if result.unread:
        canvas.row += 1
        canvas.line(words.UNREAD, Style.HEADING)
    for reading in result.unread[:MOST_UNREAD]:
        row(reading.place, reading.written)
        canvas.text(3, reading.note or "", Style.LABEL, across=2)
        canvas.row += 1
    if len(result.unread) > MOST_UNREAD:
        canvas.line(MORE.format(count=len(result.unread) - MOST_UNREAD), Style.HINT)
    canvas.prepare_for_print()
