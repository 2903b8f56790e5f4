"""The tables of a class. A released step is never edited: a change is a new step at the end."""

import sqlite3

from grader.errors import UsageError
from reference.model.text import Text

NEWER = Text(
    "{where}: эти данные сохранены более новой версией программы (формат {found}, а здесь читается {known}). "
    "Обновите grader; данные не тронуты.",
    "{where}: this was saved by a newer release (format {found}; this one reads {known}). "
    "Update grader; nothing was changed.",
)

# A column of type JSON_TEXT holds one JSON value. Ids are never used twice, since open pages hold them.
STEPS = [
    """
    CREATE TABLE settings (
        id INTEGER PRIMARY KEY CHECK (id = 1),
        title TEXT NOT NULL, created TEXT NOT NULL, course TEXT NOT NULL,
        course_file TEXT NOT NULL, rubric_file TEXT NOT NULL, data_file TEXT NOT NULL
    );
    CREATE TABLE students (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        name TEXT NOT NULL, group_name TEXT NOT NULL, variant TEXT NOT NULL, lms_id TEXT NOT NULL,
        lms TEXT NOT NULL, has_left INTEGER NOT NULL
    );
    CREATE TABLE stages (
        id INTEGER PRIMARY KEY AUTOINCREMENT, title TEXT NOT NULL, sections JSON_TEXT NOT NULL
    );
    CREATE TABLE uploads (
        id INTEGER PRIMARY KEY AUTOINCREMENT, stage INTEGER NOT NULL REFERENCES stages,
        title TEXT NOT NULL, received TEXT NOT NULL, folder TEXT NOT NULL, new INTEGER NOT NULL,
        known INTEGER NOT NULL, left_aside JSON_TEXT NOT NULL, problem JSON_TEXT NOT NULL
    );
    CREATE TABLE attempts (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        stage INTEGER NOT NULL REFERENCES stages, student INTEGER REFERENCES students,
        turn INTEGER NOT NULL, received TEXT NOT NULL, modified REAL NOT NULL,
        path TEXT NOT NULL, digest TEXT NOT NULL, files JSON_TEXT NOT NULL, problem JSON_TEXT NOT NULL,
        report_file TEXT NOT NULL, sender JSON_TEXT NOT NULL, conflicts JSON_TEXT NOT NULL,
        candidates JSON_TEXT NOT NULL, is_withdrawn INTEGER NOT NULL
    );
    CREATE TABLE decisions (
        id INTEGER PRIMARY KEY AUTOINCREMENT, student INTEGER NOT NULL REFERENCES students,
        attempt INTEGER REFERENCES attempts, digest TEXT NOT NULL, made TEXT NOT NULL, label TEXT NOT NULL,
        ruling TEXT NOT NULL, candidate INTEGER, answers JSON_TEXT NOT NULL
    );
    CREATE TABLE marks (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        student INTEGER NOT NULL REFERENCES students, stage INTEGER NOT NULL REFERENCES stages,
        digest TEXT NOT NULL, parts JSON_TEXT NOT NULL, grade INTEGER, comment TEXT NOT NULL,
        own_columns JSON_TEXT NOT NULL,
        UNIQUE (student, stage)
    );
    CREATE TABLE actions (
        id INTEGER PRIMARY KEY AUTOINCREMENT,
        made TEXT NOT NULL, summary JSON_TEXT NOT NULL, edits JSON_TEXT NOT NULL, is_undone INTEGER NOT NULL
    );
    CREATE TABLE results (
        fingerprint TEXT PRIMARY KEY, attempt INTEGER NOT NULL, assessment TEXT NOT NULL
    );
    CREATE INDEX results_by_attempt ON results (attempt);
    """,
]


def version_of(connection: sqlite3.Connection, where: object) -> int:
    version: int = connection.execute("PRAGMA user_version").fetchone()[0]
    if version > len(STEPS):
        raise UsageError(NEWER.format(where=where, found=version, known=len(STEPS)))
    return version


def migrate(connection: sqlite3.Connection, where: object) -> None:
    """All the missing steps, or none of them."""
    if steps := STEPS[version_of(connection, where) :]:
        connection.executescript(
            f"BEGIN IMMEDIATE; {''.join(steps)}; PRAGMA user_version = {len(STEPS)}; COMMIT;"
        )
