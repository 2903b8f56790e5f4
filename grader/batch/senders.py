"""Tells who sent a file from the name that Moodle or Canvas gave it."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

_MOODLE = re.compile(r"([^_]*)(?:_([0-9]+))?_assignsubmission_")
_CANVAS = re.compile(r"(\w+?)(?:_(?:LATE|late))?_([0-9]+)_(?:([0-9]+)_.+|(?:text|link)\.html)", re.DOTALL)
_CANVAS_ANONYMOUS = re.compile(r"(?:LATE_)?anon_([A-Za-z0-9]+)_(?:[0-9]+_.+|(?:text|link)\.html)", re.DOTALL)
_DELETED_BY_MOODLE = re.compile(r"""[\x00-\x1f\x7f`&<>"'|:\\/]""")
BLIND_NAMES = ("Участник", "Participant")


class System(StrEnum):
    MOODLE = "moodle"
    CANVAS = "canvas"


@dataclass(frozen=True)
class Sender:
    system: System
    number: str  # Moodle's participant number or group id, or Canvas's user id; empty where there is none
    name: str

    @property
    def key(self) -> str:
        # A group's id may equal some participant's number, but never within one assignment.
        return f"{self.system}:{self.number or self.name}"

    @property
    def is_blind(self) -> bool:
        return self.name.endswith(BLIND_NAMES) or (self.system is System.CANVAS and not self.number)


def as_in_moodle(name: str) -> str:
    """A person's or group's name as Moodle spells it in an archive."""
    return " ".join(_DELETED_BY_MOODLE.sub("", name.replace("_", " ")).split())


def find_senders(paths: Iterable[str]) -> dict[str, Sender]:
    senders: dict[str, Sender] = {}
    canvas: dict[str, re.Match[str]] = {}
    for path in paths:
        parts = path.split("/")
        if moodle := _first(_MOODLE.match(part) for part in parts):
            senders[path] = Sender(System.MOODLE, moodle[2] or "", " ".join(moodle[1].split()))
        elif anonymous := _first(_CANVAS_ANONYMOUS.fullmatch(part) for part in parts):
            senders[path] = Sender(System.CANVAS, "", f"anon {anonymous[1]}")
        elif named := _first(_CANVAS.fullmatch(part) for part in parts if "." in part):
            canvas[path] = named
    return senders | _true_to_canvas(canvas)


def _first(matches: Iterable[re.Match[str] | None]) -> re.Match[str] | None:
    return next(filter(None, matches), None)


def _true_to_canvas(found: dict[str, re.Match[str]]) -> dict[str, Sender]:
    """A name with a date in it has Canvas's shape too, but its numbers are not anybody's own."""
    names, files = defaultdict(set), defaultdict(set)
    for match in found.values():
        names[match[2]].add(match[1])
        files[match[3] or match[0]].add(match[0])
    return {
        path: Sender(System.CANVAS, match[2], match[1])
        for path, match in found.items()
        if match[1] == match[1].lower()
        and len(names[match[2]]) == len(files[match[3] or match[0]]) == 1
        and not any(number and number.startswith("0") for number in (match[2], match[3]))
    }
