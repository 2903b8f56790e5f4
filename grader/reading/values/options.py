"""Which of the possible answers a piece of text names: a station, a run, a scheme."""

import re
from collections.abc import Callable, Sequence
from functools import lru_cache

from grader.reading.values import doubts
from grader.reading.values.doubts import DoubtError
from grader.reading.values.words import fold, fold_keeping_case
from reference.model.units import Option

_Words = tuple[str, ...]

_WORD = re.compile(r"\d+|[^\W\d_]+")
# Only these may stand around an answer. Any other word could be «не», or a station's one-letter name.
_FILLER = re.compile(
    fold(
        "ст|станци[яиюей]+|перегон[аеу]?|участ(?:ок|ке|ка)|схем[аыеу]|сх|вариант[ау]?|вар|номер|no|n|по|на|это|ответ"
        "|план|направлени[еия]|пункт|между|ая|ой|ый|ий|труднейший|ограничивающий|лимитирующий|максимальный"
        "|лучш[аяий]+|оптимальн[аяый]+|выбираем|принимаем|пропуска|прокладки|поездов"
        "|station|run|section|scheme|variant|option|plan|the"
    )
)
_ROMAN = {"I": "1", "II": "2", "III": "3", "IV": "4", "V": "5", "VI": "6"}
_ORDINALS = {"перв": "1", "втор": "2", "трет": "3", "четверт": "4"}
_ORDINAL = re.compile(rf"({'|'.join(_ORDINALS)})(?:ая|ый|ой|ья|ий|ьей|ую|ью)")


def matching_option(text: str, options: Sequence[Option]) -> str:
    """The value of the one option that the text names. The closest kind of match decides."""
    for form, spellings in zip(_FORMS, _spellings(tuple(options)), strict=True):
        values = spellings.get(form(text), ())
        if len(values) > 1:
            raise DoubtError(doubts.SEVERAL_OPTIONS)
        if values:
            return next(iter(values))
    raise DoubtError(doubts.NO_OPTION)


def _words(text: str) -> _Words:
    """The words that tell one answer from another, with ordinal numbers as digits."""
    if "?" in text:
        return ()
    words = _WORD.findall(fold_keeping_case(re.sub(r"(?<=\d)-?[яй]\b", "", text)))
    return tuple(_as_digits(word) for word in words if not _FILLER.fullmatch(fold(word)))


def _as_digits(word: str) -> str:
    ordinal = _ORDINAL.fullmatch(word.lower())
    return _ORDINALS[ordinal[1]] if ordinal else _ROMAN.get(word, word)


def _either_way(text: str) -> str:
    """The run с-т is also the run т-с."""
    ends = [fold(word) for word in _words(text)]
    return (
        " ".join(sorted(ends)) if len(ends) == 2 and all(map(str.isalpha, ends)) and "-" in fold(text) else ""
    )


_FORMS: tuple[Callable[[str], str], ...] = (
    str.strip,
    fold_keeping_case,
    lambda text: " ".join(_words(text)),
    fold,
    lambda text: fold(" ".join(_words(text))),
    _either_way,
)


@lru_cache(maxsize=256)
def _spellings(options: tuple[Option, ...]) -> list[dict[str, set[str]]]:
    """For each form of comparison, the values that each spelling stands for."""
    tables: list[dict[str, set[str]]] = [{} for _ in _FORMS]
    for option in options:
        for spelling in (option.value, option.label.ru, option.label.en, *option.aliases):
            for form, table in zip(_FORMS, tables, strict=True):
                if key := form(spelling):
                    table.setdefault(key, set()).add(option.value)
    return tables
