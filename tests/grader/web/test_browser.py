"""The student's and the teacher's paths in a real Chromium, against the real command."""

import re
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect, sync_playwright

from tests.grader.batch.classes import COURSE, csv_file, work, zipped
from tests.grader.web.serving import CHROMIUM, PATIENCE, command
from tests.support import key_bytes, named_cell

PHONE = {"viewport": {"width": 360, "height": 740}}

pytestmark = pytest.mark.skipif(CHROMIUM is None, reason="there is no Chromium on the PATH")
expect.set_options(timeout=PATIENCE * 500)


@pytest.fixture(scope="module")
def server():
    with command("--max-upload", 1) as started:
        yield started


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=["--no-sandbox"])


@pytest.fixture
def visit(browser, server):
    """Opens a page, and afterwards makes sure that no script failed and nothing came from elsewhere."""
    troubles, contexts = [], []

    def note_request(request):
        secret = server.teachers_link.partition("#")[2]
        if not request.url.startswith(server.url) or secret in str(request.headers):
            troubles.append(request.url)

    def opened(url, **options):
        contexts.append(browser.new_context(**options))
        page = contexts[-1].new_page()
        page.set_default_timeout(PATIENCE * 500)
        page.on("pageerror", lambda error: troubles.append(error))
        page.on("console", lambda line: "Content Security" in line.text and troubles.append(line.text))
        page.on("request", note_request)
        page.goto(url)
        return page

    yield opened
    for context in contexts:
        context.close()
    assert not troubles


def choose(page, field, files):
    kind = "application/octet-stream"
    payloads = [{"name": name, "mimeType": kind, "buffer": content} for name, content in files.items()]
    page.locator(f"input[name={field}]").set_input_files(payloads)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def download(page, control, path):
    with page.expect_download() as started:
        control.click()
    started.value.save_as(path)
    return path


def fits_the_screen(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


@pytest.mark.parametrize("has_scripts", [True, False])
def test_a_student_takes_a_template_and_checks_one_chapter(visit, server, tmp_path, has_scripts):
    page = visit(server.url, java_script_enabled=has_scripts)
    page.locator(f"a[href$={COURSE}]").click()
    page.get_by_label("Вариант или шифр").fill("1")
    workbook = load_workbook(download(page, page.get_by_role("button", name="Скачать"), tmp_path / "1.xlsx"))
    named_cell(workbook, "breakup.time").value = 31
    workbook.save(tmp_path / "1.xlsx")

    page.get_by_label("Расформирование состава").check()
    page.locator("input[name=file]").set_input_files(tmp_path / "1.xlsx")
    press(page, "Проверить")
    expect(page.get_by_role("heading", name="Что исправить")).to_be_visible()
    expect(page.locator(".verdict")).to_contain_text("Проверены только разделы: Расформирование")
    copy = download(page, page.get_by_role("link", name="Скачать книгу с пометками"), tmp_path / "copy.xlsx")
    assert named_cell(load_workbook(copy), "breakup.time").comment

    page.get_by_text("Проверить ещё раз").click()
    choose(page, "file", {"2.xlsx": work(4)})  # its one error is in another chapter
    press(page, "Проверить")
    expect(page.locator(".mark")).to_have_text("5")


def test_a_dropped_workbook_is_checked_at_once(visit, server):
    page = visit(server.url)
    dropped = page.evaluate_handle(
        "bytes => { const data = new DataTransfer();"
        " data.items.add(new File([new Uint8Array(bytes)], 'work.xlsx')); return data; }",
        list(work(3)),
    )
    page.dispatch_event("h1", "drop", {"dataTransfer": dropped})
    expect(page.locator(".mark")).to_have_text("3")


def test_by_keyboard_in_english_on_a_phone(visit, server, tmp_path):
    def tab_to(selector):
        for _ in range(30):
            page.keyboard.press("Tab")
            if page.locator(f"{selector}:focus").count():
                return
        pytest.fail(f"{selector} cannot be reached")

    page = visit(server.url, **PHONE)
    for link in ("a[lang=en]", "a[href*=timetable-nn]"):
        assert fits_the_screen(page)
        tab_to(link)
        with page.expect_navigation():
            page.keyboard.press("Enter")
    assert fits_the_screen(page)
    (tmp_path / "work.xlsx").write_bytes(key_bytes("timetable-nn", "4"))
    with page.expect_file_chooser() as chooser:
        tab_to("input[name=file]")
        page.keyboard.press("Space")
    chooser.value.set_files(tmp_path / "work.xlsx")
    tab_to("button")
    page.keyboard.press("Enter")
    expect(page.locator(".verdict")).to_contain_text("Calculation grade: excellent")
    expect(page.locator("figure.wide svg").first).to_be_visible()
    assert fits_the_screen(page)


@pytest.mark.parametrize("has_scripts", [True, False])
def test_bad_uploads_are_explained(visit, server, has_scripts):
    page = visit(f"{server.url}/courses/{COURSE}", java_script_enabled=has_scripts)
    for name, content, said in [
        ("scan.pdf", b"%PDF-1.7", "PDF"),
        ("cut.xlsx", work(5)[:3000], "поврежд"),
        ("other.xlsx", key_bytes("shunting-2", "1"), "shunting-2"),
        ("huge.xlsx", bytes(3 * 1024 * 1024), "принимает до 1 МБ"),
    ]:
        choose(page, "file", {name: content})
        press(page, "Проверить")
        expect(page.locator(".verdict, .alert, .refused").filter(has_text=said)).to_be_visible()


@pytest.mark.parametrize("has_scripts", [True, False])
def test_a_teacher_grades_a_class_and_prints_a_key(visit, server, tmp_path, has_scripts):
    page = visit(server.teachers_link, java_script_enabled=has_scripts, **PHONE)
    if not has_scripts:
        page.get_by_label("Секретная ссылка").fill(server.teachers_link)
        press(page, "Войти")
    expect(page.get_by_role("heading", name="Проверить группу")).to_be_visible()
    assert "#" not in page.url
    assert fits_the_screen(page)

    works = {"1.xlsx": work(4, "Пример Первый"), "2.xlsx": work(5, "Пример Второй"), "3.xlsx": b"PK\x03\x04"}
    choose(page, "works", {"all.zip": zipped(works)} if has_scripts else works)
    roster = [["ФИО"], ["Пример Первый"], ["Пример Второй"], ["Образец Третий"]]
    page.locator("input[name=roster]").set_input_files(csv_file(tmp_path / "list.csv", roster))
    press(page, "Проверить работы")
    expect(page.get_by_role("heading", name="Проверено работ: 3")).to_be_visible()
    expect(page.get_by_text("не сдали: 1")).to_be_visible()
    assert fits_the_screen(page)
    with ZipFile(
        download(page, page.get_by_role("link", name="Скачать всё"), tmp_path / "all.zip")
    ) as results:
        assert "reports/Пример Первый.report.html" in results.namelist()

    page.get_by_role("link", name="Страница группы").click()
    page.get_by_role("link", name="Пример Первый").first.click()
    expect(page.locator(".fixes")).to_contain_text(re.compile(r"Должно быть\s*44,15"))

    page.goto(f"{server.url}/teacher")
    key = page.locator("form[action$=key]")
    key.get_by_label("Курс").select_option(COURSE)
    key.get_by_label("Вариант или шифр").fill("1")
    press(page, "Открыть для печати")
    expect(page.get_by_role("heading", name="Ключ, вариант 1")).to_be_visible()


def test_a_wrong_link_stays_outside(visit, server):
    page = visit(f"{server.url}/teacher#guess")
    expect(page.get_by_role("alert")).to_contain_text("Ссылка не подошла")
