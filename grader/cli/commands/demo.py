from pathlib import Path
from typing import Annotated

from typer import Exit, Option

from grader.cli.console import say, warn
from grader.cli.options import Lang, told
from grader.exit_codes import ExitCode
from reference.model.text import Language, Text

HELP = told(
    "Создать группу из работ-образцов и проверить её.\n\nПример: grader demo",
    "Make a class of sample works and grade it.\n\nExample: grader demo",
)
OUTPUT = told("Папка для образцов и результатов.", "The folder for the samples and the results.")
SAMPLES = "samples"


def run(
    output: Annotated[Path, Option("--output", "-o", help=OUTPUT)] = Path("grader-demo"),
    language: Lang = Language.RU,
) -> None:
    from grader.batch.run import Settings, grade_class
    from grader.cli.batches import print_batch, progress_printer
    from grader.samples import write_sample_class
    from grader.workers import WorkerPool

    folder = output.absolute() / SAMPLES
    warn(Text("Создаю работы-образцы…", "Making the sample works…"), language)
    with WorkerPool() as pool:
        write_sample_class(folder, language, pool)
        batch = grade_class(folder, output, Settings(language=language), progress_printer(language), pool)
    say(Text("Работы-образцы: ", "The sample works: ") + str(folder), language)
    print_batch(batch, as_json=False)
    # Some samples fail on purpose, which is no failure of the demo.
    raise Exit(batch.exit_code if batch.exit_code in (ExitCode.FAULT, ExitCode.USAGE) else 0)
