"""The courses. Each module or package here defines COURSE, and is loaded only when it is asked for."""

from importlib import import_module
from pkgutil import iter_modules

from reference.model.course import Course


def course_ids() -> list[str]:
    return sorted(module.name.replace("_", "-") for module in iter_modules(__path__))


def find_course(course_id: str) -> Course | None:
    if course_id not in course_ids():
        return None
    course: Course = import_module(f"{__name__}.{course_id.replace('-', '_')}").COURSE
    return course
