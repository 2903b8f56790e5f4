"""Section 2.1: the matrix of loaded flows, and the norms of loading and unloading."""

from collections.abc import Iterable

from reference.courses.road_norms.flow_data import SCALED_FLOWS
from reference.courses.road_norms.givens import FROM_TO
from reference.courses.road_norms.indicators import Indicators, added
from reference.courses.road_norms.network import ADJACENT_ROADS, DIVISION_NAMES, PLACES, ROAD
from reference.courses.road_norms.words import ALL, TOTAL
from reference.model.blocks import Row, Table
from reference.model.formulas import Formula, named
from reference.model.paper import Convention, Paper, Sheet
from reference.model.quantities import Term, term
from reference.model.text import Text
from reference.model.units import WAGONS

MISPRINTED_FLOW = Convention(
    "misprinted_flow",
    {
        "printed": Text("вагонопоток как в задании", "the flow as printed"),
        "scaled": Text("опечатка в таблице вагонопотоков исправлена", "the flow's misprint is mended"),
    },
)
OWN, ADJACENT = Text("Дорога Н", "Road Н"), Text("Смежные дороги", "Adjacent roads")
COLUMNS = {
    **{name: Term(Text.of(label), "", WAGONS, group=OWN) for name, label in DIVISION_NAMES.items()},
    **{name: Term(Text.of(label), "", WAGONS, group=ADJACENT) for name, label in ADJACENT_ROADS.items()},
    "adjacent": Term(TOTAL, "", WAGONS, group=ADJACENT, template_only=True),
    "all": Term(ALL, "", WAGONS),
}
MARKS = PLACES | {"own": "Н", "adjacent": "смежные", "all": "все"}


def flow(paper: Paper, origins: Iterable[str], destinations: Iterable[str]) -> Formula:
    """The sum of these cells of table 2.1."""
    return added(paper.quantities[f"matrix.{one}.{other}"] for one in origins for other in destinations)


def declare_matrix(sheet: Sheet) -> None:
    title = Text("Таблица 2.1. Междорожные гружёные вагонопотоки", "Table 2.1. Loaded wagon flows")
    table = sheet.table("matrix", title, FROM_TO, COLUMNS)
    own = [_origin(sheet.paper, table, name) for name in DIVISION_NAMES]
    from_own = _sum(table, "own", Text("Итого с дороги Н", "Total from road Н"), own)
    adjacent = [_origin(sheet.paper, table, name) for name in ADJACENT_ROADS]
    from_adjacent = _sum(table, "adjacent", Text("Итого со смежных", "Total from adjacent roads"), adjacent)
    _sum(table, "all", ALL, [from_own, from_adjacent])
    _declare_loading(sheet)


def _ask(row: Row, column: str, how: Formula) -> None:
    row.ask(column, how, symbol=f"n({MARKS[row.id.removeprefix('matrix.')]}→{MARKS[column]})")


def _origin(paper: Paper, table: Table, origin: str) -> Row:
    row, digit = table.row(f"matrix.{origin}", PLACES[origin]), int(paper.variant.name[-1])
    for destination in PLACES:
        if given := paper.quantities.get(f"given.flow.{origin}.{destination}"):
            printed = named("n_зад", given)
            scaled = SCALED_FLOWS.get((digit, origin, destination))
            _ask(
                row,
                destination,
                paper.either(MISPRINTED_FLOW, printed=printed, scaled=scaled) if scaled else printed,
            )
    _ask(row, "adjacent", added(row[name] for name in ADJACENT_ROADS if name in row.cells))
    _ask(row, "all", added(row[name] for name in (*DIVISION_NAMES, "adjacent")))
    return row


def _sum(table: Table, name: str, label: Text, rows: list[Row]) -> Row:
    row = table.row(f"matrix.{name}", label)
    for column in COLUMNS:
        _ask(row, column, added(each[column] for each in rows if column in each.cells))
    return row


def _declare_loading(sheet: Sheet) -> None:
    paper, q = sheet.paper, sheet.paper.quantities
    title = Text("Таблица 2.2. Нормы погрузки и выгрузки", "Table 2.2. Norms of loading and unloading")
    table = Indicators(sheet, "loading_norms", title)
    table.ask(
        "loading",
        term("Погрузка", "Loading", "u_п", WAGONS, "погружено"),
        lambda area: flow(paper, ["own" if area == ROAD else area], ["all"]),
    )
    table.ask(
        "local",
        term(
            "в т. ч. местный груз",
            "of which local",
            "u_мс",
            WAGONS,
            "местный груз",
            "погружено на себя",
            "местный",
        ),
        lambda area: flow(paper, ["own"], DIVISION_NAMES) if area == ROAD else flow(paper, [area], [area]),
    )
    table.ask(
        "export",
        term("на вывоз", "for export", "u_выв", WAGONS, "вывоз"),
        lambda area: q[f"{area}.loading"] - q[f"{area}.local"],
    )
    table.ask(
        "unloading",
        term("Выгрузка", "Unloading", "u_в", WAGONS, "выгружено"),
        lambda area: flow(paper, ["all"], DIVISION_NAMES if area == ROAD else [area]),
    )
    table.ask(
        "local_unloading",
        term("в т. ч. из местного груза", "of which from local loading", "u_мс", WAGONS, "местный"),
        lambda area: q[f"{area}.local"],
    )
    table.ask(
        "import",
        term("из ввоза", "from import", "u_вв", WAGONS, "ввоз"),
        lambda area: q[f"{area}.unloading"] - q[f"{area}.local_unloading"],
    )
