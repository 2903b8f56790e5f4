"""The installed program's whole life, as a teacher meets it."""

from contextlib import contextmanager
from pathlib import Path
from urllib.parse import unquote, urlsplit

from tests.grader.batch.classes import work
from tests.grader.desk.teacher import ANNA, BORIS, Teacher
from tests.grader.web.serving import client_of
from tests.windows.wine import eventually

DESK, DROP, STOP = "Проверка работ", "Быстрая проверка", "Завершить работу программы"
RECORD = r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\grader"


def opened_by(wine, *command):
    """The address that the browser is given."""
    before = len(wine.opened())
    wine.open(*command)
    return eventually(lambda: wine.opened()[before:])[0]


@contextmanager
def signed_in(link):
    address = urlsplit(link)
    assert (address.hostname, address.path) == ("127.0.0.1", "/teacher")
    with client_of(f"http://{address.netloc}") as client:
        yield Teacher(client, address.fragment)


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_class_survives_an_upgrade_and_a_removal(wine, installer, portable, tmp_path):
    program, home = (wine.user / "AppData/Local" / each for each in ("Programs/grader", "grader/desk"))
    desktop, menu = wine.user / "Desktop", wine.user / "AppData/Roaming/Microsoft/Windows/Start Menu/Programs"

    assert wine.run(installer, "/S").code == 0
    assert {path.stem for path in desktop.iterdir()} == {DESK, DROP}
    assert {path.stem for path in (menu / DESK).iterdir()} == {DESK, DROP, STOP}
    assert wine.run("reg", "query", RECORD).code == 0

    link = opened_by(wine, desktop / f"{DESK}.lnk")
    with signed_in(link) as teacher:
        assert "пробн" in teacher.front.words.lower()
        group = teacher.new_class("Д-31", (ANNA, BORIS))
        group.upload({"первая работа.xlsx": work(5, ANNA), "con.xlsx": work(3, BORIS)})
        assert group.grades() == {ANNA: "5", BORIS: "3"}
    assert opened_by(wine, menu / DESK / f"{DESK}.lnk") == link

    # An upgrade, while the desk is running.
    outdated = program / "runtime/Lib/site-packages/grader/outdated.py"
    outdated.touch()
    classes = contents(home / "classes")
    assert wine.run(installer, "/S").code == 0
    assert (outdated.exists(), wine.running(), contents(home / "classes")) == (False, [], classes)
    with signed_in(opened_by(wine, desktop / f"{DESK}.lnk")) as teacher:
        assert teacher.find("Д-31").grades() == {ANNA: "5", BORIS: "3"}

    check_a_drop(wine, desktop / f"{DROP}.lnk", tmp_path)

    # A removal, while the desk is running.
    classes = contents(home / "classes")
    wine.open(program / "uninstall.exe", "/S")
    eventually(lambda: not program.exists())
    assert (list(desktop.iterdir()), (menu / DESK).exists(), wine.running()) == ([], False, [])
    assert wine.run("reg", "query", RECORD).code == 1
    assert contents(home / "classes") == classes

    with signed_in(opened_by(wine, portable / "grader-desk.exe")) as teacher:
        assert teacher.find("Д-31").grades() == {ANNA: "5", BORIS: "3"}
        assert "остановлена" in teacher.front.press("Завершить работу").words
    eventually(lambda: not wine.running())


def check_a_drop(wine, shortcut, tmp_path):
    folder = tmp_path / "Работы & отчёты"
    folder.mkdir()
    (folder / "работа 1.xlsx").write_bytes(work(4, ANNA))
    page = Path(unquote(urlsplit(opened_by(wine, shortcut, folder)).path))
    eventually(lambda: "url=../index.html" in page.read_text("utf-8"))
    assert page.resolve().is_relative_to(wine.user / "Documents" / "Проверенные работы")
    assert f"{ANNA};;shunting-1;1;4;" in (page.parents[1] / "gradebook.csv").read_text("utf-8")
