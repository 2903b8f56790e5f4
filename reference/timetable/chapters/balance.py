"""Chapter 4: each intermediate station's loading against its unloading, and their totals."""

from collections.abc import Mapping
from dataclasses import replace

from reference.model.formulas import Formula, total
from reference.model.paper import Sheet
from reference.model.quantities import term
from reference.model.text import Text
from reference.model.units import WAGONS
from reference.timetable.chapters.givens import GivenCargo
from reference.timetable.chapters.wagon_flows import NONE, SHORTAGE, SURPLUS, StationWork, excess
from reference.timetable.chapters.words import STATION, TOTAL
from reference.timetable.line import Direction

COLUMNS = {
    "loading": term("Погрузка", "Loading", "n_п", WAGONS, "грузим", "погружено", "u_п", if_blank=NONE),
    "unloading": term("Выгрузка", "Unloading", "n_в", WAGONS, "выгружаем", "выгружено", "u_в", if_blank=NONE),
    "surplus": replace(SURPLUS, symbol="n_изб"),
    "shortage": replace(SHORTAGE, symbol="n_нед"),
}


def declare_balance(
    sheet: Sheet, cargo: Mapping[str, GivenCargo]
) -> tuple[list[StationWork], dict[Direction, Formula]]:
    """Returns each station's work, and the loaded wagons that leave each end of the line."""
    title = Text("Баланс порожних вагонов", "Balance of empty wagons")
    hint = Text("Погрузка и выгрузка — по обоим направлениям вместе.", "Add up both directions.")
    table = sheet.table("local.balance", title, STATION, COLUMNS, hint)
    work = []
    for number, (station, given) in enumerate(cargo.items(), 1):
        row = table.row(f"local.station{number}", station)
        loading, unloading = (
            row.ask(column, wagons[Direction.ODD] + wagons[Direction.EVEN])
            for column, wagons in (("loading", given.loading), ("unloading", given.unloading))
        )
        surplus = row.ask("surplus", excess(unloading, loading))
        shortage = row.ask("shortage", excess(loading, unloading))
        work.append(StationWork(given.loading, given.unloading, surplus, shortage))
    stations, totals = list(table.rows), table.row("local.balance.total", TOTAL)
    for column, name in (("loading", "local.loaded"), ("unloading", "local.unloaded")):
        totals.ask(
            column,
            total(COLUMNS[column].symbol, (row[column] for row in stations)),
            name,
            family=name,  # a total may be shown without its column
            if_blank=None,
            template_only=True,
        )
    for column in ("surplus", "shortage"):
        totals.ask(
            column, total(COLUMNS[column].symbol, (row[column] for row in stations)), template_only=True
        )

    unloaded = {each: [given.unloading[each] for given in cargo.values()] for each in Direction}
    return work, {each: total(wagons[0].term.symbol, wagons) for each, wagons in unloaded.items()}
