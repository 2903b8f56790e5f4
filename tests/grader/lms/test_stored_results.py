"""A results folder as the first version of its format has it."""

import json

from grader.batch.last_run import digest_of
from tests.grader.batch.classes import csv_file, folder_of
from tests.grader.lms.importers import RUSSIAN, import_feedback, import_worksheet, russian_row
from tests.support import grader

RECORD = {
    "key": "moodle:4",
    "name": "Образец 4",
    "sender": {"system": "moodle", "number": "4", "name": "Образец 4"},
    "lms_id": "",
    "grade": 4,
    "words": "Оценка за расчёты: 4 (хорошо, зачтено). Ошибок: 1, серьёзных нет.",
    "comment": "",
    "stem": "Образец 4",
}


def test_it_is_exported_without_being_graded_again(tmp_path):
    run = {
        "format": 1,
        "records": [RECORD],
        "stems": ["Образец 4"],
        "marks_digest": digest_of(b"marks"),
        "pass_mark": 3,
    }
    files = {
        ".grader/last-run.json": json.dumps(run).encode(),
        "marks.xlsx": b"marks",
        "reports/Образец 4.report.html": b"page",
        "reports/Образец 4.marked.xlsx": b"copy",
    }
    results = folder_of(tmp_path / "results", files)
    sheet = csv_file(tmp_path / "grades.csv", [RUSSIAN, russian_row(4, "Образец 4")])
    assert grader("export", results, "--worksheet", sheet, "--with-answers").code == 0
    assert import_worksheet(results / "lms" / "moodle-worksheet.csv") == {4: (80, RECORD["words"])}
    assert import_feedback(results / "lms" / "moodle-feedback.zip") == {
        4: {"отзыв.html": b"page", "с пометками.xlsx": b"copy"}
    }
