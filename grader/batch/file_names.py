"""Names for output files that are safe on Windows and never clash."""

import os
import re
import unicodedata
from collections import Counter
from contextlib import suppress

from grader.batch.senders import MOODLE_MARKER
from grader.system.paths import FORBIDDEN_IN_NAMES, RESERVED_NAME

LONGEST = 60  # characters; leaves room for the folder within Windows' 260
MOST_BYTES = 180  # other systems count 255 bytes
_CANVAS_MARKER = re.compile(r"(\w+?)(?:_LATE)?_[0-9]+_[0-9]+_")


def safe_name(text: str) -> str:
    printable = "".join(each if each.isprintable() else " " for each in unicodedata.normalize("NFC", text))
    name = " ".join(re.sub(r"\.{2,}", ".", FORBIDDEN_IN_NAMES.sub(" ", printable)).split()).lstrip(" .~-=+@")
    name = name[:LONGEST].encode()[:MOST_BYTES].decode(errors="ignore").rstrip(" .")
    return f"_{name}" if not name or RESERVED_NAME.match(name) else name


def upload_name(name: str) -> str:
    """A safe name for an uploaded file. Its ending stays, and so does all that tells an LMS's sender."""
    if name.startswith((".", "~$")):  # a lock file or the like, which the collector must still pass over
        return f".{safe_name(name)}"
    stem, dot, ending = name.rpartition(".")
    stem, ending = (stem, dot + ending) if dot and re.fullmatch(r"[A-Za-z0-9]{1,8}", ending) else (name, "")
    marker = MOODLE_MARKER.match(stem) or _CANVAS_MARKER.match(stem)
    if not marker:
        return safe_name(stem) + ending
    sender = safe_name(marker[1]) + stem[marker.end(1) : marker.end()][:LONGEST]
    own = safe_name(stem[marker.end() :]).encode()[: max(MOST_BYTES - len(sender.encode()), 0)]
    return sender + own.decode(errors="ignore").rstrip(" .") + ending


def on_disk(name: str) -> str:
    """Where the system's encoding for names cannot hold one, its UTF-8 bytes are written."""
    try:
        os.fsencode(name)
    except UnicodeEncodeError:
        return os.fsdecode(name.encode(errors="replace"))
    return name


def from_disk(name: str) -> str:
    """Undoes `on_disk`. Also, macOS stores й as two characters, and a name need not be text at all."""
    with suppress(UnicodeError):
        name = name.encode(errors="surrogateescape").decode()
    return unicodedata.normalize("NFC", name.encode(errors="replace").decode())


class UniqueNames:
    """Hands out safe names that differ even where the file system ignores case."""

    def __init__(self) -> None:
        self._taken: set[str] = set()
        self._asked = Counter[str]()

    def take(self, text: str) -> str:
        name = base = safe_name(text)
        while name.upper() in self._taken:
            self._asked[base.upper()] += 1
            name = f"{base} ({self._asked[base.upper()] + 1})"
        self._taken.add(name.upper())
        return name
