import pytest

from reference.model.blocks import Register
from reference.model.exact import Exact, clock, cut_off, decimal, rounded
from reference.model.formulas import UndefinedError, down, elapsed, only, pick, total, up
from reference.model.quantities import Home, term
from reference.model.text import Text
from reference.model.units import CLOCK, RATIO
from reference.model.working import in_numbers, in_symbols
from tests.support import key_of

HOME = Home("section", "block")
A, B, C = (Register().give(name, term(name, name, name, RATIO), HOME, 0) for name in "abc")
START, END = (Register().give(name, term(name, name, name, CLOCK), HOME, 0) for name in ("start", "end"))
VALUES = {"a": Exact("7.5"), "b": Exact(2), "c": Exact(-1), "start": Exact(23 * 60), "end": Exact(78)}


@pytest.mark.parametrize(
    ("formula", "symbols", "numbers", "value"),
    [
        (A - (B + 1), "a − (b + 1)", "7,5 − (2 + 1)", "4.5"),
        ((A + B) * C, "(a + b) · c", "(7,5 + 2) · (−1)", "-9.5"),
        (A - C, "a − c", "7,5 − (−1)", "8.5"),
        (3 * A / (B * B), "3 · a / (b · b)", "3 · 7,5 / (2 · 2)", "5.625"),
        (up(A / B), "a / b (вверх до целого)", "7,5 / 2 = 3,75", "4"),
        (down(A), "a (вниз до целого)", "7,5", "7"),
        (elapsed(START, END) / 60, "(end − start) / 60", "(1:18 − 23:00 + 24:00) / 60", "2.3"),
        (total("x", [A, only(B, C, lambda c: c > 0), B]), "Σx", "7,5 + 2", "9.5"),
        (pick(B, {1: A + 1, 2: A + 2}), "a + 2", "7,5 + 2", "9.5"),
    ],
)
def test_one_formula_gives_value_symbols_and_working(formula, symbols, numbers, value):
    step = Register().declare("x", term("x", "x", "x", RATIO), HOME, formula, None)
    assert (in_symbols(step, VALUES).ru, in_numbers(step, VALUES).ru) == (symbols, numbers)
    assert formula.value(VALUES) == Exact(value)


@pytest.mark.parametrize("formula", [A / (B - 2), total("x", []), pick(B, {1: A})])
def test_a_formula_without_meaning_is_undefined(formula):
    with pytest.raises(UndefinedError):
        formula.value(VALUES)


def test_inputs_come_from_the_formula():
    step = Register().declare("x", term("x", "x", "x", RATIO), HOME, B * A + B, None)
    assert step.inputs == (B, A)


def test_an_id_is_declared_once():
    register = Register()
    register.give("a", A.term, HOME, 1)
    with pytest.raises(ValueError, match="twice"):
        register.give("a", A.term, HOME, 2)


def test_rounding_and_writing():
    step = Exact("0.1")
    assert [rounded(Exact(each), step) for each in ("0.25", "-0.25", "0.24")] == [
        Exact(3, 10),
        Exact(-3, 10),
        Exact(1, 5),
    ]
    assert cut_off(Exact("-0.29"), step) == Exact("-0.2")
    assert decimal(Exact(-13, 6), 2) == Text("−2,17", "−2.17")
    assert [decimal(Exact(each), 2).en for each in ("100", "99.999", "-0.001")] == ["100", "100", "0"]
    assert clock(24 * 60 + 5) == "0:05"


@pytest.mark.parametrize(
    ("name", "formula"),
    [
        ("timetable.turnaround.pairs", "число строк в ведомости"),
        ("local.run2.odd.loaded", "n′_гр(Е-п) − n(Е) + n(п)"),
        (
            "local.run2.even.empty",
            "n″_пор(Е-п) + n′_пор(п-р) − n′_пор(Е-п) − избыток порожних + недостаток порожних",
        ),
        ("headway.perception", ""),
    ],
)
def test_a_formula_shows_no_symbol_that_a_student_could_not_tell(name, formula):
    assert in_symbols(key_of("timetable-nn", "4").paper.quantities[name], {}).ru == formula
