"""From a grade of 2 to 5 to an LMS's points, or to an item of its scale."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from grader.batch.tables import plain
from grader.errors import UsageError
from grader.marking.scale import EXCELLENT, GRADE_NAMES
from reference.model.exact import Exact, decimal
from reference.model.text import Text

PASSED = ("зачтено", "зачет", "сдано", "pass", "passed")
NOT_PASSED = ("незачтено", "незачет", "несдано", "fail", "failed", "notpassed")
SHORT_NAMES = {5: "отл", 4: "хор", 3: "удовл", 2: "неуд"}

BAD_TABLE = Text(
    "--grades: нужны значения для всех четырёх оценок, например «2=0;3=60;4=80;5=100».",
    "--grades: all four grades need a value, as in “2=0;3=60;4=80;5=100”.",
)
BAD_POINTS = Text(
    "--grades: «{value}» — не число от 0 до {most}.", "--grades: “{value}” is not a number from 0 to {most}."
)
BAD_SCALE = Text(
    "Не понятно, какой пункт шкалы ({scale}) отвечает оценке {grade}. "
    "Укажите пункты так: --grades «2=…;3=…;4=…;5=…».",
    "Cannot tell which item of the scale ({scale}) stands for grade {grade}. "
    "Name the items: --grades “2=…;3=…;4=…;5=…”.",
)


@dataclass(frozen=True)
class Conversion:
    """Without the teacher's own table, a grade earns its share of the maximum: 4 is 4 of 5, or 80 of 100."""

    table: Mapping[int, str] = field(default_factory=dict)

    @classmethod
    def parse(cls, text: str | None) -> "Conversion":
        if text is None:
            return cls()
        pairs = [each.partition("=") for each in re.split(r"[;,]\s*(?=[2-5]\s*=)", text.strip(" ;"))]
        table = {grade.strip(): value.strip() for grade, _, value in pairs}
        if len(pairs) != len(table) or table.keys() != set(map(str, GRADE_NAMES)) or not all(table.values()):
            raise UsageError(BAD_TABLE)
        return cls({int(grade): value for grade, value in table.items()})

    def points(self, grade: int, most: Exact) -> Exact:
        if not self.table:
            return most * grade / EXCELLENT
        points = number(self.table[grade])
        if points is None or points > most:  # Moodle would skip it without a word
            raise UsageError(BAD_POINTS.format(value=self.table[grade], most=decimal(most)))
        return points

    def label(self, grade: int, scale: Sequence[str], pass_mark: int) -> str:
        """Spelled exactly as the scale has it."""
        for fits in self._readings(grade, pass_mark):
            found = [label for label in scale if _meanings(label) & fits]
            if len(found) == 1:
                return found[0]
        raise UsageError(BAD_SCALE.format(scale="; ".join(scale), grade=grade))

    def _readings(self, grade: int, pass_mark: int) -> list[set[str]]:
        if self.table:
            return [{self.table[grade]}, {plain(self.table[grade])}]
        names = {plain(GRADE_NAMES[grade].ru), plain(GRADE_NAMES[grade].en), SHORT_NAMES[grade]}
        both = {each for name in names for each in (f"{grade}{name}", f"{name}{grade}")}
        return [names | both, {f"digit {grade}"}, set(PASSED if grade >= pass_mark else NOT_PASSED)]


def _meanings(label: str) -> set[str]:
    return {label, plain(label), f"digit {label}"}


def number(text: str) -> Exact | None:
    found = re.fullmatch(r"[0-9]{1,9}([.,][0-9]{1,9})?", "".join(text.split()))
    return Exact(found[0].replace(",", ".")) if found else None


def with_dot(points: Exact) -> str:
    """Every LMS reads a dot, in every language."""
    return decimal(points, 5).en
