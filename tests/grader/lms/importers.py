"""What Moodle, Canvas and VPL do with what they are given, by their rules and not by the exporter's."""

import csv
import re
from datetime import datetime
from io import StringIO
from zipfile import ZipFile

WORDS = {
    "ru": ("Идентификатор", "Оценка", "Последнее изменение (оценка)", "Отзыв в виде комментария", "Участник"),
    "en": ("Identifier", "Grade", "Last modified (grade)", "Feedback comments", "Participant "),
}
RUSSIAN = [
    "Идентификатор", "Полное имя", "Статус", "Оценка", "Максимальная оценка", "Оценка может быть изменена",
    "Последнее изменение (оценка)", "Отзыв в виде комментария",
]  # fmt: skip


def russian_row(number, name, modified="-", comment="", is_open="Да"):
    return [f"Участник{number}", name, "Ответы для оценки", "", "100,00", is_open, modified, comment]


def import_worksheet(path, language="ru", scale=None, graded_at=None):
    """Grades and comments by participant number. `graded_at` has the times of existing grade records."""
    identifier, grade, modified, comment, prefix = WORDS[language]
    content = path.read_bytes()
    assert content.startswith(b"\xef\xbb\xbf")
    text = StringIO(content.decode("utf-8-sig"), newline="")
    headings, *rows = csv.reader(text, escapechar="\\")
    saved = {}
    for cells in rows:
        row = dict(zip(headings, cells, strict=True))
        number = int(row[identifier].encode()[len(prefix.encode()) :])
        existing = (graded_at or {}).get(number)
        if existing and (existing - _time(row[modified])).total_seconds() > 60:
            continue
        note = row[comment] if comment in headings[1:] else None
        saved[number] = (_grade(row[grade], language, scale), note)
    return saved


def _grade(cell, language, scale):
    if scale:
        return scale.index(cell) + 1 if cell in scale else None
    digits = re.match(r"[0-9.]*", cell.replace(" ", "").replace("," if language == "ru" else ".", "."))[0]
    return float(digits or 0) if cell else None


def _time(cell):
    for form in ("%Y-%m-%d %H:%M", "%A, %d %B %Y, %I:%M %p"):
        try:
            return datetime.strptime(cell, form)
        except ValueError:
            continue
    return datetime(1970, 1, 1)


def import_feedback(path):
    """Files by number, by the strictest rule: that of Moodle 3.9 to 4.1."""
    stored = {}
    with ZipFile(path) as archive:
        for entry in archive.infolist():
            assert entry.filename.isascii() or entry.flag_bits & 0x800
            folder, name = entry.filename.split("/")
            _, number, subtype, kind, rest = folder.split("_", 4)
            assert (subtype, kind, rest) == ("assignsubmission", "file", "")
            assert not name.startswith((".", "~"))
            stored.setdefault(int(number), {})[name] = archive.read(entry)
    return stored


def read_vpl(output):
    """Every proposed grade, and the comments."""
    assert "\r" not in output.replace("\r\n", "\n")
    lines = output.splitlines()
    assert not [line for line in lines if line.strip() in ("<|--", "--|>")]
    comments = [line.removeprefix("Comment :=>>") for line in lines if line.startswith("Comment :=>>")]
    assert not [line for line in comments if line.lstrip().startswith(("-", ">", "http"))]
    return [
        float(line.removeprefix("Grade :=>>")) for line in lines if line.startswith("Grade :=>>")
    ], comments


def import_canvas_cell(cell, grading, most, scheme=()):
    """What Canvas makes of a cell. A scheme's name is tried before a number; a word counts as 0 points."""
    points = float(re.match(r"[0-9.]*", cell)[0] or 0)
    if grading == "pass-fail":
        return points > 0 if most else cell == "complete"
    return cell if cell in scheme else points
