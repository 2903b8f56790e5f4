"""A variant is three task numbers. It is named by them, by a short number, or by a student's cipher."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from reference.model.course import UnknownVariantError, variant_number
from reference.model.data import COMMON, Data, DataProblem, DataTable, Field, Issued
from reference.model.exact import Exact, Value
from reference.model.paper import Variant
from reference.model.quantities import term
from reference.model.text import Text, joined
from reference.model.units import PIECES

Tasks = tuple[int, ...]

SHORT_NAMES = tuple(str(number) for number in range(1, 11))
CIPHERS = "ciphers"
ENDINGS = ("ending", "other_ending")
TASK_COLUMNS = ("first", "second", "third")

_SAYS_CIPHER = re.compile(r"шифр|cipher", re.IGNORECASE)
_SAYS_TASKS = re.compile(r"[,;]|зада|task", re.IGNORECASE)
_CIPHER = re.compile(r"(?:.*\D)?(\d{1,12})")
_YEAR = re.compile(r"(?:19|20)\d\d")

ABOUT = Text(
    "1–10; номера трёх задач, например «{example}»; с таблицей преподавателя — шифр",
    "1–10; three task numbers, such as “{example}”; with the teacher's table, a cipher",
)
UNKNOWN = Text(
    "Варианта «{variant}» нет. Укажите число от 1 до 10 или по одной задаче из {ranges}, например "
    "«{example}». Для шифра нужна таблица преподавателя (--data).",
    "There is no variant “{variant}”. Give a number from 1 to 10, or one task from each of {ranges}, "
    "such as “{example}”. A cipher needs the teacher's table (--data).",
)
NOT_LISTED = Text(
    "Шифр «{variant}»: в таблице преподавателя нет шифров, оканчивающихся на {ending}.",
    "Cipher “{variant}”: the teacher's table has no ciphers that end in {ending}.",
)
LISTED_TWICE = Text("Шифр на {ending} уже есть в таблице.", "The ending {ending} is in the table already.")
CONTENTS = Text(
    "Задачи {tasks} и теоретический вопрос ({questions}).",
    "Tasks {tasks} and the theory question ({questions}).",
)
ALSO_A_CIPHER = Text(
    "«{name}» — это вариант {name}, а не шифр. Шифру на {ending} заданы задачи {tasks}: "
    "для него укажите «шифр {ending}».",
    "“{name}” is variant {name}, not a cipher. Ciphers that end in {ending} are set tasks {tasks}: "
    "for those write “cipher {ending}”.",
)


@dataclass(frozen=True)
class Numbering:
    """The numbers that a test gives to each of its three tasks, and to its theory questions."""

    tasks: tuple[range, range, range]
    questions: range

    @property
    def about(self) -> Text:
        return ABOUT.format(example=_listed(self._example))

    def find_variant(self, written: str, issued: Issued) -> Variant:
        data = issued.get(COMMON)
        tasks = self._read(written.strip(), _tasks_by_ending(data))
        is_short = tasks == self._short(tasks[0])
        return Variant(str(tasks[0]) if is_short else _listed(tasks), data)

    def tasks_of(self, name: str) -> Tasks:
        return self._read(name, {})

    def lookalikes(self, name: str) -> list[str]:
        """Two tasks must differ: one task's answers can match another's through one misread table row."""
        later = set(self.tasks_of(name)[1:])
        return [short for short in SHORT_NAMES if later.isdisjoint(self.tasks_of(short))]

    def notes(self, variant: Variant) -> Iterator[Text]:
        name, tasks = variant.name, self.tasks_of(variant.name)
        yield CONTENTS.format(tasks=_listed(tasks), questions=_span(self.questions))
        if name in SHORT_NAMES and (others := _tasks_by_ending(variant.data).get(int(name), tasks)) != tasks:
            yield ALSO_A_CIPHER.format(name=name, ending=name.zfill(2), tasks=_listed(others))

    def cipher_table(self) -> DataTable:
        ending = term("Две последние цифры шифра", "The cipher's last two digits", "", PIECES)
        other = term("Или такие цифры", "Or these digits", "", PIECES, optional=True)
        columns = {
            name: Field(each, 0, 99, whole=True) for name, each in zip(ENDINGS, (ending, other), strict=True)
        }
        for name, numbers in zip(TASK_COLUMNS, self.tasks, strict=True):
            task = term(f"Задача из {_span(numbers)}", f"Task from {_span(numbers)}", "", PIECES)
            columns[name] = Field(task, numbers[0], numbers[-1], whole=True)
        hint = Text(
            "Строка на вариант. Если студенты сами указывают номера задач, оставьте таблицу пустой.",
            "A row for each variant. Leave the table empty if students state their task numbers.",
        )
        return DataTable(Text("Задачи по шифрам", "Tasks by cipher"), columns, hint)

    def sample_ciphers(self) -> tuple[Mapping[str, Value], ...]:
        rows = ((1, 51, *self._short(1)), (17, 67, *self._example))
        return tuple(dict(zip((*ENDINGS, *TASK_COLUMNS), map(Exact, row), strict=True)) for row in rows)

    @property
    def _example(self) -> Tasks:
        return tuple(numbers[index] for numbers, index in zip(self.tasks, (2, 4, 7), strict=True))

    def _short(self, number: int) -> Tasks:
        return tuple(numbers[number - 1] for numbers in self.tasks)

    def _read(self, written: str, by_ending: Mapping[int, Tasks]) -> Tasks:
        # Templates carry the bare numbers 1-10, so a table must never change what those mean.
        short = variant_number(written)
        is_padded = written.startswith("0")
        if short in SHORT_NAMES and not (by_ending and is_padded):
            return self._short(int(short))
        numbers = None if short else _task_numbers(written)
        if numbers and (tasks := self._combination(numbers)):
            return tasks
        cipher = None if numbers else _CIPHER.fullmatch(short or written)
        if not (cipher and by_ending):
            ranges = joined(", ", map(_span, self.tasks))
            message = UNKNOWN.format(variant=written, ranges=ranges, example=_listed(self._example))
            raise UnknownVariantError(message)
        ending = int(cipher[1]) % 100
        if ending not in by_ending:
            raise UnknownVariantError(NOT_LISTED.format(variant=written, ending=f"{ending:02}"))
        return by_ending[ending]

    def _combination(self, numbers: Sequence[int]) -> Tasks | None:
        """The ranges do not overlap, so the order does not matter, and a date may have changed it."""
        ordered = sorted(numbers)
        ranges = (*self.tasks, self.questions)
        fits = all(number in allowed for number, allowed in zip(ordered, ranges, strict=False))
        return tuple(ordered[: len(self.tasks)]) if fits and len(ordered) in (3, 4) else None


def repeated_endings(data: Data) -> Iterator[DataProblem]:
    seen = set()
    for index, row in enumerate(data.tables.get(CIPHERS, ())):
        for column in filter(row.__contains__, ENDINGS):
            if (ending := int(row[column])) in seen:
                yield DataProblem(LISTED_TWICE.format(ending=f"{ending:02}"), CIPHERS, index, column)
            seen.add(ending)


def _tasks_by_ending(data: Data | None) -> dict[int, Tasks]:
    return {
        int(row[ending]): tuple(int(row[column]) for column in TASK_COLUMNS)
        for row in (data.tables.get(CIPHERS, ()) if data else ())
        for ending in ENDINGS
        if ending in row
    }


def _task_numbers(written: str) -> list[int] | None:
    """The numbers of what looks like a list of tasks, so that a mistyped list is never taken for a cipher."""
    if _SAYS_CIPHER.search(written):
        return None
    groups = re.findall(r"\d{1,12}", written)
    if len(groups) == 3:  # Excel turns 3-12-25 into 03.12.2025
        groups = [group[2:] if _YEAR.fullmatch(group) else group for group in groups]
    is_list = _SAYS_TASKS.search(written) or (len(groups) > 1 and all(len(group) <= 2 for group in groups))
    return [int(group) for group in groups] if is_list else None


def _listed(tasks: Tasks) -> str:
    """With commas, which no spreadsheet takes for a date."""
    return ", ".join(map(str, tasks))


def _span(numbers: range) -> str:
    return f"{numbers[0]}–{numbers[-1]}"
