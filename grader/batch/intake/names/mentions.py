"""Finds people's names among other words, as in «КР1_ТестовИП (испр).xlsx»."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile

from grader.batch.intake.names import vocabulary
from grader.batch.intake.names.comparing import Name, surnames
from grader.batch.intake.names.spelling import folded, is_initial, same_word, sound, visible

MOST_PARTS = 2  # beside the surname
LONGEST_TEXT = 300
_WORD = re.compile(r"A+(?=Aa)|A?a+|A+|0+")  # over the text's shapes: capitals, small letters and digits
_LABEL_OF_NUMBER = re.compile(r"-?\d")  # after the «Д» of «Д-31» or the «v» of «v2»
_SMALL_WORDS = set("ивскоуаavich")  # one-letter words, and short forms of «вариант» and «часть»
_NO_INITIALS = re.compile("[ьъый]|^[ауеa]$")  # but the ending of a surname's other form


@dataclass(frozen=True)
class Mention:
    name: Name
    stray_word: str = ""  # stands beside a lone surname, and may be somebody else's first name


@dataclass(frozen=True)
class _Word:
    text: str  # folded
    written: str
    tail: str  # the two characters after it
    is_glued: bool = False  # to the word before


class NameFinder:
    """Knows the names of a class. Other people's are told by their look."""

    def __init__(self, names: Iterable[Name]) -> None:
        self._names: dict[str, list[Name]] = defaultdict(list)  # by the surname's sound
        self._words: set[str] = set()
        for name in names:
            self._words.update(sound(word) for word in name if word.isalpha() and not is_initial(word))
            for surname in surnames(name):
                self._names[sound(surname)].append(name)

    def mentions(self, text: str) -> list[Mention]:
        words, found, free = self._split(text), [], 0
        for at, word in enumerate(words):
            if at >= free and (self._bearers(word.text) or vocabulary.looks_like_surname(word.text)):
                before, after = self._parts(words, at, free)
                mention = self._mention(words, at, before, after)
                if mention:
                    found.append(mention)
                    free = at + 1 + len(after)
        if len(found) > 1:  # beside a full name, a lone word with a surname's ending is just a word
            found = [each for each in found if each.name[1:] or self._bearers(each.name[0])]
        return found

    def name_in(self, text: str) -> Name:
        """Of a field that is meant for a name: every word counts, but for «студент» and the group."""
        words = self._split(re.sub(r"(?<!\w)[^\W\d_]{1,5}-?\d+[\w/-]*", " ", text))
        kept = (
            word.text
            for word in words
            if sound(word.text) in self._words or not self._is_other_word(word.text)
        )
        name = tuple(kept)
        return name if any(len(word) > 1 and word.isalpha() for word in name) else ()

    def _is_other_word(self, word: str) -> bool:
        return vocabulary.is_work_word(word) and not vocabulary.looks_like_surname(word, surely=True)

    def _bearers(self, word: str) -> list[Name]:
        return [name for name in self._names.get(sound(word), ()) if any(same_word(word, w) for w in name)]

    def _mention(
        self, words: Sequence[_Word], at: int, before: Sequence[_Word], after: Sequence[_Word]
    ) -> Mention | None:
        word, parts = words[at], after or before
        if self._bearers(word.text):
            name = (word.text, *(part.text for part in parts))
            neighbours = () if parts else (*words[at + 1 : at + 2], *words[max(at - 1, 0) : at])
            strays = (each.written for each in neighbours if self._may_be_first_name(each, word))
            return Mention(name, next(strays, ""))
        is_capitalised = word.written[0].isupper() and not vocabulary.is_work_word(word.text)
        if any(not is_initial(part.text) or is_capitalised for part in parts):
            return Mention((word.text, *(part.text for part in parts)))
        is_plain = is_capitalised and vocabulary.looks_like_surname(word.text, surely=True)
        return Mention((word.text,)) if is_plain else None

    def _may_be_first_name(self, word: _Word, surname: _Word) -> bool:
        is_written_alike = word.written[0].isupper() == surname.written[0].isupper()
        is_other_word = vocabulary.is_work_word(word.text) or self._bearers(word.text)
        return is_written_alike and len(word.text) > 2 and word.text.isalpha() and not is_other_word

    def _parts(self, words: Sequence[_Word], at: int, free: int) -> tuple[list[_Word], list[_Word]]:
        """The first name and patronymic, or their initials, that stand before a surname and after it."""
        surname, bearers = words[at], self._bearers(words[at].text)

        def is_part(index: int) -> bool:
            word = words[index]
            if word.text.isdecimal():
                return index == at + 1 and any(name[-1].isdecimal() for name in bearers)
            if is_initial(word.text):
                return _stands_as_initial(words, index, surname)
            is_theirs = any(same_word(word.text, each) for name in bearers for each in name)
            is_known = vocabulary.is_given_name(word.text) or vocabulary.is_patronymic(word.text)
            is_classmates = sound(word.text) in self._words and not self._bearers(word.text)
            is_before_patronymic = any(vocabulary.is_patronymic(w.text) for w in words[index + 1 : index + 2])
            return is_theirs or is_known or is_classmates or (is_before_patronymic and index == at + 1)

        def run(indices: range) -> list[_Word]:
            parts = [words[index] for index in sorted(takewhile(is_part, indices[:MOST_PARTS]))]
            initials = tuple(part.text for part in parts)
            if parts[1:] and not _may_follow(initials[0], initials[1], bearers):
                return [words[indices[0]]]
            are_theirs = any(tuple(word[0] for word in name[1:]) == initials for name in bearers)
            is_short = len(parts) == MOST_PARTS and all(map(is_initial, initials))
            return [] if is_short and vocabulary.is_work_word("".join(initials)) and not are_theirs else parts

        return run(range(at - 1, free - 1, -1)), run(range(at + 1, len(words)))

    def _split(self, text: str) -> list[_Word]:
        words: list[_Word] = []
        for word in _words_of(visible(text)[:LONGEST_TEXT]):
            whole = folded(words[-1].written + word.written) if words else ""
            is_double = words and (words[-1].tail[:1] == "-" or min(len(words[-1].text), len(word.text)) > 1)
            if (is_double or word.is_glued) and len(word.text) > 1 and sound(whole) in self._words:
                words[-1] = _Word(whole, words[-1].written + word.written, word.tail)
            else:
                words += self._unglued(word)
        return words

    def _unglued(self, word: _Word) -> list[_Word]:
        """«ИП», «тестовип» and Canvas's «тестовиван»."""
        text = word.text
        if sound(text) in self._words or not text.isalpha():
            return [word]
        if len(text) == MOST_PARTS and word.written.isupper():
            is_label = _LABEL_OF_NUMBER.match(word.tail) and not word.is_glued
            return [word] if is_label else _as_words(text, word)
        for cut in range(len(text) - 1, 1, -1):
            head, rest = text[:cut], text[cut:]
            if (bearers := self._bearers(head)) and (parts := self._glued_parts(rest, word)):
                return _as_words((head, *parts), word)
            if len(rest) > MOST_PARTS and word.written.islower() and any(rest[0] in name for name in bearers):
                return _as_words((head, rest), word)
            if self._bearers(rest) and (parts := self._glued_parts(head, word)):
                return _as_words((*parts, rest), word)
        return [word]

    def _glued_parts(self, text: str, word: _Word) -> Sequence[str]:
        if len(text) <= MOST_PARTS and not vocabulary.is_given_name(text):
            is_a_word = word.written.istitle() or vocabulary.is_patronymic(word.text)
            return () if is_a_word or _NO_INITIALS.search(text) else tuple(text)
        for cut in range(len(text), 1, -1):
            first, second = text[:cut], text[cut:]
            is_first_name = vocabulary.is_given_name(first) or sound(first) in self._words
            if is_first_name and (not second or vocabulary.is_patronymic(second)):
                return (first, second) if second else (first,)
        return ()


def _words_of(text: str) -> Iterator[_Word]:
    shapes = "".join(
        "A" if each.isupper() else "a" if each.isalpha() else "0" if each.isdecimal() else " "
        for each in text
    )
    for found in _WORD.finditer(shapes):
        start, end = found.span()
        written = text[start:end]
        yield _Word(folded(written), written, text[end : end + 2], text[start - 1 : start].isalpha())


def _as_words(parts: Iterable[str], whole: _Word) -> list[_Word]:
    capital = whole.written[0].isupper()
    return [replace(whole, text=each, written=each.title() if capital else each, tail=".") for each in parts]


def _may_follow(first: str, second: str, bearers: Sequence[Name]) -> bool:
    """After a first name stands a patronymic or an initial, and after an initial only another."""
    is_theirs = any(same_word(second, word) for name in bearers for word in name[2:])
    return is_initial(second) or (not is_initial(first) and (is_theirs or vocabulary.is_patronymic(second)))


def _stands_as_initial(words: Sequence[_Word], index: int, surname: _Word) -> bool:
    word = words[index]
    if _LABEL_OF_NUMBER.match(word.tail) and not word.is_glued:
        return False
    if word.written[0].isupper():
        return True
    is_paired = any(
        is_initial(each.text) for each in (*words[index - 1 : index], *words[index + 1 : index + 2])
    )
    is_dotted = word.tail[:1] == "." and not word.tail[1:].isdecimal()
    if surname.written[0].isupper():
        return is_dotted and is_paired
    return is_paired or is_dotted or word.text not in _SMALL_WORDS
