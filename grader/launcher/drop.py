"""The second shortcut: grades what is dropped on it, and opens the report."""

import os
import shutil
from collections.abc import Sequence
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory

from grader.assignment import Assignment
from grader.batch.collect import CLASS_ARCHIVES
from grader.batch.file_names import safe_name
from grader.batch.layout import INDEX
from grader.batch.run import Settings, grade_class
from grader.errors import UsageError
from grader.grading import grade_file
from grader.launcher import screen
from grader.launcher.waiting_page import WaitingPage
from grader.output import write_file
from grader.reports.files import PAGE, report_files
from grader.system.paths import reachable
from grader.workers import JobLostError, WorkerPool
from reference.model.text import Text, joined

MOST_TROUBLES = 3
HOW_TO = Text(
    "Перетащите на этот ярлык файл с работой, папку или архив. Отчёт откроется в браузере.",
    "Drop a work, a folder or an archive on this shortcut. The report opens in the browser.",
)
MISSING = Text("{path}: такого файла или папки нет.", "{path}: there is no such file or folder.")
NOT_GRADED = Text("{file}: {cause}.", "{file}: {cause}.")
SEVERAL = Text("{first} и другие", "{first} and others")


def grade_dropped(paths: Sequence[Path], reports: Path) -> None:
    if not paths:
        screen.show(HOW_TO)
        return
    if missing := next((path for path in paths if not reachable(path).exists()), None):
        raise UsageError(MISSING.format(path=missing))
    title = _title(paths)
    output = reports / _folder_name(title, paths)
    with WaitingPage(output, title) as waiting, WorkerPool() as pool, TemporaryDirectory() as temporary:
        source = paths[0] if len(paths) == 1 else _gathered(paths, Path(temporary))
        troubles: Sequence[Text] = ()
        if reachable(source).is_dir() or source.suffix.lower() in CLASS_ARCHIVES:
            settings = Settings(language=screen.LANGUAGE)
            troubles = grade_class(source, output, settings, waiting.show_progress, pool).troubles
            waiting.lead_to(INDEX)
        else:
            waiting.lead_to(_grade_one(source, output, pool))
    if troubles:
        raise UsageError(joined("\n\n", troubles[-MOST_TROUBLES:]))


def _title(paths: Sequence[Path]) -> str:
    first = min(paths).name
    return first if len(paths) == 1 else SEVERAL.format(first=first)(screen.LANGUAGE)


def _folder_name(title: str, paths: Sequence[Path]) -> str:
    """The same drop finds the teacher's marks again. Another class's folder of the same name does not."""
    places = b"\0".join(sorted(os.fsencode(os.path.normcase(path)) for path in paths))
    return f"{safe_name(title)} ({sha256(places).hexdigest()[:6]})"


def _gathered(paths: Sequence[Path], folder: Path) -> Path:
    """With their times, which tell the order of a student's attempts."""
    has_namesakes = len({path.name.upper() for path in paths}) < len(paths)
    for number, path in enumerate(sorted(paths), 1):
        copy = reachable(folder / (str(number) if has_namesakes else "") / path.name)
        copy.parent.mkdir(exist_ok=True)
        (shutil.copytree if reachable(path).is_dir() else shutil.copy2)(reachable(path), copy)
    return folder


def _grade_one(file: Path, output: Path, pool: WorkerPool) -> str:
    """Returns the name of the report's page."""
    try:
        files = pool.submit(_reports_on, file).result()
    except JobLostError as error:
        raise UsageError(NOT_GRADED.format(file=file.name, cause=error.cause)) from error
    stem = safe_name(file.stem)
    for ending, content in files.items():
        write_file(output / f"{stem}{ending}", content)
    return f"{stem}{PAGE}"


def _reports_on(file: Path) -> dict[str, bytes]:
    return report_files(grade_file(file, Assignment()), screen.LANGUAGE)
