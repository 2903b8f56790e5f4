"""How much a submission may hold. Every limit is far above real coursework; see docs/limits.md."""

from reference.model.text import ExplainedError, Text

MEGABYTE = 1024 * 1024

FILE_BYTES = 50 * MEGABYTE
UNPACKED_BYTES = 200 * MEGABYTE  # of the parts that are read; pictures are not
PARTS = 5_000  # entries in a workbook's own zip container
SHEETS = 200
CELLS = 300_000  # filled cells, merged areas and formulas in all sheets together
RECORDS = 4_000_000  # XML tags or binary records, those of empty formatted cells among them
HELD_BYTES = 32 * MEGABYTE  # XML that is in memory as a tree at one time
HELD_NODES = 1_000_000  # its tags and attributes
LIBRARY_SECONDS = 10  # for calculating formulas, or for reading an xls file
LIBRARY_BYTES = 1024 * MEGABYTE
FORMULA_CHARACTERS = 2_000_000  # of formulas that are spelled out; later cells give only their results
OWN_CELLS = 100_000  # filled cells and paragraphs of a work that is not on the template
OWN_CHARACTERS = 2_000_000
ANSWER_CHARACTERS = 300  # longer text in an answer's cell goes to the teacher

LAST_ROW = 1_048_576
LAST_COLUMN = 16_384


class OverLimitError(ExplainedError):
    """The file holds more of something than is read; the message says of what."""


class Allowance:
    """What is left of one limit while a file is read."""

    def __init__(self, limit: int, excess: Text) -> None:
        self._left = limit
        self._excess = excess

    def spend(self, amount: int = 1) -> None:
        self._left -= amount
        if self._left < 0:
            raise OverLimitError(self._excess)


def _allowance(limit: int, ru: str, en: str, shown_in: int = 1) -> Allowance:
    return Allowance(limit, Text(ru, en).format(limit=f"{limit // shown_in:,}".replace(",", " ")))


def file_bytes() -> Allowance:
    return _allowance(FILE_BYTES, "он больше {limit} МБ", "it is over {limit} MB", MEGABYTE)


class Budget:
    """The allowances of one file."""

    def __init__(self) -> None:
        self.unpacked_bytes = _allowance(
            UNPACKED_BYTES, "в нём больше {limit} МБ данных", "it unpacks to over {limit} MB", MEGABYTE
        )
        self.parts = _allowance(PARTS, "в нём больше {limit} частей", "it has over {limit} parts")
        self.sheets = _allowance(SHEETS, "в нём больше {limit} листов", "it has over {limit} sheets")
        self.cells = _allowance(
            CELLS, "в нём больше {limit} заполненных ячеек", "it has over {limit} filled cells"
        )
        self.records = _allowance(
            RECORDS,
            "в нём больше {limit} элементов разметки",
            "it has over {limit} elements of markup",
        )
