"""Settles whose each file is. Files are put together only on the word of the LMS or of the roster."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import PurePosixPath

from grader.batch.collect import Source
from grader.batch.people import Directory, may_be_one_person
from grader.batch.roster import Listed
from grader.batch.senders import BLIND_NAMES, Sender, System, find_senders
from grader.batch.tables import plain
from grader.reading.cover import Cover

BY_FILE = "file:"
NOTES = {".txt", ".md", ".toml", ".json", ".log", ".ini", ".html", ".htm", ".py", ".sh", ".bak"}

Covers = Callable[[Sequence[Source]], Mapping[Source, Cover]]


@dataclass(eq=False)
class Owner:
    """A student, a Moodle group, or whoever handed in one file that nothing is known about."""

    key: str
    sender: Sender | None = None
    listed: tuple[Listed, ...] = ()  # several for a group
    sources: list[Source] = field(default_factory=list)

    @property
    def person(self) -> Listed | None:
        """None for a group, even one of a single student."""
        is_group = self.sender and any(plain(each.group) == plain(self.sender.name) for each in self.listed)
        return self.listed[0] if self.listed and not is_group else None

    @property
    def name(self) -> str:
        """Empty where only the workbook can tell. Canvas's run-together names are not fit to show."""
        if self.person:
            return self.person.name
        if self.sender and self.sender.is_blind:
            return f"{self.sender.name} {self.sender.number}".strip()
        return self.sender.name if self.sender and self.sender.system is System.MOODLE else ""

    @property
    def variant(self) -> str | None:
        variants = {each.variant for each in self.listed}
        return (variants.pop() or None) if len(variants) == 1 else None


def find_owners(
    sources: Sequence[Source], roster: Sequence[Listed], read_covers: Covers
) -> tuple[list[Owner], list[Source]]:
    """The owners with the files to grade, and the files that are no calculations: drawings, notes."""
    directory = Directory(roster)
    senders = find_senders(source.path for source in sources)
    owners: dict[str, Owner] = {}
    for source in (each for each in sources if each.path in senders):
        sender = senders[source.path]
        owners.setdefault(sender.key, Owner(sender.key, sender)).sources.append(source)

    loose = [each for each in sources if each.path not in senders and not _is_note(each)]
    candidates = {source: _by_path(source.path, directory) for source in loose}
    by_sender = {owner: _by_sender(owner.sender, directory) for owner in owners.values() if owner.sender}
    unsure = [source for source in loose if len(candidates[source]) != 1]
    unsure += [each for owner, (_, named) in by_sender.items() if len(named) > 1 for each in owner.sources]
    covers = read_covers([source for source in unsure if source.is_workbook]) if roster else {}

    _list_senders(by_sender, covers)
    by_row = {owner.person: owner for owner in owners.values() if owner.person}
    for source in loose:
        cover = covers.get(source)
        named = candidates[source] or (directory.named(cover.student) if cover else [])
        if student := _only(named, cover):
            owner = by_row.get(student) or owners.setdefault(
                student.key, Owner(student.key, None, (student,))
            )
        else:
            key = BY_FILE + source.path
            while key in owners:  # an archive may hold two entries of one name
                key += "+"
            owner = owners[key] = Owner(key)
        owner.sources.append(source)

    _keep_calculations(
        owners.values(), {place for each in loose if each.is_workbook for place in _places(each)}
    )
    graded = {source for owner in owners.values() for source in owner.sources}
    return [each for each in owners.values() if each.sources], [
        each for each in sources if each not in graded
    ]


def _is_note(source: Source) -> bool:
    return source.suffix.rstrip("0123456789") in NOTES


def _by_path(path: str, directory: Directory) -> list[Listed]:
    place = PurePosixPath(path)
    parts = (place.stem, *reversed(place.parent.parts))
    return next(filter(None, map(directory.mentioned, parts)), [])


def _by_sender(sender: Sender, directory: Directory) -> tuple[list[Listed], list[Listed]]:
    """Those whom the sender surely stands for, or else those whom its name may mean."""
    if sender.system is System.MOODLE and (members := directory.group(sender.name)):
        return members, []
    named = [] if sender.is_blind else directory.named(sender.name) or directory.mentioned(sender.name)
    numbered = directory.by_id.get(sender.number)
    # A roster may hold Moodle's user ids, which are not the numbers in an archive.
    if numbered and (
        sender.is_blind
        or sender.system is System.CANVAS
        or numbered in named
        or numbered.name.startswith(BLIND_NAMES)
        or may_be_one_person(numbered.name, sender.name)
    ):
        return [numbered], []
    return [], named


def _list_senders(
    found: Mapping[Owner, tuple[list[Listed], list[Listed]]], covers: Mapping[Source, Cover]
) -> None:
    """A row that two senders could claim by name goes to neither: its variant may be the other's."""
    guesses = {}
    for owner, (sure, named) in found.items():
        owner.listed = tuple(sure)
        cover = next((covers[source] for source in owner.sources if source in covers), None)
        if student := _only(named, cover):
            guesses[owner] = student
    claims = Counter([*guesses.values(), *(student for owner in found for student in owner.listed)])
    for owner, student in guesses.items():
        if claims[student] == 1:
            owner.listed = (student,)


def _only(students: list[Listed], cover: Cover | None) -> Listed | None:
    """Namesakes are told apart by what the workbook states."""
    if cover and len(students) > 1:
        students = [each for each in students if may_be_one_person(each.name, cover.student)] or students
        students = [each for each in students if plain(each.group) == plain(cover.group)] or students
    if cover and len(students) > 1:
        students = [each for each in students if plain(each.variant) == plain(cover.variant)]
    return students[0] if len(students) == 1 else None


def _places(source: Source) -> set[PurePosixPath]:
    """A file goes with a workbook that has the same name or lies in the same subfolder."""
    path = PurePosixPath(source.path)
    return {path.parent / path.stem, path.parent} - {PurePosixPath()}


def _keep_calculations(owners: Iterable[Owner], workbook_places: set[PurePosixPath]) -> None:
    """Whoever handed in no workbook keeps one file, whose report says what is wrong with it."""
    for owner in owners:
        workbooks = [source for source in owner.sources if source.is_workbook]
        if workbooks:
            owner.sources = workbooks
        elif owner.key.startswith(BY_FILE) and _places(owner.sources[0]) & workbook_places:
            owner.sources = []
        else:
            owner.sources = [min(owner.sources, key=_is_note)]
