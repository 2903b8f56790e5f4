"""The hump's cycle, interval and daily capacity (formulas 2.7 and 2.8), and its chart."""

from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

from reference.courses.shunting_2 import terms
from reference.courses.shunting_2.data import Cycle
from reference.model.checks import Finding
from reference.model.exact import DAY, Exact, decimal_step, rounded
from reference.model.formulas import Formula, UndefinedError, Values, applied, down, named, up
from reference.model.paper import Convention, Paper, Sheet
from reference.model.pictures import Operation, OperationsChart
from reference.model.quantities import Quantity, term
from reference.model.text import Text
from reference.model.units import MINUTES, PIECES, RATIO, WAGONS
from reference.shunting.common import TRAIN, task_sheet, task_title
from reference.shunting.hump_schedule import Hump, Work

TRIM = term("Время на окончание формирования и осаживание", "Finishing and trimming time", "t_ос", MINUTES)
FIXED_WORK = term(
    "Время постоянных операций за сутки", "Fixed operations a day", "ΣT_пост", MINUTES, "T_пост"
)
AVAILABILITY = term("Коэффициент, учитывающий перерывы в работе", "Factor for interruptions", "α", RATIO)
TRAINS = term("Число составов между осаживаниями", "Trains humped between trimmings", "N_р", PIECES)
CYCLE = term("Горочный цикл", "Hump cycle", "T_г.ц", MINUTES, "T_ц", "T_гц", "цикл работы горки")
INTERVAL = term(
    "Горочный технологический интервал", "Hump interval", "t_г.и", MINUTES, "t_г", "t_ги", "горочный интервал"
)
CAPACITY = term(
    "Суточная перерабатывающая способность горки",
    "Daily capacity of the hump",
    "n_г",
    WAGONS,
    "N_пер",
    "n_пер",
    "n",
    "перерабатывающая способность",
)
GAIN = term(
    "Прирост перерабатывающей способности за сутки",
    "Gain in daily capacity",
    "Δn",
    WAGONS,
    "второй локомотив повышает перерабатывающую способность",
)

ONE = Text("Один горочный локомотив", "One hump locomotive")
TWO = Text("Два горочных локомотива", "Two hump locomotives")
NO_OVERLAP = Text(
    "Два роспуска, а также роспуск и осаживание одновременно не выполняются. "
    "t_ож — время за цикл, когда горка по графику ждёт состав.",
    "Humping overlaps neither another humping nor trimming. "
    "t_ож is how long in a cycle the chart has the hump wait for a train.",
)
CHART = Text(
    "График работы горки (цифра — номер локомотива)", "The hump's chart (figures number the locomotives)"
)
WORKS = {
    Work.FETCH: Text("Заезд", "Fetching"),
    Work.PUSH: Text("Надвиг", "Pushing up"),
    Work.HUMP: Text("Роспуск", "Humping"),
    Work.TRIM: Text("Окончание формирования и осаживание", "Finishing and trimming"),
}
CYCLES_DRAWN = 2  # enough to show how one runs into the next

HUMP_INTERVAL = Convention(
    "hump_interval",
    {
        "unrounded": Text("интервал не округлён до минуты", "the interval is not rounded to a minute"),
        "minute_up": Text("интервал округлён вверх до минуты", "the interval is rounded up to a minute"),
    },
)
CAPACITY_INTERVAL = Convention(
    "capacity_interval",
    {
        "as_written": Text("по интервалу, записанному в работе", "from the interval as it is written"),
        "unrounded": Text("по неокруглённому интервалу", "from the unrounded interval"),
        "hundredths": Text("по интервалу, округлённому до сотых", "from the interval rounded to hundredths"),
        "tenths": Text("по интервалу, округлённому до десятых", "from the interval rounded to tenths"),
        "minute_up": Text(
            "по интервалу, округлённому вверх до минуты", "from the interval rounded up to a minute"
        ),
    },
)


class Operations(NamedTuple):
    """What a schedule is made from."""

    fetch: Quantity
    push: Quantity
    hump: Quantity
    trim: Quantity
    trains: Quantity


def declare_cycle(givens: Sheet, number: int, task: Cycle) -> None:
    paper = givens.paper
    data = givens.steps("given.hump", task_title(number, terms.SECTIONS["hump"]))
    operations = fetch, push, hump, trim, trains = Operations(
        data.given("given.hump.fetch", terms.FETCH, task.fetch),
        data.given("given.hump.push", terms.PUSH, task.push),
        data.given("given.hump.humping", terms.HUMPING, task.hump),
        data.given("given.hump.trimming", TRIM, task.trim),
        data.given("given.hump.trains", TRAINS, task.trains),
    )
    wagons = data.given("given.hump.wagons", TRAIN, task.wagons)
    fixed_work = data.given("given.hump.fixed_work", FIXED_WORK, task.fixed_work)
    availability = data.given("given.hump.availability", AVAILABILITY, task.availability)
    sheet = task_sheet(paper, "hump", number)

    def ask_capacity(name: str, title: Text, locomotives: int, minutes: Formula) -> Quantity:
        steps = sheet.steps(name, title, NO_OVERLAP if locomotives > 1 else None)
        cycle = steps.ask(f"{name}.cycle", CYCLE, minutes)
        sheet.figure(f"{name}.chart", CHART, partial(_chart, operations, locomotives, cycle))
        exact = cycle / trains
        readings = paper.either(HUMP_INTERVAL, unrounded=exact, minute_up=up(exact))
        interval = _divisor(paper, steps.ask(f"{name}.interval_time", INTERVAL, readings), exact)
        capacity = down((DAY * availability - fixed_work) * wagons / interval)
        return steps.ask(f"{name}.capacity", CAPACITY, capacity, "hump.capacity")

    waiting = named("t_ож", applied(lambda *values: _hump(2, *values).idle_time(), "", *operations))
    one = ask_capacity("hump.one_loco", ONE, 1, trains * (fetch + push + hump) + trim)
    two = ask_capacity("hump.two_locos", TWO, 2, trains * hump + trim + waiting)
    hint = Text("Вывод словами оценивает преподаватель.", "The teacher marks the conclusion in words.")
    steps = sheet.steps("hump.comparison", Text("Сравнение", "Comparison"), hint)
    steps.ask("hump.comparison.gain", GAIN, named("n_г2", two) - named("n_г1", one))


def _divisor(paper: Paper, written: Quantity, exact: Formula) -> Formula:
    """A student may show the interval in full and still divide by a rounded one."""

    def to_digits(digits: int) -> Formula:
        return named(INTERVAL.symbol, applied(partial(rounded, step=decimal_step(digits)), "", written))

    return paper.either(
        CAPACITY_INTERVAL,
        as_written=written,
        unrounded=exact,
        hundredths=to_digits(2),
        tenths=to_digits(1),
        minute_up=named(INTERVAL.symbol, up(written)),
    )


def _hump(locomotives: int, *values: Exact) -> Hump:
    fetch, push, hump, trim, trains = values
    if min(values) <= 0 or trains.denominator > 1:
        raise UndefinedError("no such hump")
    return Hump(fetch, push, hump, trim, int(trains), locomotives)


def _chart(
    operations: Operations, locomotives: int, cycle: Quantity, values: Values, _: Mapping[str, Finding]
) -> OperationsChart:
    hump = _hump(locomotives, *(each.number(values) for each in operations))
    if cycle.number(values) != hump.mean_cycle():
        raise UndefinedError(cycle.id)  # the chart would give the answer away in a student's self-check
    jobs = [job for each in hump.steady_rounds(CYCLES_DRAWN) for job in each.jobs]
    origin, first = jobs[0].start, jobs[0].locomotive
    rows = (
        Operation(
            label,
            tuple(
                (job.start - origin, job.minutes, str((job.locomotive - first) % locomotives + 1))
                for job in jobs
                if job.work is work
            ),
        )
        for work, label in WORKS.items()
    )
    cycles = tuple((each.start - origin, each.minutes, "") for each in hump.steady_rounds())
    return OperationsChart(tuple(rows), Operation(CYCLE.label, cycles))
