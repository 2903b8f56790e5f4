"""Units and scales as they stand after a number or in a heading."""

import re
from functools import lru_cache
from typing import NamedTuple

from grader.reading.values.measures import measure
from reference.model.exact import Exact
from reference.model.units import Kind, Unit

UNIT_WORD = (
    r"(?:(?:тыс|млн|млрд|мин|минут[аы]?|час(?:а|ов)?|ч|сут(?:ки|ок)?|сек|метр(?:а|ов)?|т|тонн[аы]?|ткм|шт|п\.п"
    r"|(?:км|мм|см(?!\.? ?(?:табл|рис|форм|выше|ниже|п\b))|м)(?![234]\b)"
    r"|(?:ваг|пар|поезд|лок|бриг|отцеп|состав|опер|чел|нетто|брутто)[а-яё]*)(?![^\W\d_])|[%‰])"
)
UNIT = rf"{UNIT_WORD}(?:[ ./·*-]{{1,2}}(?:в )?{UNIT_WORD})*\.?"
_LEADING = re.compile(rf"[ (\[]*({UNIT})", re.I)
_IN_LABEL = re.compile(
    rf"(?:^|[,(\[\n] ?|\bв )({UNIT}|(?:часах|минутах|сутках))(?=[ )\]=:]*(?:$|\()|[,;)])", re.I
)
_SCALES = {"тыс": 10**3, "млн": 10**6, "млрд": 10**9}
_SCALE = re.compile(rf"\b({'|'.join(_SCALES)})\b\.?")
_HOURS_MINUTES = re.compile(r"ч(?:ас)?[ ./-]+мин")
_LOCATIVE = {"часах": "ч", "минутах": "мин", "сутках": "сут"}


class StatedUnit(NamedTuple):
    kind: Kind | None  # of a length, a duration, a speed or a count; None for any other unit
    size: Exact = Exact(1)  # in metres or minutes
    scale: Exact = Exact(1)
    is_hours_minutes: bool = False

    def factor(self, unit: Unit) -> Exact | None:
        """What turns a number of these into the asked unit; None if they measure something else."""
        measured = (Kind.LENGTH, Kind.DURATION)
        if self.kind and self.kind is not unit.kind and (self.kind in measured or unit.kind in measured):
            return None
        size = self.size / unit.size if self.kind in measured else 1
        return size * self.scale / asked_scale(unit)


MINUTES = StatedUnit(Kind.DURATION)


def unit_after(text: str) -> StatedUnit | None:
    found = _LEADING.match(text)
    return _parsed(found[1].lower()) if found else None


@lru_cache(maxsize=8192)
def unit_in_label(text: str) -> StatedUnit | None:
    if (found := _IN_LABEL.findall(text)) and not found[-1].isupper():  # «М» is a station
        return _parsed(found[-1].lower())
    scale = scale_of(text.lower())
    return StatedUnit(None, scale=scale) if scale != 1 else None


def asked_scale(unit: Unit) -> Exact:
    return Exact(1, 100) if unit.name.ru == "%" else scale_of(unit.name.ru)


@lru_cache(maxsize=1024)
def scale_of(text: str) -> Exact:
    found = _SCALE.search(text)
    return Exact(_SCALES[found[1]] if found else 1)


@lru_cache(maxsize=1024)
def _parsed(text: str) -> StatedUnit:
    scale, words = scale_of(text), _SCALE.sub("", text).strip(" .")
    if words == "%":
        return StatedUnit(None, scale=Exact(1, 100))
    if _HOURS_MINUTES.fullmatch(words):
        return StatedUnit(Kind.DURATION, Exact(60), is_hours_minutes=True)
    if named := measure(_LOCATIVE.get(words, words)):
        return StatedUnit(named.kind, named.size, scale)
    is_count = re.match("ваг|пар|поезд|лок|бриг|п\\.п|шт", words) and not re.search(r"км|\bч", words)
    return StatedUnit(Kind.COUNT if is_count else None, scale=scale)
