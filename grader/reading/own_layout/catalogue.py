"""Describes every quantity of a paper as a target to look for."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import product

from grader.reading.own_layout import symbols
from grader.reading.own_layout.phrases import Lexicon
from grader.reading.own_layout.targets import NOTHING, Spelling, Target, Tokens
from grader.reading.own_layout.words import TOTAL, is_tag, split_words
from reference.model.blocks import Block, Ledger, Row, Steps, Table
from reference.model.formulas import Formula, Pick, Whole
from reference.model.paper import Paper, Sheet
from reference.model.quantities import Quantity, Term

_ASIDE = re.compile(r" ?\([^)]*\)")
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
    texts = [text for term in terms for text in _labels(term)]
    texts += [text for sheet in paper.sheets for block in sheet.blocks for text in _titles(sheet, block)]
    texts += [row.label.ru for block in paper.blocks() if isinstance(block, Table) for row in block.rows]
    texts += [term.group.ru for term in terms if term.group] + [term.unit.name.ru for term in terms]
    catalogue = Catalogue(paper, Lexicon(texts, (each for term in terms for each in _symbols(term))))
    for sheet in paper.sheets:
        for block in sheet.blocks:
            _Describer(catalogue, sheet, block).add()
    contrasts = _contrasts(paper, catalogue.lexicon)
    catalogue.singles = [
        replace(each, foreign=_foreign(each, contrasts, catalogue.lexicon)) if each.row else each
        for each in catalogue.singles
    ]
    for quantity in paper.singles():
        if isinstance(unrounded := rounded_part(quantity.formula), Quantity) and unrounded.is_asked:
            catalogue.whole_of[unrounded], catalogue.unrounded_of[quantity] = quantity, unrounded
    return catalogue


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


class _Describer:
    def __init__(self, catalogue: Catalogue, sheet: Sheet, block: Block) -> None:
        self.catalogue, self.lexicon, self.block = catalogue, catalogue.lexicon, block
        self.titles = _titles(sheet, block)

    def add(self) -> None:
        block = self.block
        if isinstance(block, Steps):
            targets = (replace(self._target(each.term), quantities=(each,)) for each in block.quantities)
            self.catalogue.singles += targets
        elif isinstance(block, Table):
            columns = {
                name: replace(self._target(term), columns=(name,)) for name, term in block.columns.items()
            }
            self.catalogue.columns[block] = list(self._with_pairs(columns))
            self.catalogue.singles += (target for row in block.rows for target in self._cells(block, row))

    def _target(self, term: Term) -> Target:
        group = term.group.ru if term.group else ""
        spellings = [self._spelling(text, text == term.label.ru) for text in _labels(term)]
        if (short := _ASIDE.sub("", term.label.ru)) != term.label.ru:
            spellings.append(self._spelling(short, is_label=True))
        if group and not all(map(is_tag, self._tokens(term.label.ru))):
            spellings.append(self._spelling(f"{group} {term.label.ru}", not isinstance(self.block, Ledger)))
        is_own = not isinstance(self.block, Table) or term in self.block.columns.values()
        if term.symbol.startswith(symbols.SUM) and is_own:
            spellings.append(Spelling(frozenset({TOTAL}), ""))
        marks = self._tokens(*self.titles, group)
        corner = self.block.corner.ru if isinstance(self.block, Table) else ""
        return Target(
            self.block,
            term,
            tuple(each for each in spellings if each.tokens),
            tuple(map(symbols.strict, _symbols(term))),
            self._needed_group(term),
            marks,
            marks.union(self._tokens(corner, term.unit.name.ru), *(each.tokens for each in spellings)),
            self._lines(*self.titles, group, term.label.ru),
        )

    def _needed_group(self, term: Term) -> Tokens:
        """The words of its group that tell it from another column with the same label."""
        if term.group is None or not isinstance(self.block, Table):
            return NOTHING
        tokens = self._tokens(term.group.ru)
        if isinstance(self.block, Ledger):
            return tokens
        columns = self.block.columns.values()
        twins = [
            each.group.ru
            for each in columns
            if each.label == term.label and each.group and each.group != term.group
        ]
        return (tokens - tokens.intersection(*map(self._tokens, twins)) or tokens) if twins else NOTHING

    def _with_pairs(self, columns: dict[str, Target]) -> Iterator[Target]:
        """Columns whose ids differ only in `loaded` and `empty` may be written as one."""
        twins = {name: name.replace("loaded", "empty") for name in columns if "loaded" in name}
        for name, twin in ((name, twin) for name, twin in twins.items() if twin in columns):
            loaded, empty = columns[name], columns[twin]
            first, second = (self._tokens(half.term.label.ru) for half in (loaded, empty))
            halves = (first - second, second - first)
            columns[name], columns[twin] = (replace(half, halves=halves) for half in (loaded, empty))
            unit = self._tokens(loaded.term.unit.name.ru)
            group = self._tokens(loaded.term.group.ru) if loaded.term.group else NOTHING
            names = (first | second, group, group | unit, self._tokens(self.block.title.ru))
            yield replace(
                loaded,
                spellings=tuple(Spelling(tokens, "", is_label=True) for tokens in names if tokens),
                symbols=(),
                known=loaded.known | empty.known,
                columns=(name, twin),
                halves=halves,
            )
        for name in (name for name, twin in twins.items() if twin not in columns):  # no empties run this way
            title = Spelling(self._tokens(self.block.title.ru), "", is_label=True)
            columns[name] = replace(columns[name], spellings=(*columns[name].spellings, title))
        yield from columns.values()

    def _cells(self, table: Table, row: Row) -> Iterator[Target]:
        for column in self.catalogue.columns[table]:
            if not all(name in row.cells for name in column.columns):
                continue
            quantities = tuple(row[name] for name in column.columns)
            term = quantities[0].term
            if row.term:
                aliases = (*term.aliases, *_symbols(row.term))  # the cell may have a symbol of its own
                named = self._target(replace(term, label=row.term.label, aliases=aliases))
                column = replace(named, columns=column.columns, is_turned=True)
                label, others = term.label.ru, [each.label.ru for each in table.columns.values()]
            else:
                if term != column.term and quantities[0].is_asked and not column.is_pair:
                    column = self._with_own_term(column, term)
                label, others = row.label.ru, [each.label.ru for each in table.rows]
            tokens = self._tokens(label)
            shared = tokens.intersection(*map(self._tokens, others)) if len(others) > 1 else NOTHING
            yield replace(
                column,
                quantities=quantities,
                row=tokens,
                own_row=tokens - shared or tokens,
                marks=column.marks | tokens,
                known=column.known | tokens,
                lines=self._lines(label) or column.lines,
            )

    def _with_own_term(self, column: Target, term: Term) -> Target:
        own = self._target(term)
        return replace(
            column,
            term=term,
            spellings=(*own.spellings, *column.spellings),
            symbols=(*own.symbols, *column.symbols),
            known=own.known | column.known,
        )

    def _spelling(self, text: str, is_label: bool = False) -> Spelling:
        nouns = (word.root for word in split_words(text) if not (word.is_adjective or is_tag(word.root)))
        return Spelling(self._tokens(text), next(nouns, ""), is_label)

    def _tokens(self, *texts: str) -> Tokens:
        return frozenset(token for text in texts for token in self.lexicon.declared(text))

    def _lines(self, *texts: str) -> Tokens:
        return frozenset(line for text in texts for line in self.lexicon.phrase(text).lines)


def _terms(block: Block) -> Iterable[Term]:
    if isinstance(block, Table):
        cells = (cell.term for row in block.rows for cell in row.cells.values())
        return dict.fromkeys((*block.columns.values(), *(row.term for row in block.rows if row.term), *cells))
    return [quantity.term for quantity in block.quantities] if isinstance(block, Steps) else []


def _titles(sheet: Sheet, block: Block) -> tuple[str, ...]:
    return (block.title.ru, sheet.title.ru, *block.aliases)


def _labels(term: Term) -> list[str]:
    return [term.label.ru, *(alias for alias in term.aliases if not _is_symbol(alias))]


def _symbols(term: Term) -> list[str]:
    return [each for each in (term.symbol, *filter(_is_symbol, term.aliases)) if any(map(str.isalpha, each))]


def _is_symbol(alias: str) -> bool:
    return " " not in alias and (symbols.looks_like_symbol(alias) or len(alias) == 1)
