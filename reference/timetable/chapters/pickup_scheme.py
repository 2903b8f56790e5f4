"""Chapter 4: which pick-up train goes first, judged by the wagons at the two ends of the line."""

from collections.abc import Callable, Sequence

from reference.model.blocks import Steps
from reference.model.choices import best
from reference.model.formulas import Formula, Values
from reference.model.paper import Sheet
from reference.model.quantities import Quantity, Term, term
from reference.model.text import Text
from reference.model.units import NAME, WAGONS, Option
from reference.timetable.chapters.wagon_flows import Flows
from reference.timetable.line import Direction, Line

ODD, EVEN = Direction

Sides = Callable[[Sequence[Quantity]], tuple[Formula, Formula]]  # the two sums compared, from n1 to n4

NUMBERED_RULE = Text(
    "1 (оборот на ст. {far}), если левая часть больше; 2 (на ст. {near}), если меньше; при равенстве любая",
    "1 (turning at {far}) if the left side is larger; 2 (at {near}) if smaller; either on a tie",
)
STATION_RULE = Text(
    "станция оборота: {far}, если левая часть больше; {near}, если меньше; при равенстве любая",
    "the turning station: {far} if the left side is larger; {near} if smaller; either on a tie",
)


def by_ends(counts: Sequence[Quantity]) -> tuple[Formula, Formula]:
    n1, n2, n3, n4 = counts
    return n1 + n4, n2 + n3


def declare_scheme(
    sheet: Sheet, line: Line, flows: Flows, sides: Sides, is_numbered: bool = True
) -> Quantity:
    """The first option has the odd train go first and turn at the far end.

    Where a manual's numbers for the two schemes cannot be told, the turning station names them.
    """
    near, far = line.stations[0], line.stations[-1]
    title = Text("Схема прокладки сборных поездов", "The scheme of the pick-up trains")
    steps = sheet.steps("local.pickup", title)
    left, right = sides(_ask_ends(steps, near, far, flows))
    options = (_option("1" if is_numbered else far, far), _option("2" if is_numbered else near, near))
    sums = (
        steps.ask(
            "local.left_side",
            term("Левая часть условия", "Left side", "Σn_лев", WAGONS, "n1+n3", "n1+n4", template_only=True),
            left,
        ),
        steps.ask(
            "local.right_side",
            term("Правая часть условия", "Right side", "Σn_пр", WAGONS, "n2+n4", "n2+n3", template_only=True),
            right,
        ),
    )
    scores = {option.value: score for option, score in zip(options, sums, strict=True)}
    rule = (NUMBERED_RULE if is_numbered else STATION_RULE).format(near=near, far=far)
    scheme = term(
        "Схема прокладки",
        "Scheme",
        "",
        NAME,
        "выбираем схему",
        "прокладка",
        "сборные оборачиваются",
        options=options,
        often_unshown=not is_numbered,
    )
    return steps.ask("local.scheme", scheme, best(max, scores, rule))


def first_direction(scheme: Quantity, values: Values) -> Direction:
    return ODD if scheme.value(values) == scheme.term.options[0].value else EVEN


def _option(name: str, station: str) -> Option:
    return Option(name, Text.of(name), (f"оборот на ст. {station}", f"с оборотом на {station}", station))


def _ask_ends(steps: Steps, near: str, far: str, flows: Flows) -> list[Quantity]:
    leaves, enters = (
        Text("Выходит со ст. {station}", "Leaving {station}"),
        Text("Входит на ст. {station}", "Entering {station}"),
    )
    ends = ((leaves, near, ODD, 0), (enters, far, ODD, -1), (leaves, far, EVEN, -1), (enters, near, EVEN, 0))
    return [
        steps.ask(
            f"local.n{number}",
            Term(words.format(station=station), f"n_{number}", WAGONS),
            flows.wagons(direction, run),
            "local.pickup",
        )
        for number, (words, station, direction, run) in enumerate(ends, 1)
    ]
