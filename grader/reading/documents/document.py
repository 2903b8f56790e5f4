"""A document that has been read."""

from dataclasses import dataclass, field
from typing import NamedTuple

from grader.reading.passages import DocumentPlace, Piece


class InMarkup(NamedTuple):
    """Where a character stands in a docx."""

    element: int  # the elements of the main part are counted in the order of the file
    offset: int = 0  # in the element's text; an equation or an object is taken whole


class OnPage(NamedTuple):
    """Where a character is drawn in a pdf, in the page's own coordinates."""

    page: int  # from 0
    left: float
    bottom: float
    right: float
    top: float


Origin = InMarkup | OnPage


@dataclass(frozen=True)
class Document:
    pieces: tuple[Piece, ...]
    file_format: str  # as told by content: docx, doc, odt, rtf or pdf
    docx: bytes | None = field(repr=False)  # the file itself or its conversion; a pdf has none
    # By a place's anchor, which is its passage's number, and then by character. Added signs have none.
    origins: tuple[tuple[Origin | None, ...], ...] = field(default=(), repr=False)
    page_sizes: tuple[tuple[float, float], ...] = ()  # of a pdf, in points, with its text upright

    def origins_of(self, place: DocumentPlace) -> list[Origin]:
        """Of the characters that the place means, or else of its whole passage."""
        passage = self.origins[place.anchor[0]]
        meant = passage[slice(*place.span)] if place.span else passage
        return [origin for origin in meant if origin] or [origin for origin in passage if origin]
