"""Chapter 4: loaded and empty wagons on each run, and the scheme of the pick-up trains."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from reference.model.checks import Finding
from reference.model.choices import Freedom, best
from reference.model.exact import Exact, decimal
from reference.model.formulas import Formula, Values, largest
from reference.model.paper import Sheet
from reference.model.pictures import Flow, FlowDiagram, FlowLine
from reference.model.quantities import Quantity, term
from reference.model.text import Text
from reference.model.units import NAME, WAGONS, Option
from reference.timetable.chapters.words import DIRECTION_HEADINGS, PRIMES, RUN
from reference.timetable.line import Direction, Line

ODD, EVEN = Direction
NONE = Exact(0)

SURPLUS = term("Избыток порожних", "Surplus of empties", "+", WAGONS, "избыток", "изб.", if_blank=NONE)
SHORTAGE = term(
    "Недостаток порожних", "Shortage of empties", "−", WAGONS, "недостаток", "недост.", if_blank=NONE
)


@dataclass(frozen=True)
class StationWork:
    """An intermediate station's wagons, as the student's own table has them."""

    loading: Mapping[Direction, Formula]
    unloading: Mapping[Direction, Formula]
    surplus: Formula
    shortage: Formula


@dataclass(frozen=True)
class Flows:
    """Wagons on each run, in the order of the line's runs."""

    loaded: Mapping[Direction, Sequence[Quantity]]
    empty: Mapping[Direction, Sequence[Quantity]]

    def wagons(self, direction: Direction, run: int) -> Formula:
        return self.loaded[direction][run] + self.empty[direction][run]

    def empties_taken(self, direction: Direction, station: int, values: Values) -> Exact:
        """At the line's station with this index; below zero where empties are left."""
        before, after = (self.empty[direction][run].number(values) for run in (station - 1, station))
        return after - before if direction is ODD else before - after


def excess(more: Formula, less: Formula) -> Formula:
    return largest(more - less, 0)


def declare_flows(
    sheet: Sheet, line: Line, work: Sequence[StationWork], leaving: Mapping[Direction, Formula]
) -> Flows:
    """`leaving` is the loaded wagons with which each direction starts."""
    columns = {}
    for direction, group in DIRECTION_HEADINGS.items():
        prime = PRIMES[direction]
        columns[f"{direction}.loaded"] = term(
            "гружёные", "loaded", f"n{prime}_гр", WAGONS, group=group, if_blank=NONE
        )
        columns[f"{direction}.empty"] = term(
            "порожние", "empty", f"n{prime}_пор", WAGONS, group=group, if_blank=NONE
        )
    hint = Text(
        "Порожние вагоны распределите сами: каждая станция сдаёт свой избыток и получает свой недостаток.",
        "Route the empties as you like, so long as each station gives up its surplus and gets its shortage.",
    )
    table = sheet.table(
        "local.flows", Text("Вагонопотоки по перегонам", "Wagons on each run"), RUN, columns, hint
    )
    rows = [table.row(f"local.run{number}", name) for number, name in enumerate(line.run_names, 1)]

    loaded = {}
    for direction, order in ((ODD, 1), (EVEN, -1)):
        first, *later = rows[::order]
        flows = [first.ask(f"{direction}.loaded", leaving[direction])]
        for row, station in zip(later, work[::order], strict=True):
            wagons = flows[-1] - station.unloading[direction] + station.loading[direction]
            flows.append(row.ask(f"{direction}.loaded", wagons))
        loaded[direction] = flows[::order]

    # The key sends empties only where the loaded flows differ, so that both directions carry alike.
    pairs = zip(rows, loaded[ODD], loaded[EVEN], strict=True)
    odd_empty = [row.ask("odd.empty", _any_empties(excess(even, odd))) for row, odd, even in pairs]
    even_empty = [rows[0].ask("even.empty", _any_empties(excess(loaded[ODD][0], loaded[EVEN][0])))]
    for row, station, (before, after) in zip(rows[1:], work, pairwise(odd_empty), strict=True):
        balanced = even_empty[-1] + after - before - station.surplus + station.shortage
        even_empty.append(row.ask("even.empty", balanced))

    result = Flows(loaded, {ODD: odd_empty, EVEN: even_empty})
    title = Text("Диаграмма местных вагонопотоков", "Diagram of the local wagon flows")
    sheet.figure("local.diagram", title, flow_diagram(line, work, result))
    return result


def declare_scheme(
    sheet: Sheet, line: Line, flows: Flows, sides: Callable[[Sequence[Quantity]], tuple[Formula, Formula]]
) -> Quantity:
    """Returns the scheme: "1" if the odd train goes first and turns at the far end, else "2"."""
    near, far = line.stations[0], line.stations[-1]
    leaves, enters = Text("Выходит со ст. {}", "Leaving {}"), Text("Входит на ст. {}", "Entering {}")
    ends = ((leaves, near, ODD, 0), (enters, far, ODD, -1), (leaves, far, EVEN, -1), (enters, near, EVEN, 0))
    steps = sheet.steps(
        "local.pickup", Text("Схема прокладки сборных поездов", "The scheme of the pick-up trains")
    )
    counts = [
        steps.ask(
            f"local.n{number}",
            term(words.ru.format(station), words.en.format(station), f"n_{number}", WAGONS),
            flows.wagons(direction, run),
            "local.pickup",
        )
        for number, (words, station, direction, run) in enumerate(ends, 1)
    ]
    left, right = sides(counts)
    scores = {
        "1": steps.ask("local.left_side", term("Левая часть условия", "Left side", "Σn_лев", WAGONS), left),
        "2": steps.ask(
            "local.right_side", term("Правая часть условия", "Right side", "Σn_пр", WAGONS), right
        ),
    }
    options = tuple(
        Option(name, Text.of(name), (f"оборот на ст. {station}", f"с оборотом на {station}", station))
        for name, station in (("1", far), ("2", near))
    )
    rule = Text(
        "1 (оборот на ст. {far}), если левая часть больше; 2 (на ст. {near}), если меньше; "
        "при равенстве любая",
        "1 (turning at {far}) if the left side is larger; 2 (at {near}) if smaller; either on a tie",
    )
    scheme = term("Схема прокладки", "Scheme", "", NAME, "выбираем схему", options=options)
    return steps.ask("local.scheme", scheme, best(max, scores, rule.format(near=near, far=far)))


def first_direction(scheme: Formula, values: Values) -> Direction:
    return ODD if scheme.value(values) == "1" else EVEN


def flow_diagram(
    line: Line, work: Sequence[StationWork], flows: Flows
) -> Callable[[Values, Mapping[str, Finding]], FlowDiagram]:
    def draw(values: Values, _: Mapping[str, Finding]) -> FlowDiagram:
        def band(direction: Direction) -> tuple[Flow, ...]:
            runs = zip(flows.loaded[direction], flows.empty[direction], strict=True)
            return tuple(Flow(loaded.number(values), empty.number(values)) for loaded, empty in runs)

        def notes(direction: Direction) -> tuple[str, ...]:
            def note(index: int, station: StationWork) -> str:
                empties = flows.empties_taken(direction, index, values)
                left = _wagons(station.unloading[direction].number(values), -empties)
                return f"−{left} +{_wagons(station.loading[direction].number(values), empties)}"

            return ("", *(note(index, station) for index, station in enumerate(work, 1)), "")

        headings = DIRECTION_HEADINGS[ODD], DIRECTION_HEADINGS[EVEN]
        return FlowDiagram(
            (FlowLine(line.stations, band(ODD), band(EVEN), *headings, notes(ODD), notes(EVEN)),)
        )

    return draw


def _wagons(loaded: Exact, empty: Exact) -> str:
    return decimal(loaded).ru + (f"/{decimal(empty).ru}" if empty > 0 else "")


def _any_empties(key: Formula) -> Freedom:
    rule = Text("целое число вагонов, не меньше нуля", "a whole number of wagons, not below zero")
    return Freedom(key, rule, lambda wagons: wagons >= 0 and wagons.denominator == 1)
