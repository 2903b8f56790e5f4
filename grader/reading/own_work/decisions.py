"""Answers that are names and not numbers: the hardest run, the best scheme. They are said in a sentence."""

import re
from collections.abc import Hashable, Iterator, Mapping, Sequence
from typing import NamedTuple

from grader.reading.answers import Candidate
from grader.reading.entry import Entry
from grader.reading.own_work.evidence.names import Names
from grader.reading.own_work.layout.boxes import cell_of
from grader.reading.own_work.layout.mention import Wording
from grader.reading.own_work.layout.sentences import Sentence, sentences_in
from grader.reading.own_work.layout.tables import Table
from grader.reading.own_work.layout.titles import Layer
from grader.reading.own_work.targets import Target
from grader.reading.own_work.text.words import Words, words_of
from grader.reading.passages import Passage
from grader.reading.seen import Reading
from grader.reading.values import read_entry
from reference.model.formulas import Values

CHOOSING = re.compile(
    r"\b(?:выб[иеро]|прин[ия]|примем|бер[еёу]|взя|возьм|(?:наи)?лучш|оптимальн|\w*выгодн|предпочт|целесообразн"
    r"|рациональн|эффективн|остан[ао]в\w+ся|оставля|кладу|подходит|примен|прокладыва|назнача)\w*",
    re.I,
)
CONCLUDING = re.compile(
    r"\b(?:(?:наи)?меньш|минимальн|коро[чт]|min|значит|поэтому|следовательно|вывод)\w*", re.I
)
_COMPARATIVE = re.compile(r"(?:ее|ше|че)$")
_CLAUSE_END = re.compile(r"[;:()]|,(?!\d)|\s-\s(?=\w{2})|\b(?:чем|против|а не|вместо)\b")
FOR_KEY_WORD, FOR_LABEL, FOR_CHOOSING, FOR_CONCLUDING = 45, 30, 20, 10
FOR_FOLLOWING, FOR_SAME_CLAUSE = 25, 10
SURE, POSSIBLE, CLOSE, LABELLED = 55, 25, 8, 36
RECENT = 8  # recognised answers that a sentence is taken to follow


class Said(NamedTuple):
    points: int
    candidate: Candidate


class Decision(NamedTuple):
    candidates: tuple[Candidate, ...]  # the likeliest first
    is_taken: bool
    is_sure: bool


def decisions_in(
    tables: Sequence[Table],
    targets: Sequence[Target],
    names: Names,
    recognised: Mapping[Hashable, Sequence[Target]],
    known: Values,
) -> Iterator[tuple[Target, Decision]]:
    """`recognised` are the answers in each table."""
    singles = [each for each in targets if each.quantity.home.row is None]
    said = _in_sentences(tables, singles, names, recognised) if singles else {}
    for table in tables:
        for target, one in _in_cells(table, [each for each in targets if each.quantity.home.row], names):
            said.setdefault(target, []).append(one)
    for target, found in said.items():
        best = max(each.points for each in found)
        close = {
            each.candidate.entry.value: each.candidate for each in found[::-1] if each.points >= best - CLOSE
        }
        permitted = [
            each for name, each in close.items() if name and target.quantity.surely_permits(name, known)
        ]
        candidates = tuple(dict.fromkeys((*permitted, *close.values())))
        yield target, Decision(candidates, best >= SURE or bool(permitted), best >= SURE and len(close) == 1)


def _in_sentences(
    tables: Sequence[Table],
    targets: Sequence[Target],
    names: Names,
    recognised: Mapping[Hashable, Sequence[Target]],
) -> dict[Target, list[Said]]:
    finders = [_Finder(each, targets, names) for each in targets]
    said: dict[Target, list[Said]] = {}
    recent: list[Target] = []
    for table, sentences in sentences_in(tables):
        here = recognised.get(table, ())
        recent = [*recent, *here][-max(RECENT, len(here)) :]
        for sentence in sentences:
            found = [(each, one) for each in finders if (one := each.said_in(sentence, recent))]
            best = max((one.points for _, one in found), default=0)
            for finder, one in found:
                if one.points == best or finder.key_word_in(sentence.text):
                    said.setdefault(finder.target, []).append(one)
    return said


class _Finder:
    def __init__(self, target: Target, decisions: Sequence[Target], names: Names) -> None:
        self.target, self._names = target, names
        others = Words().union(
            *(words for each in decisions if each is not target for words, _ in each.names)
        )
        own = Words().union(*(words for words, weight in target.names if weight == 100)) - others
        self._key_words = {
            word for word in own if len(word) > 4 and names.is_rare(word) and not CHOOSING.match(word)
        }
        self._blocks = {each.home.block for each in target.quantity.inputs} | {target.block}

    def key_word_in(self, text: str) -> re.Match[str] | None:
        """A word that only this decision is called by, such as «труднейший»."""
        if self._names.known(words_of(text)).isdisjoint(self._key_words):
            return None
        words = re.finditer(r"[^\W\d_]{5,}", text)
        return next((each for each in words if self._names.known(words_of(each[0])) & self._key_words), None)

    def said_in(self, sentence: Sentence, recent: Sequence[Target]) -> Said | None:
        name = self._names.whats(_wording(sentence.text)).get(self.target, 0)
        cue, points = self._cue(sentence.text, name, recent)
        if not points:
            return None
        points += name // 2
        if any(each.block in self._blocks for each in recent):
            points += FOR_FOLLOWING
        elif recent and recent[-1].section != self.target.section and points < FOR_KEY_WORD:
            points -= FOR_FOLLOWING
        for distance, (text, beside) in enumerate(_fragments(sentence, cue)):
            if option := self._option_in(text):
                points += FOR_SAME_CLAUSE * (distance < 2 or not cue)
                reading = (
                    Reading(beside.place, text) if beside else Reading(sentence.place, sentence.text[:200])
                )
                return (
                    Said(points, Candidate(reading, Entry(reading.written, option)))
                    if points >= POSSIBLE
                    else None
                )
        return None

    def _cue(self, text: str, name: int, recent: Sequence[Target]) -> tuple[re.Match[str] | None, int]:
        """The word that makes a sentence a decision, and its points. A short label needs none, and any
        other sentence on the subject may at least be shown to the teacher."""
        if key := self.key_word_in(text):
            return key, FOR_KEY_WORD
        if choosing := list(CHOOSING.finditer(text)):
            return choosing[-1], FOR_CHOOSING
        if concluding := list(CONCLUDING.finditer(text)):
            return concluding[-1], FOR_CONCLUDING
        length = len(text.split())
        is_label = name >= LABELLED and length <= 5 and not re.search(r"\d", text)
        closes_steps = (
            bool(name and recent) and length <= 3 and recent[-1].quantity in self.target.quantity.inputs[-1:]
        )
        return None, FOR_LABEL if is_label or closes_steps else int(bool(name) and length > 5)

    def _option_in(self, text: str) -> str | None:
        words = words_of(re.sub(r"\d+[.,]\d+|\S*\s*=.*|\b[A-Za-z](?:_\{)?\d", " ", text).strip(" .-"))
        named = self._names.named_under(self.target.options, (Layer(words, 100),))
        first, second, *_ = [*sorted(named.values(), reverse=True), 0, 0]
        return max(named, key=named.__getitem__) if first >= 60 and first - second >= 15 else None


def _fragments(sentence: Sentence, cue: re.Match[str] | None) -> Iterator[tuple[str, Passage | None]]:
    """From the nearest to the cue. «Вариант 2 выгоднее варианта 1» names its choice first."""
    start, end = cue.span() if cue else (0, 0)
    earlier, later = _CLAUSE_END.split(sentence.text[:start])[::-1], _CLAUSE_END.split(sentence.text[end:])
    near = [earlier[0], later[0]] if cue and _COMPARATIVE.search(cue[0]) else [later[0], earlier[0]]
    yield from ((each, None) for each in (*near, *later[1:], *earlier[1:]))
    yield from ((each.text, each) for each in sentence.beside if len(each.text) < 80)


def _in_cells(table: Table, targets: Sequence[Target], names: Names) -> Iterator[tuple[Target, Said]]:
    """A table of names, such as which train stops at each station."""
    rows = [*table.header, *table.rows]
    if not targets or len(rows) < 2:
        return
    term, top = targets[0].quantity.term, {box.column: box for box in rows[0].boxes}
    for row in rows[1:]:
        for box in (each for each in row.boxes[1:] if each not in row.values and len(each.passage.text) < 24):
            entry = read_entry(cell_of(box.passage), term.unit, term.options)
            if entry and entry.value:
                labels = (each.passage.text for each in (row.boxes[0], top.get(box.column)) if each)
                called = names.reader(_wording(*labels))
                for target in targets:
                    what, whose, against = called.naming(target)
                    if what >= 14 and whose >= 12 and not against:
                        yield (
                            target,
                            Said(what + whose, Candidate(Reading(box.passage.place, entry.written), entry)),
                        )


def _wording(*texts: str) -> Wording:
    return Wording(tuple(Layer(words_of(each), 100) for each in texts))
