"""Finds wrong answers that one and the same wrong substitution explains."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from grader.marking.comparing.judge import Judge
from grader.marking.precision import fits, is_telling, unrounded_norm
from grader.reading.entry import Entry
from reference.model.exact import Exact, Value, decimal_places, decimal_step, rounded
from reference.model.formulas import Applied, Formula, Pick, Values
from reference.model.quantities import Quantity, Role, quantities_in
from rubrics.rubric import Precision

MOST_INPUTS = 12  # a long sum can be explained by too many things
BEYOND_CHANCE = 3  # so many places with one trait are no coincidence, however short their numbers
MOST_WAYS = 16
MOST_TRIED = 6  # values for one input
MOST_SEARCHED = 60  # wrong answers; more are a failed work, or a long column that plainer traits explain


@dataclass(frozen=True, eq=False)
class WrongAnswer:
    quantity: Quantity
    formula: Formula
    entry: Entry
    precision: Precision
    inputs: Values  # the student's own
    written: Exact
    due: Exact  # what those inputs give

    @classmethod
    def of(cls, quantity: Quantity, judge: Judge) -> "WrongAnswer | None":
        formula, entry = quantity.formula, judge.entries[quantity.id]
        inputs = {each.id: judge.own[each.id] for each in quantity.inputs if each.id in judge.own}
        due = formula.known(inputs) if formula else None
        if formula is None or not isinstance(due, Exact) or not isinstance(entry.value, Exact):
            return None
        return cls(quantity, formula, entry, judge.precision(quantity), inputs, entry.value, due)

    def is_given_by(self, result: Value | None) -> bool:
        return result is not None and fits(self.entry, result, self.precision)

    def follows_with(self, changes: Values) -> bool:
        return self.is_given_by(self.formula.known({**self.inputs, **changes}))

    @cached_property
    def replaceable(self) -> list[str]:
        """The numbers among the inputs, but for those that a table or a function takes only some of."""
        if len(self.inputs) > MOST_INPUTS:
            return []
        fixed = {each.id for each in quantities_in(_opaque_parts(self.formula, self.inputs))}
        return [name for name, value in self.inputs.items() if isinstance(value, Exact) and name not in fixed]


def _opaque_parts(formula: Formula, values: Values) -> Iterator[Formula]:
    if isinstance(formula, Applied):
        yield formula
    elif isinstance(formula, Pick) and formula.operands[0].known(values) in formula.keys:
        yield formula.operands[0]
        yield from _opaque_parts(formula.branch(values), values)
    else:
        for operand in formula.operands:
            yield from _opaque_parts(operand, values)


def substitutions(judge: Judge, wrong: Sequence[WrongAnswer]) -> Iterator[list[WrongAnswer]]:
    """For each substitution, the answers that it explains, where that is more than chance."""
    if not 1 < len(wrong) <= MOST_SEARCHED:
        return
    for name, answers in _one_misread_value(judge, wrong):
        if judge.paper.quantities[name].role is Role.GIVEN or _are_beyond_chance(answers):
            yield answers
    yield from filter(_are_beyond_chance, _from_another_column(judge, wrong))
    yield from filter(_are_beyond_chance, _copied_from_another_table(judge, wrong))


def _are_beyond_chance(answers: Sequence[WrongAnswer]) -> bool:
    return len(answers) >= BEYOND_CHANCE or sum(is_telling(each.written) for each in answers) > 1


def _one_misread_value(judge: Judge, wrong: Sequence[WrongAnswer]) -> Iterator[tuple[str, list[WrongAnswer]]]:
    """Such as a train's length from the next variant's row, in every distance that holds it."""
    users: dict[str, list[WrongAnswer]] = defaultdict(list)
    for each in wrong:
        for name in each.replaceable:
            users[name].append(each)
    for name, answers in users.items():
        if len(answers) > 1:
            ways = {each: _ways_of_working(judge, each, name) for each in answers}
            taken = Counter(
                value for each in ways.values() for way in each for value in _values_giving(way, name)
            )
            for value, _ in taken.most_common(MOST_TRIED):
                explained = [
                    each for each in answers if any(way.follows_with({name: value}) for way in ways[each])
                ]
                if len(explained) >= BEYOND_CHANCE or any(map(_is_pinned, explained)):
                    yield name, explained


def _ways_of_working(judge: Judge, wrong: WrongAnswer, name: str) -> list[WrongAnswer]:
    """From rounded or unrounded inputs, and under any convention."""
    worlds = judge.earlier.worlds(wrong.quantity, habits_only=True)[:MOST_WAYS]
    ways = (wrong, *(replace(wrong, inputs=world.values) for world in worlds))
    return [way for way in ways if name in way.replaceable]


def _is_pinned(wrong: WrongAnswer) -> bool:
    """Whether few values of an input give it: it is long, or whole without any rounding."""
    is_whole = wrong.written.denominator == wrong.due.denominator == 1
    return is_telling(wrong.written) or (is_whole and not unrounded_norm(wrong.formula, wrong.inputs))


def _values_giving(wrong: WrongAnswer, name: str) -> list[Exact]:
    """What the input must be, as a term, factor or divisor, to give the written result."""
    formula, right = unrounded_norm(wrong.formula, wrong.inputs) or wrong.formula, wrong.inputs[name]
    assert isinstance(right, Exact)
    other = 2 * abs(right) + 1
    here, there = (formula.known({**wrong.inputs, name: each}) for each in (right, other))
    if not isinstance(here, Exact) or not isinstance(there, Exact) or here == there:
        return []
    share = (wrong.written - here) / (there - here)
    values = [right + share * (other - right)]
    if right and (inverse := 1 / right + share * (1 / other - 1 / right)):
        values.append(1 / inverse)
    step = decimal_step(decimal_places(right, 2))
    short = dict.fromkeys(rounded(value, step) for value in values)
    return [value for value in short if value >= 0 and wrong.follows_with({name: value})]


def _from_another_column(judge: Judge, wrong: Sequence[WrongAnswer]) -> Iterator[list[WrongAnswer]]:
    """Such as the passenger trains' running time for the freight ones', on every run.

    Ids that differ in one word name the same thing in another column, direction or place.
    """
    wanted = {pattern for each in wrong for name in each.replaceable for pattern, _ in _patterns(name)}
    alike: dict[Hashable, dict[str, Value]] = defaultdict(dict)
    for name, value in judge.own.items():
        for pattern, word in _patterns(name):
            if pattern in wanted and isinstance(value, Exact):
                alike[pattern][word] = value
    explained: dict[tuple[str, str], list[WrongAnswer]] = defaultdict(list)
    for each in wrong:
        swaps: dict[tuple[str, str], dict[str, Value]] = defaultdict(dict)
        for name in each.replaceable:
            for pattern, word in _patterns(name):
                for other, value in alike[pattern].items():
                    if other != word:
                        swaps[word, other][name] = value
        for swap, changes in swaps.items():
            if any(map(each.follows_with, (changes, *({name: value} for name, value in changes.items())))):
                explained[swap].append(each)
    yield from explained.values()


def _patterns(name: str) -> Iterator[tuple[Hashable, str]]:
    words = name.split(".")
    for index, word in enumerate(words):
        if not word.isdecimal():
            yield (*words[:index], "*", *words[index + 1 :]), word


def _copied_from_another_table(judge: Judge, wrong: Sequence[WrongAnswer]) -> Iterator[list[WrongAnswer]]:
    """Such as a division's flow, written down for each of its sections."""
    by_value: dict[Hashable, list[WrongAnswer]] = defaultdict(list)
    for each in wrong:
        if is_telling(each.written):
            by_value[each.written, each.quantity.term.unit.code].append(each)
    copies: dict[tuple[str, str], dict[WrongAnswer, None]] = defaultdict(dict)
    for source in judge.paper.singles() if by_value else ():
        if judge.judgements[source.id].verdict.is_right:
            for each in by_value.get((judge.own.get(source.id), source.term.unit.code), ()):
                copies[source.home.block, each.quantity.home.block][each] = None
    yield from map(list, copies.values())
