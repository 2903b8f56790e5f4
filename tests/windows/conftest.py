"""Tests of the built bundle, under Wine. `.ci/windows` builds it and names its folder."""

import os
from pathlib import Path
from zipfile import ZipFile

import pytest

from tests.windows.wine import Wine

BUILT, CACHE = os.environ.get("GRADER_WINDOWS_BUILT"), os.environ.get("GRADER_WINE_CACHE")
collect_ignore = [] if BUILT else ["test_portable.py", "test_installed.py"]


@pytest.fixture(scope="session")
def wine(tmp_path_factory):
    wine = Wine(tmp_path_factory.mktemp("wine"), Path(CACHE))
    yield wine
    wine.close()


@pytest.fixture(scope="session")
def portable(tmp_path_factory):
    """The unpacked zip."""
    (built,) = Path(BUILT).glob("*-portable.zip")
    folder = tmp_path_factory.mktemp("portable") / "Мои программы (новые)"
    with ZipFile(built) as archive:
        archive.extractall(folder)
    return folder / "grader"


@pytest.fixture(scope="session")
def installer():
    (built,) = Path(BUILT).glob("*-setup.exe")
    return built
