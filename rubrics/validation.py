"""Finds the mistakes in a teacher's rubric, each with its key."""

from collections.abc import Callable, Collection, Iterator
from decimal import Decimal
from difflib import get_close_matches
from typing import Any

from reference.model.paper import GIVEN, Paper
from reference.model.text import Text
from rubrics.rubric import names
from rubrics.write_up import LABELS
from rubrics.write_up_validation import write_up_mistake

FORMAT = 1

Document = dict[str, Any]
Test = Callable[[str, Any], Text | None]  # what is wrong with a key's value, if anything

UNKNOWN = Text("такого ключа нет", "there is no such key")
PERHAPS = Text("; возможно, {key}", "; perhaps {key}")
NAMES_NOTHING = Text("в курсе нет величины «{name}»", "the course has no quantity “{name}”")
TABLE = Text("нужна таблица, например [{name}]", "must be a table, such as [{name}]")
OTHER_FORMAT = Text("эта версия программы читает формат {format}", "this release reads format {format}")
DIGITS = Text("нужно целое число от −6 до 9", "must be a whole number from −6 to 9")
COUNT = Text("нужно целое число, не меньше нуля", "must be a whole number, not below zero")
SHARE = Text("нужна доля от 0 до 1, например 0.05", "must be a share from 0 to 1, such as 0.05")
NUMBER = Text("нужно число, не меньше нуля", "must be a number, not below zero")
SWITCH = Text("нужно true или false", "must be true or false")
PATTERNS = Text("нужен список имён величин в кавычках", "must be a list of quoted ids")
READINGS = Text("нужен непустой список из: {readings}", "must be a non-empty list out of: {readings}")
LIMITS = Text(
    "нужен список чисел или { from = …, to = …, key = … }, где from ≤ key ≤ to",
    "must be a list of numbers, or { from = …, to = …, key = … } with from ≤ key ≤ to",
)


def mistakes(changes: Document, shipped: Document, paper: Paper) -> Iterator[tuple[str, Text]]:
    ids = [*paper.quantities, *(block.id for block in paper.blocks())]
    units = {quantity.term.unit.code for quantity in paper.quantities.values()}
    sections = dict.fromkeys(sheet.section for sheet in paper.sheets if sheet.section != GIVEN)
    tables: dict[str, tuple[Collection[str] | None, Test]] = {
        "grading": (shipped["grading"], lambda key, value: _grading(value, shipped["grading"][key], ids)),
        "digits_by_unit": (units | set(shipped["digits_by_unit"]), lambda _, value: _digits(value)),
        "digits": (None, lambda key, value: _pattern(key, ids) or _digits(value)),
        "absolute_tolerance": (None, lambda key, value: _pattern(key, ids) or _number(value)),
        "relative_tolerance": (None, lambda key, value: _pattern(key, ids) or _share(value)),
        "conventions": (shipped.get("conventions", {}), lambda key, value: _readings(value, shipped, key)),
        "choices": (shipped.get("choices", {}), lambda _, value: _limits(value)),
        "settings": (shipped.get("settings", {}), lambda _, value: _number(value)),
        "write_up": (LABELS, lambda key, value: write_up_mistake(key, value, sections)),
    }
    for name, table in changes.items():
        if name == "format":
            if table != FORMAT:
                yield name, OTHER_FORMAT.format(format=FORMAT)
        elif name not in tables:
            yield name, _unknown(name, [*tables, *(f"grading.{key}" for key in shipped["grading"])])
        elif not isinstance(table, dict):
            yield name, TABLE.format(name=name)
        else:
            keys, test = tables[name]
            for key, value in table.items():
                if cause := _unknown(key, keys) if keys is not None and key not in keys else test(key, value):
                    yield f"{name}.{key}", cause


def _unknown(key: str, keys: Collection[str]) -> Text:
    close = get_close_matches(key, sorted(keys), n=1)
    return UNKNOWN + PERHAPS.format(key=close[0]) if close else UNKNOWN


def _grading(value: Any, shipped: Any, ids: list[str]) -> Text | None:
    if isinstance(shipped, bool):
        return None if isinstance(value, bool) else SWITCH
    if isinstance(shipped, int):
        return None if type(value) is int and value >= 0 else COUNT
    if not isinstance(shipped, list):
        return _share(value)
    if not isinstance(value, list) or not all(isinstance(pattern, str) for pattern in value):
        return PATTERNS
    return next(filter(None, (_pattern(pattern, ids) for pattern in value if pattern not in shipped)), None)


def _pattern(pattern: str, ids: list[str]) -> Text | None:
    return None if any(names(pattern, name) for name in ids) else NAMES_NOTHING.format(name=pattern)


def _is_number(value: Any) -> bool:
    return (type(value) is int or (isinstance(value, Decimal) and value.is_finite())) and 0 <= value < 10**12


def _number(value: Any) -> Text | None:
    return None if _is_number(value) else NUMBER


def _share(value: Any) -> Text | None:
    return None if _is_number(value) and value <= 1 else SHARE


def _digits(value: Any) -> Text | None:
    return None if type(value) is int and -6 <= value <= 9 else DIGITS


def _readings(value: Any, shipped: Document, convention: str) -> Text | None:
    known = shipped["conventions"][convention]
    is_valid = isinstance(value, list) and value and all(reading in known for reading in value)
    return None if is_valid else READINGS.format(readings=", ".join(known))


def _limits(value: Any) -> Text | None:
    if isinstance(value, list):
        return None if value and all(map(_is_number, value)) else LIMITS
    if not isinstance(value, dict) or not {"from", "to"} <= set(value) <= {"from", "to", "key"}:
        return LIMITS
    is_ordered = (
        all(map(_is_number, value.values())) and value["from"] <= value.get("key", value["to"]) <= value["to"]
    )
    return None if is_ordered else LIMITS
