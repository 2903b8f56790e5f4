"""How well the words around a value describe one quantity. The value itself plays no part."""

from collections.abc import Iterable
from typing import NamedTuple

from grader.reading.own_layout import symbols
from grader.reading.own_layout.phrases import Lexicon, Phrase
from grader.reading.own_layout.spots import Phrases, Setting, tokens_of
from grader.reading.own_layout.targets import Spelling, Target, Tokens
from grader.reading.own_layout.words import TOTAL, VAGUE, WITHOUT, is_station, is_tag
from grader.reading.values.measures import measure
from reference.model.blocks import Ledger
from reference.model.units import Kind

# Scores and shares are in hundredths.
FULL = 100
LOOSE_SYMBOL = 85
FROM_HEADING = 80  # what a word counts for if only a heading has it
MOST_OF_NAME, PART_OF_NAME = 60, 35
FAIRLY_PURE, PURE = 45, 90
USUAL_WAY_UP = 20
OTHER_SYMBOL = 25


class Fit(NamedTuple):
    target: Target
    score: int


def is_default(token: str) -> bool:
    """«Итого», «оба» and «без сборных» are what is meant when nothing else is said."""
    return token == TOTAL or token.startswith(WITHOUT)


def fit(target: Target, setting: Setting, lexicon: Lexicon) -> Fit | None:
    if target.row and not _may_be_in_row(target, setting):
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
    name = _Name(target, setting, naming, lexicon, is_in_row).score()
    if not name or not (is_in_row or _row_is_implied(target, setting, name)):
        return None
    row_side = setting.above if target.is_turned else setting.beside
    is_usual = is_in_row and row in row_side
    return Fit(target, name + explained(target, setting.near, lexicon) + USUAL_WAY_UP * is_usual)


def contradicts(target: Target, setting: Setting) -> bool:
    """The nearest words that name a line name another one."""
    named = (phrase.lines for phrase in (*setting.near, *setting.headings) if phrase.lines)
    lines = next(named, target.lines)
    return bool(target.lines) and lines.isdisjoint(target.lines)


def explained(target: Target, phrases: Iterable[Phrase], lexicon: Lexicon) -> int:
    """The share of these words that belong with the quantity."""
    known = total = 0
    for word in (word for phrase in phrases for word in phrase.words):
        weight = max(map(lexicon.weight, word & target.known or word))
        is_known = not word.isdisjoint(target.known)
        known += weight * is_known
        total += weight if is_known or word.isdisjoint(VAGUE) else 1
    return FULL * known // total if total else FULL


def recall(tokens: Tokens, found: Tokens, lexicon: Lexicon) -> int:
    return FULL * sum(map(lexicon.weight, tokens & found)) // max(1, sum(map(lexicon.weight, tokens)))


class _Name(NamedTuple):
    """Whether the phrases name the quantity, by its words or by its symbol."""

    target: Target
    setting: Setting
    phrases: Phrases
    lexicon: Lexicon
    is_in_row: bool

    def score(self) -> int:
        """0 if they do not."""
        by_words = max(map(self._by_words, self.target.spellings), default=0)
        by_symbol = self._by_symbol(by_words)
        if by_symbol or not by_words:
            return max(by_words, by_symbol) + min(by_words, by_symbol) // 3
        written = [each for phrase in self.phrases if not phrase.words for each in phrase.symbols]
        letters = {symbols.loose(each.removeprefix(symbols.SUM))[:1] for each in self.target.symbols}
        if letters and any(
            symbols.loose(each.removeprefix(symbols.SUM))[:1] not in letters for each in written
        ):
            return by_words - OTHER_SYMBOL if by_words >= FROM_HEADING else 0
        return by_words

    def _by_words(self, spelling: Spelling) -> int:
        if spelling.tokens.isdisjoint(self.setting.near_tokens) and spelling.tokens.isdisjoint(
            self.setting.heading_tokens
        ):
            return 0
        near, wanted = tokens_of(self.phrases), spelling.tokens
        headed = self.setting.heading_tokens - near
        if not self._has_essentials(spelling, near, near | headed):
            return 0
        share = (
            recall(wanted, near, self.lexicon) + recall(wanted, headed, self.lexicon) * FROM_HEADING // FULL
        )
        used = [phrase for phrase in self.phrases if phrase.tokens & wanted]
        if not used:  # «Принимаем | 6» or «с-т | 47» under a heading that names the quantity
            is_bare = not any(phrase.words or phrase.symbols for phrase in self.phrases)
            is_anchored = self.is_in_row or any(phrase.accepts for phrase in self.phrases)
            return share if is_bare and is_anchored and share >= MOST_OF_NAME else 0
        if spelling.head and spelling.head not in near | headed and not any(phrase.head for phrase in used):
            return 0  # a lone «расчётное» could be anything
        if not any(map(self._is_about_it, used)) or (wanted & near <= VAGUE and not self._has_context()):
            return 0
        purity = explained(self.target, used, self.lexicon)
        least = (
            FAIRLY_PURE if self.target.quantities else FAIRLY_PURE // 2
        )  # a ledger's columns confirm each other
        is_telling = not wanted & near <= VAGUE
        is_enough = (share >= MOST_OF_NAME and purity >= least) or (
            share >= PART_OF_NAME and purity >= PURE and is_telling
        )
        return share if is_enough else 0

    def _has_essentials(self, spelling: Spelling, near: Tokens, anywhere: Tokens) -> bool:
        tags = frozenset(filter(is_tag, spelling.tokens))
        if tags == spelling.tokens:
            return tags <= near
        if (
            TOTAL in spelling.tokens - near and len(spelling.tokens) == 2
        ):  # «общий простой» is not any «простой»
            return False
        numbers = {tag for tag in tags if tag[-1].isdigit()}
        letters = {tag for tag in near if is_station(tag)} - self.target.marks
        if not numbers <= anywhere or (tags - numbers and letters and letters.isdisjoint(tags)):
            return False
        if spelling.head and spelling.head not in VAGUE and spelling.head not in anywhere:
            is_all_known = explained(self.target, self.phrases, self.lexicon) == FULL
            if not is_all_known or any(
                phrase.head - spelling.tokens or phrase.head & VAGUE for phrase in self.phrases
            ):
                return False
        return not spelling.is_label or self._has_group(anywhere | self.setting.near_tokens)

    def _has_group(self, found: Tokens) -> bool:
        group = self.target.group
        if isinstance(self.target.block, Ledger) and not self.target.quantities:
            return all(token in self.setting.near_tokens for token in group if is_tag(token))
        return not group or (
            not found.isdisjoint(group) and all(each in found for each in group if is_tag(each))
        )

    def _by_symbol(self, by_words: int) -> int:
        best = 0
        for phrase in self.phrases:
            for written in phrase.symbols:
                strength = max((self._likeness(written, each) for each in self.target.symbols), default=0)
                if strength and (by_words or self._symbol_suffices(written, phrase)):
                    best = max(best, strength)
        return best

    def _likeness(self, written: str, declared: str) -> int:
        if written == declared:
            return FULL
        stem = declared.rstrip("0123456789")
        is_numbered = f"@{declared[len(stem) :]}" in self.setting.near_tokens | self.setting.heading_tokens
        is_alike = symbols.loose(written) == symbols.loose(
            stem if is_numbered and written[-1].isalpha() else declared
        )
        return (
            LOOSE_SYMBOL
            if is_alike and (symbols.is_telling(declared) or written not in self.lexicon.symbols)
            else 0
        )

    def _symbol_suffices(self, written: str, phrase: Phrase) -> bool:
        if not symbols.is_telling(written):
            beside = [each for each in self.phrases if each is phrase or each in self.setting.beside]
            return self._has_context() and explained(self.target, beside, self.lexicon) >= MOST_OF_NAME
        return self._is_about_it(phrase)

    def _is_about_it(self, phrase: Phrase) -> bool:
        """«Проход расчётного расстояния» is no distance."""
        return not phrase.head or not phrase.head.isdisjoint(self.target.known | VAGUE)

    def _has_context(self) -> bool:
        """«t» and «Итого» mean something only under the right heading, or in the right row."""
        found = self.setting.near_tokens | self.setting.heading_tokens
        return self.is_in_row or not self.target.quantities or bool(self.target.marks & found - VAGUE)


def _row_phrase(target: Target, setting: Setting) -> Phrase | None:
    usual = setting.above if target.is_turned else setting.beside
    phrases = usual if _names_row(target, tokens_of(usual)) else setting.near
    matching = [phrase for phrase in phrases if phrase.tokens & target.own_row]
    return max(matching, key=lambda phrase: len(phrase.tokens & target.row), default=None)


def _may_be_in_row(target: Target, setting: Setting) -> bool:
    words = (word for phrase in setting.near for word in phrase.words)
    if sum(not word.isdisjoint(target.foreign) for word in words) % 2:  # a pair is a sum
        return False
    return any(map(is_default, target.row)) or _names_row(
        target, setting.near_tokens | setting.heading_tokens
    )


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


def _row_is_implied(target: Target, setting: Setting, name: int) -> bool:
    """A table's cell may be written as a line of its own, under a heading or as the usual case."""
    if not target.row:
        return True
    is_worded = any(not is_tag(token) for spelling in target.spellings for token in spelling.tokens)
    is_line = any(
        set(phrase.symbols) or any(phrase.tokens & each.tokens - VAGUE for each in target.spellings)
        for phrase in setting.beside or setting.above[:1]
    )
    has_other_row = any(is_tag(token) and token not in target.known for token in setting.near_tokens)
    if not is_worded or not is_line or has_other_row or name < MOST_OF_NAME:
        return False
    if _names_row(target, setting.near_tokens | setting.heading_tokens):
        return True
    is_usual = any(map(is_default, target.row)) and not isinstance(target.block, Ledger)
    return is_usual and not any(map(is_tag, target.own_row))


def _has_other_unit(target: Target, phrases: Phrases) -> bool:
    unit = target.term.unit
    written = next((measure(phrase.unit, unit.kind) for phrase in phrases if phrase.unit), None)
    if written is None:
        return False
    if asked := measure(unit.name.ru, unit.kind):
        return written.kind is not asked.kind
    return unit.kind is Kind.COUNT or (unit.kind is Kind.CLOCK and written.kind is not Kind.DURATION)
