"""Excel's arithmetic on exact numbers."""

from decimal import Context, Decimal, DecimalException
from math import ceil, floor, isqrt, trunc

from grader.forms.course.faults import Code
from reference.model.exact import Exact, Value, cut_off, decimal_step, rounded
from reference.model.formulas import UndefinedError
from reference.model.text import Text

PI = Exact("3.141592653589793238462643383279502884197")
LARGEST = 10**300
LONGEST = 400  # bits of a denominator; a longer fraction, like a root, is kept to 40 digits
MOST_DECIMALS = 300
_WORKING, _KEPT, _TRUSTED = Context(prec=50), Context(prec=40), Context(prec=25)

BY_ZERO = Text("деление на ноль", "division by zero")
TOO_LARGE = Text("слишком большое число", "too large a number")
NO_ROOT = Text("корень из отрицательного числа", "a root of a negative number")
ZERO_TO_ZERO = Text("ноль в нулевой степени", "zero to the power of zero")
OTHER_SIGN = Text("положительное число с отрицательным шагом", "a positive number with a negative step")
NOT_A_NUMBER = Text("нужно число, а выходит текст «{text}»", "a number is needed, but “{text}” is text")


class NoValueError(UndefinedError):
    """Excel would show an error here."""

    def __init__(self, cause: Text) -> None:
        super().__init__(cause.en)
        self.cause = cause
        self.code = Code.DIVISION_BY_ZERO if cause is BY_ZERO else Code.NO_VALUE


def as_number(value: Value) -> Exact:
    if isinstance(value, str):
        raise NoValueError(NOT_A_NUMBER.format(text=value))
    return value


def bounded(number: Exact) -> Exact:
    """Without this, a few dozen squarings would fill the memory with digits."""
    if number.denominator.bit_length() <= LONGEST and abs(number.numerator) < LARGEST:
        return number
    if abs(number) >= LARGEST:
        raise NoValueError(TOO_LARGE)
    return Exact(_decimal(number, _KEPT)) if abs(number) * LARGEST >= 1 else Exact(0)


def settled(number: Exact) -> Exact:
    """Without the trace that a root leaves in the last digits: √2 · √2 is 2 to a rounding or a comparison."""
    return number if number.denominator.bit_length() < 100 else Exact(_decimal(number, _TRUSTED))


def _decimal(number: Exact, context: Context) -> Decimal:
    return context.divide(number.numerator, number.denominator)


def divided(dividend: Exact, divisor: Exact) -> Exact:
    if not divisor:
        raise NoValueError(BY_ZERO)
    return bounded(dividend / divisor)


def power(base: Exact, exponent: Exact) -> Exact:
    if not base and exponent <= 0:
        raise NoValueError(BY_ZERO if exponent else ZERO_TO_ZERO)
    if exponent.denominator > 1 and base < 0:
        raise NoValueError(NO_ROOT)
    length = max(base.numerator.bit_length(), base.denominator.bit_length())
    if exponent.denominator == 1 and abs(exponent) * length <= 10 * LONGEST:
        return bounded(base**exponent.numerator)
    try:
        result = _KEPT.plus(_WORKING.power(_decimal(base, _WORKING), _decimal(exponent, _WORKING)))
    except DecimalException as error:
        raise NoValueError(TOO_LARGE) from error
    if result.adjusted() >= MOST_DECIMALS:
        raise NoValueError(TOO_LARGE)
    return Exact(result) if result.adjusted() > -MOST_DECIMALS else Exact(0)


def square_root(number: Exact) -> Exact:
    if (number := settled(number)) < 0:
        raise NoValueError(NO_ROOT)
    whole = Exact(isqrt(number.numerator), isqrt(number.denominator))
    return whole if whole * whole == number else Exact(_KEPT.sqrt(_decimal(number, _WORKING)))


def remainder(dividend: Exact, divisor: Exact) -> Exact:
    """It has the divisor's sign."""
    return dividend - divisor * floor(settled(divided(dividend, divisor)))


def _step(digits: Exact) -> Exact:
    return decimal_step(max(-MOST_DECIMALS, min(MOST_DECIMALS, trunc(digits))))


def to_nearest(number: Exact, digits: Exact) -> Exact:
    return rounded(settled(number), _step(digits))


def toward_zero(number: Exact, digits: Exact) -> Exact:
    return cut_off(settled(number), _step(digits))


def away_from_zero(number: Exact, digits: Exact) -> Exact:
    step = _step(digits)
    return ceil(abs(settled(number)) / step) * (step if number > 0 else -step)


def ceiling(number: Exact, step: Exact) -> Exact:
    return ceil(_steps_in(number, step)) * step if step else step


def floored(number: Exact, step: Exact) -> Exact:
    return floor(_steps_in(number, step)) * step if number else number


def _steps_in(number: Exact, step: Exact) -> Exact:
    if step < 0 < number:
        raise NoValueError(OTHER_SIGN)
    return settled(divided(number, step))


def rank(value: Value) -> tuple[bool, Value]:
    """Excel's order: any number comes before any text, and letter case does not count."""
    return (True, value.casefold()) if isinstance(value, str) else (False, settled(value))
