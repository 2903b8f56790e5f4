"""The scripts that run the grader inside VPL or Gradescope, ready to upload."""

import json
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from enum import StrEnum
from importlib.metadata import PackageNotFoundError, requires
from importlib.resources import files
from io import BytesIO
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import grader
from grader.xlsx import STAMP

FORMAT = 1
SETTINGS = "grader_settings.json"
RUNNER = "grader_run.py"
DISTRIBUTION = "railway-grader"
ROOT = Path(grader.__file__).parent.parent
PACKAGES = ("grader", "reference", "rubrics")
_EXECUTABLE, _UNIX = 0o100755 << 16, 3


class Platform(StrEnum):
    VPL = "vpl"
    GRADESCOPE = "gradescope"


def autograder_files(
    platform: Platform, arguments: Sequence[str], attached: Mapping[str, bytes]
) -> dict[str, bytes]:
    """`arguments` go to `grader check`; `attached` are the teacher's files that they name."""
    settings = {"format": FORMAT, "arguments": list(arguments), "files": list(attached)}
    common = {RUNNER: _script(RUNNER), SETTINGS: json.dumps(settings, indent=1).encode(), **attached}
    if platform is Platform.VPL:
        return {"vpl_evaluate.sh": _script("vpl_evaluate.sh"), **common}
    scripts = {name: _script(name) for name in ("setup.sh", "run_autograder")}
    scripts["requirements.txt"] = "\n".join(_requirements()).encode()
    return {"autograder.zip": _zipped({**scripts, **common, **dict(_own_code())})}


def _script(name: str) -> bytes:
    """A checkout on Windows may have given it line ends that a shell refuses."""
    return (files("grader.lms") / "scripts" / name).read_bytes().replace(b"\r\n", b"\n")


def _requirements() -> list[str]:
    try:
        return [each for each in requires(DISTRIBUTION) or () if "extra ==" not in each]
    except PackageNotFoundError:  # run from a checkout
        return list(tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"])


def _own_code() -> Iterator[tuple[str, bytes]]:
    """So that Gradescope marks with the very release that the teacher has."""
    for path in sorted(path for package in PACKAGES for path in (ROOT / package).rglob("*")):
        if path.is_file() and "__pycache__" not in path.parts:
            yield f"code/{path.relative_to(ROOT).as_posix()}", path.read_bytes()


def _zipped(contents: Mapping[str, bytes]) -> bytes:
    packed = BytesIO()
    with ZipFile(packed, "w") as archive:
        for name, content in contents.items():
            entry = ZipInfo(name, STAMP.timetuple()[:6])
            entry.external_attr, entry.create_system = _EXECUTABLE, _UNIX
            archive.writestr(entry, content, ZIP_DEFLATED)
    return packed.getvalue()
