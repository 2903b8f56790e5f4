"""What a workbook says about itself: course, variant and student."""

from dataclasses import dataclass

from grader.reading.cells import Book, Place
from grader.reading.values import cell_text
from grader.template import names

_FIELDS = (names.COURSE_NAME, names.VARIANT_NAME, names.STUDENT_NAME, names.GROUP_NAME, names.FORMAT_NAME)


@dataclass(frozen=True)
class Cover:
    """Whatever the workbook does not state is empty."""

    course: str
    variant: str
    student: str
    group: str
    template_format: str


def read_cover(book: Book) -> Cover:
    stated = {name: _named(book, name) for name in _FIELDS if name in book.names}
    if len(stated) < len(_FIELDS):
        from grader.reading.title_page import read_title_page

        stated = read_title_page(book) | stated
    return Cover(*(" ".join(stated.get(name, "").split()) for name in _FIELDS))


def _named(book: Book, name: str) -> str:
    area = book.names[name]
    cell = book.cell(Place(area.sheet, area.top, area.left))
    return cell_text(cell) if cell else ""
