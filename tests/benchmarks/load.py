"""Sends 60 timetable-nn workbooks at once to `grader serve` on 127.0.0.1, as pages and then to the API.

Each has its own name and its own wrong value, and must get back the report on just those.
Run from the repository's root: python -m tests.benchmarks.load
"""

import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from statistics import median
from threading import Barrier
from time import perf_counter, sleep

import httpx
import psutil

from grader.template.cover import Student
from grader.template.writer import template_bytes
from reference.model.exact import Exact
from reference.model.text import Language
from tests.grader.web.serving import check, command, words
from tests.support import key_of

STUDENTS = 60
SLIP = "arrival.run_time"
MOST_SECONDS = 300  # for any one request, so the run ends by itself


@dataclass(frozen=True)
class Work:
    name: str
    variant: str
    slip: int
    content: bytes


def work_of(number):
    name, variant, slip = f"Образец {number}", str(number % 10 + 1), 900 + number
    key = key_of("timetable-nn", variant)
    values = {**key.values, SLIP: Exact(slip)}
    return Work(
        name, variant, slip, template_bytes(key.course, key.paper, values, Language.RU, Student(name))
    )


def is_own_page(work, answer):
    said = (
        f"{work.name} ",
        f"вариант {work.variant} ",
        f"В работе {work.slip} мин",
        "ошибка: 1 ",
        "с пометками",
    )
    text = words(answer)
    return all(each in text for each in said)


def is_own_document(work, answer):
    document = answer.json()
    wrong = [(item["id"], item["given"]) for item in document["items"] if item["verdict"] != "correct"]
    return (document["student"], document["variant"], wrong) == (work.name, work.variant, [(SLIP, work.slip)])


def use_of(server):
    """Resident megabytes, and seconds of the processor so far, of the server with its workers."""
    megabytes = seconds = 0
    for process in (server, *server.children(recursive=True)):
        with suppress(psutil.NoSuchProcess):
            megabytes += process.memory_info().rss / 2**20
            seconds += sum(process.cpu_times()[:2])
    return megabytes, seconds


def timed(send, *arguments):
    began = perf_counter()
    return send(*arguments), perf_counter() - began


def burst(client, server, works, path, is_own):
    """Prints the figures, and gives the number of wrong answers."""
    together, memory, front_page, before = Barrier(len(works)), [], [], use_of(server)[1]

    def upload(work):
        together.wait()
        return timed(check, client, work.content, path)

    with ThreadPoolExecutor(len(works)) as threads:
        uploads = [threads.submit(upload, work) for work in works]
        while not all(each.done() for each in uploads):
            memory.append(use_of(server)[0])
            front_page.append(timed(client.get, "/")[1])
            sleep(0.2)
    answers, waits = zip(*(each.result() for each in uploads), strict=True)
    right = sum(each.is_success and is_own(work, each) for work, each in zip(works, answers, strict=True))
    processor = (use_of(server)[1] - before) / len(works)
    alone = timed(check, client, works[0].content, path)[1]
    errors = sum(each.is_server_error for each in answers)
    print(
        f"POST {path}: {right} of {len(works)} right, {errors} server errors\n"
        f"  wait: first {min(waits):.1f} s, median {median(waits):.1f} s, last {max(waits):.1f} s\n"
        f"  processor {processor:.2f} s a file; one file alone {alone:.2f} s\n"
        f"  peak memory {max(memory):.0f} MB\n"
        f"  GET / meanwhile: median {median(front_page):.3f} s, slowest {max(front_page):.3f} s"
    )
    return len(works) - right


def main():
    works = [work_of(number) for number in range(1, STUDENTS + 1)]
    with (
        command() as started,
        httpx.Client(base_url=started.url, timeout=MOST_SECONDS, trust_env=False) as client,
    ):
        server = psutil.Process(started.process.pid)
        client.get("/")
        print(f"idle: {use_of(server)[0]:.0f} MB; a workbook: {len(works[0].content) // 1024} KB")
        wrong = burst(client, server, works, "/check", is_own_page)
        wrong += burst(client, server, works, "/api/check", is_own_document)
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
