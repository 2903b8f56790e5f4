"""Chapter 4: the oblique table of local wagon flows, with the balance of empties."""

from collections.abc import Mapping

from reference.model.exact import Exact
from reference.model.formulas import Formula, total
from reference.model.paper import Sheet
from reference.model.quantities import Term, term
from reference.model.text import Text
from reference.model.units import WAGONS
from reference.timetable.chapters.givens import GivenCargo
from reference.timetable.chapters.wagon_flows import SHORTAGE, SURPLUS, StationWork, excess
from reference.timetable.chapters.words import TOTAL
from reference.timetable.line import Direction, Line

ODD, EVEN = Direction


def declare_oblique_table(
    sheet: Sheet, line: Line, cargo: Mapping[str, GivenCargo]
) -> tuple[list[StationWork], dict[Direction, Formula]]:
    """Returns each intermediate station's work, and the loaded wagons that leave each end."""
    to = [f"to{index}" for index in range(len(line.stations))]
    columns = {
        column: Term(Text.of(station), "n", WAGONS, group=Text("На станцию", "To"), if_blank=Exact(0))
        for column, station in zip(to, line.stations, strict=True)
    }
    columns |= {"total": Term(TOTAL, "Σn_п", WAGONS), "surplus": SURPLUS, "shortage": SHORTAGE}
    title = Text("«Косая» таблица местных вагонопотоков", "Oblique table of the local wagon flows")
    table = sheet.table("local.oblique", title, Text("Со станции", "From"), columns)
    rows = [table.row(f"local.from{index}", station) for index, station in enumerate(line.stations)]
    near, *middle, far = rows
    totals = table.row("local.oblique.total", TOTAL)

    flows = []
    for row, column, given in zip(middle, to[1:-1], cargo.values(), strict=True):
        loading = {EVEN: row.ask(to[0], given.loading[EVEN]), ODD: row.ask(to[-1], given.loading[ODD])}
        unloading = {
            ODD: near.ask(column, given.unloading[ODD]),
            EVEN: far.ask(column, given.unloading[EVEN]),
        }
        flows.append((loading, unloading))
    for row, column in zip(rows, to, strict=True):
        sent = row.ask("total", total("n", list(row.cells.values())))
        received = totals.ask(
            column, total("n", (each[column] for each in rows if column in each.cells)), symbol="Σn_в"
        )
        row.ask("surplus", excess(received, sent))
        row.ask("shortage", excess(sent, received))
    for column in ("total", "surplus", "shortage"):
        totals.ask(column, total("n", (row[column] for row in rows)))

    steps = sheet.steps(
        "local.work", Text("Работа промежуточных станций", "Work of the intermediate stations")
    )
    loaded = term(
        "Погрузка на промежуточных станциях",
        "Loading at the intermediate stations",
        "u_п",
        WAGONS,
        "всего погрузка",
        "погрузка",
        template_only=True,
    )
    unloaded = term(
        "Выгрузка на промежуточных станциях",
        "Unloading at the intermediate stations",
        "u_в",
        WAGONS,
        "всего выгрузка",
        "выгрузка",
        template_only=True,
    )
    steps.ask("local.loaded", loaded, total("n_п", (row["total"] for row in middle)))
    steps.ask("local.unloaded", unloaded, total("n_в", (totals[column] for column in to[1:-1])))

    work = [
        StationWork(*pair, row["surplus"], row["shortage"]) for pair, row in zip(flows, middle, strict=True)
    ]
    return work, {ODD: near["total"], EVEN: far["total"]}
