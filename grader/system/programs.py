"""Finding other programs, whose installers for Windows and macOS do not put them on the PATH."""

import os
import shutil
import sys
from contextlib import suppress
from itertools import product
from pathlib import Path

_PROGRAM_FOLDERS = ("PROGRAMFILES", "PROGRAMW6432", "PROGRAMFILES(X86)")
_LIBREOFFICE_KEY = r"Software\LibreOffice\UNO\InstallPath"
_LIBREOFFICE_ON_MACOS = Path("/Applications/LibreOffice.app/Contents/MacOS/soffice")


def find_libreoffice() -> str | None:
    folders = [Path(folder) for folder in _registered(_LIBREOFFICE_KEY)]
    for programs in filter(None, map(os.environ.get, _PROGRAM_FOLDERS)):
        folders += sorted(Path(programs).glob("LibreOffice*/program"))  # once named with its version
    usual = [*(folder / "soffice.exe" for folder in folders), _LIBREOFFICE_ON_MACOS]
    installed = next((str(path) for path in usual if path.is_file()), None)
    return installed or _on_path("soffice") or _on_path("libreoffice")


def _registered(key: str) -> list[str]:
    """The key's values for this user and for all, from 64-bit and 32-bit installers."""
    values: list[str] = []
    if sys.platform == "win32":
        import winreg

        roots = (winreg.HKEY_CURRENT_USER, winreg.HKEY_LOCAL_MACHINE)
        for root, view in product(roots, (winreg.KEY_WOW64_64KEY, winreg.KEY_WOW64_32KEY)):
            with suppress(OSError), winreg.OpenKey(root, key, access=winreg.KEY_READ | view) as opened:
                values.append(winreg.QueryValue(opened, None))
    return values


def _on_path(name: str) -> str | None:
    """Windows would look first in the current folder, which may hold a student's soffice.bat."""
    if os.name != "nt":
        return shutil.which(name)
    programs = (Path(folder, f"{name}.exe") for folder in os.get_exec_path())
    return next((str(path) for path in programs if path.is_absolute() and os.access(path, os.X_OK)), None)
