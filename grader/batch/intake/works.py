"""Sorts one student's files into works: the parts of one go together, and each attempt stands alone."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import PurePosixPath

from grader.assignment import Assignment
from grader.batch.collect import Source
from grader.batch.intake.file_kinds import Kind, is_named_as_attachment, kind_of, may_be_work
from grader.batch.intake.survey import Survey

SAME_TIME = 120  # seconds; an archive or a copied folder gives all its files about the same time

Surveys = Mapping[Source, Survey | None]  # None for a file that cannot be opened
Surveyor = Callable[[Mapping[Source, Assignment]], Surveys]


@dataclass(frozen=True, eq=False)
class Work:
    """The files that are graded together."""

    sources: tuple[Source, ...]
    modified: float

    @property
    def path(self) -> str:
        return self.sources[0].path


def survey_all(piles: Sequence[tuple[Sequence[Source], Assignment]], surveyor: Surveyor) -> Surveys:
    """Only where a student has several files. A part may leave its course and variant to another."""
    several = [(files, told) for pile, told in piles if len(files := _candidates(pile)) > 1]
    surveys = dict(surveyor({source: told for files, told in several for source in files}))
    again: dict[Source, Assignment] = {}
    for files, told in several:
        opened = {source: found for source in files if (found := surveys[source])}
        if known := next((each for each in opened.values() if each.blocks), None):
            implied = replace(told, course=told.course or known.course, variant=told.variant or known.variant)
            again |= {
                source: implied for source, each in opened.items() if not each.is_graded and implied != told
            }
    return surveys | {source: found for source, found in surveyor(again).items() if found}


def arrange(sources: Sequence[Source], surveys: Surveys) -> list[Work]:
    """The newest first. Drawings and notes are left out, but whoever has nothing else keeps one of them."""
    files = _candidates(sources)
    if len(files) < 2:
        only = files[0] if files else min(sources, key=lambda each: kind_of(each.path) is Kind.NOTE)
        return [Work((only,), only.modified)]
    times = _times(files)
    answered = {source: found for source in files if (found := surveys[source]) and found.blocks}
    if answered:
        latest = max(times[source] for source in answered)
        lone = [
            source
            for source in files
            if source not in answered and _may_be_attempt(source, surveys[source], times[source] - latest)
        ]
    else:
        lone = [source for source in files if kind_of(source.path) is Kind.WORK] or files
    answered = {
        source: each for source, each in answered.items() if not _is_printout(source, answered, times)
    }
    works = [*_joined(answered, times), *(Work((source,), times[source]) for source in lone)]
    return sorted(works, key=lambda work: -work.modified)


def _candidates(sources: Sequence[Source]) -> list[Source]:
    return [source for source in sources if may_be_work(source.path)]


def _times(sources: Sequence[Source]) -> dict[Source, float]:
    """A file was handed in when its archive was, unless all the files came in that archive."""
    chains = {source: (*source.archives, source) for source in sources}
    depth = next(n for n, level in enumerate(zip(*chains.values(), strict=False)) if len(set(level)) > 1)
    return {source: chain[depth].modified for source, chain in chains.items()}


def _may_be_attempt(source: Source, survey: Survey | None, later_by: float) -> bool:
    """Of a file that shows no answers, beside one that does. An unread attempt holds the student."""
    is_refused = survey is None or (bool(survey.course) and not survey.is_graded and not survey.is_document)
    if is_refused and kind_of(source.path) is Kind.WORK:
        return True
    return later_by > SAME_TIME and not is_named_as_attachment(source.path)


def _is_printout(source: Source, answered: Mapping[Source, Survey], times: Mapping[Source, float]) -> bool:
    """The PDF that was saved from a document beside it."""
    stem = PurePosixPath(source.path).with_suffix("")
    return source.suffix == ".pdf" and any(
        survey.is_document
        and other.suffix != ".pdf"
        and PurePosixPath(other.path).with_suffix("") == stem
        and times[source] <= times[other] + SAME_TIME
        for other, survey in answered.items()
    )


def _joined(answered: Mapping[Source, Survey], times: Mapping[Source, float]) -> list[Work]:
    """The latest version of each part makes the work. An earlier version makes one with the other parts."""
    works = []
    for course in dict.fromkeys(each.course for each in answered.values()):
        versions: list[list[Source]] = []  # of each part, the latest first
        for source in sorted(answered, key=lambda each: (-times[each], -len(answered[each].blocks))):
            if answered[source].course == course:
                same = (each for each in versions if not _are_parts(answered[each[0]], answered[source]))
                if part := next(same, None):
                    part.append(source)
                else:
                    versions.append([source])
        latest = [source for source in answered if any(source is part[0] for part in versions)]
        newest = max(times[source] for source in latest)
        works.append(Work(tuple(latest), newest))
        for head, *earlier in versions:
            for source in earlier:
                others = (
                    each
                    for each in latest
                    if each is not head and _are_parts(answered[each], answered[source])
                )
                is_order_known = times[source] < times[head] - SAME_TIME
                works.append(Work((source, *others), times[source] if is_order_known else newest))
    return works


def _are_parts(one: Survey, other: Survey) -> bool:
    """A document and a workbook are. Two of a kind are where each has much that the other lacks."""
    if one.stated_variant and other.stated_variant and one.variant != other.variant:
        return False
    if one.is_document != other.is_document:
        return True
    if one.sections - other.sections and other.sections - one.sections:
        return True
    return 2 * len(one.blocks & other.blocks) < min(len(one.blocks), len(other.blocks))
