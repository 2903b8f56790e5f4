"""Chapter 3: the ledgers of locomotives at Ж, А, В and Д."""

from collections.abc import Mapping

from reference.courses.road_norms.journeys import Traffic
from reference.courses.road_norms.network import OPPOSITE, STATIONS, TURNAROUNDS
from reference.courses.road_norms.pairing import ENTRIES, LEAST_STAY, Turnaround
from reference.courses.road_norms.train_ledgers import BLANK_ROWS
from reference.courses.road_norms.words import LOCOMOTIVES, TOTAL, TRACTIONS
from reference.model.exact import HOUR
from reference.model.formulas import elapsed, total
from reference.model.paper import Sheet
from reference.model.quantities import term
from reference.model.shorthand import join_over_midnight
from reference.model.text import Text
from reference.model.units import CLOCK, HOURS, MINUTES, TRAIN_NUMBER
from reference.timetable.chapters.words import ARRIVING_TRAIN, LEAVING_TRAIN

ARRIVAL, DEPARTURE = Text("Прибытие", "Arrival"), Text("Отправление", "Departure")
COLUMNS = {
    "arriving": term("№ поезда", "Train", "", TRAIN_NUMBER, *ARRIVING_TRAIN, group=ARRIVAL, optional=True),
    "arrival": term("Время", "Time", "t_приб", CLOCK, "время прибытия", "прибытие", group=ARRIVAL),
    "leaving": term("№ поезда", "Train", "", TRAIN_NUMBER, *LEAVING_TRAIN, group=DEPARTURE, optional=True),
    "departure": term("Время", "Time", "t_отпр", CLOCK, "время отправления", "отправление", group=DEPARTURE),
    "idle": term("Простой", "Idle time", "t", MINUTES),
}
TITLE = Text(
    "Ведомость нахождения локомотивов на ст. {station} ({kind})", "Locomotives at {station} ({kind})"
)
HINT = Text(
    "Строка — один локомотив: с каким поездом прибыл и с каким ушёл. "
    "Простой — в минутах (90) или в часах и минутах через двоеточие (1:30).",
    "A row is one locomotive: the train that it came with and the one that it left with. "
    "Idle time is in minutes (90), or in hours and minutes with a colon (1:30).",
)


def declare_turnaround(sheet: Sheet, station: str, traffic: Mapping[str, Traffic]) -> Turnaround:
    paper, division, name = sheet.paper, TURNAROUNDS[station], STATIONS[station]
    title = Text("Простой локомотивов на ст. {station}", "Idle time of locomotives at {station}")
    steps = sheet.steps(f"stay.{station}", title.format(station=name), aliases=("оборот локомотивов",))
    norm = paper.quantities[f"given.locomotive_norm.{station}"]
    servicing = paper.quantities[f"given.servicing.{division.traction}"]
    least = steps.ask(
        f"{steps.id}.least",
        term(
            "Наименьший простой, принятый при подвязке", "Least stay taken for the pairing", "t_мин", MINUTES
        ),
        paper.either(LEAST_STAY, norm=norm, with_servicing=norm + servicing),
        "stay.least",
    )
    ledger = sheet.ledger(
        f"engines.{station}",
        TITLE.format(station=name, kind=TRACTIONS[division.traction]),
        COLUMNS,
        hint=HINT,
        blank_records=BLANK_ROWS[division.id],
        tidy=join_over_midnight("arrival", "departure"),
    )
    inward = division.towards(station)
    turnaround = Turnaround(traffic[inward], traffic[OPPOSITE[inward]], least, ledger)
    ledger.sample = turnaround.key_records
    ledger.check("links", Text("Подвязка локомотивов", "Pairing of locomotives"), turnaround.find)
    for record in ledger.records:
        for column in ENTRIES:
            record.entry(column)
        record.ask("idle", elapsed(record["arrival"], record["departure"]))
    minutes = ledger.row(f"{ledger.id}.total", TOTAL).ask(
        "idle", total("t", ledger.column("idle")), symbol="Σt"
    )

    rows = term(
        "Число локомотивов в ведомости", "Locomotives in the ledger", "M", LOCOMOTIVES, template_only=True
    )
    count = steps.ask(f"{steps.id}.count", rows, ledger.count())
    mean = term("Средний простой локомотива", "Mean idle time of a locomotive", f"t_ст({name})", HOURS)
    steps.ask(f"{steps.id}.mean", mean, minutes / (HOUR * count), "stay.mean")
    return turnaround
