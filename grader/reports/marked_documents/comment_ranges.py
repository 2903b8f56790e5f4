"""Putting a comment's range around exactly the characters that it is about."""

from copy import deepcopy

from lxml import etree

from grader.reading.documents.document import InMarkup
from grader.reports.marked_documents.word_markup import Element, Word, set_text

_Cut = tuple[int, int]  # an element's number, and an offset in its text


class Ranges:
    def __init__(self, document: Element, word: Word, spans: list[list[InMarkup]]) -> None:
        """A range begins and ends between runs, so the runs are split first."""
        self._word = word
        self._elements = list(document.iter(etree.Element))  # numbered as the reader numbers them
        self._starting_at: dict[_Cut, Element] = {}
        ends = [self._ends(span) for span in spans]
        cuts = {cut for first, last in ends for cut in (tuple(first), (last.element, last.offset + 1))}
        for number, offset in sorted(cuts, reverse=True):
            if self._is_plain_text(self._elements[number]):
                self._starting_at[number, offset] = self._split(self._elements[number], offset)

    def mark(self, span: list[InMarkup], number: int) -> None:
        first, last = (self._holder(origin) for origin in self._ends(span))
        start, end = (self._word.new(name, id=number) for name in ("commentRangeStart", "commentRangeEnd"))
        if first.tag == self._word.name("p"):  # its only text is the number that Word gives it
            first.extend((start, end))
        else:
            first.addprevious(start)
            last.addnext(end)
        reference = self._word.new("r")
        self._word.add(reference, "commentReference", id=number)
        end.addnext(reference)

    def _ends(self, span: list[InMarkup]) -> tuple[InMarkup, InMarkup]:
        in_runs = [each for each in span if self._elements[each.element].tag != self._word.name("p")]
        return (min(in_runs), max(in_runs)) if in_runs else (span[0], span[0])

    def _holder(self, origin: InMarkup) -> Element:
        """The run with this character. Word shows no comment inside a text box, so there it is the box's."""
        cuts = [cut for cut in self._starting_at if cut[0] == origin.element and cut[1] <= origin.offset]
        element = self._starting_at[max(cuts)] if cuts else self._elements[origin.element]
        return [element, *element.iterancestors(self._word.name("r"))][-1]

    def _is_plain_text(self, element: Element) -> bool:
        return (
            element.tag == self._word.name("t")
            and len(list(element.iterancestors(self._word.name("r")))) == 1
        )

    def _split(self, text: Element, offset: int) -> Element:
        """Returns the text from the offset on, which now begins a run with the same formatting."""
        run, whole = next(text.iterancestors()), text.text or ""
        moved = list(text.itersiblings()) if offset else [text, *text.itersiblings()]
        if 0 < offset < len(whole):
            moved.insert(0, self._word.new("t"))
            set_text(moved[0], whole[offset:])
            set_text(text, whole[:offset])
        kept = [child for child in run if child not in moved and child.tag != self._word.name("rPr")]
        if moved and kept:
            second = self._word.new("r")
            second.extend([*map(deepcopy, run.iterchildren(self._word.name("rPr"))), *moved])
            run.addnext(second)
        return moved[0] if moved else text
