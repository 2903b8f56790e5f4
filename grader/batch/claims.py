"""Gives each owner the marks that the teacher entered for them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress

from grader.batch.last_run import work_digest
from grader.batch.marks import Marks
from grader.batch.owners import BY_FILE, Owner
from grader.batch.people import may_be_one_person
from grader.errors import UnreadableError


def claim_marks(owners: Sequence[Owner], marks: Mapping[str, Marks]) -> dict[Owner, Marks]:
    """By key. Marks also follow their file when it is renamed, or when a roster is added or dropped."""
    claimed = {owner: marks[owner.key] for owner in owners if owner.key in marks}
    for owner in owners:  # a student who had handed in nothing, and now has through the LMS
        if owner not in claimed and owner.person and owner.person.key in marks:
            claimed[owner] = marks[owner.person.key]
    keys = {each.key for each in claimed.values()}
    free = [each for each in marks.values() if each.key not in keys and each.file]
    by_path = {each.file: each for each in free}
    by_digest = {each.digest: each for each in free if not each.is_empty}
    taken: set[str] = set()

    def claim(owner: Owner, candidates: Iterable[Marks | None]) -> None:
        for each in filter(None, candidates):
            if each.key not in taken and _may_be_theirs(each, owner):
                claimed[owner] = each
                taken.add(each.key)
                return

    for owner in (each for each in owners if each not in claimed or claimed[each].is_empty):
        claim(owner, (by_path.get(source.path) for source in owner.sources))
    for owner in (each for each in owners if by_digest and each not in claimed):
        claim(owner, map(by_digest.get, _digests(owner)))
    return {owner: claimed.get(owner, Marks()) for owner in owners}


def _may_be_theirs(marks: Marks, owner: Owner) -> bool:
    is_by_file = marks.key.startswith(BY_FILE) or owner.key.startswith(BY_FILE)
    return is_by_file or (bool(owner.name) and may_be_one_person(marks.name, owner.name))


def _digests(owner: Owner) -> Iterator[str]:
    for sources in [work.sources for work in owner.works] or [(source,) for source in owner.sources]:
        with suppress(UnreadableError):
            yield work_digest([source.read() for source in sources])
