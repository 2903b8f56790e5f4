"""The gradebook, as a workbook with charts and as CSV."""

from collections.abc import Iterator, Sequence
from io import BytesIO

import pandas as pd
from openpyxl import Workbook
from openpyxl.chart import BarChart, Reference
from openpyxl.styles import Font, PatternFill
from openpyxl.worksheet.worksheet import Worksheet

from grader.batch.class_page import link, misconceptions
from grader.batch.last_run import NOTHING
from grader.batch.review import Review
from grader.batch.sheets import Column, Value, add_list, dress
from grader.batch.tables import csv_text
from grader.marking.scale import GRADE_NAMES
from grader.reports.files import PAGE
from grader.reports.words import variant_name
from grader.template.styles import ACCENT, Style
from grader.xlsx import clean, workbook_bytes
from reference.model.text import Language, Text, joined

COLUMNS = {
    "name": (Text("Студент", "Student"), 30, Style.LABEL),
    "group": (Text("Группа", "Group"), 11, Style.GIVEN),
    "course": (Text("Курс", "Course"), 28, Style.FORMULA),
    "variant": (Text("Вариант", "Variant"), 11, Style.GIVEN),
    "grade": (Text("Оценка", "Grade"), 10, Style.GIVEN),
    "kind": (Text("Вид оценки", "Kind of grade"), 19, Style.LABEL),
    "calculation": (Text("За расчёты", "Calculation"), 12, Style.GIVEN),
    "errors": (Text("Ошибок", "Errors"), 10, Style.GIVEN),
    "status": (Text("Состояние", "Status"), 17, Style.LABEL),
    "notes": (Text("Замечания", "Notes"), 50, Style.FORMULA),
    "comment": (Text("Комментарий", "Comment"), 30, Style.LABEL),
    "file": (Text("Файл", "File"), 36, Style.FORMULA),
    "report": (Text("Отчёт", "Report"), 10, Style.GIVEN),
}
NUMBERS = ("grade", "calculation", "errors")
STUDENTS = Text("Студентов", "Students")
NOT_COUNTED = Text("Не засчитан файл {file}.", "The file {file} did not count.")
NOT_LISTED = Text("Нет в списке.", "Not on the roster.")
MOST_BARS = 12
HELD = PatternFill("solid", start_color="E2D3F7")


def gradebook_csv(review: Review, language: Language) -> bytes:
    """With the separator that Excel expects in that language."""
    frame = _frame(review, language)
    for column in frame.columns.difference(list(NUMBERS)):
        frame[column] = frame[column].map(lambda text: csv_text(" ".join(text.split())))
    headings = [heading(language) for heading, _, _ in COLUMNS.values()]
    separator = ";" if language is Language.RU else ","
    return frame.to_csv(sep=separator, header=headings, index=False, lineterminator="\r\n").encode(
        "utf-8-sig"
    )


def gradebook_workbook(review: Review, language: Language) -> bytes:
    frame, title = _frame(review, language), Text("Ведомость", "Gradebook")(language)
    columns = [Column(heading(language), width, style) for heading, width, style in COLUMNS.values()]
    links = list(frame["report"])
    # The CSV is for programs and keeps the ids.
    frame["course"] = [review.courses.get(each, each) for each in frame["course"]]
    frame["variant"] = [variant_name(each)(language) for each in frame["variant"]]
    frame["report"] = [Text("открыть", "open")(language) if each else "" for each in links]
    writer = pd.ExcelWriter(BytesIO(), engine="openpyxl")
    frame.to_excel(writer, sheet_name=title, header=[each.heading for each in columns], index=False)
    workbook = writer.book
    assert isinstance(workbook, Workbook)
    sheet = workbook[title]
    dress(sheet, columns)
    _add_links(sheet, links)
    for row in range(len(review.held)):
        sheet.cell(2 + row, 1 + list(COLUMNS).index("status")).fill = HELD

    spread = [(f"{grade} — {GRADE_NAMES[grade](language)}", count) for grade, count in review.spread.items()]
    _add_chart(workbook, Text("Оценки", "Grades"), spread, language)
    _add_chart(workbook, Text("Где ошибаются", "Failed steps"), review.failed_steps(), language)
    _add_chart(
        workbook, Text("Типичные ошибки", "Misconceptions"), misconceptions(review, language), language
    )
    return workbook_bytes(workbook)


def _frame(review: Review, language: Language) -> pd.DataFrame:
    frame = pd.DataFrame(list(_rows(review, language)), columns=list(COLUMNS))
    for column in frame.columns:
        is_number = column in NUMBERS
        frame[column] = frame[column].astype("Int64") if is_number else frame[column].fillna("").map(clean)
    return frame


def _rows(review: Review, language: Language) -> Iterator[dict[str, Value]]:
    """Those who need a person come first."""
    unmatched = set(review.unmatched)
    for case in sorted(review.cases, key=lambda case: not case.holds):
        file = case.counted
        notes = [*case.holds, *case.hints, *(NOT_COUNTED.format(file=each.path) for each in case.others)]
        yield {
            "name": case.name,
            "group": case.group,
            "course": file.course,
            "variant": file.variant,
            "grade": case.grade,
            "kind": file.standing.label(language) if case.grade else "",
            "calculation": file.grade.value if file.grade and not file.span else None,
            "errors": len(file.slips) if file.grade else None,
            "status": case.status(language),
            "notes": joined(" ", [*notes, NOT_LISTED] if case in unmatched else notes)(language),
            "comment": case.marks.comment,
            "file": " + ".join(file.paths),
            "report": link(file, PAGE),
        }
    for absent in review.absent:
        marks = absent.marks
        facts = {
            "name": marks.name,
            "group": marks.group,
            "variant": absent.variant,
            "comment": marks.comment,
        }
        yield {**facts, "grade": marks.grade, "status": NOTHING(language)}


def _add_links(sheet: Worksheet, links: Sequence[str]) -> None:
    font = Font(name="Arial", size=10, color=ACCENT, underline="single")
    for row, target in enumerate(links, 2):
        if target:
            cell = sheet.cell(row, len(COLUMNS))
            cell.hyperlink, cell.font = target, font


def _add_chart(
    workbook: Workbook, title: Text, counts: Sequence[tuple[str, int]], language: Language
) -> None:
    if not counts:
        return
    columns = [Column(title(language), 60), Column(STUDENTS(language), 13, Style.GIVEN)]
    sheet = add_list(workbook, title(language), columns, counts)
    last = 1 + min(len(counts), MOST_BARS)
    chart = BarChart(barDir="bar")
    chart.add_data(Reference(sheet, min_col=2, min_row=1, max_row=last), titles_from_data=True)
    chart.set_categories(Reference(sheet, min_col=1, min_row=2, max_row=last))
    chart.series[0].graphicalProperties.solidFill = ACCENT
    chart.x_axis.scaling.orientation = "maxMin"
    chart.x_axis.delete = chart.y_axis.delete = False
    chart.y_axis.scaling.min, chart.y_axis.majorUnit = 0, 1 + max(count for _, count in counts) // 10
    chart.legend, chart.varyColors, chart.width, chart.height = None, False, 22, 3 + last
    sheet.add_chart(chart, "D2")
