"""Excel's binary workbooks: the parts of an xlsx as records.

The libraries for this format drop number formats, names or error cells, all of which decide marks.
"""

from collections.abc import Iterator
from struct import iter_unpack, pack, unpack, unpack_from

from grader.reading.cells import Book, Cell, Place
from grader.reading.files import stored
from grader.reading.files.addresses import DefinedName, definitions_of, usable_names
from grader.reading.files.draft import Draft, Formula, SheetDraft, all_formulas
from grader.reading.files.formulas.tokens import SHARED, StoredFormulas, Vocabulary
from grader.reading.files.package import Package
from grader.reading.files.runs import (
    PLAIN,
    Font,
    Run,
    SharedStrings,
    Style,
    binary_font,
    in_font,
    runs_cell,
    split_runs,
)
from grader.reading.files.workbooks.xlsb_records import ABSENT, Record, area, counted, integer, records, text

_Records = list[tuple[int, bytes]]

_BOOK_LINKS = (Record.OTHER_BOOK, Record.THIS_BOOK, Record.THIS_SHEET, Record.ADD_IN)
_RESULT_SIZES: dict[int, int] = {Record.FORMULA_NUMBER: 8, Record.FORMULA_TRUTH: 1, Record.FORMULA_ERROR: 1}
_CELL_TOKENS = (b"\x3a", b"\x5a", b"\x7a")
_AREA_TOKENS = (b"\x3b", b"\x5b", b"\x7b")
_STRUCK, _HIDDEN_ROW = 0x08, 0x10


def read_xlsb(package: Package, main_part: str) -> Draft:
    workbook = list(records(package, main_part))
    links = package.links(main_part)
    listed = [data for kind, data in workbook if kind == Record.SHEET]
    package.budget.sheets.spend(len(listed))
    titles = [text(data, text(data, 8)[1])[0] for data in listed]
    names = [text(data, 9)[0] for kind, data in workbook if kind == Record.NAME]
    vocabulary = Vocabulary(_referenced_sheets(workbook, titles), names, wide=True)
    reader = _SheetReader(
        list(records(package, package.linked(links, "styles", "xl/styles.bin"))),
        records(package, package.linked(links, "sharedStrings", "xl/sharedStrings.bin")),
        vocabulary,
        from_1904=any(kind == Record.PROPERTIES and data[0] & 1 for kind, data in workbook),
    )
    drafts = {}
    for title, data in zip(titles, listed, strict=True):
        if (link := links.get(text(data, 8)[0])) and link.role == "worksheet":
            drafts[title] = SheetDraft(title, package.budget, hidden=bool(data[0]))
            reader.read(records(package, link.part), drafts[title])
    sheets = {title: draft.finish() for title, draft in drafts.items()}
    defined = list(_names(workbook, vocabulary))
    book = Book(sheets, usable_names(defined, sheets), "xlsb")
    return Draft(book, all_formulas(drafts.values()), definitions_of(defined), _is_stale(workbook))


class _SheetReader:
    def __init__(
        self, styles: _Records, strings: Iterator[tuple[int, bytes]], vocabulary: Vocabulary, from_1904: bool
    ) -> None:
        self._fonts = dict(enumerate(_font(data) for kind, data in styles if kind == Record.FONT))
        self._styles = _styles(styles, self._fonts)
        self._strings = SharedStrings(
            [self._runs(data) for kind, data in strings if kind == Record.SHARED_STRING]
        )
        self._vocabulary = vocabulary
        self._from_1904 = from_1904

    def read(self, contents: Iterator[tuple[int, bytes]], sheet: SheetDraft) -> None:
        formulas = StoredFormulas()
        styles: dict[Place, Style] = {}
        row = 1
        for kind, data in contents:
            if kind == Record.ROW:
                row = integer(data) + 1
                if integer(data, 11, 1) & _HIDDEN_ROW:
                    sheet.hidden_rows.append(range(row, row + 1))
            elif kind == Record.COLUMNS and integer(data, 16, 1) & 1:
                sheet.hidden_columns.append(range(integer(data) + 1, integer(data, 4) + 2))
            elif kind == Record.MERGE:
                sheet.budget.cells.spend()
                sheet.merged.append(area(sheet.title, *unpack_from("<4I", data)))
            elif kind == Record.SHARED_FORMULA:
                formulas.lend(counted(data, 16)[0], shared=True)
            elif kind == Record.ARRAY_FORMULA:
                formulas.lend(counted(data, 17)[0], shared=False)
                sheet.arrays.append(area(sheet.title, *unpack_from("<4I", data)))
            elif Record.PACKED_NUMBER <= kind <= Record.FORMULA_ERROR or kind == Record.RICH_TEXT:
                sheet.budget.cells.spend()
                place = Place(sheet.title, row, integer(data) + 1)
                style = self._styles.get(integer(data, 4, 3), Style())
                if cell := self._cell(kind, data[8:], style):
                    sheet.cells[row, place.column] = cell
                if Record.FORMULA_TEXT <= kind <= Record.FORMULA_ERROR:
                    styles[place] = style
                    _note_formula(formulas, place, kind, data[8:])
        for place, formula in formulas.texts(self._vocabulary).items():
            sheet.formulas[place.row, place.column] = Formula(formula, place, styles[place], has_result=True)

    def _runs(self, data: bytes) -> list[Run]:
        whole, end = text(data, 1)
        changes = iter_unpack("<HH", counted(data, end, 4)[0] if data[0] & 1 else b"")
        return split_runs(whole, ((start, self._fonts.get(font)) for start, font in changes))

    def _cell(self, kind: int, value: bytes, style: Style) -> Cell | None:
        cell: Cell | None
        match kind:
            case Record.SHARED_TEXT:
                return self._strings.cell(integer(value), style.font)
            case Record.RICH_TEXT:
                return runs_cell(self._runs(value), style.font)
            case Record.PACKED_NUMBER:
                cell = stored.number_cell(_unpacked(value), style.number_format, self._from_1904)
            case Record.NUMBER | Record.FORMULA_NUMBER:
                cell = stored.number_cell(unpack_from("<d", value)[0], style.number_format, self._from_1904)
            case Record.ERROR | Record.FORMULA_ERROR:
                cell = stored.error_cell(value[0])
            case Record.TRUTH | Record.FORMULA_TRUTH:
                cell = stored.truth_cell(bool(value[0]))
            case _:
                cell = stored.text_cell(text(value, 0)[0])
        return in_font(cell, style.font)


def _note_formula(formulas: StoredFormulas, place: Place, kind: int, value: bytes) -> None:
    """After the result come two bytes of flags, the tokens, and what did not fit into the tokens."""
    tokens, end = counted(value, (_RESULT_SIZES.get(kind) or text(value, 0)[1]) + 2)
    if tokens.startswith(SHARED):
        formulas.add_borrowed(place, (integer(tokens, 1) + 1, integer(counted(value, end)[0]) + 1))
    else:
        formulas.add(place, tokens)


def _font(data: bytes) -> Font:
    return binary_font(bool(integer(data, 2, 2) & _STRUCK), integer(data, 6, 2), text(data, 21)[0])


def _styles(styles: _Records, fonts: dict[int, Font]) -> dict[int, Style]:
    codes = dict(stored.BUILT_IN_FORMATS)
    keys: list[tuple[int, int]] = []
    for kind, data in styles:
        if kind == Record.FORMAT:
            codes[integer(data, 0, 2)] = text(data, 2)[0]
        elif kind == Record.CELL_STYLES:
            keys.clear()  # those before were the named styles
        elif kind == Record.STYLE:
            keys.append((integer(data, 2, 2), integer(data, 4, 2)))
    return dict(
        enumerate(Style(codes.get(code, stored.GENERAL), fonts.get(font, PLAIN)) for code, font in keys)
    )


def _unpacked(value: bytes) -> float:
    """An integer or the top of a double in 30 bits; the lowest bit divides it by 100."""
    (bits,) = unpack_from("<i", value)
    number: float = bits >> 2 if bits & 2 else unpack("<d", pack("<ii", 0, bits & ~3))[0]
    return number / 100 if bits & 1 else number


def _is_stale(workbook: _Records) -> bool:
    """The mode of calculation is 0 for manual; the first flag asks to recalculate on opening."""
    settings = (data for kind, data in workbook if kind == Record.CALCULATION)
    return any(integer(data, 4) == 0 or integer(data, 24, 1) & 1 for data in settings)


def _referenced_sheets(workbook: _Records, titles: list[str]) -> dict[int, str]:
    """The sheets of this workbook, by the numbers that formulas use for them."""
    books = [kind for kind, _ in workbook if kind in _BOOK_LINKS]
    table = next((data for kind, data in workbook if kind == Record.SHEET_REFERENCES), b"")
    spans = (unpack_from("<Iii", table, 4 + 12 * index) for index in range(integer(table)))
    return {
        index: titles[first]
        for index, (book, first, last) in enumerate(spans)
        if books[book] == Record.THIS_BOOK and 0 <= first == last < len(titles)
    }


def _names(workbook: _Records, vocabulary: Vocabulary) -> Iterator[DefinedName]:
    for data in (data for kind, data in workbook if kind == Record.NAME):
        name, end = text(data, 9)
        formula = counted(data, end)[0]
        if formula.startswith(_CELL_TOKENS) and len(formula) == 9:
            sheet, row, column = unpack("<xHIH", formula)
            bounds = [row, row, column, column]
        elif formula.startswith(_AREA_TOKENS) and len(formula) == 15:
            sheet, *bounds = unpack("<xHIIHH", formula)
        else:
            continue
        if title := vocabulary.sheets.get(sheet):
            yield DefinedName(name, area(title, *bounds), local=integer(data, 5) != ABSENT)
