"""Speed and memory, as ratios in one run: python -m tests.benchmarks.speed [--count 300] [--large 3000]"""

import argparse
import shutil
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import replace
from io import BytesIO
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from zipfile import ZipFile

import psutil

from grader.assignment import set_up
from grader.samples import sample_workbook
from grader.template.cover import Student
from reference.model.text import Language

GRADER = [sys.executable, "-m", "grader"]
ONLY_OPEN = """
import pathlib, sys, openpyxl
for path in pathlib.Path(sys.argv[1]).iterdir():
    openpyxl.load_workbook(path, data_only=True)
"""
COLD_RUNS = 9
MEGABYTE = 2**20


def distinct_workbooks():
    """Each of the demo's students on five variants: right and flawed work, with and without timetables."""
    setup = set_up("timetable-nn")
    return [
        sample_workbook(setup, replace(sample, variant=variant), Student(), Language.RU)
        for index, sample in enumerate(setup.course.samples)
        for variant in setup.course.variants[index % 2 :: 2]
    ]


def write_class(folder, workbooks, count):
    folder.mkdir()
    for number in range(count):
        content = BytesIO(workbooks[number % len(workbooks)])
        with ZipFile(content, "a") as archive:
            archive.comment = b"%d" % number  # so that no two files are the same bytes
        (folder / f"sample {number}.xlsx").write_bytes(content.getvalue())
    return folder


def measured(*command, every=0.0):
    """Wall seconds and, if it is sampled every so many seconds, the largest process's megabytes."""
    start, peak = time.perf_counter(), 0
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    while every and process.poll() is None:
        with suppress(psutil.Error):
            parent = psutil.Process(process.pid)
            peak = max(peak, *(each.memory_info().rss for each in (parent, *parent.children(recursive=True))))
        time.sleep(every)
    if (code := process.wait()) not in (0, 1):
        sys.exit(f"{command} exited with {code}")
    return time.perf_counter() - start, peak / MEGABYTE


def cold_check(label, path):
    importing, checking = [sys.executable, "-c", "import openpyxl"], [*GRADER, "check", path]
    runs = [(measured(*importing)[0], measured(*checking)[0]) for _ in range(COLD_RUNS)]
    baseline, seconds = map(median, zip(*runs, strict=True))
    _, memory = measured(*checking, every=0.005)
    print(
        f"cold check, {label}: {seconds:.2f} s, {seconds / baseline:.2f} × import openpyxl, {memory:.0f} MB"
    )


def batch(folder, output):
    result = measured(*GRADER, "batch", folder, "-o", output, every=0.25)
    shutil.rmtree(output)
    return result


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=300)
    parser.add_argument("--large", type=int, default=3000, help="0 leaves this run out")
    options = parser.parse_args()
    workbooks = distinct_workbooks()
    with TemporaryDirectory() as temporary:
        root = Path(temporary)
        small = write_class(root / "small", workbooks, options.count)
        cold_check("right work with timetables", small / "sample 0.xlsx")
        cold_check("two errors, with timetables", small / "sample 10.xlsx")

        baseline, _ = measured(sys.executable, "-c", ONLY_OPEN, small)
        seconds, memory = batch(small, root / "out")
        print(f"only opening {options.count}: {baseline:.0f} s")
        print(f"batch of {options.count}: {seconds:.0f} s, {seconds / baseline:.2f} × that, {memory:.0f} MB")
        if options.large:
            longer, memory = batch(write_class(root / "large", workbooks, options.large), root / "out")
            print(f"batch of {options.large}: {longer:.0f} s, {longer / seconds:.2f} × that, {memory:.0f} MB")


if __name__ == "__main__":
    main()
