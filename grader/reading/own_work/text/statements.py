"""The numbers that a text states. `a = b = c ≈ d` states c with the working b, and d as c rounded."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from grader.reading.own_work.text.arithmetic import Working, working_of
from grader.reading.own_work.text.tokens import Sort, Token, plain, tokens_in
from grader.reading.own_work.text.units import UNIT, unit_after

Run = list[Token]  # an expression: operands with operators between them

_OPERANDS = (Sort.NUMBER, Sort.WORD, Sort.SPAN)
_ONLY_UNIT = re.compile(rf" ?\(?(?:{UNIT})?\)? ?", re.I)
_SENTENCE_END = re.compile(r"(?<!\bст)(?<!\bим)[.!?] +(?=[А-ЯЁ][а-яё]*\b(?! ?=))|\n")
_CLAUSE_END = re.compile(r"[,;:]|\((?=[а-я]{5})|\.(?= |$)|\n| и ")
_SPELT_OUT = re.compile(r"\b(?:(одн(?:а|у|ой))|(дв(?:е|ух))|(тр(?:и|[её]х)))(?= пар)")
_PAIR = re.compile(r"\d+/\d+")  # loaded wagons over empty ones
_ANNOUNCING = re.compile(r"(?:[-:]|равн\w+|равен|состав\w+|принима\w+|примем|бер[её]м|беру) *$", re.I)
_REMARK = re.compile(r"(?<=\d )\([а-яё][а-яё ,.]{5}[^\d=+]*\)(?= ?[+=])", re.I)  # «0,1 (контроль) + 0,15»
_CONTINUED = re.compile(r"(?<==) *\n *=|\n(?= *[=≈])|(?<=[=+*/-])\n")


@dataclass(frozen=True, slots=True)
class Statement:
    start: int
    end: int
    written: str
    is_span: bool  # hours and minutes
    before: str  # the words that lead up to it, since the statement before
    after: str  # up to the end of its clause
    sentence: str
    head: str = ""  # the words that lead up to the sentence's first number, if this is a later one
    lead: str = ""  # a line of its passage that stands over it
    subject: str = ""  # what stands left of its first «=»
    working: Working | None = None
    is_result: bool = False  # it follows a sign of equality
    continues: bool = False  # the same chain has just stated it in another form

    @property
    def is_announced(self) -> bool:
        """Not a number met in passing: a unit follows it, «равно» leads up to it, or it ends a label."""
        ends_label = (
            not self.after.strip(" )") and 0 < len(self.before.split()) <= 3 and len(self.written) < 8
        )
        is_listed = ends_label and bool(self.head or "," in self.sentence)
        return is_listed or bool(_ANNOUNCING.search(self.before) or unit_after(self.after))


@lru_cache(maxsize=8192)
def statements_in(text: str) -> tuple[Statement, ...]:
    text = _SPELT_OUT.sub(lambda found: str(found.lastindex).rjust(len(found[0])), text)
    if not any(map(str.isdigit, text)):
        return ()
    text = _CONTINUED.sub(lambda found: " " * len(found[0]), plain(text))
    found: list[Statement] = []
    lead = ""
    for start, end in sentences(text):
        stated = [replace(each, lead=lead) for each in _in_sentence(text[start:end], start)]
        found += stated[:1] + [replace(each, head=stated[0].before) for each in stated[1:]]
        lead = lead if any(each.is_result for each in stated) or "=" in text[start:end] else text[start:end]
    return tuple(found)


def sentences(text: str) -> Iterator[tuple[int, int]]:
    start = 0
    for stop in _SENTENCE_END.finditer(text):
        yield start, stop.start() + (stop[0] != "\n")
        start = stop.end()
    yield start, len(text)


@lru_cache(maxsize=8192)
def open_working(text: str) -> Working | None:
    """A substitution whose result stands in another cell."""
    text = plain(text)
    chains = _chains(tokens_in(text), text)
    if not chains or (len(chains[-1]) > 1 and _lone_number(chains[-1][-1])):
        return None
    rest = text[chains[-1][-1][-1].end :]
    return None if re.search(r"\w{4}", rest) else _working(chains[-1], text)


def _in_sentence(text: str, offset: int) -> Iterator[Statement]:
    used = 0
    bare = _REMARK.sub(lambda found: " " * len(found[0]), text)
    for chain in _chains(tokens_in(bare), bare):
        is_open = text[: chain[0][0].start].strip() in ("=", "≈") or text[: chain[0][0].start].endswith("≈ ")
        stated = list(_results(chain, text, used) if len(chain) > 1 or is_open else ())
        if len(chain) == 1 and not stated and not _working(chain, text):
            stated = [_bare(each, text, used) for each in chain[0] if each.sort in (Sort.NUMBER, Sort.SPAN)]
        elif len(chain) == 1 and not stated and _PAIR.fullmatch(text, chain[0][0].start, chain[0][-1].end):
            start, end = chain[0][0].start, chain[0][-1].end
            stated = [_bare(Token(Sort.NUMBER, text[start:end], start, end), text, used)]
        for each in stated:
            clause_end = _CLAUSE_END.match(text, each.end + len(each.after))
            used = clause_end.end() if clause_end else each.end
            yield replace(each, start=each.start + offset, end=each.end + offset)


def _results(chain: Sequence[Run], text: str, used: int) -> Iterator[Statement]:
    first = chain[0]
    is_named = all(token.sort is not Sort.NUMBER for token in first)
    subject = text[first[0].start : first[-1].end] if is_named else ""
    lead = next((token.start for token in first if token.sort is Sort.NUMBER), first[-1].end)
    since = None
    goes_on = text[: first[0].start].strip() in ("+", "-", "*", "/")  # from the cell before
    for index, run in list(enumerate(chain))[goes_on:]:
        if (number := _lone_number(run)) and all(_lone_number(later) for later in chain[index:][:2]):
            working = _working(chain[since or 0 : index], text)
            statement = _bare(number, text, used)
            yield replace(
                statement,
                before=text[used:lead],
                subject=subject,
                working=working,
                is_result=True,
                continues=since is not None,
            )
            since = index + 1


def _bare(number: Token, text: str, used: int) -> Statement:
    stop = _CLAUSE_END.search(text, number.end)
    after = re.split(r"\S*\s*=|\d", text[number.end : stop.start() if stop else len(text)])[0]
    is_span = number.sort is Sort.SPAN
    return Statement(number.start, number.end, number.text, is_span, text[used : number.start], after, text)


def _lone_number(run: Run) -> Token | None:
    inner = [token for token in run if token.sort not in (Sort.OPEN, Sort.CLOSE)]
    if len(inner) == 2 and inner[0].text == "-" and inner[1].sort is Sort.NUMBER:
        return Token(Sort.NUMBER, "-" + inner[1].text, inner[0].start, inner[1].end)
    return inner[0] if len(inner) == 1 and inner[0].sort in (Sort.NUMBER, Sort.SPAN) else None


def _working(runs: Sequence[Run], text: str) -> Working | None:
    """The first substitution, since later ones hold only its parts."""
    return next(filter(None, (working_of(_without_label(run), text) for run in runs)), None)


def _without_label(run: Run) -> Run:
    """In «сортировка – 0,73·13» the dash is no minus."""
    is_labelled = len(run) > 2 and run[0].sort is Sort.WORD and run[1].text in "-:" and len(run[0].text) > 2
    return run[2:] if is_labelled and all(each.sort is not Sort.WORD for each in run[2:]) else run


def _chains(tokens: Sequence[Token], text: str) -> list[list[Run]]:
    """Expressions, with those that signs of equality join kept together."""
    chains: list[list[Run]] = []
    units: list[Run] = []  # words after a number, which may turn out to be only its unit
    for run in _runs(tokens):
        last = chains[-1][-1] if chains else None
        between = text[last[-1].end : run[0].start] if last else ""
        left, *right = re.split("=>|->|[=≈≅≃~→⇒]", between)
        follows_number = last is not None and last[-1].sort is not Sort.WORD
        starts_anew = bool(last and _lone_number(last) and len(chains[-1]) > 1 and run[0].sort is Sort.WORD)
        if right and _ONLY_UNIT.fullmatch(left) and not right[-1].strip() and not starts_anew:
            chains[-1].append(run)
            units = []
        elif follows_number and _ONLY_UNIT.fullmatch(between + text[run[0].start : run[-1].end]):
            units.append(run)
        else:
            is_symbol = bool(right and units and not right[-1].strip())
            chains.append([units[-1], run] if is_symbol else [run])
            units = []
    return chains


def _runs(tokens: Sequence[Token]) -> Iterator[Run]:
    run: Run = []
    for index, token in enumerate(tokens):
        if run and not _goes_on(run, token, tokens[index + 1 : index + 3]):
            yield from filter(None, [_trimmed(run)])
            run = []
        if run or token.sort in (*_OPERANDS, Sort.OPEN) or (token.text == "-" and _is_sign(tokens, index)):
            run.append(token)
    yield from filter(None, [_trimmed(run)])


def _is_sign(tokens: Sequence[Token], index: int) -> bool:
    return index > 0 and tokens[index - 1].sort is Sort.EQUALS


def _goes_on(run: Run, token: Token, ahead: Sequence[Token]) -> bool:
    last = run[-1]
    if last.sort in (Sort.OPERATOR, Sort.OPEN) and not last.text.startswith("^{"):
        return token.sort in (*_OPERANDS, Sort.OPEN) or token.text == "-"
    if token.sort is Sort.CLOSE:
        return sum((each.sort is Sort.OPEN) - (each.sort is Sort.CLOSE) for each in run) > 0
    if token.text == "-" and last.sort is Sort.NUMBER and ahead and re.fullmatch("[а-яё]{3,}", ahead[0].text):
        return False  # «= 32 – уходит со станции»
    if token.sort is Sort.OPERATOR:
        return True
    # A product with no sign, as in 2τ or 4(a + b); but not a number with its unit.
    is_glued = token.start == last.end and token.sort in (Sort.WORD, Sort.OPEN) and last.sort is not Sort.WORD
    follows = ahead[0].text if token.sort is Sort.OPEN and ahead else token.text
    return is_glued and not _ONLY_UNIT.fullmatch(follows)


def _trimmed(run: Run) -> Run:
    """Without a bracket that only opens a remark, and without operators left hanging."""
    while run and run[-1].sort in (Sort.OPERATOR, Sort.OPEN):
        run = run[:-1]
    is_unclosed = sum((each.sort is Sort.OPEN) - (each.sort is Sort.CLOSE) for each in run) > 0
    return run[1:] if is_unclosed and run[0].sort is Sort.OPEN else run
