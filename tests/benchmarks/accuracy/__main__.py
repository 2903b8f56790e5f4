"""Measures how right the marks are, on simulated students with planted mistakes.

Run from the repository's root: python -m tests.benchmarks.accuracy
"""

import gc
import os
import sys
from argparse import ArgumentParser
from collections import defaultdict
from concurrent.futures import ProcessPoolExecutor
from time import perf_counter

from reference.courses import course_ids
from tests.benchmarks.accuracy.report import MOST_LISTED, print_figures, print_misses, print_replay
from tests.benchmarks.accuracy.sensitivity import print_loosest, smallest_caught
from tests.benchmarks.accuracy.submissions import run, run_all, setting


def arguments():
    parser = ArgumentParser("python -m tests.benchmarks.accuracy", description=__doc__.splitlines()[0])
    parser.add_argument("--count", type=int, default=10_000, help="how many submissions")
    parser.add_argument("--seed", type=int, default=0, help="the first one's seed; the others follow it")
    parser.add_argument("--course", choices=course_ids(), help="only this course")
    parser.add_argument("--workers", type=int, default=os.cpu_count(), help="how many processes")
    parser.add_argument("--listed", type=int, default=MOST_LISTED, help="how many lines each list has")
    parser.add_argument("--replay", type=int, metavar="SEED", help="tell all about one submission")
    parser.add_argument("--slips", action="store_true", help="the smallest slip caught in each quantity")
    return parser.parse_args()


def measure(options, spread):
    started, by_variant = perf_counter(), defaultdict(list)
    for seed in range(options.seed, options.seed + options.count):
        by_variant[setting(seed, options.course)].append(seed)
    batches = spread(run_all, sorted(by_variant.items(), key=lambda batch: -len(batch[1])))
    scores = sorted((score for batch in batches for score in batch), key=lambda score: score.seed)
    print_misses(scores, options.listed)
    for course in sorted({score.course for score in scores}):
        print_figures(course, [score for score in scores if score.course == course])
    print_figures("All courses", scores)
    print(f"\n{perf_counter() - started:.0f} s with {options.workers} workers")


def main():
    sys.stdout.reconfigure(errors="replace")
    options = arguments()
    if options.replay is not None:
        print_misses([run(*setting(options.replay, options.course), options.replay, print_replay)])
        return
    # Cached papers are large, and the collector would walk them all again and again.
    with ProcessPoolExecutor(options.workers, initializer=gc.set_threshold, initargs=(200_000,)) as pool:
        if options.slips:
            courses = [options.course] if options.course else sorted(course_ids())
            for course, slips in zip(courses, pool.map(smallest_caught, courses), strict=True):
                print_loosest(course, slips, options.listed)
        else:
            measure(options, pool.map)


if __name__ == "__main__":
    main()
