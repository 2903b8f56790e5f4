import sys
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from threading import Thread
from typing import Annotated

from typer import Option

from grader.cli.console import say, warn
from grader.cli.options import Lang, told
from grader.reading.limits import FILE_BYTES, MEGABYTE
from grader.web.limits import Limits
from grader.workers import SECONDS
from reference.model.text import Language, Text

HELP = told(
    "Запустить веб-страницу для студентов и преподавателя.\n\nПример: grader serve --home desk --open",
    "Start the web page for students and the teacher.\n\nExample: grader serve --home desk --open",
)
HOST = told("Адрес; 0.0.0.0 открывает сервер всей сети.", "The address; 0.0.0.0 opens it to the network.")
PORT = told("Порт; 0 — любой свободный.", "The port; 0 takes any free one.")
OPEN = told("Открыть страницу преподавателя в браузере.", "Open the teacher's page in the browser.")
KEEP = told(
    "Хранить группы, работы и решения в этой папке.",
    "Keep the classes, their work and your decisions in this folder.",
)
COURSE = told("Предлагать только этот курс; можно повторять.", "Offer only this course; may be repeated.")
RUBRIC = told("Критерии преподавателя; можно повторять.", "The teacher's rubric; may be repeated.")
DATA = told("Книга с данными преподавателя; можно повторять.", "The teacher's data; may be repeated.")
FILE = "[COURSE=]FILE"
PUBLIC_URL = told("Адрес сервера за прокси.", "The server's address as a proxy shows it.")
PROXY = told("Верить X-Forwarded-For с этого адреса.", "Believe X-Forwarded-For from this address.")
UPLOAD = told("Мегабайт в файле студента.", "Megabytes in a student's file.")
CLASS_UPLOAD = told("Мегабайт в файлах группы.", "Megabytes in the files of a class.")
QUEUE = told("Работ в очереди.", "Jobs in the queue.")
RATE = told("Запросов в минуту с одного адреса.", "Requests a minute from one address.")
JOBS = told("Число процессов; иначе по числу ядер.", "How many workers; else one for each core.")
TIME_LIMIT = told("Секунд на одну работу.", "Seconds for one file.")

FOR_STUDENTS = Text("Для студентов: {url}/", "For students: {url}/")
FOR_TEACHER = Text("Для преподавателя (не передавайте её): {url}", "For the teacher (keep it secret): {url}")
ONLY_HERE = Text(
    "Сервер виден только с этого компьютера; для всей сети укажите --host 0.0.0.0.",
    "Only this computer can reach the server; --host 0.0.0.0 opens it to the network.",
)
TO_STOP = Text("Не закрывайте это окно. Остановить: Ctrl+C.", "Leave this window open. To stop: Ctrl+C.")


def run(
    host: Annotated[str, Option("--host", help=HOST)] = "127.0.0.1",
    port: Annotated[int, Option("--port", min=0, max=65535, help=PORT)] = 8000,
    opens_browser: Annotated[bool, Option("--open", help=OPEN)] = False,
    home: Annotated[Path | None, Option("--home", metavar="DIR", help=KEEP)] = None,
    courses: Annotated[list[str] | None, Option("--course", help=COURSE)] = None,
    rubrics: Annotated[list[str] | None, Option("--rubric", metavar=FILE, help=RUBRIC)] = None,
    data: Annotated[list[str] | None, Option("--data", metavar=FILE, help=DATA)] = None,
    public_url: Annotated[str, Option("--public-url", help=PUBLIC_URL)] = "",
    proxies: Annotated[list[str] | None, Option("--trust-proxy", help=PROXY)] = None,
    upload: Annotated[
        int, Option("--max-upload", min=1, max=FILE_BYTES // MEGABYTE, help=UPLOAD)
    ] = Limits.upload_megabytes,
    class_upload: Annotated[int, Option("--max-class", min=1, help=CLASS_UPLOAD)] = Limits.class_megabytes,
    queue: Annotated[int, Option("--max-queue", min=1, help=QUEUE)] = Limits.queue,
    rate: Annotated[int, Option("--max-rate", min=1, max=1_000_000, help=RATE)] = Limits.per_minute,
    jobs: Annotated[int | None, Option("--jobs", min=1, max=256, help=JOBS)] = None,
    time_limit: Annotated[int, Option("--time-limit", min=1, max=86400, help=TIME_LIMIT)] = SECONDS,
    language: Lang = Language.RU,
) -> None:
    import webbrowser

    from grader.desk.storage.home import Home
    from grader.web import server
    from grader.web.door import HOME
    from grader.web.offer import make_offer
    from grader.web.site import Settings

    chosen, trusted = server.chosen_secret(), server.checked_proxies(proxies or ())
    settings = Settings(
        make_offer(courses or (), rubrics or (), data or ()),
        Limits(upload, class_upload, queue, rate, time_limit, jobs),
        chosen or server.new_secret(),
        language,
        server.checked_url(public_url),
    )
    with server.listen(host, port) as listener, suppress(KeyboardInterrupt):
        settings = replace(settings, home=Home(home) if home else None)
        near, far = (settings.public_url or url for url in server.urls_of(listener))
        say(FOR_STUDENTS.format(url=far), language)
        # A service's output goes to a log, and whoever chose the secret knows it.
        shown = f"<{server.SECRET_VARIABLE}>" if chosen else settings.secret
        say(FOR_TEACHER.format(url=f"{near}{HOME}#{shown}"), language)
        sys.stdout.flush()
        if server.is_loopback(listener) and not public_url:
            warn(ONLY_HERE, language)
        warn(TO_STOP, language)
        if opens_browser:  # some browsers do not return until they are closed
            Thread(target=webbrowser.open, args=(f"{near}{HOME}#{settings.secret}",), daemon=True).start()
        server.make_server(settings, trusted).run([listener])
