"""A teacher at the desk without a browser, who follows links and presses buttons by their words."""

from contextlib import contextmanager
from urllib.parse import urlsplit

from lxml import html

from tests.grader.batch.classes import COURSE
from tests.grader.web.serving import SECRET, client_of, command, wait_until, words

NAMES = ("Образцова Анна", "Примеров Борис", "Пробная Вера", "Учебный Глеб")
ANNA, BORIS, VERA, GLEB = NAMES


def _text(element):
    return " ".join(element.text_content().split())


class Page:
    def __init__(self, client, response):
        self.client, self.response, self.status = client, response, response.status_code
        self.path = response.url.raw_path.decode()

    @property
    def tree(self):
        return html.fromstring(self.response.text)

    @property
    def words(self):
        return words(self.response)

    def texts(self, path):
        return [_text(each) for each in self.tree.xpath(path)]

    def follow(self, words):
        return opened(self.client, self._find("//a", words).get("href"))

    def request(self, words, files=(), **typed):
        """What pressing the button would send. A typed None unticks."""
        button = self._find("//button", words)
        form = next(button.iterancestors("form"))
        data = {}
        for name, value in form.form_values():
            data.setdefault(name, []).append(value)
        data |= {button.get("name"): button.get("value")} if button.get("name") else {}
        data = {name: value for name, value in (data | typed).items() if value is not None}
        return self.client.build_request("POST", form.get("action"), data=data, files=list(files) or None)

    def press(self, words, files=(), **typed):
        return Page(self.client, self.client.send(self.request(words, files, **typed), follow_redirects=True))

    def _find(self, path, words):
        found = [each for each in self.tree.xpath(path) if words in _text(each)]
        assert found, f"no «{words}» in: {self.words}"
        return found[0]


def opened(client, path):
    return Page(client, client.get(path, follow_redirects=True))


class Teacher:
    def __init__(self, client, secret=SECRET):
        self.client = client
        assert client.post("/teacher/enter", data={"secret": secret}).status_code == 303

    @property
    def front(self):
        return opened(self.client, "/teacher")

    def new_class(self, title="Д-31", names=NAMES, course=COURSE, variant="1"):
        pasted = "\n".join(["ФИО\tВариант", *(f"{name}\t{variant}" for name in names)])
        page = self.front.follow("Создать группу").press("Создать", title=title, course=course, pasted=pasted)
        assert page.status == 200, page.words
        return Class(self.client, page.path)

    def find(self, title):
        return Class(self.client, self.front.follow(title).path)


class Class:
    def __init__(self, client, path):
        self.client, self.root = client, "/".join(urlsplit(path).path.split("/")[:5])
        self.id = self.root.rpartition("/")[2]

    def open(self, path=""):
        return opened(self.client, self.root + path)

    @property
    def progress(self):
        return self.client.get(f"{self.root}/progress").json()

    @property
    def page(self):
        """Once all is graded."""
        while (page := self.open()).tree.xpath("//progress"):
            wait_until(lambda: not self.progress["running"])
        return page

    def upload(self, files, **fields):
        sent = self.open().press("Загрузить", [("works", each) for each in files.items()], **fields)
        assert sent.status == 200, sent.words
        return self.page

    def student(self, name):
        return self.page.follow(name)

    def grades(self, column=0):
        """As the class page shows them."""
        rows = self.page.tree.xpath("//table[contains(@class, 'glance')]/tbody/tr")
        return {_text(row.find("th/a")): _text(row.findall("td")[1 + column]) for row in rows}


@contextmanager
def desk_command(home, jobs=1):
    """The real command, and a teacher who has signed in to it."""
    with (
        command("--home", home, "--jobs", jobs, GRADER_SECRET=SECRET) as started,
        client_of(started.url) as client,
    ):
        yield started.process, Teacher(client)
