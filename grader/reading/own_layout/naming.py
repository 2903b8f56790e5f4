"""Whether the words or the symbol near a value are those of a quantity."""

from collections.abc import Iterable
from typing import NamedTuple

from grader.reading.own_layout import symbols
from grader.reading.own_layout.phrases import Lexicon, Phrase
from grader.reading.own_layout.spots import Phrases, Setting, tokens_of
from grader.reading.own_layout.targets import NOTHING, Spelling, Target, Tokens
from grader.reading.own_layout.words import TOTAL, VAGUE, is_station, is_tag
from reference.model.blocks import Ledger

# Scores and shares are in hundredths.
FULL = 100
EXACT = 2 * FULL  # the score of a whole name with no strange word beside it
LOOSE_SYMBOL = 85
FROM_HEADING = 80  # what a word counts for if only a heading has it
MOST_OF_NAME, PART_OF_NAME = 60, 35
FAIRLY_PURE, PURE = 45, 90
OTHER_SYMBOL = 25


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


class Name(NamedTuple):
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
        is_row_too = self.target.row >= self.target.group  # one «НОД1» does not name both
        return not spelling.is_label or self._has_group(
            anywhere if is_row_too else anywhere | self.setting.near_tokens
        )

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
        is_numbered = self._says_number(declared[len(stem) :])
        is_alike = symbols.loose(written) == symbols.loose(
            stem if is_numbered and written[-1].isalpha() else declared
        )
        return (
            LOOSE_SYMBOL
            if is_alike and (symbols.is_telling(declared) or written not in self.lexicon.symbols)
            else 0
        )

    def _says_number(self, number: str) -> bool:
        """«Схема 2» does, and so does the second item of a list of the schemes."""
        if f"@{number}" in self.setting.near_tokens | self.setting.heading_tokens:
            return True
        label = self.target.spellings[0].tokens if self.target.spellings else NOTHING
        return bool(number) and any(
            phrase.item == number
            and (len(phrase.tokens & label) > 1 or (phrase in self.phrases and not phrase.words))
            for phrase in (*self.phrases, *self.setting.headings[:1])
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
        if self.is_in_row or not self.target.quantities or self.target.marks & found - VAGUE:
            return True
        headed = self.setting.heading_tokens
        return any(
            recall(each.tokens - VAGUE, headed, self.lexicon) >= MOST_OF_NAME
            for each in self.target.spellings
        )
