"""The type and the paragraphs of the running text. Tables, captions and formulas may be set otherwise."""

from collections.abc import Callable, Iterator

from grader.review.write_up.formatting.model import Look, Type
from grader.review.write_up.manuscript import Block, Kind, Manuscript
from grader.review.write_up.rules.faults import (
    ALIGNED,
    Fault,
    Found,
    in_cm,
    in_points,
    is_font,
    is_near,
    prevailing,
)
from reference.model.exact import Exact, decimal
from reference.model.text import Text
from rubrics.write_up import WriteUpRules

LINE_LENGTH = 70  # a shorter paragraph shows no alignment, and is often a label or a legend
LINE_TOLERANCE = Exact("0.06")

_IN_FONT = Text(" В Word: выделите текст, «Главная» → «Шрифт».", " In Word: select the text, Home → Font.")
_IN_PARAGRAPH = Text(
    " В Word: выделите текст, «Главная» → «Абзац».", " In Word: select the text, Home → Paragraph."
)
FONT = Text(
    "Текст набран шрифтом {found}, а нужен {due}.", "The text is set in {found}, and must be in {due}."
)
SIZE = Text("Размер шрифта — {found}, а нужен {due}.", "The type is {found}, and must be {due}.")
COLOUR = Text("Цвет текста должен быть чёрным.", "The text must be black.")
LINES = Text(
    "Интервал между строками — {found}, а нужен {due}.", "Line spacing is {found}, and must be {due}."
)
SPACING = Text(
    "Интервал между абзацами — {found}, а нужен {due}.",
    "The space between paragraphs is {found}, and must be {due}.",
)
ALIGNMENT = Text("Текст выровнен {found}, а нужно {due}.", "The text is aligned {found}, and must be {due}.")
INDENT = Text(
    "Отступ первой строки — {found}, а нужен {due}.", "The first line is indented by {found}, not {due}."
)
TYPED_INDENT = Text(
    "Отступ первой строки сделан пробелами или табуляцией. Удалите их и задайте отступ {due}.",
    "The first line is indented with spaces or a tab. Delete them and set an indent of {due}.",
)


def font(manuscript: Manuscript, rules: WriteUpRules) -> Iterator[Fault]:
    due = rules.font
    assert due
    for found, where in prevailing(
        _letters(manuscript, lambda each: each.font), lambda name: is_font(name, due)
    ):
        yield Fault(FONT.format(found=found, due=due) + _IN_FONT, where)


def font_size(manuscript: Manuscript, rules: WriteUpRules) -> Iterator[Fault]:
    due = rules.font_size
    assert due
    for found, where in prevailing(_letters(manuscript, lambda each: each.size), lambda size: size == due):
        yield Fault(SIZE.format(found=in_points(found), due=in_points(due)) + _IN_FONT, where)


def black_text(manuscript: Manuscript, _: WriteUpRules) -> Iterator[Fault]:
    for _found, where in prevailing(_letters(manuscript, lambda each: each.is_black), bool):
        yield Fault(COLOUR + _IN_FONT, where)


def line_spacing(manuscript: Manuscript, rules: WriteUpRules) -> Iterator[Fault]:
    due = rules.line_spacing
    assert due
    samples = _paragraphs(manuscript, lambda look: look.line_spacing)
    for found, where in prevailing(samples, lambda lines: abs(lines - due) <= LINE_TOLERANCE):
        yield Fault(LINES.format(found=decimal(found, 2), due=decimal(due, 2)) + _IN_PARAGRAPH, where)


def paragraph_spacing(manuscript: Manuscript, rules: WriteUpRules) -> Iterator[Fault]:
    due = rules.paragraph_spacing
    assert due is not None
    for found, where in prevailing(
        _paragraphs(manuscript, lambda look: look.spacing), lambda gap: gap == due
    ):
        yield Fault(SPACING.format(found=in_points(found), due=in_points(due)) + _IN_PARAGRAPH, where)


def alignment(manuscript: Manuscript, rules: WriteUpRules) -> Iterator[Fault]:
    due = rules.alignment
    assert due
    samples = _paragraphs(manuscript, lambda look: look.alignment)
    for found, where in prevailing(samples, lambda side: side == due):
        yield Fault(ALIGNMENT.format(found=ALIGNED[found], due=ALIGNED[due]) + _IN_PARAGRAPH, where)


def indent(manuscript: Manuscript, rules: WriteUpRules) -> Iterator[Fault]:
    due = rules.indent
    assert due is not None
    samples = _paragraphs(
        manuscript, lambda look: None if look.is_indent_typed else look.first_line or Exact(0)
    )
    for found, where in prevailing(samples, lambda length: length is not None and is_near(length, due)):
        message = TYPED_INDENT if found is None else INDENT
        yield Fault(message.format(found=in_cm(found or Exact(0)), due=in_cm(due)) + _IN_PARAGRAPH, where)


def _letters(manuscript: Manuscript, setting: Callable[[Type], Found]) -> Iterator[tuple[Block, Found, int]]:
    for block in manuscript.of_kind(Kind.TEXT, Kind.LIST_ITEM):
        if block.look:
            yield from ((block, setting(each), count) for each, count in block.look.letters.items())


def _paragraphs(
    manuscript: Manuscript, setting: Callable[[Look], Found]
) -> Iterator[tuple[Block, Found, int]]:
    """Paragraphs of prose, which a formula's legend («где…», «t – время…») is not."""
    for block in manuscript.of_kind(Kind.TEXT):
        start = block.text[:2]
        is_prose = start[0].isupper() and start[1:] not in ("_", "^") and " – " not in block.text[:6]
        if block.look and is_prose and len(block.text) >= LINE_LENGTH:
            yield block, setting(block.look), len(block.text)
