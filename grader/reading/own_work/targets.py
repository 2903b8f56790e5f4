"""The paper's quantities as things to look for: what each is called, and what sets it apart from its like."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from grader.reading.own_work.text.symbols import Symbol, symbol
from grader.reading.own_work.text.words import TOTAL, Words, stems_of
from reference.model.blocks import Block, Ledger, Row, Steps, Table
from reference.model.formulas import Formula, Pick, Sum, Total, Whole
from reference.model.paper import GIVEN, Paper
from reference.model.quantities import Quantity, Role, Term
from reference.model.units import Kind

_ORDINALS = frozenset(f"#{number}" for number in range(10))
_TASK = stems_of("задача")  # only its number names one
ANSWER = stems_of("ответ")


@dataclass(frozen=True, eq=False)
class Siblings:
    """Things that only their words tell apart: a table's rows, its columns, or blocks with like steps."""

    spellings: dict[str, tuple[Words, ...]]  # by each one's name
    ignored: Words = frozenset()

    @cached_property
    def weights(self) -> dict[str, int]:
        """A word weighs the more, the fewer of them have it."""
        counts = Counter(word for each in self.spellings.values() for word in Words().union(*each))
        size = max(len(self.spellings), 2)
        return {
            word: (size - count) * (2 if word[0] in "@#" else 1)
            for word, count in counts.items()
            if count < size and word not in self.ignored
        }


class Qualifier(NamedTuple):
    siblings: Siblings
    name: str
    points: int  # for being named
    severity: int = 100  # of naming a sibling instead, in per cent


@dataclass(eq=False)
class Target:
    quantity: Quantity
    index: int  # in the order of the paper
    names: tuple[tuple[Words, int], ...]  # each with its weight in per cent
    symbols: tuple[tuple[Symbol, int], ...]
    qualifiers: tuple[Qualifier, ...]
    facets: tuple[str, ...]  # what it has in common with its row and with its column
    block: str
    section: str
    rival_facets: frozenset[str]
    block_qualifiers: tuple[Qualifier, ...]
    is_square: bool = False
    dependents: list["Target"] = field(default_factory=list)

    @cached_property
    def options(self) -> Siblings:
        """Of a decision."""
        options = self.quantity.term.options
        return Siblings(
            {each.value: tuple(map(stems_of, (each.label.ru, *each.aliases))) for each in options}
        )

    @cached_property
    def words(self) -> Words:
        named = (words for each in self.qualifiers for words in each.siblings.spellings[each.name])
        return Words().union(*(words for words, _ in self.names), *named)

    @property
    def may_be_left_out(self) -> bool:
        return self.quantity.term.may_be_blank or self.quantity.term.often_unshown

    @cached_property
    def is_asked_again(self) -> bool:
        """A given that the student is to copy into a table of the work."""
        return any(
            each.quantity.inputs == (self.quantity,) and each.quantity.home.row for each in self.dependents
        )

    @cached_property
    def is_given(self) -> bool:
        return self.quantity.role is Role.GIVEN

    @cached_property
    def is_whole(self) -> bool:
        return isinstance(_first_reading(self.quantity.formula), Whole)


def _first_reading(formula: Formula | None) -> Formula | None:
    return _first_reading(formula.operands[1]) if isinstance(formula, Pick) else formula


def targets_of(paper: Paper) -> list[Target]:
    """Single answers and given data; and of each ledger, the cells of its first record."""
    blocks = [block for block in paper.blocks() if isinstance(block, Steps | Table)]
    order = {name: index for index, name in enumerate(paper.quantities)}
    titles = _Titles(blocks)
    targets = [
        target
        for block in blocks
        for target in _in_block(block, titles, order)
        if not (target.is_given and target.quantity.term.unit.kind is Kind.CLOCK)
    ]
    by_id = {target.quantity.id: target for target in targets}
    for target in targets:
        for source in filter(None, (by_id.get(each.id) for each in target.quantity.inputs)):
            source.dependents.append(target)
            norm = _first_reading(target.quantity.formula)
            if isinstance(norm, Whole) and norm.operands[0] is source.quantity:
                # «τ = 5,57» names the unrounded total by the norm that it becomes.
                source.names += tuple((words, 80) for words, _ in target.names)
                source.symbols += tuple((each, 90) for each, _ in target.symbols)
    return sorted(by_id.values(), key=lambda target: target.index)


class _Titles:
    """Blocks are siblings where they share a label or a symbol. A task's data goes with the task."""

    def __init__(self, blocks: Sequence[Block]) -> None:
        sections = {block.home.section for block in blocks}
        self.sections = {block.id: _section(block, sections) for block in blocks}
        self._words = {block.id: tuple(map(stems_of, (block.title.ru, *block.aliases))) for block in blocks}
        self._labels = {block.id: Words().union(*map(stems_of, _labels(block))) for block in blocks}
        self._shapes = {each.id: (self._labels[each.id], _row_labels(each)) for each in blocks}
        self._given = {each.id for each in blocks if each.home.section == GIVEN}
        self._sharing: dict[str, dict[str, None]] = defaultdict(dict)
        for block in blocks:
            for term in _terms(block):
                for key in filter(None, (term.label.ru, term.symbol)):
                    self._sharing[key][block.id] = None
        has_tasks = any(self.sections[each.id] != each.home.section for each in blocks)
        by_task = {
            section: tuple(
                words
                for name, each in self._words.items()
                if self.sections[name] == section
                for words in each
            )
            for section in sections
        }
        self._tasks = Siblings(by_task if has_tasks else {}, self._strays(self._words) | _ORDINALS)
        self._known: dict[tuple[str, ...], Siblings] = {}

    def _strays(self, blocks: Iterable[str]) -> Words:
        """«Контроль прибытия» is an operation of several intervals, so «прибытия» names none of them."""
        strays = (self._labels[each] - Words().union(*self._words[each]) for each in blocks)
        return frozenset(word for word in Words().union(*strays) if word[0] not in "@#") | _TASK

    def qualifiers(self, block: Block, term: Term) -> list[Qualifier]:
        like = tuple(self._sharing[term.label.ru] | self._sharing.get(term.symbol, {}) | {block.id: None})
        like = tuple(each for each in like if block.home.section == GIVEN or each not in self._given)
        if like not in self._known:
            self._known[like] = Siblings({each: self._words[each] for each in like}, self._strays(like))
        # Students title their tables as they please, unless several are alike.
        has_twin = any(each != block.id and self._shapes[each] == self._shapes[block.id] for each in like)
        own = [
            Qualifier(self._known[like], block.id, 20, 100 if has_twin or isinstance(block, Steps) else 35)
        ]
        return [*own, Qualifier(self._tasks, self.sections[block.id], 10)] if self._tasks.weights else own


def _section(block: Block, sections: set[str]) -> str:
    task = block.id.removeprefix(f"{GIVEN}.")
    return task if block.home.section == GIVEN and task in sections else block.home.section


def _terms(block: Block) -> list[Term]:
    if isinstance(block, Steps):
        return [each.term for each in block.quantities]
    assert isinstance(block, Table)
    return [row.term for row in block.rows if row.term] or list(block.columns.values())


def _row_labels(block: Block) -> list[str]:
    return [row.label.ru for row in block.rows[-1:]] if isinstance(block, Table) else []


def _labels(block: Block) -> list[str]:
    return [term.label.ru for term in _terms(block)]


def _in_block(block: Steps | Table, titles: _Titles, order: dict[str, int]) -> Iterable[Target]:
    section = titles.sections[block.id]

    def target(quantity: Quantity, term: Term, axes: list[Qualifier], facets: tuple[str, ...]) -> Target:
        names, symbols = _names(term, quantity.formula)
        if isinstance(block, Steps) and quantity is block.quantities[-1] and quantity.is_asked:
            names += ((ANSWER, 60),)
        by_title = titles.qualifiers(block, term)
        qualifiers = (*axes, *by_title)
        rivals = frozenset(name for each in qualifiers for name in each.siblings.spellings) - {
            *facets,
            block.id,
            section,
        }
        return Target(
            quantity,
            order[quantity.id],
            names,
            symbols,
            qualifiers,
            facets,
            block.id,
            section,
            rivals,
            tuple(by_title),
        )

    if isinstance(block, Steps):
        spellings = {each.term.label.ru: _spellings(each.term) for each in block.quantities}
        numbered = Siblings({label: each for label, each in spellings.items() if re.search(r" \d", label)})
        for each in block.quantities:
            label = each.term.label.ru
            axes = [Qualifier(numbered, label, 25)] if label in numbered.spellings else []
            yield target(each, each.term, axes, (label, block.id))
        return
    rows = Siblings({row.label.ru: _spellings(row.term or row) for row in block.rows})
    columns = Siblings({term.label.ru: _spellings(term) for term in block.columns.values()})
    groups = Siblings(
        {each.group.ru: (stems_of(each.group.ru),) for each in block.columns.values() if each.group}
    )
    # Where rows and columns have the same names, only the side that a name stands on tells them apart.
    is_square = len(rows.spellings.keys() & columns.spellings.keys()) > 1
    records = block.records[:1] if isinstance(block, Ledger) else []
    for row in (*records, *block.rows):
        for name, quantity in row.cells.items():
            if quantity.home.block == block.id:
                heading = block.columns[name]
                axes = [_axis(columns, heading.label.ru, is_subject=bool(row.term))]
                axes += [] if row in records else [_axis(rows, row.label.ru, is_subject=not row.term)]
                axes += [Qualifier(groups, heading.group.ru, 15)] if heading.group else []
                facets = [each.name for each in axes]
                facets[0] = f"to {facets[0]}" if is_square else facets[0]
                found = target(quantity, row.term or quantity.term, axes, tuple(facets))
                found.is_square = is_square
                yield found


def _axis(siblings: Siblings, name: str, is_subject: bool) -> Qualifier:
    """The axis that names the quantity has earned its points as a name already."""
    return Qualifier(siblings, name, 25) if is_subject else Qualifier(siblings, name, 0, 50)


def _is_symbol(alias: str) -> bool:
    return (
        " " not in alias and (len(alias) == 1 or "_" in alias or not "А" <= alias[0] <= "я") and alias != "№"
    )


def _spellings(named: Term | Row) -> tuple[Words, ...]:
    return tuple(
        stems_of(each) for each in (named.label.ru, *named.aliases) if each and not _is_symbol(each)
    ) or (stems_of(named.label.ru),)


def _names(
    term: Term, formula: Formula | None
) -> tuple[tuple[tuple[Words, int], ...], tuple[tuple[Symbol, int], ...]]:
    names = [(words, 100) for words in _spellings(term) if words]
    names += [(Words({TOTAL}), 70)] if isinstance(_first_reading(formula), Sum | Total) else []
    names += [(words, 40)] if (words := stems_of(term.unit.name.ru)) else []
    symbols = (each for each in (term.symbol, *filter(_is_symbol, term.aliases)) if each[:1] not in "+−")
    return tuple(names), tuple((symbol(each), 100) for each in symbols)
