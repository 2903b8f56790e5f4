"""Students of road-norms, whose ledgers follow from their own earlier values."""

from dataclasses import replace
from functools import cache

from grader.assignment import set_up
from reference.courses.road_norms.journeys import WINDOWS
from reference.model.exact import Exact
from reference.model.solving import entries_by_id, work_through
from tests.support import exact, key_of, marked

COURSE = "road-norms"


def key(cipher="469"):
    return key_of(COURSE, cipher)


@cache
def key_with_noon_windows(cipher="469"):
    """As a student has it who starts the windows at Е, Б and Г at 12:00, like those at the ends."""
    base = key(cipher)
    ledgers = {ledger.id: ledger for ledger in base.paper.ledgers()}
    rows = {WINDOWS: [dict.fromkeys(ledgers.pop(WINDOWS).columns, Exact(720))]}
    values = work_through(base.paper, entries_by_id(rows))
    rows |= {name: ledger.sample(values) for name, ledger in ledgers.items()}
    return replace(base, values=work_through(base.paper, entries_by_id(rows)))


def worked(base, slips=None, edit=None):
    """The paper and the values. `edit` may change the ledgers' rows, which it gets by ledger."""
    fixed = {name: exact(value) for name, value in (slips or {}).items()}
    values = work_through(base.paper, fixed)
    rows = {ledger.id: [dict(row) for row in ledger.sample(values)] for ledger in base.paper.ledgers()}
    if edit:
        edit(rows)
    counts = {name: len(records) for name, records in rows.items()}
    paper = base.course.paper(base.paper.variant, set_up(COURSE).rubric.rules, counts)
    entries = {name: exact(value) for name, value in entries_by_id(rows).items()}
    return paper, work_through(paper, entries | fixed)


def handed_in(base, slips=None, edit=None, **options):
    paper, values = worked(base, slips, edit)
    return marked(base, values, paper=paper, **options)


def diagnoses(result):
    """Those of each root error."""
    return [{str(item.diagnosis) for item in error.items} for error in result.errors]
