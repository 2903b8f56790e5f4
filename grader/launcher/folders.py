"""The user's own folders. They lie apart from the program, so that no upgrade or removal touches them."""

import ctypes
import os
import sys
from pathlib import Path

REPORTS = "Проверенные работы"
_DOCUMENTS, _MAX_PATH = 5, 260


def data() -> Path:
    """Not the roaming folder, which a college's network would copy at every sign-in."""
    return Path(os.environ.get("LOCALAPPDATA") or Path.home() / ".local" / "share", "grader")


def reports() -> Path:
    if sys.platform == "win32":  # "Documents" may have been moved, as OneDrive does
        documents = ctypes.create_unicode_buffer(_MAX_PATH)
        if ctypes.windll.shell32.SHGetFolderPathW(None, _DOCUMENTS, None, 0, documents) == 0:
            return Path(documents.value, REPORTS)
    return Path.home() / REPORTS
