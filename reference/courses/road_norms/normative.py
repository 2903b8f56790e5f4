"""The normative timetable: table 18, and the form for tables 19 and 20, which the manual leaves out."""

from collections.abc import Iterator, Mapping
from itertools import pairwise

from reference.courses.road_norms.network import DIRECTIONS, NOD1, NOD2, NOD3, STATIONS, Division
from reference.courses.road_norms.paths import evenly_spaced
from reference.courses.road_norms.words import TRAINS_OF
from reference.model.data import Data, DataForm, DataProblem, DataTable, Field
from reference.model.exact import DAY, HOUR, Exact
from reference.model.quantities import Term
from reference.model.text import Text
from reference.model.units import CLOCK

Paths = Mapping[str, tuple[int, ...]]  # by direction: the minutes of leaving the division's first station


def _minutes(times: str) -> tuple[int, ...]:
    return tuple(int(time[:-3]) * HOUR + int(time[-2:]) for time in times.split())


TABLE_18: Paths = {
    "even": _minutes(
        "0:04 0:11 0:24 0:40 1:38 2:07 2:18 2:26 2:37 3:19 3:41 3:52 3:59 4:10 4:23 4:39 5:37 6:06 6:17 "
        "6:25 6:36 7:18 7:40 7:51 7:58 8:24 8:35 8:46 8:59 11:01 11:12 11:54 12:16 12:27 12:38 12:51 "
        "13:07 13:30 14:05 14:34 14:45 14:53 15:04 15:46 15:58 16:08 16:19 16:30 16:43 16:59 17:11 17:19 "
        "17:30 17:43 17:57 18:05 18:26 18:37 18:45 18:56 19:07 19:21 19:38 19:50 20:00 20:11 20:22 20:35 "
        "20:43 20:51 21:00 21:17 21:31 21:49 21:58 22:18 22:29 22:37 22:48 22:56 23:05 23:13 23:22 23:30 "
        "23:40 23:51"
    ),
    "odd": _minutes(
        "0:06 0:16 0:32 0:40 0:59 1:17 1:33 1:53 2:09 2:52 3:05 3:25 3:38 3:52 4:00 4:08 4:24 4:32 4:51 "
        "5:09 5:25 5:45 6:01 6:34 6:57 7:17 7:30 7:44 7:52 8:00 8:16 8:24 8:43 11:09 11:22 11:36 11:44 "
        "11:52 12:08 12:35 12:53 13:09 13:29 13:45 14:02 14:28 14:41 15:01 15:14 15:28 15:44 16:00 16:08 "
        "16:27 16:45 17:01 17:21 17:37 17:50 18:20 18:33 19:13 19:26 19:40 19:48 19:56 20:12 20:20 20:39 "
        "20:57 21:13 21:21 21:33 21:49 21:57 22:06 22:20 22:32 22:40 22:48 22:57 23:05 23:14 23:24 23:40 "
        "23:49"
    ),
}
MISSING_TABLES = {NOD2: 19, NOD3: 20}
SAMPLE_PATHS = 72

TITLE = Text("Таблица {number}. Нитки {division}", "Table {number}. Paths of {division}")
LEAVING = Text("{trains}: отправление со ст. {station}", "{trains}: departure from {station}")
HINT = Text(
    "Все нитки нормативного графика по порядку, от полуночи. Столбцы могут быть разной длины.",
    "Every path of the normative timetable in order, from midnight. The columns may differ in length.",
)
ABOUT_EXAMPLE = Text(
    "Таблиц 19 и 20 в методических указаниях нет. Нитки через 20 минут — только образец: замените их своими.",
    "The manual lacks tables 19 and 20. The paths 20 minutes apart are only a sample: put in your own.",
)
NO_PATHS = Text("В столбце нет ни одной нитки.", "The column has no path.")
OUT_OF_ORDER = Text(
    "Нитка должна отправляться позже предыдущей: от порядка зависит, какие нитки отменяются.",
    "A path must leave later than the one before: their order decides which are cancelled.",
)


def known_paths(issued: Data | None) -> dict[str, Paths]:
    """By division; those without a table are absent."""
    paths = {NOD1.id: TABLE_18}
    for division in MISSING_TABLES:
        if rows := issued and issued.tables.get(division.id):
            paths[division.id] = {
                direction: tuple(int(row[direction]) for row in rows if direction in row)
                for direction in DIRECTIONS
            }
    return paths


def _table(division: Division, number: int) -> DataTable:
    def column(direction: str) -> Field:
        label = LEAVING.format(trains=TRAINS_OF[direction], station=STATIONS[division.route(direction)[0]])
        return Field(Term(label, "", CLOCK, optional=True), most=DAY - 1, whole=True)

    columns = {direction: column(direction) for direction in DIRECTIONS}
    return DataTable(TITLE.format(number=number, division=division.name), columns, HINT)


def _problems(issued: Data) -> Iterator[DataProblem]:
    for name, rows in issued.tables.items():
        for direction in DIRECTIONS:
            times = [(index, int(row[direction])) for index, row in enumerate(rows) if direction in row]
            if rows and not times:
                yield DataProblem(NO_PATHS, name, 0, direction)
            for (_, before), (index, time) in pairwise(times):
                if time <= before:
                    yield DataProblem(OUT_OF_ORDER, name, index, direction)


_SAMPLE = tuple(dict.fromkeys(DIRECTIONS, Exact(minute)) for minute in evenly_spaced(SAMPLE_PATHS))
FORM = DataForm(
    fields={},
    tables={division.id: _table(division, number) for division, number in MISSING_TABLES.items()},
    example=Data(tables={division.id: _SAMPLE for division in MISSING_TABLES}),
    about_example=ABOUT_EXAMPLE,
    per_variant=False,
    problems=_problems,
)
