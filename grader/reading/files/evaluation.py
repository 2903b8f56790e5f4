"""Results for formulas that were saved without them."""

from collections.abc import Mapping

from grader.reading.cells import Book, Cell, Holds, Place
from grader.reading.files.formulas import Definitions, Formula


def evaluate(
    book: Book, pending: Mapping[Place, Formula], definitions: Definitions
) -> dict[Place, Cell | None]:
    return {place: Cell(Holds.UNCALCULATED, f"={formula.text}") for place, formula in pending.items()}
