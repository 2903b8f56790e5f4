"""Chapter 3: the period of each run of a single track, and a line's capacity."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from reference.model.choices import Freedom, best
from reference.model.exact import DAY
from reference.model.formulas import Formula, applied, down, largest, named, pick
from reference.model.paper import Convention, Sheet
from reference.model.quantities import Quantity, Term, term
from reference.model.text import Text
from reference.model.units import MINUTES, NAME, RATIO, TRAIN_PAIRS, Option
from reference.timetable.chapters.givens import GivenLine
from reference.timetable.chapters.words import DIRECTION_OPTIONS, PRIMES, RUN, STATION, run_options
from reference.timetable.line import Category, Direction

ODD, EVEN = Direction.ODD.value, Direction.EVEN.value

# Which direction stops at the run's near end (where odd trains enter it), and at its far end.
SCHEMES = {"1": (EVEN, ODD), "2": (ODD, EVEN), "3": (EVEN, EVEN), "4": (ODD, ODD)}
SCHEME_LABELS = {
    "1": Text("Схема 1: поезда идут на перегон с ходу", "Scheme 1: trains enter the run without stopping"),
    "2": Text("Схема 2: поезда идут с перегона с ходу", "Scheme 2: trains leave the run without stopping"),
    "3": Text("Схема 3: нечётные поезда идут с ходу", "Scheme 3: odd trains do not stop"),
    "4": Text("Схема 4: чётные поезда идут с ходу", "Scheme 4: even trains do not stop"),
}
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
WINDOW = term("Технологическое «окно»", "Maintenance window", "t_тех", MINUTES, "t_техн")
RELIABILITY = term("Коэффициент надёжности", "Reliability factor", "α", RATIO, "α_н")
PARALLEL = term(
    "Пропускная способность при параллельном графике",
    "Capacity with a parallel timetable",
    "N_нал",
    TRAIN_PAIRS,
    "N_max",
    "N_пар",
    "наличная пропускная способность",
)
FREIGHT = term(
    "Пропускная способность при непараллельном графике",
    "Capacity for freight with a mixed timetable",
    "N_гр",
    TRAIN_PAIRS,
    "N_непар",
    "N",
)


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


def declare_periods(sheet: Sheet, given: GivenLine, ends: Ends) -> Quantity:
    """From the hardest run to the limiting one. Returns the largest period."""
    hardest = _hardest_run(sheet, given)
    scheme = _best_scheme(sheet, given, ends, hardest)
    periods = _periods(sheet, given, ends, _stops(sheet, given, hardest, scheme))
    steps = sheet.steps("capacity.limit", Text("Ограничивающий перегон", "The limiting run"))
    steps.ask(
        "capacity.limiting_run",
        term("Ограничивающий перегон", "Limiting run", "", NAME, options=run_options(given.line.stations)),
        best(max, periods, Text("перегон с наибольшим периодом", "the run with the largest period")),
    )
    longest = term("Максимальный период графика", "Largest period", "T_max", MINUTES, "T_макс")
    return steps.ask("capacity.max_period", longest, largest(*periods.values()))


def parallel_capacity(window: Formula, reliability: Formula, period: Formula) -> Formula:
    return down((DAY - window) * reliability / period)


def freight_capacity(
    parallel: Formula, removal: Mapping[Category, Formula], trains: Mapping[Category, Formula]
) -> Formula:
    """A slow freight train is itself a path, so it removes one less than its coefficient."""
    for category, coefficient in removal.items():
        parallel -= (coefficient - 1 if category.is_freight else coefficient) * trains[category]
    return down(parallel)


def _hardest_run(sheet: Sheet, given: GivenLine) -> Quantity:
    columns = {
        ODD: term("Нечётный поезд", "Odd train", "t′", MINUTES),
        EVEN: term("Чётный поезд", "Even train", "t″", MINUTES),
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
        term("Труднейший перегон", "Hardest run", "", NAME, options=run_options(given.line.stations)),
        best(max, sums, Text("перегон с наибольшим временем хода", "the run with the longest running time")),
    )


def _best_scheme(sheet: Sheet, given: GivenLine, ends: Ends, hardest: Quantity) -> Quantity:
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
            Term(SCHEME_LABELS[name], f"T_{name}", MINUTES, (f"схема {name}", f"T_пер{name}")),
            odd + even + ends.at(near, ODD) + ends.at(far, EVEN),
            "capacity.schemes",
        )
        for name, (near, far) in SCHEMES.items()
    }
    return steps.ask(
        "capacity.best_scheme",
        term("Оптимальная схема", "Best scheme", "", NAME, options=SCHEME_OPTIONS),
        best(min, periods, Text("номер схемы с наименьшим периодом", "the scheme with the least period")),
    )


def _stops(sheet: Sheet, given: GivenLine, hardest: Quantity, scheme: Quantity) -> list[Quantity]:
    stopping = term("Останавливается поезд", "The train that stops", "", NAME, options=DIRECTION_OPTIONS)
    hint = Text(
        "Для каждой станции укажите, какой поезд стоит при скрещении: нечётный или чётный.",
        "For each station say which train stands when two cross: odd or even.",
    )
    title = Text("Порядок пропуска поездов по участку", "Where trains stop along the section")
    table = sheet.table("capacity.stops", title, STATION, {"stop": stopping}, hint)
    stations, runs = given.line.stations, given.line.run_names
    return [
        table.row(f"capacity.station{index}", station).ask(
            "stop", _stop_freedom(index, runs.index, hardest, scheme), optional=index in (0, len(runs))
        )
        for index, station in enumerate(stations)
    ]


def _stop_freedom(
    station: int, run_index: Callable[[str], int], hardest: Quantity, scheme: Quantity
) -> Freedom:
    """The hardest run's two stations follow its scheme; the key alternates outwards from them."""

    def alternating(run: str, chosen: str) -> str:
        near = run_index(run)
        end, steps = (0, near - station) if station <= near else (1, station - near - 1)
        stopping = Direction(SCHEMES[chosen][end])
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
