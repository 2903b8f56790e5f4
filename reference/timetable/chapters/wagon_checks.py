"""What the variant fixes in a table of idle time: wagons in, wagons out, and cargo operations."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from reference.model.blocks import Ledger, Row
from reference.model.checks import Finding
from reference.model.exact import Exact, added, decimal
from reference.model.formulas import UndefinedError, Values
from reference.model.text import Text
from reference.timetable.chapters.pickup_plan import PickupPlan

UNBALANCED = Text(
    "На ст. {station} отцеплено вагонов: {brought}, а прицеплено: {taken}. "
    "Сколько пришло, столько и должно уйти.",
    "At {station} {brought} wagons are uncoupled and {taken} coupled. As many must leave as arrive.",
)
OTHER_WAGONS = Text(
    "Число вагонов на ст. {station} не отвечает её погрузке и выгрузке.",
    "The number of wagons at {station} does not match its loading and unloading.",
)
OTHER_OPERATIONS = Text(
    "Число грузовых операций на ст. {station} не равно сумме её погрузки и выгрузки.",
    "The cargo operations at {station} are not its loading and unloading added up.",
)
FOUND = Text("В таблице {found}, по заданию {due}.", "The table has {found}; the data gives {due}.")

Columns = tuple[str, ...]
BROUGHT, TAKEN = ("brought_loaded", "brought_empty"), ("taken_loaded", "taken_empty")
LOADED = ("brought_loaded", "taken_loaded")


def check_wagons(ledger: Ledger, plan: PickupPlan) -> None:
    def find(values: Values) -> Iterator[Finding]:
        if not ledger.records:
            raise UndefinedError(ledger.id)
        for station in plan.served:
            records = [record for record in ledger.records if record["station"].value(values) == station]
            yield from _station_findings(f"{ledger.id}.{station}", station, records, plan, values)

    ledger.check("wagons", Text("Баланс вагонов", "Balance of wagons"), find)


def _station_findings(
    cause: str, station: str, records: list[Row], plan: PickupPlan, values: Values
) -> Iterator[Finding]:
    def finding(code: str, message: Text, detail: Text | None, columns: Columns) -> Finding:
        cells = tuple(record[column].id for record in records for column in columns)
        return Finding(code, station, message, detail, cells, cause)

    brought, taken, operations = (_sum(records, each, values) for each in (BROUGHT, TAKEN, ("operations",)))
    (fewest, most), counts = plan.wagons(station, values), plan.operations(station, values)
    if brought != taken:
        message = UNBALANCED.format(station=station, brought=decimal(brought), taken=decimal(taken))
        unbalanced = finding("wagons_unbalanced", message, None, BROUGHT + TAKEN)
        sides = [each for each, other in ((BROUGHT, taken), (TAKEN, brought)) if fewest <= other <= most]
        meant = _mistyped(records, sides, values)
        yield replace(unbalanced, cells=meant[:1], meant=meant) if meant else unbalanced
    elif not fewest <= taken <= most:
        detail = FOUND.format(found=decimal(taken), due=decimal(most))
        yield finding("wagon_count", OTHER_WAGONS.format(station=station), detail, TAKEN)
    if operations not in counts:
        detail = FOUND.format(found=decimal(operations), due=decimal(counts[0]))
        miscounted = finding(
            "operation_count", OTHER_OPERATIONS.format(station=station), detail, ("operations",)
        )
        # With the wagons right, this is one misconception wherever it shows.
        are_wagons_right = brought == taken and fewest <= taken <= most
        yield replace(miscounted, cause="operation_count") if are_wagons_right else miscounted


def _mistyped(records: list[Row], sides: Iterable[Columns], values: Values) -> tuple[str, Exact] | None:
    """The one count that would balance the one uneven group and agree with its cargo operations."""
    uneven = [each for each in records if _sum([each], TAKEN, values) != _sum([each], BROUGHT, values)]
    if len(uneven) != 1:
        return None
    (group,), mends = uneven, []
    for side in sides:
        excess = _sum(uneven, side, values) - _sum(uneven, TAKEN if side is BROUGHT else BROUGHT, values)
        mends += [(group[column].id, group[column].number(values) - excess) for column in side]
    operations = group["operations"].number(values)
    fitting = [
        (name, count)
        for name, count in mends
        if count >= 0 and _sum(uneven, LOADED, {**values, name: count}) == operations
    ]
    return fitting[0] if len(fitting) == 1 else None


def _sum(records: list[Row], columns: Columns, values: Values) -> Exact:
    return added(record[column].number(values) for record in records for column in columns)
