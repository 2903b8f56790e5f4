"""Matches the values of a sheet, one by one, to quantities that have one cell each."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from grader.reading.own_layout import symbols
from grader.reading.own_layout.catalogue import Catalogue, rounded_part
from grader.reading.own_layout.choosing import last_resort, shortlist
from grader.reading.own_layout.coherence import shortlists
from grader.reading.own_layout.matching import Fit, fit
from grader.reading.own_layout.named_answers import is_option
from grader.reading.own_layout.naming import EXACT
from grader.reading.own_layout.readings import is_fractional, is_pair, read_cell
from grader.reading.own_layout.spots import Setting, Spot, tokens_of
from grader.reading.own_layout.targets import Target
from grader.reading.own_layout.words import TOTAL, is_station
from grader.reading.records import Found
from grader.reading.values import cell_text
from reference.model.blocks import Steps, Table
from reference.model.quantities import Quantity
from reference.model.units import Kind

WHOLE_FOR_UNROUNDED = 20  # off the score of an unrounded quantity for holding a whole number


class Matcher:
    def __init__(self, catalogue: Catalogue) -> None:
        self.catalogue = catalogue
        self._order = {target: index for index, target in enumerate(catalogue.singles)}
        self._of = {each.quantities[0]: each for each in catalogue.singles if not each.is_pair}
        self._next_block = dict(pairwise(dict.fromkeys(each.block for each in catalogue.singles)))
        self._fits: dict[Setting, list[Fit]] = {}
        self._by_clue: dict[str, list[Target]] = {}
        for target in catalogue.singles:
            clues = {token for each in target.spellings for token in each.tokens}
            for clue in clues | {_symbol_clue(each) for each in target.symbols}:
                self._by_clue.setdefault(clue, []).append(target)

    def match(self, spots: Sequence[Spot]) -> Iterator[tuple[Spot, list[Fit]]]:
        """Each spot with what it may be. It is read only if that is one thing."""
        pairs = [spot.place for spot in spots if is_pair(spot.cell)]
        rows, columns = {place.row for place in pairs}, {place.column for place in pairs}
        possible = [
            self._possible(spot, spot.place.row in rows or spot.place.column in columns) for spot in spots
        ]
        lists = shortlists(spots, possible)
        for index, spot in enumerate(spots):
            before = self._sure(spots, lists, range(index - 1, max(-1, index - 4), -1), spot)
            if _only_accepts(spot.setting) and before and self._goes_on(lists[index - 1], lists[index]):
                lists[index] = self._by_form(spot, lists[index - 1])
            if before and not lists[index]:
                lists[index] = self._as_later_step(spot, before)
            if len(lists[index]) > 1 and before:
                lists[index] = _next_in_table(lists[index], before, spots[index - 1], spot)
            if len(lists[index]) > 1:
                after = self._sure(spots, lists, range(index + 1, min(len(spots), index + 16)), spot)
                lists[index] = last_resort(self._in_sequence(lists[index], before, after), spot.setting)
            yield spot, lists[index]

    def _possible(self, spot: Spot, is_among_pairs: bool) -> list[Fit]:
        fits = self._fitting(spot.setting)
        if spot.setting.is_far and spot.setting.beside:
            fits = fits + self._fitting(replace(spot.setting, above=()))
        if not fits and spot.run:
            on_run = self._fitting(replace(spot.setting, beside=(spot.run,)))
            fits = [each for each in on_run if each.target.row == spot.run.tokens and each.score >= EXACT]
        return self._by_form(spot, [each for each in fits if _can_hold(each.target, spot, is_among_pairs)])

    def _fitting(self, setting: Setting) -> list[Fit]:
        if setting not in self._fits:
            clues = setting.near_tokens | {
                _symbol_clue(each) for phrase in setting.near for each in phrase.symbols
            }
            if setting.near and not setting.above:
                clues |= setting.heading_tokens
            targets = {target for clue in clues for target in self._by_clue.get(clue, ())}
            fits = (
                fit(each, setting, self.catalogue.lexicon)
                for each in sorted(targets, key=self._order.__getitem__)
            )
            self._fits[setting] = [each for each in fits if each]
        return self._fits[setting]

    def _by_form(self, spot: Spot, fits: list[Fit]) -> list[Fit]:
        """A line named for a whole-number norm holds the norm if it is whole, and else what it rounds."""
        accepts = any(phrase.accepts for phrase in spot.setting.near)
        best: dict[tuple[Quantity, ...], Fit] = {}
        for target, score in fits:
            quantity = target.quantities[0]
            unrounded, whole = (
                self.catalogue.unrounded_of.get(quantity),
                self.catalogue.whole_of.get(quantity),
            )
            if unrounded or whole:
                is_whole = not is_fractional(next(read_cell(target, spot.place, spot.cell, ())).entry)
                if unrounded and not is_whole and not accepts:
                    target = self._of[unrounded]
                elif whole and is_whole and accepts:
                    target = self._of[whole]
                elif whole and is_whole:
                    score -= WHOLE_FOR_UNROUNDED
            if target.quantities not in best or score > best[target.quantities].score:
                best[target.quantities] = Fit(target, score)
        return list(best.values())

    def _goes_on(self, previous: list[Fit], own: list[Fit]) -> bool:
        """Whether «Принимаем 6» rounds the line before it, and is not what the heading asks for."""
        is_rounded = any(self._is_rounded(each.target.quantities[0]) for each in previous)
        asks_for_norm = any(rounded_part(each.target.quantities[0].formula) for each in own)
        return bool(previous) and (is_rounded or not asks_for_norm)

    def _is_rounded(self, quantity: Quantity) -> bool:
        return quantity in self.catalogue.whole_of or rounded_part(quantity.formula) is not None

    def _as_later_step(self, spot: Spot, before: Target) -> list[Fit]:
        """«t» or «Итого» has no heading to explain it, but it goes on from a step that was read."""
        title = self.catalogue.lexicon.phrase(_subject(before))
        setting = replace(spot.setting, headings=(title, *spot.setting.headings))
        fits = self._possible(replace(spot, setting=setting), is_among_pairs=False)
        if before.row:
            return shortlist([each for each in fits if _subject(each.target) == _subject(before)], setting)
        return shortlist([each for each in fits if self._follows(before, each.target)], setting)

    def _sure(
        self, spots: Sequence[Spot], lists: list[list[Fit]], indices: range, spot: Spot
    ) -> Target | None:
        """The nearest answer under the same headings that is in no doubt."""
        for index in indices:
            if spots[index].setting.headings != spot.setting.headings:
                break
            fits = last_resort(lists[index], spots[index].setting)
            if len(fits) == 1 and not fits[0].target.is_given:
                return fits[0].target
        return None

    def _in_sequence(self, fits: list[Fit], before: Target | None, after: Target | None) -> list[Fit]:
        """Steps are written in the manual's order, so a step belongs with those that it lies between."""
        kept = [
            each for each in fits if self._follows(before, each.target) or self._follows(each.target, after)
        ]
        following = self._next_block.get(before.block) if before else None
        if not kept and len({each.target.term.label for each in fits}) == 1:
            kept = [each for each in fits if each.target.block is following]
        return kept or fits

    def _follows(self, first: Target | None, second: Target | None) -> bool:
        if first is None or second is None or not isinstance(first.block, Steps):
            return False
        return first.block is second.block and self._order[first] < self._order[second]


def findings(spot: Spot, target: Target) -> Iterator[tuple[Quantity, Found]]:
    return zip(target.quantities, read_cell(target, spot.place, spot.cell, spot.setting.near), strict=True)


def _next_in_table(fits: list[Fit], before: Target, previous: Spot, spot: Spot) -> list[Fit]:
    """Of rows labelled alike, such as several «Итого», the one that follows the row read last."""
    table = before.block
    is_alike = len({(each.target.spellings[0].tokens, _letters(each.target)) for each in fits}) == 1
    is_alike = is_alike and (before.is_turned or bool(_letters(fits[0].target)))
    if not isinstance(table, Table) or not (is_alike or TOTAL in tokens_of(spot.setting.beside)):
        return fits
    rows = [row.id for row in table.rows]
    last = before.quantities[0].home.row or ""
    index = rows.index(last) + (previous.place.row != spot.place.row)
    return [each for each in fits if each.target.quantities[0].home.row in rows[index : index + 1]] or fits


def _subject(target: Target) -> str:
    """What a heading over it would say: its row, or the title of its steps."""
    return target.wording[target.is_turned] or target.block.title.ru


def _letters(target: Target) -> frozenset[str]:
    return frozenset(filter(is_station, target.row))


def _symbol_clue(symbol: str) -> str:
    return "=" + symbols.unnumbered(symbol)


def _only_accepts(setting: Setting) -> bool:
    """A line that says just «Принимаем 6» goes on from the line before it."""
    says_more = any(phrase.words or phrase.symbols for phrase in setting.beside)
    return not says_more and any(phrase.accepts for phrase in setting.beside)


def _can_hold(target: Target, spot: Spot, is_among_pairs: bool) -> bool:
    text = cell_text(spot.cell)
    if target.term.unit.kind is Kind.NAME:
        return is_option(text, target)
    if isinstance(spot.cell.content, str) and text[:1].isalpha() and not any(map(str.isdigit, text)):
        return False
    return suits_pairing(target, spot.setting, is_among_pairs)


def suits_pairing(target: Target, setting: Setting, is_among_pairs: bool) -> bool:
    """A heading that names one half of a pair is that half's; one that names both is the pair's."""
    named = sum(not half.isdisjoint(setting.near_tokens) for half in target.halves)
    return (named == 2 or (named == 0 and is_among_pairs)) if target.is_pair else named < 2
