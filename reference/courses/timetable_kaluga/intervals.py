"""Chapter 2: two arrival intervals, crossing and following, and two headways."""

from collections.abc import Callable, Sequence

from reference.courses.timetable_kaluga.data import OPERATIONS
from reference.model.blocks import Steps
from reference.model.data import Data
from reference.model.exact import HOUR, Exact, cut_off, rounded
from reference.model.formulas import Formula, applied, nearest, total, up
from reference.model.paper import Convention, Sheet
from reference.model.quantities import Quantity, Term, term
from reference.model.text import Text
from reference.model.units import MINUTES, SPEED
from reference.timetable.chapters.givens import Elements, GivenLine
from reference.timetable.chapters.intervals import (
    ARRIVAL,
    CROSSING,
    DISTANCE,
    FOLLOWING,
    HALF,
    PERCEPTION,
    RUN_TIME,
    ask_headway,
    ask_interval,
    ask_operations,
    perception_distance,
    running_time,
)
from reference.timetable.chapters.service import Norms
from reference.timetable.chapters.words import PRIMES
from reference.timetable.issued.project import Givens
from reference.timetable.line import Direction

RUNNING_HOURS = Convention(
    "running_hours",
    {
        "exact": Text("V_ход по точному времени хода", "V_ход from the exact running times"),
        "cut_off": Text(
            "время хода в часах взято до десятых с отбрасыванием, как в примере",
            "the running hours are cut off at tenths, as in the example",
        ),
        "rounded": Text("время хода в часах округлено до десятых", "the running hours are rounded to tenths"),
    },
)
HEADWAY_ROUNDING = Convention(
    "headway_rounding",
    {
        "up": Text("интервал округлён вверх", "the headway is rounded up"),
        "nearest": Text("интервал округлён до ближайшего целого", "the headway is rounded to the nearest"),
    },
)

# Charts 1 and 2, by the name of each operation's choice in the rubric.
_CHECK = Text("Контроль прибытия первого поезда", "Checking the first train's arrival")
STOPPING = {
    "arrival_check": _CHECK,
    "reception_route": Text("Приготовление маршрута приёма", "Setting the route for reception"),
    "entry_signal": Text("Открытие входного светофора", "Clearing the entry signal"),
}
PASSING = {
    "arrival_check": _CHECK,
    "passing_route": Text("Приготовление маршрута пропуска", "Setting the route for passing"),
    "signals": Text("Открытие входного и выходного светофоров", "Clearing the entry and exit signals"),
}
ON_THE_DATA_SHEET = Text(
    "Операции и их продолжительность — в данных варианта.", "The operations are in the variant's data."
)
TENTH = Exact(1, 10)
TO_TENTHS = Text("({0}, до десятых)", "({0}, to tenths)")


def declare_intervals(sheet: Sheet, given: Givens, data: Data) -> Norms:
    elements = given.elements
    title = Text("Неодновременное прибытие с остановкой", "Non-simultaneous arrival, both trains stopping")
    steps = sheet.steps("arrival", title, aliases=("поезд останавливается",))
    perception = steps.ask(
        "arrival.perception", PERCEPTION, perception_distance(sheet.paper, elements.approach_speed)
    )
    approach = perception + elements.braking
    run_time = _ask_run(steps, elements, approach, elements.approach_speed)
    to_stop = ask_interval(sheet, steps, ARRIVAL, [*ask_operations(sheet, steps, STOPPING), run_time])

    title = Text("Неодновременное прибытие с пропуском", "Non-simultaneous arrival, one train passing")
    steps = sheet.steps("arrival_passing", title, aliases=("с ходу", "без остановки"))
    speed = _ask_running_speed(sheet, steps, given.lines["single"])
    perception = steps.ask("arrival_passing.perception", PERCEPTION, perception_distance(sheet.paper, speed))
    run_time = _ask_run(steps, elements, perception, speed)
    passing = ask_interval(sheet, steps, ARRIVAL, [*ask_operations(sheet, steps, PASSING), run_time])

    steps = sheet.steps("crossing", Text("Интервал скрещения", "Crossing interval"), ON_THE_DATA_SHEET)
    crossing = ask_interval(sheet, steps, CROSSING, _issued_operations(given.sheet, data, "crossing"))

    steps = sheet.steps(
        "following", Text("Интервал попутного следования", "Following interval"), ON_THE_DATA_SHEET
    )
    run_time = _ask_run(steps, elements, approach, elements.approach_speed)
    operations = _issued_operations(given.sheet, data, "following")
    following = ask_interval(sheet, steps, FOLLOWING, [*operations, run_time])

    return Norms(passing, crossing, following, following, _headways(sheet, elements), to_stop)


def _ask_run(steps: Steps, given: Elements, approach: Formula, speed: Formula) -> Quantity:
    """From the middle of a train that is `approach` short of the entry signal, to the station's axis."""
    length = HALF * given.train + approach + given.throat + HALF * given.train
    distance = steps.ask(f"{steps.id}.distance", DISTANCE, length)
    return steps.ask(f"{steps.id}.run_time", RUN_TIME, running_time(distance, speed))


def _ask_running_speed(sheet: Sheet, steps: Steps, line: GivenLine) -> Quantity:
    labels = {
        Direction.ODD: Text("Время хода нечётного поезда по участку", "An odd train's running time"),
        Direction.EVEN: Text("Время хода чётного поезда по участку", "An even train's running time"),
    }
    odd, even = (
        steps.ask(
            f"{steps.id}.{each}.minutes",
            Term(label, f"T{PRIMES[each]}_х", MINUTES),
            total("t" + PRIMES[each], (times[each] for times in line.freight_times)),
        )
        for each, label in labels.items()
    )

    def in_tenths(shorten: Callable[[Exact, Exact], Exact]) -> Formula:
        hours = (applied(lambda each: shorten(each, TENTH), TO_TENTHS, way / HOUR) for way in (odd, even))
        return next(hours) + next(hours)

    hours = sheet.paper.either(
        RUNNING_HOURS, exact=(odd + even) / HOUR, cut_off=in_tenths(cut_off), rounded=in_tenths(rounded)
    )
    speed = term("Ходовая скорость", "Running speed", "V_ход", SPEED)
    return steps.ask(f"{steps.id}.speed", speed, 2 * total("l", line.lengths) / hours)


def _issued_operations(sheet: Sheet, data: Data, name: str) -> Sequence[Quantity]:
    steps = sheet.steps(f"given.{name}", OPERATIONS[name].title)
    return [
        steps.given(
            f"given.{name}.operation{number}", Term(Text.of(row["name"]), "", MINUTES), row["minutes"]
        )
        for number, row in enumerate(data.tables[name], 1)
    ]


def _headways(sheet: Sheet, given: Elements) -> Quantity:
    """Returns the headway over three block sections, which capacity and the timetable use."""

    def ask(name: str, title: Text, between: Formula) -> Quantity:
        return ask_headway(
            sheet.steps(f"headway.{name}", title),
            HALF * given.train + between + HALF * given.train,
            lambda distance: running_time(distance, given.line_speed),
            lambda minutes: sheet.paper.either(HEADWAY_ROUNDING, up=up(minutes), nearest=nearest(minutes)),
        )

    title = Text("Интервал в пакете: три блок-участка", "Headway: three block sections apart")
    green = ask("green", title, given.block1 + given.block2 + given.block3)
    title = Text("Интервал в пакете: пропуск через станцию", "Headway: passing through a station")
    ask("station", title, given.block1 + given.block2 + given.throat + given.throat)
    return green
