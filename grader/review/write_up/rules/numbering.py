"""How tables, figures and formulas are numbered: through the work, or within each chapter."""

from collections.abc import Iterator, Sequence

from grader.review.write_up.manuscript import Block
from grader.review.write_up.rules.faults import Fault
from reference.model.text import Text

SYSTEMS = {
    "through": Text("подряд по всей работе (1, 2, 3…)", "through the whole work (1, 2, 3…)"),
    "by_chapter": Text("по главам (2.1, 2.2, 3.1…)", "by chapter (2.1, 2.2, 3.1…)"),
}
OTHER_SYSTEM = Text("{things} нумеруют {systems}.", "{things} are numbered {systems}.")
OTHER_CHAPTER = Text(
    "Первая цифра номера должна быть номером главы.", "A number's first figure must be its chapter's."
)
OUT_OF_ORDER = Text(
    "Номера идут не по порядку: после {previous} стоит {number}.",
    "The numbers are out of order: {number} follows {previous}.",
)


def numbering_faults(
    numbered: Sequence[tuple[Block, str]], systems: Sequence[str], things: Text
) -> Iterator[Fault]:
    """An appendix numbers its own («А.1»). A stage of the work may begin at any number."""
    ordinary = [(block, number) for block, number in numbered if number[0].isdigit()]
    used = [("by_chapter" if "." in number else "through") for _, number in ordinary]
    system = next((each for each in used if each in systems), None)
    previous: tuple[int, ...] = ()
    for (block, number), its_system in zip(ordinary, used, strict=True):
        figures = tuple(map(int, number.split(".")))
        if its_system != system:
            due = SYSTEMS[system or systems[0]]
            yield Fault(OTHER_SYSTEM.format(things=things, systems=due), block.where)
            continue
        if system == "by_chapter" and block.chapter and figures[0] != int(block.chapter):
            yield Fault(OTHER_CHAPTER, block.where)
            continue
        if previous and (figures <= previous or (system == "through" and figures[0] > previous[0] + 1)):
            yield Fault(
                OUT_OF_ORDER.format(previous=".".join(map(str, previous)), number=number), block.where
            )
        previous = figures
