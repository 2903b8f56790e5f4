"""The data of tasks 1-10. The teacher issues it; failing that, the student states it."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from reference.courses.shunting_2 import terms
from reference.courses.shunting_2.data import NUMBERING
from reference.model.choices import Freedom, between
from reference.model.data import Data, DataForm, DataProblem, DataTable, Field
from reference.model.exact import Exact, Value
from reference.model.paper import Sheet
from reference.model.quantities import Quantity, term
from reference.model.text import Text
from reference.model.units import PIECES
from reference.shunting.common import CUTS, TRAIN, task_title
from reference.shunting.variants import CIPHERS, repeated_endings

TABLE = "in_line"

# The limits are wide: they are to catch a wrong unit or a slipped digit, not an unusual station.
FIELDS = {
    "wagons": Field(TRAIN, 10, 150, whole=True),
    "cuts": Field(CUTS, 1, 150, whole=True),
    "wagon_length": Field(terms.WAGON, 8, 30),
    "throat": Field(terms.THROAT, 20, 1500),
    "track": Field(terms.TRACK, 200, 2500),
    "crest_to_yard": Field(terms.CREST_TO_YARD, 20, 1500),
    "fetch_speed": Field(terms.FETCH_SPEED, 5, 60),
    "push_speed": Field(terms.PUSH_SPEED, 1, 25),
}
SAMPLE = dict(zip(FIELDS, map(Exact, (60, 15, 14, 300, 1050, 250, 25, 8)), strict=True))  # not the manual's

STATE_THEM = Text(
    "Впишите исходные данные своей задачи: в методических указаниях их нет.",
    "Write in the data of your task: the manual lacks it.",
)
FROM_TEACHER = Text(
    "Исходные данные задачи {number} взяты из файла преподавателя.",
    "The data of task {number} comes from the teacher's file.",
)
ON_TRUST = Text(
    "Исходных данных задачи {number} нет ни в методических указаниях, ни в данных преподавателя. "
    "Данные, указанные в работе, принимаются на веру; без них эту задачу должен проверить преподаватель. "
    "В ключе она решена на условном образце: это не данные методических указаний.",
    "Neither the manual nor the teacher's data has the data of task {number}. "
    "The data stated in the work is taken on trust; without it the teacher must check this task. "
    "The key solves it on sample data, which is not the manual's.",
)
WHOLE = Text("целое число ", "a whole number ")
NO_MORE_THAN_WAGONS = Text(", не больше числа вагонов", ", no more than the wagons")
TOO_MANY_CUTS = Text("Отцепов не может быть больше, чем вагонов.", "There cannot be more cuts than wagons.")
LISTED_TWICE = Text("Задача {number} уже есть в таблице.", "Task {number} is in the table already.")


def declare_data(givens: Sheet, sheet: Sheet, number: int) -> dict[str, Quantity]:
    """On the sheet of givens if the teacher issued it, else as answers on the task's own sheet."""
    paper = sheet.paper
    issued = next((row for row in _rows(paper.variant.data) if row["task"] == number), None)
    paper.notes.append((FROM_TEACHER if issued else ON_TRUST).format(number=number))
    if issued:
        data = givens.steps("given.in_line", task_title(number, terms.SECTIONS["in_line"]), terms.MECHANISED)
        return {
            name: data.given(f"given.in_line.{name}", field.term, issued[name])
            for name, field in FIELDS.items()
        }
    title = Text(
        "Данные со слов студента (в ключе — образец)", "The student's stated data (a sample in the key)"
    )
    steps = sheet.steps(
        "in_line.stated",
        title,
        STATE_THEM + " " + terms.MECHANISED,
        aliases=(terms.SECTIONS["in_line"].ru, "исходные данные"),
    )
    stated: dict[str, Quantity] = {}
    for name, field in FIELDS.items():
        ceilings = (stated["wagons"],) if name == "cuts" else ()
        unasked = replace(field.term, template_only=True)
        stated[name] = steps.ask(f"in_line.stated.{name}", unasked, _plausible(name, ceilings))
    return stated


def _plausible(name: str, ceilings: tuple[Quantity, ...]) -> Freedom:
    """It has no usual values: data that the student does not state cannot be guessed."""
    field = FIELDS[name]
    assert field.most
    limits = between(Exact(field.least), Exact(field.most), SAMPLE[name])

    def permits(answer: Exact, *most: Exact) -> bool:
        is_countable = answer.denominator == 1 or not field.whole
        return limits.permits(answer) and is_countable and all(answer <= each for each in most)

    rule = WHOLE + limits.rule if field.whole else limits.rule
    return Freedom(limits.key, rule + NO_MORE_THAN_WAGONS if ceilings else rule, permits, ceilings)


def _rows(data: Data | None) -> tuple[Mapping[str, Value], ...]:
    return data.tables.get(TABLE, ()) if data else ()


def _problems(data: Data) -> Iterator[DataProblem]:
    yield from repeated_endings(data)
    seen = set()
    for index, row in enumerate(_rows(data)):
        if row["task"] in seen:
            yield DataProblem(LISTED_TWICE.format(number=row["task"]), TABLE, index, "task")
        seen.add(row["task"])
        if Exact(row["cuts"]) > Exact(row["wagons"]):
            yield DataProblem(TOO_MANY_CUTS, TABLE, index, "cuts")


FORM = DataForm(
    fields={},
    tables={
        CIPHERS: NUMBERING.cipher_table(),
        TABLE: DataTable(
            Text("Исходные данные задач 1–10", "Data of tasks 1–10"),
            {"task": Field(term("Номер задачи", "Task", "", PIECES), 1, 10, whole=True), **FIELDS},
            Text(
                "Строка на задачу. Данные задач, которых здесь нет, студенты указывают сами.",
                "A row for each task. Students state the data of the tasks that are not here.",
            ),
        ),
    },
    example=Data(tables={CIPHERS: NUMBERING.sample_ciphers(), TABLE: ({"task": Exact(1), **SAMPLE},)}),
    about_example=Text(
        "Ни таблицы вариантов, ни данных задач 1–10 в методических указаниях нет. "
        "Все строки здесь — только образец: замените их своими или удалите.",
        "The manual lacks both its table of variants and the data of tasks 1–10. "
        "Every row here is only a sample: replace it with yours, or delete it.",
    ),
    per_variant=False,
    problems=_problems,
)
