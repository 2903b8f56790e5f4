"""The words of a label or a sentence, in the form in which they are compared.

Besides plain words there are marked ones: `@е` is a station, `@п-р` a run, `#2` a number that names
something (a scheme, a division), `@№13` a task, `¬сборных` a word after «без», and `Σ` any word for a total.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache

from snowballstemmer.russian_stemmer import RussianStemmer

from grader.reading.values.words import fold, tidy

Words = frozenset[str]

TOTAL = "Σ"
LETTER = r"[^\W\d_]"
NUMBERED_NOUN = r"(?:(?:схем|вариант|план|случа|задач|задани|нод|отделени|локомотив)[а-я]*|сх\.|вар\.)"
CITATION = (
    r"\b(?:табл(?:иц\w*)?|рис(?:ун\w+)?|формул\w*|ф-л\w|пункт\w*|раздел\w*|глав\w*|стр|гл|график)"
    r"\.? ?№? ?\(?\d+(?:\.\d+)*\)?(?![,\d]\d)|\(\d+\.\d+(?:\.\d+)*(?:-\d+\.\d+)?\)"
)
_SKIPPED = re.compile(rf"{CITATION}|^\d+(?:\.\d+)+\.?(?= )|(?:\b{LETTER}[′″]?)?[_^]\{{|\}}", re.I)
_RUN = re.compile(rf"(?<![\w.])({LETTER}) ?[-→] ?(?=({LETTER})(?!\w))")
_LONE_LETTER = re.compile(rf"(?<![\w'′″/-]){LETTER}(?![\w'′″/]|-\w)")
_BEFORE_STATION = re.compile(r"(?:\bст\.?|станци\w+:?|^на|^из|^со?) ?$", re.I)
_NUMBER_AS_NAME = re.compile(
    rf"(?:{NUMBERED_NOUN}[ -]*№* ?|(?<={LETTER})|^(?=\d\d?$)|№ ?)(\d\d?)(?![\d]|[.,]\d)"
    rf"|(?<![\d.,])(\d)(?:-?[а-я]{{1,3}} {NUMBERED_NOUN}|-[а-я]{{1,3}}\b| (?:{NUMBERED_NOUN}|лок\b))",
    re.I,
)
_LETTER_AS_NAME = re.compile(rf"(?:{NUMBERED_NOUN} \(?|[«\"])([абвг])(?=[»)\".,:;]|$)")
_TASK = re.compile(r"\bзада[чн]\w* ?№? ?(\d\d?)(?![\d.,]\d)")
_NUMERALS = {
    re.compile(r"\b(?:перв(?:ый|ая|ой|ую|ого|ому|ом|ое)|од(?:ин|ного|ном|ним)\b(?! вагон))"): "#1",
    re.compile(r"\b(?:втор(?:ой|ая|ую|ого|ому|ом|ое)|дв(?:а|ух|умя)\b)"): "#2",
    re.compile(r"\bтрет(?:ий|ь[а-я]+)"): "#3",
    re.compile(r"\bчетверт[а-я]+"): "#4",
}
_ENUMERATOR = re.compile(r"(?:([1-9])[.)](?!\d)|([абвгд])\))")
_WORD = re.compile(r"[а-я]+(?:-[а-я]+)*|Σ")
_TOTAL_WORD = re.compile(r"итог[ои]?|всего|сумма|суммарн\w+|общ(?:ий|ая|ее|ие|ей|ую)|целом")
_NEGATED = re.compile(r"\bбез (?:учета )?([а-я]+)|\bбез(остановочн[а-я]+)")
_STOP_WORDS = frozenset(
    re.findall(
        r"\w+", "на по со при для из от до за во не но же то это или как что его их ее где так ст мин км"
    )
)
_SAME_ROOT = 5  # letters that two words of one root share, as «сортируем» and «сортировка» do
_ABBREVIATION = 3
_MOST_MEANINGS = 5  # of a shorter one, such as «гр»


@lru_cache(maxsize=16384)
def words_of(text: str) -> Words:
    text = " ".join(_SKIPPED.sub(" ", tidy(text)).split())
    lower = text.lower().replace("ё", "е")
    tasks = {f"@№{int(each)}" for each in _TASK.findall(lower)}
    lower = _TASK.sub("задача ", lower)
    negated = {f"¬{one or other}" for one, other in _NEGATED.findall(lower)}
    numbers = {f"#{int(one or other)}" for one, other in _NUMBER_AS_NAME.findall(lower)}
    numbers |= {f"#{1 + 'абвг'.index(each)}" for each in _LETTER_AS_NAME.findall(lower)}
    for numeral, number in _NUMERALS.items():
        lower, count = numeral.subn(" ", lower)
        numbers |= {number} if count else set()
    return frozenset((*_plain(_NEGATED.sub(" ", lower)), *negated, *numbers, *tasks, *_names(text)))


def enumerated(text: str) -> Words:
    """The words of a line that «в)» or «3.» may number, unless it has a number of its own."""
    words, found = words_of(text), _ENUMERATOR.match(text.lstrip())
    if not found or any(word.startswith("#") for word in words):
        return words
    return words | {f"#{found[1] or 1 + 'абвгд'.index(found[2])}"}


def _plain(lower: str) -> Iterator[str]:
    for word in _WORD.findall(lower):
        for part in {*word.split("-"), word.replace("-", "") if len(word) > len("а-б") else ""}:
            if _TOTAL_WORD.fullmatch(part):
                yield TOTAL
            elif len(part) > 1 and part not in _STOP_WORDS:
                yield part


def _names(text: str) -> Iterator[str]:
    """Stations are single letters, and so are many prepositions."""
    in_runs = set()
    for run in _RUN.finditer(text):
        in_runs |= {run.start(1), run.start(2)}
        yield "@" + "-".join(sorted(fold(end) for end in run.groups()))
    for letter in _LONE_LETTER.finditer(text):
        before, after = text[: letter.start()], text[letter.end() :]
        opens_sentence = (
            before.rstrip()[-1:] in ".)" and re.match(r" [а-яё]{2}", after) and letter[0] in "АВСКИУО"
        )
        is_capital = letter[0].isupper() and not opens_sentence and not after.startswith((".", " ="))
        is_whole = not before.strip("( ") and not after.strip(").: ")
        is_name = is_capital or is_whole or _BEFORE_STATION.search(before[-12:])
        if letter.start() not in in_runs and (is_name or (letter[0].isupper() and after == ".")):
            yield "@" + fold(letter[0])


@lru_cache(maxsize=16384)
def stem(word: str) -> str:
    if word[0] in "@#Σ":
        return word
    return "¬" + stem(word[1:]) if word[0] == "¬" else str(RussianStemmer().stemWord(word))


def stems_of(text: str) -> Words:
    return frozenset(map(stem, words_of(text)))


class Vocabulary:
    """The stems that a paper uses. It tells which of them a student's word stands for."""

    def __init__(self, stems: Iterable[str]) -> None:
        self._stems = frozenset(stems)
        self._by_start: dict[str, list[str]] = {}
        for each in self._stems:
            self._by_start.setdefault(each[:2], []).append(each)
        self._meanings: dict[str, Words] = {}
        self._known: dict[Words, Words] = {}

    def known(self, words: Words) -> Words:
        if words not in self._known:
            self._known[words] = Words().union(*map(self._meaning, words))
        return self._known[words]

    def _meaning(self, word: str) -> Words:
        if word not in self._meanings:
            # «Трасф» is a letter with a shortened word for its index.
            self._meanings[word] = self._related(word) or self._shortened(word[1:] if word.isalpha() else "")
        return self._meanings[word]

    def _related(self, word: str) -> Words:
        root = stem(word)
        near = self._by_start.get(root[:2], ())
        length = _SAME_ROOT + (root[0] == "¬")
        same_root = (each for each in near if len(root) >= length and each.startswith(root[:length]))
        found = frozenset(same_root) | (self._stems & {root})
        return found if word == "пар" or root[0] in "@#" else found | self._shortened(word)

    def _shortened(self, word: str) -> Words:
        longer = frozenset(each for each in self._by_start.get(word[:2], ()) if each.startswith(word))
        return longer if len(word) >= _ABBREVIATION or len(longer) <= _MOST_MEANINGS else Words()
