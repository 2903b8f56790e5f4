"""The real command is killed, and runs out of disk. All that a page confirmed must still be there."""

import socket
import sys
from contextlib import suppress
from itertools import count
from threading import Thread

import httpx
import psutil
import pytest

from tests.grader.batch.classes import work
from tests.grader.desk.teacher import ANNA, BORIS, GLEB, VERA, desk_command
from tests.grader.web.serving import wait_until
from tests.support import edited

ABSENT = "не сдано"


def send_half(request):
    body, url = request.read(), request.url
    head = f"POST {url.path} HTTP/1.1\r\n" + "".join(
        f"{name}: {value}\r\n" for name, value in request.headers.items()
    )
    connection = socket.create_connection((url.host, url.port))
    connection.sendall(f"{head}\r\n".encode() + body[: len(body) // 2])
    return connection


def keep_deciding(room, confirmed):
    """Turns Anna's answer right and wrong until the server is gone."""
    with suppress(httpx.TransportError):
        for number in count(1):
            answer = room.open("/attempts/1/answer?item=pickup.time")
            assert "Сохранено" in answer.press("Верно" if number % 2 else "Неверно").words
            confirmed.append(number)


def test_kills_during_an_upload_a_grading_and_a_decision(tmp_path):
    with desk_command(tmp_path) as (server, teacher):
        room = teacher.new_class()
        room.upload({f"{ANNA}.xlsx": work("open")})
        cut = room.open().request("Загрузить", [("works", (f"{GLEB}.xlsx", work(2) + bytes(4_000_000)))])
        with send_half(cut):
            confirmed = room.client.send(
                room.open().request("Загрузить", [("works", (f"{BORIS}.xlsx", work(3)))])
            )
            server.kill()
        assert confirmed.status_code == 303

    tries = {f"{VERA} {number}.xlsx": edited(work(5), {"pickup.time": 50 + number}) for number in range(12)}
    with desk_command(tmp_path) as (server, teacher):
        room = teacher.find("Д-31")
        assert room.grades() == {ANNA: "4–5 ?", BORIS: "3", VERA: ABSENT, GLEB: ABSENT}
        room.client.send(room.open().request("Загрузить", [("works", each) for each in tries.items()]))
        while not (progress := room.progress)["done"]:
            assert progress["running"]
        server.kill()
        assert progress["done"] < progress["total"] == 12

    with desk_command(tmp_path) as (server, teacher):
        room, confirmed = teacher.find("Д-31"), []
        assert room.grades()[VERA] == "4"
        assert len(room.student(VERA).texts("//ol[@class='attempts']/li")) == 12
        deciding = Thread(target=keep_deciding, args=(room, confirmed))
        deciding.start()
        wait_until(lambda: len(confirmed) >= 2)
        journal = tmp_path / "classes" / room.id / "class.sqlite3-journal"
        while not journal.exists():  # it is there only in the middle of a transaction
            assert deciding.is_alive()
        server.kill()
        deciding.join()

    with desk_command(tmp_path) as (_, teacher):
        room = teacher.find("Д-31")
        made = len(room.student(ANNA).texts("//form[contains(@class, 'decision')]"))
        number = int(
            room.student(ANNA).tree.xpath("//form[contains(@class, 'decision')]/@action")[0].split("/")[-2]
        )
        assert (made, number in (confirmed[-1], confirmed[-1] + 1)) == (1, True)
        assert room.grades() == {ANNA: "5" if number % 2 else "4", BORIS: "3", VERA: "4", GLEB: ABSENT}
    assert not [*tmp_path.glob(".desk-scratch/*"), *tmp_path.glob("classes/*/uploads/*")]


@pytest.mark.skipif(sys.platform != "linux", reason="only there can a running process be denied the disk")
def test_a_full_disk_refuses_in_words_and_loses_nothing(tmp_path):
    def leave_room(server, size):
        """No file may grow past it, so writes fail as they do on a full disk, also halfway."""
        psutil.Process(server.pid).rlimit(psutil.RLIMIT_FSIZE, (size, psutil.RLIM_INFINITY))

    with desk_command(tmp_path) as (server, teacher):
        room = teacher.new_class()
        queue = room.upload({f"{ANNA}.xlsx": work("open"), f"{BORIS}.xlsx": work(4)}).follow("Разобрать")
        marks = room.student(BORIS).press("Сохранить отметки", grade="3")
        for size in (0, 5_000):  # nothing fits; half of the journal does
            leave_room(server, size)
            upload = room.open().press("Загрузить", [("works", (f"{VERA}.xlsx", work(5)))])
            refused = (
                queue.press("Верно"),
                upload,
                marks.press("Сохранить отметки", grade="5", comment="Текст"),
            )
            assert [(each.status, "Не сохранено" in each.words) for each in refused] == [(507, True)] * 3
            assert "Текст" in refused[-1].words
        assert teacher.front.follow("Скачать резервную копию").status == 507
        leave_room(server, 30_000)  # the journal fits, and the records are left half written
        assert queue.press("Верно").status == 507
        server.kill()

    with desk_command(tmp_path) as (server, teacher):
        room = teacher.find("Д-31")
        assert room.grades() == {ANNA: "4–5 ?", BORIS: "3 итог", VERA: ABSENT, GLEB: ABSENT}
        room.client.send(room.open().request("Загрузить", [("works", (f"{VERA}.xlsx", work(5)))]))
        leave_room(server, 0)
        wait_until(lambda: room.progress.get("trouble"))
        assert "Освободите место" in room.open().words
        leave_room(server, psutil.RLIM_INFINITY)
        assert room.grades()[VERA] == "5"
