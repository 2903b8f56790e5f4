"""The grade that a marked work gets, and how far what is in doubt could move it."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from grader.marking.comparing.judge import Judge
from grader.marking.errors.causes import Causes
from grader.marking.items import ACCEPTED
from grader.marking.result import Grade, Item, RootError, Verdict
from grader.marking.scale import NONE, Standing, mean_share, shares_right
from grader.marking.working_shown import working_id
from reference.model.blocks import Table
from reference.model.text import Text, joined

RIGHT = (Verdict.CORRECT, Verdict.CARRIED)
OPEN = Text(
    "Оценка зависит от неясных мест: нужен взгляд преподавателя.",
    "The grade hangs on what is unclear: a teacher must look.",
)
NONE_FOR_SURE = Text("Бесспорных ошибок не найдено.", "No error is beyond doubt.")
NO_WORKING = Text(
    "Только результаты, без расчёта: {sections}. Без решения преподавателя они не засчитываются.",
    "Results without any working: {sections}. They do not count unless the teacher says so.",
)
HIDES_CHECKS = Text(
    "Серьёзен ли пропуск «{error}», решает преподаватель: без него эту строку нельзя проверить.",
    "The teacher decides whether the blank in “{error}” is serious: its row cannot be checked without it.",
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
    excused: Collection[str]  # the blank answers that are not held against the student

    @cached_property
    def errors(self) -> tuple[RootError, ...]:
        errors = self.causes.of(Verdict.WRONG, Verdict.MISSING)
        if len(errors) > self.judge.rubric.scale.most_errors_for_good:
            return tuple(errors)
        debatable = list(map(self.causes.is_debatable, errors))
        if any(error.serious and not is_open for error, is_open in zip(errors, debatable, strict=True)):
            return tuple(errors)
        return tuple(replace(error, is_debatable=each) for error, each in zip(errors, debatable, strict=True))

    def grade(self, is_partly_read: bool) -> Grade:
        """Its bounds settle each doubt either way. Its value earns nothing by a doubtful cell."""
        doubts = self.causes.of(Verdict.UNCLEAR)
        unearned = [each for each in doubts if not self._hangs_on_excused(each.items[0])]
        trusted = () if unearned else (Verdict.UNCLEAR,)
        value, _ = self._graded([*self.errors, *unearned], self._absent_at_worst, *trusted)
        lowest, _ = self._graded([*self._settled(serious=True), *doubts], self._absent_at_worst)
        highest, at_best = self._graded(self._settled(serious=False), self._absent, Verdict.UNCLEAR)
        debatable = [error for error in self.errors if error.is_debatable]
        notes = [_why_debatable(error) for error in debatable]
        notes += [NO_WORKING.format(sections=joined("; ", self._bare))] if self._bare else []
        if is_partly_read and (if_misread := self._if_misread()) > highest:
            highest, notes = if_misread, [*notes, PARTLY_READ]
        if lowest == highest:
            return Grade(lowest, lowest, highest, (at_best,))
        _, reason = self._graded(self.errors, self._absent, Verdict.UNCLEAR)
        reason = NONE_FOR_SURE if reason is NONE else reason
        open_items = tuple(error.items[0].id for error in (*doubts, *debatable))
        return Grade(value, lowest, highest, (reason, OPEN, *notes), open_items)

    def _settled(self, serious: bool) -> list[RootError]:
        return [replace(error, serious=serious) if error.is_debatable else error for error in self.errors]

    def _hangs_on_excused(self, item: Item) -> bool:
        """Whether it is unclear only because the student, as was allowed, did not show an earlier choice."""
        judgement = self.judge.judgements.get(item.id)
        return judgement is not None and judgement.expected is not None and judgement.cause in self.excused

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
        absent = [self.section_titles[section] for section in required if section not in begun]
        return absent + self._without_working(Verdict.WRONG)

    @cached_property
    def _bare(self) -> list[Text]:
        return self._without_working(Verdict.UNCLEAR)

    @property
    def _absent_at_worst(self) -> list[Text]:
        return self._absent + self._bare

    def _without_working(self, verdict: Verdict) -> list[Text]:
        items = (item for item in self.items if item.id == working_id(item.section))
        return [self.section_titles[item.section] for item in items if item.verdict is verdict]


def _why_debatable(error: RootError) -> Text:
    words = HIDES_CHECKS if error.items[0].verdict is Verdict.MISSING else DEBATABLE
    return words.format(error=error.title)
