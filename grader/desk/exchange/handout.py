"""The named templates and the keys of a stage, as `grader handout` writes them, in a zip."""

from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from grader.batch.handout import write_handout
from grader.desk.desk import Desk
from grader.desk.storage.disk import worded_failures
from grader.desk.storage.records import Records
from grader.desk.storage.rows import Stage
from grader.errors import UsageError
from reference.model.text import Text

NOBODY = Text("В списке группы пока никого нет.", "The class has no students yet.")


def write_handout_zip(desk: Desk, records: Records, stage: Stage, part: str, path: Path) -> None:
    """`part` is one folder of the handout: the keys never travel with the templates."""
    if not records.roster:
        raise UsageError(NOBODY)
    with records.folder.scratch() as scratch:
        write_handout(records.roster, records.assignment(stage), scratch, desk.language, desk.pool)
        pack(scratch / part, path)


def pack(folder: Path, path: Path, left_out: str = "") -> None:
    with worded_failures(), ZipFile(path, "w", ZIP_DEFLATED) as archive:
        for file in sorted(each for each in folder.rglob("*") if each.is_file()):
            if file.relative_to(folder).parts[0] != left_out:
                archive.write(file, file.relative_to(folder))
