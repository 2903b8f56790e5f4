"""The defined names by which a template is read. An answer's name is its id."""

FORMAT = 1  # stored in every template; raise it, with a migration, if an id or a column changes its meaning

FORMAT_NAME = "work.format"
COURSE_NAME = "work.course"
VARIANT_NAME = "work.variant"
STUDENT_NAME = "student.name"
GROUP_NAME = "student.group"


def column_name(ledger: str, column: str) -> str:
    """This range runs from the heading to the closing row, so that any row inserted between them is in it."""
    return f"{ledger}.{column}"
