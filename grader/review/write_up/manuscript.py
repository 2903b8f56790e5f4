"""A document as the rules see it: headings, text, formulas, captions and tables, each with its look."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto

from grader.review.write_up.formatting.model import Look, Pages
from reference.model.text import Text


class Kind(Enum):
    HEADING = auto()
    TEXT = auto()
    LIST_ITEM = auto()
    FORMULA = auto()  # on a line of its own
    PICTURE = auto()
    TABLE = auto()
    LAYOUT = auto()  # a table that only arranges text
    TABLE_CAPTION = auto()
    FIGURE_CAPTION = auto()
    CONTENTS = auto()


@dataclass(eq=False)
class Block:
    kind: Kind
    text: str  # of a table, its cells
    where: Text
    look: Look | None = None
    pages: Pages | None = None
    level: int | None = None  # of a heading, where that is certain; a chapter's is 1
    chapter: str | None = None  # the number of the chapter that it stands in


@dataclass(frozen=True)
class Manuscript:
    title_page: tuple[Block, ...]
    body: tuple[Block, ...]
    has_footnotes: bool

    def of_kind(self, *kinds: Kind) -> list[Block]:
        return [block for block in self.body if block.kind in kinds]

    def with_neighbours(self, kind: Kind, reach: int) -> Iterator[tuple[Block, list[Block], list[Block]]]:
        """Each block of the kind, with those before and after it, the nearest first."""
        for index, block in enumerate(self.body):
            if block.kind is kind:
                before = self.body[max(index - reach, 0) : index]
                yield block, list(reversed(before)), list(self.body[index + 1 : index + 1 + reach])
