"""One seeded submission: simulated, marked, and held against its planted truth."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from random import Random

from grader.marking.result import Status, Verdict
from reference.courses import course_ids
from tests.benchmarks.accuracy.habits import Habits, Layout
from tests.benchmarks.accuracy.handing_in import marked_cells, marked_workbook
from tests.benchmarks.accuracy.ledgers import StuckError
from tests.benchmarks.accuracy.mistakes import ENTRY, UNDIAGNOSED, draw_mistakes
from tests.benchmarks.accuracy.spelling import Spelling
from tests.benchmarks.accuracy.truth import has_bare_results, is_serious, root_errors, true_grade
from tests.benchmarks.accuracy.variants import key_of, setup_of, variant_names
from tests.benchmarks.accuracy.work import Work

MOST_MISTAKES = 5
SHARE_OF_FAILURES = 0.01  # of each kind: another variant solved, and a section left out
FAILED = 2
MOST_ATTEMPTS = 50


@dataclass
class Score:
    course: str
    seed: int
    counts: Counter = field(default_factory=Counter)
    misses: list = field(default_factory=list)  # pairs of what was missed, and where

    def miss(self, what, where):
        self.counts[what] += 1
        self.misses.append((what, where))


def setting(seed, course=None):
    """The course and variant of a seed. Seeds take the courses in turn, unless one is named."""
    courses = sorted(course_ids())
    course = course or courses[seed % len(courses)]
    return course, Random(f"variant/{seed}").choice(variant_names(course))


def simulate(course, variant, seed):
    key, rubric = key_of(course, variant), setup_of(course).rubric
    planned = Random(f"mistakes/{seed}").randint(0, MOST_MISTAKES)
    for attempt in range(MOST_ATTEMPTS):
        random = Random(f"{seed}/{attempt}")
        try:
            return Work(key, rubric, Habits.draw(random), draw_mistakes(key, planned, random)), random
        except StuckError:
            continue
    raise StuckError(seed)


def run(course, variant, seed, tell=None):
    """`tell` gets the work and its result, for a replay."""
    setup, score = setup_of(course), Score(course, seed)
    work, random = simulate(course, variant, seed)
    cells, layout = Spelling.draw(random).cells(work), work.habits.layout
    assigned, fate = work.paper.variant, random.random()
    is_failure = fate < 2 * SHARE_OF_FAILURES and layout is Layout.TEMPLATE
    if is_failure and fate < SHARE_OF_FAILURES:
        assigned = _mistaken_for(setup, assigned, random)
        is_failure = assigned is not work.paper.variant
    elif is_failure:
        last = list(setup.course.sections)[-1]
        cells = {
            name: cell for name, cell in cells.items() if work.paper.quantities[name].home.section != last
        }
    if layout is Layout.WORKBOOK:
        result, ids = marked_workbook(setup, work.paper, cells)
    else:
        result, ids = marked_cells(setup, assigned, work.paper, cells, layout is Layout.OWN)
    if tell:
        tell(work, result)
    if has_bare_results(work) and not is_failure:
        _score_held(score, result, true_grade(work))
    else:
        _score_grade(score, result, FAILED if is_failure else true_grade(work), layout)
    if not is_failure:
        _score_answers(score, work, result, ids)
    return score


def run_all(batch):
    """The seeds of one variant, whose key and papers are then made once."""
    (course, variant), seeds = batch
    return [run(course, variant, seed) for seed in seeds]


def _mistaken_for(setup, solved, random):
    """A variant that the student was set, and solved this one instead; this one, if none is like it."""
    others = list(setup.rivals(solved, ""))
    random.shuffle(others)
    return next((each for each in others if solved.name in (r.name for r in setup.rivals(each, ""))), solved)


def _score_grade(score, result, truth, layout):
    kind = "own layouts" if layout is Layout.OWN else "templates"
    score.counts.update(["submissions", kind, *(["workbooks"] if layout is Layout.WORKBOOK else [])])
    grade = result.grade
    if result.status is not Status.GRADED:
        score.miss(f"{kind} to review", grade and f"{grade.lowest} to {grade.highest}")
    if grade is None or grade.value != truth:
        score.miss("other grade", f"{grade and grade.value} for {truth}, {layout}")
        score.counts["sure of another grade"] += bool(grade) and not grade.lowest <= truth <= grade.highest


def _score_held(score, result, truth):
    """Results without working are the teacher's to accept or refuse, so the range must reach both grades."""
    score.counts.update(["submissions", "bare results"])
    if not result.grade.lowest == FAILED <= truth <= result.grade.highest:
        score.miss("other grade", f"{result.grade.lowest} to {result.grade.highest} for bare results")


def _blame(work, result, ids):
    """The root errors that name each planted cell, and the items blamed for nothing.

    A broken rule names several cells; its root error is right if it reaches the row of a wrong entry,
    and then so is its blame of what disagrees with that entry.
    """
    errors_at, blamed = defaultdict(list), []
    for error in result.errors:
        findings = [item for item in error.items if item.term is None]
        cells = (ids.get(place, "") for item in findings for place in item.places)
        rows = {name.rpartition(".")[0] for name in cells}
        entries = [
            name
            for name, each in work.slips.items()
            if each.kind == ENTRY and name.rpartition(".")[0] in rows
        ]
        for name in (*entries, *(item.id for item in error.items)):
            errors_at[name].append(error)
        blamed += [item.id for item in error.items if item.id not in work.slips and not entries]
    return errors_at, blamed


def _score_answers(score, work, result, ids):
    errors_at, blamed = _blame(work, result, ids)
    items = {item.id: item for item in result.items}
    score.counts["right answers"] += len(items.keys() - work.slips.keys())
    score.counts["right answers marked wrong"] += len(blamed)
    score.counts["within tolerance"] += work.within_tolerance
    if blamed:
        score.miss("right work marked wrong", ", ".join(blamed[:3]))
    claimed = set()
    for mistake in root_errors(work):
        first = next(iter(mistake.cells))
        where = f"{mistake.kind} at {first}"
        found = {id(error): error for name in mistake.cells for error in errors_at[name]}
        score.counts["planted"] += 1
        if not found:
            is_unclear = first in items and items[first].verdict is Verdict.UNCLEAR
            score.miss("left to the teacher" if is_unclear else "not found", where)
            continue
        score.counts["found"] += 1
        if len(found) > 1 or any(mistake in work.spoiled_by.get(name, ()) for name in blamed):
            score.miss("counted twice", where)
        if not claimed.isdisjoint(found):
            score.miss("merged with another", where)
        claimed.update(found)
        if any(error.serious for error in found.values()) != is_serious(work, mistake):
            score.miss("other seriousness", where)
        if mistake.kind not in UNDIAGNOSED:
            score.counts["diagnosable"] += 1
            named = next(items[name].diagnosis for name in mistake.cells if errors_at[name])
            if named != mistake.kind:
                score.miss("other diagnosis", f"{named} for {where}")
