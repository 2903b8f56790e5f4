"""Listens, and runs the application on uvicorn."""

import errno
import os
import re
import secrets
import socket
from collections.abc import Sequence
from ipaddress import ip_address, ip_network

import uvicorn

from grader.errors import UsageError
from grader.web.app import make_app
from grader.web.site import Settings
from reference.model.text import Text

SECRET_VARIABLE = "GRADER_SECRET"
BACKLOG = 1024
PARTING_SECONDS = 3

BUSY = Text(
    "Порт {port} занят: возможно, grader serve уже запущен. Закройте его или укажите другой порт (--port).",
    "Port {port} is in use: grader serve may be running already. Close it, or give another port (--port).",
)
CANNOT_LISTEN = Text(
    "Не удалось открыть порт {port} на адресе {host} ({cause}). Проверьте --host и --port.",
    "Cannot listen on {host}, port {port} ({cause}). Check --host and --port.",
)
WEAK_SECRET = Text(
    "{name}: нужно не меньше 16 знаков — латинских букв, цифр, «-» и «_».",
    "{name}: at least 16 characters are needed, of Latin letters, digits, “-” and “_”.",
)
BAD_URL = Text(
    "--public-url: «{url}» — не адрес вида https://college.example/grader.",
    "--public-url: “{url}” is not an address such as https://college.example/grader.",
)
BAD_PROXY = Text(
    "--trust-proxy: «{address}» — не IP-адрес и не сеть.",
    "--trust-proxy: “{address}” is no IP address or network.",
)


def chosen_secret() -> str | None:
    secret = os.environ.get(SECRET_VARIABLE)
    if secret is not None and not re.fullmatch(r"[A-Za-z0-9_-]{16,}", secret):
        raise UsageError(WEAK_SECRET.format(name=SECRET_VARIABLE))
    return secret


def new_secret() -> str:
    """Letters and digits only, so that a terminal takes all of it for the link."""
    return secrets.token_hex(16)


def checked_url(url: str) -> str:
    if url and not re.fullmatch(r"https?://[\w.:\[\]-]+(/[A-Za-z0-9_.~-]+)*/?", url):
        raise UsageError(BAD_URL.format(url=url))
    return url.rstrip("/")


def checked_proxies(addresses: Sequence[str]) -> list[str]:
    for address in addresses:
        try:
            ip_network(address)
        except ValueError as error:
            raise UsageError(BAD_PROXY.format(address=address)) from error
    return list(addresses)


def listen(host: str, port: int) -> socket.socket:
    """Before uvicorn starts, so that a busy port gets a message and a browser can already connect."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family, backlog=BACKLOG)
    except (OSError, TypeError) as error:  # the latter for a name that cannot be encoded
        if getattr(error, "errno", None) == errno.EADDRINUSE:
            raise UsageError(BUSY.format(port=port)) from error
        raise UsageError(CANNOT_LISTEN.format(host=host, port=port, cause=error)) from error


def urls_of(listener: socket.socket) -> tuple[str, str]:
    """The server's address for this machine, and for others."""
    host, port = listener.getsockname()[:2]
    is_everywhere = ip_address(host).is_unspecified
    if listener.family == socket.AF_INET6:
        near = "[::1]" if is_everywhere else f"[{host}]"
    else:
        near = "127.0.0.1" if is_everywhere else host
    return f"http://{near}:{port}", f"http://{socket.gethostname() if is_everywhere else near}:{port}"


def is_loopback(listener: socket.socket) -> bool:
    return ip_address(listener.getsockname()[0]).is_loopback


def make_server(settings: Settings, proxies: Sequence[str] = ()) -> uvicorn.Server:
    config = uvicorn.Config(
        make_app(settings),
        lifespan="on",
        ws="none",
        backlog=BACKLOG,
        log_level="error",
        access_log=False,
        server_header=False,
        proxy_headers=bool(proxies),  # uvicorn would otherwise believe anybody on this machine
        forwarded_allow_ips=list(proxies),
        timeout_graceful_shutdown=PARTING_SECONDS,
    )
    return uvicorn.Server(config)
