"""Finds a student on the roster by the ways in which people write a name."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from grader.batch.roster import Listed
from grader.batch.senders import as_in_moodle

Spelling = tuple[str, ...]  # words in alphabetical order, since sites differ on which comes first
LONGEST_NAME = 5  # words


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W\d_]+|\d+", re.sub("['`’]", "", name).casefold().replace("ё", "е"))


def _spelling(words: Iterable[str]) -> Spelling:
    return tuple(sorted(words))


def _shortened(words: Sequence[str]) -> Iterator[Spelling]:
    """Of «Иванов Иван Петрович»: «Иванов Иван», «Иванов И. П.», «Иванов», Canvas's «ивановиван»."""
    surname, initials = words[0], [word[0] if word.isalpha() else word for word in words[1:]]
    yield from map(_spelling, (words[:2], [surname, *initials], [surname, *initials[:1]], [surname]))
    yield _spelling([surname, "".join(initials)])
    yield from (("".join(each),) for each in (words, words[:2], words[1::-1]))


def may_be_one_person(first: str, second: str) -> bool:
    one, other = _words(first), _words(second)
    if not one or not other or set(one) <= set(other) or set(other) <= set(one):
        return True
    return _spelling(one) in _shortened(other) or _spelling(other) in _shortened(one)


class Directory:
    def __init__(self, students: Iterable[Listed]) -> None:
        self._full: dict[Spelling, list[Listed]] = defaultdict(list)
        self._short: dict[Spelling, list[Listed]] = defaultdict(list)
        self._groups: dict[str, list[Listed]] = defaultdict(list)
        self.by_id: dict[str, Listed] = {}
        for student in students:
            if words := _words(student.name):
                self._full[_spelling(words)].append(student)
                for spelling in set(_shortened(words)):
                    self._short[spelling].append(student)
            if student.group:
                self._groups[as_in_moodle(student.group)].append(student)
            if student.lms_id:
                self.by_id[student.lms_id] = student

    def named(self, name: str) -> list[Listed]:
        """Everyone whom the name may mean."""
        words = _words(name)
        without_patronymic = self._full.get(_spelling(words[:2]), []) if name.split()[2:3] else []
        return self._spelled(words) or without_patronymic

    def mentioned(self, text: str) -> list[Listed]:
        """Those whose name stands among other words, as in a file's name. The longest mention wins."""
        words = _words(text)
        for length in range(LONGEST_NAME, 1, -1):
            runs = (words[start : start + length] for start in range(len(words) - length + 1))
            if found := [student for run in runs for student in self._spelled(run)]:
                return list(dict.fromkeys(found))
        return []

    def group(self, name: str) -> list[Listed]:
        return self._groups.get(name, [])

    def _spelled(self, words: Sequence[str]) -> list[Listed]:
        spelling = _spelling(words)
        return self._full.get(spelling) or self._short.get(spelling, [])
