"""The benchmark's figures, and the account of one replayed submission."""

from collections import Counter, defaultdict

from tests.benchmarks.accuracy.truth import is_serious, root_errors

MOST_LISTED = 12

# The label, what is counted, out of what, and whether the figure is the rest.
FIGURES = (
    ("submissions with right work marked wrong", "right work marked wrong", "submissions", False),
    ("right answers marked wrong", "right answers marked wrong", "right answers", False),
    ("root errors found at the right step", "found", "planted", False),
    ("root errors left to the teacher", "left to the teacher", "planted", False),
    ("root errors passed as right", "not found", "planted", False),
    ("errors counted twice", "counted twice", "planted", False),
    ("errors merged with another", "merged with another", "planted", False),
    ("right seriousness", "other seriousness", "found", True),
    ("right diagnosis", "other diagnosis", "diagnosable", True),
    ("grades equal to the truth", "other grade", "submissions", True),
    ("true grade outside the range given", "sure of another grade", "submissions", False),
    ("templates sent to review", "templates to review", "templates", False),
    ("own layouts sent to review", "own layouts to review", "own layouts", False),
)


def totals(scores):
    counts = Counter()
    for score in scores:
        counts.update(score.counts)
    return counts


def print_figures(title, scores):
    counts = totals(scores)
    print(
        f"\n{title}: {counts['submissions']} submissions, {counts['workbooks']} of them real workbooks; "
        f"{counts['bare results']} gave results without working, and had to be held; "
        f"{counts['within tolerance']} slips were within tolerance and were not planted"
    )
    for label, counted, among, is_rest in FIGURES:
        part = counts[among] - counts[counted] if is_rest else counts[counted]
        share = f"{part / counts[among]:.2%}" if counts[among] else "-"
        print(f"  {label:<42}{share:>8}  {part} of {counts[among]}")


def print_misses(scores, most=MOST_LISTED):
    misses = defaultdict(list)
    for score in scores:
        for what, where in score.misses:
            misses[what].append(f"  {score.seed} {score.course}: {where}")
    for what, lines in sorted(misses.items()):
        print(f"\n{what} ({len(lines)}); replay with --replay SEED --course COURSE", *lines[:most], sep="\n")


def print_replay(work, result):
    print(f"variant {work.paper.variant.name}; {work.habits}\n{result.grade or result.problem}")
    for mistake in root_errors(work):
        serious = "serious" if is_serious(work, mistake) else "not serious"
        print(f"planted: {mistake.kind}, {serious}, carried: {mistake.is_carried}, at {list(mistake.cells)}")
    for error in result.errors:
        print(f"found: {[item.id for item in error.items]}, spoils {[link.id for link in error.chain]}")
    for item in result.items:
        if item.id in work.slips or not item.verdict.is_right:
            print(f"{item.id}: {item.verdict} {item.diagnosis or ''} {item.remark.en if item.remark else ''}")
            if quantity := work.paper.quantities.get(item.id):
                for each in (quantity, *quantity.inputs[:MOST_LISTED]):
                    print("   ", _state(work, each.id))


def _state(work, name):
    written = work.written[name].visible if name in work.written else None
    values = {"written": written, "used": work.used.get(name), "true": work.true.get(name)}
    shown = (
        f"{how} {each if isinstance(each, str) else float(each)}"
        for how, each in values.items()
        if each is not None
    )
    return f"{name}: {', '.join(shown)}"
