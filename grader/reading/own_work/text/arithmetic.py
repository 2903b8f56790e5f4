"""Written arithmetic: the numbers in it, and whether it comes to what the student says."""

import ast
import operator
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from grader.reading.own_work.text.tokens import Sort, Token
from grader.reading.values.typed import exact
from reference.model.exact import Exact

LONGEST = 400  # tokens
ROUNDED_OPERANDS = Exact(1, 100)  # how far a result strays when it was worked out with more digits than shown
CONVERSIONS = tuple(Exact(each) ** power for each in (1, 24, 60, 100, 1000, 10**6) for power in (1, -1))
_OPERATIONS: dict[type[ast.AST], Callable[[Exact, Exact], Exact]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}


@dataclass(frozen=True, slots=True)
class Working:
    operands: tuple[float, ...]
    text: str = ""  # as written; a cell's formula has none
    result: Exact | None = None  # where it is all numbers

    def contradicts(self, stated: Exact, step: Exact) -> bool:
        """Rounding either way and a change of unit are no false arithmetic."""
        if self.result is None:
            return False
        results = (self.result * factor for factor in CONVERSIONS)
        near = (each for each in results if each == self.result or abs(each) >= 10 * step)
        return not any(abs(each - stated) < max(step, abs(each) * ROUNDED_OPERANDS) for each in near)


def working_of(tokens: Sequence[Token], text: str) -> Working | None:
    """None for a lone number, and for a formula in symbols with no more than a coefficient in it."""
    numbers = [token for token in tokens if token.sort is Sort.NUMBER]
    symbols = sum(token.sort is Sort.WORD for token in tokens)
    if len(numbers) < 2 or symbols > len(numbers):
        return None
    operands = tuple(float(exact(each.text)) for each in numbers)
    written = text[tokens[0].start : tokens[-1].end]
    return Working(operands, written, None if symbols or len(tokens) > LONGEST else _value(tokens))


def _value(tokens: Sequence[Token]) -> Exact | None:
    signs = {Sort.OPEN: "(", Sort.CLOSE: ")"}
    numbers = {f"n{index}": exact(each.text) for index, each in enumerate(tokens) if each.sort is Sort.NUMBER}
    source = " ".join(
        f"n{index}" if each.sort is Sort.NUMBER else signs.get(each.sort, each.text.replace(":", "/"))
        for index, each in enumerate(tokens)
    )

    def value(node: ast.AST) -> Exact:
        match node:
            case ast.Name(name):
                return numbers[name]
            case ast.UnaryOp(ast.USub(), operand):
                return -value(operand)
            case ast.BinOp(left, operation, right):
                return _OPERATIONS[type(operation)](value(left), value(right))
        raise ValueError(node)

    try:
        return value(ast.parse(source, mode="eval").body)
    except (SyntaxError, ValueError, KeyError, ZeroDivisionError, RecursionError, MemoryError):
        return None
