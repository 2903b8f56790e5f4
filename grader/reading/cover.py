"""What a workbook says about itself: course, variant and student."""

from dataclasses import dataclass

from grader.reading.cells import Book, Place
from grader.reading.values import cell_text
from grader.template import names


@dataclass(frozen=True)
class Cover:
    """Whatever the workbook does not state is empty."""

    course: str
    variant: str
    student: str
    group: str
    template_format: str


def read_cover(book: Book) -> Cover:
    def stated(name: str) -> str:
        area = book.names.get(name)
        cell = area and book.cell(Place(area.sheet, area.top, area.left))
        return " ".join(cell_text(cell).split()) if cell else ""

    fields = (names.COURSE_NAME, names.VARIANT_NAME, names.STUDENT_NAME, names.GROUP_NAME, names.FORMAT_NAME)
    return Cover(*map(stated, fields))
