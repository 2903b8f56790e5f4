"""Reads and writes rows within one transaction, and notes each edit so that it can be undone."""

import json
import sqlite3
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any, TypeVar

from pydantic import TypeAdapter

from grader.desk.errors import ConflictError, MissingError
from grader.desk.storage.rows import Action, Edit, Row
from reference.model.text import Text

JSON_TYPE = "JSON_TEXT"
RESULTS_KEPT = 4  # for one attempt, so that undoing and applying a previewed rubric need no grading
LARGEST_ID = 2**63 - 1
OVERTAKEN = Text(
    "Это действие уже не отменить: оно отменено раньше, или то, чего оно касалось, с тех пор изменилось.",
    "This cannot be undone: it has been undone already, or what it touched has changed since.",
)

_Row = TypeVar("_Row", bound=Row)
_KINDS = {kind.table: kind for kind in Row.__subclasses__()}


@cache
def _adapter(table: str) -> TypeAdapter[Any]:
    return TypeAdapter(_KINDS[table])


def _plain(row: Row | None) -> dict[str, Any] | None:
    return _adapter(row.table).dump_python(row, mode="json") if row else None


class Tables:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self._connection = connection
        self._edits: list[Edit] = []
        self._json_columns: dict[str, list[str]] = {}

    def all(self, kind: type[_Row]) -> list[_Row]:
        return self._select(kind, "ORDER BY id")

    def find(self, kind: type[_Row], row_id: int) -> _Row | None:
        found = self._select(kind, "WHERE id = ?", row_id) if 0 < row_id <= LARGEST_ID else []
        return found[0] if found else None

    def get(self, kind: type[_Row], row_id: int) -> _Row:
        if row := self.find(kind, row_id):
            return row
        raise MissingError

    def latest(self, kind: type[_Row], count: int) -> list[_Row]:
        return self._select(kind, "ORDER BY id DESC LIMIT ?", count)

    def count(self, kind: type[Row]) -> int:
        return int(self._connection.execute(f"SELECT count(*) FROM {kind.table}").fetchone()[0])

    def put(self, row: _Row) -> _Row:
        """A row without an id is a new one, and comes back with its id."""
        before = self.find(type(row), row.id)
        row = replace(row, id=self._write(row.table, _adapter(row.table).dump_python(row, mode="json")))
        self._edits.append(Edit(row.table, _plain(before), _plain(row)))
        return row

    def delete(self, row: Row) -> None:
        if self._connection.execute(f"DELETE FROM {row.table} WHERE id = ?", (row.id,)).rowcount:
            self._edits.append(Edit(row.table, _plain(row), None))

    def as_action(self, summary: Text) -> Action:
        """Makes all that this transaction has done one action."""
        return self.put(Action(summary=summary, edits=tuple(self._edits)))

    def undo(self, action: Action) -> None:
        if action.is_undone:
            raise ConflictError(OVERTAKEN)
        for table, before, after in reversed(action.edits):
            kind = _KINDS[table]
            old, new = (each and _adapter(table).validate_python(each) for each in (before, after))
            row = old or new
            assert isinstance(row, Row)
            if self.find(kind, row.id) != new:
                raise ConflictError(OVERTAKEN)
            try:
                self.put(row) if old else self.delete(row)
            except sqlite3.IntegrityError as error:  # later rows rest on it, or have taken its place
                raise ConflictError(OVERTAKEN) from error
        self.put(replace(action, is_undone=True))

    def result(self, fingerprint: str) -> str | None:
        query = "SELECT assessment FROM results WHERE fingerprint = ?"
        found = self._connection.execute(query, (fingerprint,)).fetchone()
        return found[0] if found else None

    def put_result(self, attempt: int, fingerprint: str, assessment: str) -> None:
        self._connection.execute("REPLACE INTO results VALUES (?, ?, ?)", (fingerprint, attempt, assessment))
        self.drop_results(attempt, RESULTS_KEPT)

    def drop_results(self, attempt: int, kept: int = 0) -> None:
        older = "SELECT rowid FROM results WHERE attempt = ? ORDER BY rowid DESC LIMIT -1 OFFSET ?"
        self._connection.execute(f"DELETE FROM results WHERE rowid IN ({older})", (attempt, kept))

    def _select(self, kind: type[_Row], clause: str, *values: int) -> list[_Row]:
        rows = [dict(row) for row in self._connection.execute(f"SELECT * FROM {kind.table} {clause}", values)]
        for row in rows:
            row |= {name: json.loads(row[name]) for name in self._json(kind.table)}
        return [_adapter(kind.table).validate_python(row) for row in rows]

    def _write(self, table: str, row: Mapping[str, Any]) -> int:
        values = {**row, "id": row["id"] or None}
        values |= {name: json.dumps(row[name], ensure_ascii=False) for name in self._json(table)}
        changes = ", ".join(f"{name} = :{name}" for name in values)
        query = (
            f"INSERT INTO {table} ({', '.join(values)}) VALUES (:{', :'.join(values)}) "
            f"ON CONFLICT (id) DO UPDATE SET {changes}"
        )
        inserted = self._connection.execute(query, values).lastrowid
        return int(row["id"] or inserted or 0)

    def _json(self, table: str) -> list[str]:
        if table not in self._json_columns:
            columns = self._connection.execute(f"PRAGMA table_info({table})")
            self._json_columns[table] = [each["name"] for each in columns if each["type"] == JSON_TYPE]
        return self._json_columns[table]
