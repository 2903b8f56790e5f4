"""Finds the student's workbook in VPL or Gradescope, and runs `grader check` on it."""

import base64
import json
import os
import sys
from contextlib import redirect_stdout, suppress
from pathlib import Path

HERE = Path(__file__).resolve().parent
WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")
USUAL_NAME = "work.xlsx"
USAGE = 2


def workbook(folder: Path, teachers: list[str]) -> Path:
    """The one with the usual name, or else the first. Where there is none, the grader will say so."""
    encoded = folder / f"{USUAL_NAME}.b64"  # VPL leaves a file as text if it is required under this name
    if encoded.is_file():
        with suppress(ValueError):
            (folder / USUAL_NAME).write_bytes(base64.b64decode(encoded.read_bytes()))
    found = sorted(
        path
        for path in folder.rglob("*")
        if path.suffix.lower() in WORKBOOKS
        and path.name not in teachers
        and not path.name.startswith((".", "~$"))
    )
    return min(found, key=lambda path: path.name != USUAL_NAME, default=folder / USUAL_NAME)


def total_points(root: Path) -> list[str]:
    with suppress(OSError, ValueError, LookupError, TypeError):
        points = json.loads((root / "submission_metadata.json").read_bytes())["assignment"]["total_points"]
        if float(points) > 0:
            return ["--max-points", str(points)]
    return []


def main(platform: str) -> int:
    os.chdir(HERE)
    if platform == "gradescope":  # in VPL this folder could be a student's
        sys.path.insert(0, str(HERE / "code"))
    from grader.cli.app import run

    settings = json.loads((HERE / "grader_settings.json").read_bytes())
    call = ["check", "--format", platform, *settings["arguments"]]
    if platform == "vpl":
        return run([*call, str(workbook(HERE, settings["files"]))])
    root = HERE.parent
    (root / "results").mkdir(exist_ok=True)
    with (root / "results" / "results.json").open("w", encoding="utf-8") as results, redirect_stdout(results):
        return run([*call, *total_points(root), str(workbook(root / "submission", []))])


if __name__ == "__main__":
    # A failing grade is no failure of this script.
    sys.exit(main(sys.argv[1]) == USAGE)
