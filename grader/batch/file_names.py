"""Names for output files that are safe on Windows and never clash."""

import re
import unicodedata
from collections import Counter

LONGEST = 60  # characters; leaves room for the folder within Windows' 260
MOST_BYTES = 180  # other systems count 255 bytes
_FORBIDDEN = re.compile(r'[<>:"/\\|?*]')
_RESERVED = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)", re.IGNORECASE)


def safe_name(text: str) -> str:
    printable = "".join(each if each.isprintable() else " " for each in unicodedata.normalize("NFC", text))
    name = " ".join(re.sub(r"\.{2,}", ".", _FORBIDDEN.sub(" ", printable)).split()).lstrip(" .~-=+@")
    name = name[:LONGEST].encode()[:MOST_BYTES].decode(errors="ignore").rstrip(" .")
    return f"_{name}" if not name or _RESERVED.match(name) else name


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
