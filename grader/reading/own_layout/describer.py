"""Describes the quantities and columns of one block as targets to look for."""

import re
from collections.abc import Iterator
from dataclasses import replace

from grader.reading.own_layout import symbols
from grader.reading.own_layout.phrases import Lexicon
from grader.reading.own_layout.targets import NOTHING, Spelling, Target, Tokens
from grader.reading.own_layout.words import TOTAL, is_tag, split_words
from reference.model.blocks import Block, Ledger, Row, Steps, Table
from reference.model.paper import Sheet
from reference.model.quantities import Term

_ASIDE = re.compile(r" ?\([^)]*\)")


class Describer:
    def __init__(self, lexicon: Lexicon, sheet: Sheet, block: Block) -> None:
        self.lexicon, self.block, self.titles = lexicon, block, titles_of(sheet, block)
        self.columns = list(self._columns(block)) if isinstance(block, Table) else []

    def singles(self) -> list[Target]:
        block = self.block
        if isinstance(block, Steps):
            return [replace(self._target(each.term), quantities=(each,)) for each in block.quantities]
        if isinstance(block, Table):
            return [target for row in block.rows for target in self._cells(block, row)]
        return []

    def _columns(self, table: Table) -> Iterator[Target]:
        columns = {
            name: replace(self._target(term), columns=(name,), foreign=self._other_groups(table, term))
            for name, term in table.columns.items()
        }
        return self._with_pairs(columns)

    def _target(self, term: Term) -> Target:
        group = term.group.ru if term.group else ""
        spellings = [self._spelling(text, text == term.label.ru) for text in labels_of(term)]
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
            tuple(map(symbols.strict, symbols_of(term))),
            self._needed_group(term),
            marks,
            marks.union(self._tokens(corner, term.unit.name.ru), *(each.tokens for each in spellings)),
            self._lines(*self.titles, group, term.label.ru),
            self._tokens(*self.block.aliases) - self._tokens(self.block.title.ru),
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

    def _other_groups(self, table: Table, term: Term) -> Tokens:
        """«Время отправления» is not the «Время» under «Прибытие»."""
        if term.group is None or not isinstance(table, Ledger):
            return NOTHING
        groups = (each.group.ru for each in table.columns.values() if each.group)
        return self._tokens(*groups) - self._tokens(term.group.ru, *labels_of(term))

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
        for column in self.columns:
            if not all(name in row.cells for name in column.columns):
                continue
            quantities = tuple(row[name] for name in column.columns)
            term = quantities[0].term
            if row.term:
                aliases = (*term.aliases, *symbols_of(row.term))  # the cell may have a symbol of its own
                named = self._target(replace(term, label=row.term.label, aliases=aliases))
                column = replace(named, columns=column.columns, is_turned=True)
                label, others = term.label.ru, [each.label.ru for each in table.columns.values()]
                row_aliases = table.columns[column.columns[0]].aliases
            else:
                if term != column.term and quantities[0].is_asked and not column.is_pair:
                    column = self._with_own_term(column, term)
                label, others = row.label.ru, [each.label.ru for each in table.rows]
                row_aliases = row.aliases
            tokens = self._tokens(label)
            shared = tokens.intersection(*map(self._tokens, others)) if len(others) > 1 else NOTHING
            cell = replace(column, quantities=quantities, wording=(row.label.ru, term.label.ru))
            yield replace(self._in_row(cell, label), own_row=tokens - shared or tokens)
            for alias in row_aliases:
                needed = self._tokens(alias) - {TOTAL}
                unless = NOTHING if needed else self._tokens(*others) - tokens
                yield replace(
                    self._in_row(cell, alias),
                    needed=needed,
                    unless=unless,
                    known=cell.known | tokens | self._tokens(alias),
                )

    def _in_row(self, cell: Target, label: str) -> Target:
        tokens = self._tokens(label)
        return replace(
            cell,
            row=tokens,
            own_row=tokens,
            marks=cell.marks | tokens,
            known=cell.known | tokens,
            lines=self._lines(label) or cell.lines,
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


def titles_of(sheet: Sheet, block: Block) -> tuple[str, ...]:
    return (block.title.ru, sheet.title.ru, *block.aliases)


def labels_of(term: Term) -> list[str]:
    return [term.label.ru, *(alias for alias in term.aliases if not _is_symbol(alias))]


def symbols_of(term: Term) -> list[str]:
    """With t_ст(А) goes t_ст, since the heading may name the station."""
    declared = (
        term.symbol,
        _ASIDE.sub("", term.symbol) if term.symbol.count("_") else "",
        *filter(_is_symbol, term.aliases),
    )
    return [each for each in dict.fromkeys(declared) if any(map(str.isalpha, each))]


def _is_symbol(alias: str) -> bool:
    return " " not in alias and (symbols.looks_like_symbol(alias) or (len(alias) == 1 and alias.isalpha()))
