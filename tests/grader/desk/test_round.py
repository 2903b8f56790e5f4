"""The whole round in a real Chromium, with a restart in the middle, against `batch` on the same files."""

import re
from contextlib import contextmanager
from zipfile import ZipFile

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.grader.batch.classes import COURSE, csv_file, enter, folder_of, work, zipped
from tests.grader.desk.teacher import ANNA, BORIS, GLEB, NAMES, VERA
from tests.grader.web.serving import CHROMIUM, PATIENCE, command
from tests.support import edited, grader

pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="there is no Chromium on the PATH")
expect.set_options(timeout=PATIENCE * 500)

DARIA, EGOR = "Макетова Дарья", "Условный Егор"
STUDENTS = (*NAMES, DARIA, EGOR, "Тестов Захар")
FIRST = {
    ANNA: work("open", ANNA),
    BORIS: work("open", BORIS),
    VERA: edited(work(5), {"single_group.time": "10 или 20"}),
    GLEB: work(2),
    DARIA: work(4, DARIA),
}
MENDED = edited(work(4), {"single_group.time": 20})


def moodle_zip(path, works):
    numbered = ((STUDENTS.index(name) + 11, name, content) for name, content in works.items())
    path.write_bytes(
        zipped({f"{name}_{number}_assignsubmission_file_/р.xlsx": it for number, name, it in numbered})
    )
    return path


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=["--no-sandbox"])


@contextmanager
def at_the_desk(browser, home):
    troubles = []
    with command("--home", home) as server, browser.new_context() as context:
        page = context.new_page()
        page.set_default_timeout(PATIENCE * 500)
        page.on("pageerror", lambda error: troubles.append(error))
        page.on(
            "console",
            lambda line: (
                line.type == "error" and "Content Security" in line.text and troubles.append(line.text)
            ),
        )
        page.goto(server.teachers_link)
        yield page
    assert not troubles


def click(page, words):
    name = re.compile(words)  # a plain string would ignore the case
    page.get_by_role("link", name=name).or_(page.get_by_role("button", name=name)).first.click()
    page.wait_for_load_state()


def key(page, name):
    # The page reloads itself when grading ends, and a key that comes before its script is lost.
    expect(page.locator(f"[aria-keyshortcuts='{name.upper()}']").first).to_be_attached()
    page.wait_for_function("() => document.readyState === 'complete'")
    with page.expect_navigation():
        page.keyboard.press(name)


def downloaded(page, words):
    with page.expect_download() as download:
        click(page, words)
    return download.value.path()


def upload(page, path, said):
    page.locator("[name=works]").set_input_files(path)
    click(page, "Загрузить")
    expect(page.get_by_text(said)).to_be_visible()
    expect(page.locator("progress")).to_have_count(0)


def grades(page):
    click(page, "Работы")
    rows = page.locator(".glance tbody tr").filter(has=page.locator(".badge.grade")).all()
    return {row.locator("th a").inner_text(): int(row.locator(".badge").inner_text()) for row in rows}


def by_batch(folder):
    """The same decisions, typed into marks.xlsx."""
    works = {f"{name}.xlsx": content for name, content in (FIRST | {GLEB: MENDED, EGOR: work(3)}).items()}
    roster = csv_file(folder / "list.csv", [("ФИО", "Вариант"), *((name, 1) for name in STUDENTS)])
    (folder / "rubric.toml").write_text("[grading]\nmost_errors_for_good = 1\n")
    call = [
        "batch",
        folder_of(folder / "in", works),
        "-o",
        folder / "out",
        "--roster",
        roster,
        "--format",
        "json",
    ]
    call += ["--course", COURSE, "--rubric", folder / "rubric.toml"]
    grader(*call)
    for name, decision in {ANNA: "верно", BORIS: "верно", VERA: "неверно", DARIA: "серьёзная"}.items():
        enter(folder / "out", name, {"Решение преподавателя": decision}, "Решения")
    enter(folder / "out", BORIS, {"Теоретический вопрос": "с ошибками"})
    return {each["owner"]: each["final_grade"] for each in grader(*call).json["results"]}


def test_the_whole_round(browser, tmp_path):
    with at_the_desk(browser, tmp_path / "home") as page:
        click(page, "Создать группу")
        page.get_by_label("Название").fill("Д-31")
        page.locator(f"[value={COURSE}]").check()
        page.locator("textarea").fill("\n".join(f"{name}\t1" for name in STUDENTS))
        click(page, "Создать группу")
        expect(page.get_by_text("Новых студентов: 7")).to_be_visible()
        click(page, "Дальше")
        assert len(ZipFile(downloaded(page, "Именные шаблоны")).namelist()) == 7
        click(page, "Дальше")
        upload(page, moodle_zip(tmp_path / "first.zip", FIRST), "новых работ: 5")

        key(page, "r")  # from the class page to the first doubt, and on by the keyboard alone
        expect(page.locator(".excerpt mark")).to_have_text("44,15 или 50")
        key(page, "2")
        key(page, "z")
        key(page, "1")
        key(page, "a")
        expect(page.locator("h1")).to_contain_text(VERA)

    with at_the_desk(browser, tmp_path / "home") as page:
        click(page, "Д-31")
        assert grades(page) == {ANNA: 5, BORIS: 5, GLEB: 2, DARIA: 4}
        upload(
            page,
            moodle_zip(tmp_path / "second.zip", FIRST | {GLEB: MENDED}),
            "новых работ: 1, без изменений: 4",
        )
        upload(
            page,
            folder_of(tmp_path, {"без имени.xlsx": work(3)}) / "без имени.xlsx",
            "без имени.xlsx — новых",
        )
        key(page, "r")
        key(page, "2")
        click(page, EGOR)
        expect(page.get_by_text("Всё разобрано")).to_be_visible()

        click(page, "К группе")
        click(page, DARIA)
        click(page, "Отчёт")
        page.locator(".step.wrong .overrule").click()
        click(page, "Серьёзная ошибка")
        click(page, "Работы")
        click(page, BORIS)
        page.get_by_label("с ошибками").check()
        click(page, "Сохранить отметки")

        click(page, "Настройки")
        page.get_by_label("Сколько несерьёзных").fill("1")
        click(page, "Посмотреть, чьи оценки")
        expect(page.locator("tbody tr > *")).to_have_text([GLEB, "4", "3"])
        click(page, "Применить")
        at_desk = grades(page)

        click(page, "Выгрузка")
        rows = [(f"Участник{number}", name, "", 5, "-") for number, name in enumerate(STUDENTS, 11)]
        headings = (
            "Идентификатор",
            "Полное имя",
            "Оценка",
            "Максимальная оценка",
            "Последнее изменение (оценка)",
        )
        page.locator("[name=gradebook]").first.set_input_files(
            csv_file(tmp_path / "w.csv", [headings, *rows])
        )
        click(page, "Выгрузить для Moodle")
        assert f"{BORIS},3," in downloaded(page, "moodle-worksheet").read_text(encoding="utf-8")
        click(page, "Мои группы")
        (tmp_path / "backup.zip").write_bytes(downloaded(page, "Скачать резервную копию").read_bytes())

    assert at_desk == by_batch(tmp_path) == {ANNA: 5, BORIS: 3, VERA: 4, GLEB: 3, DARIA: 3, EGOR: 3}
    with at_the_desk(browser, tmp_path / "another machine") as page:
        page.get_by_text("Восстановить из копии").click()
        page.locator("[name=backup]").set_input_files(tmp_path / "backup.zip")
        click(page, "Восстановить")
        click(page, "Д-31")
        assert grades(page) == at_desk
