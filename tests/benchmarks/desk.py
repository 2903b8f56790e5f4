"""What the desk costs with one class and with fifty: python -m tests.benchmarks.desk [CLASSES]

One class of 60 different works is uploaded and graded; the others are copies of its folder. Times are the CPU
time of the server with its workers, so that other programs on the machine count for little.
"""

import secrets
import shutil
import sys
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event, Thread
from time import perf_counter, sleep

import psutil

from tests.grader.desk.teacher import desk_command
from tests.support import edited, key_bytes

COURSE, VARIANT, DOUBT = "timetable-nn", "4", "capacity.freight"
SURNAMES = (
    "Образцов",
    "Примеров",
    "Пробный",
    "Учебный",
    "Макетов",
    "Условный",
    "Шаблонов",
    "Тестов",
    "Эскизов",
    "Опытов",
)
NAMES = [" ".join(each) for each in product(SURNAMES, ("Антон", "Борис", "Виктор", "Глеб", "Денис", "Егор"))]
PAGES, DECISIONS = 60, 20
MEGABYTE = 2**20


class Meter:
    def __init__(self, pid):
        self._server, self._stop, self.peak = psutil.Process(pid), Event(), 0
        self._thread = Thread(target=self._watch)
        self._thread.start()

    def cpu(self):
        return sum(sum(each.cpu_times()[:2]) for each in self._all())

    def until_idle(self):
        before = -1
        while (now := self.cpu()) - before > 0.02:
            before = now
            sleep(1)

    def each(self, count, action):
        """Milliseconds of CPU, with all that the action leaves to the background, and of waiting."""
        self.until_idle()
        cpu, start = self.cpu(), perf_counter()
        for _ in range(count):
            action()
        waited = perf_counter() - start
        self.until_idle()
        return 1000 * (self.cpu() - cpu) / count, 1000 * waited / count

    def close(self):
        self._stop.set()
        self._thread.join()

    def _all(self):
        return [self._server, *self._server.children(recursive=True)]

    def _watch(self):
        while not self._stop.wait(0.5):
            self.peak = max(self.peak, sum(each.memory_info().rss for each in self._all()))


def make_class(home):
    """Every second work waits for a decision."""
    files = {
        f"{name}.xlsx": edited(
            key_bytes(COURSE, VARIANT), {DOUBT: f"{number} или 99" if number % 2 else number}
        )
        for number, name in enumerate(NAMES)
    }
    with desk_command(home, jobs=2) as (_, teacher):
        room = teacher.new_class(names=NAMES, course=COURSE, variant=VARIANT)
        room.open().press("Загрузить", [("works", each) for each in files.items()])
        while room.progress["running"]:
            sleep(1)
        return room.id


def measure(home):
    with desk_command(home, jobs=2) as (server, teacher):
        meter = Meter(server.pid)
        try:
            teacher.front.follow("Д-31")
            meter.until_idle()
            start, room = meter.cpu(), teacher.find("Д-31")
            pages = [room.open("/queue")]

            def decide():
                pages.append(pages.pop().press("Верно"))
                assert "Сохранено" in pages[0].words

            for _ in range(4):  # starts the workers
                decide()
            figures = {
                "class page": meter.each(PAGES, room.open),
                "decision": meter.each(DECISIONS, decide),
                "first page": meter.each(10, lambda: teacher.front),
            }
            assert teacher.front.follow("Скачать резервную копию").status == 200
        finally:
            meter.close()
    return figures, start, meter.peak / MEGABYTE


def main(classes=50):
    with TemporaryDirectory() as folder:
        one, many = Path(folder, "one"), Path(folder, "many")
        made = one / "classes" / make_class(one)
        for _ in range(classes):
            shutil.copytree(made, many / "classes" / secrets.token_hex(4))
        measured = {1: measure(one), classes: measure(many)}
    for count, (figures, start, peak) in measured.items():
        costs = "; ".join(
            f"{name} {cpu:.0f} ms CPU, {waited:.0f} ms waited" for name, (cpu, waited) in figures.items()
        )
        print(f"{count * len(NAMES)} works: {costs}; start {start:.1f} s CPU; peak {peak:.0f} MB")
    for name in ("class page", "decision"):
        print(f"{name}: {measured[classes][0][name][0] / measured[1][0][name][0]:.2f} times the CPU")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
