"""What a document costs: python -m tests.benchmarks.documents (needs LibreOffice)"""

import argparse
import os
import subprocess
import sys
import time
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import pypdfium2 as pdfium

from tests.libreoffice import convert

GRADER = [sys.executable, "-m", "grader"]
PROJECT = Path(__file__).with_name("project.docx")  # a whole course project, with equations and 19 tables
ASSIGNED = ["--course", "timetable-nn", "--variant", "6"]
PAGES = 40


def seconds_of(*arguments):
    """CPU seconds, which a busy machine does not stretch. Windows gives only wall seconds."""
    clock = time.perf_counter if sys.platform == "win32" else lambda: sum(os.times()[2:4])
    start = clock()
    finished = subprocess.run([*GRADER, *map(str, arguments)], capture_output=True, check=False)
    if finished.returncode not in (0, 1, 4):
        sys.exit(f"{arguments} exited with {finished.returncode}: {finished.stdout.decode()}")
    return clock() - start


def lengthened(path):
    """With its last pages repeated until there are enough."""
    with pdfium.PdfDocument(path) as source, pdfium.PdfDocument.new() as longer:
        count = len(source)
        longer.import_pages(source, [*range(count), *range(2 * count - PAGES, count)][:PAGES])
        longer.save(target := path.with_name("long.pdf"))
    return target


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5)
    runs = parser.parse_args().runs
    with TemporaryDirectory() as name:
        folder = Path(name)
        seconds_of("solve", ASSIGNED[1], *ASSIGNED[2:], "-o", folder / "template.xlsx")
        files = {
            "the filled template": folder / "template.xlsx",
            "the project as docx": PROJECT,
            f"a pdf of {PAGES} pages": lengthened(*convert([PROJECT], "pdf", folder)),
            "the project as doc": convert([PROJECT], "doc", folder)[0],
        }
        rounds = [[seconds_of("check", path, *ASSIGNED) for path in files.values()] for _ in range(runs)]
    medians = list(map(median, zip(*rounds, strict=True)))
    for label, seconds in zip(files, medians, strict=True):
        print(f"check, {label}: {seconds:.2f} s, {seconds / medians[0]:.1f} × the template")


if __name__ == "__main__":
    main()
