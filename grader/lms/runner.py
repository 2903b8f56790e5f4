"""What the script that `grader autograder` wrote does inside VPL or Gradescope."""

import base64
import json
import sys
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from grader.assignment import Assignment
from grader.errors import UsageError
from grader.lms.autograders import RUNNER, SETTINGS, Platform
from grader.lms.gradescope import gradescope_results
from grader.lms.points import Conversion, number
from grader.lms.submission import grade_submission
from grader.lms.vpl import vpl_output
from grader.marking.result import Result
from grader.process import prepare_process
from grader.reports.json_report import dumps
from reference.model.exact import Exact
from reference.model.text import Language

VPL_FILES = ("vpl_*", "common_script.sh", RUNNER, SETTINGS)  # they share the student's folder


def run(platform: str, folder: Path) -> bool:
    """`folder` holds the script, and is the current one. False where the teacher's settings are wrong."""
    prepare_process()
    settings = json.loads((folder / SETTINGS).read_bytes())
    options = {name: value for name, _, value in (each.partition("=") for each in settings["arguments"])}
    language = Language(options.get("--lang", Language.RU))
    try:
        conversion, share = Conversion.parse(options.get("--grades")), number(options.get("--max-points", ""))
        if platform == Platform.VPL:
            result = _shown(_in_vpl(folder, _assignment(options), settings["files"]), options)
            print(vpl_output(result, conversion, share, language))
            return True
        root = folder.parent
        result = _shown(grade_submission(root / "submission", _assignment(options)), options)
        results = gradescope_results(result, conversion, share or _total_points(root), language)
    except UsageError as error:
        print(error.message(language), file=sys.stderr)
        return False
    (root / "results").mkdir(exist_ok=True)
    (root / "results" / "results.json").write_text(dumps(results, ascii_only=True), encoding="utf-8")
    return True


def _assignment(options: Mapping[str, str]) -> Assignment:
    rubric, data = (Path(options[name]) if name in options else None for name in ("--rubric", "--data"))
    sections = tuple(options.get("--sections", "").replace(",", " ").lower().split())
    return Assignment(options.get("--course"), options.get("--variant"), sections, rubric, data)


def _shown(result: Result, options: Mapping[str, str]) -> Result:
    """The student reads it, so even with the answers it has no questions for the defence."""
    return replace(result, questions=()) if "--with-answers" in options else result.for_student()


def _in_vpl(folder: Path, assignment: Assignment, teachers: Sequence[str]) -> Result:
    left_out = [path for pattern in (*VPL_FILES, *teachers) for path in folder.glob(pattern)]
    for encoded in folder.glob("*.b64"):  # VPL leaves a file as text if it is required under such a name
        with suppress(ValueError):
            if not encoded.with_suffix("").exists():  # so it never replaces a file of the teacher's
                encoded.with_suffix("").write_bytes(base64.b64decode(encoded.read_bytes()))
            left_out.append(encoded)
    return grade_submission(folder, assignment, left_out)


def _total_points(root: Path) -> Exact | None:
    with suppress(OSError, ValueError, LookupError, TypeError):
        metadata = json.loads((root / "submission_metadata.json").read_bytes())
        return number(str(metadata["assignment"]["total_points"]))
    return None
