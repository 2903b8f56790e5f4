"""Installs the project as users do, in clean environments outside the checkout, and runs it there."""

import socket
import subprocess
import sys
import time
import venv
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.error import URLError
from urllib.request import ProxyHandler, build_opener

CHECKOUT = Path(__file__).resolve().parents[1]
SCRIPTS = "Scripts" if sys.platform == "win32" else "bin"
SECONDS_TO_START = 60


def installed(requirement, folder):
    venv.create(folder / "environment", with_pip=True)
    scripts = folder / "environment" / SCRIPTS
    subprocess.run([scripts / "pip", "install", "-q", requirement], check=True)
    return scripts / "grader"


def check_demo(grader, folder):
    subprocess.run([grader, "demo", "-o", "demo"], cwd=folder, check=True, capture_output=True)
    if not any((folder / "demo").rglob("index.html")):
        sys.exit("the demo wrote no class page")
    if not any((folder / "demo").rglob("*.marked.docx")):
        sys.exit("the demo marked no Word document")


def check_serve(grader, folder):
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    server = subprocess.Popen([grader, "serve", "--port", str(port)], cwd=folder, stdout=subprocess.DEVNULL)
    try:
        if "timetable-nn" not in front_page(port):
            sys.exit("the web page lists no courses")
    finally:
        server.terminate()
        server.wait()


def front_page(port):
    for _ in range(SECONDS_TO_START):
        try:
            return (
                build_opener(ProxyHandler({})).open(f"http://127.0.0.1:{port}/", timeout=30).read().decode()
            )
        except URLError:
            time.sleep(1)
    sys.exit("the server did not start")


def main():
    with TemporaryDirectory() as temporary:
        root = Path(temporary)
        subprocess.run([sys.executable, "-m", "build", "-q", "--wheel", "-o", root, CHECKOUT], check=True)
        for name, requirement in {
            "wheel": next(root.glob("*.whl")),
            "git": f"git+{CHECKOUT.as_uri()}",
        }.items():
            folder = root / f"проверка {name}"
            grader = installed(requirement, folder)
            check_demo(grader, folder)
            check_serve(grader, folder)
            print(f"installed from {name}: demo and serve run")


if __name__ == "__main__":
    main()
