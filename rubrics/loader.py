"""Loads a course's rubric, with a teacher's file laid over it."""

import tomllib
from decimal import Decimal
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any

from reference.model.choices import Freedom, between, one_of
from reference.model.course import Course
from reference.model.exact import Exact
from reference.model.paper import Rules
from reference.model.text import ExplainedError, Text
from rubrics.rubric import Rubric, Scale
from rubrics.validation import Document, mistakes
from rubrics.write_up import write_up_rules


class RubricError(ExplainedError):
    pass


TABLES_BY_ID = ("digits", "absolute_tolerance", "relative_tolerance")

UNREADABLE = Text(
    "{file}: не удалось прочитать файл критериев ({cause}).", "{file}: cannot read the rubric ({cause})."
)
NOT_TOML = Text(
    "{file}: ошибка в записи TOML ({cause}). Дробные числа пишутся через точку, текст — в кавычках.",
    "{file}: not valid TOML ({cause}). Decimals take a point, and text takes quotes.",
)
MISTAKE = Text("{file}: ключ {key}: {cause}.", "{file}: key {key}: {cause}.")


def shipped_text(course: Course) -> str:
    return course.rubric or files("rubrics").joinpath(f"{course.id}.toml").read_text(encoding="utf-8")


def load_rubric(course: Course, override: Path | None = None) -> Rubric:
    return _shipped_rubric(course) if override is None else _rubric(rubric_document(course, override))


def rubric_document(course: Course, override: Path | None = None) -> Document:
    """The rubric's tables as TOML gives them, with a teacher's changes checked and laid over them."""
    shipped = _parsed(shipped_text(course))
    if override is None:
        return shipped
    changes = _read(override)
    variant = course.find_variant(course.variants[0], {})
    paper = course.paper(variant, _shipped_rubric(course).rules, None)
    for key, cause in mistakes(changes, shipped, paper):
        raise RubricError(MISTAKE.format(file=override.name, key=key, cause=cause))
    return _overlaid(shipped, changes)


@cache
def _shipped_rubric(course: Course) -> Rubric:
    return _rubric(_parsed(shipped_text(course)))


def _parsed(text: str) -> Document:
    document = tomllib.loads(text, parse_float=Decimal)
    for name in TABLES_BY_ID:
        if isinstance(document.get(name), dict):
            document[name] = _dotted(document[name])
    return document


def _dotted(table: Document, prefix: str = "") -> Document:
    """TOML reads an unquoted id such as arrival.total as nested tables."""
    flat: Document = {}
    for key, value in table.items():
        flat |= _dotted(value, f"{prefix}{key}.") if isinstance(value, dict) else {prefix + key: value}
    return flat


def _read(path: Path) -> Document:
    try:
        return _parsed(_decoded(path.read_bytes()))
    except OSError as error:
        raise RubricError(UNREADABLE.format(file=path, cause=error.strerror)) from error
    except (tomllib.TOMLDecodeError, UnicodeDecodeError) as error:
        raise RubricError(NOT_TOML.format(file=path.name, cause=error)) from error


def _decoded(content: bytes) -> str:
    """Notepad saves in any of these."""
    if content.startswith((b"\xff\xfe", b"\xfe\xff")):
        return content.decode("utf-16")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1251")


def _overlaid(shipped: Document, changes: Document) -> Document:
    """A teacher's keys replace the shipped ones table by table, and come last so that their patterns win."""
    merged = dict(shipped)
    for name, table in changes.items():
        if isinstance(table, dict):
            kept = {key: value for key, value in shipped.get(name, {}).items() if key not in table}
            merged[name] = kept | table
    return merged


def _rubric(document: Document) -> Rubric:
    grading = document["grading"]
    return Rubric(
        Scale(
            grading["most_errors_for_good"],
            Exact(grading["least_share_right"]),
            Exact(grading["serious_shift"]),
            grading["prints_pass_or_fail"],
        ),
        Rules(
            {name: tuple(readings) for name, readings in document.get("conventions", {}).items()},
            {name: _freedom(limits) for name, limits in document.get("choices", {}).items()},
            _numbers(document, "settings"),
        ),
        key_results=tuple(grading["key_results"]),
        decisions=tuple(grading["decisions"]),
        optional=tuple(grading["optional"]),
        may_cut_off=grading["may_cut_off"],
        digits_by_unit=document["digits_by_unit"],
        digits_by_id=document.get("digits", {}),
        absolute_tolerances=_numbers(document, "absolute_tolerance"),
        relative_tolerances=_numbers(document, "relative_tolerance"),
        write_up=write_up_rules(document.get("write_up", {})),
    )


def _numbers(document: Document, table: str) -> dict[str, Exact]:
    return {name: Exact(number) for name, number in document.get(table, {}).items()}


def _freedom(limits: Any) -> Freedom:
    if isinstance(limits, list):
        return one_of(*map(Exact, limits))
    return between(Exact(limits["from"]), Exact(limits["to"]), Exact(limits.get("key", limits["from"])))
