import pytest

from tests.grader.web.serving import Teacher, client_of, serving


@pytest.fixture(scope="module")
def student():
    with serving(upload_megabytes=2, per_minute=10_000) as client:
        yield client


@pytest.fixture
def teacher(student):
    with client_of(student.base_url) as client:
        yield Teacher(client)
