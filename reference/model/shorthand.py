"""The manuals write ledgers in shorthand; these put a student's records into full form."""

from collections.abc import Callable
from typing import NamedTuple

from reference.model.exact import Value


class Jotting(NamedTuple):
    """A filled cell of a record."""

    value: Value | None  # None if it cannot be read
    origin: object = None  # the reader's note of where it stands; None if it is only implied


Record = dict[str, Jotting]  # by column; blank cells are absent
Tidy = Callable[[list[Record]], list[Record]]


def fill_down(column: str) -> Tidy:
    """A name written once serves the records under it."""

    def tidy(records: list[Record]) -> list[Record]:
        filled: list[Record] = []
        for record in records:
            above = {column: filled[-1][column]} if filled and column in filled[-1] else {}
            filled.append(above | record)
        return filled

    return tidy


def join_over_midnight(arrival: str, departure: str) -> Tidy:
    """Departures listed alone at the top belong, in order, to the arrivals listed alone at the bottom."""

    def tidy(records: list[Record]) -> list[Record]:
        leaving = [record for record in records if departure in record and arrival not in record]
        coming = [record for record in records if arrival in record and departure not in record]
        if not leaving or len(leaving) != len(coming):
            return records
        joined = {id(early): late | early for early, late in zip(leaving, coming, strict=True)}
        return [
            joined.get(id(record), record) for record in records if not any(record is each for each in coming)
        ]

    return tidy
