"""Works the steps through on a set of givens, and says where and why that fails."""

from collections.abc import Iterable
from typing import NamedTuple

from grader.forms.course.faults import Code
from grader.forms.course.formulas.arithmetic import NoValueError, as_number
from grader.forms.course.steps import Step
from reference.model.exact import Value, decimal
from reference.model.formulas import UndefinedError, Values
from reference.model.text import Text

EMPTY_TEXT = Text("выходит пустой текст", "the result is empty text")
OUT_OF_RANGE = Text(
    "«Значение» {value} лежит вне пределов «От» и «До» ({least} и {most})",
    "the value {value} is not between «От» and «До» ({least} and {most})",
)


class Failure(NamedTuple):
    step: Step
    code: Code
    cause: Text


class Worked(NamedTuple):
    values: Values
    failures: list[Failure]  # steps that only follow from a failed one are not among them


def work(steps: Iterable[Step], givens: Values) -> Worked:
    values, failures = dict(givens), []
    for step in (each for each in steps if each.formula):
        try:
            values[step.id] = _value(step, values)
        except NoValueError as error:
            failures.append(Failure(step, error.code, error.cause))
        except UndefinedError:
            continue
    return Worked(values, failures)


def _value(step: Step, values: Values) -> Value:
    assert step.formula
    value = step.formula.value(values)
    if step.is_asked and isinstance(value, str) and not value.strip():
        raise NoValueError(EMPTY_TEXT)
    if step.limits:
        least, most = (each.number(values) for each in step.limits)
        if not least <= (number := as_number(value)) <= most:
            raise NoValueError(
                OUT_OF_RANGE.format(value=decimal(number), least=decimal(least), most=decimal(most))
            )
    return value
