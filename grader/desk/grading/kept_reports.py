"""A result from a JSON report. A results folder holds the reports, but not the works themselves."""

import json
from typing import Any

from grader.errors import UnreadableError
from grader.marking.result import Grade, Identity, Item, Result, RootError, Verdict
from grader.marking.scale import GRADE_NAMES
from reference.model.text import Text

DAMAGED = Text(
    "{file}: отчёт из папки результатов повреждён.", "{file}: the results folder's report is damaged."
)
KEPT = Text(
    "Оценка перенесена из папки результатов. Чтобы увидеть и перепроверить саму работу, загрузите её.",
    "The grade was brought in from a results folder. To see the work and regrade it, upload it.",
)


def kept_result(report: bytes, file: str) -> Result:
    try:
        return _result(json.loads(report), file)
    except (ValueError, LookupError, TypeError, RecursionError) as error:
        raise UnreadableError(DAMAGED.format(file=file)) from error


def _result(report: dict[str, Any], file: str) -> Result:
    student, group, course, variant = (
        str(report[each] or "") for each in ("student", "group", "course", "variant")
    )
    identity = Identity(file, student, group, course, variant=variant)
    if report["grade"] is None:
        return Result(identity, problem=Text.of(report["message"]))
    value, lowest, highest = grades = report["grade"], *report["grade_range"]
    if not set(grades) <= GRADE_NAMES.keys():
        raise ValueError(grades)
    items = {
        each["id"]: Item(
            str(each["id"]),
            str(each["section"]),
            "",
            Text.of(each["label"]),
            Verdict(each["verdict"]),
            diagnosis=str(each["diagnosis"]) if "diagnosis" in each else None,
        )
        for each in report["items"]
    }
    errors = tuple(
        RootError(Text.of(each["title"]), tuple(items[name] for name in each["items"]), bool(each["serious"]))
        for each in report["root_errors"]
        if each["items"]
    )
    return Result(
        identity, Grade(value, lowest, highest, (KEPT,)), errors=errors, items=tuple(items.values())
    )
