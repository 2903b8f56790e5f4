"""Gathers the items that are not right by their root causes. Each cause is one error."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence

from grader.marking.comparing.judge import Judge
from grader.marking.errors.chains import Chains, Slips
from grader.marking.errors.diagnoses import Diagnosis
from grader.marking.result import Item, RootError, Verdict
from reference.model.checks import Finding
from reference.model.exact import Exact
from reference.model.quantities import Quantity
from reference.model.text import Text

LEAST_REPEATS = 3  # the same unexplained difference this often in a column is no chance
SECTION_WIDE = (Diagnosis.HOURS_MINUTES, Diagnosis.MIDNIGHT)  # habits that show in several columns at once
BLOCK_WIDE = (Diagnosis.OTHER_VARIANT, Diagnosis.ODD_EVEN)


class Causes:
    def __init__(
        self,
        judge: Judge,
        items: Sequence[Item],
        findings: Mapping[str, Finding],
        serious: Mapping[str, bool],
    ) -> None:
        self._serious = serious
        self._judge, self._items, self._findings = judge, items, findings
        self._titles = {block.id: block.title for block in judge.paper.blocks()}
        self._records = judge.paper.record_ids()
        self._offsets = Counter(self._offset(item) for item in items if item.verdict is Verdict.WRONG)
        self._chains = Chains(judge)
        # Where a finding says what was meant, the answers worked out from that have been accepted.
        vague = (item for item in items if item.id in findings and not findings[item.id].meant)
        self._flagged = {cell: item for item in vague for cell in findings[item.id].cells}
        self._begun = {each for name in judge.entries for each in _lines(judge.paper.quantities[name])}

    def of(self, *verdicts: Verdict) -> list[RootError]:
        groups: dict[Hashable, list[Item]] = defaultdict(list)
        for item in self._items:
            if item.verdict in verdicts:
                groups[self._cause(item)].append(item)
        return sorted(map(self._error, groups.values()), key=lambda error: not error.serious)

    def _cause(self, item: Item) -> Hashable:
        if finding := self._findings.get(item.id):
            return (item.section, finding.code) if finding.code in SECTION_WIDE else finding.cause or item.id
        quantity = self._judge.paper.quantities.get(item.id)
        if quantity is None:
            return item.block
        if item.verdict is Verdict.MISSING:
            alone = quantity.home.row if quantity.home.row in self._records else item.id
            return next((line for line in _lines(quantity) if line not in self._begun), alone)
        if item.verdict is Verdict.UNCLEAR or item.diagnosis == Diagnosis.ERROR_CELL:
            return self._judge.judgements[item.id].cause or item.id
        return self._misconception(item, quantity)

    def _misconception(self, item: Item, quantity: Quantity) -> Hashable:
        # An entry that breaks a rule may be mistyped, and this answer worked out from the one that was meant.
        if flagged := next(
            (self._flagged[each.id] for each in quantity.inputs if each.id in self._flagged), None
        ):
            return self._cause(flagged)
        if item.diagnosis in SECTION_WIDE:
            return item.section, item.diagnosis
        if item.diagnosis in BLOCK_WIDE:
            return item.block, item.diagnosis
        if item.diagnosis:
            return quantity.family or item.id, item.diagnosis
        offset = self._offset(item)
        return offset if offset and self._offsets[offset] >= LEAST_REPEATS else item.id

    def _offset(self, item: Item) -> tuple[str, Exact] | None:
        """The item's column, and how far the value is from what the student's own inputs give."""
        judgement = self._judge.judgements.get(item.id)
        family = judgement and self._judge.paper.quantities[item.id].family
        if judgement and family and isinstance(item.given, Exact) and isinstance(judgement.from_own, Exact):
            return family, round(item.given - judgement.from_own, 1) or item.given - judgement.from_own
        return None

    def is_debatable(self, error: RootError) -> bool:
        """Whether it is serious under one honest reading of the work, and not under another."""
        if self._ruling(error.items) is not None:
            return False
        return not self._is_conflict(error.items) and self._chains.is_debatable(self._slips(error.items))

    def _error(self, items: list[Item]) -> RootError:
        chain = self._chains.spoiled(slips) if (slips := self._slips(items)) else ()
        is_serious = self._ruling(items)
        if is_serious is None:
            is_serious = bool(chain) or self._is_conflict(items)
        return RootError(self._title(items), tuple(items), is_serious, chain if is_serious else ())

    def _ruling(self, items: Iterable[Item]) -> bool | None:
        return next((self._serious[item.id] for item in items if item.id in self._serious), None)

    def _slips(self, items: Sequence[Item]) -> Slips:
        mends = (self._findings[item.id].meant for item in items if item.id in self._findings)
        answers = (item for item in items if item.term and item.verdict is not Verdict.MISSING)
        return dict.fromkeys(mend[0] for mend in mends if mend) | {
            item.id: item.diagnosis for item in answers
        }

    def _is_conflict(self, items: Iterable[Item]) -> bool:
        return any(self._findings[item.id].serious for item in items if item.id in self._findings)

    def _title(self, items: list[Item]) -> Text:
        first, block = items[0], self._titles[items[0].block]
        if first.term is None:
            return block if first.id == first.block else block + ": " + first.label
        if len(items) == 1 or first.diagnosis == Diagnosis.ERROR_CELL:
            return self._judge.paper.full_label(first.id)
        is_one_column = all(item.term and item.term.label == first.term.label for item in items)
        return block + ": " + first.term.label if is_one_column else block


def _lines(quantity: Quantity) -> Iterable[str]:
    """The table, column and row of a cell. Left wholly blank, any of them is one error."""
    yield quantity.home.block
    if quantity.home.row:
        yield from filter(None, (quantity.family, quantity.home.row))
