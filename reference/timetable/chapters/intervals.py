"""Chapter 2: station intervals from their operations, and headways."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from reference.model.blocks import Steps
from reference.model.checks import Finding
from reference.model.choices import Freedom
from reference.model.exact import Exact
from reference.model.formulas import Formula, Values, named, total, up
from reference.model.paper import Convention, Paper, Sheet
from reference.model.pictures import Operation, OperationsChart
from reference.model.quantities import Quantity, Term, term
from reference.model.text import Text
from reference.model.units import METRES, MINUTES

HALF = Exact("0.5")
MINUTES_PER_METRE = Exact("0.06")  # at 1 km/h
PERCEPTION_TIME = named("t_в", Exact("0.05"))

PERCEPTION = term(
    "Путь за время восприятия сигнала", "Distance run while the driver sees the signal", "l_в", METRES
)
DISTANCE = term("Расчётное расстояние", "Design distance", "L_пр", METRES, "L_расч", "L_р")
RUN_TIME = term(
    "Время проследования расчётного расстояния",
    "Time to run the design distance",
    "t",
    MINUTES,
    "t_пр",
    "t_вх",
    "время хода",
    "проход расчётного расстояния",
    "время на проход",
)
TOTAL = term(
    "Продолжительность интервала",
    "Duration of the interval",
    "Σt",
    MINUTES,
    "общая продолжительность",
    "сумма операций",
)
SPACING = term("Расстояние между поездами", "Distance between the trains", "L_р", METRES, "L_расч", "L_п")
HEADWAY_TIME = term("Интервал по расчёту", "Headway as worked out", "I_расч", MINUTES)
FOR_THE_TIMETABLE = ("интервал для графика", "для построения графика движения")
HEADWAY = term(
    "Принятый интервал в пакете", "Accepted headway", "I", MINUTES, "межпоездной интервал", *FOR_THE_TIMETABLE
)
ARRIVAL = term(
    "Принятый интервал неодновременного прибытия",
    "Accepted arrival interval",
    "τ_нп",
    MINUTES,
    "τ_н",
    *FOR_THE_TIMETABLE,
)
CROSSING = term(
    "Принятый интервал скрещения",
    "Accepted crossing interval",
    "τ_ск",
    MINUTES,
    "τ_с",
    "τ_скр",
    *FOR_THE_TIMETABLE,
)
FOLLOWING = term(
    "Принятый интервал попутного следования",
    "Accepted following interval",
    "τ_пс",
    MINUTES,
    "τ_п",
    *FOR_THE_TIMETABLE,
)

HEADWAY_TITLES = {
    "green": Text("Интервал в пакете: на зелёный огонь", "Headway: towards a green signal"),
    "yellow": Text("Интервал в пакете: на жёлтый огонь", "Headway: towards a yellow signal"),
    "under_yellow": Text("Интервал в пакете: под жёлтый огонь", "Headway: past a yellow signal"),
}

HEADWAY_SYMBOLS = {
    "headway.green": ("I_з", "I_зел"),
    "headway.yellow": ("I_ж", "I_желт"),
    "headway.under_yellow": ("I_п.ж",),
}

METRES_A_MINUTE = Convention(
    "metres_a_minute",
    {
        "printed": Text("коэффициент 16,7", "the factor 16.7"),
        "exact": Text("коэффициент 1000/60 вместо 16,7", "the factor 1000/60 for 16.7"),
    },
)
INTERVAL_TOTAL = Convention(
    "interval_total",
    {
        "sum": Text("итог — сумма операций", "the total is the sum of the operations"),
        "accepted": Text("в итоге сразу записан принятый интервал", "the total is the accepted interval"),
    },
)


def perception_distance(paper: Paper, speed: Formula) -> Formula:
    factor = paper.either(METRES_A_MINUTE, printed=Exact("16.7"), exact=Exact(1000, 60))
    return factor * speed * PERCEPTION_TIME


def running_time(distance: Formula, speed: Formula) -> Formula:
    return MINUTES_PER_METRE * distance / speed


def ask_operations(sheet: Sheet, steps: Steps, labels: Mapping[str, Text]) -> list[Quantity]:
    """`labels` is by the name of each operation's choice in the rubric."""
    return [
        steps.ask(f"{steps.id}.{name}", Term(label, "", MINUTES), _likely(sheet.paper.rules.choices[name]))
        for name, label in labels.items()
    ]


def ask_interval(sheet: Sheet, steps: Steps, accepted: Term, operations: Sequence[Quantity]) -> Quantity:
    """The sum of the operations, the whole minutes accepted, and the chart of them."""
    minutes = total("t_оп", operations)
    readings = sheet.paper.either(INTERVAL_TOTAL, sum=minutes, accepted=up(minutes))
    duration = steps.ask(f"{steps.id}.total", TOTAL, readings)
    title = Text("График операций: ", "Operations chart: ") + steps.title
    sheet.figure(f"{steps.id}.chart", title, _chart(operations, duration))
    return steps.ask(f"{steps.id}.interval", accepted, up(duration))


def ask_headway(
    steps: Steps,
    spacing: Formula,
    time: Callable[[Formula], Formula],
    accept: Callable[[Formula], Formula] = up,
) -> Quantity:
    distance = steps.ask(f"{steps.id}.distance", SPACING, spacing, "headway.distance")
    minutes = steps.ask(f"{steps.id}.time", HEADWAY_TIME, time(distance), "headway.time")
    accepted = replace(HEADWAY, aliases=(*HEADWAY.aliases, *HEADWAY_SYMBOLS.get(steps.id, ())))
    return steps.ask(f"{steps.id}.interval", accepted, accept(minutes), "headway.interval")


def _likely(operation: Freedom) -> Freedom:
    """The norms for telephone working are accepted where they are shown, but never assumed."""
    usual = (minutes for minutes in operation.usual if isinstance(minutes, Exact) and minutes <= HALF)
    return replace(operation, usual=tuple(usual))


def _chart(
    operations: Sequence[Quantity], duration: Quantity
) -> Callable[[Values, Mapping[str, Finding]], OperationsChart]:
    def draw(values: Values, _: Mapping[str, Finding]) -> OperationsChart:
        rows, start = [], Exact(0)
        for operation in operations:
            minutes = operation.number(values)
            rows.append(Operation(operation.term.label, ((start, minutes, ""),)))
            start += minutes
        return OperationsChart(
            tuple(rows), Operation(duration.term.label, ((Exact(0), duration.number(values), ""),))
        )

    return draw
