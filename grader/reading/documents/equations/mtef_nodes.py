"""The parts of an Equation 3.0 or MathType equation."""

from dataclasses import dataclass


class MalformedError(Exception):
    """The bytes are no equation that can be followed to its end."""


@dataclass(frozen=True, slots=True)
class Character:
    code: int
    typeface: int
    embellishments: tuple[int, ...] = ()
    shift: int = 0  # of a character that was made small and moved by hand; downwards is positive


@dataclass(frozen=True, slots=True)
class Line:
    nodes: "tuple[Node, ...]"


@dataclass(frozen=True, slots=True)
class Template:
    """A fraction, a root, brackets and so on: its slots in order, then the signs that draw it."""

    selector: int
    nodes: "tuple[Node, ...]"


@dataclass(frozen=True, slots=True)
class Matrix:
    """A pile of lines is a matrix of one column."""

    nodes: "tuple[Node, ...]"
    columns: int = 1


Node = Character | Line | Template | Matrix
