"""What a marked document says, whatever its format."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto

from grader.marking.result import Item, Result, RootError, Verdict
from grader.reading.documents import Document
from grader.reading.documents.document import Origin
from grader.reading.passages import DocumentPlace
from grader.reports import words
from reference.model.text import Language, Text, joined

AUTHOR = "grader"
_GRAVITY = (Verdict.CARRIED, Verdict.UNCLEAR, Verdict.MISSING, Verdict.WRONG)
_MOST_PLACES = 3  # of one item; a finding may point at a whole column
_MOST_LISTED = 10
_TITLE = Text("Итог проверки", "Summary")
_MORE = Text("…и ещё {count}: см. отчёт о проверке.", "…and {count} more: see the report.")
_ABOUT = Text(
    "Замечания стоят в примечаниях на полях. Сам текст работы не изменён.",
    "Remarks are in the comments in the margin. The text of the work is unchanged.",
)


@dataclass(frozen=True)
class Remark:
    origins: tuple[Origin, ...]  # the characters that it is about
    verdict: Verdict
    lines: tuple[str, ...]  # a symbol has an underscore before its subscript


class Role(Enum):
    TITLE = auto()
    HEADING = auto()
    TEXT = auto()
    SMALL_PRINT = auto()


@dataclass(frozen=True)
class SummaryLine:
    text: str
    role: Role = Role.TEXT


def remarks_on(result: Result, document: Document, language: Language) -> list[Remark]:
    """In the order of the document."""
    found: dict[tuple[Origin, ...], list[Item]] = defaultdict(list)
    placed = (
        (place, item)
        for item in result.items
        if item.verdict is not Verdict.CORRECT
        for place in item.places[:_MOST_PLACES]
        if isinstance(place, DocumentPlace)
    )
    for place, item in sorted(placed, key=lambda pair: (pair[0].anchor, pair[0].span or (0, 0))):
        origins = tuple(dict.fromkeys(document.origins_of(place)))
        if origins and item not in found[origins]:
            found[origins].append(item)
    return [
        Remark(
            origins,
            max((item.verdict for item in items), key=_GRAVITY.index),
            tuple(line(language) for item in items for line in _comment(item)),
        )
        for origins, items in found.items()
    ]


def _comment(item: Item) -> Iterator[Text]:
    """It names the value too, since an equation that holds several is commented on whole."""
    verdict = words.VERDICTS[item.verdict]
    yield Text(verdict.ru.capitalize(), verdict.en.capitalize()) + ": " + item.label + "."
    if item.remark and item.remark != item.label:
        yield item.remark
    for caption, fact in words.facts(item):
        if item.verdict is not Verdict.CARRIED or caption in (words.GIVEN, words.EXPECTED):
            yield caption + ": " + fact


def summary_of(result: Result, language: Language) -> list[SummaryLine]:
    identity = replace(result.identity, file="")
    unclear = [_placed(item.label, item) for item in result.items if item.verdict is Verdict.UNCLEAR]
    lines = [
        (_TITLE, Role.TITLE),
        (joined(" · ", filter(None, (identity.student, words.about_work(identity)))), Role.SMALL_PRINT),
        (words.summary(result), Role.TEXT),
        *_listed(words.TO_FIX, [_error(error) for error in result.errors]),
        *_listed(words.FOR_TEACHER, unclear),
        *_write_up(result),
        *((note, Role.SMALL_PRINT) for note in (*words.notes(result), _ABOUT)),
    ]
    return [SummaryLine(text(language), role) for text, role in lines]


def _error(error: RootError) -> Text:
    return _placed(error.title + " [" + words.SERIOUS + "]" if error.serious else error.title, error.items[0])


def _placed(title: Text, item: Item) -> Text:
    where = words.where(item)
    return title + " — " + where if where else title


def _listed(heading: Text, entries: list[Text]) -> Iterator[tuple[Text, Role]]:
    if entries:
        yield heading, Role.HEADING
    for number, entry in enumerate(entries[:_MOST_LISTED], 1):
        yield Text.of(f"{number}. ") + entry, Role.TEXT
    if len(entries) > _MOST_LISTED:
        yield _MORE.format(count=len(entries) - _MOST_LISTED), Role.TEXT


def _write_up(result: Result) -> Iterator[tuple[Text, Role]]:
    if result.write_up is None:
        return
    verdict, *small_print = words.write_up_verdict(result)
    yield words.WRITE_UP, Role.HEADING
    yield verdict, Role.TEXT
    for breach in result.write_up.breaches:
        yield Text.of("• ") + breach.title + " (" + breach.where + "). " + breach.message, Role.TEXT
    yield from ((line, Role.SMALL_PRINT) for line in small_print)
