"""Points out students who share unusual wrong values. It is a hint, and never changes a grade."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from itertools import combinations

from grader.batch.cases import Case
from grader.batch.outcome import Oddity
from reference.model.exact import decimal_places

MOST_SHARERS = 5  # a value that more students have is a common mistake; this also keeps the work linear
LEAST_SHARED = 2
TELLING_DIGITS = 4  # one value with this many significant digits is evidence by itself


@dataclass(frozen=True)
class Alike:
    cases: tuple[Case, ...]
    evidence: tuple[Oddity, ...]  # none where the files are the same byte for byte


def find_alike(cases: Sequence[Case]) -> list[Alike]:
    """The strongest evidence first."""
    by_file: dict[str, dict[str, Case]] = defaultdict(dict)
    for case in (each for each in cases if each.counted.grade):
        by_file[case.counted.digest].setdefault(_team(case), case)
    copies = [Alike(tuple(same.values()), ()) for same in by_file.values() if len(same) > 1]

    sharers: dict[Hashable, list[tuple[Case, Oddity]]] = defaultdict(list)
    for case in (next(iter(same.values())) for same in by_file.values()):
        for oddity in case.counted.oddities:
            sharers[case.counted.course, oddity.id, oddity.value].append((case, oddity))
    shared: dict[tuple[Case, Case], list[Oddity]] = defaultdict(list)
    for few in (each for each in sharers.values() if len(each) <= MOST_SHARERS):
        for (first, oddity), (second, _) in combinations(few, 2):
            shared[first, second].append(oddity)
    pairs = [
        Alike(pair, tuple(evidence))
        for pair, evidence in shared.items()
        if len(evidence) >= LEAST_SHARED or _digits(evidence[0]) >= TELLING_DIGITS
    ]
    return copies + sorted(pairs, key=lambda alike: -len(alike.evidence))


def _team(case: Case) -> str:
    """An LMS may give each member of a group a copy of its file."""
    return (case.owner.sender and case.owner.sender.team) or case.key


def _digits(oddity: Oddity) -> int:
    return len(str(int(abs(oddity.value) * 10 ** decimal_places(oddity.value))).strip("0"))
