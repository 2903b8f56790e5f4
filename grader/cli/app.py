"""Runs a command, and turns whatever stops it into a message and an exit code."""

import gc
import logging
import os
import sys
from importlib import import_module
from pkgutil import iter_modules
from types import ModuleType
from typing import Annotated, NoReturn

from typer import Abort, Exit, Option, Typer, TyperException

from grader import __version__
from grader.cli import commands, console, wording
from grader.cli.options import Lang, language_of, told
from grader.errors import UnreadableError
from grader.exit_codes import ExitCode
from grader.process import prepare_process
from reference.model.text import ExplainedError, Language, Text

INTERRUPTED, OUTPUT_CLOSED = 130, 141  # as shells report them
FAULT = Text(
    "Сбой в самой программе ({cause}). Подробности покажет запуск с переменной GRADER_DEBUG=1.",
    "A fault in the grader itself ({cause}). Run it with GRADER_DEBUG=1 for the details.",
)
SEE_HELP = Text(" Справка: grader --help", " For help: grader --help")


def main() -> NoReturn:
    console.prepare()
    prepare_process()
    code = run(sys.argv[1:])
    gc.freeze()  # spares the collection at exit, which would only delay the answer
    sys.exit(code)


def run(arguments: list[str]) -> int:
    language = language_of(arguments)
    arguments = _language_last(arguments)
    try:
        return int(
            _application(arguments)(arguments or ["--help"], prog_name="grader", standalone_mode=False) or 0
        )
    except TyperException as error:
        console.warn(
            wording.complaint(getattr(error, "format_message", error.__str__)()) + SEE_HELP, language
        )
        return ExitCode.USAGE
    except ExplainedError as error:
        console.warn(error.message, language)
        return ExitCode.UNREADABLE if isinstance(error, UnreadableError) else ExitCode.USAGE
    except (Abort, KeyboardInterrupt):
        return INTERRUPTED
    except Exception as error:
        if console.is_output_closed(error):  # whoever reads the output has seen enough
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return OUTPUT_CLOSED
        logging.getLogger("grader").debug("fault", exc_info=True)
        console.warn(FAULT.format(cause=type(error).__name__), language)
        return ExitCode.FAULT


def _application(arguments: list[str]) -> Typer:
    """With only the command that is called, where it is known, so that nothing else is imported."""
    application = Typer(
        cls=wording.Group, add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False
    )
    about = told(
        "Проверка расчётных работ по эксплуатации железных дорог.\n\nНачните с: grader demo",
        "Checks railway-operations coursework.\n\nStart with: grader demo",
    )
    application.callback(help=about)(_root)
    names = [module.name for module in iter_modules(commands.__path__)]
    for name in arguments[:1] if arguments and arguments[0] in names else names:
        _add(application, name, import_module(f"{commands.__name__}.{name}"))
    return application


def _add(application: Typer, name: str, command: ModuleType) -> None:
    """A command's module has HELP, and either `run` or SUBCOMMANDS: functions with their help."""
    if not hasattr(command, "SUBCOMMANDS"):
        application.command(name, cls=wording.Command, help=command.HELP)(command.run)
        return
    group = Typer(cls=wording.Group, help=command.HELP, rich_markup_mode=None)
    for function, about in command.SUBCOMMANDS.items():
        group.command(cls=wording.Command, help=about)(function)
    application.add_typer(group, name=name)


def _print_version(is_asked: bool) -> None:
    if is_asked:
        print(f"grader {__version__}")
        raise Exit


def _root(
    version: Annotated[
        bool,
        Option("--version", callback=_print_version, is_eager=True, help=told("Версия.", "The version.")),
    ] = False,
    language: Lang = Language.RU,
) -> None:
    """Holds the options that come before any command."""


def _language_last(arguments: list[str]) -> list[str]:
    """--lang may stand before the command as well as after it."""
    taken = 0 if not arguments or not arguments[0].startswith("--lang") else 1 if "=" in arguments[0] else 2
    return arguments[taken:] + arguments[:taken]
