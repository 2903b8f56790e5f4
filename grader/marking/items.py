"""Turns verdicts into the items of a result."""

from collections import ChainMap, Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

from grader.marking.comparing.judge import Judge
from grader.marking.errors.diagnoses import Diagnosis, diagnose
from grader.marking.errors.findings import Checked
from grader.marking.errors.misconceptions import HABITS
from grader.marking.errors.omissions import BLANK_TABLE
from grader.marking.errors.other_variant import Borrowing
from grader.marking.remarks import remark
from grader.marking.required import excused_blanks
from grader.marking.result import Item, Secret, Verdict
from grader.marking.working_shown import bare_results, working_id
from grader.reading.answers import Answers
from grader.reading.passages import Where
from reference.model.course import Course
from reference.model.exact import Exact, Value
from reference.model.quantities import Quantity, Role
from reference.model.text import Text
from reference.model.working import in_numbers, in_symbols
from rubrics.rubric import names

WORKING = Text("Ход расчёта", "The working")
NO_WORKING = Text(
    "Дан только результат, без единого шага расчёта. Засчитать ли его, решает преподаватель.",
    "Only the result is given, without a single step. The teacher decides whether it counts.",
)
ACCEPTED = Text("Засчитано преподавателем.", "Accepted by the teacher.")
REFUSED = Text("Не засчитано преподавателем.", "Not accepted by the teacher.")
BY_OWN_NORMS = Text(
    "Выполняется при значениях, полученных в работе с ошибкой.",
    "Holds by values that the work got wrong earlier.",
)


@dataclass
class ItemMaker:
    course: Course
    judge: Judge
    answers: Answers
    borrowing: Borrowing
    explained: Collection[Quantity]  # cells of tables that get their working even when they are right

    @cached_property
    def shown(self) -> dict[str, Value]:
        """The data, and what the student wrote: all that may be drawn or hinted from."""
        quantities = self.judge.paper.quantities
        givens = {name: value for name, value in self.judge.truth.items() if not quantities[name].is_asked}
        blanks = {
            name: blank
            for name, judgement in self.judge.judgements.items()
            if judgement.verdict.is_right and (blank := quantities[name].term.if_blank) is not None
        }
        written = {name: entry.value for name, entry in self.judge.entries.items() if entry.value is not None}
        return givens | blanks | written

    def items(self, sections: Collection[str], checked: Collection[Checked]) -> tuple[Item, ...]:
        """In the order of the workbook. Entries that are simply taken as given are not items."""
        items = [
            *self._without_working(),
            *self._blank_ledgers(),
            *self._answers(sections),
            *map(self._checked, checked),
        ]
        order = {block.id: index for index, block in enumerate(self.judge.paper.blocks())}
        return tuple(
            sorted((item for item in items if item.section in sections), key=lambda item: order[item.block])
        )

    @cached_property
    def excused(self) -> set[str]:
        """The blank answers that are not held against the student."""
        return excused_blanks(self.judge, self.answers.own_layout, self._bare)

    @cached_property
    def _bare(self) -> Mapping[str, list[Quantity]]:
        return bare_results(self.judge.paper, self.judge.entries, self.judge.rubric)

    def _without_working(self) -> Iterator[Item]:
        for section, results in self._bare.items():
            places, block = self._places(*(each.id for each in results)), results[0].home.block
            yield Item(
                working_id(section),
                section,
                block,
                WORKING,
                Verdict.UNCLEAR,
                places=places,
                remark=NO_WORKING,
            )

    def _blank_ledgers(self) -> Iterator[Item]:
        """An own layout may show a result of a table that was kept on paper; the teacher must look."""
        for ledger in self.judge.paper.ledgers():
            if not ledger.records and not self.judge.rubric.is_optional(ledger.id):
                places = self._places(ledger.id)
                section = ledger.home.section
                is_used = (self.answers.own_layout or section in self._bare) and any(
                    not cell.term.optional and (cell.id in self.excused or cell.id in self.judge.entries)
                    for row in ledger.rows
                    for cell in row.cells.values()
                )
                is_used = is_used or ledger.id in self.answers.unread_ledgers
                yield Item(
                    ledger.id,
                    section,
                    ledger.id,
                    ledger.title,
                    Verdict.UNCLEAR if is_used else Verdict.MISSING,
                    places=places,
                    remark=BLANK_TABLE,
                )

    def _answers(self, sections: Collection[str]) -> Iterator[Item]:
        for name, judgement in self.judge.judgements.items():
            quantity = self.judge.paper.quantities[name]
            is_taken = quantity.role is Role.ENTRY and judgement.verdict is Verdict.CORRECT
            if quantity.home.section in sections and not is_taken and name not in self.excused:
                yield self._answer(quantity)

    def _answer(self, quantity: Quantity) -> Item:
        judgement, entry = self.judge.judgements[quantity.id], self.judge.entries.get(quantity.id)
        diagnosis = self._diagnoses.get(quantity.id)
        formula = working = None
        if not judgement.verdict.is_right or quantity.home.row is None or quantity in self.explained:
            followed = dict(judgement.conventions)
            formula = in_symbols(quantity, ChainMap(followed, self.shown))
            working = in_numbers(quantity, ChainMap(followed, self.judge.truth))
        from_own = None if _are_alike(judgement.from_own, judgement.expected) else judgement.from_own
        return Item(
            quantity.id,
            quantity.home.section,
            quantity.home.block,
            quantity.label,
            judgement.verdict,
            quantity.term,
            entry.written if entry else "",
            self.shown.get(quantity.id),
            self._places(quantity.id),
            formula,
            diagnosis,
            remark(quantity, self.judge, diagnosis),
            Secret(judgement.expected, from_own, working),
            quantity.role is Role.CHOICE,
        )

    @cached_property
    def _diagnoses(self) -> dict[str, Diagnosis | None]:
        """Of several, the one that explains most of its column is named, or a habit seen elsewhere."""
        columns: dict[str, dict[str, list[Diagnosis]]] = defaultdict(dict)
        for name, judgement in self.judge.judgements.items():
            if judgement.verdict is Verdict.WRONG:
                quantity = self.judge.paper.quantities[name]
                columns[quantity.family or name][name] = list(self._explanations(quantity))
        named: dict[str, Diagnosis | None] = {}
        explanations = (each for cells in columns.values() for found in cells.values() for each in found)
        habits = Counter(each for each in explanations if each in HABITS)
        for cells in columns.values():
            repeats = Counter(chain.from_iterable(cells.values()))
            weights = {each: (count, habits[each] > count) for each, count in repeats.items()}
            named |= {
                name: max(found, key=weights.__getitem__, default=None) for name, found in cells.items()
            }
        return named

    def _explanations(self, quantity: Quantity) -> Iterator[Diagnosis]:
        examples = (
            numbers for pattern, numbers in self.course.printed.items() if names(pattern, quantity.id)
        )
        printed = tuple(chain.from_iterable(examples))
        return diagnose(quantity, self.judge, printed, quantity.id in self.borrowing.answers)

    def _checked(self, checked: Checked) -> Item:
        home, finding = checked.check.home, checked.finding
        cells = finding.cells if finding else ()
        passed = BY_OWN_NORMS if checked.verdict is Verdict.CARRIED else None
        return Item(
            checked.id,
            home.section,
            home.block,
            checked.check.label,
            checked.verdict,
            places=self._places(*cells) or self._places(home.block),
            diagnosis=finding.code if finding else None,
            remark=finding.message if finding else passed,
            secret=Secret(working=finding.detail if finding else None),
        )

    def _places(self, *ids: str) -> tuple[Where, ...]:
        return tuple(self.answers.places[name] for name in ids if name in self.answers.places)


def _are_alike(one: Value | None, other: Value | None) -> bool:
    """Values that differ only by earlier rounding are not worth showing side by side."""
    if isinstance(one, Exact) and isinstance(other, Exact):
        return abs(one - other) <= abs(other) / 1000
    return one == other


def overridden(items: Iterable[Item], overrides: Mapping[str, bool]) -> tuple[Item, ...]:
    def settled(item: Item, is_right: bool) -> Item:
        if is_right:
            return replace(item, verdict=Verdict.CORRECT, diagnosis=None, remark=ACCEPTED)
        is_an_error = item.verdict in (Verdict.WRONG, Verdict.MISSING)
        return item if is_an_error else replace(item, verdict=Verdict.WRONG, remark=REFUSED)

    return tuple(settled(item, overrides[item.id]) if item.id in overrides else item for item in items)
