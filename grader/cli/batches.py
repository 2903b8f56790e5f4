"""What the commands that grade a class print."""

import codecs
import sys

from grader.batch.dispatch import Progress
from grader.batch.document import batch_json
from grader.batch.run import Batch
from grader.batch.summary import summary_lines
from grader.cli.console import say, warn
from reference.model.text import Language, Text

MOST_TROUBLES = 10


def progress_printer(language: Language) -> Progress:
    return lambda done, total, path: warn(Text.of(f"[{done}/{total}] {path}"), language)


def print_batch(batch: Batch, as_json: bool) -> None:
    language = batch.settings.language
    if as_json:
        sys.stdout.writelines(batch_json(batch, codecs.lookup(sys.stdout.encoding).name != "utf-8"))
        print()
    for line in summary_lines(batch):
        (warn if as_json else say)(line, language)
    sys.stdout.flush()
    for trouble in batch.troubles[-MOST_TROUBLES:]:  # a full disk gives thousands, all alike
        warn(trouble, language)
