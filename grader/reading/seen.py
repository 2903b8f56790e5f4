"""A number as the reader saw it, so that a report can show how the work was read."""

from dataclasses import dataclass

from grader.reading.passages import Where
from reference.model.text import Text


@dataclass(frozen=True, slots=True)
class Reading:
    place: Where
    written: str
    note: Text | None = None  # a student sees it too, so it holds no expected value
