"""Finds students on the roster by name, LMS number or group."""

from collections import defaultdict
from collections.abc import Iterable

from grader.batch.intake.names.comparing import Name, agree, name_of, resemble
from grader.batch.intake.names.mentions import NameFinder
from grader.batch.intake.names.spelling import group_key, sound
from grader.batch.roster import Listed
from grader.batch.senders import BLIND_NAMES, as_in_moodle


def may_be_one_person(first: str, second: str) -> bool:
    """Either name may be shortened, run together or in Latin letters."""
    one, other = name_of(first), name_of(second)
    return agree(one, NameFinder([one]).name_in(second)) or agree(other, NameFinder([other]).name_in(first))


def listed_name(student: Listed) -> Name:
    """Under blind marking there is none."""
    return () if student.name.startswith(BLIND_NAMES) else name_of(student.name)


class Directory:
    def __init__(self, students: Iterable[Listed], other_names: Iterable[Name] = ()) -> None:
        self.students = list(students)
        self.by_id = {student.lms_id: student for student in self.students if student.lms_id}
        self._names = {student: listed_name(student) for student in self.students}
        self.finder = NameFinder([*self._names.values(), *other_names])
        self._by_word: dict[str, dict[Listed, None]] = defaultdict(dict)
        self._groups: dict[tuple[str, ...], list[Listed]] = defaultdict(list)
        for student, name in self._names.items():
            for word in (*name[:1], *name[-1:]):
                self._by_word[sound(word)][student] = None
            if student.group:
                self._groups[group_in_moodle(student.group)].append(student)

    @property
    def groups(self) -> list[str]:
        return [members[0].group for members in self._groups.values()]

    def fitting(self, name: Name) -> list[Listed]:
        """Everyone whom the name may mean."""
        return [student for student in self._near(name) if agree(self._names[student], name)]

    def resembling(self, name: Name) -> list[Listed]:
        return [student for student in self._near(name) if resemble(self._names[student], name)]

    def group(self, name: str) -> list[Listed]:
        return self._groups.get(group_in_moodle(name), [])

    def _near(self, name: Name) -> Iterable[Listed]:
        ends = (*name[:1], *name[-1:])
        return dict.fromkeys(student for word in ends for student in self._by_word.get(sound(word), ()))


def group_in_moodle(name: str) -> tuple[str, ...]:
    return group_key(as_in_moodle(name))
