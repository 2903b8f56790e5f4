from pathlib import Path
from typing import Annotated

from typer import Option

from grader.assignment import Setup, set_up
from grader.cli.console import say, warn
from grader.cli.options import CourseId, Lang, RubricFile, told
from grader.cli.saving import require_ending, save
from grader.data.generating import generated
from grader.data.reader import form_of
from grader.errors import UsageError
from reference.model.data import COMMON, Issued
from reference.model.text import Language, Text, joined

HELP = told(
    "Создать или проверить книгу с данными преподавателя.\n\n"
    "Пример: grader data timetable-kaluga --generate 25 --seed 1 -o data.xlsx",
    "Write or check the teacher's data workbook.\n\n"
    "Example: grader data timetable-kaluga --generate 25 --seed 1 -o data.xlsx",
)
OUTPUT = told("Файл .xlsx.", "The .xlsx file.")
GENERATE = told("Составить столько случайных вариантов.", "Make this many random variants.")
SEED = told("С тем же числом получатся те же варианты.", "The same number gives the same variants.")
CHECK = told("Проверить заполненную книгу и решить её варианты.", "Check a workbook and solve its variants.")

ONE_TASK = Text(
    "Укажите одно из двух: -o ФАЙЛ.xlsx, чтобы создать книгу, или --check ФАЙЛ, чтобы её проверить.",
    "Give one of the two: -o FILE.xlsx to write a workbook, or --check FILE to check one.",
)
PREFILLED = Text(
    "Книга заполнена для образца: замените данные своими. ",
    "The workbook is filled in as a model: put in your own data. ",
)
RANDOM = Text(
    "Варианты составлены программой случайным образом (--seed {seed}); это не данные методички.",
    "The program made these variants at random (--seed {seed}); they are not the manual's data.",
)
READY = Text("Вариант {name} из {count} готов.", "Variant {name} of {count} is ready.")
SOUND = Text("{file}: ошибок не найдено.", "{file}: no mistakes were found.")


def run(
    course: CourseId,
    output: Annotated[Path | None, Option("--output", "-o", help=OUTPUT)] = None,
    generate: Annotated[int | None, Option("--generate", min=1, max=200, help=GENERATE)] = None,
    seed: Annotated[int, Option("--seed", help=SEED)] = 1,
    check: Annotated[Path | None, Option("--check", help=CHECK)] = None,
    rubric: RubricFile = None,
    language: Lang = Language.RU,
) -> None:
    if check and not output and not generate:
        _solve_all(set_up(course, rubric, check), check)
        say(SOUND.format(file=check), language)
    elif output and not check:
        require_ending(output, ".xlsx")
        save(output, _workbook(set_up(course, rubric), generate, seed, language), language)
    else:
        raise UsageError(ONE_TASK)


def _workbook(setup: Setup, count: int | None, seed: int, language: Language) -> bytes:
    from grader.data.writer import data_bytes

    form = form_of(setup.course)
    if count is None:
        example: Issued = {"1" if form.per_variant else COMMON: form.example}
        return data_bytes(setup.course, form, example, PREFILLED + form.about_example, language)
    variants = {}
    for name, data in generated(setup.course, form, setup.rubric.rules, count, seed):
        variants[name] = data
        warn(READY.format(name=name, count=count), language)
    return data_bytes(setup.course, form, variants, RANDOM.format(seed=seed), language)


def _solve_all(setup: Setup, path: Path) -> None:
    failures = []
    for name in (name for name in setup.issued if name != COMMON):
        try:
            setup.key(setup.variant(name))
        except UsageError as error:
            failures.append(Text.of(f"{path.name}: ") + error.message)
    if failures:
        raise UsageError(joined("\n", failures))
