"""What a teacher clicks or types: the two launchers, grader.cmd and the note beside them."""

import re
import shutil
from dataclasses import dataclass
from pathlib import Path
from string import Template

from bundle.icons import draw_icon
from bundle.runtime import LICENSES
from bundle.steps import SOURCES, announce, run, write_for_windows

MINGW = "x86_64-w64-mingw32-"
# Code of these tools ends up in the launchers and the installer. Debian keeps their licences here.
TOOLS = {"mingw-w64": "/usr/share/doc/mingw-w64-common/copyright", "nsis": "/usr/share/doc/nsis/copyright"}


@dataclass(frozen=True)
class Launcher:
    name: str
    action: str  # the first argument of grader.launcher
    title: str
    colour: str


DESK = Launcher("grader-desk", "desk", "Проверка работ", "#1f4e79")
DROP = Launcher("grader-drop", "drop", "Быстрая проверка", "#17663a")


def add_programs(bundle: Path, scratch: Path, version: str) -> None:
    announce("Building the launchers")
    for launcher in (DESK, DROP):
        _build(launcher, bundle, scratch, version)
    for name, encoding in (("grader.cmd", "ascii"), ("README.txt", "utf-8-sig")):
        write_for_windows(bundle / name, (SOURCES / name).read_text("utf-8"), encoding)
    for tool, text in TOOLS.items():
        (bundle / LICENSES / tool).mkdir()
        shutil.copyfile(text, bundle / LICENSES / tool / "copyright")


def icon_of(launcher: Launcher, scratch: Path) -> Path:
    return scratch / f"{launcher.name}.ico"


def four_numbers(version: str) -> list[str]:
    """A version as Windows keeps it."""
    return [*re.findall(r"\d+", version)[:3], "0", "0", "0"][:4]


def _build(launcher: Launcher, bundle: Path, scratch: Path, version: str) -> None:
    draw_icon(icon_of(launcher, scratch), launcher.colour)
    resources = Template((SOURCES / "launcher.rc").read_text("utf-8")).substitute(
        name=launcher.name, title=launcher.title, version=version, numbers=",".join(four_numbers(version))
    )
    (scratch / "launcher.rc").write_text(resources, "utf-8")
    shutil.copy(SOURCES / "launcher.manifest", scratch)
    run(f"{MINGW}windres", "--codepage=65001", "launcher.rc", "resources.o", folder=scratch)
    run(
        *(f"{MINGW}gcc", "-Os", "-s", "-Wall", "-Wextra", "-Werror", "-municode", "-mwindows"),
        *("-Wl,--no-insert-timestamp", f'-DACTION=L"{launcher.action}"', f'-DTITLE=L"{launcher.title}"'),
        *(SOURCES / "launcher.c", "resources.o", "-lshlwapi", "-o", bundle / f"{launcher.name}.exe"),
        folder=scratch,
    )
