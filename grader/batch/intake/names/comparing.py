"""A person's name as words, and whether two names can be one person's."""

import re
from collections.abc import Iterator

from grader.batch.intake.names import vocabulary
from grader.batch.intake.names.spelling import begins, folded, is_initial, same_word, visible

Name = tuple[str, ...]  # folded words and initials as they were written: the surname is first or last

_HYPHEN = re.compile(r"(?<=[^\W\d_]{2})-(?=[^\W\d_]{2})")
_REMARK = re.compile(r"\([^()]*\)")  # «(староста)», or a maiden name


def name_of(text: str) -> Name:
    """Of a text that holds nothing else. A double surname is one word, and «Тестов ИП» has two initials."""
    words = re.findall(r"[^\W\d_]+|\d+", _HYPHEN.sub("", _REMARK.sub(" ", visible(text))))
    has_capitals_alone = text.isupper()
    return tuple(
        folded(part)
        for number, word in enumerate(words)
        for part in (
            word if len(word) == 2 and word.isupper() and (number or not has_capitals_alone) else [word]
        )
    )


def agree(one: Name, other: Name) -> bool:
    """Either may lack the patronymic, or have initials. What both state must be the same."""
    if not one or not other:
        return True
    return any(
        same_word(surname, other_surname) and all(map(_same_part, rest, other_rest))
        for surname, rest in _readings(one)
        for other_surname, other_rest in _readings(other)
    )


def resemble(one: Name, other: Name) -> bool:
    """The surname and the first initial are the same, so one could be taken for the other."""
    return any(
        same_word(surname, other_surname) and _same_part(rest[0][0], other_rest[0])
        for surname, rest in _readings(one)
        for other_surname, other_rest in _readings(other)
        if rest and other_rest and not rest[0].isdecimal()
    )


def surnames(name: Name) -> list[str]:
    """The word that is the surname, or both where the name does not show it."""
    ends = list(dict.fromkeys(surname for surname, _ in _readings(name)))
    if len(name) > 2 and any(vocabulary.is_patronymic(word) for word in name[1:]):
        return [name[-1] if vocabulary.is_patronymic(name[1]) else name[0]]
    ends = [word for word in ends if not vocabulary.is_given_name(word)] or ends
    return [word for word in ends if vocabulary.looks_like_surname(word)] or ends


def is_a_persons(name: Name) -> bool:
    """Rather than a team's, such as «Бригада 1»."""
    return len(name) > 1 and any(
        vocabulary.is_given_name(word) or vocabulary.is_patronymic(word) for word in name
    )


def _readings(name: Name) -> Iterator[tuple[str, Name]]:
    for surname, rest in ((name[0], name[1:]), (name[-1], name[:-1])) if name else ():
        if len(name) == 1 or not (is_initial(surname) or surname.isdecimal()):
            yield surname, rest


def _same_part(one: str, other: str) -> bool:
    if one.isdecimal() or other.isdecimal():  # tells sample students apart, or is a stray number
        return one == other or one.isdecimal() != other.isdecimal()
    if is_initial(one) or is_initial(other):
        return begins(other, one) if len(one) <= len(other) else begins(one, other)
    return same_word(one, other) or vocabulary.are_forms_of_one_name(one, other)
