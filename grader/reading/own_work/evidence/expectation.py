"""What a quantity should come to, and from which numbers, going by the work as it has been read so far."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import islice, product

from reference.model.exact import Exact, Value
from reference.model.formulas import Applied, Constant, Formula, Only, Pick, Total, Values, Whole
from reference.model.quantities import Quantity, Role

MOST_READINGS = 24  # of conventions and of choices that are not shown
MOST_OPEN = 4  # values of a step that is not shown
MOST_PARTS = 40


@dataclass
class Known:
    """The values so far. A student goes on from what they wrote, or from it unrounded, or from the truth."""

    written: dict[str, Value] = field(default_factory=dict)
    unrounded: dict[str, Value] = field(default_factory=dict)
    true: dict[str, Value] = field(default_factory=dict)
    open: dict[str, tuple[Value, ...]] = field(
        default_factory=dict
    )  # what is not shown and has several values

    def keep(self, name: str, written: Value | None, unrounded: Value | None, true: Value | None) -> None:
        for values, value in ((self.written, written), (self.unrounded, unrounded), (self.true, true)):
            if value is not None:
                values[name] = value

    def guess(self, quantity: Quantity, expected: "Expectation") -> None:
        """Go on as if it had been worked out rightly."""
        self.keep(quantity.id, expected.own, expected.unrounded, expected.true)
        if quantity.role is Role.CONVENTION:
            self.open[quantity.id] = tuple(option.value for option in quantity.term.options)
        elif quantity.freedom and len(quantity.freedom.usual) > 1:
            self.open[quantity.id] = quantity.freedom.usual
        elif 1 < len(expected.numbers) <= MOST_OPEN and any(each.id in self.open for each in quantity.inputs):
            self.open[quantity.id] = tuple(expected.numbers.values())

    def inputs_written(self, quantity: Quantity) -> dict[str, Value]:
        return {each.id: self.written[each.id] for each in quantity.inputs if each.id in self.written}

    def inputs_of(self, quantity: Quantity) -> tuple[object, ...]:
        sources = (self.written, self.unrounded, self.true, self.open)
        return tuple(values.get(each.id) for each in quantity.inputs for values in sources)


@dataclass(frozen=True)
class Expectation:
    own: Value | None  # from what the student wrote
    unrounded: Value | None
    true: Value | None
    numbers: dict[float, Exact]  # these three, and what the other honest readings give
    before_rounding: tuple[float, ...]  # of a whole-number norm


def expectation(quantity: Quantity, known: Known) -> Expectation:
    formula = quantity.formula
    assert formula
    names = [each.id for each in quantity.inputs]
    worlds = [
        {name: values[name] for name in names if name in values}
        for values in (known.written, known.unrounded, known.true)
    ]
    own = formula.known(worlds[0])
    unrounded, true = (own if each == worlds[0] else formula.known(each) for each in worlds[1:])
    others = [formula.known(each) for each in _readings(worlds[0], known)]
    usual = quantity.freedom.usual if quantity.freedom else ()
    numbers = {
        float(each): each for each in (own, unrounded, true, *others, *usual) if isinstance(each, Exact)
    }
    branch = _branch(formula, worlds[0])
    before = branch.operands[0].known(worlds[0]) if isinstance(branch, Whole) else None
    return Expectation(own, unrounded, true, numbers, (float(before),) if isinstance(before, Exact) else ())


def _readings(world: dict[str, Value], known: Known) -> Iterator[Values]:
    if choices := {name: known.open[name] for name in world if name in known.open}:
        for mix in islice(product(*choices.values()), MOST_READINGS):
            yield world | dict(zip(choices, mix, strict=True))


def _branch(formula: Formula, values: Values) -> Formula:
    while isinstance(formula, Pick):
        is_selected = formula.operands[0].known(values) in formula.keys
        formula = formula.branch(values) if is_selected else formula.operands[1]
    return formula


def unrounded_branch(formula: Formula, values: Values) -> Formula:
    branch = _branch(formula, values)
    return branch.operands[0] if isinstance(branch, Whole) else branch


def leaves(formula: Formula, values: Values) -> Iterator[Formula]:
    """The quantities and constants that a substitution shows."""
    formula = _branch(formula, values)
    if isinstance(formula, Quantity | Constant):
        yield formula
    elif isinstance(formula, Only):
        selector = formula.operands[1].known(values)
        yield from (
            leaves(formula.operands[0], values) if selector is not None and formula.test(selector) else ()
        )
    else:
        for operand in formula.operands:
            yield from leaves(operand, values)


def parts(formula: Formula, values: Values) -> Iterator[Formula]:
    """What a student may have worked out in their head before substituting: 375 for 0,5 · 750."""
    waiting = list(_branch(formula, values).operands)
    for _ in range(MOST_PARTS):
        if not waiting:
            return
        part = _branch(waiting.pop(0), values)
        if part.operands:
            yield part
            waiting += () if isinstance(part, Total | Applied) and len(part.operands) > 4 else part.operands
