"""Finds the tasks and chapters that give their results without a single step."""

from collections import defaultdict
from collections.abc import Collection, Mapping

from grader.reading.entry import Entry
from reference.model.formulas import Constant
from reference.model.paper import Paper
from reference.model.quantities import Quantity, Role
from rubrics.rubric import Rubric, any_names


def working_id(section: str) -> str:
    """Of the item by which the teacher accepts or refuses a section's bare results."""
    return f"{section}.working"


def bare_results(paper: Paper, entries: Mapping[str, Entry], rubric: Rubric) -> dict[str, list[Quantity]]:
    """By section."""
    prefaces = {block.id for sheet in paper.sheets if sheet.is_preface for block in sheet.blocks}
    sections: dict[str, dict[str, Quantity]] = defaultdict(dict)
    for name, quantity in paper.quantities.items():
        if quantity.is_asked and not _is_datum(quantity) and quantity.home.block not in prefaces:
            sections[quantity.home.section][name] = quantity
    outcomes = (*rubric.key_results, *rubric.decisions)
    found = {section: _bare(asked, entries, outcomes) for section, asked in sections.items()}
    return {section: results for section, results in found.items() if results}


def _is_datum(quantity: Quantity) -> bool:
    """A number that the student picks or states. To write it down is not to work anything out."""
    return quantity.role is Role.CHOICE and isinstance(quantity.formula, Constant)


def _bare(
    asked: Mapping[str, Quantity], entries: Mapping[str, Entry], outcomes: Collection[str]
) -> list[Quantity]:
    """A step is an answer that leads to a later one on the page, and is not itself an outcome."""
    behind_written: set[str] = set()
    for name, quantity in reversed(list(asked.items())):
        entry = entries.get(name)
        if entry and (entry.has_working or (name in behind_written and not any_names(outcomes, name))):
            return []
        if entry or name in behind_written:
            behind_written.update(each.id for each in quantity.inputs)
    used = {each.id for quantity in asked.values() for each in quantity.inputs}
    return [
        quantity
        for name, quantity in asked.items()
        if name in entries
        and (name not in used or any_names(outcomes, name))
        and any(each.id in asked and each.id not in entries for each in quantity.inputs)
    ]
