from tests.grader.batch.classes import pool, room  # noqa: F401
