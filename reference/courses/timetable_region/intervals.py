"""Chapter 2: the station intervals of tables 1-3, and headways under either kind of block."""

from reference.model.blocks import Steps
from reference.model.formulas import Formula
from reference.model.paper import Sheet
from reference.model.quantities import Quantity, term
from reference.model.text import Text
from reference.model.units import MINUTES
from reference.timetable.chapters.givens import Elements, GivenLine
from reference.timetable.chapters.intervals import (
    ARRIVAL,
    CROSSING,
    DISTANCE,
    FOLLOWING,
    HEADWAY_TITLES,
    RUN_TIME,
    ask_headway,
    ask_interval,
    ask_operations,
    running_time,
)
from reference.timetable.chapters.service import Norms
from reference.timetable.chapters.words import DIRECTION_HEADINGS, PRIMES, RUN
from reference.timetable.issued.project import Givens
from reference.timetable.line import Direction

# By the name of each operation's choice in the rubric.
_CHECK = Text("Контроль ДСП прибытия поезда", "The duty officer checks the arrival")
_TALK = Text("Переговоры ДСП о движении поездов", "Agreeing the movement")
_ROUTE = Text("Приготовление маршрута", "Setting the route")
CROSSING_OPERATIONS = {
    "crossing_check": _CHECK,
    "route": _ROUTE,
    "exit_signal": Text("Открытие выходного сигнала", "Clearing the exit signal"),
    "start": Text("Подача сигнала и отправление поезда", "Giving the signal and starting"),
}
ARRIVAL_OPERATIONS = {
    "arrival_check": _CHECK,
    "talk": _TALK,
    "route_and_signals": Text("Приготовление маршрута и открытие сигналов", "Setting the route and signals"),
}
FOLLOWING_OPERATIONS = {
    "passing_check": Text("Контроль ДСП проследования поезда", "The duty officer checks the passing"),
    "block_signal": Text("Подача сигнала проследования", "Sending the block signal"),
    "talk": _TALK,
    "block_receipt": Text("Получение сигнала проследования", "Receiving the block signal"),
    "route": _ROUTE,
    "signals": Text("Открытие входного и выходного сигналов", "Clearing the entry and exit signals"),
}


def declare_intervals(sheet: Sheet, given: Givens) -> Norms:
    elements, perception = given.elements, given.norms["perception"]

    def ask_run(steps: Steps) -> Quantity:
        distance = steps.ask(
            f"{steps.id}.distance", DISTANCE, elements.train + elements.braking + elements.throat
        )
        minutes = running_time(distance, elements.approach_speed) + perception
        return steps.ask(f"{steps.id}.run_time", RUN_TIME, minutes)

    steps = sheet.steps("crossing", Text("Интервал скрещения", "Crossing interval"))
    crossing = ask_interval(sheet, steps, CROSSING, ask_operations(sheet, steps, CROSSING_OPERATIONS))

    steps = sheet.steps(
        "arrival", Text("Интервал неодновременного прибытия", "Non-simultaneous arrival interval")
    )
    operations = ask_operations(sheet, steps, ARRIVAL_OPERATIONS)
    arrival = ask_interval(sheet, steps, ARRIVAL, [*operations, ask_run(steps)])

    steps = sheet.steps("following", Text("Интервал попутного следования", "Following interval"))
    operations = ask_operations(sheet, steps, FOLLOWING_OPERATIONS)
    following = ask_interval(sheet, steps, FOLLOWING, [*operations, ask_run(steps)])

    _semi_automatic_headways(sheet, given.lines["single"], following)
    return Norms(arrival, crossing, following, following, _automatic_headways(sheet, elements, perception))


def _semi_automatic_headways(sheet: Sheet, given: GivenLine, following: Formula) -> None:
    columns = {
        str(each): term(
            heading.ru,
            heading.en,
            "I" + PRIMES[each],
            MINUTES,
            "интервал " + heading.ru.split()[0],
            "I",
            optional=each is Direction.EVEN,
        )
        for each, heading in DIRECTION_HEADINGS.items()
    }
    hint = Text(
        "I = t + τ_пс для каждого перегона. Чётное направление можно не заполнять.",
        "I = t + τ_пс for each run. The even direction may be left blank.",
    )
    title = Text("Межпоездной интервал при полуавтоблокировке", "Headway under semi-automatic block")
    table = sheet.table("headway.runs", title, RUN, columns, hint, aliases=("ПАБ",))
    for number, (name, times) in enumerate(zip(given.line.run_names, given.freight_times, strict=True), 1):
        row = table.row(f"headway.run{number}", name)
        for direction in Direction:
            row.ask(direction, times[direction] + following)


def _automatic_headways(sheet: Sheet, given: Elements, perception: Formula) -> Quantity:
    """Returns the headway on a green signal, which capacity and the timetable use."""

    def at_speed(distance: Formula) -> Formula:
        return running_time(distance, given.line_speed)

    def seeing_yellow(distance: Formula) -> Formula:
        return at_speed(distance) + perception

    def steps(name: str) -> Steps:
        return sheet.steps(f"headway.{name}", HEADWAY_TITLES[name], aliases=("автоблокировка", "АБ"))

    green = ask_headway(steps("green"), given.train + given.block1 + given.block2 + given.block3, at_speed)
    ask_headway(steps("yellow"), given.train + given.block1 + given.block2, seeing_yellow)
    ask_headway(steps("under_yellow"), given.train + given.block1 + given.braking, seeing_yellow)
    return green
