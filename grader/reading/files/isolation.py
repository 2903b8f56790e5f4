"""Running a library on a stranger's file in a process of its own, where it may hang or crash.

A thread would not do: native code cannot be interrupted, and its stack overflow ends the process.
"""

import os
import pickle
import sys
from collections.abc import Callable
from subprocess import PIPE, TimeoutExpired
from typing import ParamSpec, TypeVar, cast

from grader.reading import limits
from grader.system.children import limit_own_memory, start_python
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
    job = pickle.dumps((work, args, kwargs))
    with start_python(
        f"from {__name__} import serve; serve()", stdin=PIPE, stdout=PIPE, stderr=PIPE
    ) as child:
        try:
            answer, complaints = child.communicate(job, timeout=seconds)
        except TimeoutExpired as error:
            raise OutOfTimeError from error
        finally:
            child.kill()
    if child.returncode:
        raise GaveUpError(complaints.decode(errors="replace"))
    outcome = pickle.loads(answer)
    if isinstance(outcome, ExplainedError | ImportError):  # a missing library is no fault of the file
        raise outcome
    return cast(_Result, outcome)


def serve() -> None:
    limit_own_memory(limits.LIBRARY_BYTES)
    # The pipes move out of the way of what a library prints, and of any program that it starts.
    answer = os.fdopen(os.dup(1), "wb")
    sys.stdout = sys.stderr = os.fdopen(os.dup(2), "w", encoding="utf-8", errors="replace")
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    try:
        work, args, kwargs = pickle.load(sys.stdin.buffer)
        outcome = work(*args, **kwargs)
    except (ExplainedError, ImportError) as error:
        outcome = error
    with answer:
        pickle.dump(outcome, answer)
