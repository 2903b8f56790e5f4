"""Tells who sent a file from the name that Moodle or Canvas gave it."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from enum import StrEnum

MOODLE_MARKER = re.compile(r"([^_]*)(?:_([0-9]+))?_assignsubmission_(?:(?:file|onlinetext)_?)?")
_CANVAS = re.compile(r"(\w+?)(?:_(?:LATE|late))?_([0-9]+)_(?:([0-9]+)_(.+)|(?:text|link)\.html)", re.DOTALL)
_CANVAS_ANONYMOUS = re.compile(
    r"(?:LATE_)?anon_([A-Za-z0-9]+)_(?:[0-9]+_(.+)|(?:text|link)\.html)", re.DOTALL
)
_DELETED_BY_MOODLE = re.compile(r"""[\x00-\x1f\x7f`&<>"'|:\\/]""")
_TASK_OR_YEAR = re.compile(r"[0-9]{1,2}|20[23][0-9]")
_DRAFT = re.compile(r"\s*(?:черновик|draft)\b", re.IGNORECASE)
BLIND_NAMES = ("Участник", "Participant")


class System(StrEnum):
    MOODLE = "moodle"
    CANVAS = "canvas"
    GRADESCOPE = "gradescope"


@dataclass(frozen=True)
class Sender:
    system: System
    number: str  # Moodle's participant number or group id, or Canvas's user id; empty where there is none
    name: str
    team: str = ""  # the same for those who each got a copy of their group's file

    @property
    def key(self) -> str:
        # A group's id may equal some participant's number, but never within one assignment.
        return f"{self.system}:{self.number or self.name}"

    @property
    def is_blind(self) -> bool:
        return self.name.endswith(BLIND_NAMES) or (self.system is System.CANVAS and not self.number)

    @property
    def own_name(self) -> str:
        """Up to 4.0, Moodle names a group's member «group-member»."""
        return self.name.removeprefix(f"{self.team}-") if self.team else self.name


def as_in_moodle(name: str) -> str:
    """A person's or group's name as Moodle spells it in an archive."""
    return " ".join(_DELETED_BY_MOODLE.sub("", name.replace("_", " ")).split())


def is_draft(status: str) -> bool:
    """By the status on Moodle's worksheet. Its download holds drafts as if they had been handed in."""
    return bool(_DRAFT.match(status))


def find_senders(
    paths: Iterable[str], is_listed: Callable[[Sender], bool] = lambda _: False
) -> dict[str, Sender]:
    """`is_listed` tells whether the roster confirms both the name and the number of a doubtful sender."""
    senders: dict[str, Sender] = {}
    canvas: dict[str, re.Match[str]] = {}
    for path in paths:
        parts = path.split("/")
        if moodle := _first(MOODLE_MARKER.match(part) for part in parts):
            senders[path] = _from_moodle(moodle[2] or "", " ".join(moodle[1].split()))
        elif anonymous := _first(_CANVAS_ANONYMOUS.fullmatch(part) for part in parts):
            senders[path] = Sender(System.CANVAS, "", f"anon {anonymous[1]}")
        elif named := _first(_CANVAS.fullmatch(part) for part in parts):
            canvas[path] = named
    return senders | _true_to_canvas(canvas, is_listed)


def senders_own_path(path: str) -> str:
    """What the student named, without all that the LMS put before it."""
    parts = path.split("/")
    for number, part in enumerate(parts):
        if moodle := MOODLE_MARKER.match(part):
            return "/".join([part[moodle.end() :], *parts[number + 1 :]]).lstrip("/")
        if canvas := _CANVAS_ANONYMOUS.fullmatch(part) or _CANVAS.fullmatch(part):
            return "/".join([canvas.groups()[-1] or "", *parts[number + 1 :]])
    return path


def _first(matches: Iterable[re.Match[str] | None]) -> re.Match[str] | None:
    return next(filter(None, matches), None)


def _from_moodle(number: str, name: str) -> Sender:
    """A double surname has a hyphen too, but no digit or space before it and a whole name after."""
    for team, member in ((name[: dash.start()], name[dash.end() :]) for dash in re.finditer("-", name)):
        is_a_name = member in BLIND_NAMES or (" " in member and member[0].isalpha())
        if is_a_name and (not team.isalpha() or member in BLIND_NAMES or member.count(" ") > 2):
            return Sender(System.MOODLE, number, name, team)
    return Sender(System.MOODLE, number, name)


def _true_to_canvas(
    found: dict[str, re.Match[str]], is_listed: Callable[[Sender], bool]
) -> dict[str, Sender]:
    """A name with a date or tasks' numbers in it has Canvas's shape too, but the numbers are nobody's."""
    names, files, users = defaultdict(set), defaultdict(set), defaultdict(set)
    for match in found.values():
        names[match[2]].add(match[1])
        files[match[3]].add(match[4])
        users[match[3]].add(match[2])
    senders = {}
    for path, match in found.items():
        name, user, file_id = match.group(1, 2, 3)
        sender = Sender(System.CANVAS, user, name)
        is_plausible = (
            name == name.lower()
            and len(names[user]) == len(files[file_id]) == 1
            and not any(number and number.startswith("0") for number in (user, file_id))
            and not _TASK_OR_YEAR.fullmatch(file_id or "")
        )
        if is_plausible or is_listed(sender):
            is_shared = file_id and len(users[file_id]) > 1  # by a group that is graded one by one
            senders[path] = replace(sender, team=file_id) if is_shared else sender
    return senders
