"""Saves the file that a command was asked for."""

from pathlib import Path

from grader.cli.console import warn
from grader.errors import UsageError
from grader.output import write_keeping_old
from reference.model.text import Language, Text

WRONG_ENDING = Text(
    "{file}: имя файла должно оканчиваться на {endings}.", "{file}: the name must end in {endings}."
)


def require_ending(path: Path, *endings: str) -> None:
    if path.suffix.lower() not in endings:
        raise UsageError(WRONG_ENDING.format(file=path, endings=", ".join(endings)))


def save(path: Path, content: bytes, language: Language) -> None:
    if backup := write_keeping_old(path, content):
        warn(Text("Прежний файл сохранён как ", "The old file is kept as ") + str(backup), language)
    warn(Text("Записано: ", "Written: ") + str(path), language)
