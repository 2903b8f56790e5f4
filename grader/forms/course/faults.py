"""What is wrong with a course workbook, and in which cell."""

from dataclasses import dataclass, field
from enum import StrEnum, auto

from grader.reading.cells import Place
from reference.model.text import ExplainedError, Text


class Code(StrEnum):
    """These go into JSON, and so never change."""

    NO_SHEET = auto()
    NO_HEADING = auto()
    NEWER_FORMAT = auto()
    BAD_SETTING = auto()
    BAD_CODE = auto()
    REPEATED_CODE = auto()
    UNKNOWN_CODE = auto()
    REPEATED_VARIANT = auto()
    MISSING_GIVEN = auto()
    BAD_VALUE = auto()
    BAD_FORMULA = auto()
    BAD_REFERENCE = auto()
    UNSUPPORTED = auto()
    CIRCLE = auto()
    DIVISION_BY_ZERO = auto()
    NO_VALUE = auto()
    DIFFERS_FROM_EXCEL = auto()
    NOTHING_TO_GRADE = auto()
    OVER_LIMIT = auto()
    # These are only warned of.
    SAME_ANSWERS = auto()
    NOT_COMPARED = auto()
    NOT_GRADED = auto()
    UNUSED_GIVEN = auto()
    UNKNOWN_HEADING = auto()
    EMPTY_CELL = auto()
    VOLATILE = auto()
    BYPASSED = auto()


@dataclass(frozen=True)
class Fault:
    code: Code
    place: Place | None
    message: Text

    @property
    def line(self) -> Text:
        return Text.of(f"{self.place}: " if self.place else "") + self.message


class CellError(ExplainedError):
    """A fault in the cell that is being read; whoever reads it knows which that is."""

    def __init__(self, code: Code, message: Text) -> None:
        super().__init__(message)
        self.code = code


@dataclass
class Faults:
    """A fault stops the course from being used. A warning does not."""

    found: list[Fault] = field(default_factory=list)
    warnings: list[Fault] = field(default_factory=list)

    def add(self, code: Code, place: Place | None, message: Text) -> None:
        self.found.append(Fault(code, place, message))

    def warn(self, code: Code, place: Place | None, message: Text) -> None:
        self.warnings.append(Fault(code, place, message))

    def copy(self) -> "Faults":
        return Faults([*self.found], [*self.warnings])
