"""The headings, and the chapters that must be there."""

from collections.abc import Iterator

from grader.review.write_up import phrases
from grader.review.write_up.formatting.model import Look
from grader.review.write_up.manuscript import Block, Kind, Manuscript
from grader.review.write_up.rules.faults import ALIGNED, Fault, in_cm, in_points, is_font, is_near
from reference.model.text import Text, joined
from rubrics.write_up import HeadingStyle, WriteUpRules

CHAPTER = Text("В заголовке раздела: {mends}.", "In a chapter's heading: {mends}.")
SUBHEADING = Text("В заголовке подраздела: {mends}.", "In a subheading: {mends}.")
SIZE = Text("задайте размер {due} (сейчас {found})", "set the size to {due} (it is {found})")
FONT = Text("задайте шрифт {due} (сейчас {found})", "set the font to {due} (it is {found})")
BLACK = Text("сделайте текст чёрным", "make the text black")
BOLD = {
    True: Text("сделайте шрифт полужирным", "make it bold"),
    False: Text("уберите полужирный шрифт", "remove the bold"),
}
UNDERLINE = Text("уберите подчёркивание", "remove the underlining")
ALIGN = Text("выровняйте {due}", "align it {due}")
INDENT = Text("начните строку с отступа {due}", "start the line at an indent of {due}")
STOP = Text("уберите точку в конце", "remove the final full stop")
NUMBER_STOP = Text("уберите точку после номера", "remove the full stop after the number")
MISSING = Text(
    "Не найдены разделы: {titles}. Добавьте их, каждый под своим заголовком.",
    "These chapters were not found: {titles}. Add them, each under its own heading.",
)


def heading(manuscript: Manuscript, rules: WriteUpRules) -> Iterator[Fault]:
    assert rules.heading
    return _faults(manuscript, 1, rules.heading, rules, CHAPTER)


def subheading(manuscript: Manuscript, rules: WriteUpRules) -> Iterator[Fault]:
    assert rules.subheading
    return _faults(manuscript, 2, rules.subheading, rules, SUBHEADING)


def chapters(manuscript: Manuscript, rules: WriteUpRules) -> Iterator[Fault]:
    headings = [block.text for block in manuscript.of_kind(Kind.HEADING)]
    missing = [
        Text(f"«{chapter.title}»", f"“{chapter.title}”")
        for chapter in rules.chapters
        if not any(phrases.has_phrase(each, (*chapter.words, chapter.title)) for each in headings)
    ]
    if missing:
        yield Fault(
            MISSING.format(titles=joined(", ", missing)), Text("состав работы", "the work's contents")
        )


def _faults(
    manuscript: Manuscript, level: int, style: HeadingStyle, rules: WriteUpRules, message: Text
) -> Iterator[Fault]:
    for block in manuscript.of_kind(Kind.HEADING):
        # The manuals set no type for the contents' and an appendix's heading, nor for the sheet of the task.
        if block.level == level and block.look and not _is_outside_text(block):
            mends = [*_type(block.look, style, rules), *_position(block.look, style), *_stops(block)]
            if mends:
                yield Fault(message.format(mends=joined(", ", mends)), block.where)


def _is_outside_text(block: Block) -> bool:
    is_named = phrases.CONTENTS.fullmatch(block.text) or phrases.APPENDIX.fullmatch(block.text)
    return bool(is_named) or block.text.lower().startswith("задание")


def _type(look: Look, style: HeadingStyle, rules: WriteUpRules) -> Iterator[Text]:
    if (found := look.type) is None:
        return
    if rules.font and not is_font(found.font, rules.font):
        yield FONT.format(due=rules.font, found=found.font)
    if style.size and found.size != style.size:
        yield SIZE.format(due=in_points(style.size), found=in_points(found.size))
    if style.bold is not None and found.is_bold != style.bold:
        yield BOLD[style.bold]
    if rules.black_text and not found.is_black:
        yield BLACK
    if found.is_underlined:
        yield UNDERLINE


def _position(look: Look, style: HeadingStyle) -> Iterator[Text]:
    is_from_left = look.alignment in ("left", "justify")
    if (
        style.alignment
        and look.alignment != style.alignment
        and not (is_from_left and style.alignment == "left")
    ):
        yield ALIGN.format(due=ALIGNED[style.alignment])
    if style.indent is None or style.alignment in ("center", "right"):
        return
    if not is_from_left or (
        look.first_line is not None and not is_near(look.left + look.first_line, style.indent)
    ):
        yield INDENT.format(due=in_cm(style.indent))


def _stops(block: Block) -> Iterator[Text]:
    numbered = phrases.NUMBERED_HEADING.match(block.text)
    if block.level == 2 and numbered and numbered["stop"]:
        yield NUMBER_STOP
    if block.text.endswith(".") and not phrases.NAMED_HEADING.fullmatch(block.text[:-1]):
        yield STOP
