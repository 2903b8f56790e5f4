"""What every step of the build needs."""

import shutil
import subprocess
import sys
from pathlib import Path

PACKAGING = Path(__file__).resolve().parents[1]
CHECKOUT, SOURCES = PACKAGING.parent, PACKAGING / "sources"


class BuildError(Exception):
    """Ends the build with a message."""


def announce(step: str) -> None:
    print(f"{step}...", file=sys.stderr, flush=True)


def run(*command: str | Path, folder: Path | None = None) -> str:
    """Shows the output only of a command that fails."""
    finished = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    if finished.returncode:
        raise BuildError(f"{' '.join(map(str, command))} failed:\n{finished.stdout}{finished.stderr}")
    return finished.stdout


def remove(folder: Path, *patterns: str) -> None:
    for pattern in patterns:
        for path in sorted(folder.glob(pattern), reverse=True):
            if path.is_dir():
                shutil.rmtree(path)
            else:
                path.unlink()


def write_for_windows(path: Path, text: str, encoding: str) -> None:
    path.write_text(text, encoding=encoding, newline="\r\n")
