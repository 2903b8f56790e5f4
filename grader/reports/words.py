"""How every report words a result, so that they all say the same."""

from grader.amounts import amount
from grader.marking.result import Identity, Item, Result, RootError, Status, Verdict
from grader.marking.scale import GRADE_NAMES, SATISFACTORY
from grader.reading.passages import describe
from grader.reading.seen import Reading
from reference.model.course import TeacherPart
from reference.model.exact import Value
from reference.model.issued import EXAMPLE
from reference.model.text import Text, joined

MOST_CANDIDATES = 5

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
COUNTED = Text("Проверенные значения", "Values checked")
WHERE = Text("Где", "Where")
CANDIDATES = Text("Ответом может быть и", "The answer may also be")
UNREAD = Text("Числа, не отнесённые ни к одной величине", "Numbers matched to no quantity")
WRITE_UP = Text("Оформление", "The write-up")
DEFENCE = Text("Вопросы к защите", "Questions for the defence")
ANSWER = Text("Ответ", "Answer")

_BREACHES = Text("Замечаний по оформлению: {count}.", "Findings on the write-up: {count}.")
_NO_BREACHES = Text("Замечаний по оформлению нет.", "No findings on the write-up.")
_PROPOSED = {
    True: Text("Предлагаемая отметка: «без замечаний».", "Proposed mark: “fine”."),
    False: Text("Предлагаемая отметка: «не по стандарту».", "Proposed mark: “not to standard”."),
}
_TEACHER_DECIDES = Text(
    "На оценку за расчёты оформление не влияет; отметку за него ставит преподаватель.",
    "The write-up does not change the calculation grade; the teacher gives its mark.",
)
_UNCHECKED = Text("По этому файлу нельзя проверить: {rules}.", "This file cannot show: {rules}.")


def variant_name(variant: str) -> Text:
    """For a column headed «Вариант»: «4», or «пример из методички»."""
    return Text("пример из методички", "the manual's example") if variant == EXAMPLE else Text.of(variant)


def variant_words(variant: str) -> Text:
    """For running text: «вариант 4», or «пример из методички»."""
    return variant_name(variant) if variant == EXAMPLE else Text("вариант ", "variant ") + variant


def about_work(identity: Identity) -> Text:
    """The course, the variant, the group and the file, as far as they are known."""
    variant = identity.variant and variant_words(identity.variant)
    group = identity.group and Text("группа ", "group ") + identity.group
    return joined(" · ", filter(None, (identity.course_title, variant, group, identity.file)))


def grade_label(result: Result) -> Text:
    if result.status is Status.REVIEW:
        return Text("Предварительная оценка за расчёты", "Provisional calculation grade")
    return Text("Оценка за расчёты", "Calculation grade")


def grade_words(result: Result) -> Text:
    """The grade's name. A held work has none yet, and shows its range."""
    assert result.grade
    if result.status is Status.REVIEW:
        return Text("от {lowest} до {highest}", "from {lowest} to {highest}").format(
            lowest=result.grade.lowest, highest=result.grade.highest
        )
    return grade_name(result.grade.value, result.prints_pass_or_fail)


def grade_figure(result: Result) -> str:
    """Such as «4», or «2–5» for a held work."""
    assert result.grade
    lowest, highest = result.grade.lowest, result.grade.highest
    return f"{lowest}–{highest}" if result.status is Status.REVIEW else str(result.grade.value)


def headline(result: Result) -> Text:
    if result.status is Status.REVIEW:
        return grade_label(result) + ": " + grade_words(result) + "."
    return grade_label(result) + f": {grade_figure(result)} (" + grade_words(result) + ")."


def grade_name(grade: int, prints_pass_or_fail: bool) -> Text:
    """Such as «хорошо», or «хорошо, зачтено» for a test."""
    passed = Text(", зачтено", ", pass") if grade >= SATISFACTORY else Text(", не зачтено", ", fail")
    return GRADE_NAMES[grade] + passed if prints_pass_or_fail else GRADE_NAMES[grade]


def summary(result: Result) -> Text:
    """The result in a sentence or two."""
    if result.grade is None:
        return result.problem or Text("", "")
    return joined(" ", (headline(result), *result.grade.reasons))


def write_up_verdict(result: Result) -> list[Text]:
    """What the findings come to, and then the small print. Only the teacher is proposed a mark."""
    write_up = result.write_up
    assert write_up
    verdict = _BREACHES.format(count=len(write_up.breaches)) if write_up.breaches else _NO_BREACHES
    if not result.is_for_student and write_up.is_to_standard is not None:
        verdict += Text.of(" ") + _PROPOSED[write_up.is_to_standard]
    unchecked = joined(", ", (Text(each.ru.lower(), each.en.lower()) for each in write_up.unchecked))
    return [verdict, *([_UNCHECKED.format(rules=unchecked)] if unchecked.ru else []), _TEACHER_DECIDES]


def notes(result: Result) -> tuple[Text, ...]:
    if not result.teacher_parts:
        return result.notes
    parts = joined(", ", (TEACHER_PARTS[part] for part in result.teacher_parts))
    return (*result.notes, Text("Оценивает преподаватель: ", "The teacher marks: ") + parts + ".")


def repeats(error: RootError) -> Text | None:
    """How far an error spreads. Work that was left undone is named by its title, and not counted in cells."""
    if len(error.items) == 1 or error.is_undone_part:
        return None
    return Text(
        "Эта ошибка повторяется (всего мест: {count}), но считается один раз.",
        "This error recurs ({count} places in all), but counts once.",
    ).format(count=len(error.items))


def candidates(item: Item) -> tuple[Reading, ...]:
    """The other numbers that could be the answer, where they might change its verdict."""
    return () if item.verdict.is_right else item.candidates[:MOST_CANDIDATES]


def remark(item: Item) -> Text | None:
    """As a sentence: a reader's doubt is worded as a clause."""
    if item.remark is None or not item.remark.ru[:1].islower():
        return item.remark
    return Text(*(each[:1].upper() + each[1:].rstrip(".") + "." for each in (item.remark.ru, item.remark.en)))


def full_label(item: Item, result: Result) -> Text:
    """With the title of its table or calculation, for a list that stands apart from them."""
    titles = (part.title for chapter in result.chapters for part in chapter.parts if part.id == item.block)
    title = next(titles, item.label)
    return item.label if title.ru == item.label.ru else title + ": " + item.label


def where(item: Item) -> Text | None:
    return describe(item.place) if item.place else None


def measured(item: Item, value: Value | None) -> Text | None:
    """A value with its unit."""
    return None if value is None or item.term is None else amount(item.term, value)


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
