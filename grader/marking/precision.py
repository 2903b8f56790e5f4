"""Whether a written value is an honest way of writing an exact one."""

from dataclasses import replace

from grader.reading.entry import Entry
from reference.model.exact import Exact, Value, cut_off, decimal_places, decimal_step, rounded
from reference.model.formulas import Constant, Formula, Pick, Values, Whole
from rubrics.rubric import Precision

# A spreadsheet's unrounded result differs from the exact one by less than one part in this many.
NOISE_PARTS = 10**9
EXACTLY = Precision(least_digits=12, may_cut_off=False, absolute=Exact(0), relative=Exact(0))


def is_whole_norm(formula: Formula | None) -> bool:
    if isinstance(formula, Pick):
        return all(map(is_whole_norm, formula.operands[1:]))
    return isinstance(formula, Whole)


def chosen_branch(formula: Formula, values: Values) -> Formula:
    while isinstance(formula, Pick) and formula.operands[0].known(values) in formula.keys:
        formula = formula.branch(values)
    return formula


def unrounded_norm(formula: Formula, values: Values) -> Formula | None:
    """What is rounded to a whole number, where these values make the formula a whole-number norm."""
    branch = chosen_branch(formula, values)
    return branch.operands[0] if isinstance(branch, Whole) else None


def belies_its_rounding(entry: Entry, formula: Formula) -> bool:
    """Whether the number written before a whole-number norm does not round to it in the norm's direction."""
    if entry.unrounded is None or not is_whole_norm(formula):
        return False
    if isinstance(formula, Pick):
        return all(belies_its_rounding(entry, branch) for branch in formula.operands[1:])
    return replace(formula, operands=(Constant((), entry.unrounded),)).value({}) != entry.value


def is_same(written: Value, exact: Value) -> bool:
    if isinstance(written, str) or isinstance(exact, str):
        return written == exact
    one, other = written.numerator * exact.denominator, exact.numerator * written.denominator
    return abs(one - other) * NOISE_PARTS <= abs(other)


def is_telling(value: Value | None, tries: int = 1) -> bool:
    """Whether a value has too many digits to match by chance, when compared with so many others."""
    return isinstance(value, Exact) and abs(value) * 10 ** decimal_places(value) >= max(100, tries**2)


def fits(entry: Entry, exact: Value, precision: Precision) -> bool:
    """The cell's value, or what the cell shows of it, is the exact one rounded or cut off."""
    if not isinstance(entry.value, Exact) or isinstance(exact, str):
        return entry.value == exact
    if entry.step and precision is not EXACTLY and entry.value in _shortened(exact, entry.step, precision):
        return True
    return any(
        number_fits(written, exact, precision)
        for written in (entry.value, entry.displayed)
        if written is not None
    )


def number_fits(written: Exact, exact: Exact, precision: Precision) -> bool:
    if is_same(written, exact):
        return True
    if written in _shortened(exact, last_place(written, precision), precision):
        return True
    has_tolerance = bool(precision.absolute or precision.relative)
    return has_tolerance and abs(written - exact) <= max(precision.absolute, abs(exact) * precision.relative)


def last_place(written: Exact, precision: Precision) -> Exact:
    """The step of the last digit that counts. A cell drops trailing zeros, so 5 may stand for 5.0."""
    digits = decimal_places(written)
    while precision.least_digits < digits <= 0 and written % 10 ** (1 - digits) == 0:
        digits -= 1
    return decimal_step(max(digits, precision.least_digits))


def roundings(exact: Exact, precision: Precision, levels: int = 3) -> list[Exact]:
    """How a student who does not show a value may have shortened it before going on."""
    steps = (decimal_step(precision.least_digits + extra) for extra in range(levels))
    return [number for step in steps for number in _shortened(exact, step, precision)]


def _shortened(exact: Exact, step: Exact, precision: Precision) -> tuple[Exact, ...]:
    return (rounded(exact, step), cut_off(exact, step)) if precision.may_cut_off else (rounded(exact, step),)
