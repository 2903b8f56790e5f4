"""The numbers and legends of formulas."""

import re
from collections.abc import Iterator

from grader.review.write_up import phrases
from grader.review.write_up.manuscript import Block, Kind, Manuscript
from grader.review.write_up.rules.faults import STRAY_SHARE, Fault
from grader.review.write_up.rules.numbering import numbering_faults
from reference.model.text import Text
from rubrics.write_up import WriteUpRules

_SYMBOL = re.compile(r"[^\W\d_]")
_OPERATION = re.compile(r"[+−–·×*/∙-]")
_RESULT = re.compile(
    r"[\d\s.,()+−–·×*/∙:xх-]*\d[\s)]*[(а-яё/.\s)%‰-]*[.,;]?"
)  # figures, and then perhaps a unit

UNNUMBERED = Text(
    "У формулы нет номера: поставьте его справа, в круглых скобках. Подстановку чисел не нумеруют.",
    "A formula has no number: put one on its right, in round brackets. A substitution takes none.",
)
COLON = Text("После слова «где» двоеточие не ставят.", "No colon follows the word «где».")


def formula_numbers(manuscript: Manuscript, rules: WriteUpRules) -> Iterator[Fault]:
    """A formula that is explained must have a number; so must the other general ones, but for strays."""
    numbered, bare, explained = [], [], []
    for block, _, after in manuscript.with_neighbours(Kind.FORMULA, 1):
        if found := phrases.FORMULA_NUMBER.search(block.text):
            numbered.append((block, found["number"]))
        elif _is_general(block) and not any(phrases.FORMULA_NUMBER.match(each.text) for each in after):
            bare.append(block)
            explained += [block for each in after if phrases.LEGEND.match(each.text)]
    are_strays = len(bare) <= (len(bare) + len(numbered)) * STRAY_SHARE
    yield from (Fault(UNNUMBERED, block.where) for block in (explained if are_strays else bare))
    yield from numbering_faults(numbered, rules.formula_numbers, Text("Формулы", "Formulas"))


def formula_legend(manuscript: Manuscript, _: WriteUpRules) -> Iterator[Fault]:
    for block in manuscript.of_kind(Kind.TEXT, Kind.LAYOUT):
        if re.match(r"где\s*:", block.text, re.I):
            yield Fault(COLON, block.where)


def _is_general(formula: Block) -> bool:
    """Written in symbols to its end, unlike a substitution or a result."""
    *left, right = re.split("[=≈]", phrases.without_indices(formula.text))
    return bool(left and _SYMBOL.search(right) and _OPERATION.search(right) and not _RESULT.fullmatch(right))
