"""Reads the own-layout workbooks: python -m tests.benchmarks.own_layouts [PART_OF_NAME ...]

Naming workbooks also lists what went amiss in each.
"""

import sys

from tests.own_layouts.scoring import HELD_OUT, STUDENTS, score

HEADER = (
    "| workbook | single values | ledger cells | all | misread | doubted | marked wrong | grade | status |"
)


def main(wanted):
    print(HEADER, "|---" * 9 + "|", sep="\n")
    for name, student in (STUDENTS | HELD_OUT).items():
        if not wanted or any(each in name for each in wanted):
            work = student()
            found = score(work)
            print(_row(name, found))
            if wanted:
                _explain(work, found)


def _row(name, found):
    singles, cells = ("{}/{}".format(*found.counts(in_ledgers)) for in_ledgers in (False, True))
    grade = found.result.grade
    bounds = f" ({grade.lowest}-{grade.highest})" if grade.lowest != grade.highest else ""
    counts = map(len, (found.misread, found.doubted, found.ids_marked("wrong")))
    share = f"{100 * len(found.right) / len(found.shown):.1f} %"
    parts = (name, singles, cells, share, *counts, f"{grade.value}{bounds}", found.result.status)
    return f"| {' | '.join(map(str, parts))} |"


def _explain(work, found):
    lists = {
        "not read": [name for name in found.shown if name not in found.right],
        "misread": found.misread,
        "doubted": found.doubted,
        **{verdict: found.ids_marked(verdict) for verdict in ("wrong", "unclear", "missing")},
        "matched to nothing": found.answers.unread,
    }
    for title, names in lists.items():
        if names:
            print(f"  {title} ({len(names)}):", *names)


if __name__ == "__main__":
    main(sys.argv[1:])
