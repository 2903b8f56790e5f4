"""Questions about what the student decided or chose, and chose rightly."""

from collections.abc import Iterator

from grader.amounts import amount
from grader.marking.result import Verdict
from grader.review.defence.work import Work, digits, name, quoted
from grader.review.records import Question
from reference.model.exact import Value
from reference.model.formulas import Pen
from reference.model.quantities import Quantity, Role
from reference.model.text import Language, Text, joined
from rubrics.rubric import any_names

MOST_USES = 2

DECIDED = Text("У вас {name} — {given}. Обоснуйте этот выбор.", "You have {name}: {given}. Justify it.")
CHOSEN = Text(
    "У вас {name} — {given}. Какие значения здесь допустимы и на что влияет этот выбор?",
    "You have {name}: {given}. What values are permitted here, and what does the choice affect?",
)
RULE = Text("Правило: {rule}.", "The rule: {rule}.")
COMPARED = Text("Сравниваются: {values}.", "Compared: {values}.")
FITS = Text("Подходит: {value}.", "This fits: {value}.")
PERMITTED = Text("Допустимо {values}.", "Permitted: {values}.")
USED_IN = Text("Влияет на величины: {steps}.", "It goes into: {steps}.")


def about_choices(work: Work) -> Iterator[Question]:
    """A decision first, then a number chosen within limits; one question to a calculation."""
    made = work.shuffled(
        quantity
        for item in work.result.items
        if item.is_choice
        and item.verdict is Verdict.CORRECT
        and item.given is not None
        and not (quantity := work.paper.quantities[item.id]).home.row
    )
    decisions = sorted(
        filter(_is_decision, made), key=lambda each: not any_names(work.rubric.decisions, each.id)
    )
    numbers = sorted(filter(has_alternatives, made), key=lambda each: each.home.block not in work.key_blocks)
    blocks = set()
    for quantity in (*decisions[:1], *numbers[:1], *decisions[1:], *numbers[1:]):
        if quantity.home.block not in blocks:
            blocks.add(quantity.home.block)
            yield _question(work, quantity)


def has_alternatives(quantity: Quantity) -> bool:
    return quantity.freedom is not None and len(set(quantity.freedom.usual)) > 1


def grounds(work: Work, quantity: Quantity, fitting: Value) -> Text:
    """The rule of a choice, the numbers that it is applied to, and an answer that meets it."""
    assert quantity.freedom
    if has_alternatives(quantity) and not quantity.term.options:
        return _permitted(quantity)
    compared = list(_compared(work, quantity)) if quantity.term.options else []
    parts = (
        RULE.format(rule=quantity.freedom.rule),
        *([COMPARED.format(values=joined("; ", compared))] if compared else []),
        FITS.format(value=amount(quantity.term, fitting)),
    )
    return joined(" ", parts)


def _is_decision(quantity: Quantity) -> bool:
    return bool(quantity.term.options and quantity.freedom and quantity.freedom.operands)


def _question(work: Work, quantity: Quantity) -> Question:
    item = work.items[quantity.id]
    assert item.given is not None
    fields = {"name": name(quantity), "given": amount(quantity.term, item.given)}
    answer = grounds(work, quantity, item.given)
    if _is_decision(quantity):
        return work.question(item, DECIDED.format(**fields), answer)
    if uses := [quoted(step.label) for step in _uses(work, quantity)][:MOST_USES]:
        answer += Text.of(" ") + USED_IN.format(steps=joined("; ", uses))
    return work.question(item, CHOSEN.format(**fields), answer)


def _permitted(quantity: Quantity) -> Text:
    assert quantity.freedom
    term, usual = quantity.term, sorted(set(quantity.freedom.usual))
    if quantity.freedom.is_range:
        values = Text("от ", "from ") + term.show(usual[0]) + Text(" до ", " to ")
    else:
        values = joined("; ", map(term.show, usual[:-1])) + Text(" или ", " or ")
    return PERMITTED.format(values=values + amount(term, usual[-1]))


def _compared(work: Work, quantity: Quantity) -> Iterator[Text]:
    assert quantity.freedom
    operands = quantity.freedom.operands
    labels = {operand.label for operand in operands if isinstance(operand, Quantity)}
    for operand in operands:
        if (value := operand.known(work.truth)) is None:
            continue
        if isinstance(operand, Quantity):
            label = operand.home.row_label or quoted(operand.label)
            if len(labels) < len(operands):  # the same total of several tables
                label = quoted(work.titles[operand.home.block])
            yield label + " — " + amount(operand.term, value, digits(operand))
        else:
            symbols = Text(*(Pen(language, work.truth).write(operand) for language in Language))
            yield symbols + " = " + quantity.term.unit.show(value, 2)


def _uses(work: Work, choice: Quantity) -> Iterator[Quantity]:
    """The steps of its own calculation that a choice reaches, the last one first."""
    reached = [choice]
    for quantity in map(work.paper.quantities.get, work.items):
        is_near = quantity and quantity.role is Role.STEP and quantity.home.block == choice.home.block
        if quantity and is_near and any(each in reached for each in quantity.inputs):
            reached.append(quantity)
    return reversed(reached[1:])
