"""The grade that a marked work gets, and how far what is in doubt could move it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from grader.marking.comparing.judge import Judge
from grader.marking.errors.causes import Causes
from grader.marking.items import ACCEPTED
from grader.marking.result import Grade, Item, RootError, Verdict
from grader.marking.scale import Standing, mean_share, shares_right
from reference.model.blocks import Table
from reference.model.text import Text

RIGHT = (Verdict.CORRECT, Verdict.CARRIED)
OPEN = Text(
    "Нужен взгляд преподавателя: в зависимости от неясных мест оценка может быть от {lowest} до {highest}.",
    "A teacher must look: what is unclear could make the grade anything from {lowest} to {highest}.",
)
DEBATABLE = Text(
    "Серьёзна ли ошибка «{error}», решает преподаватель: при одном из допустимых способов расчёта она "
    "серьёзна, при другом — нет, а какой имелся в виду, из работы не видно.",
    "Whether the error in “{error}” is serious depends on which of the accepted ways was meant. The work "
    "does not show it, so the teacher decides.",
)
PARTLY_READ = Text(
    "Работа сделана не по шаблону, и часть чисел в ней не распознана: пропуски и ошибки в таблицах "
    "могут оказаться ошибками чтения.",
    "The work is not on the template, and some of its numbers were not recognised: blanks, and errors in "
    "tables, may be the reader's.",
)


@dataclass
class Award:
    judge: Judge
    items: Sequence[Item]
    causes: Causes
    section_titles: Mapping[str, Text]
    other_variant: str | None

    def grade(self, errors: Sequence[RootError], is_partly_read: bool) -> Grade:
        """The grade gives what is unclear the benefit of the doubt; its bounds settle it either way."""
        value, reason = self._graded(errors, self._absent, Verdict.UNCLEAR)
        may_be_good = len(errors) <= self.judge.rubric.scale.most_errors_for_good
        debatable = [error for error in errors if may_be_good and self.causes.is_debatable(error)]
        mildest, gravest = (
            [replace(error, serious=serious) if error in debatable else error for error in errors]
            for serious in (False, True)
        )
        lowest, _ = self._graded([*gravest, *self.causes.of(Verdict.UNCLEAR)], self._absent)
        highest, _ = self._graded(mildest, self._absent, Verdict.UNCLEAR)
        notes = [DEBATABLE.format(error=error.title) for error in debatable]
        if is_partly_read and (at_best := self._if_misread()) > value:
            highest, notes = max(highest, at_best), [*notes, PARTLY_READ]
        doubts = (OPEN.format(lowest=lowest, highest=highest), *notes) if lowest < highest else ()
        return Grade(value, lowest, highest, (reason, *doubts))

    def _if_misread(self) -> int:
        """Where part of a workbook was not understood, a blank may be unfound and a table misread."""
        tables = {block.id for block in self.judge.paper.blocks() if isinstance(block, Table)}
        certain = [error for error in self.causes.of(Verdict.WRONG) if error.items[0].block not in tables]
        return self._graded(certain, (), Verdict.UNCLEAR, Verdict.MISSING)[0]

    def _graded(
        self, errors: Sequence[RootError], absent: Sequence[Text], *counted: Verdict
    ) -> tuple[int, Text]:
        share = mean_share(shares_right(self.judge.paper, self.items, (*RIGHT, *counted)))
        return Standing(errors, share, absent, self.other_variant).grade(self.judge.rubric.scale)

    @cached_property
    def _absent(self) -> list[Text]:
        sheets = (sheet for sheet in self.judge.paper.sheets if not sheet.is_preface)
        begun = {
            each.section for each in sheets for block in each.blocks if block.id in self.judge.begun_blocks
        }
        begun |= {item.section for item in self.items if item.remark is ACCEPTED}
        required = dict.fromkeys(item.section for item in self.items)
        return [self.section_titles[section] for section in required if section not in begun]
