"""Settles whose each file is. A work is a student's only where all that is known of it agrees."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from grader.assignment import Assignment
from grader.batch.collect import Source
from grader.batch.dispatch import read_covers, read_surveys
from grader.batch.intake import evidence as facts
from grader.batch.intake.evidence import Evidence
from grader.batch.intake.file_kinds import Kind, kind_of, may_be_work
from grader.batch.intake.gradescope_export import gradescope_senders
from grader.batch.intake.matching import Match, is_listed, match_file, match_senders, persons_names
from grader.batch.intake.names.comparing import Name, is_a_persons, name_of
from grader.batch.intake.unlisted import attachments, piles_of
from grader.batch.intake.works import SAME_TIME, Work, arrange, survey_all
from grader.batch.owners import BY_FILE, Owner
from grader.batch.people import Directory, listed_name
from grader.batch.roster import Listed
from grader.batch.senders import Sender, System, find_senders, senders_own_path
from grader.workers import WorkerPool
from reference.model.text import Text

MAY_BE_LATER = Text(
    "Более поздний файл {file} тоже может быть работой этого студента.",
    "The later file {file} may be this student's work too.",
)


def take_in(
    sources: Sequence[Source], roster: Sequence[Listed], assignment: Assignment, pool: WorkerPool
) -> tuple[list[Owner], list[Source]]:
    """The owners with their works, and the files that are no calculations: drawings, notes."""
    senders = _senders(sources, roster)
    files = [each for each in sources if each in senders or kind_of(each.path) is not Kind.NOTE]
    covers = read_covers([each for each in files if may_be_work(each.path)], pool)
    known = [
        *(each.own_name for own in senders.values() for each in own),
        *(c.student for c in covers.values()),
    ]
    directory = Directory(roster, () if roster else filter(is_a_persons, dict.fromkeys(map(name_of, known))))
    paths = {each: senders_own_path(each.path) if each in senders else each.path for each in files}
    intake = _Intake(directory, facts.gather(paths, covers, directory))

    owners = intake.owners_of_sent(senders)
    unplaced = intake.place([each for each in files if each not in senders], owners)
    piles = list(piles_of(unplaced, intake.evidence))
    surveys = survey_all(
        [
            *(
                (each.sources, replace(assignment, variant=each.variant or assignment.variant))
                for each in owners
            ),
            *((pile, assignment) for pile in piles),
        ],
        partial(read_surveys, pool=pool),
    )
    for owner in owners:
        owner.works = arrange(owner.sources, surveys)
    owners += intake.owners_of_unplaced([work for pile in piles for work in arrange(pile, surveys)])
    intake.check(owners)
    graded = {source for owner in owners for source in owner.sources}
    return owners, [each for each in sources if each not in graded]


def _senders(sources: Sequence[Source], roster: Sequence[Listed]) -> dict[Source, list[Sender]]:
    named = find_senders((each.path for each in sources), partial(is_listed, directory=Directory(roster)))
    # Moodle's worksheet is no list of Canvas's users, whatever a file's name looks like.
    is_moodles = any(each.system is System.MOODLE for each in roster)
    senders = {
        source: [sender]
        for source in sources
        if (sender := named.get(source.path)) and not (is_moodles and sender.system is System.CANVAS)
    }
    return gradescope_senders([each for each in sources if each not in senders]) | senders


class _Intake:
    def __init__(self, directory: Directory, evidence: Mapping[Source, Evidence]) -> None:
        self.directory, self.evidence = directory, evidence
        self._matches: dict[Source, Match] = {}  # of the files that no LMS vouches for

    def owners_of_sent(self, senders: Mapping[Source, Sequence[Sender]]) -> list[Owner]:
        owners: dict[str, Owner] = {}
        for source, own in senders.items():
            for sender in own:
                owners.setdefault(sender.key, Owner(sender.key, sender)).sources.append(source)
        files = {
            owner.sender: [self.evidence[source] for source in owner.sources]
            for owner in owners.values()
            if owner.sender
        }
        for sender, match in match_senders(files, self.directory).items():
            owner = owners[sender.key]
            owner.listed, owner.candidates = match.listed, match.candidates
            owner.conflicts = (match.conflict,) if match.conflict else ()
        return list(owners.values())

    def place(self, sources: Sequence[Source], owners: list[Owner]) -> list[Source]:
        """Adds the files to their owners, and new owners to the list. Gives back those that are nobody's."""
        by_row = {owner.person: owner for owner in owners if owner.person}
        unplaced = []
        for source in sources:
            match = self._matches[source] = match_file(self.evidence[source], self.directory)
            if not match.listed:
                unplaced.append(source)
                continue
            if match.listed[0] not in by_row:
                owners.append(
                    by_row.setdefault(match.listed[0], Owner(match.listed[0].key, None, match.listed))
                )
            by_row[match.listed[0]].sources.append(source)
        aside = attachments(unplaced, sources, self.evidence)
        return [source for source in unplaced if source not in aside]

    def owners_of_unplaced(self, works: Sequence[Work]) -> list[Owner]:
        """Each work has a row of its own, since nothing tells whether two are one student's."""
        owners: dict[str, Owner] = {}
        for work in works:
            key = BY_FILE + work.path
            while key in owners:  # an archive may hold two entries of one name
                key += "+"
            owners[key] = Owner(key, works=[work])
        return list(owners.values())

    def check(self, owners: Sequence[Owner]) -> None:
        teams: dict[str, list[Name]] = defaultdict(list)
        for owner in owners:
            if owner.sender and owner.sender.team:
                teams[owner.sender.team] += self._authors(owner)
        for owner in owners:
            owner.sources = list(dict.fromkeys(source for work in owner.works for source in work.sources))
            authors = teams.get(owner.sender.team if owner.sender else "") or self._authors(owner)
            owner.conflicts = tuple(dict.fromkeys((*owner.conflicts, *self._conflicts(owner, authors))))
            owner.candidates = self._candidates(owner) if owner.conflicts else ()
        _warn_of_later_files(owners)

    def _authors(self, owner: Owner) -> list[Name]:
        """None where that is not known: under blind marking, or for a group whose members are not listed."""
        sender = owner.sender
        if (
            sender
            and sender.system is System.CANVAS
            and owner.listed
            and not is_listed(sender, self.directory)
        ):
            is_group = self.directory.by_id.get(sender.number) in owner.listed
            return [] if is_group else [listed_name(owner.listed[0])]
        if owner.listed:
            return [listed_name(each) for each in owner.listed]
        return persons_names(sender) if sender else []

    def _conflicts(self, owner: Owner, authors: Sequence[Name]) -> Iterator[Text]:
        for source in owner.sources:
            stated, match = self.evidence[source], self._matches.get(source)
            yield from facts.name_conflicts(stated, authors)
            if owner.person:
                yield from facts.group_conflicts(stated, owner.person)
            if match and match.listed:
                yield from facts.surname_doubts(stated)
            elif match:
                yield from [match.conflict] if match.conflict else facts.own_conflicts(stated)
        if owner.person and len(authors) == 1:
            yield from facts.mutual_conflicts([self.evidence[source] for source in owner.sources])

    def _candidates(self, owner: Owner) -> tuple[Listed, ...]:
        names = (name for source in owner.sources for name in self.evidence[source].names)
        named = (student for name in names for student in self.directory.fitting(name))
        matched = (each for at in owner.sources for each in self._matches.get(at, Match()).candidates)
        return tuple(dict.fromkeys((*owner.listed, *owner.candidates, *matched, *named)))


def _warn_of_later_files(owners: Sequence[Owner]) -> None:
    """A student's earlier attempt must not count while a later file may be theirs or a namesake's."""
    by_row = {owner.person: owner for owner in owners if owner.person}
    for unsure in (each for each in owners if each.key.startswith(BY_FILE) and each.candidates[1:]):
        for owner in filter(None, map(by_row.get, unsure.candidates)):
            if unsure.works[0].modified > owner.works[0].modified + SAME_TIME:
                owner.conflicts += (MAY_BE_LATER.format(file=unsure.works[0].path),)
                owner.candidates = owner.candidates or owner.listed
