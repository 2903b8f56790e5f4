"""The paper, its margins and its numbers."""

from collections.abc import Iterator

from grader.review.write_up.formatting.model import PageNumber, Pages
from grader.review.write_up.manuscript import Block, Kind, Manuscript
from grader.review.write_up.rules.faults import Fault, is_near, prevailing
from reference.model.exact import Exact, decimal
from reference.model.text import Text, joined
from rubrics.write_up import PAPER_SIZES, WriteUpRules

PAPER_TOLERANCE = 2  # mm

SIZE = Text(
    "Лист {width} × {height} мм, а нужен формат {due}. В Word: «Макет» → «Размер».",
    "The paper is {width} × {height} mm, and must be {due}. In Word: Layout → Size.",
)
MARGIN = Text("{side} — {found} мм вместо {due}", "{side} is {found} mm instead of {due}")
MARGINS = Text(
    "Не те поля: {sides}. В Word: «Макет» → «Поля» → «Настраиваемые поля».",
    "Wrong margins: {sides}. In Word: Layout → Margins → Custom Margins.",
)
SIDES = {
    "left": Text("левое", "left"),
    "right": Text("правое", "right"),
    "top": Text("верхнее", "top"),
    "bottom": Text("нижнее", "bottom"),
}
PLACES = {
    "top": Text("вверху", "at the top"),
    "bottom": Text("внизу", "at the bottom"),
    "left": Text("слева", "on the left"),
    "center": Text("по центру", "in the centre"),
    "right": Text("справа", "on the right"),
}
UNNUMBERED = Text(
    "Страницы не пронумерованы. Поставьте номера {due}. В Word: «Вставка» → «Номер страницы».",
    "The pages are not numbered. Number them {due}. In Word: Insert → Page Number.",
)
MISPLACED = Text(
    "Номер страницы стоит {found}, а нужен {due}. В Word: «Вставка» → «Номер страницы».",
    "The page number stands {found}, and must stand {due}. In Word: Insert → Page Number.",
)
ON_TITLE_PAGE = Text(
    "На титульном листе номер не ставят. В Word: откройте колонтитул и включите «Особый колонтитул для "
    "первой страницы».",
    "The title page takes no number. In Word: open the header and tick Different First Page.",
)


def page_size(manuscript: Manuscript, rules: WriteUpRules) -> Iterator[Fault]:
    assert rules.page_size
    due = PAPER_SIZES[rules.page_size]

    def is_right(size: tuple[Exact, Exact]) -> bool:
        return all(abs(side - due) <= PAPER_TOLERANCE for side, due in zip(sorted(size), due, strict=True))

    sizes = ((block, pages.size, weight) for block, pages, weight in _text(manuscript) if pages.size)
    for (width, height), where in prevailing(sizes, is_right):
        yield Fault(
            SIZE.format(width=decimal(width, 0), height=decimal(height, 0), due=rules.page_size), where
        )


def margins(manuscript: Manuscript, rules: WriteUpRules) -> Iterator[Fault]:
    """A sheet turned for a wide table has its margins turned with it, or not, and is let be."""
    text = list(_text(manuscript))
    upright = [each for each in text if not (size := each[1].size) or size[0] <= size[1]]

    def wrong_sides(pages: Pages) -> tuple[Text, ...]:
        return tuple(
            MARGIN.format(side=SIDES[side], found=decimal(pages.margins[side], 0), due=decimal(due, 1))
            for side, due in rules.margins.items()
            if side in pages.margins and not is_near(pages.margins[side], due)
        )

    wrong = {pages: wrong_sides(pages) for pages in {pages for _, pages, _ in text}}
    samples = ((block, wrong[pages], weight) for block, pages, weight in upright or text)
    for sides, where in prevailing(samples, lambda sides: not sides):
        yield Fault(MARGINS.format(sides=joined(", ", sides)), where)


def page_numbers(manuscript: Manuscript, rules: WriteUpRules) -> Iterator[Fault]:
    assert rules.page_numbers
    due = PageNumber(*rules.page_numbers.split())

    def is_right(numbers: tuple[PageNumber, ...]) -> bool:
        return any(each.edge in (None, due.edge) and each.side in (None, due.side) for each in numbers)

    samples = ((block, pages.numbers, weight) for block, pages, weight in _text(manuscript))
    for numbers, where in prevailing(samples, is_right):
        message = MISPLACED.format(found=_place(numbers[0]), due=_place(due)) if numbers else None
        yield Fault(message or UNNUMBERED.format(due=_place(due)), where)


def unnumbered_title_page(manuscript: Manuscript, _: WriteUpRules) -> Iterator[Fault]:
    if any(block.pages and block.pages.is_first_numbered for block in manuscript.title_page[:1]):
        yield Fault(ON_TITLE_PAGE, Text("титульный лист", "the title page"))


def _text(manuscript: Manuscript) -> Iterator[tuple[Block, Pages, int]]:
    """The running text. The contents and wide tables often have pages that are set up otherwise."""
    blocks = manuscript.of_kind(Kind.TEXT, Kind.LIST_ITEM, Kind.FORMULA)
    return ((block, block.pages, len(block.text)) for block in blocks if block.pages)


def _place(number: PageNumber) -> Text:
    return joined(" ", (PLACES[each] for each in number if each))
