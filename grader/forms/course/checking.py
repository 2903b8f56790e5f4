"""Solves every variant of a course workbook, and says all that is wrong or doubtful in it."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from grader.forms.course.faults import Code, Fault, Faults
from grader.forms.course.sheets.settings import Settings
from grader.forms.course.sheets.solution import Column
from grader.forms.course.workbook import FAILS, CourseWorkbook
from grader.forms.course.working import Failure
from grader.reports.json_report import SCHEMA
from reference.model.formulas import Values
from reference.model.text import Language, Text, joined

MOST_NAMED = 10  # variants in one message

FAIL = Text("в вариантах {name} — {cause}.", "in variants {name}: {cause}.")
SAME = Text(
    "у вариантов {names} все ответы одинаковы: списанную работу не отличить от своей.",
    "variants {names} have the same answers, so a copied work cannot be told from an own one.",
)
UNUSED = Text(
    "«{code}» задано в вариантах, но не входит ни в одну формулу. Не вписано ли в формулу число "
    "вместо ссылки?",
    "“{code}” is set by the variants, but no formula uses it. Does a formula hold a number in place "
    "of a reference?",
)
SUMMARY = Text(
    "{title} ({id}). Вариантов: {variants}; проверяемых величин: {steps}, из них сверено с "
    "Excel: {compared}.",
    "{title} ({id}). Variants: {variants}; quantities graded: {steps}, of which compared with "
    "Excel: {compared}.",
)
NO_ID = Text(
    "Если своих курсов у вас несколько, дайте каждому «Код курса» на листе «Курс», чтобы их работы "
    "не путались.",
    "If you have several courses of your own, give each a «Код курса» on the sheet «Курс», to keep "
    "their work apart.",
)
SECTION = Text("Раздел {id}: {title}. Итог: {results}.", "Section {id}: {title}. Key result: {results}.")
FAULTS = Text("Ошибки, с которыми курс не работает:", "Faults, with which the course cannot be used:")
WARNINGS = Text("Предупреждения:", "Warnings:")
SOUND = Text("{file}: ошибок не найдено.", "{file}: no faults were found.")
FAULTY = Text("{file}: ошибок — {count}.", "{file}: {count} fault(s).")


@dataclass(frozen=True)
class Checked:
    workbook: CourseWorkbook
    faults: Sequence[Fault]
    warnings: Sequence[Fault]
    keys: Mapping[str, Values]  # by variant: its givens, and every value that could be worked out

    @property
    def step_count(self) -> int:
        return sum(step.is_asked for step in self.workbook.steps)

    @property
    def summary(self) -> list[Text]:
        book = self.workbook
        if not book.sections:
            return []
        lines = [
            SUMMARY.format(
                title=book.title,
                id=book.settings.id,
                variants=len(book.variants),
                steps=self.step_count,
                compared=book.compared,
            )
        ]
        lines += [NO_ID] if book.settings.id == Settings.id else []
        key_results = set(book.strictness.key_results)
        for part in (each for each in book.parts if each.id):
            results = [step.term.label for step in part.asked if step.id in key_results] or [Text.of("—")]
            title = book.sections[str(part.id)]
            lines.append(SECTION.format(id=part.id, title=title, results=joined("; ", results)))
        return lines

    def lines(self) -> Iterator[Text]:
        yield from self.summary
        for heading, found in ((FAULTS, self.faults), (WARNINGS, self.warnings)):
            yield from [heading] if found else []
            yield from (Text.of("  ") + each.line for each in found)
        yield (FAULTY if self.faults else SOUND).format(file=self.workbook.file, count=len(self.faults))

    def document(self, language: Language) -> dict[str, Any]:
        def listed(found: Sequence[Fault]) -> list[dict[str, Any]]:
            return [
                {
                    "code": each.code.value,
                    "cell": each.place and str(each.place),
                    "message": each.message(language),
                }
                for each in found
            ]

        book = self.workbook
        return {
            "schema": SCHEMA,
            "file": book.file,
            "course": book.settings.id,
            "title": book.title(language),
            "sections": {name: title(language) for name, title in book.sections.items()},
            "variants": list(book.variants),
            "steps": self.step_count,
            "compared": book.compared,
            "faults": listed(self.faults),
            "warnings": listed(self.warnings),
        }


def check_course(workbook: CourseWorkbook) -> Checked:
    faults = workbook.faults.copy()
    keys: dict[str, Values] = {}
    failing: dict[Failure, list[str]] = defaultdict(list)
    for name in workbook.variants:
        keys[name], failures = workbook.worked(name)
        for failure in failures:
            failing[failure].append(name)
    for (step, code, cause), names in failing.items():
        faults.add(
            code, step.row.place, (FAIL if names[1:] else FAILS).format(name=_named(names), cause=cause)
        )
    if not faults.found:  # a step that is left out for its fault would make these false alarms
        _warn_of_same_answers(workbook, keys, faults)
        _warn_of_unused_givens(workbook, faults)
    return Checked(workbook, _in_order(faults.found), _in_order(faults.warnings), keys)


def _warn_of_same_answers(workbook: CourseWorkbook, keys: Mapping[str, Values], faults: Faults) -> None:
    asked = [step.id for step in workbook.steps if step.is_asked]
    alike: dict[tuple[object, ...], list[str]] = defaultdict(list)
    for name, values in keys.items():
        alike[tuple(map(values.get, asked))].append(name)
    for names in (each for each in alike.values() if len(each) > 1):
        faults.warn(Code.SAME_ANSWERS, workbook.variants[names[1]].place, SAME.format(names=_named(names)))


def _warn_of_unused_givens(workbook: CourseWorkbook, faults: Faults) -> None:
    used = {name for step in workbook.steps for name in step.inputs}
    for step in (each for each in workbook.steps if not each.formula and each.id not in used):
        faults.warn(Code.UNUSED_GIVEN, step.row.places[Column.CODE], UNUSED.format(code=step.id))


def _named(variants: Sequence[str]) -> str:
    return ", ".join(variants[:MOST_NAMED]) + ("…" if variants[MOST_NAMED:] else "")


def _in_order(faults: Sequence[Fault]) -> list[Fault]:
    return sorted(dict.fromkeys(faults), key=lambda each: each.place or ("", 0, 0))
