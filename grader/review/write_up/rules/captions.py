"""The captions and numbers of tables and figures, and the references to tables."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from grader.review.write_up import phrases
from grader.review.write_up.manuscript import Block, Kind, Manuscript
from grader.review.write_up.rules.faults import Fault, is_near
from grader.review.write_up.rules.numbering import numbering_faults
from reference.model.text import Text, joined
from rubrics.write_up import WriteUpRules

REACH = 3  # a title and a unit, or a figure's key, may stand between a thing and its number
LONGEST_TITLE = 200
LOWEST_FIGURE = 30  # mm; a lower picture is likely a formula
_TITLE = re.compile(r"\s+[–—-]\s+[^\sа-яё](?:.*[^.])?", re.S)
_ABBREVIATED_END = re.compile(r"\b(?:ваг|сут|мин|шт|тыс|руб|чел|лок|ст|г|[А-ЯЁ])\.$")

TABLE_FORM = Text(
    "Название пишут так: «Таблица 1 – Название», без сокращения и без точки в конце.",
    "A caption reads «Таблица 1 – Название», unabbreviated and without a final full stop.",
)
TABLE_BELOW = Text(
    "Название стоит под таблицей: перенесите его наверх.", "The caption is under the table: put it above."
)
TABLE_PLACE = Text(
    "Название выравнивают по левому краю, без абзацного отступа.",
    "A caption is aligned left, without an indent.",
)
NO_TABLE_CAPTION = Text(
    "У таблицы нет номера: подпишите её сверху.", "A table has no number: caption it above."
)
FIGURE_FORM = Text(
    "Подпись пишут так: «Рисунок 1 – Название», без сокращения и без точки в конце.",
    "A caption reads «Рисунок 1 – Название», unabbreviated and without a final full stop.",
)
FIGURE_ABOVE = Text(
    "Подпись стоит над рисунком: перенесите её вниз.", "The caption is above the figure: put it below."
)
FIGURE_PLACE = Text("Подпись выравнивают по центру.", "A caption is centred.")
NO_FIGURE_CAPTION = Text(
    "У рисунка нет номера: подпишите его снизу.", "A figure has no number: caption it below."
)
NOT_CITED = Text(
    "В тексте нет ссылок на таблицы: {numbers}. Упомяните каждую до её появления, например: «…приведены в "
    "таблице {first}».",
    "The text does not refer to these tables: {numbers}. Mention each before it comes, as in «…приведены в "
    "таблице {first}».",
)


class Captioned(NamedTuple):
    thing: Block
    caption: Block | None
    is_misplaced: bool = False


def table_caption(manuscript: Manuscript, _: WriteUpRules) -> Iterator[Fault]:
    for table, caption, is_below in _tables(manuscript):
        if caption is None:
            yield Fault(NO_TABLE_CAPTION, table.where)
        elif not phrases.CONTINUATION.match(caption.text):
            look = caption.look
            if is_below:
                yield Fault(TABLE_BELOW, caption.where)
            if not _has_form(caption, phrases.TABLE_CAPTION, "таблица"):
                yield Fault(TABLE_FORM, caption.where)
            if look and (
                look.alignment in ("center", "right") or not is_near(look.first_line or look.left, 0)
            ):
                yield Fault(TABLE_PLACE, caption.where)


def table_numbers(manuscript: Manuscript, rules: WriteUpRules) -> Iterator[Fault]:
    yield from (Fault(NO_TABLE_CAPTION, each.thing.where) for each in _tables(manuscript) if not each.caption)
    numbered = _numbered(manuscript, Kind.TABLE_CAPTION, phrases.TABLE_CAPTION)
    yield from numbering_faults(numbered, rules.table_numbers, Text("Таблицы", "Tables"))


def table_cited(manuscript: Manuscript, _: WriteUpRules) -> Iterator[Fault]:
    text = manuscript.of_kind(Kind.TEXT, Kind.LIST_ITEM, Kind.FORMULA, Kind.LAYOUT)
    mentions = [found for block in text for found in phrases.TABLE_MENTION.findall(block.text)]
    numbered = _numbered(manuscript, Kind.TABLE_CAPTION, phrases.TABLE_CAPTION)
    uncited = {
        number: block for block, number in numbered if not any(_names(each, number) for each in mentions)
    }
    if uncited:
        first = next(iter(uncited))
        yield Fault(NOT_CITED.format(numbers=joined(", ", uncited), first=first), uncited[first].where)


def figure_caption(manuscript: Manuscript, _: WriteUpRules) -> Iterator[Fault]:
    for figure, caption, is_above in _figures(manuscript):
        if caption is None:
            yield Fault(NO_FIGURE_CAPTION, figure.where)
        elif is_above:
            yield Fault(FIGURE_ABOVE, caption.where)
    for caption in manuscript.of_kind(Kind.FIGURE_CAPTION):
        if not _has_form(caption, phrases.FIGURE_CAPTION, "рисунок"):
            yield Fault(FIGURE_FORM, caption.where)
        if caption.look and caption.look.alignment != "center" and not caption.look.is_aside:
            yield Fault(FIGURE_PLACE, caption.where)


def figure_numbers(manuscript: Manuscript, rules: WriteUpRules) -> Iterator[Fault]:
    yield from (
        Fault(NO_FIGURE_CAPTION, each.thing.where) for each in _figures(manuscript) if not each.caption
    )
    numbered = _numbered(manuscript, Kind.FIGURE_CAPTION, phrases.FIGURE_CAPTION)
    yield from numbering_faults(numbered, rules.figure_numbers, Text("Рисунки", "Figures"))


def _tables(manuscript: Manuscript) -> Iterator[Captioned]:
    """A table straight after another goes on with it, and one with a figure's caption is a figure."""
    taken = set()
    for table, before, after in manuscript.with_neighbours(Kind.TABLE, REACH):
        above = _nearest(before, Kind.TABLE_CAPTION)
        below = next((each for each in after[:1] if each.kind is Kind.TABLE_CAPTION), None)
        if above and above not in taken:
            yield Captioned(table, above)
        elif below and not any(each.kind is Kind.TABLE for each in after[1:2]):
            taken.add(below)
            yield Captioned(table, below, is_misplaced=True)
        elif not _nearest(after, Kind.FIGURE_CAPTION) and not any(
            each.kind is Kind.TABLE for each in before[:1]
        ):
            yield Captioned(table, None)


def _figures(manuscript: Manuscript) -> Iterator[Captioned]:
    for picture, before, after in manuscript.with_neighbours(Kind.PICTURE, REACH):
        if not picture.look or picture.look.picture_height < LOWEST_FIGURE:
            continue
        if below := _nearest(after, Kind.FIGURE_CAPTION, Kind.PICTURE):
            yield Captioned(picture, below)
        elif before and before[0].kind is Kind.FIGURE_CAPTION:
            yield Captioned(picture, before[0], is_misplaced=True)
        elif not _nearest(before, Kind.TABLE_CAPTION):  # else it is a table pasted as a picture
            yield Captioned(picture, None)


def _nearest(blocks: list[Block], kind: Kind, *passed: Kind) -> Block | None:
    """The first block of the kind, if only short lines stand before it."""
    for block in blocks:
        if block.kind is kind:
            return block
        is_line = block.kind in (Kind.TEXT, Kind.LIST_ITEM, Kind.HEADING) and not block.level
        if block.kind not in passed and not (is_line and len(block.text) <= LONGEST_TITLE):
            break
    return None


def _has_form(caption: Block, pattern: re.Pattern[str], word: str) -> bool:
    """The title itself may be left out."""
    text = _ABBREVIATED_END.sub("…", phrases.without_indices(caption.text))
    found = pattern.match(text)
    if not found or found["word"].lower() != word or not found["number"]:
        return False
    return found.end() == len(text) or bool(_TITLE.fullmatch(text, found.end()))


def _numbered(manuscript: Manuscript, kind: Kind, pattern: re.Pattern[str]) -> list[tuple[Block, str]]:
    captions = (
        (block, pattern.match(phrases.without_indices(block.text))) for block in manuscript.of_kind(kind)
    )
    return [(block, found["number"]) for block, found in captions if found and found["number"]]


def _names(mention: str, number: str) -> bool:
    """Whether a mention such as «4, 6 и 8–10» takes in the number."""
    for part in re.split(r",|\sи\s", mention):
        ends = [each.strip() for each in re.split("[–—-]", part) if each.strip()]
        if number in ends or (
            len(ends) == 2 and _figures_of(ends[0]) < _figures_of(number) < _figures_of(ends[1])
        ):
            return True
    return False


def _figures_of(number: str) -> list[int]:
    return [int(each) for each in re.findall(r"\d{1,6}", number)]
