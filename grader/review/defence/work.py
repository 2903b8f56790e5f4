"""A marked work as the questions see it, and how they name its parts."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from zlib import crc32

from grader.amounts import worked
from grader.marking.precision import is_whole_norm
from grader.marking.result import Item, Result, Verdict
from grader.review.records import Question
from reference.model.exact import Exact
from reference.model.formulas import Values
from reference.model.paper import Paper
from reference.model.quantities import Quantity, Role
from reference.model.text import Text, joined
from rubrics.rubric import Rubric, any_names

LONGEST_WORKING = 140  # a sum down a whole column is of no use at a defence
_CAPITALISED_WORD = re.compile(r"[А-ЯЁA-Z][а-яёa-z]")  # unlike a station's name or «НОД1»


@dataclass
class Work:
    result: Result
    paper: Paper
    truth: Values
    rubric: Rubric

    @cached_property
    def items(self) -> dict[str, Item]:
        return {item.id: item for item in self.result.items}

    @cached_property
    def results(self) -> list[Quantity]:
        """The steps worth a question: key results, then the last step of each calculation, then the rest.

        Within each kind, what the student got right comes first.
        """
        steps = [
            quantity
            for name, item in self.items.items()
            if item.term
            and (quantity := self.paper.quantities[name]).role is Role.STEP
            and quantity.home.row not in self.records
            and isinstance(self.truth.get(name), Exact)
            and not self._is_copied(quantity)
        ]
        last = set({step.home.block: step for step in steps if not step.home.row}.values())

        def rank(step: Quantity) -> tuple[bool, bool, bool, bool]:
            item = self.items[step.id]
            is_key = step.id in self._key_results
            return item.given is None, not is_key, step not in last, item.verdict is not Verdict.CORRECT

        return sorted(self.shuffled(steps), key=rank)

    def _is_copied(self, step: Quantity) -> bool:
        """Whether it only repeats a number, and so has no working to ask about."""
        if len(step.inputs) != 1 or is_whole_norm(step.formula):
            return not step.inputs
        return self.truth.get(step.inputs[0].id) == self.truth[step.id]

    @cached_property
    def key_blocks(self) -> set[str]:
        return {item.block for item in self.result.items if item.id in self._key_results}

    @cached_property
    def _key_results(self) -> set[str]:
        singles = (each.id for each in self.paper.singles() if each.id in self.items)
        return {name for name in singles if any_names(self.rubric.key_results, name)}

    @cached_property
    def records(self) -> set[str]:
        return self.paper.record_ids()

    @cached_property
    def titles(self) -> dict[str, Text]:
        return {block.id: block.title for block in self.paper.blocks()}

    def shuffled(self, quantities: Iterable[Quantity]) -> list[Quantity]:
        """In an order of this student's own, so that a class does not get the same questions."""
        seed = self._seed
        return sorted(quantities, key=lambda each: crc32(each.id.encode(), seed) * seed % 65521)

    @cached_property
    def _seed(self) -> int:
        identity = self.result.identity
        return crc32(f"{identity.student} {identity.variant}".encode(errors="replace")) | 1

    def question(self, item: Item, question: Text, answer: Text) -> Question:
        """A question opens with its topic, since the teacher asks it away from the work."""
        topic = self.titles[item.block]
        if not item.term or topic.ru != item.label.ru:
            question = sentence(topic) + " " + question
        return Question(item.id, _single_stops(question), _single_stops(answer))

    def working(self, quantity: Quantity, values: Values | None = None) -> Text:
        return worked(quantity, self.truth if values is None else values, digits(quantity), LONGEST_WORKING)

    def follows(self, quantity: Quantity) -> bool:
        """Whether the true value is what its formula gives; under mixed conventions it may not be."""
        value = self.truth.get(quantity.id)
        return (
            value is not None and quantity.formula is not None and quantity.formula.known(self.truth) == value
        )


def digits(quantity: Quantity) -> int:
    return 2 if quantity.term.unit.name.ru else 3


def name(quantity: Quantity) -> Text:
    """The label as it stands within a sentence; that of a table's cell is quoted."""
    term, row = quantity.term, quantity.home.row_label
    label = joined(", ", (lowered(each) for each in (term.group, term.label) if each))
    return quoted(row + ": " + label) if row else label


def quoted(words: Text) -> Text:
    return Text(f"«{words.ru.replace('«', '„').replace('»', '“')}»", f"“{words.en}”")


def sentence(words: Text) -> Text:
    return Text(*(each if each.endswith((".", "?")) else each + "." for each in (words.ru, words.en)))


def lowered(label: Text) -> Text:
    both = label.ru, label.en
    return Text(*(each[0].lower() + each[1:] if _CAPITALISED_WORD.match(each) else each for each in both))


def _single_stops(words: Text) -> Text:
    """A unit such as «ваг.» brings a full stop of its own."""
    return Text(words.ru.replace("..", "."), words.en.replace("..", "."))
