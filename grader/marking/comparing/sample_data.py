"""Where a manual prints no data, a variant may hold our samples. A student's own data then stand."""

from collections.abc import Collection, Mapping

from grader.marking.comparing.judgement import Judgement
from grader.marking.precision import belies_its_rounding, is_telling, is_whole_norm
from grader.marking.result import Verdict
from grader.reading.entry import Entry
from reference.model.exact import Exact, Value
from reference.model.paper import Paper
from reference.model.quantities import Quantity

MOST_TIMES = 3  # other data of the same kind move a result by less than this factor


def answers_on_trust(
    paper: Paper, entries: Mapping[str, Entry], judgements: Mapping[str, Judgement]
) -> Collection[str]:
    """Those that rest on samples with no step shown between, unless the work evidently uses the samples."""
    unseen, resting = set(paper.samples), []
    for name, quantity in paper.quantities.items() if unseen else ():
        if any(each.id in unseen for each in quantity.inputs):
            if name in entries:
                resting.append(name)
            elif not is_whole_norm(quantity.formula):  # samples are chosen to give the manual's own norms
                unseen.add(name)
    verdicts = {name: judgements[name].verdict for name in resting}
    if any(verdicts[name] is Verdict.CORRECT and is_telling(entries[name].value) for name in resting):
        return ()
    return () if all(verdict.is_right for verdict in verdicts.values()) else resting


def is_plausible(quantity: Quantity, entry: Entry, expected: Value | None) -> bool:
    written = entry.value
    if not isinstance(written, Exact) or not isinstance(expected, Exact):
        return False
    if quantity.formula and belies_its_rounding(entry, quantity.formula):
        return False
    is_countable = written.denominator == 1 or not is_whole_norm(quantity.formula)
    return is_countable and expected / MOST_TIMES <= written <= expected * MOST_TIMES
