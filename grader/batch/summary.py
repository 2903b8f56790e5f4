"""A batch in a few lines, for the terminal."""

from collections.abc import Iterator, Sequence

from grader.batch.layout import INDEX, MARKS
from grader.batch.run import Batch
from grader.system.paths import as_shown
from reference.model.text import Text, joined

MOST_LINES = 15
TOTALS = Text("Работ: {count}. Оценки: {spread}.", "Submissions: {count}. Grades: {spread}.")
COUNTED = Text("{name}: засчитан {file}", "{name}: {file} counted")
MORE = Text("  … и ещё {count}", "  … and {count} more")


def summary_lines(batch: Batch) -> Iterator[Text]:
    review = batch.review
    spread = joined(
        ", ", (Text(f"«{grade}» — {count}", f"{count} × “{grade}”") for grade, count in review.spread.items())
    )
    yield TOTALS.format(count=len(review.cases), spread=spread)
    held = [Text.of(f"{case.name}: ") + case.holds[0] for case in review.held]
    twice = [COUNTED.format(name=case.name, file=case.counted.path) for case in review.twice if case.grade]
    yield from _listed(Text("О списке группы", "About the roster"), review.notes)
    yield from _listed(Text("Нужно ваше решение", "These need you"), held)
    yield from _listed(Text("Оценка изменилась", "Grades that changed"), [*map(str, review.changes)])
    yield from _listed(Text("Не сдали", "Handed in nothing"), [each.marks.name for each in review.absent])
    yield from _listed(Text("Сдали несколько файлов", "Handed in more than once"), twice)
    yield from _listed(
        Text("Нет в списке", "Not on the roster"), [each.counted.path for each in review.unmatched]
    )
    yield from _listed(
        Text("Отметки сохранены, но работы больше нет", "Marks are kept, but the work is gone"),
        [each.name for each in review.stray_marks],
    )
    yield from _listed(
        Text("Не расчёты, не проверялись", "No calculations, so not graded"), review.left_aside
    )
    yield Text("Откройте: ", "Open: ") + as_shown(batch.layout.root / INDEX)
    yield Text("Ваши отметки: ", "Your own marks: ") + as_shown(batch.layout.root / MARKS)


def _listed(title: Text, lines: Sequence[Text | str]) -> Iterator[Text]:
    if lines:
        yield title + f" ({len(lines)}):"
        yield from (Text.of("  ") + line for line in lines[:MOST_LINES])
    if len(lines) > MOST_LINES:
        yield MORE.format(count=len(lines) - MOST_LINES)
