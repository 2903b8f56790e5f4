"""Checks a document against the rules of the write-up that its course's rubric declares."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

from grader.reading.documents import Document
from grader.review.records import Breach, WriteUp
from grader.review.write_up.formatting.docx import DocxFormatting
from grader.review.write_up.formatting.pdf import PdfFormatting
from grader.review.write_up.manuscript import Manuscript
from grader.review.write_up.rules import captions, formulas, headings, page, references, text
from grader.review.write_up.rules.faults import Fault
from grader.review.write_up.structure import read_manuscript
from reference.model.text import Text, joined
from rubrics.write_up import LABELS, WriteUpRules

MOST_MESSAGES = 3
MOST_PLACES = 2
MORE_PLACES = Text("всего мест: {count}", "{count} places in all")


class Check(NamedTuple):
    key: str  # in the rubric
    rule: str  # in reports; the checks of one rule make one finding, named after the first
    find: Callable[[Manuscript, WriteUpRules], Iterator[Fault]]
    needs_type: bool = True  # and so cannot be made on a pdf


CHECKS = (
    Check("page_size", "page_size", page.page_size, needs_type=False),
    Check("margins", "margins", page.margins),
    Check("font", "font", text.font),
    Check("font_size", "font_size", text.font_size),
    Check("black_text", "font_colour", text.black_text),
    Check("line_spacing", "line_spacing", text.line_spacing),
    Check("paragraph_spacing", "paragraph_spacing", text.paragraph_spacing),
    Check("alignment", "alignment", text.alignment),
    Check("indent", "indent", text.indent),
    Check("page_numbers", "page_numbers", page.page_numbers),
    Check("unnumbered_title_page", "page_numbers", page.unnumbered_title_page),
    Check("heading", "heading", headings.heading),
    Check("subheading", "heading", headings.subheading),
    Check("chapters", "chapter_missing", headings.chapters, needs_type=False),
    Check("table_caption", "table_caption", captions.table_caption),
    Check("table_numbers", "table_caption", captions.table_numbers),
    Check("table_cited", "table_not_cited", captions.table_cited),
    Check("figure_caption", "figure_caption", captions.figure_caption),
    Check("figure_numbers", "figure_caption", captions.figure_numbers),
    Check("formula_numbers", "formula_number", formulas.formula_numbers),
    Check("formula_legend", "formula_legend", formulas.formula_legend),
    Check("references", "references", references.references, needs_type=False),
    Check("references_sorted", "references", references.references_sorted),
    Check("references_cited", "references", references.references_cited, needs_type=False),
    Check("date", "date", references.date, needs_type=False),
)


def check_write_up(document: Document, rules: WriteUpRules, stage: Collection[str] | None = None) -> WriteUp:
    """`stage` names the sections that were set, unless the whole work was."""
    formatting = DocxFormatting(document, document.docx) if document.docx else PdfFormatting(document)
    manuscript = read_manuscript(document.pieces, formatting, rules.chapters)
    rules = rules if stage is None else _of_stage(rules, stage)
    declared = [check for check in CHECKS if rules.has(check.key)]
    unchecked = [check for check in declared if check.needs_type and not formatting.shows_type]
    faults: dict[str, list[tuple[Check, Fault]]] = {}
    for check in declared:
        for fault in () if check in unchecked else check.find(manuscript, rules):
            faults.setdefault(check.rule, []).append((check, fault))
    return WriteUp(tuple(map(_breach, faults.values())), tuple(LABELS[check.key] for check in unchecked))


def _of_stage(rules: WriteUpRules, stage: Collection[str]) -> WriteUpRules:
    """What closes a finished work is not asked of a part of it."""
    chapters = tuple(chapter for chapter in rules.chapters if chapter.section in stage)
    return replace(rules, chapters=chapters, references=False, references_cited=False, date=False)


def _breach(faults: list[tuple[Check, Fault]]) -> Breach:
    check = faults[0][0]
    messages = list(dict.fromkeys(fault.message for _, fault in faults))
    places = list(dict.fromkeys(fault.where for _, fault in faults))
    more = [MORE_PLACES.format(count=len(places))] if places[MOST_PLACES:] else []
    where = joined("; ", (*places[:MOST_PLACES], *more))
    return Breach(check.rule, LABELS[check.key], where, joined(" ", messages[:MOST_MESSAGES]))
