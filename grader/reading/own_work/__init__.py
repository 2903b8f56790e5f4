"""Reads a work in the student's own words and layout, from a workbook or a document alike.

    passages and grids → tables → ledgers and mentions → evidence → one assignment → answers by id

docs/own-layouts.md describes each step.
"""

from collections.abc import Sequence

from grader.reading.answers import Answers, PaperWith
from grader.reading.own_work.assignment import Assigner
from grader.reading.own_work.conclusions import Conclusions
from grader.reading.own_work.evidence.names import Names
from grader.reading.own_work.layout.mentions import mentions_in
from grader.reading.own_work.layout.tables import Table
from grader.reading.own_work.ledgers import read_ledgers
from grader.reading.own_work.targets import targets_of
from reference.model.units import Kind


def read_own_work(tables: Sequence[Table], paper_with: PaperWith) -> Answers | None:
    """None if it is no coursework of this paper."""
    blank = paper_with(None)
    targets = targets_of(blank)
    names = Names(targets)
    ledgers = read_ledgers(tables, blank, targets, names)

    paper = paper_with(ledgers.found.record_counts)
    records = blank.record_ids()
    singles = [each for each in targets if each.quantity.home.row not in records]
    for each in singles:  # a total now has the student's own records to add up
        each.quantity = paper.quantities[each.quantity.id]
    numbers = [each for each in singles if each.quantity.term.unit.kind is not Kind.NAME]
    decisions = [each for each in singles if each.quantity.term.options and each.quantity.is_asked]
    mentions = mentions_in(tables, ledgers.taken)
    assignment = Assigner(paper, numbers, mentions, names, ledgers.values_on(paper)).assign(ledgers.columns)

    conclusions = Conclusions(ledgers, assignment, mentions)
    conclusions.add_numbers()
    conclusions.add_decisions(tables, decisions, names)
    conclusions.add_unfound(numbers, names)
    return conclusions.answers()
