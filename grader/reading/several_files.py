"""A work that was handed in as several files has one set of answers."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial

from grader.reading.answers import Answers, Candidate
from grader.reading.cells import Place
from grader.reading.entry import Entry
from grader.reading.passages import Where
from grader.reading.seen import Reading, listed
from reference.model.exact import Exact, cut_off, decimal_places, decimal_step, rounded
from reference.model.paper import Paper
from reference.model.text import Text

DISAGREE = Text("в файлах работы разные значения: {values}", "the work's files disagree: {values}")
DISAGREE_NOTE = Text(
    "Файлы работы расходятся в значении «{label}»: {values}.",
    "The work's files disagree on “{label}”: {values}.",
)
TABLES_DIFFER = Text(
    "Таблица «{title}» в файлах работы разная; проверена та, что в файле {file}.",
    "The table “{title}” differs between the work's files; the one in {file} was checked.",
)


def in_file(file: str, place: Where) -> Where:
    """A sheet is named with its file as Excel does it."""
    if isinstance(place, Place):
        return place._replace(sheet=f"[{file}]{place.sheet}")
    return replace(place, file=file)


def within(file: str, place: Where) -> Where | None:
    """The place as its own file knows it; None if it is in another."""
    if not isinstance(place, Place):
        return replace(place, file="") if place.file == file else None
    sheet = place.sheet.removeprefix(f"[{file}]")
    return None if sheet == place.sheet else place._replace(sheet=sheet)


def joined_answers(by_file: Mapping[str, Answers], blank: Paper) -> Answers:
    parts = {file: _moved(answers, partial(in_file, file)) for file, answers in by_file.items()}
    notes = [note for answers in parts.values() for note in answers.notes]
    sources: dict[str, Answers] = {}  # of each answer and ledger
    counts, disputed = {}, {}
    for ledger in blank.ledgers():
        file = max(parts, key=lambda name: parts[name].record_counts.get(ledger.id, 0))
        fullest = parts[file]
        counts[ledger.id] = fullest.record_counts.get(ledger.id, 0)
        records = (f"{ledger.id}.{number}" for number in range(1, counts[ledger.id] + 1))
        cells = [f"{record}.{column}" for record in records for column in ledger.columns]
        sources |= dict.fromkeys((ledger.id, *cells), fullest)
        if any(_disagreeing(name, parts.values()) for name in cells):
            notes.append(TABLES_DIFFER.format(title=ledger.title, file=file))
    for quantity in blank.singles():
        source = max(parts.values(), key=partial(_standing, quantity.id))
        sources[quantity.id] = source
        if candidates := _disagreeing(quantity.id, parts.values()):
            disputed[quantity.id] = candidates
            notes.append(
                DISAGREE_NOTE.format(label=blank.full_label(quantity.id), values=_listed(candidates))
            )
    doubts = {
        name: Entry(each[0].entry.written, doubt=DISAGREE.format(values=_listed(each)))
        for name, each in disputed.items()
    }
    return Answers(
        {name: each.entries[name] for name, each in sources.items() if name in each.entries} | doubts,
        counts,
        {name: place for each in parts.values() for name, place in each.places.items()}
        | {name: each.places[name] for name, each in sources.items() if name in each.places}
        | {name: each[0].reading.place for name, each in disputed.items()},
        any(each.own_layout for each in parts.values()),
        any(each.may_hold_more for each in parts.values()),
        tuple(dict.fromkeys(notes)),
        tuple(reading for each in parts.values() for reading in each.unread),
        {
            name: each.reasons[name]
            for name, each in sources.items()
            if name in each.reasons and name not in disputed
        },
        frozenset(name for name, each in sources.items() if name in each.unsure),
        {name: each.candidates[name] for name, each in sources.items() if name in each.candidates} | disputed,
    )


def _moved(answers: Answers, move: Callable[[Where], Where]) -> Answers:
    def moved(reading: Reading) -> Reading:
        return replace(reading, place=move(reading.place))

    return replace(
        answers,
        places={name: move(place) for name, place in answers.places.items()},
        unread=tuple(map(moved, answers.unread)),
        candidates={
            name: tuple(Candidate(moved(reading), entry) for reading, entry in candidates)
            for name, candidates in answers.candidates.items()
        },
    )


def _standing(name: str, answers: Answers) -> tuple[bool, bool, int, bool]:
    """Of the files that give an answer, the one that is read surely and has the most digits speaks."""
    entry = answers.entries.get(name)
    value = entry and entry.value
    digits = decimal_places(value) if isinstance(value, Exact) else 0
    return value is not None and name not in answers.unsure, bool(entry), digits, name in answers.candidates


def _disagreeing(name: str, parts: Iterable[Answers]) -> tuple[Candidate, ...]:
    stated = [
        Candidate(Reading(each.places[name], entry.written), entry)
        for each in parts
        if (entry := each.entries.get(name)) and entry.value is not None
        if name in each.places and name not in each.unsure
    ]
    return () if all(_agree(stated[0].entry, each.entry) for each in stated[1:]) else tuple(stated)


def _agree(one: Entry, other: Entry) -> bool:
    """Either may be the other with fewer digits."""
    if not isinstance(one.value, Exact) or not isinstance(other.value, Exact):
        return one.value == other.value
    short, long = sorted((one.value, other.value), key=decimal_places)
    step = decimal_step(decimal_places(short))
    return short in (rounded(long, step), cut_off(long, step))


def _listed(candidates: Iterable[Candidate]) -> Text:
    return listed(each.reading for each in candidates)
