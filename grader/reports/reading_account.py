"""What was read from where and why, what is in doubt and what was not found: for `grader read`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from grader.marking.result import Identity
from grader.reading.answers import Answers
from grader.reading.entry import Entry
from grader.reading.passages import describe
from grader.reading.seen import Reading, listed
from grader.reports import words
from grader.reports.json_report import reading_document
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
NOTES = Text("Примечания", "Notes")
IMPLIED = Text("из строки выше", "from a row above")
WHOLE_BLOCK = Text("целиком", "all of it")
UNSURE = Text("без уверенности", "not for sure")
CANDIDATES = Text("Ответом может быть", "The answer may be")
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

    def candidates(self, name: str) -> list[Reading]:
        return [each.reading for each in self.answers.candidates.get(name, ())]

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

    def named(name: str, label: Text) -> dict[str, Any]:
        candidates = [reading_document(each, language) for each in account.candidates(name)]
        return {"id": name, "label": flat(label(language)), "candidates": candidates}

    def located(quantity: Quantity, entry: Entry) -> dict[str, Any]:
        place, reason = answers.places.get(quantity.id), answers.reasons.get(quantity.id)
        return {
            **named(quantity.id, account.paper.full_label(quantity.id)),
            "cell": place and describe(place)(language),
            "written": entry.written,
            "read_as": reason and flat(reason(language)),
            "unsure": quantity.id in answers.unsure,
        }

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
            *(named(each.id, account.paper.full_label(each.id)) for each in account.not_found),
            *(named(each.id, each.title) for each in account.empty_ledgers),
        ],
        "unread": [reading_document(each, language) for each in answers.unread],
        "notes": [note(language) for note in answers.notes],
    }


def account_lines(account: Account) -> Iterator[Line]:
    identity, unread = account.identity, account.answers.unread
    title = TITLE.format(file=identity.file, course=identity.course, variant=identity.variant)
    yield 0, joined(", ", (title, *filter(None, (identity.student, identity.group))))
    for heading, in_doubt in ((READ, False), (DOUBTED, True)):
        found = account.found(in_doubt)
        yield from _heading(heading, len(found))
        yield from _by_block(account, [(each, _reading(account, each, entry)) for each, entry in found])
    yield from _heading(NOT_FOUND, len(account.not_found) + len(account.empty_ledgers))
    yield from _not_found(account)
    if unread:
        yield from _heading(words.UNREAD, len(unread))
        yield from ((2, _unread(each)) for each in unread[:UNREAD_SHOWN])
    if len(unread) > UNREAD_SHOWN:
        yield 2, MORE.format(count=len(unread) - UNREAD_SHOWN)
    if notes := account.answers.notes:
        yield from _heading(NOTES, len(notes))
        yield from ((2, _flat(note)) for note in notes)


def _unread(reading: Reading) -> Text:
    line = describe(reading.place) + f"  {reading.written}"
    return line + " — " + _flat(reading.note) if reading.note else line


def _heading(heading: Text, count: int) -> Iterator[Line]:
    yield 0, Text.of("")
    yield 0, heading + f": {count}"


def _by_block(account: Account, lines: Sequence[tuple[Quantity, Text]]) -> Iterator[Line]:
    for block in account.paper.blocks():
        if own := [(quantity, line) for quantity, line in lines if quantity.home.block == block.id]:
            yield 2, _flat(block.title)
        for quantity, line in own:
            yield 4, line
            yield from ((6, each) for each in _grounds(account, quantity.id))


def _grounds(account: Account, name: str) -> Iterator[Text]:
    """Why a number was taken for this answer, and which others could be."""
    answers = account.answers
    if reason := answers.reasons.get(name):
        yield _flat(reason) + "; " + UNSURE if name in answers.unsure else _flat(reason)
    entry = answers.entries.get(name)
    taken = entry and (answers.places.get(name), entry.written)
    if others := [each for each in account.candidates(name) if (each.place, each.written) != taken]:
        yield (words.CANDIDATES if entry else CANDIDATES) + ": " + listed(others[: words.MOST_CANDIDATES])


def _not_found(account: Account) -> Iterator[Line]:
    seen = account.answers.entries.keys() | account.answers.candidates.keys()
    begun = {each.home.block for each in account.asked if each.id in seen}
    missing = account.not_found
    untouched = {each.home.block for each in missing} - begun
    blocks: list[Block] = [
        each for each in account.paper.blocks() if each.id in untouched or each in account.empty_ledgers
    ]
    yield from _by_block(account, [(each, _label(each)) for each in missing if each.home.block in begun])
    for block in blocks:
        yield 2, _flat(block.title) + " — " + WHOLE_BLOCK
        yield from ((4, each) for each in _grounds(account, block.id))


def _reading(account: Account, quantity: Quantity, entry: Entry) -> Text:
    where = account.answers.places.get(quantity.id)
    place = describe(where) if where else IMPLIED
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
