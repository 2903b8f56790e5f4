"""python -m grader.launcher desk [--stop [--quiet]], or drop PATH..."""

import logging
import os
import sys
from contextlib import suppress
from pathlib import Path

from grader import __version__
from grader.launcher import folders, screen
from grader.launcher.instance import Instance
from grader.process import prepare_process
from reference.model.text import ExplainedError, Text

EXPLAINED = 2  # tells the program that started this one that the user has had a message
MOST_LOG_BYTES = 1_000_000
LOG = logging.getLogger("grader")

FAULT = Text("Сбой в самой программе ({cause}).", "A fault in the grader itself ({cause}).")
NO_ACCESS = Text("Нет доступа к файлу или папке {file}: {cause}.", "Cannot use {file}: {cause}.")
SEE_LOG = Text("\n\nПодробности записаны в файл {log}", "\n\nThe details are in {log}")
STOPPED = Text("Программа остановлена. Всё сохранено.", "The program has stopped. Everything is saved.")
NOT_RUNNING = Text("Программа и так не запущена.", "The program is not running.")


def main(arguments: list[str]) -> int:
    log = None
    try:
        log = _start_log()
        LOG.info("grader %s: %s", __version__, arguments)
        _act(arguments)
    except Exception as error:
        LOG.exception("failed")
        if "--quiet" not in arguments:
            screen.show(_in_words(error) + (SEE_LOG.format(log=log) if log else ""), is_error=True)
        return EXPLAINED
    return 0


def _act(arguments: list[str]) -> None:
    dropped = [Path(each).absolute() for each in arguments[1:]]
    # The browser inherits the current folder, and Windows removes no folder that is somebody's current one.
    os.chdir(Path.home())
    if "--stop" in arguments:
        was_running = Instance(folders.data()).stop()
        if "--quiet" not in arguments:
            screen.show(STOPPED if was_running else NOT_RUNNING)
    elif dropped or arguments == ["drop"]:
        from grader.launcher.drop import grade_dropped

        grade_dropped(dropped, folders.reports())
    else:
        from grader.launcher.desk import open_desk

        open_desk(folders.data())


def _start_log() -> Path:
    log = folders.data() / "grader.log"
    log.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with suppress(OSError):  # there is none yet, or a running desk holds it
        if log.stat().st_size > MOST_LOG_BYTES:
            log.replace(log.with_suffix(".old.log"))
    handler = logging.FileHandler(log, encoding="utf-8", errors="backslashreplace")
    handler.setFormatter(logging.Formatter("%(asctime)s %(message)s"))
    LOG.addHandler(handler)
    LOG.setLevel(logging.INFO)
    return log


def _in_words(error: Exception) -> Text:
    if isinstance(error, ExplainedError):
        return error.message
    if isinstance(error, OSError) and error.filename:
        return NO_ACCESS.format(file=error.filename, cause=error.strerror)
    return FAULT.format(cause=type(error).__name__)


if __name__ == "__main__":
    prepare_process()
    sys.exit(main(sys.argv[1:]))
