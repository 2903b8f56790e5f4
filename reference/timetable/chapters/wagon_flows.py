"""Chapter 4: loaded and empty wagons on each run."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from reference.model.blocks import Row
from reference.model.choices import Freedom
from reference.model.exact import Exact
from reference.model.formulas import Formula, Values, formula, largest, named
from reference.model.paper import Sheet
from reference.model.quantities import Quantity, Term, term
from reference.model.text import Text
from reference.model.units import WAGONS
from reference.timetable.chapters.words import DIRECTION_HEADINGS, PRIMES, RUN
from reference.timetable.line import Direction, Line

ODD, EVEN = Direction
NONE = Exact(0)
NO_EMPTIES = formula(NONE)  # on the runs of a direction that never carries any

SURPLUS = term(
    "Избыток порожних", "Surplus of empties", "+", WAGONS, "избыток", "изб.", "лишние порожние", if_blank=NONE
)
SHORTAGE = term(
    "Недостаток порожних",
    "Shortage of empties",
    "−",
    WAGONS,
    "недостаток",
    "недост.",
    "не хватает порожних",
    if_blank=NONE,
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

    loaded: Mapping[Direction, Sequence[Formula]]
    empty: Mapping[Direction, Sequence[Formula]]
    work: Sequence[StationWork]  # at the stations between the runs

    def wagons(self, direction: Direction, run: int) -> Formula:
        loaded, empty = self.loaded[direction][run], self.empty[direction][run]
        return loaded if empty is NO_EMPTIES else loaded + empty

    def mass(self, direction: Direction, run: int, gross: Formula, tare: Formula) -> Formula:
        loaded, empty = self.loaded[direction][run], self.empty[direction][run]
        return loaded * gross if empty is NO_EMPTIES else loaded * gross + empty * tare

    def empties_taken(self, direction: Direction, station: int, values: Values) -> Exact:
        """At the line's station with this index; below zero where empties are left."""
        before, after = (self.empty[direction][run].number(values) for run in (station - 1, station))
        return after - before if direction is ODD else before - after


def excess(more: Formula, less: Formula) -> Formula:
    return largest(more - less, 0)


def declare_flows(
    sheet: Sheet, line: Line, work: Sequence[StationWork], leaving: Mapping[Direction, Formula]
) -> Flows:
    """Empties go either way, as the student likes. `leaving` is the loaded wagons at each start."""
    hint = Text(
        "Порожние вагоны распределите сами: каждая станция сдаёт свой избыток и получает свой недостаток.",
        "Route the empties as you like, so long as each station gives up its surplus and gets its shortage.",
    )
    rows = _rows(sheet, line, _columns(), hint)
    loaded = _ask_loaded(rows, work, leaving)

    # The key sends empties only where the loaded flows differ, so that both directions carry alike.
    pairs = zip(rows, loaded[ODD], loaded[EVEN], strict=True)
    odd_empty = [row.ask("odd.empty", _any_empties(excess(even, odd))) for row, odd, even in pairs]
    even_empty = [rows[0].ask("even.empty", _any_empties(excess(loaded[ODD][0], loaded[EVEN][0])))]
    for row, station, (before, after) in zip(rows[1:], work, pairwise(odd_empty), strict=True):
        balanced = even_empty[-1] + after - before - station.surplus + station.shortage
        even_empty.append(row.ask("even.empty", balanced))

    return Flows(loaded, {ODD: odd_empty, EVEN: even_empty}, work)


def declare_flows_with_odd_empties(
    sheet: Sheet, line: Line, work: Sequence[StationWork], leaving: Mapping[Direction, Formula]
) -> Flows:
    """Odd trains carry all the empties, and start with just enough of them never to run out."""
    hint = Text(
        "Порожние вагоны идут в нечётном направлении: поезд забирает избыток и оставляет недостаток. "
        "С начальной станции он берёт наименьшее число порожних, при котором их хватит всем станциям.",
        "Empties run in the odd direction: a train takes each surplus and makes up each shortage. "
        "It starts with the fewest empties that will do for every station.",
    )
    columns = {name: column for name, column in _columns().items() if name != "even.empty"}
    first, *later = rows = _rows(sheet, line, columns, hint)
    loaded = _ask_loaded(rows, work, leaving)
    lacking = accumulate(station.shortage - station.surplus for station in work)
    empty = [first.ask("odd.empty", largest(0, *(named("Σ(n_нед − n_изб)", each) for each in lacking)))]
    for row, station in zip(later, work, strict=True):
        empty.append(row.ask("odd.empty", empty[-1] + station.surplus - station.shortage))
    return Flows(loaded, {ODD: empty, EVEN: [NO_EMPTIES] * len(rows)}, work)


def _columns() -> dict[str, Term]:
    columns = {}
    for direction, group in DIRECTION_HEADINGS.items():
        prime = PRIMES[direction]
        columns[f"{direction}.loaded"] = term(
            "гружёные", "loaded", f"n{prime}_гр", WAGONS, group=group, if_blank=NONE
        )
        columns[f"{direction}.empty"] = term(
            "порожние", "empty", f"n{prime}_пор", WAGONS, group=group, if_blank=NONE
        )
    return columns


def _rows(sheet: Sheet, line: Line, columns: Mapping[str, Term], hint: Text) -> list[Row]:
    title = Text("Вагонопотоки по перегонам", "Wagons on each run")
    table = sheet.table("local.flows", title, RUN, columns, hint, aliases=("схема развоза и сборки вагонов",))
    return [table.row(f"local.run{number}", name) for number, name in enumerate(line.run_names, 1)]


def _ask_loaded(
    rows: Sequence[Row], work: Sequence[StationWork], leaving: Mapping[Direction, Formula]
) -> dict[Direction, list[Quantity]]:
    loaded = {}
    for direction, order in ((ODD, 1), (EVEN, -1)):
        first, *later = rows[::order]
        flows = [first.ask(f"{direction}.loaded", leaving[direction])]
        for row, station in zip(later, work[::order], strict=True):
            wagons = flows[-1] - station.unloading[direction] + station.loading[direction]
            flows.append(row.ask(f"{direction}.loaded", wagons))
        loaded[direction] = flows[::order]
    return loaded


def _any_empties(key: Formula) -> Freedom:
    rule = Text("целое число вагонов, не меньше нуля", "a whole number of wagons, not below zero")
    return Freedom(key, rule, lambda wagons: wagons >= 0 and wagons.denominator == 1)
