"""A number as the reader saw it, so that a report can show how the work was read."""

from collections.abc import Iterable
from dataclasses import dataclass

from grader.reading.passages import Where, describe
from reference.model.text import Text, joined


@dataclass(frozen=True, slots=True)
class Reading:
    place: Where
    written: str
    note: Text | None = None  # a student sees it too, so it holds no expected value


def listed(readings: Iterable[Reading]) -> Text:
    return joined("; ", (Text.of(f"{each.written} (") + describe(each.place) + ")" for each in readings))
