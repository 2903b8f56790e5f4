"""Chapter 1: the lengths of the sections, and the trains that they carry."""

from collections.abc import Mapping

from reference.model.formulas import total
from reference.model.paper import Sheet
from reference.model.quantities import Quantity, term
from reference.model.text import Text
from reference.model.units import KILOMETRES, TRAINS
from reference.timetable.chapters.givens import GivenLine
from reference.timetable.chapters.words import DIRECTION_HEADINGS, PRIMES, SECTION
from reference.timetable.line import Category, Direction


def declare_overview(
    sheet: Sheet,
    lines: Mapping[str, GivenLine],
    traffic: Mapping[str, Mapping[Direction, Mapping[Category, Quantity]]],
) -> dict[str, Quantity]:
    """Returns the length of each section."""
    columns = {
        "length": term("Длина участка", "Length", "L", KILOMETRES, "протяжённость", template_only=True)
    }
    for direction in Direction:
        prime, group = PRIMES[direction], DIRECTION_HEADINGS[direction]
        columns[f"{direction}.passenger"] = term(
            "пассажирских", "passenger", f"N{prime}_пас", TRAINS, group=group, template_only=True
        )
        columns[f"{direction}.freight"] = term(
            "грузовых", "freight", f"N{prime}_гр", TRAINS, group=group, template_only=True
        )
    title = Text("Длина участков и размеры движения", "Lengths of the sections and their traffic")
    hint = Text("Число поездов — сумма по всем категориям.", "Each number of trains adds up its categories.")
    table = sheet.table("overview", title, SECTION, columns, hint)
    lengths = {}
    for name, given in lines.items():
        row = table.row(f"overview.{name}", given.line.name)
        lengths[name] = row.ask("length", total("l", given.lengths))
        for direction, trains in traffic[name].items():
            for kind, is_freight in (("passenger", False), ("freight", True)):
                counts = (count for category, count in trains.items() if category.is_freight == is_freight)
                row.ask(f"{direction}.{kind}", total("N", counts))
    return lengths
