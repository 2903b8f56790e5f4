"""A result, or a key, as one self-contained page."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

from markupsafe import Markup

from grader.marking.marker import Task, mark
from grader.marking.result import Identity, Item, Part, Result, Verdict
from grader.reading.answers import Answers
from grader.reports import words
from grader.reports.pages import render
from grader.reports.pictures import draw
from reference.model.solving import Key
from reference.model.text import Language
from rubrics.rubric import Rubric


def result_page(result: Result, language: Language) -> str:
    return render("report.html", language, **page_context(result, language))


def key_page(key: Key, rubric: Rubric, language: Language, sections: Sequence[str] = ()) -> str:
    """The key is laid out as the report on a work that has every answer right."""
    course, variant = key.course, key.paper.variant
    task = Task(course, variant, rubric, tuple(sections or course.sections), explains_tables=True)
    identity = Identity("", course=course.id, course_title=course.title, variant=variant.name)
    result = mark(task, Answers.of(key.paper, key.values), identity)
    return render("key.html", language, **page_context(result, language))


def page_context(result: Result, language: Language) -> dict[str, Any]:
    """What report.html, and any page that extends it, needs."""
    by_block: dict[str, list[Item]] = defaultdict(list)
    for item in result.items:
        by_block[item.block].append(item)

    def picture(part: Part) -> Markup:
        assert part.picture
        return Markup(draw(part.picture, part.title, language))

    return {
        "result": result,
        "words": words,
        "items": {item.id: item for item in result.items},
        "titles": {part.id: part.title for chapter in result.chapters for part in chapter.parts},
        "by_block": by_block,
        "counts": Counter(item.verdict for item in result.items),
        "verdicts": list(Verdict),
        "picture": picture,
    }
