"""Windows' rules for paths: their length, and the names that it keeps for devices."""

import os
import re
import sys
from pathlib import Path

# Windows allows 260 characters, or 248 for a folder. This leaves room for a short name within one.
LONGEST_PLAIN = 220
_VERBATIM, _VERBATIM_SHARE, _DEVICE, _SHARE = "\\\\?\\", "\\\\?\\UNC\\", "\\\\.\\", "\\\\"
FORBIDDEN_IN_NAMES = re.compile(r'[<>:"/\\|?*\x00-\x1f]')
RESERVED_NAME = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)", re.IGNORECASE)


def reachable(path: Path) -> Path:
    """The same place, spelled so that Windows opens it however long the path is."""
    if sys.platform == "win32":
        absolute = os.path.abspath(path)  # noqa: PTH100 (it must drop "..", and follow no links)
        if len(absolute) > LONGEST_PLAIN:
            return Path(verbatim(absolute))
    return path


def real_path(path: Path) -> Path:
    """For comparing places. Some drives cannot say where a path leads, and it then stands for itself."""
    try:
        return Path(as_shown(os.path.realpath(reachable(path))))
    except OSError:
        return Path(as_shown(reachable(path))).absolute()


def verbatim(absolute: str) -> str:
    if absolute.startswith((_VERBATIM, _DEVICE)):
        return absolute
    is_shared = absolute.startswith(_SHARE)
    return _VERBATIM_SHARE + absolute.removeprefix(_SHARE) if is_shared else _VERBATIM + absolute


def as_shown(path: os.PathLike[str] | str) -> str:
    """Undoes `reachable`, for a message."""
    text = os.fspath(path)
    is_shared = text.startswith(_VERBATIM_SHARE)
    return _SHARE + text.removeprefix(_VERBATIM_SHARE) if is_shared else text.removeprefix(_VERBATIM)


def refused_name(path: Path) -> str | None:
    """The first name in the path that this system cannot give to a file or a folder."""
    names = path.parts[1:] if path.anchor else path.parts
    refused = (name for name in names if RESERVED_NAME.match(name) or FORBIDDEN_IN_NAMES.search(name))
    return next(refused, None) if os.name == "nt" else None
