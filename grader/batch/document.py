"""A batch as JSON. It comes in pieces, because all of it may not fit in memory."""

import json
from collections.abc import Iterator

from grader.batch.cases import Case
from grader.batch.layout import REPORTS
from grader.batch.outcome import Outcome
from grader.batch.run import Batch
from grader.reports.files import DOCUMENT, PAGE
from grader.reports.json_report import SCHEMA, Document, dumps


def batch_json(batch: Batch, ascii_only: bool = False) -> Iterator[str]:
    yield f'{{"schema": {SCHEMA}, "results": ['
    files = ((case, file) for case in batch.review.cases for file in case.files)
    for number, (case, file) in enumerate(sorted(files, key=lambda each: each[1].path)):
        yield (", " if number else "") + dumps(_result(batch, case, file), ascii_only)
    yield "], " + dumps(_about_class(batch), ascii_only).removeprefix("{")


def _result(batch: Batch, case: Case, file: Outcome) -> Document:
    result: Document = json.loads(file.document or batch.layout.report(file.stem, DOCUMENT).read_bytes())
    is_counted = file is case.counted
    return result | {
        "owner": case.name,
        "key": case.key,
        "files": list(file.paths),
        "counted": is_counted,
        "final_grade": case.grade if is_counted else None,
        "is_final": is_counted and case.is_final,
        "marks_stale": is_counted and case.is_stale,
        "held": [hold(batch.settings.language) for hold in case.holds if is_counted],
        "held_for": list(dict.fromkeys(hold.kind.value for hold in case.held if is_counted)),
        "report": f"{REPORTS}/{file.stem}{PAGE}" if PAGE in file.written else None,
    }


def _about_class(batch: Batch) -> Document:
    review = batch.review
    return {
        "absent": [each.marks.name for each in review.absent],
        "unmatched": [case.counted.path for case in review.unmatched],
        "left_aside": list(review.left_aside),
        "notes": [note(batch.settings.language) for note in review.notes],
        "changed": [{"student": each.name, "from": each.before, "to": each.after} for each in review.changes],
        "alike": [
            {"files": [case.counted.path for case in each.cases], "items": [one.id for one in each.evidence]}
            for each in review.alike
        ],
    }
