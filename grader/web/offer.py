"""The courses that a server offers, each with the teacher's rubric and data."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from http import HTTPStatus
from pathlib import Path

from grader.assignment import Assignment, set_up
from grader.errors import UsageError
from grader.web.refusals import RefusedError
from reference.courses import course_ids
from reference.model.course import Course
from reference.model.text import Text

NOT_OFFERED = Text(
    "Курса «{course}» на этом сервере нет. Есть: {known}.",
    "This server does not offer the course “{course}”. It offers: {known}.",
)
WHICH_COURSE = Text(
    "{option} {file}: не ясно, к какому курсу относится файл. Напишите {option} КУРС={file}.",
    "{option} {file}: cannot tell which course the file is for. Write {option} COURSE={file}.",
)
TWICE = Text("{option}: для курса {course} указано два файла.", "{option}: two files are given for {course}.")


@dataclass(frozen=True)
class Offer:
    assignments: Mapping[str, Assignment]  # by course id

    @property
    def courses(self) -> list[Course]:
        return [self.course(name) for name in self.assignments]

    @property
    def only_course(self) -> str:
        return next(iter(self.assignments)) if len(self.assignments) == 1 else ""

    @property
    def takes_mixed_classes(self) -> bool:
        """A class is graded with one rubric and one data workbook, and those belong to one course."""
        has_files = any(each != Assignment(name) for name, each in self.assignments.items())
        return not self.only_course and not has_files

    def assignment(self, course_id: str) -> Assignment:
        if found := self.assignments.get(course_id.strip().lower()):
            return found
        message = NOT_OFFERED.format(course=course_id, known=", ".join(self.assignments))
        raise RefusedError(message, HTTPStatus.NOT_FOUND)

    def course(self, course_id: str) -> Course:
        return set_up(self.assignment(course_id).course or course_id).course

    def needs_codes(self, course: Course) -> bool:
        """Whether the server holds data that the teacher issues to each student alone."""
        return bool(course.form and course.form.per_variant and self.assignments[course.id].data)


def make_offer(courses: Sequence[str], rubrics: Sequence[str], data: Sequence[str]) -> Offer:
    """From the options, where a file is COURSE=FILE or FILE. Reads every file, and raises UsageError."""
    named = (name for each in courses for name in _courses_in(each))
    sources = {set_up(name).course.id: name for name in named} or {name: name for name in course_ids()}
    offered = list(sources)
    rubric_of, data_of = _by_course("--rubric", rubrics, offered), _by_course("--data", data, offered)
    for name, source in sources.items():
        set_up(source, rubric_of.get(name), data_of.get(name))
    return Offer(
        {
            name: Assignment(source, rubric=rubric_of.get(name), data=data_of.get(name))
            for name, source in sources.items()
        }
    )


def _courses_in(option: str) -> list[str]:
    """A teacher's own course workbook, or else ids."""
    with suppress(OSError):
        if Path(option).is_file():
            return [str(Path(option).absolute())]
    return option.lower().replace(",", " ").split()


def _by_course(option: str, values: Sequence[str], offered: Sequence[str]) -> dict[str, Path]:
    files: dict[str, Path] = {}
    for value in values:
        if named := re.fullmatch(r"([A-Za-z0-9-]+)=(.+)", value):
            course, path = named[1].lower(), Path(named[2])
        else:
            course, path = _course_of(option, Path(value), offered), Path(value)
        if course not in offered:
            raise UsageError(NOT_OFFERED.format(course=course, known=", ".join(offered)))
        if course in files:
            raise UsageError(TWICE.format(option=option, course=course))
        files[course] = path.expanduser().absolute()
    return files


def _course_of(option: str, path: Path, offered: Sequence[str]) -> str:
    """A data workbook states its course; a rubric does not."""
    if len(offered) == 1:
        return offered[0]
    for course in offered if option == "--data" else ():
        with suppress(UsageError):
            return set_up(course, data=path).course.id
    raise UsageError(WHICH_COURSE.format(option=option, file=path))
