"""Worker processes with a time limit on each job. A hang or a crash costs only that job."""

import faulthandler
import logging
import os
import pickle
import signal
import subprocess
import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from queue import SimpleQueue
from typing import IO, Any, ParamSpec, Self, TypeVar

from grader.process import prepare_process
from grader.system.children import start_python
from reference.model.text import ExplainedError, Text

SECONDS = 60
GRACE_SECONDS = 5
OUT_OF_TIME = Text("проверка не уложилась в {seconds} с", "grading took over {seconds} s")
DIED = Text("процесс проверки аварийно завершился", "the grading process died")

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


class JobLostError(Exception):
    """The job ran out of time, ended its worker, or raised an error that is not worded for users."""

    def __init__(self, cause: Text) -> None:
        super().__init__(cause)
        self.cause = cause


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class WorkerPool:
    """Any thread may submit. Workers start when they are first needed, and a lost one is replaced."""

    def __init__(self, size: int | None = None, seconds: float = SECONDS) -> None:
        self.size, self.seconds = size or core_count(), seconds
        self._threads = ThreadPoolExecutor(self.size, "grader-worker")
        self._workers: dict[int, _Worker] = {}  # by the thread that attends to each
        self._lock = threading.Lock()
        self._is_closed = False

    def submit(
        self, work: Callable[_Arguments, _Result], *args: _Arguments.args, **kwargs: _Arguments.kwargs
    ) -> Future[_Result]:
        """`work` is a module-level function. The future raises its ExplainedError, or JobLostError."""
        return self._threads.submit(lambda: self._worker().run(pickle.dumps((work, args, kwargs))))

    def close(self) -> None:
        """Cancels the jobs that wait, and ends those that run."""
        self._threads.shutdown(wait=False, cancel_futures=True)
        with self._lock:
            self._is_closed = True
        for worker in self._workers.values():
            worker.process.kill()
        self._threads.shutdown()
        for worker in self._workers.values():
            worker.bury()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _worker(self) -> "_Worker":
        thread = threading.get_ident()
        with self._lock:
            if self._is_closed:
                raise JobLostError(DIED)
            worker = self._workers.get(thread)
            if worker and worker.process.poll() is None:
                return worker
            if worker:
                worker.bury()
            worker = self._workers[thread] = _Worker(self.seconds)
            return worker


class _Worker:
    """A fresh interpreter. Unlike one from multiprocessing, it does not import the caller's main script."""

    def __init__(self, seconds: float) -> None:
        self._seconds = seconds
        self.process = start_python(
            f"from {__name__} import serve; serve({seconds})",
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=None if os.environ.get("GRADER_DEBUG") else subprocess.DEVNULL,
        )

    def run(self, job: bytes) -> Any:
        jobs, answers = self.process.stdin, self.process.stdout
        assert jobs and answers  # noqa: PT018
        is_late = threading.Event()

        def give_up() -> None:
            is_late.set()
            self.process.kill()

        timer = threading.Timer(self._seconds, give_up)
        timer.start()
        try:
            pickle.dump(job, jobs)
            jobs.flush()
            answer, error = pickle.load(answers)
        except (OSError, EOFError, pickle.UnpicklingError) as loss:
            self.bury()
            cause = OUT_OF_TIME.format(seconds=f"{self._seconds:g}") if is_late.is_set() else DIED
            raise JobLostError(cause) from loss
        finally:
            timer.cancel()
            timer.join()
        if is_late.is_set():  # the answer came just as the worker was killed
            self.bury()
        if error:
            raise error
        return answer

    def bury(self) -> None:
        self.process.kill()
        self.process.wait()
        for pipe in filter(None, (self.process.stdin, self.process.stdout)):
            with suppress(OSError):
                pipe.close()


def serve(seconds: float) -> None:
    """The life of a worker."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the parent's to handle
    prepare_process()
    # The pipes move out of the way of whatever a job reads or prints.
    incoming, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    jobs: SimpleQueue[bytes] = SimpleQueue()
    threading.Thread(target=_listen, args=(incoming, jobs), daemon=True).start()
    while job := jobs.get():
        # This watchdog needs no interpreter lock, so it ends even an orphan that hangs in native code.
        faulthandler.dump_traceback_later(seconds + GRACE_SECONDS, exit=True)
        answers.write(_answer(job))
        answers.flush()
        faulthandler.cancel_dump_traceback_later()


def _listen(incoming: IO[bytes], jobs: SimpleQueue[bytes]) -> None:
    """The pipe closes when the parent ends, however it ends, and the worker ends with it."""
    try:
        while True:
            jobs.put(pickle.load(incoming))
    finally:
        os._exit(0)


def _answer(job: bytes) -> bytes:
    try:
        work, args, kwargs = pickle.loads(job)
        return pickle.dumps((work(*args, **kwargs), None))
    except ExplainedError as error:
        return pickle.dumps((None, error))
    except Exception as error:
        logging.getLogger("grader").exception("fault in a worker")
        return pickle.dumps((None, JobLostError(Text.of(type(error).__name__))))
