"""What a work says about itself: course, variant and student."""

from dataclasses import astuple, dataclass

from grader.reading.cells import Book, Place
from grader.reading.values import cell_text
from grader.reading.works import Work, pieces_of
from grader.template import names

_USUAL = (names.COURSE_NAME, names.VARIANT_NAME, names.STUDENT_NAME, names.GROUP_NAME, names.FORMAT_NAME)
_FIELDS = (*_USUAL, names.EDITION_NAME)


@dataclass(frozen=True)
class Cover:
    """Whatever the work does not state is empty."""

    course: str
    variant: str
    student: str
    group: str
    template_format: str
    edition: str = ""  # only a teacher's own course has one

    def completed_by(self, other: "Cover") -> "Cover":
        return Cover(*(mine or theirs for mine, theirs in zip(astuple(self), astuple(other), strict=True)))


def read_cover(work: Work) -> Cover:
    stated = (
        {name: _named(work, name) for name in _FIELDS if name in work.names} if isinstance(work, Book) else {}
    )
    if not stated.keys() >= set(_USUAL):
        from grader.reading.title_page import read_title_page

        stated = read_title_page(pieces_of(work)) | stated
    return Cover(*(" ".join(stated.get(name, "").split()) for name in _FIELDS))


def _named(book: Book, name: str) -> str:
    area = book.names[name]
    cell = book.cell(Place(area.sheet, area.top, area.left))
    return cell_text(cell) if cell else ""
