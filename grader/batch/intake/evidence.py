"""What a file's name and its cover say about its author, and where that disagrees with a student."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

from grader.batch.collect import Source
from grader.batch.intake.names.comparing import Name, agree, surnames
from grader.batch.intake.names.mentions import Mention
from grader.batch.intake.names.spelling import group_key, same_group, sound
from grader.batch.people import Directory
from grader.batch.roster import Listed
from grader.reading.cover import Cover
from reference.model.text import Text

LONGEST_NAME = 4  # words
PEOPLE_IN_SHARED_FOLDER = 3  # such a folder is named after the teacher, or whoever gathered the work

OTHER_ON_COVER = Text(
    "В работе {file} указано другое имя: {name}.", "The work {file} states another name: {name}."
)
OTHER_IN_PATH = Text(
    "В названии файла {file} стоит другое имя: {name}.",
    "The file {file} is named after somebody else: {name}.",
)
PATH_AND_COVER = Text(
    "Файл {file} назван одним именем, а в самой работе указано другое: {name}.",
    "The file {file} is named after one person, but the work states another: {name}.",
)
OTHER_GROUP = Text(
    "У работы {file} указана группа {stated}, а в списке — {listed}.",
    "The work {file} is of group {stated}, but the roster says {listed}.",
)
ONLY_SURNAME = Text(
    "В названии файла {file} совпала только фамилия, рядом с ней стоит «{word}», а в работе имени нет.",
    "Only the surname in the name of {file} fits, “{word}” stands beside it, and the work states no name.",
)
TWO_AUTHORS = Text(
    "Файлы {one} и {other} подписаны разными людьми.", "The files {one} and {other} name different people."
)

_GROUP = re.compile(r"(?<![^\W_])[^\W\d_]{1,5}[- ]?\d{2,3}(?![^\W_])")


@dataclass(frozen=True)
class Evidence:
    path: str
    in_path: tuple[Mention, ...]  # the file's own name first, then its folders
    on_cover: tuple[Name, ...]  # several where a team signed it
    cover: Cover | None
    groups_in_path: tuple[str, ...]

    @property
    def names(self) -> list[Name]:
        return [*(each.name for each in self.in_path), *self.on_cover]

    @property
    def is_consistent(self) -> bool:
        return all(agree(*pair) for pair in combinations(self.names, 2))

    @property
    def groups(self) -> list[str]:
        return [*([self.cover.group] if self.cover and self.cover.group else []), *self.groups_in_path]


def gather(
    paths: Mapping[Source, str], covers: Mapping[Source, Cover], directory: Directory
) -> dict[Source, Evidence]:
    """`paths` has the part of each file's path that its author chose."""
    on_covers = {source: _on_cover(cover.student, directory) for source, cover in covers.items()}
    in_names = {source: directory.finder.mentions(_stem(path)) for source, path in paths.items()}
    people: dict[str, set[str]] = defaultdict(set)
    for source, path in paths.items():
        names = [*(each.name for each in in_names[source]), *on_covers.get(source, ())][:1]
        for folder in _folders(source, path):
            people[folder].update(sound(surnames(name)[0]) for name in names if surnames(name))
    in_folders = {
        folder: directory.finder.mentions(folder.rpartition("/")[2])
        for folder, whose in people.items()
        if len(whose) < PEOPLE_IN_SHARED_FOLDER
    }
    prefixes = {key[0] for key in map(group_key, directory.groups) if len(key) > 1 and key[0].isalpha()}
    return {
        source: Evidence(
            source.path,
            (*in_names[source], *(each for at in _folders(source, path) for each in in_folders.get(at, ()))),
            on_covers.get(source, ()),
            covers.get(source),
            _one_group(path, prefixes),
        )
        for source, path in paths.items()
    }


def _stem(path: str) -> str:
    return re.sub(r"\.[A-Za-z0-9]{2,5}$", "", path.rpartition("/")[2])


def _folders(source: Source, own_path: str) -> list[str]:
    """The innermost first, each by its whole path."""
    parts = source.path.split("/")[:-1]
    own = own_path.split("/")[:-1]
    outer = parts[: len(parts) - len(own)]
    return ["/".join([*outer, *own[:end]]) for end in range(len(own), 0, -1)]


def _on_cover(text: str, directory: Directory) -> tuple[Name, ...]:
    whole, mentioned = directory.finder.name_in(text), directory.finder.mentions(text)
    if len(mentioned) > 1 or (mentioned and len(whole) > LONGEST_NAME):
        return tuple(each.name for each in mentioned)
    return (whole,) if whole else ()


def _one_group(path: str, prefixes: set[str]) -> tuple[str, ...]:
    """One written as the roster's groups are. «Д-31 и Д-32» says nothing of a file in it."""
    for part in reversed(path.split("/")):
        if found := [each for each in _GROUP.findall(part) if prefixes.intersection(group_key(each)[:1])]:
            return tuple(found) if len(found) == 1 else ()
    return ()


def name_conflicts(evidence: Evidence, authors: Sequence[Name]) -> Iterator[Text]:
    """With the names of those who may have signed the file: the student, and any team-mates."""

    def is_theirs(name: Name) -> bool:
        return any(agree(name, author) for author in authors)

    if not authors:
        return
    if evidence.cover and evidence.on_cover and not any(map(is_theirs, evidence.on_cover)):
        yield OTHER_ON_COVER.format(file=evidence.path, name=evidence.cover.student.rstrip("."))
    if other := next((each.name for each in evidence.in_path if not is_theirs(each.name)), None):
        yield OTHER_IN_PATH.format(file=evidence.path, name=" ".join(other).title())


def own_conflicts(evidence: Evidence) -> Iterator[Text]:
    """Of a file that the roster and the LMS say nothing about."""
    in_path = [each.name for each in evidence.in_path]
    is_signed = any(agree(one, other) for one in in_path for other in evidence.on_cover)
    if evidence.cover and evidence.on_cover and in_path and not is_signed:
        yield PATH_AND_COVER.format(file=evidence.path, name=evidence.cover.student.rstrip("."))


def surname_doubts(evidence: Evidence) -> Iterator[Text]:
    if evidence.in_path and all(len(name) == 1 for name in evidence.names):
        strays = (each.stray_word for each in evidence.in_path if each.stray_word)
        if word := next(strays, None):
            yield ONLY_SURNAME.format(file=evidence.path, word=word)


def group_conflicts(evidence: Evidence, student: Listed) -> Iterator[Text]:
    """An LMS's groups may be teams or whole courses, so only one that is written alike is compared."""
    listed = group_key(student.group)
    for stated in (each for each in evidence.groups if any(map(str.isdecimal, group_key(each)))):
        is_comparable = (
            group_key(stated)[:1] == listed[:1] if student.system else any(map(str.isdecimal, listed))
        )
        if is_comparable and not same_group(stated, student.group):
            yield OTHER_GROUP.format(file=evidence.path, stated=stated, listed=student.group)


def mutual_conflicts(files: Sequence[Evidence]) -> Iterator[Text]:
    """Two people may both fit a roster's «Тестов И. П.»."""
    for one, other in combinations((each for each in files if each.is_consistent), 2):
        if not all(agree(first, second) for first in one.names for second in other.names):
            yield TWO_AUTHORS.format(one=one.path, other=other.path)
            return
