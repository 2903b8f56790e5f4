"""Chapter 3: the capacity of both lines, with coefficients that the student chooses."""

from collections.abc import Mapping

from reference.model.blocks import Steps
from reference.model.choices import Freedom
from reference.model.exact import decimal
from reference.model.formulas import Formula
from reference.model.paper import Paper
from reference.model.text import Text
from reference.timetable.chapters import capacity
from reference.timetable.chapters.periods import Ends, declare_periods
from reference.timetable.chapters.service import Norms
from reference.timetable.issued.project import Givens
from reference.timetable.line import Category

OR_AS_IN_EXAMPLE = Text(" или, как в примере, {value}", " or, as in the example, {value}")


def declare_capacity(paper: Paper, given: Givens, norms: Norms, traction: str) -> None:
    sheet = paper.sheet("capacity", Text("3. Пропускная способность", "3. Capacity"))
    choices = paper.rules.choices
    ends = Ends(norms.arrival, norms.crossing, given.norms["acceleration"], given.norms["deceleration"])
    period = declare_periods(sheet, given.lines["single"], ends)
    _ask_capacity(
        paper,
        capacity.capacity_steps(sheet, "capacity", given.lines["single"].line.name),
        period,
        given.pairs("single"),
        window=choices["window"],
        reliability=_or_example(choices["reliability"], choices["example_reliability"]),
        passenger=choices["passenger_removal"],
        pickup=choices["pickup_removal"],
    )
    _ask_capacity(
        paper,
        capacity.capacity_steps(sheet, "capacity.double", given.lines["double"].line.name),
        norms.automatic_headway,
        given.pairs("double"),
        window=choices["double_window"],
        reliability=_or_example(
            choices[f"double_reliability_{traction}"], choices["example_double_reliability"]
        ),
        passenger=choices["passenger_removal"],
        pickup=_or_example(choices["double_pickup_removal"], choices["example_double_pickup_removal"]),
    )


def _ask_capacity(
    paper: Paper, steps: Steps, period: Formula, pairs: Mapping[Category, Formula], **choices: Freedom
) -> None:
    name = capacity.prefix_of(steps)
    window = steps.ask(f"{name}.window", capacity.WINDOW, choices["window"])
    reliability = steps.ask(f"{name}.reliability", capacity.RELIABILITY, choices["reliability"])
    parallel = capacity.ask_parallel(steps, window, reliability, period)
    passenger, pickup = (
        steps.ask(f"{name}.removal.{kind}", capacity.removal_term(kind), choices[kind])
        for kind in (Category.PASSENGER, Category.PICKUP)
    )
    removal = {kind: passenger for kind in pairs if not kind.is_freight} | {Category.PICKUP: pickup}
    capacity.ask_freight(paper, steps, parallel, removal, pairs)


def _or_example(printed: Freedom, example: Freedom) -> Freedom:
    """The manual's example strays from the range that its text prints; the key follows the example."""
    value = example.key.number({})
    return Freedom(
        example.key,
        printed.rule
        if printed.permits(value)
        else printed.rule + OR_AS_IN_EXAMPLE.format(value=decimal(value)),
        lambda answer: printed.permits(answer) or example.permits(answer),
        usual=(*example.usual, *printed.usual),
        is_range=printed.is_range,
    )
