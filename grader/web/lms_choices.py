"""What a teacher chooses on a page about the export to an LMS."""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from starlette.datastructures import FormData

from grader.errors import UsageError
from grader.lms.canvas import Gradebook
from grader.lms.canvas_grading import Grading
from grader.lms.export import Wishes
from grader.lms.points import Conversion, number
from grader.lms.worksheet import Worksheet
from grader.web.uploads import text_of
from reference.model.exact import Exact
from reference.model.text import Language


@dataclass(frozen=True)
class LmsChoices:
    conversion: Conversion
    canvas_assignment: str
    canvas_grading: Grading | None = None  # None leaves it to be told from the gradebook
    most_points: Exact | None = None
    with_answers: bool = False

    @classmethod
    def of(cls, form: FormData) -> "LmsChoices":
        return cls(
            Conversion.parse(text_of(form, "grades") or None),
            text_of(form, "canvas"),
            next((each for each in Grading if each.name == text_of(form, "grading")), None),
            number(text_of(form, "most_points")),
            bool(text_of(form, "with_answers")),
        )

    def wishes(self, path: Path | None, language: Language, is_canvas: bool, insists: bool = False) -> Wishes:
        """Unless the caller insists, a file that is no Moodle worksheet is taken for a plain roster."""
        worksheet, canvas = None, None
        if path and is_canvas:
            canvas = Gradebook.read(
                path, self.canvas_assignment or None, self.most_points, self.canvas_grading
            )
        elif path:
            with suppress(*() if insists else (UsageError,)):
                worksheet = Worksheet(path)
        return Wishes(worksheet, canvas, self.conversion, self.with_answers, language=language)
