"""The four-level scale."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from grader.marking.result import Item, RootError, Verdict
from reference.model.exact import Exact
from reference.model.paper import Paper
from reference.model.text import Text, joined
from rubrics.rubric import Scale

EXCELLENT, GOOD, SATISFACTORY, FAILED = 5, 4, 3, 2

GRADE_NAMES = {
    EXCELLENT: Text("отлично", "excellent"),
    GOOD: Text("хорошо", "good"),
    SATISFACTORY: Text("удовлетворительно", "satisfactory"),
    FAILED: Text("неудовлетворительно", "unsatisfactory"),
}

OTHER_VARIANT = Text(
    "Решён не свой вариант, а вариант {variant}.", "The work solves variant {variant}, not the one set."
)
ABSENT = Text("Нет обязательных разделов: {sections}.", "Required sections are absent: {sections}.")
TOO_LITTLE = Text(
    "Верно выполнено {share} % работы, а нужно не меньше {least} %.",
    "{share} % of the work is right, where {least} % is the least.",
)
SERIOUS = Text(
    "Ошибок: {errors}, из них серьёзных: {serious}.", "Errors: {errors}, of which serious: {serious}."
)
TOO_MANY = Text(
    "Ошибок: {errors}, а на «хорошо» допускается не больше {most}.",
    "Errors: {errors}, where “good” allows {most}.",
)
FEW = Text("Ошибок: {errors}, серьёзных нет.", "Errors: {errors}, none serious.")
NONE = Text("Ошибок не найдено.", "No errors were found.")


@dataclass(frozen=True)
class Standing:
    """All that the grade depends on."""

    errors: Sequence[RootError]
    share_right: Exact
    absent_sections: Sequence[Text] = ()
    other_variant: str | None = None

    def grade(self, scale: Scale) -> tuple[int, Text]:
        count, serious = len(self.errors), sum(error.serious for error in self.errors)
        if self.other_variant:
            return FAILED, OTHER_VARIANT.format(variant=self.other_variant)
        if self.absent_sections:
            return FAILED, ABSENT.format(sections=joined("; ", self.absent_sections))
        if self.share_right < scale.least_share_right:
            share, least = (int(100 * each) for each in (self.share_right, scale.least_share_right))
            return FAILED, TOO_LITTLE.format(share=share, least=least)
        if serious:
            return SATISFACTORY, SERIOUS.format(errors=count, serious=serious)
        if count > scale.most_errors_for_good:
            return SATISFACTORY, TOO_MANY.format(errors=count, most=scale.most_errors_for_good)
        return (GOOD, FEW.format(errors=count)) if count else (EXCELLENT, NONE)


def shares_right(paper: Paper, items: Sequence[Item], counted: Collection[Verdict]) -> dict[str, Exact]:
    """By section. A blank ledger weighs as much as the rows that it should have had."""
    weights = {ledger.id: ledger.blank_records for ledger in paper.ledgers()}
    right: dict[str, int] = {}
    whole: dict[str, int] = {}
    for item in items:
        weight = weights.get(item.id, 1)
        whole[item.section] = whole.get(item.section, 0) + weight
        right[item.section] = right.get(item.section, 0) + weight * (item.verdict in counted)
    return {section: Exact(right[section], whole[section]) for section in whole}


def mean_share(shares: Mapping[str, Exact]) -> Exact:
    return sum(shares.values(), Exact(0)) / len(shares) if shares else Exact(1)
