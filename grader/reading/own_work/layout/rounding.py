"""Ties «принимаем 6» to the 5,57 before it, wherever the two stand."""

import re
from collections.abc import Sequence

from grader.reading.own_work.layout.mention import Form, Mention
from grader.reading.own_work.layout.titles import Layer

ACCEPTING = re.compile(r"принима|примем|приня|округл|бер[её]м|беру|то есть|т\. ?е\.|≈|→", re.I)
LOOK_BACK = 3


def link_roundings(mentions: Sequence[Mention]) -> None:
    above: dict[object, Mention] = {}
    for index, mention in enumerate(mentions):
        earlier = [*mentions[max(0, index - LOOK_BACK) : index][::-1]]
        over = above.get(mention.column) if mention.has_header else None
        source = next((each for each in (*earlier, over) if each and _restates(mention, each)), None)
        if source:
            _link(mention, source)
        above[mention.column] = mention


def _restates(mention: Mention, source: Mention) -> bool:
    if mention.number is None or source.number is None or source.restated_as or source.form is Form.DERIVED:
        return False
    is_next = mention.index == source.index + 1
    if is_next and mention.continues and not mention.working:
        return True
    has_other_working = mention.working and float(source.number) not in mention.working.operands
    is_rounding = mention.step > source.step and abs(mention.number - source.number) < mention.step
    if has_other_working or not is_rounding:
        return False
    is_beside = is_next and mention.row is not None and mention.row == source.row and not mention.has_header
    same_symbol = {each for each, _ in mention.wording.symbols} & {each for each, _ in source.wording.symbols}
    is_in_sentence = is_next and mention.form is Form.PROSE and source.form is Form.RESULT
    return mention.is_accepted or is_beside or is_in_sentence or (is_next and bool(same_symbol))


def _link(mention: Mention, source: Mention) -> None:
    """The two share their names, since either may be the one that is labelled."""
    mention.restates, source.restated_as = source, mention
    own, other = mention.wording, source.wording
    inherited = tuple(Layer(words, weight * 9 // 10) for words, weight in other.own)
    symbols = own.symbols if any(weight == 100 for _, weight in own.symbols) else other.symbols + own.symbols
    mention.wording = own._replace(own=own.own + inherited, leads=other.leads, symbols=symbols)
    if not mention.units:
        mention.units = source.units
