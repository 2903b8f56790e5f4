"""A paper: everything that one variant of a course asks for, in the order of its workbook."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from reference.model.blocks import Block, Figure, Ledger, Register, Row, Steps, Table
from reference.model.checks import Finding
from reference.model.choices import Freedom
from reference.model.data import Data
from reference.model.exact import Exact
from reference.model.formulas import Formula, Operand, Values, formula, pick
from reference.model.pictures import Picture
from reference.model.quantities import Home, Quantity, Role, Term
from reference.model.text import Text
from reference.model.units import NAME, Option

GIVEN = "given"  # the section that holds the variant's data and is not marked
RECORD = Text("строка {number}", "row {number}")

SomeBlock = TypeVar("SomeBlock", bound=Block)


@dataclass(frozen=True)
class Variant:
    name: str  # in its one canonical spelling
    data: Data | None = None  # the teacher's, where there is any


@dataclass(frozen=True, eq=False)
class Rules:
    """What a rubric settles about the mathematics."""

    conventions: Mapping[str, tuple[str, ...]]  # the readings accepted, the key's first
    choices: Mapping[str, Freedom]
    settings: Mapping[str, Exact]


@dataclass(frozen=True)
class Convention:
    """A place where the manual allows several honest readings, and what each of them is."""

    name: str
    readings: Mapping[str, Text]


@dataclass(eq=False)
class Sheet:
    paper: "Paper" = field(repr=False)
    section: str
    title: Text  # short enough for a tab: 31 characters
    is_preface: bool = False  # marked with its section, which counts as absent if only this is filled in
    blocks: list[Block] = field(default_factory=list)

    def steps(self, name: str, title: Text, hint: Text | None = None, aliases: tuple[str, ...] = ()) -> Steps:
        return self._add(Steps, name, title, hint=hint, aliases=aliases)

    def table(
        self,
        name: str,
        title: Text,
        corner: Text,
        columns: Mapping[str, Term],
        hint: Text | None = None,
        aliases: tuple[str, ...] = (),
    ) -> Table:
        return self._add(Table, name, title, hint=hint, corner=corner, columns=columns, aliases=aliases)

    def ledger(self, name: str, title: Text, columns: Mapping[str, Term], **details: Any) -> Ledger:
        """The ledger comes with as many records as the student has; declare the cells of each."""
        ledger = self._add(Ledger, name, title, columns=columns, **details)
        counts = self.paper.record_counts
        for number in range(1, 1 + (ledger.blank_records if counts is None else counts.get(name, 0))):
            ledger.records.append(Row(ledger, f"{name}.{number}", RECORD.format(number=number)))
        return ledger

    def figure(
        self, name: str, title: Text, draw: Callable[[Values, Mapping[str, Finding]], Picture]
    ) -> None:
        self._add(Figure, name, title, draw=draw)

    def _add(self, kind: type[SomeBlock], name: str, title: Text, **details: Any) -> SomeBlock:
        if any(block.id == name for block in self.paper.blocks()):
            raise ValueError(f"{name} is declared twice")
        block = kind(self.paper.register, Home(self.section, name), title, **details)
        self.blocks.append(block)
        return block


@dataclass(eq=False)
class Paper:
    variant: Variant
    rules: Rules
    record_counts: Mapping[str, int] | None  # by ledger; None gives the template's blank records
    register: Register = field(default_factory=Register)
    sheets: list[Sheet] = field(default_factory=list, repr=False)
    notes: list[Text] = field(default_factory=list)  # what every report of this variant must say
    section_notes: dict[str, Text] = field(default_factory=dict)  # what it says where a section is graded
    # Sets of ids of which the student fills in any one; the first is asked for when all are blank.
    alternatives: list[tuple[frozenset[str], ...]] = field(default_factory=list)

    # By id, a formula as the manual misprints it. Its result is wrong, and the report says why.
    misprints: dict[str, Formula] = field(default_factory=dict)
    # By id, a wrong formula that students often use, and what to tell whoever used it.
    common_mistakes: dict[str, tuple[Formula, Text | None]] = field(default_factory=dict)
    constants: set[str] = field(default_factory=set)  # givens, such as a modulus, that no question varies
    prints_formulas: bool = True  # in the template, beside the answers' cells
    # Conventions that only checks follow, each with the title under which a teacher finds it.
    checked_conventions: list[tuple[Text, Convention]] = field(default_factory=list)
    samples: set[str] = field(default_factory=set)  # the ids of givens that are ours, not the manual's

    @property
    def quantities(self) -> Mapping[str, Quantity]:
        return self.register.quantities

    def blocks(self) -> Iterator[Block]:
        return (block for sheet in self.sheets for block in sheet.blocks)

    def ledgers(self) -> Iterator[Ledger]:
        return (block for block in self.blocks() if isinstance(block, Ledger))

    def record_ids(self) -> set[str]:
        return {record.id for ledger in self.ledgers() for record in ledger.records}

    def singles(self) -> Iterator[Quantity]:
        """The answers that have one fixed cell each: all but those in a ledger's records."""
        records = self.record_ids()
        return (each for each in self.quantities.values() if each.is_asked and each.home.row not in records)

    def full_label(self, name: str) -> Text:
        """A quantity's label with its block's title, for use away from that block."""
        quantity = self.quantities[name]
        title = next(block.title for block in self.blocks() if block.id == quantity.home.block)
        return title + ": " + quantity.label

    def sheet(self, section: str, title: Text, is_preface: bool = False) -> Sheet:
        self.sheets.append(Sheet(self, section, title, is_preface))
        return self.sheets[-1]

    def either(self, convention: Convention, **readings: Operand) -> Formula:
        """A formula with a branch for each of the convention's readings."""
        name = f"convention.{convention.name}"
        accepted = self.rules.conventions[convention.name]
        if name not in self.quantities:
            options = tuple(Option(reading, convention.readings[reading]) for reading in accepted)
            term = Term(Text.of(convention.name), "", NAME, options=options)
            self.register.add(
                Quantity((), name, term, Role.CONVENTION, Home(GIVEN, ""), formula(accepted[0]))
            )
        return pick(self.quantities[name], {reading: readings[reading] for reading in accepted})
