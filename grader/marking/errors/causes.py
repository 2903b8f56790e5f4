"""Gathers the items that are not right by their root causes. Each cause is one error."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from grader.marking.comparing.judge import Judge
from grader.marking.errors.chains import Chains, Slips
from grader.marking.errors.diagnoses import Diagnosis
from grader.marking.errors.misconceptions import shared_causes
from grader.marking.errors.omissions import Omission, omissions
from grader.marking.result import Item, RootError, Verdict
from reference.model.checks import Finding
from reference.model.quantities import Role
from reference.model.text import Text

AND_ELSEWHERE = Text(" (та же ошибка есть и дальше)", " (and the same mistake further on)")


class Causes:
    def __init__(
        self,
        judge: Judge,
        items: Sequence[Item],
        findings: Mapping[str, Finding],
        serious: Mapping[str, bool],
    ) -> None:
        """`serious` is the teacher's ruling on errors, by the id of any of their items."""
        self._judge, self._items, self._findings, self._serious = judge, items, findings, serious
        self._titles = {block.id: block.title for block in judge.paper.blocks()}
        self._chains = Chains(judge)
        # Where a finding says what was meant, the answers worked out from that have been accepted.
        vague = (item for item in items if item.id in findings and not findings[item.id].meant)
        self._flagged = {cell: item for item in vague for cell in findings[item.id].cells}

    def of(self, *verdicts: Verdict) -> list[RootError]:
        """The serious ones first, and otherwise in the order of the work."""
        errors: list[RootError] = []
        if Verdict.WRONG in verdicts:
            errors += map(self._error, self._wrong_groups())
        if Verdict.MISSING in verdicts:
            errors += map(self._omission, omissions(self._judge, self._with(Verdict.MISSING)))
        if Verdict.UNCLEAR in verdicts:
            errors += map(self._doubt, self._with(Verdict.UNCLEAR))
        order = {item.id: index for index, item in enumerate(self._items)}
        return sorted(errors, key=lambda error: (not error.serious, order[error.items[0].id]))

    def is_debatable(self, error: RootError) -> bool:
        """Whether it is serious under one honest reading of the work, and not under another."""
        if self._ruling(error.items) is not None or self._is_conflict(error.items):
            return False
        if error.items[0].verdict is Verdict.MISSING:
            return not error.serious and any(map(self._hides_checks, error.items))
        return self._chains.is_debatable(self._slips(error.items))

    def _with(self, verdict: Verdict) -> list[Item]:
        return [item for item in self._items if item.verdict is verdict]

    def _wrong_groups(self) -> Iterator[list[Item]]:
        wrong = self._with(Verdict.WRONG)
        by_cause: dict[Hashable, list[str]] = defaultdict(list)
        for item in wrong:
            by_cause[self._cause(item)].append(item.id)
        group_of = {item.id: {item.id} for item in wrong}
        for names in (*by_cause.values(), *shared_causes(self._judge, wrong, self._findings)):
            groups = {id(group_of[name]): group_of[name] for name in names}
            if len(groups) > 1:
                joined = set().union(*groups.values())
                group_of.update(dict.fromkeys(joined, joined))
        members: dict[int, list[Item]] = defaultdict(list)
        for item in wrong:
            members[id(group_of[item.id])].append(item)
        yield from members.values()

    def _cause(self, item: Item) -> Hashable:
        if finding := self._findings.get(item.id):
            return finding.cause or item.id
        quantity = self._judge.paper.quantities.get(item.id)
        if quantity is None:
            return item.id
        if item.diagnosis == Diagnosis.ERROR_CELL:
            return self._judge.judgements[item.id].cause or item.id
        # An entry that breaks a rule may be mistyped, and this answer worked out from the one that was meant.
        flagged = (self._flagged[each.id] for each in quantity.inputs if each.id in self._flagged)
        return next(map(self._cause, flagged), item.id)

    def _error(self, items: list[Item]) -> RootError:
        chain = self._chains.spoiled(slips) if (slips := self._slips(items)) else ()
        error = RootError(self._title(items), tuple(items), bool(chain) or self._is_conflict(items), chain)
        return self._as_ruled(error)

    def _omission(self, omission: Omission) -> RootError:
        first, *others = omission.items
        items = (replace(first, remark=omission.undone or first.remark), *others)
        return self._as_ruled(RootError(omission.title or self._title(items), items, bool(omission.undone)))

    def _doubt(self, item: Item) -> RootError:
        """What an unclear item is at worst: an error of its own, and serious if anything could make it so."""
        error = self._error([item])
        could_be_serious = item.term is None or self._hides_checks(item) or self._chains.could_hide(item.id)
        return self._as_ruled(replace(error, serious=True)) if could_be_serious else error

    def _hides_checks(self, item: Item) -> bool:
        """Without one of its entries a ledger's row cannot be held against the rules, and may break any."""
        quantity = self._judge.paper.quantities.get(item.id)
        return quantity is not None and quantity.role is Role.ENTRY

    def _as_ruled(self, error: RootError) -> RootError:
        ruling = self._ruling(error.items)
        return (
            error if ruling is None else replace(error, serious=ruling, chain=error.chain if ruling else ())
        )

    def _ruling(self, items: Iterable[Item]) -> bool | None:
        return next((self._serious[item.id] for item in items if item.id in self._serious), None)

    def _slips(self, items: Sequence[Item]) -> Slips:
        mends = (self._findings[item.id].meant for item in items if item.id in self._findings)
        diagnoses = {item.id: item.diagnosis for item in items if item.term}
        return dict.fromkeys(mend[0] for mend in mends if mend) | diagnoses

    def _is_conflict(self, items: Iterable[Item]) -> bool:
        return any(self._findings[item.id].serious for item in items if item.id in self._findings)

    def _title(self, items: Sequence[Item]) -> Text:
        first, block = items[0], self._titles[items[0].block]
        if first.term is None:
            return block if first.id == first.block else block + ": " + first.label
        if len(items) == 1 or first.diagnosis == Diagnosis.ERROR_CELL:
            return self._judge.paper.full_label(first.id)
        here = [item for item in items if item.block == first.block]
        if len(here) < len(items):
            return self._title(here) + AND_ELSEWHERE
        homes = [self._judge.paper.quantities[item.id].home for item in items if item.term]
        if all(item.term and item.term.label == first.term.label for item in items):
            return block + ": " + first.term.label
        is_one_row = len(homes) == len(items) and all(home.row == homes[0].row for home in homes)
        return block + ": " + homes[0].row_label if is_one_row and homes[0].row_label else block
