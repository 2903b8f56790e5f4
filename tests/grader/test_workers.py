import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from grader.assignment import set_up
from grader.errors import UsageError
from grader.workers import JobLostError, WorkerPool


def test_a_crash_or_a_hang_costs_only_its_own_job():
    with WorkerPool(1, seconds=3) as pool:
        crash, first = pool.submit(os._exit, 9), pool.submit(pow, 2, 3)
        hang, second = pool.submit(time.sleep, 600), pool.submit(pow, 3, 2)
        assert (first.result(), second.result()) == (8, 9)
        assert "died" in crash.exception().cause.en
        assert "over 3 s" in hang.exception().cause.en


def test_errors_reach_the_caller_and_printing_does_no_harm():
    with WorkerPool(1) as pool:
        worker = pool.submit(os.getpid).result()
        with pytest.raises(UsageError, match="no course"):
            pool.submit(set_up, "nothing").result()
        with pytest.raises(JobLostError, match="ZeroDivisionError"):
            pool.submit(divmod, 1, 0).result()
        assert pool.submit(print, "noise", flush=True).result() is None
        assert pool.submit(os.getpid).result() == worker


def test_threads_each_get_their_own_answers():
    with WorkerPool(2) as pool, ThreadPoolExecutor(8) as threads:
        squares = threads.map(lambda number: pool.submit(pow, number, 2).result(), range(200))
        assert list(squares) == [number * number for number in range(200)]


def test_closing_ends_a_job_that_runs():
    with WorkerPool(1) as pool:
        worker = psutil.Process(pool.submit(os.getpid).result())
        pool.submit(time.sleep, 600)
    assert not worker.is_running()


def test_a_busy_worker_dies_with_its_parent():
    script = (
        "import os, time; from grader.workers import WorkerPool; pool = WorkerPool(1);"
        "worker = pool.submit(os.getpid).result(); job = pool.submit(time.sleep, 600);"
        "time.sleep(0.2); print(worker, flush=True); job.result()"
    )
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as parent:
        worker = psutil.Process(int(parent.stdout.readline()))
        parent.kill()
    deadline = time.monotonic() + 20
    while is_alive(worker) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert not is_alive(worker)


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
