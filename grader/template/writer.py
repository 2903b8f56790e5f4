"""Writes a template: blank, or filled in with values."""

from openpyxl import Workbook

from grader.data.writer import write_copy
from grader.template.chapters import write_chapter
from grader.template.cover import Student, write_cover
from grader.template.styles import add_styles
from grader.xlsx import workbook_bytes
from reference.model.course import Course
from reference.model.data import ISSUED_SHEET
from reference.model.formulas import Values
from reference.model.paper import Paper
from reference.model.text import Language


def template_bytes(
    course: Course, paper: Paper, values: Values, language: Language, student: Student | None = None
) -> bytes:
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    workbook.properties.creator = "grader"
    add_styles(workbook)
    write_cover(workbook, course, paper, student or Student(), language)
    sheets = paper.sheets
    if course.form and course.form.per_variant and paper.variant.data:
        write_copy(workbook, course.form, paper.variant.data, language)
        sheets = [sheet for sheet in sheets if sheet.title != ISSUED_SHEET]
    for sheet in sheets:
        write_chapter(workbook, sheet, values, language)
    return workbook_bytes(workbook)
