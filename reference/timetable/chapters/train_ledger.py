"""Chapter 5: the ledger of freight trains in one direction, and the speeds that follow from it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from reference.model.blocks import Ledger, LedgerRows, Row, Table
from reference.model.exact import HOUR, Exact, Value
from reference.model.formulas import Formula, Values, elapsed, only, total
from reference.model.paper import Sheet
from reference.model.quantities import Term, term
from reference.model.text import Text
from reference.model.units import CLOCK, HOURS, PIECES, RATIO, SPEED, TRAIN_KM, TRAIN_NUMBER
from reference.timetable.chapters.counted_trains import counted_rows
from reference.timetable.chapters.running import is_pickup, least_running_minutes
from reference.timetable.chapters.service import Service
from reference.timetable.chapters.words import DIRECTIONS
from reference.timetable.line import Direction
from reference.timetable.trains import Train

Scopes = tuple[str, ...]
ALL_TRAINS: Scopes = ("with_pickups",)
APART_AND_ALL: Scopes = ("without_pickups", "with_pickups")

TOTALS = {
    "without_pickups": Text("Итого без сборных", "Total without pick-up trains"),
    "with_pickups": Text("Итого со сборными", "Total with pick-up trains"),
}
SCOPES = {
    "without_pickups": Text("без сборных", "without pick-up trains"),
    "with_pickups": Text("со сборными", "with pick-up trains"),
}
SPEEDS = {
    "sectional": term("Участковая скорость", "Sectional speed", "V_уч", SPEED),
    "technical": term("Техническая скорость", "Technical speed", "V_тех", SPEED),
    "ratio": term(
        "Коэффициент участковой скорости", "Speed ratio", "β", RATIO, "коэффициент скорости", "β_уч"
    ),
}
SUMMED = {"train_km": "NL", "travel": "NT_пут", "moving": "NT_дв"}
SUMS = {
    "train_km": term("Суммарные поездо-км", "Train-km in all", "ΣNL", TRAIN_KM, added_later=True),
    "travel": term(
        "Суммарные поездо-часы в пути",
        "Train-hours on the way",
        "ΣNT_пут",
        HOURS,
        "суммарные поездо-часы",
        added_later=True,
    ),
    "moving": term(
        "Суммарные поездо-часы в движении", "Train-hours moving", "ΣNT_дв", HOURS, added_later=True
    ),
}
BOTH_DIRECTIONS = Text("Оба направления", "Both directions")
HINT = Text(
    "Все грузовые поезда, включая сборные. Время в пути, стоянок и в движении — в десятичных часах.",
    "All freight trains, pick-up ones too. Times on the way, standing and moving are in decimal hours.",
)
NOTATION_HINT = Text(
    " Можно и в часах с минутами (2.30 — это 2 ч 30 мин), но тогда во всём столбце.",
    " Hours.minutes will do too (2.30 is 2 h 30 min), if the whole column has them.",
)
ALIKE_HINT = Text(
    " Поезда без остановок можно записать одной строкой: время одного поезда и число таких поездов.",
    " Trains that do not stop may share a row: the times of one of them, and how many there are.",
)


@dataclass(frozen=True)
class LedgerStyle:
    """How a manual keeps its ledgers of trains."""

    scopes: Scopes = APART_AND_ALL  # the trains that its totals and speeds are taken over
    either_notation: bool = False  # it writes durations as hours.minutes too
    has_sums: bool = False  # it names train-km and train-hours of both directions among the results


def declare_train_ledger(
    sheet: Sheet, service: Service, direction: Direction, length: Formula, style: LedgerStyle
) -> Ledger:
    line = service.demand.line
    due = sum(count for category, count in service.demand.trains[direction].items() if category.is_freight)
    running = least_running_minutes(service.demand, direction, line.stations[0], line.stations[-1])
    has_counts = line.tracks > 1
    hint = HINT + NOTATION_HINT if style.either_notation else HINT

    def sample(values: Values) -> LedgerRows:
        return [_key_record(train, has_counts) for train in service.key_freight(direction, values)]

    ledger = sheet.ledger(
        f"timetable.{service.id}.{direction}",
        Text("Поезда участка {line}, ", "Trains of {line}, ").format(line=line.name) + DIRECTIONS[direction],
        _columns(line.route(direction), has_counts, style.either_notation),
        hint=hint + ALIKE_HINT if has_counts else hint,
        blank_records=due,
        sample=sample,
        tidy=counted_rows(direction, due, running) if has_counts else None,
    )
    for record in ledger.records:
        for column in ("number", "count", "departure", "arrival", "stops"):
            if column in ledger.columns:
                record.entry(column)
        travel = record.ask("travel", elapsed(record["departure"], record["arrival"]) / HOUR)
        record.ask("moving", travel - record["stops"])
        record.ask("train_km", length)
    _declare_totals(ledger, style.scopes)
    return ledger


def speeds_table(sheet: Sheet, name: str, title: Text) -> Table:
    return sheet.table(name, title, Text("Поезда", "Trains"), SPEEDS)


def declare_sums(sheet: Sheet, name: str, line: str, ledgers: Sequence[Ledger]) -> Table:
    """Train-km and train-hours of both directions together, in a row for each of the ledgers' totals."""
    title = Text("Поездо-км и поездо-часы участка {line}", "Train-km and train-hours of {line}").format(
        line=line
    )
    hint = Text("Эту таблицу можно не заполнять.", "This table may be left blank.")
    table = sheet.table(f"{name}.sums", title, Text("Поезда", "Trains"), SUMS, hint)
    for totals in zip(*(ledger.rows for ledger in ledgers), strict=True):
        scope = totals[0].id.rpartition(".")[2]
        row = table.row(f"{name}.sums.{scope}", BOTH_DIRECTIONS + ", " + SCOPES[scope])
        for column, symbol in SUMMED.items():
            row.ask(column, total(symbol, (each[column] for each in totals)))
    return table


def ask_speeds(table: Table, name: str, prefix: Text, ledgers: Sequence[Table]) -> frozenset[str]:
    """A row over these ledgers, or their sums, for each of their rows of totals. Returns the ids."""
    rows = []
    for totals in zip(*(ledger.rows for ledger in ledgers), strict=True):
        scope = totals[0].id.rpartition(".")[2]
        named = (
            "" if prefix is BOTH_DIRECTIONS or len(ledgers) > 1 else prefix.ru
        )  # a direction must be said, «оба» need not
        aliases = [f"{named} все поезда"] if scope == "with_pickups" else []
        row = table.row(f"{name}.{scope}", prefix + ", " + SCOPES[scope], *aliases)
        kilometres, travel, moving = (
            total(symbol, (each[column] for each in totals)) for column, symbol in SUMMED.items()
        )
        row.ask(
            "ratio", row.ask("sectional", kilometres / travel) / row.ask("technical", kilometres / moving)
        )
        rows.append(row)
    return frozenset(cell.id for row in rows for cell in row.cells.values())


def _columns(route: Sequence[str], has_counts: bool, either_notation: bool) -> Mapping[str, Term]:
    origin, terminus = route[0], route[-1]
    hours = Term(Text("", ""), "", HOURS, either_notation=either_notation)
    count = term("Число поездов", "Trains alike", "N", PIECES, "кол-во поездов", if_blank=Exact(1))
    return {
        "number": term("№ поезда", "Train", "", TRAIN_NUMBER, "№"),
        **({"count": count} if has_counts else {}),
        "departure": term(
            f"Отправление со ст. {origin}", f"Departure from {origin}", "t_отпр", CLOCK, "отпр."
        ),
        "arrival": term(f"Прибытие на ст. {terminus}", f"Arrival at {terminus}", "t_приб", CLOCK, "приб."),
        "travel": replace(hours, label=Text("В пути", "On the way"), symbol="T_пут"),
        "stops": replace(
            hours, label=Text("Стоянки", "Standing"), symbol="T_ст", aliases=("стоял",), if_blank=Exact(0)
        ),
        "moving": replace(hours, label=Text("В движении", "Moving"), symbol="T_дв"),
        "train_km": term("Поездо-км", "Train-km", "NL", TRAIN_KM, "п-км"),
    }


def _declare_totals(ledger: Ledger, scopes: Scopes) -> None:
    rows = {scope: ledger.row(f"{ledger.id}.{scope}", TOTALS[scope]) for scope in scopes}
    for column in ("travel", "stops", "moving", "train_km"):
        symbol = ledger.columns[column].symbol
        terms = [(_for_all_alike(record, column), record["number"]) for record in ledger.records]
        # The manuals leave the total of the stops blank.
        details: dict[str, Any] = {"optional": column == "stops", "if_blank": None}
        everything = total(symbol, (amount for amount, _ in terms))
        if without := rows.get("without_pickups"):
            others = total(symbol, (only(*each, lambda number: not is_pickup(number)) for each in terms))
            pickups = total(f"{symbol}.сб", (only(*each, is_pickup) for each in terms))
            everything = without.ask(column, others, None, **details) + pickups
        rows["with_pickups"].ask(column, everything, None, **details)


def _for_all_alike(record: Row, column: str) -> Formula:
    return record["count"] * record[column] if "count" in record.cells else record[column]


def _key_record(train: Train, has_counts: bool) -> dict[str, Value]:
    return {
        "number": Exact(train.number),
        **({"count": Exact(1)} if has_counts else {}),
        "departure": Exact(train.calls[0].departure),
        "arrival": Exact(train.calls[-1].arrival),
        "stops": Exact(sum(call.stop for call in train.calls), HOUR),
    }
