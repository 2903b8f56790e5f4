"""Files that neither the LMS nor the roster gives to anybody."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import combinations
from pathlib import PurePosixPath

from grader.batch.collect import Source
from grader.batch.intake.evidence import Evidence
from grader.batch.intake.file_kinds import Kind, is_named_as_attachment, kind_of
from grader.batch.intake.names.comparing import Name, agree, surnames
from grader.batch.intake.names.spelling import same_group, sound

MOST_FILES = 6  # more under one name are no one student's


def piles_of(sources: Sequence[Source], evidence: Mapping[Source, Evidence]) -> Iterator[list[Source]]:
    """Those that are signed alike or differ only in their ending, and so may be the parts of one work."""
    by_stem: dict[PurePosixPath, list[Source]] = defaultdict(list)
    for source in sources:
        by_stem[_stem(source)].append(source)
    piles: dict[Hashable, list[Source]] = defaultdict(list)
    for stem, files in by_stem.items():
        names = [name for source in files for name in evidence[source].names]
        piles[_short(max(names, key=len)) if names else stem] += files
    for pile in piles.values():
        pairs = combinations((evidence[source] for source in pile), 2)
        if len(pile) <= MOST_FILES and all(_may_be_one_author(*pair) for pair in pairs):
            yield pile
        else:
            yield from ([source] for source in pile)


def attachments(
    sources: Iterable[Source], works: Iterable[Source], evidence: Mapping[Source, Evidence]
) -> set[Source]:
    """Drawings and the like that have a work's name, or lie in its subfolder and show no author."""
    works = [each for each in works if kind_of(each.path) is Kind.WORK]
    stems, folders = set(map(_stem, works)), {PurePosixPath(each.path).parent for each in works}
    found = set()
    for source in (each for each in sources if kind_of(each.path) is not Kind.WORK):
        stated = evidence[source]
        is_work = stated.cover and (stated.cover.variant or stated.cover.course or stated.on_cover)
        is_nameless = (
            not stated.names or is_named_as_attachment(source.path) or kind_of(source.path) is Kind.PICTURE
        )
        is_beside = "/" in source.path and PurePosixPath(source.path).parent in folders and is_nameless
        if not is_work and (_stem(source) in stems or is_beside):
            found.add(source)
    return found


def _stem(source: Source) -> PurePosixPath:
    path = PurePosixPath(source.path)
    return path.parent / path.stem


def _short(name: Name) -> tuple[str, ...]:
    surname = (surnames(name) or name)[0]
    rest = [word if word.isdecimal() else sound(word)[:1] for word in name if word != surname]
    return sound(surname), *rest[:1]


def _may_be_one_author(one: Evidence, other: Evidence) -> bool:
    return all(agree(first, second) for first in one.names for second in other.names) and all(
        same_group(first, second) for first in one.groups for second in other.groups
    )
