"""Declares a variant's paper from the steps, as a built-in course's module does."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from grader.forms.course.formulas.trees import Builder, builder, slots_in
from grader.forms.course.sheets.headings import words
from grader.forms.course.sheets.solution import Column
from grader.forms.course.steps import Step
from reference.model.blocks import Steps
from reference.model.choices import Freedom, between
from reference.model.exact import Exact
from reference.model.formulas import Formula, Pen
from reference.model.paper import GIVEN, Paper
from reference.model.text import Language, Text, joined

USUAL_DIGITS = 2  # which the template's cover says are enough

GIVEN_TITLE = Text("Исходные данные", "Given data")
SECTION = Text("Раздел {number}", "Section {number}")
UNTITLED = Text("Расчёт", "Calculation")
MORE_DIGITS = Text("Оставляйте не меньше знаков после запятой: ", "Keep at least this many decimals: ")
HINT = Text("Применена не та формула. Подсказка: ", "The wrong formula was used. Hint: ")
BETWEEN = Text("от {least} до {most}", "from {least} to {most}")


@dataclass(frozen=True)
class Part:
    """A section of the solution's sheet. It has an id, its number, if it has anything to grade."""

    id: str | None
    title: Text | None
    steps: Sequence[Step]  # in the sheet's order

    @property
    def asked(self) -> list[Step]:
        return [step for step in self.steps if step.is_asked]


@dataclass(eq=False)
class Declaration:
    steps: Sequence[Step]  # each after those that it needs
    parts: Sequence[Part]
    digits: Mapping[str, int]
    prints_formulas: bool

    def __call__(self, paper: Paper) -> None:
        assert paper.variant.data
        paper.prints_formulas = self.prints_formulas
        paper.constants = self._constants
        givens, quantities, blocks = paper.variant.data.values, paper.quantities, self._blocks(paper)
        for step, build in zip(self.steps, self._builders, strict=True):
            if build:
                blocks[step.id].ask(step.id, step.term, build(paper, quantities))
            else:
                value = step.formula.value({}) if step.formula else givens[step.id]
                blocks[step.id].given(step.id, step.term, value)
        for name, build_mistake, hint in self._mistakes:
            paper.common_mistakes[name] = build_mistake(paper, quantities), hint
        for block in paper.blocks():
            assert isinstance(block, Steps)
            block.quantities.sort(key=lambda each: self._rows[each.id])

    def _blocks(self, paper: Paper) -> dict[str, Steps]:
        """By step. A section's data is gathered, under its title, on the sheet of givens."""
        blocks: dict[str, Steps] = {}
        data = paper.sheet(GIVEN, GIVEN_TITLE)
        for number, (part, advice) in enumerate(zip(self.parts, self._advice, strict=True), 1):
            if names := [step.id for step in part.steps if not step.is_asked]:
                blocks |= dict.fromkeys(names, data.steps(f"given-{number}", part.title or GIVEN_TITLE))
            if part.id:
                sheet = paper.sheet(part.id, SECTION.format(number=part.id))
                block = sheet.steps(f"section-{part.id}", part.title or UNTITLED, advice)
                blocks |= dict.fromkeys((step.id for step in part.asked), block)
        return blocks

    @cached_property
    def _advice(self) -> list[Text | None]:
        """Whoever follows the template's advice on rounding must lose nothing by it."""
        fine = (
            [
                Text.of(step.term.symbol or step.term.label) + f" — {digits}"
                for step in part.asked
                if not step.limits and (digits := self.digits.get(step.id, 0)) > USUAL_DIGITS
            ]
            for part in self.parts
        )
        return [MORE_DIGITS + joined("; ", each) + "." if each else None for each in fine]

    @cached_property
    def _constants(self) -> set[str]:
        return {step.id for step in self.steps if step.formula and not step.is_asked}

    @cached_property
    def _rows(self) -> dict[str, int]:
        return {step.id: step.row.place.row for step in self.steps}

    @cached_property
    def _builders(self) -> list[Callable[[Paper, Mapping[str, Formula]], Formula | Freedom] | None]:
        return [
            (_choice(step.formula, *step.limits) if step.limits else builder(step.formula))
            if step.is_asked and step.formula
            else None
            for step in self.steps
        ]

    @cached_property
    def _mistakes(self) -> list[tuple[str, Builder, Text | None]]:
        hints = ((step, words(step.row.cells.get(Column.HINT))) for step in self.steps)
        return [
            (step.id, builder(step.mistake), HINT + hint if hint else None)
            for step, hint in hints
            if step.mistake
        ]


def _choice(key: Formula, least: Formula, most: Formula) -> Callable[[Paper, Mapping[str, Formula]], Freedom]:
    builders = list(map(builder, (key, least, most)))
    is_fixed = not slots_in(least) and not slots_in(most)

    def build(paper: Paper, quantities: Mapping[str, Formula]) -> Freedom:
        taken, *ends = (each(paper, quantities) for each in builders)
        low, high = (Text(*(Pen(language, {}).write(end) for language in Language)) for end in ends)
        rule = BETWEEN.format(least=low, most=high)
        if is_fixed:
            return replace(between(least.number({}), most.number({}), taken), rule=rule)
        return Freedom(taken, rule, _is_between, tuple(ends), is_range=True)

    return build


def _is_between(answer: Exact, least: Exact, most: Exact) -> bool:
    return least <= answer <= most
