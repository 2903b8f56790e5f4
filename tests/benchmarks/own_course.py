"""The time for a teacher's course: by its steps and variants, and beside a built-in course.

    python -m tests.benchmarks.own_course

The built-in twin declares the same quantities in Python. Times are CPU seconds, the least of three.
"""

import gc
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from grader import api
from grader.assignment import set_up
from grader.forms.course.checking import check_course
from grader.forms.course.workbook import open_course
from grader.template.writer import template_bytes
from reference.model.exact import Exact, rounded
from reference.model.solving import work_through
from reference.model.text import Language
from tests.benchmarks import own_course_twin
from tests.benchmarks.own_course_twin import FORMULAS, GIVENS, SECTION, TWIN, givens, install_twin
from tests.course_workbooks import course_workbook, row, section, written
from tests.libreoffice import SOFFICE, convert

RUNS = 3


def workbook_file(folder, steps, variants):
    rows = [row(code, value, symbol=code, unit="мин") for code, value in zip(GIVENS, givens(1), strict=True)]
    names = ["b", "a"]
    for number in range(steps):
        if number % SECTION == 0:
            rows.append(section(f"Часть {number // SECTION + 1}"))
        formula = (
            FORMULAS[number % len(FORMULAS)][0].replace("x}", names[-1] + "}").replace("y}", names[-2] + "}")
        )
        names.append(f"s.{number}")
        rows.append(row(names[-1], formula, symbol=f"t_{number}", unit="мин", Знаков=1))
    table = [("Вариант", *GIVENS), *((number, *givens(number)) for number in range(1, variants + 1))]
    return written(course_workbook(rows, table), folder, f"{steps}x{variants}.xlsx")


def work_file(course, path, slips):
    setup = set_up(course)
    paper = setup.key(setup.variant("7")).paper
    values = work_through(
        paper, {}, lambda step, value: rounded(value + slips.get(step.id, 0), Exact("0.01"))
    )
    path.write_bytes(template_bytes(setup.course, paper, values, Language.RU))
    return path


def seconds(action):
    gc.collect()
    start = time.process_time()
    action()
    return time.process_time() - start


def command_seconds(course, work):
    """All of `grader check`, in a new process: imports, reading the course, solving the other variants."""
    before = os.times()
    command = [sys.executable, "-m", own_course_twin.__name__, "check", work, "--course", course]
    assert subprocess.run(command, capture_output=True).returncode == 0
    after = os.times()
    return after.children_user + after.children_system - before.children_user - before.children_system


def main(folder):
    sizes = [(125, 100), (250, 100), (500, 100), (1000, 100), (500, 25), (500, 50), (500, 200)]
    files = [workbook_file(folder, *size) for size in sizes]
    if SOFFICE:  # so that they hold their results, as a teacher's do
        files = convert(files, "xlsx", folder / "saved")
    print("course check: steps, variants, seconds, microseconds for a step of a variant")
    for (steps, variants), file in zip(sizes, files, strict=True):
        assert not check_course(open_course(file)).faults
        spent = min(seconds(lambda file=file: check_course(open_course(file))) for _ in range(RUNS))
        print(f"{steps:6} {variants:4} {spent:6.2f} {spent / steps / variants * 1e6:6.1f}")

    compare_with_built_in(str(files[sizes.index((500, 100))]), folder)


def compare_with_built_in(own, folder):
    install_twin()
    assert api.solve(own, 7)["values"] == api.solve(TWIN, 7)["values"]
    print(
        "one work, 500 steps and 100 variants: seconds for the workbook's course, for the built-in one, ratio"
    )
    for about, slips in (("right", {}), ("two slips", {"s.40": 7, "s.300": 5})):
        first, later = [], []
        for course in (own, TWIN):
            work = work_file(course, folder / "work.xlsx", slips)
            items = api.grade(work, course=course)["items"]
            assert [each["id"] for each in items if each["verdict"] == "wrong"] == list(slips)
            first.append(min(command_seconds(course, work) for _ in range(RUNS)))
            later.append(min(seconds(lambda c=course, w=work: api.grade(w, course=c)) for _ in range(RUNS)))
        for when, (ours, built_in) in (("one command", first), ("one more of a class", later)):
            print(f"{about:10} {when:20} {ours:6.2f} {built_in:6.2f} {ours / built_in:5.2f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        main(Path(name))
