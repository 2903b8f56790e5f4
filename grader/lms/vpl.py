"""A result in the output protocol of Moodle's Virtual Programming Lab."""

import os
import re

from grader.lms.points import Conversion, number, with_dot
from grader.marking.result import Result, Status
from grader.reports.terminal import result_text
from reference.model.exact import Exact
from reference.model.text import Language, Text

USUAL_MOST = Exact(10)  # what VPL's own script assumes
LEFT_TO_TEACHER = Text("Оценку поставит преподаватель.", "The teacher will give the grade.")
# It stands first on every line, where a student's text could make a heading, a link or a preformatted block.
BULLET = "| "
_TAGS = re.compile(r":=>>|<\|--|--\|>")


def vpl_output(result: Result, conversion: Conversion, most: Exact | None, language: Language) -> str:
    """Only a settled grade has a Grade line; without one VPL proposes no grade at all."""
    is_settled = result.status is Status.GRADED
    lines = [line for line in result_text(result, language).split("\n") if line.strip()]
    if result.status is Status.REVIEW or result.is_fault:
        lines.append(LEFT_TO_TEACHER(language))
    output = [f"Comment :=>>{BULLET}{_defused(line)}" for line in lines]
    if is_settled and result.grade:
        points = conversion.points(result.grade.value, most or _limit("VPL_GRADEMAX") or USUAL_MOST)
        output.append(f"Grade :=>> {with_dot(max(points, _limit('VPL_GRADEMIN') or points))}")
    return "\n".join(output)


def _defused(line: str) -> str:
    while _TAGS.search(line):
        line = _TAGS.sub(lambda tag: f"{tag[0][:2]} {tag[0][2:]}", line)
    return line


def _limit(name: str) -> Exact | None:
    return number(os.environ.get(name, ""))
