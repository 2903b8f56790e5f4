"""Results and keys as plain text."""

import re
from collections import Counter
from collections.abc import Iterator

from grader.amounts import worked
from grader.marking.result import Item, Result, RootError, Verdict
from grader.reading.passages import describe
from grader.reports import words
from grader.review.records import Question
from grader.symbols import flat
from reference.model.blocks import Block, Ledger, Steps, Table
from reference.model.quantities import Quantity
from reference.model.solving import Key
from reference.model.text import Language, Text, joined

MOST_ERRORS = 12
MOST_DOUBTS = 8
MORE = Text(
    "… и ещё {count}; полный отчёт — с ключом -o ПАПКА.", "… and {count} more; -o DIR writes the full report."
)

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")


def one_line(text: str) -> str:
    """A user's text with nothing in it that a terminal would obey."""
    return _CONTROL.sub(" ", text)


def result_text(result: Result, language: Language) -> str:
    return "\n".join(one_line(line(language)) for line in _result_lines(result))


def key_text(key: Key, language: Language) -> str:
    lines = [key.course.title + ", " + words.variant_words(key.paper.variant.name), *key.paper.notes]
    for sheet in key.paper.sheets:
        lines += [Text.of(""), Text.of("== ") + sheet.title + " =="]
        for block in sheet.blocks:
            if body := list(_block_lines(block, key)):
                lines += [Text.of(""), block.title, *(Text.of("  ") + line for line in body)]
    return "\n".join(one_line(flat(line(language))) for line in lines)


def _result_lines(result: Result) -> Iterator[Text]:
    identity = result.identity
    if result.grade is None:
        yield words.summary(result)
        return
    yield joined(" · ", filter(None, (identity.file, identity.student, identity.group)))
    yield Text.of(identity.course_title) + ", " + words.variant_words(str(identity.variant))
    yield Text.of("")
    yield words.summary(result)
    counts = Counter(item.verdict for item in result.items)
    tally = joined(", ", (words.VERDICTS[each] + f": {counts[each]}" for each in Verdict if counts[each]))
    yield words.COUNTED + " — " + tally
    errors = [list(_error_lines(number, error)) for number, error in enumerate(result.errors, 1)]
    yield from _listed(words.TO_FIX, errors, MOST_ERRORS)
    doubts = [
        [Text.of("?  ") + _flat(words.full_label(item, result)), *_item_lines(item)]
        for item in result.items
        if item.verdict is Verdict.UNCLEAR
    ]
    yield from _listed(words.FOR_TEACHER, doubts, MOST_DOUBTS)
    yield from _write_up_lines(result)
    questions = [list(_question_lines(number, each)) for number, each in enumerate(result.questions, 1)]
    yield from _listed(words.DEFENCE, questions, len(questions))
    yield Text.of("")
    yield from words.notes(result)


def _write_up_lines(result: Result) -> Iterator[Text]:
    if result.write_up is None:
        return
    yield from (Text.of(""), joined(" ", words.write_up_verdict(result)))
    for breach in result.write_up.breaches:
        yield Text.of("•  ") + breach.title + ". " + breach.message
        yield Text.of("   ") + words.WHERE + ": " + breach.where


def _question_lines(number: int, question: Question) -> Iterator[Text]:
    yield Text.of(f"{number}. ") + _flat(question.question)
    yield Text.of("   ") + words.ANSWER + ": " + _flat(question.answer)


def _listed(title: Text, entries: list[list[Text]], most: int) -> Iterator[Text]:
    if entries:
        yield from (Text.of(""), title + ":")
        yield from (line for entry in entries[:most] for line in entry)
    if len(entries) > most:
        yield MORE.format(count=len(entries) - most)


def _error_lines(number: int, error: RootError) -> Iterator[Text]:
    title = Text.of(f"{number}. ") + _flat(error.title)
    yield title + " [" + words.SERIOUS + "]" if error.serious else title
    yield from _item_lines(error.items[0], has_facts=not error.is_undone_part)
    if repeats := words.repeats(error):
        yield Text.of("   ") + repeats
    if error.chain[1:]:
        yield Text.of("   ") + words.SPOILS + ":"
    for link in error.chain[1:]:
        line = Text.of("   → ") + _flat(link.label)
        yield line + ": " + link.change if link.change else line


def _item_lines(item: Item, has_facts: bool = True) -> Iterator[Text]:
    remark = words.remark(item)
    if said := list(filter(None, (words.where(item), remark and _flat(remark)))):
        yield Text.of("   ") + joined(": ", said)
    for caption, text in words.facts(item) if has_facts else ():
        yield Text.of("   ") + caption + ": " + (text if caption is words.GIVEN else _flat(text))
    for other in words.candidates(item):
        yield Text.of("   ") + words.CANDIDATES + f": {other.written} (" + describe(other.place) + ")"


def _flat(text: Text) -> Text:
    return Text(flat(text.ru), flat(text.en))


def _block_lines(block: Block, key: Key) -> Iterator[Text]:
    if isinstance(block, Steps):
        yield from (_worked(quantity, key) for quantity in block.quantities if quantity.id in key.values)
    if isinstance(block, Ledger):
        yield from _records(block, key)
    if isinstance(block, Table):
        for row in block.rows:
            cells = [row.cells[name] for name in block.columns if name in row.cells]
            yield from (
                _worked(cell, key) for cell in cells if cell.home.row == row.id and cell.id in key.values
            )


def _worked(quantity: Quantity, key: Key) -> Text:
    return quantity.label + ": " + worked(quantity, key.values)


def _records(ledger: Ledger, key: Key) -> Iterator[Text]:
    terms = ledger.columns.values()
    yield joined(" | ", (term.group + " " + term.label if term.group else term.label for term in terms))
    for record in ledger.records:
        cells = (record.cells.get(name) for name in ledger.columns)
        shown = (
            cell.term.show(key.values[cell.id], 2) if cell and cell.id in key.values else Text.of("")
            for cell in cells
        )
        yield joined(" |", (Text(each.ru.rjust(6), each.en.rjust(6)) for each in shown))
