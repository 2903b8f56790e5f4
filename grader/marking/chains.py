"""Carries one error through on its own, to see whether it is serious."""

from collections import ChainMap
from collections.abc import Collection
from itertools import product

from grader.marking.judge import Judge
from grader.marking.result import Spoiled, Verdict
from reference.model.exact import Exact, Value
from reference.model.formulas import UndefinedError
from reference.model.quantities import Quantity, Role
from reference.model.text import Text
from rubrics.rubric import any_names


def spoiled_chain(judge: Judge, wrong: Collection[str]) -> tuple[Spoiled, ...]:
    """From the wrong answer to the first decision or key result that it spoils; empty if there is none."""
    changed: dict[str, Value] = {}
    values = ChainMap(changed, judge.truth)
    parents: dict[str, str | None] = {}
    for name, quantity in judge.paper.quantities.items():
        parent = next((each.id for each in quantity.inputs if each.id in changed), None)
        if name in wrong:
            value, parent = _alone(judge, quantity, values), None
        elif parent:
            value = _recomputed(judge, quantity, values)
        else:
            continue
        if value is None or value == judge.truth.get(name):
            continue
        changed[name], parents[name] = value, parent
        if _is_spoiled(judge, quantity, value, is_later=name not in wrong):
            return tuple(_link(judge, link, changed[link]) for link in _path(parents, name))
    return ()


def _alone(judge: Judge, quantity: Quantity, values: ChainMap[str, Value]) -> Value | None:
    """The wrong value as it would be had no other error reached its inputs."""
    entry, judgement = judge.entries.get(quantity.id), judge.judgements[quantity.id]
    written, own = entry.value if entry else None, judgement.from_own
    if quantity.freedom or not (isinstance(written, Exact) and isinstance(own, Exact)):
        return written
    due = _recomputed(judge, quantity, values)
    return (
        due + written - _nearest_reading(judge, quantity, written, own) if isinstance(due, Exact) else written
    )


def _nearest_reading(judge: Judge, quantity: Quantity, written: Exact, own: Exact) -> Exact:
    """A wrong value does not tell its convention, so its slip is measured from the nearest one."""
    assert quantity.formula
    conventions = [each for each in quantity.inputs if each.role is Role.CONVENTION]
    readings = product(*([(each.id, option.value) for option in each.term.options] for each in conventions))
    results = (quantity.formula.known(ChainMap(dict(reading), judge.own)) for reading in readings)
    return min(
        (own, *(each for each in results if isinstance(each, Exact))), key=lambda each: abs(each - written)
    )


def _recomputed(judge: Judge, quantity: Quantity, values: ChainMap[str, Value]) -> Value | None:
    assert quantity.formula
    chosen = judge.truth.get(quantity.id)
    try:
        if quantity.freedom and chosen is not None and quantity.permits(chosen, values):
            return chosen
        conventions = judge.judgements[quantity.id].conventions
        return quantity.formula.value(values.new_child(dict(conventions)))
    except UndefinedError:
        return None


def _is_spoiled(judge: Judge, quantity: Quantity, value: Value, is_later: bool) -> bool:
    # A slip of the pen that the student did not go on with has spoiled nothing.
    if judge.judgements[quantity.id].verdict is Verdict.CORRECT:
        return False
    true = judge.truth.get(quantity.id)
    if true is not None and any_names(judge.rubric.decisions, quantity.id):
        return not (quantity.freedom and quantity.permits(value, judge.truth))
    if not (is_later and any_names(judge.rubric.key_results, quantity.id)):
        return False
    shift = judge.rubric.scale.serious_shift
    return isinstance(true, Exact) and isinstance(value, Exact) and abs(value - true) > abs(true) * shift


def _path(parents: dict[str, str | None], last: str) -> list[str]:
    parent = parents[last]
    return [*_path(parents, parent), last] if parent else [last]


def _link(judge: Judge, name: str, value: Value) -> Spoiled:
    term = judge.paper.quantities[name].term
    true = judge.truth.get(name)
    change = Text("{wrong} вместо {true}", "{wrong} for {true}").format(
        wrong=term.show(value, 2), true="?" if true is None else term.show(true, 2)
    )
    return Spoiled(name, judge.paper.full_label(name), change)
