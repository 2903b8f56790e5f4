"""What the manual leaves to the student, and the limits of that freedom."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from reference.model.exact import Exact, Value, decimal
from reference.model.formulas import Formula, Operand, applied, formula
from reference.model.text import Text


@dataclass(frozen=True, slots=True)
class Freedom:
    """Which answers a choice permits. `permits` gets the answer, then the operands' values."""

    key: Formula  # the answer that the key takes
    rule: Text  # students see it, so it never gives the answer away
    permits: Callable[..., bool]
    operands: tuple[Formula, ...] = ()
    usual: tuple[Value, ...] = ()  # what a student who does not show the choice may have taken
    is_range: bool = False  # values between the usual ones are permitted too


def between(least: Exact, most: Exact, key: Operand, usual: tuple[Exact, ...] = ()) -> Freedom:
    return Freedom(
        formula(key),
        Text("от {least} до {most}", "from {least} to {most}").format(
            least=decimal(least), most=decimal(most)
        ),
        lambda answer: least <= answer <= most,
        usual=usual or (least, (least + most) / 2, most),
        is_range=True,
    )


def one_of(*answers: Value) -> Freedom:
    """Any of the answers; the key takes the first."""
    rule = Text("по нормам методических указаний", "by the manual's norms")
    return Freedom(formula(answers[0]), rule, answers.__contains__, usual=answers)


def best(extreme: Callable[..., Exact], scores: Mapping[str, Formula], rule: Text) -> Freedom:
    """A decision: the option with the `min` or `max` score. Equals are all right; the key takes the first."""

    def winners(*numbers: Exact) -> list[str]:
        winning = extreme(numbers)
        return [option for option, number in zip(scores, numbers, strict=True) if number == winning]

    first = applied(lambda *numbers: winners(*numbers)[0], extreme.__name__ + "({all})", *scores.values())
    return Freedom(first, rule, lambda answer, *numbers: answer in winners(*numbers), tuple(scores.values()))
