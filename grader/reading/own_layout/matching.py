"""How well the words around a value describe one quantity. The value itself plays no part."""

from typing import NamedTuple

from grader.reading.own_layout import symbols
from grader.reading.own_layout.naming import MOST_OF_NAME, PART_OF_NAME, Name, explained
from grader.reading.own_layout.phrases import Lexicon, Phrase
from grader.reading.own_layout.spots import Phrases, Setting, tokens_of
from grader.reading.own_layout.targets import Target, Tokens
from grader.reading.own_layout.words import TOTAL, VAGUE, WITHOUT, is_station, is_tag
from grader.reading.values.measures import measure
from reference.model.blocks import Ledger
from reference.model.units import Kind

_KINDS = VAGUE - {TOTAL}
USUAL_WAY_UP = 20  # added where the table is as the paper has it, which tells п-р from р-п


class Fit(NamedTuple):
    target: Target
    score: int


def is_default(token: str) -> bool:
    """«Итого», «оба» and «без сборных» are what is meant when nothing else is said."""
    return token == TOTAL or token.startswith(WITHOUT)


def fit(target: Target, setting: Setting, lexicon: Lexicon) -> Fit | None:
    if target.row and not _may_be_in_row(target, setting):
        return None
    if not target.quantities and _is_other_column(target, setting.near_tokens):
        return None
    if target.row and _names_only_row(target, setting):
        return None
    if contradicts(target, setting) or _has_other_unit(target, setting.near):
        return None
    row = _row_phrase(target, setting)
    is_only_row = row is not None and all(word & target.row for word in row.words) and not row.symbols
    naming = tuple(phrase for phrase in setting.near if not (is_only_row and phrase is row))
    if is_only_row and row in setting.beside and row in setting.above:
        naming = setting.near
    if target.row and isinstance(target.block, Ledger):  # under its header, a total is read with its ledger
        naming = setting.beside
    is_in_row = bool(target.row) and _names_row(target, setting.near_tokens)
    name = Name(target, setting, naming, lexicon, is_in_row).score()
    if not name or not (is_in_row or _row_is_implied(target, setting, name, lexicon)):
        return None
    if not target.row and _is_other_row(target, setting, lexicon):
        return None
    row_side = setting.above if target.is_turned else setting.beside
    is_usual = is_in_row and row in row_side and setting.is_in_table
    return Fit(target, name + explained(target, setting.near, lexicon) + USUAL_WAY_UP * is_usual)


def contradicts(target: Target, setting: Setting) -> bool:
    """The nearest words that name a line name another one."""
    named = (phrase.lines for phrase in (*setting.near, *setting.headings) if phrase.lines)
    lines = next(named, target.lines)
    return bool(target.lines) and lines.isdisjoint(target.lines)


def _names_only_row(target: Target, setting: Setting) -> bool:
    """One «НОД1» does not name both a row and a column."""
    if len(setting.near) > 1 or any(_has_symbol(phrase, target) for phrase in setting.near):
        return False
    said = (setting.near_tokens | setting.heading_tokens) - target.row
    return all(said.isdisjoint(each.tokens) for each in target.spellings)


def _is_other_column(target: Target, said: Tokens) -> bool:
    """A header that names another group, or a time where a number is asked for."""
    if isinstance(target.block, Ledger) and any(map(is_tag, target.group - said)):
        return True
    own = _KINDS & frozenset[str]().union(*(each.tokens for each in target.spellings))
    is_other_kind = bool(own and said & _KINDS) and own.isdisjoint(said)
    return is_other_kind or bool(target.foreign & said and not target.group & said)


def _row_phrase(target: Target, setting: Setting) -> Phrase | None:
    usual = setting.above if target.is_turned else setting.beside
    phrases = usual if _names_row(target, tokens_of(usual)) else setting.near
    matching = [phrase for phrase in phrases if phrase.tokens & target.own_row]
    return max(matching, key=lambda phrase: len(phrase.tokens & target.row), default=None)


def _is_other_row(target: Target, setting: Setting, lexicon: Lexicon) -> bool:
    """A column «τнп» in a table of runs holds each run's working, not the interval."""
    if not target.foreign.isdisjoint(tokens_of(setting.above)) and target.quantities:
        return True
    written = {symbols.unnumbered(each) for phrase in setting.beside for each in phrase.symbols}
    if not setting.above or not written.isdisjoint(map(symbols.unnumbered, target.symbols)):
        return False
    if written and not any(phrase.words for phrase in setting.beside):
        return True
    return explained(target, setting.beside, lexicon) < PART_OF_NAME


def _may_be_in_row(target: Target, setting: Setting) -> bool:
    words = (word for phrase in setting.near for word in phrase.words)
    if sum(not word.isdisjoint(target.foreign) for word in words) % 2:  # a pair is a sum
        return False
    said = setting.near_tokens | setting.heading_tokens
    if target.unless and not target.unless.isdisjoint(said | tokens_of(setting.further)):
        return False
    totalled = tokens_of(tuple(phrase for phrase in setting.beside if TOTAL in phrase.tokens))
    if TOTAL in target.own_row and totalled - target.row and any(map(is_tag, target.own_row - said)):
        return False  # «Итого по дороге» is not «Всего: НОД1»
    return target.needed <= said and (any(map(is_default, target.row)) or _names_row(target, said))


def _names_row(target: Target, found: Tokens) -> bool:
    if TOTAL in target.own_row and TOTAL in found:  # which total, its place among the rows will tell
        return True
    stations = frozenset(filter(is_station, target.own_row))
    if (
        stations and stations <= found and not any(token[-1].isdigit() for token in found)
    ):  # «Ж» for «НОД1: Ж»
        return True
    return not found.isdisjoint(target.own_row) and all(
        each in found for each in target.own_row if is_tag(each)
    )


def _row_is_implied(target: Target, setting: Setting, name: int, lexicon: Lexicon) -> bool:
    """A table's cell may be written as a line of its own, under a heading or as the usual case."""
    if not target.row:
        return True
    is_worded = any(not is_tag(token) for spelling in target.spellings for token in spelling.tokens)
    is_line = any(
        _has_symbol(phrase, target) or any(phrase.tokens & each.tokens - VAGUE for each in target.spellings)
        for phrase in setting.beside or setting.above[:1]
    )
    has_other_row = any(is_tag(token) and token not in target.known for token in setting.near_tokens)
    if not is_worded or not is_line or has_other_row or name < MOST_OF_NAME:
        return False
    if _names_row(target, setting.near_tokens | setting.heading_tokens):
        return True
    is_usual = any(map(is_default, target.row)) and not isinstance(target.block, Ledger)
    is_pure = explained(target, setting.near, lexicon) >= MOST_OF_NAME
    is_place = any(map(is_tag, target.spellings[0].tokens))  # «НОД1» alone is no total of anything
    return is_usual and is_pure and not is_place and not any(map(is_tag, target.own_row))


def _has_symbol(phrase: Phrase, target: Target) -> bool:
    return not {*map(symbols.unnumbered, phrase.symbols)}.isdisjoint(map(symbols.unnumbered, target.symbols))


def _has_other_unit(target: Target, phrases: Phrases) -> bool:
    unit = target.term.unit
    written = next((measure(phrase.unit, unit.kind) for phrase in phrases if phrase.unit), None)
    if written is None:
        return False
    if asked := measure(unit.name.ru, unit.kind):
        return written.kind is not asked.kind
    return unit.kind is Kind.COUNT or (unit.kind is Kind.CLOCK and written.kind is not Kind.DURATION)
