"""Chapter 3: the paths that are kept, and the ledgers of trains at Е, Б and Г."""

from collections.abc import Mapping
from functools import partial

from reference.courses.road_norms.indicators import Indicators, added, by_division
from reference.courses.road_norms.journeys import WINDOWS, Journey, Traffic, key_window
from reference.courses.road_norms.network import DIRECTIONS, DIVISION_NAMES, DIVISIONS, STATIONS, Division
from reference.courses.road_norms.normative import Paths
from reference.courses.road_norms.train_checks import TrainChecks
from reference.courses.road_norms.words import MARKS, TOTAL, TRAINS_OF
from reference.model.blocks import LedgerRows
from reference.model.exact import HOUR, Exact
from reference.model.formulas import Formula, Values, elapsed, largest, named, total
from reference.model.paper import Paper, Sheet
from reference.model.quantities import Term, term
from reference.model.text import Text
from reference.model.units import CLOCK, HOURS, MINUTES, PIECES, TRAIN_NUMBER, TRAIN_PAIRS, TRAINS

# More than any cipher needs, so that the blank rows give no number away.
BLANK_ROWS = {"nod1": 95, "nod2": 65, "nod3": 75}

TITLE = Text("Ведомость простоя на ст. {station}: {trains}", "Dwell at {station}: {trains}")
HINT = Text(
    "Строка — поезд сокращённого графика. Отправление с начальной станции — уже с учётом «окна». "
    "Простой — в минутах (100) или в часах и минутах через двоеточие (1:40).",
    "A row is a train of the shortened timetable. Its start already allows for the window. "
    "Dwell is in minutes (100), or in hours and minutes with a colon (1:40).",
)
WINDOWS_HINT = Text(
    "Одна строка: когда начинается двухчасовое «окно» для отправления с каждой станции. Время выбираете вы.",
    "One row: when the two-hour window for leaving each station starts. The time is your choice.",
)
WINDOWS_INFERRED = Text(
    "Начало «окон» на ст. Е, Б и Г не указано; оно определено по ведомостям простоя.",
    "The starts of the windows at Е, Б and Г are not stated; they were inferred from the ledgers of dwell.",
)


def declare_paths(sheet: Sheet, paths: Mapping[str, Paths]) -> None:
    q = sheet.paper.quantities
    table = Indicators(
        sheet, "paths", Text("Нитки сокращённого графика", "Paths of the shortened timetable"), DIVISION_NAMES
    )
    table.ask(
        "pairs",
        term("Число пар поездов", "Pairs of trains", "N_пар", TRAIN_PAIRS, "n", template_only=True),
        by_division(lambda each: largest(*(q[f"{each.id}.trains.{direction}"] for direction in DIRECTIONS))),
    )

    def spare(direction: str, is_lacking: bool, area: str) -> Formula | None:
        if area not in paths:
            return None
        normative, pairs = named("N_норм", len(paths[area][direction])), q[f"{area}.pairs"]
        return largest(pairs - normative if is_lacking else normative - pairs, 0)

    for name, label, mark in (
        ("cancelled", Text("Отменяется ниток: ", "Paths cancelled: "), "отм"),
        ("added", Text("Добавляется ниток: ", "Paths added: "), "доб"),
    ):
        for direction in DIRECTIONS:
            count = Term(
                label + TRAINS_OF[direction],
                f"N_{mark}.{MARKS[direction]}",
                PIECES,
                if_blank=Exact(0),
                template_only=True,
            )
            table.ask(f"{name}.{direction}", count, partial(spare, direction, name == "added"))
    _declare_windows(sheet)


def _declare_windows(sheet: Sheet) -> None:
    columns = {
        f"{division.middle}_{direction}": Term(
            TRAINS_OF[direction], "", CLOCK, group=Text.of(STATIONS[division.middle]), optional=True
        )
        for division in DIVISIONS
        for direction in DIRECTIONS
    }
    ledger = sheet.ledger(
        WINDOWS,
        Text("Начало «окна» на ст. Е, Б, Г", "Start of the window at Е, Б, Г"),
        columns,
        hint=WINDOWS_HINT,
        blank_records=1,
        sample=partial(_key_windows, sheet.paper),
        if_absent=WINDOWS_INFERRED,
    )
    for record in ledger.records:
        for column in columns:
            record.entry(column)


def _key_windows(paper: Paper, values: Values) -> LedgerRows:
    starts = {
        f"{division.middle}_{direction}": Exact(key_window(paper, division, direction, values).start)
        for division in DIVISIONS
        for direction in DIRECTIONS
    }
    return [starts]


def declare_dwell(sheet: Sheet, division: Division, paths: Paths | None) -> dict[str, Traffic]:
    traffic = {direction: _declare_ledger(sheet, division, direction, paths) for direction in DIRECTIONS}
    ledgers, station = [each.ledger for each in traffic.values()], STATIONS[division.middle]
    title = Text("Средний простой поезда на ст. {station}", "Mean dwell of a train at {station}")
    steps = sheet.steps(f"dwell.{division.middle}", title.format(station=station))
    count = term(
        "Число поездов в обеих ведомостях", "Trains in both ledgers", "N", TRAINS, template_only=True
    )
    rows = named(
        Text("число строк в обеих ведомостях", "the rows of both ledgers"),
        added(each.count() for each in ledgers),
    )
    trains = steps.ask(f"{steps.id}.trains", count, rows)
    minutes = added(ledger.rows[0]["dwell"] for ledger in ledgers)
    mean = term(
        "Средний простой поезда",
        "Mean dwell of a train",
        f"t_бп({station})",
        HOURS,
        "t_тр",
        "средняя стоянка",
    )
    steps.ask(f"{steps.id}.mean", mean, minutes / (HOUR * trains), "dwell.mean")
    return traffic


def _columns(division: Division, direction: str) -> dict[str, Term]:
    first, middle, _ = (STATIONS[station] for station in division.route(direction))
    return {
        "train": term("№ поезда", "Train", "", TRAIN_NUMBER, "№", optional=True),
        "start": term(
            f"Отправление со ст. {first}",
            f"Departure from {first}",
            "",
            CLOCK,
            "отправление на участок",
            "отправление",
        ),
        "arrival": term(f"Прибытие на ст. {middle}", f"Arrival at {middle}", "t_приб", CLOCK, "прибытие"),
        "departure": term(
            f"Отправление со ст. {middle}", f"Departure from {middle}", "t_отпр", CLOCK, "отправление"
        ),
        "dwell": term("Простой", "Dwell", "t", MINUTES, "стоянка"),
    }


def _declare_ledger(sheet: Sheet, division: Division, direction: str, paths: Paths | None) -> Traffic:
    ledger = sheet.ledger(
        f"trains.{division.id}.{direction}",
        TITLE.format(station=STATIONS[division.middle], trains=TRAINS_OF[direction]),
        _columns(division, direction),
        hint=HINT,
        blank_records=BLANK_ROWS[division.id],
        aliases=(f"нитки графика {division.name}",),
    )
    traffic = Traffic(sheet.paper, division, direction, paths[direction] if paths else None, ledger)
    ledger.sample = partial(_key_records, traffic)
    for record in ledger.records:
        for column in ("train", *Journey._fields):
            record.entry(column)
        record.ask("dwell", elapsed(record["arrival"], record["departure"]))
    ledger.row(f"{ledger.id}.total", TOTAL).ask(
        "dwell", total("t", ledger.column("dwell")), symbol=f"Σt_{MARKS[direction]}"
    )
    label = Text("Нитки, время хода и стоянки", "Paths, running times and dwell")
    ledger.check("times", label, lambda values: TrainChecks(traffic, values).find())
    return traffic


def _key_records(traffic: Traffic, values: Values) -> LedgerRows:
    return [
        {
            column: Exact(value)
            for column, value in {"train": traffic.key_number(index), **journey._asdict()}.items()
        }
        for index, journey in enumerate(traffic.by_the_rules(values))
    ]
