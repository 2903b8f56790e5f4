import pytest

from tests.grader.desk.teacher import Teacher
from tests.grader.web.serving import serving


@pytest.fixture(scope="package")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("дом с пробелом")


@pytest.fixture(scope="package")
def teacher(home):
    with serving(home=home, workers=2, per_minute=10_000) as client:
        yield Teacher(client)


@pytest.fixture
def room(teacher):
    """A new class of four, all on variant 1 of shunting-1."""
    return teacher.new_class()
