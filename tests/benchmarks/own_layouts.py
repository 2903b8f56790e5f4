"""What an own layout costs: python -m tests.benchmarks.own_layouts

A cold `check` of each course's whole project against its filled template, then the growth with size.
"""

import argparse
from io import BytesIO
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from openpyxl import load_workbook

from tests.benchmarks.documents import seconds_of
from tests.own_layouts.scoring import COURSES
from tests.support import key_bytes

GROWN_COURSE, GROWTH = "timetable-nn", 10


def enlarged(content, times):
    """Its sheets repeated, so that every answer has that many more numbers to be told from."""
    workbook = load_workbook(BytesIO(content))
    for sheet in workbook.worksheets * (times - 1):
        workbook.copy_worksheet(sheet).title = f"Лист{len(workbook.worksheets)}"
    return workbook


def cells_in(workbook):
    return sum(value is not None for sheet in workbook for row in sheet.values for value in row)


def medians(work, paths, runs):
    assigned = ("--course", work.course, "--variant", work.variant)
    rounds = [[seconds_of("check", path, *assigned) for path in paths] for _ in range(runs)]
    return map(median, zip(*rounds, strict=True))


def compare_with_template(work, folder, runs):
    template, own, workbook = folder / "template.xlsx", folder / "own.xlsx", enlarged(work.content(), 1)
    template.write_bytes(key_bytes(work.course, work.variant))
    workbook.save(own)
    base, seconds = medians(work, (template, own), runs)
    print(f"| {work.course} | {cells_in(workbook)} | {base:.2f} | {seconds:.2f} | {seconds / base:.1f} |")


def show_growth(work, folder, runs):
    workbooks = {folder / f"{times}.xlsx": enlarged(work.content(), times) for times in (1, GROWTH)}
    for path, workbook in workbooks.items():
        workbook.save(path)
    usual, large = medians(work, workbooks, runs)
    few, many = map(cells_in, workbooks.values())
    print(f"\n{work.course}: {few} cells in {usual:.2f} s, {many} in {large:.2f} s ({large / usual:.1f} ×)")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=3)
    runs = parser.parse_args().runs
    works = {work.course: work for work in (course.STUDENTS[0]() for course in COURSES)}
    print("| course | cells | template, s | own layout, s | ratio |", "|---" * 5 + "|", sep="\n")
    with TemporaryDirectory() as name:
        for work in works.values():
            compare_with_template(work, Path(name), runs)
        show_growth(works[GROWN_COURSE], Path(name), runs)


if __name__ == "__main__":
    main()
