"""Columns whose hours may be decimal or hours.minutes: reads each the way that the student meant it."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from grader.marking.judge import Judge
from grader.marking.result import Verdict
from grader.reading.entry import Entry
from reference.model.exact import HOUR, Exact
from reference.model.paper import Paper
from rubrics.rubric import Rubric

Column = frozenset[str]


def judge_in_best_notation(paper: Paper, entries: Mapping[str, Entry], rubric: Rubric) -> Judge:
    """Decimal hours stand unless hours.minutes, kept down whole columns, leave fewer wrong values."""
    best, switched = Judge(paper, entries, rubric), Column()
    for columns in _open_columns(paper, entries).values():
        for change in (Column().union(*columns), *columns):
            if not any(best.judgements[name].verdict is Verdict.WRONG for each in columns for name in each):
                break
            trial = Judge(paper, _in_hours_minutes(entries, switched ^ change), rubric)
            if _wrong(trial) < _wrong(best):
                best, switched = trial, switched ^ change
    return best


def _open_columns(paper: Paper, entries: Mapping[str, Entry]) -> dict[str, list[Column]]:
    """By block. A ledger's totals are a column apart from its records, as in the manuals."""
    open_ids = [name for name in entries if paper.quantities[name].term.either_notation]
    records = {record.id for ledger in paper.ledgers() for record in ledger.records} if open_ids else set()
    columns: dict[tuple[str, str, bool], set[str]] = defaultdict(set)
    for quantity in map(paper.quantities.__getitem__, open_ids):
        columns[quantity.home.block, quantity.family or quantity.id, quantity.home.row in records].add(
            quantity.id
        )
    by_block = defaultdict(list)
    for (block, *_), names in columns.items():
        by_block[block].append(Column(names))
    return by_block


def _in_hours_minutes(entries: Mapping[str, Entry], names: Column) -> dict[str, Entry]:
    return {
        name: replace(entry, value=entry.as_hours_minutes, displayed=None, step=Exact(1, HOUR))
        if name in names and entry.as_hours_minutes is not None
        else entry
        for name, entry in entries.items()
    }


def _wrong(judge: Judge) -> int:
    return sum(judgement.verdict is Verdict.WRONG for judgement in judge.judgements.values())
