import re
import struct
import zlib
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.batch.collect import Collector
from grader.batch.file_names import UniqueNames, safe_name, upload_name
from grader.batch.senders import find_senders
from grader.errors import UnreadableError, UsageError
from grader.reading import limits
from tests.grader.batch.classes import folder_of, zipped


def collected(tmp_path, content):
    (tmp_path / "class.zip").write_bytes(content)
    return Collector().collect(tmp_path / "class.zip")


def test_lock_and_system_files_are_skipped(tmp_path):
    litter = ["~$a.xlsx", ".~lock.a.xlsx#", "b/Thumbs.db", "desktop.ini", ".DS_Store", "__MACOSX/b/._c.xlsx"]
    files = dict.fromkeys([*litter, "a10.xlsx", "a2.xlsx", "b/c.xlsx"], b"x")
    for sources in (
        Collector().collect(folder_of(tmp_path / "in", files)),
        collected(tmp_path, zipped(files)),
    ):
        assert [each.path for each in sources] == ["a2.xlsx", "a10.xlsx", "b/c.xlsx"]


@pytest.mark.parametrize("encoding", ["cp866", "cp1251", "utf-8"])
def test_names_without_the_utf8_flag(tmp_path, encoding):
    raw = "Группа 1\\Пример Ёжиков.xlsx".encode(encoding)
    content = zipped({"x" * len(raw): b"work"}).replace(b"x" * len(raw), raw)
    assert [(each.path, each.read()) for each in collected(tmp_path, content)] == [
        ("Группа 1/Пример Ёжиков.xlsx", b"work")
    ]


def test_the_unicode_path_field_beats_the_plain_name(tmp_path):
    entry, field = ZipInfo("______.xlsx"), "Пример.xlsx".encode()
    entry.extra = struct.pack("<HHBI", 0x7075, 5 + len(field), 1, zlib.crc32(b"______.xlsx")) + field
    assert collected(tmp_path, zipped({entry: b""}))[0].path == "Пример.xlsx"


def test_a_students_own_archive_is_opened_but_not_one_within_it(tmp_path):
    inner = zipped({"a.xlsx": b"work", "deeper.zip": zipped({"b.xlsx": b""})})
    sources = collected(tmp_path, zipped({"good.zip": inner, "bad.zip": b"PK"}))
    assert [each.path for each in sources] == ["bad.zip", "good.zip/a.xlsx", "good.zip/deeper.zip"]
    assert sources[1].read() == b"work"
    with pytest.raises(UnreadableError, match="damaged"):
        sources[0].read()


def test_an_entry_that_is_too_large_or_damaged_is_refused_alone(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 1000)
    with ZipFile(tmp_path / "made.zip", "w") as archive:
        archive.writestr("big.xlsx", bytes(5000), ZIP_DEFLATED)
        archive.writestr("cut.xlsx", b"original")
        archive.writestr("good.xlsx", b"work")
    big, cut, good = collected(
        tmp_path, (tmp_path / "made.zip").read_bytes().replace(b"original", b"altered!")
    )
    with pytest.raises(UnreadableError, match="too large"):
        big.read()
    with pytest.raises(UnreadableError, match="damaged"):
        cut.read()
    assert good.read() == b"work"


def test_a_damaged_class_archive_is_the_callers_mistake(tmp_path):
    with pytest.raises(UsageError, match=r"class\.zip.*damaged"):
        collected(tmp_path, zipped({"a.xlsx": b"work"})[:-30])


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("Пример Первый_1234_assignsubmission_file_/отчёт.xlsx", ("moodle", "1234", "Пример Первый")),
        ("курс/Пример Первый_1234_assignsubmission_file/а/б.xlsx", ("moodle", "1234", "Пример Первый")),
        ("Пример Первый_1234_assignsubmission_file_отчёт.xlsx", ("moodle", "1234", "Пример Первый")),
        ("Пример_1_assignsubmission_file_Другой_2_assignsubmission_file_.xlsx", ("moodle", "1", "Пример")),
        ("Пример_1_assignsubmission_file/Другой_2_assignsubmission_file_.xlsx", ("moodle", "1", "Пример")),
        ("Участник_1234_assignsubmission_onlinetext/onlinetext.html", ("moodle", "1234", "Участник")),
        ("Группа по умолчанию_assignsubmission_file/a.xlsx", ("moodle", "", "Группа по умолчанию")),
        ("примерпервый_LATE_1234_98765_отчёт_1_2_а.xlsx", ("canvas", "1234", "примерпервый")),
        ("sample_one_1234_98765_work.xlsx", ("canvas", "1234", "sample_one")),
        ("примерпервый_1234_text.html", ("canvas", "1234", "примерпервый")),
        ("LATE_anon_a1B2c_98765_work.xlsx", ("canvas", "", "anon a1B2c")),
        ("Пример_4_2025_работа.xlsx", None),
        ("work_2025_03_01.xlsx", None),
        ("петров_3_25_38.xlsx", None),
        ("петров_12_2026_кр.xlsx", None),
    ],
)
def test_senders(path, expected):
    sender = find_senders([path]).get(path)
    assert (sender and (sender.system, sender.number, sender.name)) == expected


def test_dated_names_are_not_taken_for_canvas():
    assert find_senders(["one_2025_12_21.xlsx", "two_2025_11_21.xlsx"]) == {}
    assert find_senders(["scan_2025_12_a.xlsx", "scan_2025_12_b.xlsx"]) == {}


@given(st.text() | st.sampled_from(["CON", "nul.txt", "com1 ", "..", "../x", "я" * 300, "😀" * 99]))
def test_names_are_safe_on_windows(text):
    name = safe_name(text)
    assert not re.search(r'[<>:"/\\|?*\x00-\x1f]|^\.|[. ]$', name)
    assert not re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", name, re.IGNORECASE | re.ASCII)
    assert 0 < len(name.encode()) < 200


def test_names_never_clash():
    names = UniqueNames()
    assert [names.take(each) for each in ("Ab", "aB", "ab (2)", "a:b", "a?b")] == [
        "Ab", "aB (2)", "ab (2) (2)", "a b", "a b (2)"
    ]  # fmt: skip


@pytest.mark.parametrize("marker", ["_1234_assignsubmission_file_", "_LATE_1234_98765_"])
@pytest.mark.parametrize("length", [10, 45, 200])
def test_an_upload_keeps_its_sender_and_its_ending(marker, length):
    name = upload_name(f"{'я' * length}{marker}{'работа: ' * 30}.xlsx")
    assert find_senders([name])[name].number == "1234"
    assert (name.endswith(".xlsx"), ":" in name, len(name.encode()) < 250) == (True, False, True)
