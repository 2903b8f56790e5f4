"""The `runtime` folder: CPython, the wheels and the project, with the licences of all."""

import compileall
import hashlib
import json
import shutil
import sys
from importlib.metadata import distributions
from pathlib import Path
from py_compile import PycInvalidationMode
from tempfile import TemporaryDirectory

from bundle.steps import CHECKOUT, PACKAGING, BuildError, announce, remove, run, write_for_windows

RUNTIME, LICENSES, LIBRARIES = "runtime", "licenses", "runtime/Lib/site-packages"
CONDA_PACKAGES, WHEELS = PACKAGING / "conda-packages.txt", PACKAGING / "wheels.txt"
PYTHON = f"python{sys.version_info.major}{sys.version_info.minor}"

# Windows 10 has ucrtbase.dll of its own. Wine's is not enough for numpy.
BESIDE_PYTHON = (
    "python.exe",
    "python3*.dll",
    "zlib.dll",
    "vcruntime140*.dll",
    "msvcp140.dll",
    "ucrtbase.dll",
)
BESIDE_MODULES = ("ffi-*.dll", "lib*.dll", "sqlite3.dll")
UNUSED_MODULES = ("*test*", "_tkinter.pyd", "_msi.pyd", "xxlimited*", "*.ico")
UNUSED_PACKAGES = (
    "ensurepip",
    "idlelib",
    "lib2to3",
    "msilib",
    "pydoc_data",
    "test",
    "tkinter",
    "turtle*",
    "venv",
)
UNUSED_IN_WHEELS = ("bin", "**/tests", "Cryptodome/SelfTest", "**/*.pyi", "**/*.pxd", "**/*.h", "**/*.lib")
FOR_PYTHON_2 = "olefile/olefile2.py"
LICENSE_WORDS = ("licen", "copying", "notice", "authors")


def dependencies(cache: Path) -> Path:
    """All of the bundle that is not ours. It is made again only when a pin or this file changes."""
    recipe = b"".join(path.read_bytes() for path in (CONDA_PACKAGES, WHEELS, Path(__file__)))
    made = cache / f"dependencies-{hashlib.sha256(recipe).hexdigest()[:12]}"
    if not made.exists():
        with TemporaryDirectory(dir=cache) as temporary:
            draft = Path(temporary, "bundle")
            _add_python(draft, Path(temporary, "conda"))
            _add_wheels(draft)
            _compile(draft / RUNTIME / "Lib", draft)
            remove(cache, "dependencies-*")
            draft.rename(made)
    return made


def add_project(bundle: Path, scratch: Path) -> str:
    """Returns its version."""
    announce("Adding the project")
    staged = scratch / "project"
    _install(staged / LIBRARIES, "--no-build-isolation", CHECKOUT)
    remove(staged / LIBRARIES, "bin", "*.dist-info/direct_url.json", "*.dist-info/RECORD")
    _compile(staged / LIBRARIES, staged)
    shutil.copytree(staged, bundle, dirs_exist_ok=True)
    (project,) = distributions(path=[str(staged / LIBRARIES)])
    return project.version


def _add_python(bundle: Path, conda: Path) -> None:
    announce("Fetching CPython for Windows")
    run(
        *("micromamba", "create", "--yes", "--prefix", conda, "--platform", "win-64", "--no-deps"),
        *("--override-channels", "--channel", "conda-forge", "--file", CONDA_PACKAGES),
    )
    runtime = bundle / RUNTIME
    for name in ("DLLs", "Lib"):
        shutil.copytree(conda / name, runtime / name)
    _copy(conda, BESIDE_PYTHON, runtime)
    _copy(conda / "Library" / "bin", BESIDE_MODULES, runtime / "DLLs")
    # Without _wmi the platform module asks Windows in plainer ways, which cannot hang.
    remove(runtime / "DLLs", "_wmi.pyd", *UNUSED_MODULES)
    remove(runtime / "Lib", "**/__pycache__", *UNUSED_PACKAGES)
    # With this file, no variable, registry key or folder of the user's adds to the import path.
    write_for_windows(runtime / f"{PYTHON}._pth", "DLLs\nLib\nLib\\site-packages\n", "ascii")
    for record in (conda / "conda-meta").glob("*.json"):
        package = json.loads(record.read_bytes())
        about = Path(package["extracted_package_dir"], "info")
        kept = bundle / LICENSES / f"{package['name']}-{package['version']}"
        if (about / "licenses").is_dir():
            shutil.copytree(about / "licenses", kept)
        else:  # SQLite, which is in the public domain, only names its terms
            kept.mkdir(parents=True)
            write_for_windows(
                kept / "LICENSE.txt", f"SPDX-License-Identifier: {package['license']}\n", "ascii"
            )


def _add_wheels(bundle: Path) -> None:
    announce("Fetching the wheels")
    libraries = bundle / LIBRARIES
    _install(libraries, "--platform", "win_amd64", "--only-binary", ":all:", "--require-hashes", "-r", WHEELS)
    for record in libraries.glob("*.dist-info"):
        kept = bundle / LICENSES / record.stem
        kept.mkdir()
        texts = [path for path in sorted(record.rglob("*")) if _is_license(path.relative_to(record))]
        # A wheel with no such file names its licence in its metadata.
        for text in filter(Path.is_file, texts or [record / "METADATA"]):
            name = "-".join(part for part in text.relative_to(record).parts if part != "licenses")
            shutil.copyfile(text, kept / name)
        remove(record, "licenses")  # its paths are the longest of all, and Windows allows 260 characters
    remove(libraries, FOR_PYTHON_2, *UNUSED_IN_WHEELS)


def _is_license(path: Path) -> bool:
    return any(word in str(path).lower() for word in LICENSE_WORDS)


def _install(target: Path, *what: str | Path) -> None:
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--no-compile", "--target", target, *what)


def _copy(source: Path, patterns: tuple[str, ...], target: Path) -> None:
    for pattern in patterns:
        if not (paths := list(source.glob(pattern))):
            raise BuildError(f"the conda packages hold no {pattern}")
        for path in paths:
            shutil.copyfile(path, target / path.name)


def _compile(folder: Path, bundle: Path) -> None:
    """Unpacking changes the files' times, so the bytecode does not depend on them."""
    mode = PycInvalidationMode.UNCHECKED_HASH
    if not compileall.compile_dir(folder, stripdir=str(bundle), quiet=1, workers=0, invalidation_mode=mode):
        raise BuildError(f"{folder} does not compile")
