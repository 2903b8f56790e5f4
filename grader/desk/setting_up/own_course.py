"""A teacher's course workbook on the desk: uploaded, checked, and kept until a class takes its own copy."""

import re
import shutil
from collections.abc import Sequence
from dataclasses import dataclass
from hashlib import sha256
from io import BytesIO
from pathlib import Path
from typing import TYPE_CHECKING

from grader.desk.errors import MissingError
from grader.desk.incoming import Incoming
from grader.desk.storage.disk import move_in, worded_failures
from grader.desk.storage.home import SCRATCH, Home
from grader.errors import UsageError
from reference.model.text import Language, Text, joined

if TYPE_CHECKING:
    from grader.forms.course.checking import Checked
    from grader.forms.course.faults import Fault

FOLDER = "courses"  # among the scratch files, so a restart clears it
MOST_KEPT = 10
MOST_RESULTS = 8  # columns of the page's table

GONE = Text(
    "Этой книги курса здесь уже нет. Загрузите её ещё раз.",
    "That course workbook is no longer here. Upload it again.",
)
FAULTY = Text("В книге курса есть ошибки. ", "The course workbook has faults. ")


@dataclass(frozen=True)
class Findings:
    """What the page shows. It comes from a worker, since a large course takes a while."""

    title: Text
    summary: Sequence[Text]
    faults: Sequence["Fault"]
    warnings: Sequence["Fault"]
    results: Sequence[Text]  # the key results and decisions, with their units
    variants: Sequence[tuple[str, Sequence[Text]]]  # each with its values of those


def keep(home: Home, name: str, content: bytes) -> str:
    """Returns the id by which `kept` finds it."""
    upload_id = sha256(name.encode() + content).hexdigest()[:16]
    folder = home.root / SCRATCH / FOLDER / upload_id
    with home.scratch() as scratch, worded_failures():
        folder.parent.mkdir(exist_ok=True)
        if not folder.exists():
            for old in sorted(folder.parent.iterdir(), key=lambda each: -each.stat().st_mtime)[
                MOST_KEPT - 1 :
            ]:
                shutil.rmtree(old, ignore_errors=True)
            (scratch / upload_id).mkdir()
            Incoming(name, BytesIO(content)).write_into(scratch / upload_id)
            move_in(scratch / upload_id, folder)
    return upload_id


def kept(home: Home, upload_id: str) -> Path:
    if re.fullmatch("[0-9a-f]{16}", upload_id):
        for path in (home.root / SCRATCH / FOLDER / upload_id).glob("*"):
            return path
    raise MissingError(GONE)


def findings(path: Path) -> Findings:
    checked = _checked(path)
    book, key_results = checked.workbook, set(checked.workbook.strictness.key_results)
    asked = (step for part in book.parts for step in part.asked)
    results = [step for step in asked if step.id in key_results or step.term.options][-MOST_RESULTS:]
    keys = {} if checked.faults else checked.keys
    return Findings(
        book.title,
        checked.summary,
        checked.faults,
        checked.warnings,
        [
            joined(", ", (each for each in (step.term.label, step.term.unit.name) if each.ru))
            for step in results
        ],
        [(name, [step.term.show(values[step.id]) for step in results]) for name, values in keys.items()],
    )


def require_sound(path: Path) -> None:
    """A class may be dealt any variant, so none may fail."""
    _sound(path)


def key_table(path: Path, language: Language) -> bytes:
    from grader.forms.course.key_table import key_table_bytes

    return key_table_bytes(_sound(path), language)


def _sound(path: Path) -> "Checked":
    if (checked := _checked(path)).faults:
        raise UsageError(FAULTY + joined(" ", (each.line for each in checked.faults[:3])))
    return checked


def _checked(path: Path) -> "Checked":
    from grader.forms.course.checking import check_course
    from grader.forms.course.workbook import open_course

    return check_course(open_course(path))
