"""Finds every mention of a value, in reading order."""

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from grader.reading.cells import Cell, Holds
from grader.reading.own_work.layout.boxes import AMOUNT, HOURS_AND_MINUTES, PAIR, cell_of, lines_of
from grader.reading.own_work.layout.mention import Form, Mention, Wording
from grader.reading.own_work.layout.rounding import ACCEPTING, link_roundings
from grader.reading.own_work.layout.surroundings import ASIDE, FAR, NEAR, Surroundings, surroundings_in
from grader.reading.own_work.layout.tables import Table
from grader.reading.own_work.layout.titles import Layer, title_of
from grader.reading.own_work.text.arithmetic import Working
from grader.reading.own_work.text.statements import Statement, statements_in
from grader.reading.own_work.text.symbols import Symbol, symbols_in
from grader.reading.own_work.text.tokens import plain
from grader.reading.own_work.text.units import MINUTES, StatedUnit, unit_after, unit_in_label
from grader.reading.own_work.text.words import Words, enumerated, words_of
from grader.reading.passages import PICTURE, Passage
from grader.reading.values import read_entry
from grader.reading.values.typed import exact
from reference.model import units
from reference.model.exact import Exact, decimal_places, decimal_step

LOADED, EMPTY, SHORTAGE = "груженых", "порожних", "недостаток"
_ZERO, _ONE = Exact(0), Exact(1)


def mentions_in(tables: Sequence[Table], taken: Container[Passage] = ()) -> list[Mention]:
    """`taken` are the cells that have been read as a ledger's records."""
    mentions: list[Mention] = []
    begun: tuple[tuple[Symbol, int], ...] = ()  # of a formula whose substitution is on a later line
    for table, following in zip(tables, [*tables[1:], None], strict=False):
        found = [
            mention
            for around in surroundings_in(table)
            if around.box.passage not in taken
            for mention in (_in_cell(around) if around.is_value else _in_text(around))
        ]
        for mention in found:
            mention.table = table
            mention.is_pasted_formula = mention.form is Form.PICTURE and not any(
                map(_is_figure, (table, following))
            )
        if found and not any(weight == NEAR for _, weight in found[0].wording.symbols):
            found[0].wording = found[0].wording._replace(symbols=(*found[0].wording.symbols, *begun))
        begun = () if found else _formula_in_symbols(table) or begun
        mentions += _with_sums(found)
    for index, mention in enumerate(mentions):
        mention.index = index
    link_roundings(mentions)
    return mentions


def _formula_in_symbols(table: Table) -> tuple[tuple[Symbol, int], ...]:
    text = table.rows[0].boxes[0].passage.text if table.rows else ""
    subject = re.search(r"(\S+) ?=", text)
    return tuple((each, 90) for each in symbols_in(subject[1])) if subject else ()


def _is_figure(table: Table | None) -> bool:
    texts = (box.passage.text for row in table.rows[:1] for box in row.boxes) if table else ()
    return any(re.match(rf"[\s{PICTURE}]*(?:рис|график|схема|диаграмм)", each, re.I) for each in texts)


def _in_cell(around: Surroundings) -> Iterator[Mention]:
    passage = around.box.passage
    cell = cell_of(passage)
    working = Working(tuple(map(float, passage.operands))) if len(passage.operands) > 1 else None
    base = Mention(
        Form.CELL,
        passage.place,
        passage.text,
        cell,
        None,
        _ONE,
        around.wording,
        around.units,
        around.has_own_unit,
        around.working or working,
        around.row,
        around.column,
        bool(around.headers),
        is_accepted=any(ACCEPTING.search(each) for each in (*around.nearest[-2:], *around.headers[-1:])),
    )
    if _is_shortage(passage, around.headers):
        yield _also_called(_with_number(base, plain(passage.text).lstrip("-")), SHORTAGE)
    elif cell.holds is Holds.NUMBER:
        assert isinstance(cell.content, Exact)
        yield replace(base, number=cell.content, step=decimal_step(decimal_places(cell.content)))
    elif cell.holds is Holds.TEXT:
        for line in lines_of(passage):
            yield from () if around.is_working else _typed(replace(base, written=line), line)
    elif cell.holds is Holds.TIME:
        yield _as_span(base)
    else:
        entry = read_entry(cell, units.RATIO)
        number = entry.value if entry and isinstance(entry.value, Exact) else None
        yield replace(base, number=number, step=decimal_step(decimal_places(number or _ZERO)))


def _is_shortage(passage: Passage, headers: Sequence[str]) -> bool:
    """One column of balances has a surplus as +7 and a shortage as −7."""
    return bool(
        re.fullmatch(r"-\d+", plain(passage.text)) and re.search("(?i)баланс|изб|нед", "".join(headers))
    )


def _typed(base: Mention, text: str) -> Iterator[Mention]:
    if pair := PAIR.fullmatch(text):
        for half, word in zip(pair.groups(), (LOADED, EMPTY), strict=True):
            yield _also_called(_with_number(base, half), word)
    elif HOURS_AND_MINUTES.fullmatch(text):
        yield _as_span(replace(base, cell=Cell(Holds.TEXT, text)))
    elif amount := AMOUNT.fullmatch(text):
        yield _with_unit(_with_number(base, amount[1]), unit_after(amount[2] or ""))
    else:
        yield _with_number(base, "-")


def _with_number(base: Mention, digits: str) -> Mention:
    size = _ZERO if digits == "-" else exact(digits.removeprefix("-").lower())
    number = -size if digits.startswith("-") else size
    step = decimal_step(decimal_places(number))
    return replace(base, cell=Cell(Holds.TEXT, digits), number=number, step=step)


def _with_unit(base: Mention, unit: StatedUnit | None) -> Mention:
    return replace(base, units=(unit,), is_unit_its_own=True) if unit else base


def _as_span(base: Mention) -> Mention:
    entry = read_entry(base.cell, units.MINUTES)
    minutes = entry.value if entry and isinstance(entry.value, Exact) else None
    return _with_unit(replace(base, number=minutes, working=None), MINUTES)


def _also_called(mention: Mention, word: str) -> Mention:
    wording = mention.wording._replace(own=(Layer(Words({word}), NEAR), *mention.wording.own))
    return replace(mention, wording=wording, column=(mention.column, word))


def _with_sums(mentions: list[Mention]) -> Iterator[Mention]:
    """Where the paper asks for wagons, a student may give them loaded and empty, or by direction."""
    yield from mentions[:1]
    for left, right in pairwise(mentions):
        yield right
        if left.row == right.row and (parts := _parts_of_one(left, right)):
            number = (left.number or _ZERO) + (right.number or _ZERO)
            kept = (
                Layer(frozenset(word for word in words if not word.startswith(parts)), weight)
                for words, weight in left.wording.own
            )
            yield replace(
                left,
                form=Form.DERIVED,
                written=left.written if left.place == right.place else f"{left.written} + {right.written}",
                cell=Cell(Holds.NUMBER, number),
                number=number,
                wording=left.wording._replace(own=tuple(kept)),
                working=None,
                column=left.column[0]
                if left.place == right.place and isinstance(left.column, tuple)
                else left.column,
            )


def _says(mention: Mention, start: str) -> bool:
    words = (word for layer in mention.wording.own if layer.weight == 100 for word in layer.words)
    return mention.form is Form.CELL and any(word.startswith(start) for word in words)


def _parts_of_one(left: Mention, right: Mention) -> tuple[str, ...]:
    """The words that alone tell the two apart, if they are a pair."""
    for one, other in (("груж", "пор"), ("чет", "неч"), ("неч", "чет")):
        if _says(left, one) and _says(right, other) and not _says(left, other) and not _says(right, one):
            rest = (
                {word for words, _ in each.wording.own for word in words if not word.startswith((one, other))}
                for each in (left, right)
            )
            return (one, other) if next(rest) == next(rest) else ()
    return ()


def _in_text(around: Surroundings) -> Iterator[Mention]:
    passage = around.box.passage
    if PICTURE in passage.text:
        own = (Layer(enumerated(passage.text), 100), *around.wording.own)
        wording = around.wording._replace(
            own=own, symbols=tuple((each, 100) for each in symbols_in(passage.text))
        )
        yield Mention(Form.PICTURE, passage.place, "", Cell(Holds.TEXT, ""), None, _ONE, wording)
    statements = statements_in(passage.text)
    for order, statement in enumerate(statements):
        if statement.is_result or not around.is_label:
            opens_line = not order or statements[order - 1].lead != statement.lead
            wording = _wording(statement, around, is_first=not order, opens_line=opens_line)
            yield from _stated(statement, around, wording, around.working if not order else None)


def _stated(
    statement: Statement, around: Surroundings, wording: Wording, working: Working | None
) -> Iterator[Mention]:
    labelled = unit_in_label(statement.before) if statement.before.strip()[:1].isupper() else None
    base = Mention(
        Form.RESULT if statement.is_result else Form.PROSE,
        around.box.passage.place_of(statement.start, statement.end),
        statement.written,
        Cell(Holds.TEXT, statement.written),
        None,
        _ONE,
        wording,
        (*filter(None, [labelled]), *around.units),
        working=statement.working or working,
        row=around.row if around.is_in_table else None,
        column=around.column if around.headers else None,
        has_header=bool(around.headers),
        continues=statement.continues,
        is_accepted=statement.continues or bool(ACCEPTING.search(statement.before)),
        is_announced=statement.is_announced,
        is_alternative=bool(re.search(r"\b(?:или|либо) *$", statement.before)),
    )
    if statement.is_span:
        yield _as_span(base)
    elif "/" in statement.written:
        yield from _typed(replace(base, is_announced=True), statement.written)
    else:
        yield _with_unit(_with_number(base, statement.written), unit_after(statement.after))


def _wording(statement: Statement, around: Surroundings, is_first: bool, opens_line: bool) -> Wording:
    """«Цикл равен 64 мин при одном локомотиве и 40 мин при двух»: the sentence's head serves both numbers."""
    earlier, _, clause = statement.before.rpartition(";")
    has_words = bool(re.search(r"[^\W\d]", clause))
    own = (
        Layer(words_of(clause) if statement.head else enumerated(clause), NEAR),
        Layer(words_of(statement.after), ASIDE if has_words else NEAR),
        Layer(
            frozenset(word for word in words_of(statement.head) if word[0] not in "@#"),
            FAR if statement.subject else ASIDE if has_words else NEAR,
        ),
        Layer(words_of(earlier) | words_of(re.sub(r"=[^=;]*", " ", statement.sentence)), FAR),
        *(Layer(words, weight if is_first else weight * 2 // 3) for words, weight in around.wording.own),
    )
    last = "".join(re.findall(r"(\S+) ?(?:-|:|равн\w+|равен|составля\w+)? *$", clause[-60:])[:1])
    symbols = dict.fromkeys(symbols_in(clause), ASIDE)
    symbols |= dict(around.wording.symbols if is_first and not statement.subject else ())
    symbols |= dict.fromkeys(symbols_in(statement.subject or last), NEAR if statement.subject else 80)
    lead = tuple(filter(None, [title_of(statement.lead)]))
    leads = (*lead, *around.wording.leads)[:2] if is_first else lead if opens_line else ()
    return Wording(own, leads, (*lead, *around.wording.titles), symbols=tuple(symbols.items()))
