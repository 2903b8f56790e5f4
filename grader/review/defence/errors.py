"""Questions about the student's errors, the serious ones first."""

from collections.abc import Iterator

from grader.amounts import amount
from grader.marking.result import Item, RootError, Verdict
from grader.review.defence.choices import grounds
from grader.review.defence.work import Work, digits, lowered, name, quoted, sentence
from grader.review.records import Question
from reference.model.quantities import Quantity
from reference.model.text import Text, joined

WRONG_STEP = Text(
    "У вас {name} — {given}. Повторите расчёт: где в нём ошибка?",
    "You have {name}: {given}. Work it out again: where is the error?",
)
WRONG_CHOICE = Text(
    "У вас {name} — {given}. По какому правилу делают этот выбор и выполнено ли оно?",
    "You have {name}: {given}. What rule governs this choice, and is it met?",
)
LEFT_OUT = Text(
    "В работе нет значения: {name}. Как его найти?", "The work has no value for {name}. How is it found?"
)
UNDONE = Text(
    "Эта часть работы не выполнена. Как её делают? Начните с величины: {name}.",
    "This part of the work is not done. How is it done? Begin with {name}.",
)
BLANK_TABLE = Text(
    "Эта таблица не заполнена. Что в неё заносят и для чего она нужна?",
    "This table is blank. What goes into it, and what is it for?",
)
BROKEN_RULE = Text(
    "Не выполнено условие {rule}. В чём нарушение и как его устранить?",
    "The condition {rule} is not met. What breaks it, and how can that be mended?",
)
COLUMNS = Text("Графы таблицы: {columns}.", "Its columns: {columns}.")
FROM_OWN = Text("По значениям из самой работы вышло бы {value}", "The work's own values would give {value}")
CAUSE = Text("Что не так в работе: {cause}", "What is wrong in the work: {cause}")
SPOILS = Text("Из-за ошибки меняется {result}: {change}.", "The error changes {result}: {change}.")


def about_errors(work: Work) -> Iterator[Question]:
    """One question is enough for all that was left undone."""
    undone = [error for error in work.result.errors if error.items[0].verdict is Verdict.MISSING]
    skipped = {error.items[0].id for error in undone[1:]}
    for error in work.result.errors:
        if error.items[0].id in skipped:
            continue
        item = error.items[0]
        quantity = work.paper.quantities.get(item.id)
        asked = _about_answer(work, error, quantity) if quantity else _about_rule(work, item)
        if asked:
            question, answer = asked
            yield work.question(item, question, joined(" ", map(sentence, (*answer, *_effect(error)))))


def _about_answer(work: Work, error: RootError, quantity: Quantity) -> tuple[Text, list[Text]] | None:
    """There is nothing to ask where the right answer is not known, as of a train's time left blank."""
    item = error.items[0]
    expected = item.secret.expected if item.secret else None
    if expected is None or quantity.id not in work.truth:
        return None
    if quantity.freedom:
        answer = [grounds(work, quantity, expected)]
    elif work.follows(quantity):
        answer = [work.working(quantity)]
    else:
        answer = [amount(quantity.term, expected, digits(quantity))]
    if item.verdict is Verdict.MISSING:
        return (UNDONE if error.is_undone_part else LEFT_OUT).format(name=name(quantity)), answer
    given = quoted(Text.of(item.written)) if item.given is None else amount(quantity.term, item.given)
    if quantity.freedom:
        return WRONG_CHOICE.format(name=name(quantity), given=given), answer
    if item.secret and item.secret.from_own is not None:
        answer.append(FROM_OWN.format(value=amount(quantity.term, item.secret.from_own, digits(quantity))))
    if item.diagnosis and item.remark:
        answer.append(CAUSE.format(cause=lowered(_first_sentence(item.remark))))
    return WRONG_STEP.format(name=name(quantity), given=given), answer


def _about_rule(work: Work, item: Item) -> tuple[Text, list[Text]] | None:
    for ledger in work.paper.ledgers():
        if ledger.id == item.id:
            columns = dict.fromkeys(quoted(term.label) for term in ledger.columns.values())
            return BLANK_TABLE, [COLUMNS.format(columns=joined(", ", columns))]
    answer = [words for words in (item.remark, item.secret and item.secret.working) if words and words.ru]
    return (BROKEN_RULE.format(rule=quoted(item.label)), answer) if answer else None


def _first_sentence(remark: Text) -> Text:
    """It names the mistake; the rest is advice to the student."""
    return Text(remark.ru.partition(". ")[0], remark.en.partition(". ")[0])


def _effect(error: RootError) -> list[Text]:
    last = error.chain[1:][-1:]
    return [SPOILS.format(result=quoted(link.label), change=link.change) for link in last if link.change]
