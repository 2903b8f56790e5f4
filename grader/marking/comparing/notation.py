"""Columns whose hours may be decimal or hours.minutes: reads each the way that the student meant it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import NamedTuple

from grader.marking.comparing.judge import Judge
from grader.marking.errors.findings import apply_checks
from grader.marking.result import Verdict
from grader.reading.answers import Answers
from grader.reading.entry import Entry
from reference.model.exact import HOUR, Exact
from reference.model.paper import Paper
from reference.model.quantities import Quantity
from rubrics.rubric import Rubric

Names = frozenset[str]
MOST_SLIPS = 2
BY_CHANCE = Exact(1, 4)  # of the rows that are read otherwise, so many may come right for no reason
ROUGHLY = Exact(1, 10)  # hours: the coarsest rounding. It only picks what is worth a second marking


class Column(NamedTuple):
    block: str
    family: str
    is_of_records: bool  # a ledger's totals are a column apart from its records, as in the manuals


def judge_in_best_notation(paper: Paper, answers: Answers, rubric: Rubric) -> Judge:
    """Decimal hours stand unless hours.minutes, kept down whole columns, leave fewer wrong values."""
    best, switched = Judge(paper, answers.entries, rubric, answers.own_layout), Names()
    columns = _open_columns(paper, answers.entries)
    plausible = {key: names for key, names in columns.items() if _reads_so(names, answers.entries)}
    for blocks, change in _changes(plausible) if plausible else ():
        touched = Names().union(*(names for column, names in columns.items() if column.block in blocks))
        if any(_may_be_misread(best, each) for each in _wrong(best) if _involves(each, touched)):
            entries = _in_hours_minutes(answers.entries, switched ^ change)
            trial = Judge(paper, entries, rubric, answers.own_layout)
            rows = {paper.quantities[name].home.row for name in change if entries[name] != best.entries[name]}
            mended = len(_wrong(best)) - len(_wrong(trial))
            if change <= switched:
                is_better = mended >= 0 and _blamed(trial) <= _blamed(best)
            else:
                is_better = mended > len(rows) * BY_CHANCE and _blamed(trial) < _blamed(best)
            if is_better:
                best, switched = trial, switched ^ change
    return best


def _open_columns(paper: Paper, entries: Mapping[str, Entry]) -> dict[Column, Names]:
    open_ids = [name for name in entries if paper.quantities[name].term.either_notation]
    records = paper.record_ids()
    columns = defaultdict(list)
    for each in map(paper.quantities.__getitem__, open_ids):
        columns[Column(each.home.block, each.family or each.id, each.home.row in records)].append(each.id)
    return {column: Names(names) for column, names in columns.items()}


def _reads_so(names: Names, entries: Mapping[str, Entry]) -> bool:
    """Whether a column's fractions could be minutes, but for a slip: 2.07 among 2.117s is a decimal."""
    cells = [entries[name] for name in names]
    fractions = [each for each in cells if isinstance(each.value, Exact) and each.value.denominator > 1]
    decimals = sum(each.as_hours_minutes is None for each in fractions)
    return 2 * decimals <= len(fractions) and decimals <= MOST_SLIPS


def _changes(columns: Mapping[Column, Names]) -> Iterator[tuple[Names, Names]]:
    """Each change, after the blocks that it touches. The manual's own way comes first."""
    blocks = dict.fromkeys(column.block for column in columns)
    yield Names(blocks), Names().union(*(names for column, names in columns.items() if column.is_of_records))
    for block in blocks:
        own = [names for column, names in columns.items() if column.block == block]
        yield from ((Names({block}), change) for change in (Names().union(*own), *own))


def _involves(quantity: Quantity, names: Names) -> bool:
    return any(each.id in names for each in (quantity, *quantity.inputs))


def _may_be_misread(judge: Judge, quantity: Quantity) -> bool:
    """A wrong value that another notation explains: its own, an input column's, or that of all of them."""
    entry = judge.entries[quantity.id]
    if not quantity.formula:
        return False
    cells = (entry, *(judge.entries.get(each.id) for each in quantity.inputs))
    if any(each and each.step for each in cells):  # perhaps read as hours.minutes along with other columns
        return True
    columns: dict[str | None, dict[str, Exact]] = defaultdict(dict)
    for each in quantity.inputs:
        if (written := judge.entries.get(each.id)) and written.as_hours_minutes:
            columns[each.family][each.id] = columns[None][each.id] = written.as_hours_minutes
    results = [quantity.formula.known(judge.own | reread) for reread in ({}, *columns.values())]
    return any(
        abs(result - value) <= ROUGHLY
        for result in results
        for value in (entry.value, entry.as_hours_minutes)
        if isinstance(result, Exact) and isinstance(value, Exact)
    )


def _in_hours_minutes(entries: Mapping[str, Entry], names: Names) -> dict[str, Entry]:
    return {
        name: replace(entry, value=entry.as_hours_minutes, displayed=None, step=Exact(1, HOUR))
        if name in names and entry.as_hours_minutes is not None
        else entry
        for name, entry in entries.items()
    }


def _blamed(judge: Judge) -> int:
    """A notation that mends the arithmetic but has trains outrun their running times is not the one meant."""
    return len(_wrong(judge)) + sum(each.verdict is Verdict.WRONG for each in apply_checks(judge))


def _wrong(judge: Judge) -> list[Quantity]:
    names = (name for name, judgement in judge.judgements.items() if judgement.verdict is Verdict.WRONG)
    return [judge.paper.quantities[name] for name in names]
