"""The first sheet of a marked copy: the grade, and what to fix."""

from openpyxl.styles import PatternFill
from openpyxl.utils import quote_sheetname
from openpyxl.worksheet.hyperlink import Hyperlink

from grader.marking.result import Item, Result, Verdict
from grader.reading.cells import Place
from grader.reading.passages import Where, describe
from grader.reports import words
from grader.reports.workbook_copy import WorkbookCopy
from grader.template.canvas import Canvas
from grader.template.labels import SUMMARY_SHEET
from grader.template.styles import Style, add_styles
from grader.xlsx import sheet_title
from reference.model.quantities import Term
from reference.model.text import Language, Text, joined
from reference.model.units import NAME

COLOURS = {
    Verdict.CORRECT: "D5EFDA",
    Verdict.CARRIED: "D3E4F7",
    Verdict.WRONG: "F8C4C4",
    Verdict.MISSING: "FBDFAE",
    Verdict.UNCLEAR: "E2D3F7",
}
HEADINGS = (
    Text("Что", "What"),
    Text("Где", "Where"),
    words.GIVEN,
    words.EXPECTED,
    Text("Замечание", "Remark"),
)
ABOUT = Text(
    "Это копия: вместо формул в ней их значения. Замечания — в примечаниях к ячейкам.",
    "This is a copy, with values in place of formulas. Remarks are in the cells' comments.",
)
PLAIN = Term(Text("", ""), "", NAME)


def add_summary(copy: WorkbookCopy, result: Result, language: Language) -> None:
    workbook = copy.workbook
    add_styles(workbook)
    canvas = Canvas(
        workbook, sheet_title(SUMMARY_SHEET(language), workbook.sheetnames), [38, 24, 13, 13, 46], language
    )
    identity = result.identity
    canvas.line(
        joined(" · ", filter(None, (identity.student or identity.file, identity.group))), Style.HEADING
    )
    canvas.line(
        Text.of(identity.course_title) + Text(", вариант ", ", variant ") + str(identity.variant), Style.HINT
    )
    canvas.line(words.summary(result), Style.TITLE)
    for note in filter(None, (*words.notes(result), ABOUT, copy.left_out)):
        canvas.line(note, Style.HINT)

    errors = [
        (error.title + " [" + words.SERIOUS + "]" if error.serious else error.title, error.items[0])
        for error in result.errors
    ]
    _list(canvas, copy, words.TO_FIX, errors)
    _list(
        canvas,
        copy,
        words.FOR_TEACHER,
        [(item.label, item) for item in result.items if item.verdict is Verdict.UNCLEAR],
    )

    canvas.row += 1
    canvas.line(Text("Цвета ячеек", "Colours of the cells"), Style.HEADING)
    for verdict, colour in COLOURS.items():
        canvas.text(1, words.VERDICTS[verdict], Style.LABEL)
        canvas.sheet.cell(canvas.row, 1).fill = PatternFill("solid", start_color=colour)
        canvas.row += 1
    canvas.prepare_for_print()

    workbook.move_sheet(canvas.sheet, -workbook.index(canvas.sheet))
    workbook.active = canvas.sheet
    for sheet in workbook.worksheets:
        sheet.sheet_view.tabSelected = sheet is canvas.sheet


def _list(canvas: Canvas, copy: WorkbookCopy, title: Text, rows: list[tuple[Text, Item]]) -> None:
    if not rows:
        return
    canvas.row += 1
    canvas.line(title, Style.HEADING)
    for column, heading in enumerate(HEADINGS, 1):
        canvas.text(column, heading, Style.COLUMN)
    for label, item in rows:
        canvas.row += 1
        expected = item.secret and words.measured(item, item.secret.expected)
        canvas.text(1, label, Style.LABEL)
        put_place(canvas, copy, 2, item.place)
        canvas.value(
            3,
            PLAIN,
            (words.measured(item, item.given) or Text.of(item.written))(canvas.language),
            Style.GIVEN,
        )
        canvas.text(4, expected or "", Style.GIVEN)
        canvas.text(5, words.remark(item) or "", Style.LABEL)
    canvas.row += 1


def put_place(canvas: Canvas, copy: WorkbookCopy, column: int, place: Where | None) -> None:
    """As a link, if the cell is in this copy."""
    canvas.value(column, PLAIN, describe(place)(canvas.language) if place else None, Style.LABEL)
    if isinstance(place, Place) and place.sheet in copy.sheets:
        cell = canvas.sheet.cell(canvas.row, column)
        location = f"{quote_sheetname(copy.sheets[place.sheet].title)}!{place.address}"
        cell.hyperlink = Hyperlink(ref=cell.coordinate, location=location)
