"""Breaking up a train over a hump: formulas 1.1-1.5 with the yards in line, 2.1-2.6 side by side."""

from dataclasses import replace
from functools import partial

from reference.courses.shunting_2 import terms
from reference.courses.shunting_2.data import LOCOMOTIVE_LENGTH, MECHANISED_TASKS, WAGON_LENGTH, SideBySide
from reference.courses.shunting_2.missing_data import declare_data
from reference.model.blocks import Steps
from reference.model.choices import Freedom
from reference.model.exact import Exact
from reference.model.formulas import Formula, applied, looked_up, named
from reference.model.paper import Convention, Paper, Sheet
from reference.model.parts import part
from reference.model.text import Text
from reference.shunting import norms
from reference.shunting.common import CUTS, TRAIN, ask_total, ask_trimming, task_sheet, task_title

MINUTES_PER_METRE = Exact("0.06")  # at 1 km/h
FASTEST_SHUNTING = 60  # km/h
REVERSAL = named("t_п.д", Exact("0.15"))
FROM_TABLE = Text("табл. 2.4 ({0})", "table 2.4 ({0})")

PULLED_LENGTH = Convention(
    "pulled_length",
    {
        "with_locomotive": Text("длина состава с локомотивом", "the train's length with its locomotive"),
        "wagons_only": Text("длина состава без локомотива", "the train's length without its locomotive"),
    },
)
PUSHED_LENGTH = Convention(
    "pushed_length",
    {
        "to_crest": Text("состав надвигается на l_1", "the train is pushed over l_1"),
        "both": Text("состав надвигается на l_1 + l_2", "the train is pushed over l_1 + l_2"),
    },
)
HUMP_KIND = Convention(
    "hump_kind",
    {
        "by_table": Text("горка немеханизированная, как в таблице 2.2", "the hump is as table 2.2 has it"),
        "mechanised": Text(
            "горка механизированная, как в условии задачи", "the hump is mechanised, as the task says"
        ),
    },
)
SPEED_ROW = Convention(
    "speed_row",
    {
        "nearest": Text("V_р по ближайшей строке таблицы 2.4", "V_р from the nearest row of table 2.4"),
        "other_neighbour": Text(
            "V_р по другой соседней строке таблицы 2.4", "V_р from the other neighbouring row of table 2.4"
        ),
        "interpolated": Text("V_р интерполяцией по таблице 2.4", "V_р interpolated in table 2.4"),
    },
)
SPEED_COLUMN = Convention(
    "speed_column",
    {
        "with_brakes": Text(
            "горка с замедлителями или тормозной позицией", "a hump with retarders or a braking position"
        ),
        "without_brakes": Text(
            "горка без замедлителей или тормозной позиции", "a hump without retarders or a braking position"
        ),
    },
)


def declare_in_line(givens: Sheet, number: int) -> None:
    paper = givens.paper
    sheet = task_sheet(paper, "in_line", number)
    data = declare_data(givens, sheet, number)

    steps = sheet.steps("in_line", terms.SECTIONS["in_line"])
    run = 2 * data["throat"] + data["track"] + data["crest_to_yard"]
    fetch = steps.ask("in_line.fetch", terms.FETCH, _running(run, data["fetch_speed"]) + REVERSAL)
    push = steps.ask("in_line.push", terms.PUSH, _running(data["crest_to_yard"], data["push_speed"]))
    humping = _ask_humping(paper, steps, norms.MECHANISED, data["wagon_length"], data["wagons"], data["cuts"])
    trimming = ask_trimming(steps, "t_ос", data["wagons"])
    ask_total(paper, steps, terms.BREAKUP, fetch + push + humping + trimming)


def declare_side_by_side(givens: Sheet, number: int, task: SideBySide) -> None:
    paper = givens.paper
    kind, hint = (
        (norms.MECHANISED, terms.MECHANISED)
        if number in MECHANISED_TASKS
        else (norms.UNMECHANISED, terms.UNMECHANISED)
    )
    data = givens.steps("given.side_by_side", task_title(number, terms.SECTIONS["side_by_side"]), hint)
    wagons = data.given(f"{data.id}.wagons", TRAIN, task.wagons)
    cuts = data.given(f"{data.id}.cuts", CUTS, task.cuts)
    from_crest = data.given(f"{data.id}.crest_to_points", terms.CREST_TO_POINTS, task.crest_to_points)
    from_yard = data.given(f"{data.id}.yard_to_points", terms.YARD_TO_POINTS, task.yard_to_points)
    fetch_speed = data.given(f"{data.id}.fetch_speed", terms.FETCH_SPEED, task.fetch_speed)
    push_speed = data.given(f"{data.id}.push_speed", terms.PUSH_SPEED, task.push_speed)
    wagon = data.given(f"{data.id}.wagon_length", terms.WAGON, WAGON_LENGTH)
    locomotive = data.given(f"{data.id}.locomotive_length", terms.LOCOMOTIVE, LOCOMOTIVE_LENGTH)

    steps = task_sheet(paper, "side_by_side", number).steps("side_by_side", terms.SECTIONS["side_by_side"])
    fetch = steps.ask(
        "side_by_side.fetch", terms.FETCH, _running(from_crest + from_yard, fetch_speed) + REVERSAL
    )
    clear = from_yard + wagon * wagons
    readings = paper.either(PULLED_LENGTH, with_locomotive=clear + locomotive, wagons_only=clear)
    distance = steps.ask("side_by_side.pull_distance", terms.PULL_DISTANCE, readings)
    pull_speed = steps.ask("side_by_side.pull_speed", terms.PULL_SPEED, _pull_speed(paper))
    pull = steps.ask("side_by_side.pull", terms.PULL, _running(distance, pull_speed))
    pushed = paper.either(PUSHED_LENGTH, to_crest=from_crest, both=from_crest + from_yard)
    push = steps.ask("side_by_side.push", terms.PUSH, _running(pushed, push_speed))
    humping = _ask_humping(paper, steps, kind, wagon, wagons, cuts)
    trimming = ask_trimming(steps, "t_ос", wagons)
    ask_total(paper, steps, terms.BREAKUP, fetch + pull + push + humping + trimming)


def _running(distance: Formula, speed: Formula) -> Formula:
    return MINUTES_PER_METRE * distance / speed


def _pull_speed(paper: Paper) -> Freedom:
    """A student who does not show the speed may have taken any whole one within the limits."""
    freedom = paper.rules.choices["pull_speed"]
    whole = filter(freedom.permits, map(Exact, range(1, FASTEST_SHUNTING + 1)))
    return replace(freedom, usual=(*freedom.usual, *whole))


def _ask_humping(
    paper: Paper, steps: Steps, kind: norms.HumpKind, wagon: Formula, wagons: Formula, cuts: Formula
) -> Formula:
    mean_cut = steps.ask(f"{steps.id}.mean_cut", terms.MEAN_CUT, wagons / cuts)

    def read(column: norms.Speeds) -> Formula:
        return paper.either(
            SPEED_ROW,
            nearest=looked_up(partial(norms.at_nearest_row, column), FROM_TABLE, mean_cut),
            other_neighbour=looked_up(partial(norms.at_other_neighbour, column), FROM_TABLE, mean_cut),
            interpolated=applied(partial(norms.interpolated, column), FROM_TABLE, mean_cut),
        )

    def read_either(hump: norms.HumpKind) -> Formula:
        return paper.either(
            SPEED_COLUMN, with_brakes=read(hump.with_brakes), without_brakes=read(hump.without_brakes)
        )

    readings = read_either(kind)
    if kind is not norms.MECHANISED:
        readings = paper.either(HUMP_KIND, by_table=readings, mechanised=read_either(norms.MECHANISED))
    speed = steps.ask(f"{steps.id}.humping_speed", terms.HUMPING_SPEED, readings)
    minutes = _running(wagon * wagons, speed) * part(paper, 1 - 1 / (2 * cuts))
    return steps.ask(f"{steps.id}.humping", terms.HUMPING, minutes)
