"""Parses a formula's text, with Excel's order of operations. openpyxl cuts it into tokens."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from grader.forms.course import limits
from grader.forms.course.faults import CellError, Code
from grader.forms.course.formulas.tokens import Token, Tokenizer, TokenizerError
from grader.reading import limits as workbook_limits
from grader.reading.cells import UNREAD_FORMULA, Area, Book
from grader.reading.files.addresses import area
from reference.model.exact import Exact, Value
from reference.model.text import Text

# From the loosest to the tightest. Each goes from left to right, so 2^3^2 is 64; and -2^2 is 4.
LEVELS = (("=", "<>", "<", "<=", ">", ">="), ("+", "-"), ("*", "/"), ("^",))
_NUMBER = re.compile(r"(?:[0-9]{1,30}\.?[0-9]{0,30}|\.[0-9]{1,30})(?:[Ee][+-]?[0-9]{1,2})?")
_REFERENCE = re.compile(r"(?:(?:'((?:[^']|'')+)'|([^'!]+))!)?([^!]+)")

UNREAD = Text(
    "формулу не удалось прочитать. Сохраните книгу как .xlsx и проверьте её ещё раз.",
    "the formula could not be read. Save the workbook as .xlsx and check it again.",
)
MALFORMED = Text("не удалось разобрать формулу.", "the formula cannot be parsed.")
UNSUPPORTED = Text(
    "в формулах курса нельзя использовать «{sign}».", "a course's formulas cannot use “{sign}”."
)
HAS_ERROR = Text(
    "в формуле стоит {error}: видимо, удалена ячейка, на которую она ссылалась.",
    "the formula holds {error}: a cell that it referred to may have been deleted.",
)
UNKNOWN = Text(
    "«{name}» — не ячейка, не диапазон и не имя этой книги. Ссылки на другие файлы и на столбцы "
    "«умных» таблиц замените обычными.",
    "“{name}” is no cell, range or name of this workbook. Replace links to other files, and to the "
    "columns of tables, with plain references.",
)
TOO_LONG = Text(
    "формула слишком длинна или слишком глубоко вложена. Разбейте её на несколько строк с кодами.",
    "the formula is too long, or nested too deep. Split it into several rows with codes.",
)


@dataclass(frozen=True, slots=True)
class Call:
    name: str  # a function; or "-" and "%", which take one operand
    arguments: tuple["Node", ...]


@dataclass(frozen=True, slots=True)
class Chain:
    """Operands with signs of one level between them."""

    operands: tuple["Node", ...]
    signs: tuple[str, ...]


Node = Value | Area | Call | Chain


def parse(text: str, book: Book, sheet: str) -> Node:
    """Defined names are replaced by what they stand for. Raises CellError."""
    if text == UNREAD_FORMULA:
        raise CellError(Code.BAD_FORMULA, UNREAD)
    return _Parser(book, sheet).formula(text)


def areas_in(node: Node) -> Iterator[Area]:
    if isinstance(node, Area):
        yield node
    elif isinstance(node, Call | Chain):
        for each in node.arguments if isinstance(node, Call) else node.operands:
            yield from areas_in(each)


class _Parser:
    def __init__(self, book: Book, sheet: str) -> None:
        self._book, self._sheet = book, sheet
        self._tokens: list[Token] = []  # the next one is last
        self._depth = self._count = 0

    def formula(self, text: str) -> Node:
        try:
            tokens = Tokenizer("=" + text.removeprefix("=")).items
        except (TokenizerError, IndexError, AssertionError) as error:
            raise CellError(Code.BAD_FORMULA, MALFORMED) from error
        self._count += len(tokens)
        outer, self._tokens = self._tokens, [each for each in reversed(tokens) if each.type != Token.WSPACE]
        node = self._nested()
        if self._tokens:
            raise self._unexpected()
        self._tokens = outer
        return node

    def _nested(self) -> Node:
        self._depth += 1
        if self._depth > limits.NESTING or self._count > limits.FORMULA_PARTS:
            raise CellError(Code.OVER_LIMIT, TOO_LONG)
        node = self._chain(0)
        self._depth -= 1
        return node

    def _take(self, kind: str, *values: str) -> Token | None:
        is_next = self._tokens and self._tokens[-1].type == kind
        return self._tokens.pop() if is_next and (not values or self._tokens[-1].value in values) else None

    def _unexpected(self) -> CellError:
        if self._tokens and (sign := self._tokens[-1].value) in ("&", "{"):
            return CellError(Code.UNSUPPORTED, UNSUPPORTED.format(sign=sign))
        return CellError(Code.BAD_FORMULA, MALFORMED)

    def _chain(self, level: int) -> Node:
        if level == len(LEVELS):
            return self._signed()
        operands, signs = [self._chain(level + 1)], []
        while sign := self._take(Token.OP_IN, *LEVELS[level]):
            signs.append(sign.value)
            operands.append(self._chain(level + 1))
        return Chain(tuple(operands), tuple(signs)) if signs else operands[0]

    def _signed(self) -> Node:
        signs = []
        while sign := self._take(Token.OP_PRE):
            signs += ["-"] if sign.value == "-" else []
        node = self._operand()
        while self._take(Token.OP_POST):
            signs.append("%")
        if len(signs) > 4:
            raise CellError(Code.OVER_LIMIT, TOO_LONG)
        for name in signs:
            node = Call(name, (node,))
        return node

    def _operand(self) -> Node:
        if self._take(Token.PAREN, "("):
            node = self._nested()
            if self._take(Token.PAREN, ")"):
                return node
        elif token := self._take(Token.OPERAND):
            return self._single(token)
        elif self._tokens and self._tokens[-1].type == Token.FUNC and self._tokens[-1].subtype == Token.OPEN:
            return self._call(self._tokens.pop().value)
        raise self._unexpected()

    def _call(self, opening: str) -> Node:
        arguments: list[Node] = []
        is_closed = self._take(Token.FUNC, ")")
        while not is_closed:
            is_left_out = self._tokens and self._tokens[-1].value in (",", ")")  # Excel takes it for a zero
            arguments.append(Exact(0) if is_left_out else self._nested())
            if not (is_closed := self._take(Token.FUNC, ")")) and not self._take(Token.SEP, ","):
                raise self._unexpected()
        return Call(opening.removesuffix("(").upper().removeprefix("_XLFN."), tuple(arguments))

    def _single(self, token: Token) -> Node:
        text: str = token.value
        if token.subtype == Token.TEXT:
            return text[1:-1].replace('""', '"')
        if _NUMBER.fullmatch(text):
            return Exact(text)
        if text.upper() in ("TRUE", "FALSE"):
            return Call(text.upper(), ())
        if "#" in text.rpartition("'")[2]:
            raise CellError(Code.BAD_REFERENCE, HAS_ERROR.format(error=text[text.rindex("#") :]))
        if (node := self._reference(text)) is None:
            raise CellError(Code.BAD_REFERENCE, UNKNOWN.format(name=text))
        return node

    def _reference(self, text: str) -> Node | None:
        if not (found := _REFERENCE.fullmatch(text)):
            return None
        title = (found[1] or "").replace("''", "'") or found[2] or self._sheet
        sheet = next((each for each in self._book.sheets if each.lower() == title.lower()), None)
        cells = area(sheet, found[3]) if sheet else None
        if cells and cells.top > 0 and cells.right <= workbook_limits.LAST_COLUMN:
            return cells
        name, meanings = found[3].lower(), self._book.definitions
        meaning = meanings.get((sheet, name)) or meanings.get((None, name))
        return self.formula(meaning) if meaning else self._book.names.get(name)
