"""Versions, migrations and backups."""

import json
import sqlite3
from contextlib import closing
from io import BytesIO
from zipfile import ZipFile

import pytest

from grader.assignment import Assignment
from grader.desk.errors import DiskError
from grader.desk.setting_up.classes import drafted
from grader.desk.storage import schema
from grader.desk.storage.backup import restore, write_backup
from grader.desk.storage.home import Home
from grader.desk.storage.records import Records
from grader.desk.storage.rows import Student
from grader.errors import UsageError
from reference.model.text import Language
from tests.grader.batch.classes import COURSE, zipped
from tests.support import grader


@pytest.fixture
def root(tmp_path):
    """A closed home with the classes «А» and «Б»."""
    with closing(Home(tmp_path / "home")) as home:
        for title in "АБ":
            with drafted(home, title, Assignment(COURSE), Language.RU) as draft:
                with draft.changing() as tables:
                    tables.put(Student(name=f"Образец {title}"))
                home.adopt(draft)
    return home.root


def names(home):
    return sorted(student.name for folder in home.classes for student in Records.read(folder).enrolled)


def run_sql(path, query):
    with closing(sqlite3.connect(path)) as connection:
        return connection.execute(query).fetchall()


def contents(root):
    return {path: path.read_bytes() for path in root.rglob("*") if path.is_file()}


def test_a_newer_home_is_refused_and_left_as_it_is(root):
    run_sql(max(root.rglob("class.sqlite3")), "PRAGMA user_version = 99")
    before = contents(root)
    ran = grader("serve", "--port", 0, "--home", root)
    assert (ran.code, "более новой версией" in ran.err) == (2, True)
    assert contents(root) == before


def test_a_migration_keeps_the_records_and_one_that_fails_changes_nothing(root, monkeypatch):
    path, version = min(root.rglob("class.sqlite3")), len(schema.STEPS)
    steps = [*schema.STEPS, "UPDATE students SET name = name || '!';"]
    monkeypatch.setattr(schema, "STEPS", [*steps, "ALTER TABLE absent ADD COLUMN x;"])
    with pytest.raises(UsageError, match="no such table"):
        Home(root)
    assert run_sql(path, "SELECT name LIKE '%!', user_version FROM students, pragma_user_version") == [
        (0, version)
    ]
    monkeypatch.setattr(schema, "STEPS", steps)
    for _ in range(2):
        with closing(Home(root)) as home:
            assert names(home) == ["Образец А!", "Образец Б!"]


def test_a_damaged_class_is_named_and_keeps_no_other_shut(root):
    path = min(root.rglob("class.sqlite3"))
    path.write_bytes(b"no database" * 500)
    with closing(Home(root)) as home:
        assert (len(home.classes), [path.parent.name in each.ru for each in home.troubles]) == (1, [True])
    assert path.read_bytes() == b"no database" * 500


@pytest.mark.parametrize(
    ("home", "said"), [("home", "уже открыта"), ("home/desk.lock", "Не удалось открыть")]
)
def test_a_home_that_is_in_use_or_is_no_folder_is_refused(root, home, said):
    with closing(Home(root)):
        ran = grader("serve", "--port", 0, "--home", root.parent / home)
    assert (ran.code, said in ran.err) == (2, True)


def test_a_transaction_for_which_there_is_no_room_leaves_nothing(root):
    with closing(Home(root)) as home:

        def fill():
            with home.classes[0].changing() as tables:
                tables.put(Student(name="Первый"))
                tables._connection.execute("PRAGMA max_page_count = 1")
                tables.put(Student(name="Второй" * 10_000))

        with pytest.raises(DiskError, match="the disk is full"):
            fill()
        assert names(home) == ["Образец А", "Образец Б"]


@pytest.fixture
def backup(root, tmp_path):
    with closing(Home(root)) as home:
        write_backup(home.classes, tmp_path / "backup.zip")
    with ZipFile(tmp_path / "backup.zip") as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_restoring_adds_classes_and_takes_only_what_belongs_to_them(root, backup, tmp_path):
    stray = {name.replace("class.sqlite3", "files/../../../../stray"): b"x" for name in backup if "/" in name}
    with closing(Home(root)) as home:
        restore(home, BytesIO(zipped(backup | stray)), "копия.zip", Language.RU)
        titles = sorted(Records.read(folder).settings.title for folder in home.classes)
    assert titles == ["А", "А (из копии)", "Б", "Б (из копии)"]
    assert not list(tmp_path.rglob("stray"))


@pytest.mark.parametrize(
    ("spoil", "said"),
    [
        (lambda _: b"no zip", "no backup"),
        (lambda _: zipped({"work.xlsx": b"x"}), "no backup"),
        (lambda files: zipped(files | {list(files)[-1]: list(files.values())[-1][:9000]}), "damaged"),
        (lambda files: zipped(files | {list(files)[-1]: b""}), "damaged"),
        (lambda files: zipped(files | {"desk-backup.json": json.dumps({"format": 2})}), "newer release"),
    ],
)
def test_a_bad_backup_changes_nothing(root, backup, spoil, said):
    with closing(Home(root)) as home:
        before = contents(root)
        with pytest.raises(UsageError, match=said):
            restore(home, BytesIO(spoil(backup)), "копия.zip", Language.RU)
        assert contents(root) == before
