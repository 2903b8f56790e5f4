"""Small classes for the tests of batch and export. All work is variant 1 of shunting-1."""

import csv
from functools import cache
from io import BytesIO, StringIO
from zipfile import ZipFile, ZipInfo

import pytest
from openpyxl import load_workbook

from grader.batch.run import Settings, grade_class
from grader.template.names import GROUP_NAME
from grader.workers import WorkerPool
from tests.support import edited, key_bytes

COURSE = "shunting-1"
# The right values are: breakup 21.7 + 3.3 = 25 min, single group 12.92 min, pick-up train 44.15 min.
BLANK = dict.fromkeys(
    f"pickup.{name}"
    for name in ("per_cut", "per_wagon", "sorting", "tracks", "gathered", "gathering", "time")
)
SLIPS = {
    5: {},
    4: {"pickup.time": 50},
    3: {"breakup.sorting": 40, "breakup.time": 43.3},
    2: BLANK,
    "open": {"pickup.time": "44,15 или 50"},
}


@cache
def work(grade, name="", group=""):
    """A workbook that earns this grade. An open one earns 4 or 5."""
    return edited(key_bytes(COURSE, "1", name), {**SLIPS[grade], GROUP_NAME: group or None})


def folder_of(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder


def zipped(files):
    packed = BytesIO()
    with ZipFile(packed, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return packed.getvalue()


def dated(files):
    """An archive of files by (name, day of December)."""
    return zipped(
        {ZipInfo(name, (2026, 12, day, 10, 0, 0)): content for (name, day), content in files.items()}
    )


def csv_file(path, rows, encoding="utf-8-sig", delimiter=","):
    text = StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    path.write_bytes(text.getvalue().encode(encoding))
    return path


def rows_of(path, sheet):
    headings, *rows = load_workbook(path)[sheet].values
    return [dict(zip(headings, row, strict=True)) for row in rows]


def enter(output, student, cells, sheet="Оценки"):
    """Types into the student's first row of the marks workbook, or into a new row."""
    workbook = load_workbook(output / "marks.xlsx")
    page = workbook[sheet]
    columns = {cell.value: cell.column for cell in page[1]}
    row = next((cell.row for cell in page["A"] if cell.value == student), page.max_row + 1)
    for heading, value in {"Студент": student, **cells}.items():
        if heading not in columns:
            columns[heading] = page.cell(1, page.max_column + 1, heading).column
        cell = page.cell(row, columns[heading])
        cell.value = value
        cell.data_type = "s" if isinstance(value, str) else "n"
    workbook.save(output / "marks.xlsx")


class Room:
    """A folder of submissions and its output, graded through the library on workers that are reused."""

    def __init__(self, root, pool):
        self.root, self.source, self.output, self.pool = root, root / "in", root / "out", pool

    def grade(self, files=(), roster=None, **settings):
        folder_of(self.source, dict(files))
        listed = csv_file(self.root / "roster.csv", roster) if roster else None
        self.batch = grade_class(
            self.source, self.output, Settings(roster=listed, **settings), pool=self.pool
        )
        return self.batch.review

    @property
    def grades(self):
        return {case.name: case.grade for case in self.batch.review.cases}

    def text(self, name):
        return (self.output / name).read_text(encoding="utf-8")


@pytest.fixture(scope="session")
def pool():
    with WorkerPool(2) as workers:
        yield workers


@pytest.fixture
def room(tmp_path, pool):
    return Room(tmp_path, pool)
