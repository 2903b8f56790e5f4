import re
import tomllib
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

CHECKOUT = Path(__file__).parents[2]


def lines_of(name):
    lines = (CHECKOUT / "packaging" / name).read_text("utf-8").splitlines()
    return [line for line in lines if not line.startswith("#")]


def test_the_bundle_has_every_dependency_at_a_version_that_fits():
    pins = dict(line.split()[0].split("==") for line in lines_of("wheels.txt"))
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text("utf-8"))["project"]
    for wanted in map(Requirement, project["dependencies"]):
        pinned = pins.get(canonicalize_name(wanted.name))
        assert pinned, f"{wanted.name} is not pinned: run packaging/update-wheels"
        assert pinned in wanted.specifier, f"{pinned} is not {wanted}: run packaging/update-wheels"


def test_a_pin_is_exact_and_names_no_host():
    for line in lines_of("wheels.txt"):
        assert re.fullmatch(r"[a-z0-9-]+==[\w.]+ --hash=sha256:[0-9a-f]{64}", line)
    for line in lines_of("conda-packages.txt"):
        assert re.fullmatch(r"[\w-]+=[\w.]+=\w+", line)
