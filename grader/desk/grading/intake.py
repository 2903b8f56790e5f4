"""From an upload to attempts. It is confirmed once it is on the disk, and sorted out afterwards."""

import secrets
import shutil
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import replace

from grader.batch.collect import Collector, Source
from grader.batch.intake.take_in import take_in
from grader.batch.intake.works import SAME_TIME
from grader.batch.last_run import digest_of, work_digest
from grader.batch.owners import Owner
from grader.desk.errors import DiskError
from grader.desk.incoming import Incoming, source_in, without_folder
from grader.desk.storage.class_folder import ClassFolder
from grader.desk.storage.disk import move_in, worded_failures
from grader.desk.storage.records import Records
from grader.desk.storage.rows import Attempt, SentBy, Stage, StoredFile, Upload
from grader.desk.storage.tables import Tables
from grader.errors import UnreadableError, UsageError
from grader.workers import WorkerPool


def receive(folder: ClassFolder, stage: int, title: str, files: Sequence[Incoming]) -> Upload:
    name = secrets.token_hex(8)
    with folder.scratch() as scratch, worded_failures():
        (scratch / name).mkdir()
        for file in files:
            file.write_into(scratch / name)
        try:
            with folder.changing() as tables:
                move_in(scratch / name, folder.upload(name))
                return tables.put(Upload(stage=tables.get(Stage, stage).id, title=title, folder=name))
        except UsageError:
            shutil.rmtree(folder.upload(name), ignore_errors=True)
            raise


def sort_out(records: Records, upload: Upload, pool: WorkerPool) -> None:
    """All of an upload's attempts are recorded together, so a kill leaves it to be sorted out again."""
    folder, path = records.folder, records.folder.upload(upload.folder)
    assignment = records.assignment(records.stages[upload.stage])
    attempts: list[Attempt] = []
    try:
        with closing(Collector()) as collector:
            owners, aside = take_in(collector.collect(source_in(path)), records.roster, assignment, pool)
            attempts = [attempt for owner in owners for attempt in _attempts(owner, upload, records)]
            upload = replace(upload, left_aside=tuple(_kept_aside(each, folder) for each in aside))
    except DiskError:
        raise
    except UsageError as error:
        upload = replace(upload, problem=without_folder(path, error.message))
    with folder.changing() as tables:
        new = _record(Records(folder, tables), tables, attempts)
        tables.put(replace(upload, folder="", new=new, known=len(attempts) - new))
    shutil.rmtree(path, ignore_errors=True)


def _attempts(owner: Owner, upload: Upload, records: Records) -> Iterator[Attempt]:
    """A group's work is an attempt of each of its members."""
    sender = owner.sender if owner.person or not owner.listed else None
    ids = {listed.key: student for student, listed in records.listed.items()}
    students = [None] if owner.conflicts or not owner.listed else [ids[each.key] for each in owner.listed]
    for work in reversed(owner.works):
        attempt = Attempt(
            stage=upload.stage,
            student=None,
            turn=0,
            received=upload.received,
            modified=work.modified,
            path=work.path,
            digest="",
            sender=SentBy(sender.system.value, sender.number, sender.name, sender.team) if sender else None,
            conflicts=tuple(owner.conflicts),
            candidates=tuple(dict.fromkeys(ids[each.key] for each in (*owner.listed, *owner.candidates))),
        )
        attempt = _with_files(attempt, work.sources, records.folder)
        yield from (replace(attempt, student=student) for student in students)


def _with_files(attempt: Attempt, sources: Sequence[Source], folder: ClassFolder) -> Attempt:
    try:
        contents = [source.read() for source in sources]
    except UnreadableError as error:
        return replace(attempt, digest=digest_of(error.message.en.encode()), problem=error.message)
    files = (
        StoredFile(source.path, folder.keep(content, source.path))
        for source, content in zip(sources, contents, strict=True)
    )
    return replace(attempt, digest=work_digest(contents), files=tuple(files))


def _kept_aside(source: Source, folder: ClassFolder) -> StoredFile:
    try:
        return StoredFile(source.path, folder.keep(source.read(), source.path))
    except UnreadableError:
        return StoredFile(source.path, "")


def _record(records: Records, tables: Tables, attempts: Sequence[Attempt]) -> int:
    """Returns how many are new. An LMS's archive holds everybody's work each time, changed or not."""
    by_work = defaultdict(list)
    for attempt in records.attempts.values():
        by_work[attempt.stage, attempt.digest].append(attempt)
    new, turn = 0, records.next_turn
    for attempt in attempts:
        copies = by_work[attempt.stage, attempt.digest]
        known = next((each for each in copies if _is_same(attempt, each)), None)
        if known is None:
            copies.append(tables.put(_in_order(replace(attempt, turn=turn), records)))
            new += 1
        elif known.student is None and attempt.student:  # the list has been corrected since
            tables.put(replace(attempt, id=known.id, turn=known.turn, received=known.received))
        else:  # it may have been known only by its report, or without the LMS's number
            tables.put(
                replace(
                    known,
                    files=known.files or attempt.files,
                    report_file="",
                    sender=attempt.sender or known.sender,
                )
            )
    return new


def _in_order(attempt: Attempt, records: Records) -> Attempt:
    """A later upload replaces an earlier one, unless its file is older or may be the other half of the work.

    Then neither is taken for the later, and the teacher is asked if their grades differ.
    """
    current = records.current(attempt.student, attempt.stage) if attempt.student else ()
    last = max(current, key=lambda each: each.modified, default=None)
    if last and (
        attempt.modified < last.modified - SAME_TIME or (attempt.may_join(last) and not attempt.sender)
    ):
        return replace(attempt, turn=last.turn, modified=last.modified)
    return attempt


def _is_same(attempt: Attempt, known: Attempt) -> bool:
    """Of two copies of one work. Under the same name it stays with whomever the teacher gave it to."""
    is_of_group = attempt.student and attempt.candidates[1:]
    is_same_student = bool(attempt.student) and attempt.student == known.student
    return is_same_student or (attempt.path == known.path and not is_of_group)
