"""Dashes and zeros that only fill the cells of work that was not done."""

from collections import defaultdict
from dataclasses import replace

from grader.reading.answers import Answers
from grader.reading.entry import Entry
from reference.model.paper import Paper
from reference.model.quantities import Quantity
from reference.model.solving import work_through
from rubrics.rubric import Rubric, any_names


def without_fillers(answers: Answers, paper: Paper, rubric: Rubric) -> Answers:
    """They are blanks throughout a section or a table, and so is a dash for a key result."""
    parts: dict[tuple[str, ...], list[Quantity]] = defaultdict(list)
    for quantity in paper.quantities.values():
        if quantity.is_asked:
            parts[(quantity.home.section,)].append(quantity)
            parts[quantity.home.section, quantity.home.block].append(quantity)
    suspects = [cells for cells in parts.values() if _holds_only_fillers(cells, answers)]
    suspects += [
        [paper.quantities[name]]
        for name, entry in answers.entries.items()
        if _is_dash(entry) and any_names(rubric.key_results, name)
    ]
    if not suspects:
        return answers
    key = work_through(paper, {})
    blank = {each.id for cells in suspects if any(key.get(one.id) != 0 for one in cells) for each in cells}
    entries = {name: entry for name, entry in answers.entries.items() if name not in blank}
    begun = {paper.quantities[name].home.block for name in entries}
    counts = {ledger: count for ledger, count in answers.record_counts.items() if ledger in begun}
    return replace(answers, entries=entries, record_counts=counts)


def _holds_only_fillers(cells: list[Quantity], answers: Answers) -> bool:
    """An entry that nobody wrote is one that a ledger's shorthand implies."""
    written = [entry for each in cells if (entry := answers.entries.get(each.id)) and entry.written]
    return len(written) > 1 and all(each.value == 0 or each.written.strip() == "0" for each in written)


def _is_dash(entry: Entry) -> bool:
    return entry.value == 0 and not any(map(str.isdigit, entry.written))
