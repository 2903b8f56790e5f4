"""Random data near a course's example, light enough for a timetable to exist."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from random import Random

from reference.model.data import Data
from reference.model.exact import Exact, Value
from reference.timetable.issued.form import CARGO_COLUMNS, LINES, Rows, cargo_rows
from reference.timetable.issued.network import Network
from reference.timetable.line import Direction

RANGES = {
    "throat": range(400, 901, 25),
    "braking": range(1000, 1401, 50),
    "train": range(700, 1001, 50),
    "approach_speed": range(45, 66, 5),
    "block1": range(1800, 2601, 100),
    "block2": range(1600, 2401, 100),
    "block3": range(1700, 2701, 100),
    "line_speed": range(55, 81, 5),
    "single.express": range(2),
    "single.passenger": range(1, 3),
    "single.suburban": range(1, 3),
    "single.through": range(5, 9),
    "single.district": range(2, 4),
    "double.express": range(1, 3),
    "double.passenger": range(1, 4),
    "double.suburban": range(1, 4),
    "double.through": range(18, 29),
    "double.district": range(4, 9),
}
WAGONS = range(1, 11)


def random_data(
    random: Random, example: Network, own: Mapping[str, range], pairs_needed: Callable[[Network], int]
) -> Data:
    """`own` is the ranges of a course's own fields. What has no range stays as in the example."""
    values = {name: Exact(random.choice(numbers)) for name, numbers in (RANGES | dict(own)).items()}
    cargo = {station: [random.choice(WAGONS) for _ in CARGO_COLUMNS] for station in example.cargo}
    tables: dict[str, Rows] = {
        line: tuple(_run(random, row) for row in example.data.tables[line]) for line in LINES
    }
    data = Data(
        {**example.data.values, **values}, {**example.data.tables, **tables, "cargo": cargo_rows(cargo)}
    )
    pairs = Exact(pairs_needed(replace(example, data=data)))
    return replace(data, values={**data.values, f"{example.local}.pickup": pairs})


def _run(random: Random, example: Mapping[str, Value]) -> dict[str, Value]:
    """A little longer or shorter, and so for every train."""
    longer = random.randint(-3, 2)
    run = {**example, "length": Exact(example["length"]) + longer}
    for direction in Direction:
        freight = int(example[f"{direction}.freight"]) + longer + random.randint(-1, 1)
        run |= {f"{direction}.freight": Exact(freight), f"{direction}.passenger": Exact(freight * 3 // 4)}
    return run
