"""Who may use the desk, and what users' text may do there."""

import re

import pytest

from grader.web.desk import class_page, exchange, front, own_course, queue, roster, settings, student
from tests.grader.batch.classes import work, zipped
from tests.grader.desk.teacher import ANNA, Teacher
from tests.grader.web.serving import check, client_of, serving
from tests.support import edited

MARKUP = "<i>x</i>"


def routes(room):
    rooms = [
        ("/teacher/desk", front),
        ("/teacher/desk", own_course),
        *((room.root, each) for each in (class_page, roster, queue, student, settings, exchange)),
    ]
    for prefix, module in rooms:
        for route in module.router.routes:
            yield next(iter(route.methods)), prefix + re.sub(r"{[^}]*}", "1", route.path)


def test_every_route_needs_the_sign_in_and_every_change_the_token(room):
    room.upload({f"{ANNA}.xlsx": work("open")})
    with client_of(room.client.base_url) as stranger:
        assert {stranger.request(method, path).status_code for method, path in routes(room)} == {403}
    changes = [path for method, path in routes(room) if method == "POST"]
    assert len(changes) > 15
    fields = {"token": "0" * 64, "confirmed": "on"}
    assert {room.client.post(path, data=fields).status_code for path in changes} == {403}
    assert room.grades()[ANNA] == "4–5 ?"


@pytest.mark.parametrize("value", ["", "0", "-1", "9" * 30, "../x", "ё"])
def test_nonsense_in_a_form_is_refused_in_words(room, value):
    room.upload({f"{ANNA}.xlsx": work("open")})
    token = room.page.tree.xpath("//input[@name='token']/@value")[0]
    names = (
        "stage",
        "seen",
        "action",
        "ruling",
        "subject",
        "do",
        "id",
        "student",
        "item",
        "done",
        "from",
        "back",
        "count",
    )
    fields = {"token": token, **dict.fromkeys(names, value)}
    for method, path in routes(room):
        if not path.endswith(("sample", "backup", "results", "templates", "keys", "feedback")):
            answer = room.client.request(method, path, **{"data" if method == "POST" else "params": fields})
            assert answer.status_code < 500, path
            assert answer.headers.get("location", "/teacher/desk").startswith("/teacher/desk")


def test_names_file_names_and_cells_stay_text(teacher):
    name = f"Образцова {MARKUP}"
    room = teacher.new_class(title=MARKUP, names=[ANNA])
    room.open("/roster").press("Сохранить список", name=[name], group=[MARKUP])
    room.open("/stages").press("Сохранить этап", title=MARKUP)
    content = edited(work(5), {"pickup.time": f"44,15 или 50 {MARKUP}"})
    owner = room.upload({"a.zip": zipped({f"{MARKUP}.xlsx": content})}).follow("Разобрать")
    doubt = owner.press(name)
    marks = room.student(name).press("Сохранить отметки", comment=MARKUP)
    others = ("", "/roster", "/stages", "/gradebook", "/settings", "/delete", "/attempts/1", "/questions")
    for page in (teacher.front, owner, doubt, marks, *map(room.open, others)):
        assert MARKUP in page.words
        assert MARKUP not in page.response.text


def test_the_self_check_stores_nothing_in_the_home(room, home):
    room.upload({f"{ANNA}.xlsx": work(5)})
    before = set(home.rglob("*"))
    with client_of(room.client.base_url) as stranger:
        answer = check(stranger, work(4))
    assert (answer.json()["grade"], "44.15" in answer.text) == (4, False)
    assert set(home.rglob("*")) == before


def test_only_a_server_that_a_shortcut_started_is_stopped_from_its_page(teacher, tmp_path):
    assert "Завершить работу" not in teacher.front.words
    stops = []
    with serving(home=tmp_path, stop=lambda: stops.append(1)) as client:
        assert "Программа остановлена" in Teacher(client).front.press("Завершить работу").words
    assert stops == [1]


def test_deleting_a_class_asks_first_and_removes_its_files(teacher, room, home):
    room.upload({f"{ANNA}.xlsx": work(5)})
    assert [path.read_bytes() for path in (home / "classes" / room.id / "files").iterdir()] == [work(5)]
    asked = room.open("/settings").follow("Удалить группу")
    assert asked.press("Удалить").status == 400
    assert room.open().status == 200
    asked.press("Удалить", confirmed="on")
    assert room.open().status == 404
    assert not list(home.rglob(f"{room.id}*"))
