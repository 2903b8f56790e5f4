"""Calculating formulas with ironcalc. Where it might differ from the student's Excel, there is no result."""

import re
from collections.abc import Mapping
from typing import TYPE_CHECKING

from grader.reading.cells import Book, Cell, Holds, Place
from grader.reading.files import stored
from grader.reading.files.addresses import Definitions
from grader.reading.files.draft import Formula
from grader.reading.files.formulas.copying import STRING, text_at
from reference.model.exact import Exact

if TYPE_CHECKING:
    from ironcalc import Model

_Spot = tuple[int, int, int]  # the sheet's number, the row and the column

_FAILED = "=#ERROR!"  # spreads to every formula that depends on the cell
_LONGEST_FORMULA = 100_000
_DEEPEST_NAME = 20

_TOKEN = re.compile(
    rf"{STRING.pattern}"
    r"|(?<![\w.$])(?:(?P<sheet>'(?:[^']|'')+'|[\w.]+)!)?(?P<name>[\w.$\\]+)(?P<call>\()?"
)
_FUNCTION = re.compile(r"([\w.]+)\(")
# Other files, tables, the clock, chance, and what depends on Excel's language.
_UNRELIABLE = re.compile(r"\[|\b(?:NOW|TODAY|RAND\w*|TEXT|VALUE|FIXED)\(", re.IGNORECASE)
_DECIMAL_COMMA = re.compile(r'"[<>=]*-?\d+,\d+"')
_HIDES_ERRORS = re.compile(r"\b(?:IFERROR|ISERR\w*|ISNUMBER|COUNT\w*|AGGREGATE)\(", re.IGNORECASE)
_GOOGLE_WRAPPER = re.compile(rf"__xludf\.DUMMYFUNCTION\((?:{STRING.pattern}|&)*\)", re.IGNORECASE)
# ironcalc takes INT(4.35 * 100) for 434, where office programs allow for binary noise.
_NOISELESS_INT = "LAMBDA(whole,INT(ROUND(whole,9)))("
_RELATIVE_CELL = re.compile(r"[!:]\$?[A-Z]{1,3}\d|[!:][A-Z]{1,3}\$\d")


def evaluate(
    book: Book, pending: Mapping[Place, Formula], definitions: Definitions
) -> dict[Place, Cell | None]:
    """Each pending formula's result: None for an empty string, UNCALCULATED for a failure."""
    texts = {place: _prepared(place, formula, definitions) for place, formula in pending.items()}
    unknown = _unknown_functions({name for text in texts.values() for name in _functions(text)})
    texts = {place: _FAILED if unknown & _functions(text) else text for place, text in texts.items()}
    results = _calculate(book, pending, texts)
    # IFERROR around a cell that only ironcalc failed on would give a plausible wrong number.
    hiding = {place: _FAILED for place, text in texts.items() if _HIDES_ERRORS.search(text)}
    if hiding and any(cell and cell.holds is Holds.UNCALCULATED for cell in results.values()):
        return _calculate(book, pending, texts | hiding)
    return results


def _prepared(place: Place, formula: Formula, definitions: Definitions) -> str:
    if formula.fills_array or not formula.text:
        return _FAILED
    text = f"={text_at(place, formula)}"
    text = _spelled_out(_GOOGLE_WRAPPER.sub("NA()", text), place.sheet, definitions)
    if _UNRELIABLE.search(STRING.sub("", text)) or _DECIMAL_COMMA.search(text):
        return _FAILED
    return text


def _spelled_out(text: str, sheet: str, definitions: Definitions, depth: int = 0) -> str:
    """With each defined name replaced by its meaning, since ironcalc cannot parse Cyrillic ones."""

    def replacement(token: re.Match[str]) -> str:
        name = (token["name"] or "").lower()
        if token["call"]:
            return _NOISELESS_INT if name == "int" else token[0]
        scope = (token["sheet"] or sheet).strip("'").replace("''", "'")
        meaning = definitions.get((scope, name)) or definitions.get((None, name))
        if not meaning:
            return token[0]
        if depth > _DEEPEST_NAME or _RELATIVE_CELL.search(meaning):
            return _FAILED[1:]
        meaning = _spelled_out(meaning, sheet, definitions, depth + 1)
        return meaning if re.fullmatch(r"(?:'[^']+'|[\w.]+)![\w$:]+", meaning) else f"({meaning})"

    text = _TOKEN.sub(replacement, text)
    return text if len(text) <= _LONGEST_FORMULA else _FAILED


def _functions(text: str) -> set[str]:
    return set(_FUNCTION.findall(STRING.sub("", text)))


def _unknown_functions(names: set[str]) -> set[str]:
    model = _model(["probe"])
    rows = dict(enumerate(names, 1))
    for row, name in rows.items():
        model.update_cell_with_formula(0, row, 1, f"={name}()")
    model.evaluate()
    return {name for row, name in rows.items() if model.get_cell_value(0, row, 1) == "#NAME?"}


def _model(titles: list[str]) -> "Model":
    import ironcalc

    model = ironcalc.create("book")
    model.rename_sheet(0, titles[0])
    for title in titles[1:]:
        model.add_sheet(title)
    return model


def _calculate(
    book: Book, pending: Mapping[Place, Formula], texts: Mapping[Place, str]
) -> dict[Place, Cell | None]:
    model = _model(list(book.sheets))
    numbers = {title: number for number, title in enumerate(book.sheets)}
    for title, sheet in book.sheets.items():
        for (row, column), cell in sheet.cells.items():
            if Place(title, row, column) not in pending:
                _enter(model, (numbers[title], row, column), cell)
    spots = {place: (numbers[place.sheet], place.row, place.column) for place in pending}
    for place, text in texts.items():
        model.update_cell_with_formula(*spots[place], text)
    model.evaluate()
    # From a range, an older Excel takes one cell where ironcalc spills them all.
    if spilled := [place for place, spot in spots.items() if _spills(model, spot, place, book, pending)]:
        for place in spilled:
            model.update_cell_with_formula(*spots[place], _FAILED)
        model.evaluate()
    return {
        place: _result(model, spots[place], formula, book.cell(place)) for place, formula in pending.items()
    }


def _spills(model: "Model", spot: _Spot, place: Place, book: Book, pending: Mapping[Place, Formula]) -> bool:
    neighbours = (place._replace(row=place.row + 1), place._replace(column=place.column + 1))
    return any(
        near not in pending
        and not book.cell(near)
        and not model.is_empty_cell(spot[0], near.row, near.column)
        for near in neighbours
    )


def _enter(model: "Model", spot: _Spot, cell: Cell) -> None:
    if isinstance(cell.content, Exact):
        model.update_cell_with_number(*spot, _full_precision(cell.content))
    elif cell.holds is Holds.ERROR:
        model.update_cell_with_formula(*spot, f"={cell.content}")
    elif cell in (stored.truth_cell(True), stored.truth_cell(False)):
        model.update_cell_with_bool(*spot, cell == stored.truth_cell(True))
    elif re.fullmatch(r"-?\d+,\d{3}", cell.content):  # ironcalc would take the text 1,500 for 1500
        model.update_cell_with_formula(*spot, _FAILED)
    else:
        model.update_cell_with_text(*spot, cell.content)


def _full_precision(number: Exact) -> float:
    """Two thirds were trimmed to 0.666666666667, of which three would round up to 3."""
    simple = float(number.limit_denominator(10_000))
    return simple if stored.number_cell(simple).content == number else float(number)


def _result(model: "Model", spot: _Spot, formula: Formula, saved: Cell | None) -> Cell | None:
    from ironcalc import CellType

    value = model.get_cell_value(*spot)
    if model.get_cell_type(*spot) == CellType.ErrorValue:
        error = Cell(Holds.ERROR, str(value))
        certain = value == "#DIV/0!" or (value == "#REF!" and "#REF!" in formula.text) or error == saved
        return error if certain else formula.uncalculated()
    if isinstance(value, bool):
        return stored.truth_cell(value)
    if isinstance(value, str):
        return stored.text_cell(value)
    return stored.number_cell(value or 0.0, formula.style.number_format)
