"""Tables that list trains or groups of wagons, cut so that each could be one ledger."""

import re
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from grader.reading.cells import Cell, Holds
from grader.reading.entry import Entry
from grader.reading.own_work.layout.boxes import PAIR, cell_of, count_up, is_value, lines_of
from grader.reading.own_work.layout.mentions import EMPTY, LOADED
from grader.reading.own_work.layout.tables import Table
from grader.reading.own_work.layout.titles import Layer, Layers
from grader.reading.own_work.text.words import NUMBERED_NOUN, TOTAL, words_of
from grader.reading.passages import Box, Passage
from reference.model.units import Kind

TRAIN = "train"  # what a column holds, beside the kinds of unit
_TRAIN_NUMBER = re.compile(r"[№→ ]*([1-9]\d{3})(?:\W.*)?", re.S)
_ANY_TRAIN = re.compile(r"[№→ ]*([1-9]\d{0,3})(?:\W.*)?", re.S)  # a passenger train has a short number
_CLOCK = re.compile(
    r"(?:[01]?\d|2[0-4])(?:[:-][0-5]\d(?::\d\d)?|[.,][0-5]\d?| ?ч\.? ?\d\d?(?: ?мин\.?)?)(?: ?\(.*)?"
)
_TRAIN_AT = re.compile(r"\D{0,4}([1-9]\d{3})\D{1,8}(\d\d?(?:[:.-]\d\d| ?ч\.? ?\d\d?(?: ?мин\.?)?))\)?")
_NUMBERED_CASE = re.compile(r"\D{0,12}\d\b")
_ABOUT_TRAINS = re.compile(r"№|номер|поезд(?!о-| ?-?км)|нитк|\bп\.", re.I)
MOST_TURNED_ROWS = 24


class Slot(NamedTuple):
    """A cell, or one line of a cell that holds several."""

    passage: Passage
    cell: Cell
    text: str


@dataclass(frozen=True, eq=False)
class Column:
    headers: tuple[str, ...]
    slots: dict[int, Slot]  # by row
    line: Hashable  # as a mention in it knows it
    position: int
    entries: dict[object, Entry | None] = field(default_factory=dict, init=False)  # as read so far

    @cached_property
    def holds(self) -> frozenset[Kind | str]:
        """What most of its cells could be."""
        slots = [
            each for each in self.slots.values() if each.text != "-" and TOTAL not in words_of(each.text)
        ]

        def mostly(pattern: re.Pattern[str]) -> bool:
            return 10 * sum(bool(pattern.fullmatch(each.text)) for each in slots) >= 6 * len(slots) > 0

        is_timed = 2 * sum(each.cell.holds in (Holds.TIME, Holds.DATE) for each in slots) > len(slots)
        is_train = mostly(_TRAIN_NUMBER) and (
            not self.headers or _ABOUT_TRAINS.search(" ".join(self.headers))
        )
        is_amount = not slots or 2 * sum(is_value(each.passage) for each in slots) >= len(slots)
        kinds: dict[Kind | str, object] = {
            TRAIN: is_train,
            Kind.CLOCK: is_timed or mostly(_CLOCK),
            Kind.COUNT: not is_train and (not slots or mostly(re.compile(r"\d+(?:[.,]0+)?(?: ?/ ?[\d-]+)?"))),
            Kind.NUMBER: is_amount and not is_train,
            Kind.NAME: not is_amount and not is_train,
        }
        return frozenset(kind for kind, holds in kinds.items() if holds)

    def train(self, row: int) -> int | None:
        found = row in self.slots and _ANY_TRAIN.fullmatch(self.slots[row].text)
        return int(found[1]) if found else None

    def only(self, rows: Sequence[int]) -> "Column":
        return replace(self, slots={row: self.slots[row] for row in rows if row in self.slots})


@dataclass(frozen=True, eq=False)
class Listing:
    columns: tuple[Column, ...]
    rows: tuple[int, ...]  # those that are records, and not totals
    titles: Layers
    table: Table = field(repr=False)
    is_one_direction_of_two: bool = False

    @cached_property
    def parity(self) -> int | None:
        """Of its trains' numbers, where it has one column of them and they are alike."""
        trains = [each for each in self.columns if TRAIN in each.holds]
        numbers = (
            [number % 2 for row in self.rows if (number := trains[0].train(row))] if len(trains) == 1 else []
        )
        return next((each for each in (0, 1) if 4 * numbers.count(each) > 3 * len(numbers)), None)

    def only(self, rows: Sequence[int]) -> "Listing":
        return replace(
            self,
            columns=tuple(kept for each in self.columns if (kept := each.only(rows)).slots),
            rows=tuple(rows),
        )


def listings_in(table: Table) -> list[Listing]:
    if not any(len(row.values) > 1 for row in table.rows):
        return []
    across = table.rows[0].values
    is_turned = len(across) > 1 and all(_TRAIN_NUMBER.fullmatch(box.passage.text) for box in across)
    for columns_of in (_turned, _upright) if is_turned else (_upright, _turned):
        columns = [part for each in columns_of(table) for part in _train_and_time(each)]
        parts = [part for each in _side_by_side(columns) if (part := _listing(each, table))]
        if parts:
            return [each for part in parts for case in _by_case(part) for each in _by_direction(case)]
    return []


def _upright(table: Table) -> list[Column]:
    slots: dict[int, dict[int, Slot]] = {}
    boxes: dict[int, list[Box]] = {}
    merged: list[Box] = []
    top = 0
    for row in table.rows:
        merged = [box for box in merged if box.row < row.boxes[0].row < box.row + box.rows]
        stacked = [len(lines_of(box.passage)) for box in row.values]
        height = max(stacked) if sum(each > 1 for each in stacked) > 2 else 1
        for box in (*merged, *row.boxes):
            boxes.setdefault(box.column, []).append(box)
            slots.setdefault(box.column, {}).update(enumerate(_slots(box.passage, height), top))
        merged += [box for box in row.boxes if box.rows > 1 and _is_shared(box.passage)]
        top += height
    return [
        Column(table.headers_over(column), slots[column], (table, column), column)
        for column in sorted(slots)
        if not _only_numbers_rows(boxes[column], table.headers_over(column))
    ]


def _is_shared(passage: Passage) -> bool:
    """A train and its time, merged over several groups, belong to each; a sum does not."""
    is_time = passage.cell is not None and passage.cell.holds is Holds.TIME
    return is_time or bool(
        _TRAIN_NUMBER.fullmatch(passage.text) or re.fullmatch(r"\d+[:.-]\d\d", passage.text)
    )


def _only_numbers_rows(boxes: Sequence[Box], headers: Sequence[str]) -> bool:
    numbers = [box for box in boxes if is_value(box.passage)]
    return (len(numbers) > 2 and count_up(numbers)) or "п/п" in "".join(headers)


def _slots(passage: Passage, height: int) -> list[Slot]:
    lines = lines_of(passage)
    if height > 1 and is_value(passage) and len(lines) > 1:
        return [Slot(passage, Cell(Holds.TEXT, line), line) for line in lines[:height]]
    return [Slot(passage, cell_of(passage), " ".join(lines))]


def _turned(table: Table) -> list[Column]:
    """A column for each train."""
    if len(table.rows) > MOST_TURNED_ROWS:
        return []
    columns = []
    for position, row in enumerate((*table.header[-1:], *table.rows)):
        labels = [box for box in row.boxes[:2] if not is_value(box.passage)][: 2 if row.values else 1]
        slots = {box.column: _slots(box.passage, 1)[0] for box in row.boxes if box not in labels}
        columns.append(Column(tuple(box.passage.text for box in labels), slots, None, position))
    return columns


def _side_by_side(columns: list[Column]) -> list[list[Column]]:
    """Where the first heading comes again with the same run of columns after it, another table begins."""

    def heading(column: Column) -> frozenset[str]:
        return frozenset(word for word in words_of("".join(column.headers[-1:])) if word[0] not in "@#")

    def kind(column: Column) -> tuple[bool, bool]:
        return TRAIN in column.holds, Kind.NAME in column.holds

    starts = [
        at
        for at, each in enumerate(columns)
        if (heading(each), kind(each)) == (heading(columns[0]), kind(columns[0]))
    ]
    for step in (1, 2):
        parts = [columns[start:end] for start, end in pairwise([*starts[::step], len(columns)])]
        sizes = [len(part) for part in parts] or [0]
        are_alike = all(kind(a) == kind(b) for part in parts for a, b in zip(part, parts[0], strict=False))
        if len(parts) > 1 and min(sizes) >= 3 and max(sizes) - min(sizes) <= (min(sizes) > 3) and are_alike:
            return parts
    return [columns]


def _listing(columns: list[Column], table: Table) -> Listing | None:
    trains = [each for each in columns if TRAIN in each.holds]
    clocks = [each for each in columns if Kind.CLOCK in each.holds]
    plain_clocks = [
        each for each in clocks if any(re.search(r"\d[:-]\d", one.text) for one in each.slots.values())
    ]
    if not (trains and len(columns) > 2) and len(plain_clocks) < 2:
        return None
    totals = {row for each in columns for row, slot in each.slots.items() if _is_total(slot)}
    keys = [(each, _TRAIN_NUMBER) for each in trains] or [(each, _CLOCK) for each in plain_clocks[:2]]
    keyed = {row for each, form in keys for row, slot in each.slots.items() if form.fullmatch(slot.text)}
    rows = sorted((keyed | _passenger_rows(trains, clocks)) - totals)
    halves = tuple(half for each in columns for half in _halves(each.only(rows)) if half.slots)
    position = columns[0].position if columns[0].line else min(table.titles)
    return Listing(halves, tuple(rows), table.titles[position], table) if rows else None


def _passenger_rows(trains: Sequence[Column], clocks: Sequence[Column]) -> set[int]:
    """A short number may be a count or a column's number, so it is a train only beside its times."""

    def times_in(row: int) -> int:
        slots = (each.slots[row] for each in clocks if row in each.slots)
        return sum(each.cell.holds is Holds.TIME or ":" in each.text for each in slots)

    return {row for each in trains for row in each.slots if each.train(row) and times_in(row) >= 2}


def _is_total(slot: Slot) -> bool:
    return not is_value(slot.passage) and TOTAL in words_of(slot.text)


def _train_and_time(column: Column) -> list[Column]:
    """«3401 в 8:37» in one cell is two columns."""
    both = {row: found for row, slot in column.slots.items() if (found := _TRAIN_AT.fullmatch(slot.text))}
    if 2 * len(both) <= len(column.slots):
        return [column]

    def part(group: int, heading: str) -> Column:
        slots = {
            row: Slot(column.slots[row].passage, Cell(Holds.TEXT, each[group]), each[group])
            for row, each in both.items()
        }
        return replace(column, slots=slots, headers=(*column.headers, heading))

    return [part(1, "№ поезда"), part(2, "время")]


def _halves(column: Column) -> Iterator[Column]:
    """Loaded and empty wagons in one cell are two columns. Operations are written so too, and add up."""
    pairs = {row: PAIR.fullmatch(slot.text) for row, slot in column.slots.items()}
    if not any(pairs.values()):
        yield column
        return

    def part(*halves: int) -> dict[int, Slot]:
        slots = {}
        for row, slot in column.slots.items():
            if pair := pairs[row]:
                count = sum(int(pair[half].replace("-", "0")) for half in halves)
                slots[row] = slot._replace(cell=Cell(Holds.TEXT, str(count)))
            elif 1 in halves:
                slots[row] = slot
        return slots

    if re.search("опер", "".join(column.headers).replace("-", "")):
        yield replace(column, slots=part(1, 2))
        return
    headers = tuple(re.sub(r"(?i)\b(?:гр|груж\w*|пор|порож\w*)\b", "", each) for each in column.headers)
    yield replace(column, headers=(*headers, LOADED), slots=part(1))
    yield replace(column, headers=(*headers, EMPTY), slots=part(2))


def _by_case(listing: Listing) -> list[Listing]:
    """A first column may number the plans that one table holds, each written once for its rows."""
    first, *others = listing.columns
    starts = {row: slot.text for row, slot in first.slots.items() if _NUMBERED_CASE.match(slot.text)}
    if (
        not 1 < len(set(starts.values())) <= 3
        or len(starts) < len(first.slots)
        or not re.search(NUMBERED_NOUN, "".join(first.headers), re.I)
    ):
        return [listing]
    cases: dict[str, list[int]] = {}
    for row in listing.rows:
        cases.setdefault(
            starts[max((each for each in starts if each <= row), default=min(starts))], []
        ).append(row)
    whole = replace(listing, columns=tuple(others))
    return [
        replace(whole.only(rows), titles=(Layer(words_of(f"вариант {name}"), 100), *listing.titles))
        for name, rows in cases.items()
    ]


def _by_direction(listing: Listing) -> list[Listing]:
    """One list of trains in both directions is parted by their numbers."""
    trains = [each for each in listing.columns if TRAIN in each.holds]
    if len(trains) != 1 or listing.parity is not None:
        return [listing]
    halves = ([row for row in listing.rows if (trains[0].train(row) or 0) % 2 == each] for each in (1, 0))
    return [replace(listing.only(rows), is_one_direction_of_two=True) for rows in halves if rows]
