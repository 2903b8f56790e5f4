"""Which of a student's files are the parts of one work, and which attempt counts."""

import struct
import zlib
from io import BytesIO

import py7zr
import pytest

from grader.batch.collect import Collector, Source
from grader.batch.intake.survey import Survey
from grader.batch.intake.works import arrange
from grader.errors import UnreadableError
from grader.reading import limits
from tests.grader.batch.classes import COURSE, dated, enter, work, zipped
from tests.grader.reading.documents.making import docx, paragraph
from tests.support import edited, key_of

IVAN = "Тестов Иван"
ROSTER = [["ФИО"], [IVAN]]


def seven_zipped(files, **options):
    packed = BytesIO()
    with py7zr.SevenZipFile(packed, "w", **options) as archive:
        for name, content in files.items():
            archive.writestr(content, name)
    return packed.getvalue()


def rar_of(name, content, method=0x30):
    """RAR 4 with one file. Method 0x30 stores it as it is."""

    def block(kind, flags, body):
        header = struct.pack("<BHH", kind, flags, 7 + len(body)) + body
        return struct.pack("<H", zlib.crc32(header) & 0xFFFF) + header

    sizes = len(content), len(content), 2, zlib.crc32(content), 0x5D810000, 29, method, len(name), 0x20
    entry = block(0x74, 0x8000, struct.pack("<IIBIIBBHI", *sizes) + name.encode())
    return b"Rar!\x1a\x07\0" + block(0x73, 0, bytes(6)) + entry + content + block(0x7B, 0, b"")


def only(sections, grade=5, name=""):
    """A workbook in which the other sections are blank."""
    asked = (name for name, each in key_of(COURSE, "1").paper.quantities.items() if each.is_asked)
    return edited(work(grade, name), dict.fromkeys(each for each in asked if not each.startswith(sections)))


def case_of(room, files, roster=ROSTER):
    (case,) = room.grade({"class.zip": dated(files)}, roster).cases
    return case


@pytest.mark.parametrize(
    ("name", "packed"),
    [
        ("Тестов испр. 21.12", lambda content: content),
        ("Тестов испр", lambda content: zipped({"a.xlsx": content})),
        ("Тестов.7z", lambda content: seven_zipped({"папка/работа.xlsx": content})),
        ("Тестов.zip", lambda content: seven_zipped({"работа": content})),
        ("Тестов.rar", lambda content: rar_of("a.xlsx", content)),
    ],
)
def test_the_latest_attempt_counts_however_it_is_packed(room, name, packed):
    assert case_of(room, {("Тестов.xlsx", 5): work(3), (name, 9): packed(work(5))}).grade == 5


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("Тестов 2.xlsx", work(5)[:3000]),
        ("Тестов 2", b""),
        ("Тестов.7z", seven_zipped({"a.xlsx": b"work"}, password="secret")),
        ("Тестов.7z", seven_zipped({"a.xlsx": work(5)})[:900]),
        ("Тестов.rar", rar_of("a.xlsx", b"not what it claims", method=0x33)),
        ("Тестов.docx", b"PK\3\4word/document.xml"),
        ("Тестов.pdf", b"%PDF-1.7"),
    ],
    ids=range(7),
)
def test_a_latest_attempt_that_cannot_be_opened_never_yields_to_an_older_one(room, name, content):
    case = case_of(room, {("Тестов.xlsx", 5): work(5), (name, 9): content})
    assert (case.grade, name in case.counted.path) == (None, True)
    assert "Тестов.xlsx (5) вместо него не засчитывается" in case.holds[-1].ru


@pytest.mark.parametrize(
    ("other", "day", "content", "grade"),
    [
        ("Тестов 2.xlsx", 5, work(3), None),
        ("Тестов 2.xlsx", 5, b"", None),
        ("Тестов 2.xlsx", 5, work(4, IVAN), 4),
        ("Тестов 2.xlsx", 1, b"", 4),
        ("Тестов бланк.xlsx", 5, only(()), 4),
        ("Тестов чертёж.pdf", 9, b"%PDF-1.7", 4),
        ("Тестов.jpg", 9, b"\xff\xd8\xff", 4),
        ("Тестов титульный.docx", 9, docx(paragraph("Контрольная работа")), 4),
    ],
    ids=range(8),
)
def test_another_file_holds_the_student_only_where_it_may_matter(room, other, day, content, grade):
    assert case_of(room, {("Тестов.xlsx", 5): work(4), (other, day): content}).grade == grade


def test_within_one_archive_its_own_times_decide(room):
    inner = dated({("new.xlsx", 3): work(5), ("old.xlsx", 2): work(3)})
    assert case_of(room, {("Тестов.zip", 9): inner}).grade == 5


def test_a_later_file_of_either_namesake_holds_the_one_who_has_an_earlier(room):
    files = {("Тестов Иван.xlsx", 1): work(3), ("Тестов.xlsx", 9): work(5)}
    room.grade({"class.zip": dated(files)}, [*ROSTER, ["Тестов Олег"]])
    assert set(room.grades.values()) == {None}


@pytest.mark.parametrize("roster", [ROSTER, None])
def test_two_halves_are_one_work(room, roster):
    files = {
        ("Тестов 1.xlsx", 1): only(("breakup",), name=IVAN),
        ("Тестов 2.xlsx", 9): only(("single", "pickup"), 4, IVAN),
    }
    case = case_of(room, files, roster)
    assert (case.grade, len(case.counted.paths), case.others) == (4, 2, [])
    assert len(list((room.output / "reports").glob("*.marked.xlsx"))) == 2
    enter(room.output, IVAN, {"Решение преподавателя": "верно"}, "Решения")
    assert case_of(room, files, roster).grade == 5


def test_a_corrected_half_replaces_only_its_own_earlier_version(room):
    files = {
        ("Тестов 1.xlsx", 1): only(("breakup",)),
        ("Тестов 2.xlsx", 2): only(("single", "pickup"), 4),
        ("Тестов 2 испр.xlsx", 9): only(("single", "pickup")),
    }
    case = case_of(room, files)
    assert (case.grade, [each.calculation for each in case.others]) == (5, ["4"])


@pytest.mark.parametrize(
    ("days", "works"),
    [
        ({"a.docx": 1, "a.xlsx": 9}, [["a.docx", "a.xlsx"]]),
        ({"a.pdf": 1, "a.xlsx": 1}, [["a.pdf", "a.xlsx"]]),
        ({"a.docx": 1, "a.pdf": 1}, [["a.docx"]]),
        ({"a.docx": 1, "b.pdf": 9}, [["b.pdf"], ["a.docx"]]),
        ({"a.docx": 1, "b.docx": 9, "c.xlsx": 5}, [["b.docx", "c.xlsx"], ["a.docx", "c.xlsx"]]),
    ],
)
def test_a_document_and_a_workbook_are_one_work_even_with_the_same_answers(days, works):
    whole = frozenset({"breakup", "pickup"})
    sources = [Source(path, day * 86400, bytes) for path, day in days.items()]
    surveys = {each: Survey(not each.is_workbook, COURSE, "1", "1", True, whole, whole) for each in sources}
    assert [[source.path for source in each.sources] for each in arrange(sources, surveys)] == works


def test_halves_of_two_unlisted_people_stay_apart(room):
    room.grade(
        {"a.xlsx": only(("breakup",), name=IVAN), "b.xlsx": only(("single", "pickup"), name="Тестов Илья")}
    )
    assert room.grades == {IVAN: 2, "Тестов Илья": 2}


def test_a_class_may_come_as_a_7z_and_a_bomb_is_refused(tmp_path, monkeypatch):
    (tmp_path / "class.7z").write_bytes(
        seven_zipped({"а/б.xlsx": b"work", "big.7z": seven_zipped({"x": bytes(9999)})})
    )
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 5000)
    big, good = Collector().collect(tmp_path / "class.7z")
    assert (good.path, good.read()) == ("а/б.xlsx", b"work")
    with pytest.raises(UnreadableError, match="unpacks to over"):
        big.read()
