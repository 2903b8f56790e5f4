"""Conclusions that follow from a comparison and are said in words: «прочность не обеспечена»."""

import re
from collections.abc import Iterator, Sequence

from grader.reading.answers import Candidate
from grader.reading.entry import Entry
from grader.reading.own_work.decisions import Decision
from grader.reading.own_work.layout.sentences import sentences_in
from grader.reading.own_work.layout.tables import Table
from grader.reading.own_work.text.words import stem
from grader.reading.seen import Reading
from reference.model.quantities import Quantity, Role
from reference.model.units import Option

ROOT = 6  # letters that «укладывается» and «укладываемся» have in common, at least
LEAST_TELLING = 4  # letters of an option that could not be a word of any sentence, as «да» could
MOST_READINGS = 2

_ASKS = re.compile(r"\?|\b(?:ли|если|должн\w+|определит\w+|проверит\w+)\b")
_ANNOUNCES = re.compile(r"\b(?:вывод|ответ|заключени|следовательно|значит|услови\w+ .*выполн)")
_CLAUSE_END = re.compile(r"[;:()]|,(?!\d)|\b(?:но|а|однако)\b")
_WORD = re.compile(r"\w+")

Said = frozenset[tuple[str, bool]]  # roots, each with whether «не» stands before it


def is_worded_conclusion(quantity: Quantity) -> bool:
    """Unlike the best of several schemes, which is chosen by its name."""
    return quantity.role is Role.STEP and quantity.home.row is None


def conclusion_in(tables: Sequence[Table], quantity: Quantity) -> Decision | None:
    """Only the course's own words are taken. A sentence that may say it in others goes to the teacher."""
    options = quantity.term.options
    roots = {root for option in options for root, _ in _said(option.label.ru) if len(root) >= LEAST_TELLING}
    stated: dict[str, Candidate] = {}
    possible: list[Reading] = []
    for reading in _statements(tables):
        text = reading.written.lower()
        for clause in map(_said, _CLAUSE_END.split(text)):
            if option := _option_in(clause, options):
                stated[option.value] = Candidate(reading, Entry(reading.written, option.value))
        if _ANNOUNCES.search(text) or any(root in roots for root, _ in _said(text)):
            possible.append(reading)
    if stated:
        found = tuple(stated.values())
        is_last_word = not possible or possible[-1] == found[0].reading
        return Decision(found, is_taken=len(found) == 1, is_sure=len(found) == 1 and is_last_word)
    candidates = [
        Candidate(reading, Entry(option.label.ru, option.value))
        for reading in possible[::-1][:MOST_READINGS]
        for option in options
    ]
    return Decision(tuple(candidates), is_taken=False, is_sure=False) if candidates else None


def _statements(tables: Sequence[Table]) -> Iterator[Reading]:
    """But for the task's own question, which has the words of its answers."""
    for _, sentences in sentences_in(tables):
        for sentence in sentences:
            if not _ASKS.search(sentence.text.lower()):
                yield Reading(sentence.place, sentence.text[:300])


def _said(text: str) -> Said:
    """Whatever follows «не» in a clause is denied: «не совсем обеспечена» is not «обеспечена»."""
    words = _WORD.findall(text.lower().replace("ё", "е"))
    denied_from = words.index("не") if "не" in words else len(words)
    return frozenset((stem(word)[:ROOT], at > denied_from) for at, word in enumerate(words) if word != "не")


def _option_in(clause: Said, options: Sequence[Option]) -> Option | None:
    found = [
        each for each in options if len(each.label.ru) >= LEAST_TELLING and _said(each.label.ru) <= clause
    ]
    denials = sum(is_denied for _, is_denied in clause)
    is_plain = len(found) == 1 and bool(denials) == any(
        is_denied for _, is_denied in _said(found[0].label.ru)
    )
    return found[0] if is_plain else None
