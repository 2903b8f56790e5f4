"""Chapter 4: the table of wagons' idle time under one plan of local work."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from reference.model.blocks import Ledger, Row
from reference.model.exact import HOUR, Exact
from reference.model.formulas import Formula, applied, elapsed, only, pick, total
from reference.model.paper import Convention, Paper, Sheet
from reference.model.quantities import Quantity, Term, term
from reference.model.shorthand import fill_down
from reference.model.text import Text
from reference.model.units import CLOCK, HOURS, NAME, PIECES, RATIO, TRAIN_NUMBER, WAGON_HOURS, WAGONS
from reference.timetable.chapters.pickup_plan import PickupPlan
from reference.timetable.chapters.pickup_times import PickupTimes
from reference.timetable.chapters.wagon_checks import check_wagons
from reference.timetable.chapters.words import ARRIVING_TRAIN, LEAVING_TRAIN, STATION, station_options

SAME_TRAIN = Convention(
    "same_train_next_day",
    {
        "day_and_stop": Text("простой до того же поезда — сутки и стоянка", "a day and the train's stop"),
        "day_less_stop": Text(
            "простой до того же поезда — сутки без стоянки, как в примере",
            "a day less the train's stop, as in the manual's example",
        ),
    },
)
BROUGHT, TAKEN = Text("Отцепка", "Uncoupling"), Text("Прицепка", "Coupling")
WAGON_HOURS_TERM = term(
    "Вагоно-часы простоя", "Wagon-hours", "nt", WAGON_HOURS, "общий простой", "вагоночасы", "ваг-ч"
)
OPERATIONS = term(
    "Число грузовых операций", "Cargo operations", "u", PIECES, "всего грузовых операций", "n_оп"
)
TOTALS = {
    "brought": term(
        "Отцеплено вагонов",
        "Wagons uncoupled",
        "n_отц",
        WAGONS,
        "число отцепленных вагонов",
        "отцепка",
        template_only=True,
    ),
    "taken": term(
        "Прицеплено вагонов",
        "Wagons coupled",
        "n_пр",
        WAGONS,
        "число прицепленных вагонов",
        "прицепка",
        "отправлено местных вагонов",
    ),
    "wagon_hours": WAGON_HOURS_TERM,
    "operations": OPERATIONS,
    "double_ratio": term("Коэффициент сдвоенных операций", "Ratio of double operations", "k_сд", RATIO),
    "mean_idle": term(
        "Средний простой местного вагона", "Mean idle time of a local wagon", "t_м", HOURS, "простой"
    ),
    "operation_idle": term(
        "Средний простой на одну грузовую операцию",
        "Idle time per operation",
        "t_гр",
        HOURS,
        "t_гр.оп",
        "простой под одной грузовой операцией",
    ),
}
SUMMED = ("brought", "taken", "wagon_hours", "operations")


@dataclass(frozen=True)
class IdleTable:
    times: PickupTimes
    mean_idle: Quantity


def declare_idle_table(sheet: Sheet, name: str, title: Text, plan: PickupPlan) -> IdleTable:
    hint = Text(
        "Строка — группа вагонов от прибытия одного поезда до отправления другого. Если грузовая операция "
        "не успевает, группа ждёт следующих суток. Простой — в десятичных часах.",
        "A row is a group of wagons, from one train's arrival to another's departure. If the cargo "
        "operation does not fit, the group waits a day more. Idle time is in decimal hours.",
    )
    ledger = sheet.ledger(
        f"{name}.groups",
        title,
        _columns(plan),
        hint=hint,
        blank_records=4 * len(plan.served),
        sample=plan.key_records,
        tidy=fill_down("station"),
    )
    for record in ledger.records:
        _declare_group(sheet.paper, record, plan)
    check_wagons(ledger, plan)
    times = PickupTimes(ledger, plan, "day_less_stop" in sheet.paper.rules.conventions[SAME_TRAIN.name])
    ledger.check("times", Text("Время сборных поездов", "Times of the pick-up trains"), times.findings)
    mean_idle = _declare_totals(sheet, name, title, ledger, plan)
    sheet.figure(f"{name}.chart", Text("План-график. ", "The plan drawn. ") + title, times.diagram)
    return IdleTable(times, mean_idle)


def _columns(plan: PickupPlan) -> dict[str, Term]:
    none = Exact(0)
    return {
        "station": Term(STATION, "", NAME, ("наименование станции",), station_options(plan.served)),
        "arriving": term(
            "№ поезда", "Train", "", TRAIN_NUMBER, "привёз поезд", *ARRIVING_TRAIN, group=BROUGHT
        ),
        "arrival": term("Время прибытия", "Arrival", "t_пр", CLOCK, "прибытие", group=BROUGHT),
        "brought_loaded": term("гружёных", "loaded", "", WAGONS, group=BROUGHT, if_blank=none),
        "brought_empty": term("порожних", "empty", "", WAGONS, group=BROUGHT, if_blank=none),
        "leaving": term("№ поезда", "Train", "", TRAIN_NUMBER, "увёз поезд", *LEAVING_TRAIN, group=TAKEN),
        "departure": term("Время отправления", "Departure", "t_отпр", CLOCK, "отправление", group=TAKEN),
        "taken_loaded": term("гружёных", "loaded", "n_гр", WAGONS, group=TAKEN, if_blank=none),
        "taken_empty": term("порожних", "empty", "n_пор", WAGONS, group=TAKEN, if_blank=none),
        "idle": term(
            "Простой группы вагонов", "Idle time of the group", "t", HOURS, "простой одного вагона", "простой"
        ),
        "wagon_hours": WAGON_HOURS_TERM,
        "operations": OPERATIONS,
    }


def _declare_group(paper: Paper, record: Row, plan: PickupPlan) -> None:
    for column in record.table.columns:
        if column not in ("idle", "wagon_hours"):
            record.entry(column)
    wait = elapsed(record["arrival"], record["departure"])
    needed = plan.operation.minutes_needed(paper, record)
    fits = applied(lambda minutes, least: "fits" if minutes >= least else "late", "", wait, needed)
    trains = applied(
        lambda one, other: "same" if one == other else "two", "", record["arriving"], record["leaving"]
    )
    next_day = wait / HOUR + 24
    shorter = pick(trains, {"same": 24 - wait / HOUR, "two": next_day})
    late = paper.either(SAME_TRAIN, day_and_stop=next_day, day_less_stop=shorter)
    idle = record.ask("idle", pick(fits, {"fits": wait / HOUR, "late": late}))
    record.ask("wagon_hours", idle * (record["taken_loaded"] + record["taken_empty"]))


def _declare_totals(sheet: Sheet, name: str, title: Text, ledger: Ledger, plan: PickupPlan) -> Quantity:
    table = sheet.table(f"{name}.totals", Text("Итоги. ", "Totals. ") + title, STATION, TOTALS)
    stations = []
    for number, station in enumerate(plan.served, 1):
        row = table.row(f"{name}.station{number}", station)
        for column in SUMMED:
            terms = (only(_share(each, column), each["station"], _is(station)) for each in ledger.records)
            row.ask(column, total(TOTALS[column].symbol, terms))
        _declare_means(row, is_station=True)
        stations.append(row)
    whole = table.row(name, Text("Итого по участку", "The whole section"))
    for column in SUMMED:
        whole.ask(column, total(TOTALS[column].symbol, (row[column] for row in stations)))
    _declare_means(whole)
    return whole["mean_idle"]


def _share(record: Row, column: str) -> Formula:
    return (
        record[column] if column in record.cells else record[f"{column}_loaded"] + record[f"{column}_empty"]
    )


def _is(station: str) -> Callable[[Any], bool]:
    return lambda name: bool(name == station)


def _declare_means(row: Row, is_station: bool = False) -> None:
    row.ask("double_ratio", row["operations"] / row["taken"], often_unshown=True)
    row.ask("mean_idle", row["wagon_hours"] / row["taken"], often_unshown=is_station)
    row.ask("operation_idle", row["wagon_hours"] / row["operations"], often_unshown=is_station)
