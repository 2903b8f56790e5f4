"""The first shortcut: opens the desk in the browser, and starts it if it is not running."""

import time
from pathlib import Path
from threading import Thread
from typing import TYPE_CHECKING

from grader.launcher import screen
from grader.launcher.instance import PAUSE_SECONDS, Instance

if TYPE_CHECKING:
    from uvicorn import Server

HOME_FOLDER = "desk"


def open_desk(data: Path) -> None:
    """If this call starts the desk, it returns when the desk has stopped."""
    instance = Instance(data)
    with instance.find_or_claim() as link:
        if link:
            screen.browse(link)
        else:
            _serve(data / HOME_FOLDER, instance)


def _serve(home: Path, instance: Instance) -> None:
    from grader.desk.storage.home import Home
    from grader.web import server
    from grader.web.door import HOME
    from grader.web.limits import Limits
    from grader.web.offer import make_offer
    from grader.web.site import Settings

    secret = server.new_secret()
    settings = Settings(
        make_offer((), (), ()), Limits(), secret, screen.LANGUAGE, home=Home(home), stop=instance.ask_to_stop
    )
    with server.listen("127.0.0.1", 0) as listener:
        running = server.make_server(settings)
        link = f"{server.urls_of(listener)[0]}{HOME}#{secret}"
        instance.publish(link)
        Thread(target=screen.browse, args=(link,), daemon=True).start()  # it may wait for its user
        Thread(target=_stop_when_asked, args=(running, instance), daemon=True).start()
        running.run([listener])


def _stop_when_asked(running: "Server", instance: Instance) -> None:
    while not (running.started and instance.is_asked_to_stop):
        time.sleep(PAUSE_SECONDS)
    running.should_exit = True
