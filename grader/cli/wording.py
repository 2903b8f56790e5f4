"""Typer words its help and its complaints in English only; this puts them into Russian."""

import re
from typing import Any

from typer.core import TyperCommand, TyperGroup

from grader.cli.options import told
from reference.model.text import Text

HELP = {
    "^Usage:": "Вызов:",
    "^Options:": "Параметры:",
    "^Arguments:": "Аргументы:",
    "^Commands:": "Команды:",
    r"Show this message and\s+exit\.": "Показать эту справку.",
    r"\[required\]": "[обязательно]",
    r"\[default:": "[по умолчанию:",
}
COMPLAINTS = {
    "Missing option": "Не указан параметр",
    "Missing argument": "Не указан аргумент",
    "Missing command": "Не указана команда",
    "No such option": "Нет параметра",
    "No such command": "Нет команды",
    "Did you mean": "Возможно,",
    "Possible options": "Возможно",
    "Invalid value for": "Неверное значение",
    "is not one of": "— не одно из",
    "is not in the range": "— вне пределов",
    r"is not a valid int\w*( range)?": "— не целое число",
    "requires an argument": "требует значения",
    r"Got unexpected extra arguments?(\(s\))?": "Лишние аргументы",
    "^Option": "Параметр",
}


class Command(TyperCommand):
    def get_help(self, ctx: Any) -> str:
        return _help(super().get_help(ctx))


class Group(TyperGroup):
    def get_help(self, ctx: Any) -> str:
        return _help(super().get_help(ctx))


def complaint(english: str) -> Text:
    return Text(_translated(english, COMPLAINTS), english)


def _help(english: str) -> str:
    return told(_translated(english, HELP), english)


def _translated(english: str, phrases: dict[str, str]) -> str:
    for pattern, words in phrases.items():
        english = re.sub(pattern, words, english, flags=re.MULTILINE)
    return english
