"""Running a library on a stranger's file in a process of its own, where it may hang or crash.

A thread would not do: native code cannot be interrupted, and its stack overflow ends the process.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable
from contextlib import redirect_stdout, suppress
from typing import ParamSpec, TypeVar, cast

from grader.reading import limits
from reference.model.text import ExplainedError

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


class GaveUpError(Exception):
    """The work failed, crashed, or ran out of time or memory."""


class OutOfTimeError(GaveUpError):
    """The work was stopped at its time limit."""


def isolated(
    work: Callable[_Arguments, _Result], *args: _Arguments.args, **kwargs: _Arguments.kwargs
) -> _Result:
    """The result of a module-level function. An ExplainedError that it raises is raised here."""
    return isolated_for(limits.LIBRARY_SECONDS, work, *args, **kwargs)


def isolated_for(
    seconds: float, work: Callable[_Arguments, _Result], *args: _Arguments.args, **kwargs: _Arguments.kwargs
) -> _Result:
    try:
        finished = subprocess.run(
            # -P keeps the current folder, which may hold students' files, off the import path.
            [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
            input=pickle.dumps((work, args, kwargs)),
            capture_output=True,
            timeout=seconds,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
    except subprocess.TimeoutExpired as error:
        raise OutOfTimeError from error
    if finished.returncode:
        raise GaveUpError(finished.stderr.decode(errors="replace"))
    outcome = pickle.loads(finished.stdout)
    if isinstance(outcome, ExplainedError | ImportError):  # a missing library is no fault of the file
        raise outcome
    return cast(_Result, outcome)


def serve() -> None:
    _cap_memory()
    with redirect_stdout(sys.stderr):
        try:
            work, args, kwargs = pickle.load(sys.stdin.buffer)
            outcome = work(*args, **kwargs)
        except (ExplainedError, ImportError) as error:
            outcome = error
    pickle.dump(outcome, sys.stdout.buffer)


def _cap_memory() -> None:
    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):  # a lower cap is already in force, or the system has none
            resource.setrlimit(resource.RLIMIT_DATA, (limits.LIBRARY_BYTES, limits.LIBRARY_BYTES))
