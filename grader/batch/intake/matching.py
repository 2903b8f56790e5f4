"""Finds the roster's row for an LMS's sender, or for a file that came any other way."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from grader.batch.intake.evidence import Evidence, group_conflicts
from grader.batch.intake.names.comparing import Name, agree, is_a_persons, name_of
from grader.batch.intake.names.spelling import is_initial, same_word
from grader.batch.intake.names.vocabulary import is_given_name, is_patronymic
from grader.batch.people import Directory, listed_name, may_be_one_person
from grader.batch.roster import Listed
from grader.batch.senders import Sender, System
from reference.model.issued import variant_name
from reference.model.text import Text, joined

LONGEST_NAME = 60  # letters

SEVERAL_FIT = Text(
    "Работа {file} может принадлежать разным студентам из списка: {names}.",
    "The work {file} may belong to more than one student on the roster: {names}.",
)
ONLY_ALIKE = Text(
    "Автора работы {file} нет в списке, но есть похожее имя: {names}.",
    "The author of {file} is not on the roster, but a like name is: {names}.",
)
OTHERS_NUMBER = Text(
    "Номер {number} в архиве принадлежит «{sender}», а в списке — «{listed}». "
    "Возможно, список скачан из другого задания.",
    "Number {number} is “{sender}” in the download, but “{listed}” on the roster. "
    "The roster may be another assignment's.",
)
CLAIMED_TWICE = Text(
    "Под именем «{name}» в СДО сдали несколько человек, а в списке оно одно: не ясно, чей это вариант.",
    "Several people named “{name}” handed in work, and the roster has one: whose variant it is is not clear.",
)


@dataclass(frozen=True)
class Match:
    listed: tuple[Listed, ...] = ()  # several for a group
    candidates: tuple[Listed, ...] = ()
    conflict: Text | None = None
    is_by_number: bool = False


def match_file(evidence: Evidence, directory: Directory) -> Match:
    """A file that is named after one student stays theirs whatever its cover says, and is held for that."""
    fits = [directory.fitting(name) for name in evidence.names]
    to_all = [student for student in fits[0] if all(student in each for each in fits)] if fits else []
    if to_all:
        return _one_of(to_all, evidence.names, [evidence])
    in_path = {student: None for each in fits[: len(evidence.in_path)] for student in each}
    alike = {student: None for name in evidence.names for student in directory.resembling(name)}
    candidates = tuple({student: None for each in fits for student in each} | alike)
    if len(in_path) == 1 and not evidence.is_consistent:
        return Match(tuple(in_path), candidates)
    if not candidates:
        return Match()
    why = ONLY_ALIKE if evidence.is_consistent else SEVERAL_FIT if candidates[1:] else None
    return Match((), candidates, why and why.format(file=evidence.path, names=_named(candidates)))


def match_senders(files: dict[Sender, list[Evidence]], directory: Directory) -> dict[Sender, Match]:
    """A row that two senders could claim by name goes to neither: its variant may be the other's."""
    matches = {sender: _match_sender(sender, evidence, directory) for sender, evidence in files.items()}
    claims = Counter(student for match in matches.values() for student in match.listed)
    for sender, match in matches.items():
        if not match.is_by_number and match.listed and claims[match.listed[0]] > 1:
            conflict = CLAIMED_TWICE.format(name=match.listed[0].name) if match.listed[0].variant else None
            matches[sender] = Match((), match.listed, conflict)
    return matches


def is_listed(sender: Sender, directory: Directory) -> bool:
    """Both by number and by name."""
    student = directory.by_id.get(sender.number)
    if student is None or student.system not in (None, sender.system):
        return False
    names = (sender.name, sender.own_name, sender.name.partition("-")[2] or sender.name)
    return (
        sender.is_blind or not listed_name(student) or any(may_be_one_person(student.name, n) for n in names)
    )


def persons_names(sender: Sender) -> list[Name]:
    """The ways to read the sender's name as a person's: none for a group, or under blind marking."""
    name = name_of(sender.own_name)
    if sender.is_blind or sender.system is not System.CANVAS:
        return (
            [name]
            if not sender.is_blind and (is_a_persons(name) or sender.system is System.GRADESCOPE)
            else []
        )
    glued = "".join(name)[:LONGEST_NAME]  # the surname first
    cuts = (
        (glued[:one], glued[one:two], glued[two:]) for one, two in combinations(range(2, len(glued) + 1), 2)
    )
    return [
        (surname, first, *filter(None, [rest]))
        for surname, first, rest in cuts
        if len(first) > 2 and is_given_name(first) and (not rest or is_patronymic(rest))
    ]


def _match_sender(sender: Sender, files: Sequence[Evidence], directory: Directory) -> Match:
    if sender.system is System.MOODLE and (members := directory.group(sender.name)):
        return Match(tuple(members), is_by_number=True)
    if is_listed(sender, directory):
        return Match((directory.by_id[sender.number],), is_by_number=True)
    names = [] if sender.is_blind else [sender.own_name, sender.name, sender.name.partition("-")[2]]
    fits = ((name, directory.fitting(name)) for name in map(directory.finder.name_in, names) if name)
    name, named = next((each for each in fits if each[1]), ((), []))
    numbered = directory.by_id.get(sender.number)
    # Any other list may hold user ids or students' card numbers, which are not the numbers in an archive.
    if numbered and numbered.system is sender.system:
        if named or persons_names(sender):
            conflict = OTHERS_NUMBER.format(number=sender.number, sender=sender.name, listed=numbered.name)
            return Match((), (numbered, *named), conflict)
        if sender.system is System.CANVAS:  # a group's name, with one member's id
            return Match((numbered,), is_by_number=True)
    # On the LMS's own list a namesake under another number is another person.
    named = [each for each in named if each.system is not sender.system]
    signed = [each for evidence in files for each in evidence.on_cover]
    named = [each for each in named if all(agree(listed_name(each), n) for n in signed)] or named
    return _one_of(named, [name, *signed], files) if named else Match()


def _one_of(students: Sequence[Listed], names: Sequence[Name], files: Sequence[Evidence]) -> Match:
    """Namesakes are told apart by the group, and those of one full name by the variant too."""
    longest = max(len(listed_name(each)) for each in students)
    students = [each for each in students if _is_spelled_out(each, names, longest)] or students
    students = [
        each for each in students if not any(next(group_conflicts(file, each), None) for file in files)
    ] or students
    if len({each.name for each in students}) == 1:
        variants = {variant_name(file.cover.variant) for file in files if file.cover and file.cover.variant}
        students = [each for each in students if {variant_name(each.variant)} == variants] or students
    if len(students) == 1:
        return Match(tuple(students))
    return Match((), tuple(students), SEVERAL_FIT.format(file=files[0].path, names=_named(students)))


def _is_spelled_out(student: Listed, names: Sequence[Name], length: int) -> bool:
    """«Тестов Иван Петрович» also fits a row «Тестов Иван», but its own row is the one."""
    listed = listed_name(student)
    return len(listed) == length and any(
        all(not is_initial(word) and any(same_word(word, each) for each in name) for word in listed)
        for name in names
    )


def _named(students: Sequence[Listed]) -> Text:
    return joined("; ", (f"{each.name} ({each.group})" if each.group else each.name for each in students))
