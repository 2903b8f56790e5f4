"""The list of references, and the date under the work."""

import re
from collections.abc import Iterator
from itertools import pairwise, takewhile

from grader.review.write_up import phrases
from grader.review.write_up.manuscript import Block, Kind, Manuscript
from grader.review.write_up.rules.faults import AT_THE_END, WHOLE_TEXT, Fault
from reference.model.text import Text
from rubrics.write_up import WriteUpRules

LAST_BLOCKS = 12
LONGEST_DATE_LINE = 100  # a source may have a date too, in a longer line
# Laws and standards may stand before the alphabet.
_OFFICIAL = re.compile(r"гост|федеральн|приказ|распоряжени|постановлени|конституци|российская федерация")

NO_LIST = Text(
    "Нет списка литературы. Добавьте в конце заголовок «Список литературы» и перечислите источники.",
    "There is no list of references. Add the heading «Список литературы» at the end, and list the sources.",
)
EMPTY_LIST = Text("В списке литературы нет ни одного источника.", "The list of references names no source.")
UNSORTED = Text(
    "Расположите источники по алфавиту: «{later}» должен стоять раньше, чем «{earlier}».",
    "Put the sources in alphabetical order: “{later}” must come before “{earlier}”.",
)
NOT_CITED = Text(
    "В тексте нет ссылок на литературу. Ставьте их в квадратных скобках, со страницей или номером формулы: "
    "[1, с. 12].",
    "The text cites no source. Cite in square brackets, with the page or the formula's number: [1, с. 12].",
)
NO_DATE = Text(
    "Нет даты выполнения. Поставьте в конце работы дату и подпись.",
    "There is no date of completion. Date and sign the work at its end.",
)


def references(manuscript: Manuscript, _: WriteUpRules) -> Iterator[Fault]:
    if any(phrases.INLINE_REFERENCES.match(block.text) for block in manuscript.body):
        return
    heading, sources = _list(manuscript)
    if heading is None:
        yield Fault(NO_LIST, AT_THE_END)
    elif not sources:
        yield Fault(EMPTY_LIST, heading.where)


def references_sorted(manuscript: Manuscript, _: WriteUpRules) -> Iterator[Fault]:
    """Only first words are compared, and only Russian ones: foreign sources follow in their own order."""
    sources = _list(manuscript)[1]
    numbered = [each for each in sources if each.text[:1].isdigit()]  # else the rest are their further lines
    authors = [
        (found[0], block)
        for block in numbered or sources
        if (found := re.search(r"[^\W\d_]{2,}", block.text))
        and re.match("[а-яё]", found[0], re.I)
        and not _OFFICIAL.match(block.text[found.start() :].lower())
    ]
    for (earlier, _before), (later, block) in pairwise(authors):
        if later.lower().replace("ё", "е") < earlier.lower().replace("ё", "е"):
            yield Fault(UNSORTED.format(earlier=earlier, later=later), block.where)
            return


def references_cited(manuscript: Manuscript, _: WriteUpRules) -> Iterator[Fault]:
    sources = set(_list(manuscript)[1])
    text = (block for block in manuscript.body if block not in sources)
    if not manuscript.has_footnotes and not any(phrases.CITATION.search(block.text) for block in text):
        yield Fault(NOT_CITED, WHOLE_TEXT)


def date(manuscript: Manuscript, _: WriteUpRules) -> Iterator[Fault]:
    """At the end, as the manual has it, or on the title page."""
    lines = (
        line
        for block in (*manuscript.title_page, *manuscript.body[-LAST_BLOCKS:])
        for line in block.text.split("\n")
    )
    tails = (
        line if len(line) <= LONGEST_DATE_LINE else line[-40:] for line in lines if "обращени" not in line
    )
    if not any(map(phrases.DATE.search, tails)):
        yield Fault(NO_DATE, AT_THE_END)


def _list(manuscript: Manuscript) -> tuple[Block | None, list[Block]]:
    """The heading of the last list of references, and the sources under it."""
    for index, block in reversed(list(enumerate(manuscript.body))):
        if block.kind is Kind.HEADING and phrases.REFERENCES.fullmatch(block.text):
            under = takewhile(lambda each: each.kind is not Kind.HEADING, manuscript.body[index + 1 :])
            return block, [each for each in under if not phrases.DATE.match(each.text.lstrip('«"'))]
    return None, []
