"""Builds and checks the timetables of every printed variant and of 100 generated ones.

Run from the repository's root: python -m tests.benchmarks.timetables
"""

import sys
from functools import partial
from time import perf_counter, process_time

from grader.errors import UsageError
from grader.marking.result import Verdict
from tests.issued_keys import random_key
from tests.support import key_of, marked

ISSUED = ("timetable-kaluga", "timetable-region")
GENERATED = 50  # of each course
SPEED = "timetable.single.with_pickups.sectional"
RULES = {"schedule.single.odd.rules", "schedule.double.odd.rules"}


def groups():
    yield "timetable-nn 1-10", {n: partial(key_of, "timetable-nn", str(n)) for n in range(1, 11)}
    for course in ISSUED:
        yield f"{course} example", {"example": partial(key_of, course, "example")}
        yield f"{course} generated", {seed: partial(random_key, course, seed) for seed in range(GENERATED)}


def measure(solve):
    """Seconds by the clock and of the processor for the whole key, and the single track's sectional speed."""
    wall, processor = perf_counter(), process_time()
    key = solve()
    wall, processor = perf_counter() - wall, process_time() - processor
    result = marked(key, key.values)
    passed = {item.id for item in result.items if item.verdict is Verdict.CORRECT}
    if result.errors or not passed >= RULES:
        raise AssertionError([error.title.en for error in result.errors] or "the timetables were not checked")
    return wall, processor, float(key.values[SPEED])


def main():
    failures = 0
    for title, variants in groups():
        measured = []
        for name, solve in variants.items():
            try:
                measured.append(measure(solve))
            except (UsageError, AssertionError) as error:
                failures += 1
                print(f"{title}, {name}: {error}")
        if measured:
            walls, processors, speeds = zip(*measured, strict=True)
            print(
                f"{title}: {len(measured)} of {len(variants)} pass; slowest key {max(walls):.2f} s "
                f"({max(processors):.2f} s of processor); "
                f"sectional speed on the single track {min(speeds):.1f}-{max(speeds):.1f} km/h",
                flush=True,
            )
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
