"""What was read from where, what is in doubt and what was not found: for `grader read`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from grader.marking.result import Identity
from grader.reading.answers import Answers
from grader.reading.entry import Entry
from grader.reading.passages import describe
from grader.symbols import flat
from reference.model.blocks import Block, Ledger
from reference.model.exact import Exact
from reference.model.paper import Paper
from reference.model.quantities import Quantity
from reference.model.text import Language, Text, joined
from reference.model.units import Kind

SCHEMA = 1
UNREAD_SHOWN = 40
TITLE = Text("{file}: {course}, вариант {variant}", "{file}: {course}, variant {variant}")
READ, DOUBTED, NOT_FOUND = (
    Text("Прочитано", "Read"),
    Text("Неясно", "In doubt"),
    Text("Не найдено", "Not found"),
)
UNREAD = Text("Числа, не отнесённые ни к одной величине", "Numbers matched to no quantity")
IMPLIED = Text("из строки выше", "from a row above")
WHOLE_BLOCK = Text("целиком", "all of it")
MORE = Text("и ещё {count}", "and {count} more")

Line = tuple[int, Text]  # with its indent


@dataclass(frozen=True)
class Account:
    identity: Identity
    paper: Paper
    answers: Answers
    sections: Sequence[str]

    @property
    def asked(self) -> list[Quantity]:
        quantities = self.paper.quantities.values()
        return [each for each in quantities if each.is_asked and each.home.section in self.sections]

    def found(self, in_doubt: bool) -> list[tuple[Quantity, Entry]]:
        entries = ((each, self.answers.entries.get(each.id)) for each in self.asked)
        return [(each, entry) for each, entry in entries if entry and bool(entry.doubt) == in_doubt]

    @property
    def not_found(self) -> list[Quantity]:
        """Single answers only: a ledger has as many records as the student gave it."""
        singles = set(self.paper.singles())
        return [each for each in self.asked if each in singles and each.id not in self.answers.entries]

    @property
    def empty_ledgers(self) -> list[Ledger]:
        return [
            each for each in self.paper.ledgers() if not each.records and each.home.section in self.sections
        ]


def account_document(account: Account, language: Language) -> dict[str, Any]:
    identity, answers = account.identity, account.answers

    def named(quantity: Quantity) -> dict[str, Any]:
        return {"id": quantity.id, "label": flat(account.paper.full_label(quantity.id)(language))}

    def located(quantity: Quantity, entry: Entry) -> dict[str, Any]:
        place = answers.places.get(quantity.id)
        return {**named(quantity), "cell": place and str(place), "written": entry.written}

    return {
        "schema": SCHEMA,
        "file": identity.file,
        "course": identity.course,
        "variant": identity.variant,
        "student": identity.student,
        "group": identity.group,
        "own_layout": answers.own_layout,
        "read": [{**located(*each), "value": _plain(*each)} for each in account.found(in_doubt=False)],
        "doubted": [
            {**located(each, entry), "doubt": Text.of(entry.doubt)(language)}
            for each, entry in account.found(in_doubt=True)
        ],
        "not_found": [
            *map(named, account.not_found),
            *({"id": each.id, "label": flat(each.title(language))} for each in account.empty_ledgers),
        ],
        "unread": [
            {"cell": describe(each.place)(language), "written": each.written} for each in answers.unread
        ],
        "notes": [note(language) for note in answers.notes],
    }


def account_lines(account: Account) -> Iterator[Line]:
    identity, unread = account.identity, account.answers.unread
    title = TITLE.format(file=identity.file, course=identity.course, variant=identity.variant)
    yield 0, joined(", ", (title, *filter(None, (identity.student, identity.group))))
    for heading, in_doubt in ((READ, False), (DOUBTED, True)):
        found = account.found(in_doubt)
        yield from _heading(heading, len(found))
        yield from _by_block(account.paper, [(each, _reading(account, each, entry)) for each, entry in found])
    yield from _heading(NOT_FOUND, len(account.not_found) + len(account.empty_ledgers))
    yield from _not_found(account)
    if unread:
        yield from _heading(UNREAD, len(unread))
        yield from ((2, describe(each.place) + f"  {each.written}") for each in unread[:UNREAD_SHOWN])
    if len(unread) > UNREAD_SHOWN:
        yield 2, MORE.format(count=len(unread) - UNREAD_SHOWN)


def _heading(heading: Text, count: int) -> Iterator[Line]:
    yield 0, Text.of("")
    yield 0, heading + f": {count}"


def _by_block(paper: Paper, lines: Sequence[tuple[Quantity, Text]]) -> Iterator[Line]:
    for block in paper.blocks():
        if own := [line for quantity, line in lines if quantity.home.block == block.id]:
            yield 2, _flat(block.title)
            yield from ((4, line) for line in own)


def _not_found(account: Account) -> Iterator[Line]:
    begun = {each.home.block for each in account.asked if each.id in account.answers.entries}
    missing = account.not_found
    untouched = {each.home.block for each in missing} - begun
    blocks: list[Block] = [
        each for each in account.paper.blocks() if each.id in untouched or each in account.empty_ledgers
    ]
    yield from _by_block(
        account.paper, [(each, _label(each)) for each in missing if each.home.block in begun]
    )
    yield from ((2, _flat(block.title) + " — " + WHOLE_BLOCK) for block in blocks)


def _reading(account: Account, quantity: Quantity, entry: Entry) -> Text:
    place = Text.of(account.answers.places.get(quantity.id, IMPLIED))
    if entry.value is None:
        line = _label(quantity) + ": " + place + f" «{entry.written}»"
        return line + " — " + entry.doubt if entry.doubt else line
    value = quantity.term.show(entry.value)
    as_written = f" «{entry.written}»" if entry.written not in ("", value.ru, value.en) else ""
    return _label(quantity) + " = " + value + " (" + place + as_written + ")"


def _label(quantity: Quantity) -> Text:
    return _flat(quantity.label + (f" {quantity.term.symbol}" if quantity.term.symbol else ""))


def _flat(text: Text) -> Text:
    return Text(flat(text.ru), flat(text.en))


def _plain(quantity: Quantity, entry: Entry) -> float | int | str | None:
    """None for a cell that shows an error."""
    if not isinstance(entry.value, Exact):
        return entry.value
    if quantity.term.unit.kind is Kind.CLOCK:
        return quantity.term.show(entry.value).en
    return int(entry.value) if entry.value.denominator == 1 else float(entry.value)
