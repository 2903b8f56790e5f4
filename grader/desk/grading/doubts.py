"""One answer put before the teacher, with all that it takes to rule on it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from itertools import islice

from grader.desk.grading.excerpts import Excerpt, excerpt_of
from grader.desk.storage.records import fingerprint
from grader.desk.storage.rows import Ruling
from grader.grading import Graded
from grader.marking.result import Item, Result, RootError, Spoiled, Status, Verdict
from grader.reading.passages import describe
from grader.reports import words
from reference.model.text import Text

MOST_DOUBTS = 12  # kept for one work; the next ones come up as these are settled
MOST_CANDIDATES = 9


class Extent(StrEnum):
    """How far a verdict reaches."""

    PLACE = "place"
    ERROR = "error"
    UNFOUND = "unfound"  # every answer of the chapter that was not found, as when a table is a picture


@dataclass(frozen=True)
class Candidate:
    written: str
    where: Text
    note: Text | None
    excerpt: Excerpt | None


@dataclass(frozen=True)
class Doubt:
    item: str
    answers: Mapping[str, str]  # fingerprints by id: of the item, and of the others in its root error
    unfound: Mapping[str, str]  # likewise, where the item is one of them
    is_on_seriousness: bool
    label: Text
    chapter: Text | None  # with the table or step
    verdict: Verdict
    remark: Text | None
    kind: str  # the same for doubts that are alike but for their numbers
    written: Text | None
    expected: Text | None
    facts: tuple[tuple[Text, Text], ...]
    excerpt: Excerpt | None
    candidates: tuple[Candidate, ...]
    choice: str  # a fingerprint of the candidates
    error: str | None  # the first item of its root error
    is_serious: bool
    chain: tuple[Spoiled, ...]

    def targets(self, ruling: Ruling, extent: Extent = Extent.ERROR) -> dict[str, str]:
        """Empty where such a ruling makes no sense."""
        if ruling is Ruling.CHOSEN:
            return {self.item: self.choice} if self.candidates else {}
        if ruling in (Ruling.SERIOUS, Ruling.LIGHT):
            return {self.error: self.answers[self.error]} if self.error else {}
        if extent is Extent.PLACE:
            return {self.item: self.answers[self.item]}
        return dict(self.unfound if extent is Extent.UNFOUND else self.answers)


def answer_of(item: Item, ruling: Ruling) -> str:
    """A fingerprint of what a ruling was about. It is stored, so what goes into it must not change.

    It is empty for a picture or the like, of which nobody can tell whether it is the same as before.
    """
    if ruling is Ruling.CHOSEN:
        return fingerprint(*(each.written for each in item.candidates))
    secret = item.secret
    if item.term is None:
        return fingerprint(secret.working.en if secret and secret.working else "")
    if item.verdict is Verdict.UNCLEAR and not any(map(str.isalnum, item.written)) and not item.candidates:
        return ""
    others = () if item.given is not None else (each.written for each in item.candidates)
    value = item.written if item.given is None else item.given
    return fingerprint(str(value), str(secret and secret.expected), *others)


def open_doubts(graded: Graded) -> tuple[Doubt, ...]:
    """Those on which the grade hangs."""
    found = islice(_open(graded.result), MOST_DOUBTS) if graded.result.status is Status.REVIEW else ()
    return tuple(_doubt(graded, item, error, is_on_seriousness) for item, error, is_on_seriousness in found)


def doubt_about(graded: Graded, item_id: str) -> Doubt | None:
    """For overruling a verdict of which the grader was sure."""
    item = next((each for each in graded.result.items if each.id == item_id), None)
    return _doubt(graded, item, _errors_by_item(graded.result).get(item.id), False) if item else None


def _open(result: Result) -> Iterator[tuple[Item, RootError | None, bool]]:
    assert result.grade
    errors, items = _errors_by_item(result), {item.id: item for item in result.items}
    debatable = {error.items[0].id for error in result.errors if error.is_debatable}
    unclear = (items[name] for name in result.grade.open_items if name not in debatable)
    # A value that was read is unclear only for want of one that was not, so those come first.
    for item in sorted(unclear, key=lambda each: each.given is not None):
        yield item, errors.get(item.id), False
    for error in (each for each in result.errors if each.is_debatable):
        yield error.items[0], error, True


def _unfound_with(item: Item, result: Result) -> list[Item]:
    def is_unfound(each: Item) -> bool:
        is_blank = each.given is None and not any(map(str.isalnum, each.written))
        return each.verdict is Verdict.UNCLEAR and each.section == item.section and is_blank

    return list(filter(is_unfound, result.items)) if is_unfound(item) else []


def _errors_by_item(result: Result) -> dict[str, RootError]:
    return {item.id: error for error in result.errors for item in error.items}


def _doubt(graded: Graded, item: Item, error: RootError | None, is_on_seriousness: bool) -> Doubt:
    items: Sequence[Item] = error.items if error else (item,)
    candidates = tuple(
        Candidate(each.written, describe(each.place), each.note, excerpt_of(graded, each.place))
        for each in item.candidates[:MOST_CANDIDATES]
    )
    place = next((each.place for each in item.candidates if each.written == item.written), item.place)
    wording = "".join(filter(str.isalpha, item.remark.en)) if item.remark else ""
    return Doubt(
        item=item.id,
        answers={each.id: answer_of(each, Ruling.RIGHT) for each in items},
        unfound={each.id: answer_of(each, Ruling.RIGHT) for each in _unfound_with(item, graded.result)},
        is_on_seriousness=is_on_seriousness,
        label=error.title if error and error.items[0] is item else item.label,
        chapter=next(
            (
                chapter.title + " · " + part.title
                for chapter in graded.result.chapters
                for part in chapter.parts
                if part.id == item.block
            ),
            None,
        ),
        verdict=item.verdict,
        remark=item.remark,
        kind=fingerprint(item.id, is_on_seriousness, item.verdict.value, item.diagnosis or wording),
        written=words.measured(item, item.given) or (Text.of(item.written) if item.written else None),
        expected=words.measured(item, item.secret.expected) if item.secret else None,
        facts=tuple(fact for fact in words.facts(item) if fact[0] not in (words.GIVEN, words.EXPECTED)),
        excerpt=excerpt_of(graded, place) if place else None,
        candidates=candidates,
        choice=answer_of(item, Ruling.CHOSEN),
        error=error.items[0].id if error else None,
        is_serious=bool(error and error.serious),
        chain=error.chain[1:] if error else (),
    )
