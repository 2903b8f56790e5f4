"""One student's case: the file that counts, the teacher's marks, and what a person should look at."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from grader.batch.marks import Marks
from grader.batch.outcome import Outcome
from grader.batch.owners import Owner
from grader.batch.people import may_be_one_person
from grader.exit_codes import ExitCode, gravest
from reference.model.text import Text

SAME_TIME = 120  # seconds; an archive or a copied folder gives all its files about the same time

CHANGED = Text(
    "Работа изменилась после ваших отметок. Проверьте их в marks.xlsx и сотрите «да» в столбце "
    "«Работа изменилась».",
    "The work has changed since you marked it. Check your marks in marks.xlsx and clear “Work has changed”.",
)
OPEN = Text(
    "Есть неясные места, от которых зависит оценка ({span}). Решите их в marks.xlsx на листе «Решения» "
    "или поставьте итоговую оценку.",
    "The grade ({span}) hangs on what is unclear. Settle it in marks.xlsx, on the sheet “Verdicts”, or set "
    "the final grade.",
)
BETTER_FILE = Text(
    "Более ранний файл {file} оценён выше. Поставьте итоговую оценку или уберите лишний файл.",
    "The earlier file {file} has a higher grade. Set the final grade, or remove one file.",
)
FAULTY_FILE = Text(
    "На файле {file} программа дала сбой. Поставьте итоговую оценку или уберите лишний файл.",
    "The grader failed on the file {file}. Set the final grade, or remove one file.",
)
UNKNOWN_TARGETS = Text(
    "На листе «Решения» названы ответы, которых в работе нет: {names}. Исправьте или сотрите эти строки.",
    "The sheet “Verdicts” names answers that the work does not have: {names}. Mend or clear those rows.",
)
OTHER_NAME = Text("В книге указано другое имя: {name}.", "The workbook states another name: {name}.")

GRADED = Text("проверено", "graded")
NEEDS_PERSON = Text("нужно решение", "needs a decision")
UNREADABLE = Text("не прочитано", "unreadable")
FAULT = Text("сбой программы", "grader fault")


@dataclass(frozen=True, eq=False)
class Case:
    owner: Owner
    marks: Marks
    files: Sequence[Outcome]

    @cached_property
    def counted(self) -> Outcome:
        """The latest file that could be graded; among files of one time, the best."""
        files = [each for each in self.files if each.grade] or self.files
        latest = max(each.modified for each in files)
        recent = (each for each in files if each.modified >= latest - SAME_TIME)
        return max(recent, key=lambda each: (_worth(each), -len(each.slips), each.modified))

    @property
    def others(self) -> list[Outcome]:
        return [each for each in self.files if each is not self.counted]

    @property
    def key(self) -> str:
        return self.owner.key

    @property
    def name(self) -> str:
        sender = self.owner.sender
        return self.owner.name or self.counted.student or (sender.name if sender else self.counted.path)

    @property
    def group(self) -> str:
        return (self.owner.listed[0].group if self.owner.listed else "") or self.counted.group

    @property
    def is_stale(self) -> bool:
        return self.marks.is_stale(self.counted.digest)

    @cached_property
    def holds(self) -> tuple[Text, ...]:
        """Why no grade can be given out yet."""
        return tuple(self._holds())

    @property
    def grade(self) -> int | None:
        return None if self.holds else self.counted.standing.grade

    @property
    def is_final(self) -> bool:
        return not self.holds and self.counted.standing.is_final

    @property
    def status(self) -> Text:
        if self.grade:
            return GRADED
        if self.counted.grade or self.is_stale:
            return NEEDS_PERSON
        return FAULT if self.counted.is_fault else UNREADABLE

    @property
    def hints(self) -> list[Text]:
        stated, sender = self.counted.student, self.owner.sender
        # A sender's own name may be a group's, which the workbook would not repeat.
        is_comparable = self.owner.person and not (sender and sender.is_blind)
        if is_comparable and not may_be_one_person(self.owner.name, stated):
            return [OTHER_NAME.format(name=stated)]
        return []

    def exit_code(self, pass_mark: int) -> ExitCode:
        codes = [each.exit_code(pass_mark) for each in self.files]
        return gravest([*codes, ExitCode.REVIEW] if self.holds else codes)

    def _holds(self) -> Iterator[Text]:
        counted = self.counted
        if self.is_stale:
            yield CHANGED
        if self.marks.grade:
            return
        if counted.unknown_targets:
            yield UNKNOWN_TARGETS.format(names=", ".join(counted.unknown_targets))
        if counted.standing.grade is None:
            yield OPEN.format(span=counted.span) if counted.grade else Text.of(counted.message)
        for other in self.others if counted.grade else ():
            if other.is_fault:
                yield FAULTY_FILE.format(file=other.path)
            elif _worth(other) > _worth(counted):
                yield BETTER_FILE.format(file=other.path)


def _worth(file: Outcome) -> int:
    return file.grade.value if file.grade else 0
