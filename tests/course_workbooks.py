"""Course workbooks as a teacher writes them, for tests and benchmarks."""

import re

from openpyxl import Workbook

from grader.forms.course.checking import check_course
from grader.forms.course.workbook import read_course
from grader.reading.files import open_book
from tests.support import saved

HEADINGS = ("Код", "Величина", "Обозначение", "Значение", "Ед. изм.")


def row(code, value, label=None, symbol=None, unit=None, **others):
    """In a formula, {code} stands for that row's cell. Other columns go by heading, with _ for a space."""
    main = dict(zip(HEADINGS, (code, label or f"Величина {code}", symbol, value, unit), strict=True))
    return main | {heading.replace("_", " "): content for heading, content in others.items()}


def section(title):
    return {"Величина": title}


def course_workbook(rows, variants, **sheets):
    """The solution's first row is row 2, and its values are in column D. Other sheets are lists of rows."""
    workbook = Workbook()
    workbook.active.title = "Решение"
    headings = list(dict.fromkeys([*HEADINGS, *(heading for each in rows for heading in each)]))
    cells = {each.get("Код"): f"D{number}" for number, each in enumerate(rows, 2) if each.get("Код")}
    workbook.active.append(headings)
    for each in rows:
        workbook.active.append([_with_cells(each.get(heading), cells) for heading in headings])
    for title, lines in {"Варианты": variants, **sheets}.items():
        sheet = workbook.create_sheet(title)
        for line in lines:
            sheet.append(line)
    return workbook


def _with_cells(content, cells):
    is_formula = isinstance(content, str) and content.startswith("=")
    return re.sub(r"\{([\w.-]+)\}", lambda code: cells[code[1]], content) if is_formula else content


def written(workbook, folder, name="курс.xlsx"):
    (folder / name).write_bytes(saved(workbook))
    return folder / name


def checked(workbook):
    return check_course(read_course(open_book(saved(workbook), "курс.xlsx"), "курс.xlsx"))


def found(faults):
    return [(each.code.value, each.place and str(each.place)) for each in faults]
