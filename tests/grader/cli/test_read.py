import pytest

from tests.support import grader, key_bytes

WORK = "Вариант № 4\nВыполнил: Пример Первый\nτнп;5,57;принимаем;6\nτск;2\nNнал;27\nпросто число;99\n"


@pytest.fixture
def work(tmp_path):
    path = tmp_path / "work.csv"
    path.write_text(WORK, encoding="utf-8")
    return path


def test_json_says_what_was_read_and_not_found(work):
    ran = grader("read", work, "--course", "timetable-nn", "--format", "json")
    document = ran.json
    assert (ran.code, document["variant"], document["student"]) == (0, "4", "Пример Первый")
    assert [(each["id"], each["value"], each["cell"].split("!")[1]) for each in document["read"]] == [
        ("arrival.total", 5.57, "B3"),
        ("arrival.interval", 6, "D3"),
        ("crossing.interval", 2, "B4"),
        ("capacity.parallel", 27, "B5"),
    ]
    assert {"capacity.freight", "timetable.locomotives"} <= {each["id"] for each in document["not_found"]}
    assert [each["written"] for each in document["unread"]] == ["99"]


def test_text_says_the_same(work):
    out = grader("read", work, "--course", "timetable-nn").out
    assert all(words in out for words in ("Прочитано: 4", "Неясно: 0", "Не найдено", "!D3", "!B6"))


def test_a_full_template_leaves_nothing_in_doubt(tmp_path):
    path = tmp_path / "work.xlsx"
    path.write_bytes(key_bytes("shunting-1", "4"))
    document = grader("read", path, "--format", "json").json
    assert document["read"]
    assert (document["own_layout"], document["doubted"], document["not_found"]) == (False, [], [])


def test_what_was_not_read_goes_to_the_teacher_instead_of_failing(work):
    assert grader("check", work, "--course", "timetable-nn").code == 4


@pytest.mark.parametrize("command", ["read", "check"])
def test_a_workbook_that_is_no_coursework_exits_with_3(tmp_path, command):
    path = tmp_path / "shopping.csv"
    path.write_text("Товар;Цена\nХлеб;50\nМолоко;90\nИтого;140\n", encoding="utf-8")
    assert grader(command, path, "--course", "timetable-nn", "--variant", "4").code == 3
