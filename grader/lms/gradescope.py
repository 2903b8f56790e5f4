"""A result as Gradescope's results.json."""

from grader.lms.points import Conversion
from grader.marking.result import Item, Result, Status
from grader.marking.scale import EXCELLENT
from grader.reports import words
from grader.reports.json_report import Document
from grader.symbols import flat
from reference.model.exact import Exact
from reference.model.text import Language, Text, joined

PROVISIONAL = Text(
    "Балл предварительный, по нижней границе: оценку поставит преподаватель.",
    "The score is provisional, at the low end of the range: the teacher will give the grade.",
)


def gradescope_results(
    result: Result, conversion: Conversion, most: Exact | None, language: Language
) -> Document:
    """Gradescope cannot hold a submission without a score, so only a fault goes without one."""
    told = [words.summary(result), *words.notes(result)]
    score: Document = {} if result.is_fault else {"score": 0}
    if result.grade:
        is_open = result.status is Status.REVIEW
        grade = result.grade.lowest if is_open else result.grade.value
        score = {"score": float(conversion.points(grade, most or Exact(EXCELLENT)))}
        told = [PROVISIONAL, *told] if is_open else told
    return score | {
        "output": joined("\n", told)(language),
        # The default for the output would render a student's text as HTML.
        "output_format": "text",
        "test_output_format": "text",
        "test_name_format": "text",
        "visibility": "visible",
        "stdout_visibility": "hidden",
        "extra_data": {"status": result.status.value, "fault": result.is_fault},
        "tests": [
            {
                "number": str(number),
                "name": flat(error.title(language)),
                "status": "failed",
                "output": _about(error.items[0], language),
            }
            for number, error in enumerate(result.errors, 1)
        ],
    }


def _about(item: Item, language: Language) -> str:
    where = words.where(item)
    lines = [where(language) if where else "", flat(item.remark(language)) if item.remark else ""]
    for caption, text in words.facts(item):
        lines.append(
            f"{caption(language)}: {text(language) if caption is words.GIVEN else flat(text(language))}"
        )
    return "\n".join(filter(None, lines))
