"""Starting other processes, so that none shows a window or is left behind."""

import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from subprocess import Popen
from typing import Any

if sys.platform == "win32":
    from subprocess import CREATE_NO_WINDOW

    from grader.system import job_objects

    CREATE_SUSPENDED = 4

    class Child(Popen[bytes]):
        """`kill` also ends whatever it has started, and so does the end of this process."""

        def __init__(self, command: Sequence[str], **options: Any) -> None:
            self._job = job_objects.Job()
            # Suspended, so that it starts nothing before it is in the job.
            super().__init__(command, creationflags=CREATE_NO_WINDOW | CREATE_SUSPENDED, **options)
            process: int = self._handle  # type: ignore[attr-defined]
            with suppress(OSError):  # a sandbox's own job may forbid it
                self._job.add(process)
            job_objects.resume(process)

        def kill(self) -> None:
            super().kill()
            self._job.close()

    def limit_own_memory(most_bytes: int) -> None:
        with suppress(OSError):
            job_objects.limit_own_memory(most_bytes)

else:
    import resource

    class Child(Popen[bytes]):
        """With `start_new_session`, `kill` also ends whatever it has started."""

        def __init__(self, command: Sequence[str], **options: Any) -> None:
            self._leads_group = options.get("start_new_session", False)
            super().__init__(command, **options)

        def kill(self) -> None:
            if self._leads_group and self.poll() is None:
                with suppress(ProcessLookupError):
                    os.killpg(self.pid, signal.SIGKILL)
            super().kill()

    def limit_own_memory(most_bytes: int) -> None:
        with suppress(ValueError, OSError):  # a lower cap is already in force, or the system has none
            resource.setrlimit(resource.RLIMIT_DATA, (most_bytes, most_bytes))


def start_python(code: str, **options: Any) -> Child:
    """A fresh interpreter that imports what this one does."""
    # -P keeps the current folder, which may hold students' files, off the import path.
    return Child([_interpreter(), "-P", "-c", code], env=_environment(), **options)


def _interpreter() -> str:
    """Under pythonw.exe, a child could not move its standard streams out of a library's way."""
    path = Path(sys.executable)
    return str(path.with_name("python.exe")) if path.name.lower() == "pythonw.exe" else sys.executable


def _environment() -> dict[str, str]:
    """Another Python's settings, which this process was told to ignore, are not passed on."""
    inherited = {
        name: value
        for name, value in os.environ.items()
        if not (sys.flags.ignore_environment and name.startswith("PYTHON"))
    }
    return inherited | {
        "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path)),
        "OPENBLAS_NUM_THREADS": "1",  # numpy would take memory for every core, and use none of it
    }
