"""Why a student gets no grade until the teacher has looked, and what to do about it."""

from dataclasses import dataclass
from enum import StrEnum

from reference.model.text import Text


class HoldKind(StrEnum):
    CHANGED = "changed"
    UNKNOWN_TARGET = "unknown_target"
    OPEN = "open"
    UNREADABLE = "unreadable"
    OWNER = "owner"
    DRAFT = "draft"
    COURSE = "course"
    VARIANT = "variant"
    ATTEMPTS = "attempts"


@dataclass(frozen=True)
class Hold:
    kind: HoldKind
    cause: Text
    advice: Text  # for those who grade through the marks workbook

    @property
    def words(self) -> Text:
        return self.cause + " " + self.advice if self.advice.ru else self.cause

    def about(self, **fields: object) -> "Hold":
        return Hold(self.kind, self.cause.format(**fields), self.advice)


_ONE_FILE = Text(
    "Уберите лишний файл или поставьте итоговую оценку.", "Remove one file, or set the final grade."
)
_NAME_THE_COURSE = Text(
    "Укажите заданный курс (--course) или поставьте итоговую оценку.",
    "Name the course that was set (--course), or set the final grade.",
)

CHANGED = Hold(
    HoldKind.CHANGED,
    Text("Работа изменилась после ваших отметок.", "The work has changed since you marked it."),
    Text(
        "Проверьте их в marks.xlsx и сотрите «да» в столбце «Работа изменилась».",
        "Check your marks in marks.xlsx and clear “Work has changed”.",
    ),
)
UNKNOWN_TARGETS = Hold(
    HoldKind.UNKNOWN_TARGET,
    Text(
        "В ваших решениях названы ответы, которых в работе нет: {names}.",
        "Your decisions name answers that the work does not have: {names}.",
    ),
    Text("Исправьте или сотрите эти строки на листе «Решения».", "Mend or clear those rows on “Verdicts”."),
)
OPEN = Hold(
    HoldKind.OPEN,
    Text(
        "Есть неясные места, от которых зависит оценка ({span}).",
        "The grade ({span}) hangs on what is unclear.",
    ),
    Text(
        "Решите их в marks.xlsx на листе «Решения» или поставьте итоговую оценку.",
        "Settle it in marks.xlsx, on the sheet “Verdicts”, or set the final grade.",
    ),
)
UNREADABLE = Hold(HoldKind.UNREADABLE, Text.of("{why}"), Text.of(""))
NOT_SURELY_THEIRS = Hold(
    HoldKind.OWNER,
    Text.of("{why}"),
    Text(
        "Выясните, чья это работа: исправьте название файла или список либо поставьте итоговую оценку.",
        "Find out whose work it is: mend the file's name or the roster, or set the final grade.",
    ),
)
DRAFT = Hold(
    HoldKind.DRAFT,
    Text(
        "В Moodle это черновик: студент не отправил его на проверку.",
        "In Moodle this is a draft, not yet submitted.",
    ),
    Text(
        "Дождитесь отправки и скачайте всё заново или поставьте итоговую оценку.",
        "Download again once it is submitted, or set the final grade.",
    ),
)
OTHER_COURSE = Hold(
    HoldKind.COURSE,
    Text(
        "Это работа «{course}», а остальные сдали «{usual}».",
        "This is “{course}”, but the others did “{usual}”.",
    ),
    Text(
        "Запросите нужную работу или поставьте итоговую оценку.",
        "Ask for the right work, or set the final grade.",
    ),
)
WHICH_COURSE = Hold(
    HoldKind.COURSE,
    Text(
        "Сданы работы по разным курсам, и не видно, какой задан: {courses}.",
        "Work for several courses was handed in, and which was set cannot be told: {courses}.",
    ),
    _NAME_THE_COURSE,
)
MAYBE_OTHER_VARIANT = Hold(
    HoldKind.VARIANT,
    Text(
        "Решён вариант {solved}, а в списке у студента стоит {listed}; возможно, это заданный вариант.",
        "Variant {solved} is solved, but the student's row has {listed}, which may be the variant set.",
    ),
    Text(
        "Озаглавьте этот столбец «Вариант» или уберите его из списка.",
        "Head that column “Variant”, or take it off the roster.",
    ),
)
BETTER_FILE = Hold(
    HoldKind.ATTEMPTS,
    Text("Более ранний файл {file} оценён выше.", "The earlier file {file} has a higher grade."),
    _ONE_FILE,
)
UNKNOWN_ORDER = Hold(
    HoldKind.ATTEMPTS,
    Text(
        "Не видно, какой файл сдан позже, а оценки у них разные: {one} ({grade}) и {other} ({other_grade}).",
        "Which file is the later cannot be told, and their grades differ: {one} ({grade}) and {other} "
        "({other_grade}).",
    ),
    _ONE_FILE,
)
UNREAD_FILE = Hold(
    HoldKind.ATTEMPTS,
    Text(
        "Файл {file} не прочитан, а он может быть последней попыткой.",
        "{file} was not read, and may be the latest attempt.",
    ),
    _ONE_FILE,
)
EARLIER_NOT_COUNTED = Hold(
    HoldKind.ATTEMPTS,
    Text(
        "Более ранний файл {file} ({grade}) вместо него не засчитывается.",
        "The earlier file {file} ({grade}) does not count in its place.",
    ),
    _ONE_FILE,
)
FAULTY_FILE = Hold(
    HoldKind.ATTEMPTS,
    Text("На файле {file} программа дала сбой.", "The grader failed on the file {file}."),
    _ONE_FILE,
)
