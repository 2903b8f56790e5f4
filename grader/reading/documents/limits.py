"""How much a document may hold, beyond the limits of every file. See docs/documents.md."""

from grader.reading.limits import Allowance, OverLimitError
from reference.model.text import Text

PAGES = 300
CHARACTERS = 1_000_000
NESTING = 12  # tables and text boxes within one another
COLUMNS = 1_000  # of a table's grid
OBJECTS = 3_000  # embedded equations and sheets
SHEETS = 30  # embedded sheets among them
EQUATION_BYTES = 64 * 1024
DRAWN_OBJECTS = 500_000  # pieces of text, lines and pictures in a pdf
PDF_SECONDS = 60
CONVERSION_SECONDS = 90


def over(limit: int, ru: str, en: str) -> OverLimitError:
    return OverLimitError(
        Text(f"в нём больше {limit:_} {ru}".replace("_", " "), f"it has over {limit:,} {en}")
    )


def allowance(limit: int, ru: str, en: str) -> Allowance:
    return Allowance(limit, over(limit, ru, en).message)


def characters() -> Allowance:
    return allowance(CHARACTERS, "знаков", "characters")
