"""The defined names by which a template is read. An answer's name is its id."""

import re

FORMAT = 1  # stored in every template; raise it, with a migration, if an id or a column changes its meaning

FORMAT_NAME = "work.format"
COURSE_NAME = "work.course"
VARIANT_NAME = "work.variant"
STUDENT_NAME = "student.name"
GROUP_NAME = "student.group"
EDITION_NAME = "work.edition"

_NOT_A_NAME = re.compile(r"\d.*|[a-z]{1,3}\d+|r\d*(?:c\d*)?|c\d*|true|false|истина|ложь", re.IGNORECASE)


def defined_name(answer: str) -> str:
    """An answer's id, unless Excel would take it for an address such as M1, or for a value."""
    name = answer.replace("-", "_")
    return f"_{name}" if _NOT_A_NAME.fullmatch(name) else name


def column_name(ledger: str, column: str) -> str:
    """This range runs from the heading to the closing row, so that any row inserted between them is in it."""
    return f"{ledger}.{column}"
