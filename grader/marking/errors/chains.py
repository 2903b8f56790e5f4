"""Carries one error through on its own, to see whether it is serious."""

from collections import ChainMap
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from grader.marking.comparing.judge import Judge
from grader.marking.errors.diagnoses import Diagnosis
from grader.marking.result import Spoiled, Verdict
from reference.model.exact import Exact, Value
from reference.model.formulas import LookedUp, UndefinedError, Values
from reference.model.quantities import Quantity, Role
from reference.model.text import Text
from rubrics.rubric import any_names

Slips = Mapping[str, str | None]  # the wrong answers of one error, each with its diagnosis
COPIED = (Diagnosis.MANUAL_EXAMPLE, Diagnosis.OTHER_VARIANT)
SCALED = (Diagnosis.UNIT, Diagnosis.SIGN, None)


@dataclass
class Chains:
    judge: Judge

    def spoiled(self, slips: Slips) -> tuple[Spoiled, ...]:
        """From the wrong answer to the first decision or key result that it spoils, if there is one."""
        return self._chain(slips, self._likeliest)

    def is_debatable(self, slips: Slips) -> bool:
        """Whether the answer hangs on a convention or a choice that the work does not show."""
        is_serious = bool(self.spoiled(slips))
        return any(bool(self._chain(slips, sound)) != is_serious for sound in self._as_likely(slips))

    def could_hide(self, name: str) -> bool:
        """Whether an unclear answer may stand for a serious error that no chain can show."""
        rubric, judgement, entry = (
            self.judge.rubric,
            self.judge.judgements[name],
            self.judge.entries.get(name),
        )
        written, true = entry.value if entry else None, self.judge.truth.get(name)
        if any_names(rubric.decisions, name):
            return True
        is_result = any_names(rubric.key_results, name)
        if written is None:  # words in place of a result may only say that it was not worked out
            return is_result and entry is not None and not any(map(str.isdigit, entry.written))
        if judgement.expected is None:  # nothing tells how far off it is
            return any(any_names(rubric.key_results, each.id) for each in self._reached([name]))
        return is_result and self._is_moved(written, true)

    @cached_property
    def _likeliest(self) -> Values:
        """The work without its errors, under the conventions that it seems to follow."""
        followed = self.judge.conventions.likeliest()
        strayed = {
            name
            for name, judgement in self.judge.judgements.items()
            if any(followed[each] != reading for each, reading in judgement.conventions.items())
        }
        return self._reworked(self.judge.truth, {}, strayed)

    def _as_likely(self, slips: Slips) -> Iterator[Values]:
        """The same with one other reading, or with another valid choice in place of a wrong one."""
        reached = list(self._reached(slips))
        if not any(any_names(self.judge.rubric.key_results, each.id) for each in reached):
            return
        inputs = dict.fromkeys(each for quantity in reached for each in quantity.inputs)
        others = [
            (each.id, reading)
            for each in inputs
            if each.role is Role.CONVENTION
            for reading in self.judge.conventions.as_likely(each.id)
        ]
        for quantity in map(self.judge.paper.quantities.__getitem__, slips):
            usual = quantity.freedom.usual if quantity.freedom else ()
            others += [
                (quantity.id, each) for each in usual if quantity.surely_permits(each, self._likeliest)
            ]
        yield from (self._reworked(self._likeliest, {name: value}) for name, value in others)

    def _reached(self, names: Collection[str]) -> Iterator[Quantity]:
        """These quantities and all that are worked out from them, in order."""
        reached = set(names)
        for name, quantity in self.judge.paper.quantities.items() if reached else ():
            if name in reached or any(each.id in reached for each in quantity.inputs):
                reached.add(name)
                yield quantity

    def _reworked(self, sound: Values, changes: Values, stale: Collection[str] = ()) -> Values:
        values = {**sound, **changes}
        for quantity in self._reached([*changes, *stale]):
            if quantity.id not in changes and (value := _recomputed(quantity, values, sound)) is not None:
                values[quantity.id] = value
        return values

    def _chain(self, slips: Slips, sound: Values) -> tuple[Spoiled, ...]:
        values = dict(sound)
        parents: dict[str, str | None] = {}
        for name, quantity in self.judge.paper.quantities.items():
            parent = next((each.id for each in quantity.inputs if each.id in parents), None)
            if name in slips:
                value, parent = self._alone(quantity, slips[name], values, sound), None
            elif parent and not self._was_looked_up_rightly(quantity):
                value = _recomputed(quantity, values, sound)
            else:
                continue
            if value is None or value == sound.get(name):
                continue
            values[name], parents[name] = value, parent
            if self._is_spoiled(quantity, value, sound, name not in slips) and self._went_on(slips, name):
                return tuple(self._link(link, values[link], sound) for link in _path(parents, name))
        return ()

    def _was_looked_up_rightly(self, quantity: Quantity) -> bool:
        """A table's second number goes with its first, but a student may misread only one of them."""
        return (
            isinstance(quantity.formula, LookedUp)
            and self.judge.judgements[quantity.id].verdict is Verdict.CORRECT
        )

    def _alone(
        self, quantity: Quantity, diagnosis: str | None, values: Values, sound: Values
    ) -> Value | None:
        """The wrong value as it would be had no other error reached its inputs."""
        entry = self.judge.entries.get(quantity.id)
        written = entry.value if entry else None
        if quantity.role is not Role.STEP or not isinstance(written, Exact) or diagnosis in COPIED:
            return written
        assert quantity.formula
        readings = {each.id: sound[each.id] for each in quantity.inputs if each.role is Role.CONVENTION}
        own, due = quantity.formula.known(ChainMap(readings, self.judge.own)), quantity.formula.known(values)
        if not isinstance(own, Exact) or not isinstance(due, Exact):
            return written
        return due * written / own if own and diagnosis in SCALED else due + written - own

    def _is_spoiled(self, quantity: Quantity, value: Value, sound: Values, is_later: bool) -> bool:
        rubric, true = self.judge.rubric, sound.get(quantity.id)
        if true is not None and any_names(rubric.decisions, quantity.id):
            return not (quantity.freedom and quantity.permits(value, sound))
        return is_later and any_names(rubric.key_results, quantity.id) and self._is_moved(value, true)

    def _is_moved(self, value: Value, true: Value | None) -> bool:
        shift = self.judge.rubric.scale.serious_shift
        return isinstance(true, Exact) and isinstance(value, Exact) and abs(value - true) > abs(true) * shift

    def _went_on(self, slips: Slips, result: str) -> bool:
        """A slip of the pen spoils nothing. A blank or unclear result is judged by the other answers."""
        judgements = self.judge.judgements
        if judgements[result].verdict not in (Verdict.MISSING, Verdict.UNCLEAR):
            return judgements[result].verdict is not Verdict.CORRECT
        later = [judgements[each.id] for each in self._reached(slips) if each.id not in slips]
        is_carried = any(not each.roots.isdisjoint(slips) for each in later)
        return is_carried or all(each.verdict is not Verdict.CORRECT for each in later)

    def _link(self, name: str, value: Value, sound: Values) -> Spoiled:
        term, true = self.judge.paper.quantities[name].term, sound.get(name)
        change = Text("{wrong} вместо {true}", "{wrong} for {true}").format(
            wrong=term.show(value, 2), true="?" if true is None else term.show(true, 2)
        )
        return Spoiled(name, self.judge.paper.full_label(name), change)


def _recomputed(quantity: Quantity, values: Values, sound: Values) -> Value | None:
    """A choice stands for as long as it is permitted."""
    assert quantity.formula
    chosen = sound.get(quantity.id)
    try:
        if quantity.freedom and chosen is not None and quantity.permits(chosen, values):
            return chosen
        return quantity.formula.value(values)
    except UndefinedError:
        return None


def _path(parents: dict[str, str | None], last: str) -> list[str]:
    path = [last]
    while parent := parents[path[-1]]:
        path.append(parent)
    return path[::-1]
