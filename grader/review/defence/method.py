"""Questions that ask the student to explain a step."""

from collections.abc import Iterator

from grader.amounts import amount
from grader.marking.precision import is_whole_norm
from grader.marking.result import Verdict
from grader.review.defence.work import Work, digits, name, sentence
from grader.review.records import Question
from reference.model.quantities import Quantity, Role
from reference.model.text import Text, joined

MOST_SYMBOLS = 8

EXPLAIN = Text(
    "У вас {name} — {given}. Как получено это значение? Поясните величины, которые входят в расчёт.",
    "You have {name}: {given}. How was it found? Explain the quantities that go into it.",
)
EXPLAIN_ROUNDING = Text(
    "У вас {name} — {given}. Как получено это значение и в какую сторону его округляют?",
    "You have {name}: {given}. How was it found, and which way is it rounded?",
)
HOW = Text("Как рассчитать величину: {name}?", "How is this worked out: {name}?")
MENDED = Text("Без прежней ошибки получается: ", "Without the earlier error it is: ")
WHERE = Text("Здесь {symbols}", "Here {symbols}")


def about_method(work: Work) -> Iterator[Question]:
    for step in filter(work.follows, work.results):
        item = work.items[step.id]
        if item.given is None:
            question = HOW.format(name=name(step))
        else:
            wording = EXPLAIN_ROUNDING if is_whole_norm(step.formula) else EXPLAIN
            question = wording.format(name=name(step), given=amount(step.term, item.given, digits(step)))
        working = (MENDED if item.verdict is Verdict.CARRIED else Text.of("")) + work.working(step)
        yield work.question(item, question, joined(" ", map(sentence, (working, *_legend(step)))))


def _legend(step: Quantity) -> list[Text]:
    """What the formula's symbols stand for."""
    inputs = (each for each in step.inputs if each.term.symbol and each.role is not Role.CONVENTION)
    meanings = {each.term.symbol: name(each) for each in inputs}
    if not 0 < len(meanings) <= MOST_SYMBOLS:
        return []
    return [WHERE.format(symbols=joined("; ", (Text.of(f"{s} — ") + each for s, each in meanings.items())))]
