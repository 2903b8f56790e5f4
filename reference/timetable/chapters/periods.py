"""Chapter 3: the period of each run of a single track, from the hardest run to the limiting one."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from reference.model.choices import Freedom, best
from reference.model.formulas import Formula, applied, largest, named, pick
from reference.model.paper import Convention, Sheet
from reference.model.quantities import Quantity, Term, term
from reference.model.text import Text
from reference.model.units import MINUTES, NAME, Option
from reference.timetable.chapters.givens import GivenLine
from reference.timetable.chapters.words import DIRECTION_OPTIONS, PRIMES, RUN, STATION, run_options
from reference.timetable.line import Direction

ODD, EVEN = Direction.ODD.value, Direction.EVEN.value


class Scheme(NamedTuple):
    """Which direction stops at a run's near end (where odd trains enter it), and at its far end."""

    near: str
    far: str
    words: Text


ENTER_AT_SPEED = Scheme(
    EVEN, ODD, Text("поезда идут на перегон с ходу", "trains enter the run without stopping")
)
LEAVE_AT_SPEED = Scheme(
    ODD, EVEN, Text("поезда идут с перегона с ходу", "trains leave the run without stopping")
)
ODD_AT_SPEED = Scheme(EVEN, EVEN, Text("нечётные поезда идут с ходу", "odd trains do not stop"))
EVEN_AT_SPEED = Scheme(ODD, ODD, Text("чётные поезда идут с ходу", "even trains do not stop"))

Schemes = Mapping[str, Scheme]  # by the number that the manual gives each
SCHEMES: Schemes = {"1": ENTER_AT_SPEED, "2": LEAVE_AT_SPEED, "3": ODD_AT_SPEED, "4": EVEN_AT_SPEED}
SCHEME_OPTIONS = tuple(
    Option(name, Text.of(name), (letter,)) for name, letter in zip(SCHEMES, "абвг", strict=True)
)

TERMINAL_END = Convention(
    "terminal_end",
    {
        "like_others": Text(
            "конечная станция учтена как промежуточная", "a terminal is like any other station"
        ),
        "start_and_stop": Text("на конечной станции τ_ск + t_р + t_з", "a terminal adds τ_ск + t_р + t_з"),
    },
)

PERIOD = term("Период графика", "Period", "T_пер", MINUTES, "T")


@dataclass(frozen=True)
class Ends:
    """What the ends of a run add to its period."""

    arrival: Formula
    crossing: Formula
    acceleration: Formula
    braking: Formula

    def at(self, stopping: str, entering: str) -> Formula:
        """Either the train that enters the run starts from a stop, or the one that leaves it stops."""
        return self.crossing + self.acceleration if stopping == entering else self.arrival + self.braking

    def chosen(self, stopping: Formula, entering: str) -> Formula:
        return pick(stopping, {each: self.at(each, entering) for each in (ODD, EVEN)})


def declare_periods(sheet: Sheet, given: GivenLine, ends: Ends, schemes: Schemes = SCHEMES) -> Quantity:
    """Returns the largest period."""
    hardest = _hardest_run(sheet, given)
    scheme = _best_scheme(sheet, given, ends, hardest, schemes)
    periods = _periods(sheet, given, ends, _stops(sheet, given, hardest, scheme, schemes))
    steps = sheet.steps("capacity.limit", Text("Ограничивающий перегон", "The limiting run"))
    steps.ask(
        "capacity.limiting_run",
        term(
            "Ограничивающий перегон",
            "Limiting run",
            "",
            NAME,
            "перегон ограничивает",
            "лимитирующий перегон",
            "ограничивающий",
            options=run_options(given.line.stations),
            often_unshown=True,
        ),
        best(max, periods, Text("перегон с наибольшим периодом", "the run with the largest period")),
    )
    longest = term("Максимальный период графика", "Largest period", "T_max", MINUTES, "T_макс")
    return steps.ask("capacity.max_period", longest, largest(*periods.values()))


def _hardest_run(sheet: Sheet, given: GivenLine) -> Quantity:
    columns = {
        ODD: term("Нечётный поезд", "Odd train", "t′", MINUTES, "t′_х"),
        EVEN: term("Чётный поезд", "Even train", "t″", MINUTES, "t″_х"),
        "time": term("Время хода пары поездов", "Running time of a pair", "Σt", MINUTES),
    }
    table = sheet.table("capacity.times", Text("Время хода по перегонам", "Running times"), RUN, columns)
    sums = {}
    for number, (name, times) in enumerate(zip(given.line.run_names, given.freight_times, strict=True), 1):
        row = table.row(f"capacity.run{number}", name)
        odd, even = (row.repeat(direction, times[direction]) for direction in Direction)
        sums[name] = row.ask("time", odd + even)
    return sheet.steps("capacity.hardest", Text("Труднейший перегон", "The hardest run")).ask(
        "capacity.hardest_run",
        term(
            "Труднейший перегон",
            "Hardest run",
            "",
            NAME,
            "самый трудный перегон",
            options=run_options(given.line.stations),
        ),
        best(max, sums, Text("перегон с наибольшим временем хода", "the run with the longest running time")),
    )


def _best_scheme(sheet: Sheet, given: GivenLine, ends: Ends, hardest: Quantity, schemes: Schemes) -> Quantity:
    by_run = dict(zip(given.line.run_names, given.freight_times, strict=True))
    odd, even = (
        named("t" + PRIMES[each], pick(hardest, {run: times[each] for run, times in by_run.items()}))
        for each in Direction
    )
    title = Text("Схемы пропуска по труднейшему перегону", "Schemes for the hardest run")
    steps = sheet.steps("capacity.schemes", title)
    periods = {
        name: steps.ask(
            f"capacity.scheme{name}.period",
            Term(
                Text(f"Схема {name}: ", f"Scheme {name}: ") + words,
                f"T_{name}",
                MINUTES,
                (f"схема {name}", f"T_пер{name}"),
            ),
            odd + even + ends.at(near, ODD) + ends.at(far, EVEN),
            "capacity.schemes",
        )
        for name, (near, far, words) in schemes.items()
    }
    return steps.ask(
        "capacity.best_scheme",
        term("Оптимальная схема", "Best scheme", "", NAME, "выбираем схему", options=SCHEME_OPTIONS),
        best(min, periods, Text("номер схемы с наименьшим периодом", "the scheme with the least period")),
    )


def _stops(
    sheet: Sheet, given: GivenLine, hardest: Quantity, scheme: Quantity, schemes: Schemes
) -> list[Quantity]:
    stopping = term(
        "Останавливается поезд",
        "The train that stops",
        "",
        NAME,
        options=DIRECTION_OPTIONS,
        template_only=True,
    )
    hint = Text(
        "Для каждой станции укажите, какой поезд стоит при скрещении: нечётный или чётный.",
        "For each station say which train stands when two cross: odd or even.",
    )
    title = Text("Порядок пропуска поездов по участку", "Where trains stop along the section")
    table = sheet.table("capacity.stops", title, STATION, {"stop": stopping}, hint)
    stations, runs = given.line.stations, given.line.run_names
    return [
        table.row(f"capacity.station{index}", station).ask(
            "stop",
            _stop_freedom(index, runs.index, hardest, scheme, schemes),
            optional=index in (0, len(runs)),
        )
        for index, station in enumerate(stations)
    ]


def _stop_freedom(
    station: int, run_index: Callable[[str], int], hardest: Quantity, scheme: Quantity, schemes: Schemes
) -> Freedom:
    """The hardest run's two stations follow its scheme; the key alternates outwards from them."""

    def alternating(run: str, chosen: str) -> str:
        near = run_index(run)
        stopping = Direction(schemes[chosen].near if station <= near else schemes[chosen].far)
        steps = near - station if station <= near else station - near - 1
        return (stopping.opposite if steps % 2 else stopping).value

    def permits(answer: str, run: str, chosen: str) -> bool:
        return station - run_index(run) not in (0, 1) or answer == alternating(run, chosen)

    rule = Text("у труднейшего перегона — по оптимальной схеме", "at the hardest run, by the best scheme")
    key = applied(alternating, Text("перегон {0}, схема {1}", "run {0}, scheme {1}"), hardest, scheme)
    return Freedom(key, rule, permits, (hardest, scheme), usual=(ODD, EVEN))


def _periods(sheet: Sheet, given: GivenLine, ends: Ends, stops: Sequence[Quantity]) -> dict[str, Quantity]:
    hint = Text(
        "T_пер = t′ + t″ и на каждом конце перегона τ_нп + t_з (поезд с перегона останавливается) "
        "или τ_ск + t_р (поезд на перегон трогается с места).",
        "T_пер = t′ + t″ and, at each end, τ_нп + t_з (the train leaving the run stops) "
        "or τ_ск + t_р (the train entering it starts from a stop).",
    )
    if sheet.paper.rules.conventions[TERMINAL_END.name][0] == "start_and_stop":
        hint += Text(" На конечной станции — τ_ск + t_р + t_з.", " A terminal adds τ_ск + t_р + t_з.")
    title = Text("Период графика по перегонам", "The period of each run")
    table = sheet.table("capacity.periods", title, RUN, {"period": PERIOD}, hint)

    def end(station: int, entering: str) -> Formula:
        usual = ends.chosen(stops[station], entering)
        if 0 < station < len(stops) - 1:
            return usual
        both = ends.crossing + ends.acceleration + ends.braking
        return sheet.paper.either(TERMINAL_END, like_others=usual, start_and_stop=both)

    return {
        name: table.row(f"capacity.run{index + 1}", name).ask(
            "period", times[Direction.ODD] + times[Direction.EVEN] + end(index, ODD) + end(index + 1, EVEN)
        )
        for index, (name, times) in enumerate(zip(given.line.run_names, given.freight_times, strict=True))
    }
