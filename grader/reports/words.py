"""How every report words a result, so that they all say the same."""

from grader.marking.result import Item, Result, Status, Verdict
from grader.marking.scale import GRADE_NAMES, SATISFACTORY
from grader.reading.passages import describe
from reference.model.course import TeacherPart
from reference.model.exact import Value
from reference.model.text import Text, joined
from reference.model.units import Kind

VERDICTS = {
    Verdict.CORRECT: Text("верно", "correct"),
    Verdict.CARRIED: Text("следствие ошибки", "carried"),
    Verdict.WRONG: Text("ошибка", "wrong"),
    Verdict.MISSING: Text("не заполнено", "missing"),
    Verdict.UNCLEAR: Text("неясно", "unclear"),
}
SIGNS = {
    Verdict.CORRECT: "✓",
    Verdict.CARRIED: "→",
    Verdict.WRONG: "✗",
    Verdict.MISSING: "∅",
    Verdict.UNCLEAR: "?",
}
TEACHER_PARTS = {
    TeacherPart.DRAWINGS: Text("чертежи", "drawings"),
    TeacherPart.WRITE_UP: Text("оформление", "write-up"),
    TeacherPart.DEFENCE: Text("защита", "defence"),
    TeacherPart.THEORY: Text("теоретический вопрос", "theory question"),
}
SERIOUS = Text("серьёзная", "serious")
GIVEN = Text("В работе", "In the work")
EXPECTED = Text("Должно быть", "Expected")
FROM_OWN = Text("По значениям из работы", "From the work's own values")
SPOILS = Text("Из-за неё меняется", "It changes")
TO_FIX = Text("Что исправить", "What to fix")
FOR_TEACHER = Text("Что должен посмотреть преподаватель", "What the teacher must look at")


def grade_label(result: Result) -> Text:
    if result.status is Status.REVIEW:
        return Text("Предварительная оценка за расчёты", "Provisional calculation grade")
    return Text("Оценка за расчёты", "Calculation grade")


def grade_words(result: Result) -> Text:
    assert result.grade
    return grade_name(result.grade.value, result.prints_pass_or_fail)


def grade_name(grade: int, prints_pass_or_fail: bool) -> Text:
    """Such as «хорошо», or «хорошо, зачтено» for a test."""
    passed = Text(", зачтено", ", pass") if grade >= SATISFACTORY else Text(", не зачтено", ", fail")
    return GRADE_NAMES[grade] + passed if prints_pass_or_fail else GRADE_NAMES[grade]


def summary(result: Result) -> Text:
    """The result in a sentence or two."""
    if result.grade is None:
        return result.problem or Text("", "")
    grade = grade_label(result) + f": {result.grade.value} (" + grade_words(result) + ")."
    return joined(" ", (grade, *result.grade.reasons))


def notes(result: Result) -> tuple[Text, ...]:
    if not result.teacher_parts:
        return result.notes
    parts = joined(", ", (TEACHER_PARTS[part] for part in result.teacher_parts))
    return (*result.notes, Text("Оценивает преподаватель: ", "The teacher marks: ") + parts + ".")


def where(item: Item) -> Text | None:
    return describe(item.place) if item.place else None


def measured(item: Item, value: Value | None) -> Text | None:
    """A value with its unit."""
    if value is None or item.term is None:
        return None
    unit = item.term.unit
    shown = item.term.show(value)
    return shown + " " + unit.name if unit.name.ru and unit.kind is not Kind.CLOCK else shown


def facts(item: Item) -> list[tuple[Text, Text]]:
    """What there is to say of an item's values, as pairs of a caption and words."""
    secret = item.secret
    pairs = [
        (GIVEN, measured(item, item.given) or Text.of(item.written)),
        (
            Text("В ключе", "The key has") if item.is_choice else EXPECTED,
            secret and measured(item, secret.expected),
        ),
        (FROM_OWN, secret and measured(item, secret.from_own)),
        (Text("Формула", "Formula"), item.formula),
        (Text("Расчёт", "Working") if item.term else Text("Подробнее", "Details"), secret and secret.working),
    ]
    return [(caption, words) for caption, words in pairs if words and words.ru]
