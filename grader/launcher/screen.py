"""How a program with no terminal reaches its user: the browser, and a message box."""

import ctypes
import sys
import webbrowser

from reference.model.text import Language, Text

LANGUAGE = Language.RU
TITLE = Text("Проверка работ", "Grader")
NO_BROWSER = Text(
    "Не удалось открыть браузер. Откройте в нём этот адрес сами (Ctrl+C скопирует сообщение):\n\n{url}",
    "The browser did not open. Open this address in it yourself (Ctrl+C copies the message):\n\n{url}",
)
_ERROR, _INFORMATION, _IN_FRONT = 0x10, 0x40, 0x10000


def show(message: Text, is_error: bool = False) -> None:
    if sys.platform == "win32":
        style = _IN_FRONT | (_ERROR if is_error else _INFORMATION)
        ctypes.windll.user32.MessageBoxW(None, message(LANGUAGE), TITLE(LANGUAGE), style)
    else:
        print(message(LANGUAGE), file=sys.stderr)


def browse(address: str) -> None:
    """A URL, or a page's path."""
    if not webbrowser.open(address):
        show(NO_BROWSER.format(url=address), is_error=True)
