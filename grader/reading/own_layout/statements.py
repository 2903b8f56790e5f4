"""What a text cell is: a label, a value, working, or labels with their values («Lпр = 4041,75 м»)."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from grader.reading.own_layout.symbols import FORMULA
from grader.reading.own_layout.words import ACCEPTED
from grader.reading.values.measures import measure
from grader.reading.values.typed import NUMBER

_LETTER = r"[^\W\d_]"
_AMOUNT = rf"[-+]? ?(?:{NUMBER})"
_UNIT = (
    r"(?:%|‰|км/ч\w*|(?:пар|поезд|ваг|лок|бригад|состав|тонн|ткм|чел|шт)[\w./ -]{0,20}"
    r"|[а-я]{1,3}\.?(?:[/-]\w+\.?)?)"
)
_LONG_UNIT = r"(?:минут|час|метр|километр|сут)\w*"
_REMARK = r"(?: ?\([^()]*\))?[.,;]?"
_RESULT = rf"{_AMOUNT}(?:[:-]\d\d| ?ч\.? ?\d+)? ?(?:{_LONG_UNIT}|{_UNIT})?{_REMARK}"
_VALUE = re.compile(
    rf"[≈~=№]? ?{_RESULT}|[-\d ]+[/\\][-\d ]+|[\d ,;:.-]*\d[\d ,;:.-]*|-+"
    r"|\d\d?[.-][а-я]{3}|[а-я]{3}[.-]\d\d"
)
_ORDINAL = re.compile(r"\d-?(?:я|й|ая|ый|ой)|\d+(?:\.\d+)+\.|\d ?(?:вар|сх)\.?")
_SAID = re.compile(rf"(?P<label>.*{_LETTER}.*?)(?P<mark>: ?| - | )(?P<value>{_RESULT})")
_IS = re.compile(r"\b(?:рав(?:ен|н\w+)|составля\w+|составит)\b")
_EQUALS = re.compile(r"=>|->|[=≈→]")
_ROUNDED = re.compile(rf"(?P<before>(?:.*[=:] ?|){_RESULT}) ?(?:≈|~|→|=>|->) ?(?P<after>{_RESULT})")
_ROUNDED_BY_EQUALS = re.compile(r"(?P<before>.*= ?\d+[.,]\d+) ?= ?(?P<after>\d+(?: мин\.?)?)")
_OPERATOR = re.compile(
    r"[+*·×∙]|[\d)] ?[/-] ?[\w(]|\w ?/ ?[\d(]|^[A-Za-zΑ-ω∑]\S* ?/ ?[A-Za-zΑ-ω∑]| - [A-Za-zΑ-ω∑]"
)
_SEPARATOR = re.compile(
    r";(?![^()]*\))|(?<=[\w)])[,.]? (?=[A-Za-zΑ-ωТ]\S* ?=)"
    rf"|(?<=\d) ?(?:=>|->|[→<>≤≥]) ?(?=\(?{_LETTER}\S* ?=)|(?<=\d) - (?=[а-я]{{4}}[^=]*=)"
    r"|(?<=[а-я]{4})\. (?=[А-Я][а-я]{3}[^.]*\d)"
)
_TOPIC = re.compile(r"[^=:]+: (?=[^=:]+=)")
_ENDS_IN_LETTER = re.compile(rf"(?:^| ){_LETTER}$")
LONGEST = 400


class Statement(NamedTuple):
    label: str
    value: str  # empty in a mere label


def is_unit(text: str) -> bool:
    """Whether a label is only a unit. A lone «т» or «с» is taken for a station."""
    text = text.strip("()[]. ")
    is_counted = re.fullmatch(
        r"(?:пары?|поездов|ваг|лок|бригад|составов|ткм|чел|шт)\b[\w./ -]{0,14}|вагонов", text
    )
    return bool(is_counted or (measure(text) and text not in ("с", "c")) or text in ("поездо-км", "км/час"))


def statements(text: str) -> list[Statement]:
    """Tidy text as labels and values. Working that reaches no result, and signs alone, give none."""
    if _VALUE.fullmatch(text[:LONGEST]) and not _ORDINAL.fullmatch(text):
        return [Statement("", text)]
    if len(text) > LONGEST:
        return []
    found = [each for clause in _clauses(text) for each in _clause(clause)]
    if found:
        return _under_topic(text, found)
    label = _EQUALS.split(text)[0]
    is_working = _OPERATOR.search(label) and not re.search("[а-яА-Я]{5}|[(]\\+[)]", label)
    is_label = re.search(rf"{_LETTER}|№|^\d", label) and label not in ("x", "х", "X", "Х")
    if not is_label or (is_working and not FORMULA.fullmatch(label.strip())):
        return []
    return [Statement(_equated(label.strip()) if "=" in text else label.strip(), "")]


def _under_topic(text: str, found: list[Statement]) -> list[Statement]:
    """In «Электровозы: k = 1,03; α = 0,11» the first word belongs to both."""
    topic = _TOPIC.match(text)
    return [
        each._replace(label=topic[0] + each.label) if topic and index and ":" not in each.label else each
        for index, each in enumerate(found)
    ]


def _equated(label: str) -> str:
    """A letter keeps the sign after it, which shows it to be a symbol."""
    return f"{label} =" if _ENDS_IN_LETTER.search(label) else label


def _clauses(text: str) -> Iterator[str]:
    """A new clause starts after a result, so «Схема 1: T = 51» is one."""
    start = 0
    for mark in _SEPARATOR.finditer(text):
        if (
            "=" in text[start : mark.start()]
            or mark[0] == ";"
            or _is_sentence_with_value(text[start : mark.end()])
        ):
            yield text[start : mark.start()].strip()
            start = mark.end()
    yield text[start:].strip()


def _is_sentence_with_value(text: str) -> bool:
    return text.endswith(". ") and _single(text.strip()) is not None


def _clause(text: str) -> list[Statement]:
    """«τ = 5,57, принимаем 6» and «τ = 5,57 ≈ 6» each state two values."""
    if rounded := _ROUNDED.fullmatch(text) or _ROUNDED_BY_EQUALS.fullmatch(text):
        first = _single(rounded["before"])
        return [first, Statement(f"{first.label} принимаем", rounded["after"])] if first else []
    accepted = ACCEPTED.search(text, 1)
    if accepted and (first := _single(text[: accepted.start()].rstrip(" ,;.(-→>="))):
        second = _single(text[accepted.start() :].rstrip(")"))
        return [first, Statement(f"{first.label} {second.label}", second.value)] if second else [first]
    return [each] if (each := _single(text)) else []


def _single(text: str) -> Statement | None:
    label, *working = (part.strip() for part in _EQUALS.split(text))
    if working:
        is_working = bool(_OPERATOR.search(label)) and not re.search("[а-яА-Я]{5}", label)
        is_named = re.search(_LETTER, label) and not is_working and not re.fullmatch(_RESULT, label)
        label = _equated(label) if is_named or FORMULA.fullmatch(label) else ""
        return Statement(label, working[-1]) if re.fullmatch(_RESULT, working[-1]) else None
    if re.fullmatch(_RESULT, text):
        return Statement("", text)
    said = _SAID.fullmatch(text)
    return Statement(said["label"], said["value"]) if said and _is_stated(said) else None


def _is_stated(said: re.Match[str]) -> bool:
    """A bare number at the end is mostly part of a name: «Схема 1», «поезд 2001»."""
    unit = re.search(r"[а-я/]+", said["value"])
    has_unit = unit and (measure(unit[0]) or len(unit[0]) > 2) and "(" not in said["value"][: unit.start()]
    return bool(
        said["mark"].startswith(":")
        or (said["mark"] == " - " and len(said["label"]) > 1)
        or has_unit
        or ACCEPTED.search(said["label"])
        or _IS.search(said["label"])
    )
