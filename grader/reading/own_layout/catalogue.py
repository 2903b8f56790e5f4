"""Everything that may be looked for in a student's own workbook for one paper."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import product

from grader.reading.own_layout.describer import Describer, labels_of, symbols_of, titles_of
from grader.reading.own_layout.phrases import Lexicon
from grader.reading.own_layout.targets import Target, Tokens
from grader.reading.own_layout.words import is_tag
from reference.model.blocks import Block, Steps, Table
from reference.model.formulas import Formula, Pick, Whole
from reference.model.paper import Paper
from reference.model.quantities import Quantity, Term

TWINS = (("odd", "even"), ("loaded", "empty"))  # in the ids of columns


@dataclass(eq=False)
class Catalogue:
    paper: Paper
    lexicon: Lexicon
    singles: list[Target] = field(default_factory=list)  # in the paper's order
    columns: dict[Table, list[Target]] = field(default_factory=dict)
    whole_of: dict[Quantity, Quantity] = field(default_factory=dict)  # by the answer that it rounds
    unrounded_of: dict[Quantity, Quantity] = field(default_factory=dict)


@lru_cache(maxsize=8)
def catalogue_of(paper: Paper) -> Catalogue:
    terms = [term for block in paper.blocks() for term in _terms(block)]
    texts = [text for term in terms for text in labels_of(term)]
    texts += [text for sheet in paper.sheets for block in sheet.blocks for text in titles_of(sheet, block)]
    rows = [row for block in paper.blocks() if isinstance(block, Table) for row in block.rows]
    texts += [text for row in rows for text in (row.label.ru, *row.aliases)]
    texts += [term.group.ru for term in terms if term.group] + [term.unit.name.ru for term in terms]
    catalogue = Catalogue(paper, Lexicon(texts, (each for term in terms for each in symbols_of(term))))
    for sheet in paper.sheets:
        for block in sheet.blocks:
            describer = Describer(catalogue.lexicon, sheet, block)
            catalogue.singles += describer.singles()
            if isinstance(block, Table):
                catalogue.columns[block] = describer.columns
    contrasts = _contrasts(paper, catalogue.lexicon)
    catalogue.singles = [
        _contrasted(each, contrasts, catalogue.lexicon)
        if each.row
        else replace(each, foreign=contrasts - each.known)
        for each in catalogue.singles
    ]
    for quantity in paper.singles():
        if isinstance(unrounded := rounded_part(quantity.formula), Quantity) and unrounded.is_asked:
            catalogue.whole_of[unrounded], catalogue.unrounded_of[quantity] = quantity, unrounded
    return catalogue


def _contrasted(cell: Target, contrasts: Tokens, lexicon: Lexicon) -> Target:
    return replace(
        cell,
        foreign=_foreign(cell, contrasts, lexicon),
        needed=cell.needed | cell.row & contrasts,
        marks=cell.marks | contrasts.intersection(lexicon.declared(cell.term.label.ru)),
    )


def _foreign(target: Target, contrasts: Tokens, lexicon: Lexicon) -> Tokens:
    """A title that names both halves («гружёные и порожние») allows neither."""
    titled = contrasts & lexicon.phrase(target.block.title.ru).tokens
    own = lexicon.phrase(f"{target.term.group.ru if target.term.group else ''} {target.term.label.ru}").tokens
    named = own.union(
        target.row, *(each.tokens for each in target.spellings), titled if len(titled) == 1 else ()
    )
    return contrasts - named


def _contrasts(paper: Paper, lexicon: Lexicon) -> Tokens:
    """The words by which twin columns differ. A value that has one is no total of the two."""
    found: set[str] = set()
    for table in (block for block in paper.blocks() if isinstance(block, Table)):
        words = {
            name: set(lexicon.declared(f"{term.group.ru if term.group else ''} {term.label.ru}"))
            for name, term in table.columns.items()
        }
        for name, (one, other) in product(words, TWINS):
            found |= words[name] ^ words.get(name.replace(one, other), words[name])
    return frozenset(token for token in found if not is_tag(token))


def rounded_part(formula: Formula | None) -> Formula | None:
    """What a whole-number norm is rounded from; None for any other formula."""
    if isinstance(formula, Pick):
        return rounded_part(formula.operands[1])
    return formula.operands[0] if isinstance(formula, Whole) else None


def _terms(block: Block) -> Iterable[Term]:
    if isinstance(block, Table):
        cells = (cell.term for row in block.rows for cell in row.cells.values())
        return dict.fromkeys((*block.columns.values(), *(row.term for row in block.rows if row.term), *cells))
    return [quantity.term for quantity in block.quantities] if isinstance(block, Steps) else []
