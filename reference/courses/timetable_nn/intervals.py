"""Chapter 2: formulas 1-9 and figures 3, 6, 9 and 10."""

from dataclasses import replace

from reference.model.formulas import Formula
from reference.model.paper import Convention, Sheet
from reference.model.quantities import Quantity
from reference.model.text import Text
from reference.timetable.chapters.givens import Elements
from reference.timetable.chapters.intervals import (
    ARRIVAL,
    CROSSING,
    DISTANCE,
    FOLLOWING,
    HALF,
    HEADWAY_TITLES,
    PERCEPTION,
    RUN_TIME,
    ask_headway,
    ask_interval,
    ask_operations,
    perception_distance,
    running_time,
)
from reference.timetable.chapters.service import Norms

HEADWAY_PERCEPTION = Convention(
    "headway_perception",
    {
        "approach_speed": Text("l_в по скорости V_ср", "l_в at the speed V_ср"),
        "line_speed": Text("l_в по скорости V на перегоне", "l_в at the line speed V"),
        "throat": Text(
            "l_в равно длине горловины, как в примере", "l_в is the throat's length, as in the example"
        ),
    },
)

# By the name of its choice in the rubric.
OPERATIONS = {
    "arrival_check": Text("Контроль ДСП прибытия поезда", "The duty officer checks the arrival"),
    "passing_check": Text("Контроль ДСП проследования поезда", "The duty officer checks the passing"),
    "crossing_check": Text(
        "Контроль ДСП прибытия или проследования", "The duty officer checks arrival or passing"
    ),
    "ahead_check": Text("Контроль ДСП ст. Б проследования поезда", "The officer ahead checks the passing"),
    "talk": Text("Переговоры о движении поездов", "Agreeing the movement"),
    "route": Text("Приготовление маршрута", "Setting the route"),
    "signals": Text("Открытие входного и выходного сигналов", "Clearing the entry and exit signals"),
    "exit_signal": Text("Открытие выходного сигнала", "Clearing the exit signal"),
    "signals_from_stop": Text("Открытие выходного сигнала", "Clearing the exit signal"),
    "start": Text("Восприятие сигнала, приведение поезда в движение", "Seeing the signal and starting"),
    "block_signal": Text("Передача блок-сигнала проследования", "Sending the block signal"),
    "consent": Text("Получение блок-сигнала согласия", "Receiving consent"),
}
BLOCKING = ("ahead_check", "block_signal", "talk", "consent", "route")


def declare_intervals(sheet: Sheet, given: Elements) -> Norms:
    perception, arrival = _arrival(sheet, given)

    steps = sheet.steps("crossing", Text("Интервал скрещения", "Crossing interval"))
    operations = ask_operations(
        sheet, steps, _named("crossing_check", "talk", "route", "exit_signal", "start")
    )
    crossing = ask_interval(sheet, steps, CROSSING, operations)

    title = Text(
        "Интервал попутного следования без остановки", "Following interval, the second train passing"
    )
    steps = sheet.steps("following", title, aliases=("с ходу",))
    length = HALF * given.train + given.throat + given.braking + perception + HALF * given.train
    distance = steps.ask("following.distance", DISTANCE, length)
    run_time = steps.ask("following.run_time", RUN_TIME, running_time(distance, given.approach_speed))
    operations = ask_operations(sheet, steps, _named(*BLOCKING, "signals"))
    following = ask_interval(sheet, steps, FOLLOWING, [*operations, run_time])

    title = Text(
        "Интервал попутного следования после остановки", "Following interval, the second train starting"
    )
    steps = sheet.steps("following_from_stop", title, aliases=("с остановкой", "после стоянки"))
    operations = ask_operations(sheet, steps, _named(*BLOCKING, "signals_from_stop", "start"))
    from_stop = ask_interval(sheet, steps, FOLLOWING, operations)

    return Norms(arrival, crossing, following, from_stop, _headways(sheet, given, perception))


def _arrival(sheet: Sheet, given: Elements) -> tuple[Quantity, Quantity]:
    steps = sheet.steps(
        "arrival", Text("Интервал неодновременного прибытия", "Non-simultaneous arrival interval")
    )
    perception = steps.ask(
        "arrival.perception", PERCEPTION, perception_distance(sheet.paper, given.approach_speed)
    )
    length = HALF * given.train + perception + given.block1 + given.throat + HALF * given.train
    distance = steps.ask("arrival.distance", DISTANCE, length)
    run_time = steps.ask("arrival.run_time", RUN_TIME, running_time(distance, given.approach_speed))
    *before, after = ask_operations(
        sheet, steps, _named("arrival_check", "talk", "route", "signals", "passing_check")
    )
    return perception, ask_interval(sheet, steps, ARRIVAL, [*before, run_time, after])


def _headways(sheet: Sheet, given: Elements, approach_perception: Quantity) -> Quantity:
    """Returns the headway on a green signal, which the double track's timetable keeps."""

    def time(distance: Formula) -> Formula:
        return running_time(distance, given.line_speed)

    steps = sheet.steps("headway.green", HEADWAY_TITLES["green"])
    green = ask_headway(steps, given.block1 + given.block2 + given.block3 + given.train, time)

    steps = sheet.steps("headway.yellow", HEADWAY_TITLES["yellow"])
    readings = sheet.paper.either(
        HEADWAY_PERCEPTION,
        approach_speed=approach_perception,
        line_speed=perception_distance(sheet.paper, given.line_speed),
        throat=given.throat,
    )
    perception = steps.ask("headway.perception", replace(PERCEPTION, template_only=True), readings)
    ask_headway(steps, given.block1 + given.block2 + perception + given.train, time)

    ask_headway(
        sheet.steps("headway.under_yellow", HEADWAY_TITLES["under_yellow"]),
        given.block1 + given.braking + perception + given.train,
        time,
    )
    return green


def _named(*names: str) -> dict[str, Text]:
    return {name: OPERATIONS[name] for name in names}
