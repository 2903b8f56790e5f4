"""From a rubric to the form's values, and from the form back to a file that `--rubric` takes as well."""

import re
from collections.abc import Iterator, Mapping, Sequence
from copy import deepcopy
from dataclasses import replace
from decimal import Decimal
from typing import Any

import tomli_w

from grader.assignment import Assignment
from grader.desk.setting_up.rubric_fields import (
    Field,
    Kind,
    convention_fields,
    threshold_fields,
    write_up_fields,
)
from grader.desk.storage.records import setup_of
from grader.errors import UsageError
from reference.model.text import Text
from rubrics.loader import rubric_document
from rubrics.validation import FORMAT, Document, mistakes

ON = "on"
NOT_A_NUMBER = Text(
    "«{label}»: нужно число, а введено «{text}».", "“{label}”: a number is needed, not “{text}”."
)
NOT_A_SHARE = Text("«{label}»: нужно число от 0 до 100.", "“{label}”: a number from 0 to 100 is needed.")
NONE_TICKED = Text("«{label}»: отметьте хотя бы один способ.", "“{label}”: tick at least one way.")
REFUSED = Text("«{label}»: {cause}.", "“{label}”: {cause}.")

Values = Mapping[str, Sequence[str]]  # by a field's name, as a browser sends them


class RubricForm:
    def __init__(self, assignment: Assignment) -> None:
        self._setup = setup_of(replace(assignment, rubric=None))
        self._shipped = rubric_document(self._setup.course)
        self._document = rubric_document(self._setup.course, assignment.rubric)
        self.thresholds = threshold_fields()
        self.conventions = convention_fields(self._setup, self._shipped)
        self.write_up = write_up_fields()

    @property
    def fields(self) -> list[Field]:
        return [*self.thresholds, *self.conventions, *self.write_up]

    @property
    def values(self) -> Values:
        return {each.name: _shown(each, _at(self._document, each.path)) for each in self.fields}

    def changed(self, typed: Values) -> Iterator[Field]:
        values = self.values
        return (
            each
            for each in self.fields
            if _tidied(each, typed[each.name]) != _tidied(each, values[each.name])
        )

    def file(self, typed: Values) -> bytes:
        """Only what differs from the course's own rubric. What the form does not show stays as it was."""
        document = deepcopy(self._document)
        course = self._setup.course
        paper = self._setup.blank_paper(self._setup.variant(course.variants[0]))
        for each in self.changed(typed):
            _put(document, each.path, _read(each, _tidied(each, typed[each.name]), _at(document, each.path)))
            table, key = each.path[:2]
            for _, cause in mistakes({table: {key: document[table][key]}}, self._shipped, paper):
                raise UsageError(REFUSED.format(label=each.label, cause=cause))
        changes = {
            name: {key: value for key, value in table.items() if value != _at(self._shipped, (name, key))}
            for name, table in document.items()
            if isinstance(table, dict)
        }
        return tomli_w.dumps(
            {"format": FORMAT} | {name: each for name, each in changes.items() if each}
        ).encode()


def _at(document: Document, path: Sequence[str]) -> Any:
    value: Any = document
    for key in path:
        value = value.get(key) if isinstance(value, dict) else None
    return value


def _put(document: Document, path: Sequence[str], value: Any) -> None:
    """False switches a rule off, and a part of a rule is off where it is left out."""
    table = document.setdefault(path[0], {})
    if path[2:]:
        parts = {**(table.get(path[1]) or {}), path[2]: value}
        value = {key: each for key, each in parts.items() if each is not False} or False
    table[path[1]] = value


def _shown(field: Field, value: Any) -> list[str]:
    if value is None or value is False:
        return []
    if field.kind in (Kind.NUMBER, Kind.PERCENT):
        number = Decimal(value) * (100 if field.kind is Kind.PERCENT else 1)
        return [f"{number.normalize():f}".replace(".", ",")]
    if field.kind is Kind.CHAPTERS:
        return ["\n".join(chapter["title"] for chapter in value)]
    return [ON] if value is True else value if isinstance(value, list) else [value]


def _tidied(field: Field, texts: Sequence[str]) -> list[str]:
    lines = [" ".join(line.split()) for text in texts for line in text.splitlines() if line.strip()]
    return [each for each in field.options if each in lines] if field.options else lines


def _read(field: Field, texts: list[str], old: Any) -> Any:
    if not texts and (field.may_be_off or field.kind is Kind.SWITCH):
        return False
    if field.kind in (Kind.NUMBER, Kind.PERCENT):
        return _number(field, "".join(texts))
    if field.kind is Kind.SOME_OF:
        if not texts:
            raise UsageError(NONE_TICKED.format(label=field.label))
        # The key takes the first reading, so those that were accepted keep their order.
        return list(dict.fromkeys([*(each for each in old or () if each in texts), *texts]))
    if field.kind is Kind.CHAPTERS:
        known = {chapter["title"]: chapter for chapter in old or ()}
        return [known.get(title, {"title": title}) for title in texts]
    return True if field.kind is Kind.SWITCH else texts[0]


def _number(field: Field, text: str) -> int | Decimal:
    if not re.fullmatch(r"[0-9]{1,9}([.,][0-9]{1,9})?", text):
        raise UsageError(NOT_A_NUMBER.format(label=field.label, text=text))
    number = Decimal(text.replace(",", "."))
    if field.kind is Kind.PERCENT:
        if number > 100:
            raise UsageError(NOT_A_SHARE.format(label=field.label))
        return number / 100
    return int(number) if number == int(number) else number
