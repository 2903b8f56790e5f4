"""A Russian Windows 10, as near as Wine gives one."""

import shutil
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath

WINE, SERVER = "/usr/lib/wine/wine64", "/usr/lib/wine/wineserver64"
LOCALE, USER = "ru_RU.UTF-8", "Мария Петровна"
SECONDS = 300
# The null driver keeps windows without a screen. Wine's browser starts a program of this machine's.
SETTINGS = (
    (r"HKCU\Software\Wine", "Version", "win10"),
    (r"HKCU\Software\Wine\Drivers", "Graphics", "null"),
    (r"HKCU\Software\Wine\WineBrowser", "Browsers", "note-address"),
    (r"HKCR\.html", "", "htmlfile"),
)


@dataclass(frozen=True)
class Finished:
    code: int
    out: bytes
    err: bytes


class Wine:
    def __init__(self, folder, cache):
        self.folder, self.prefix, self._opened = folder, folder / "prefix", folder / "opened.txt"
        self.environment = {
            "PATH": f"{folder}:/usr/bin:/bin",
            "HOME": str(folder),
            "USER": USER,
            "LC_ALL": LOCALE,
            "LOCPATH": str(cache),
            "WINEPREFIX": str(self.prefix),
            "WINEDEBUG": "-all",
            # numpy needs Microsoft's C library, which the bundle holds. The rest would only slow Wine down.
            "WINEDLLOVERRIDES": "ucrtbase=n,b;mscoree,mshtml,winemenubuilder.exe,winedbg.exe=d",
        }
        self.user = self.prefix / "drive_c" / "users" / USER
        browser = folder / "note-address"
        browser.write_text(f'#!/bin/sh\nprintf "%s\\n" "$1" >>"{self._opened}"\n')
        browser.chmod(0o755)
        self._opened.touch()
        self._prepare(cache)
        for link in filter(Path.is_symlink, list(self.user.iterdir())):  # the desktop and the like, in HOME
            link.unlink()
            link.mkdir()
        self._boot()

    def close(self):
        """Ends the processes of this prefix alone."""
        for option in ("--kill", "--wait"):
            subprocess.run([SERVER, option], env=self.environment, check=False)

    def start(self, *command, folder=None, variables=None):
        # Pipes, because under Wine 8 Python takes no plain file for a standard stream.
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        arguments = [windows_path(each) if isinstance(each, Path) else each for each in command]
        environment = self.environment | (variables or {})
        return subprocess.Popen([WINE, *arguments], cwd=folder or self.folder, env=environment, **pipes)

    def run(self, *command, **options):
        process = self.start(*command, **options)
        out, err = process.communicate(timeout=SECONDS)
        return Finished(process.returncode, out, err)

    def open(self, *command):
        """As a double click does: through the shell, and without waiting."""
        arguments = [windows_path(each) if isinstance(each, Path) else each for each in command]
        self._quietly(WINE, "start", *arguments)

    def opened(self):
        """All the addresses that were given to the browser."""
        return self._opened.read_text().splitlines()

    def running(self):
        """The names of this prefix's programs, apart from Wine's own."""
        listed = self.run("tasklist", "/fo", "csv", "/nh").out.decode("cp866")
        return [name for name in ("python.exe", "grader-desk.exe", "grader-drop.exe") if name in listed]

    def _prepare(self, cache):
        kept = cache / "prefix"
        if kept.exists():
            subprocess.run(["cp", "-a", "--reflink=auto", kept, self.prefix], check=True)
            return
        cache.mkdir(parents=True, exist_ok=True)
        subprocess.run(["localedef", "-i", "ru_RU", "-f", "UTF-8", cache / LOCALE], check=True)
        self._quietly(WINE, "wineboot", "--init")
        for key, name, value in SETTINGS:
            self._quietly(WINE, "reg", "add", key, *(("/v", name) if name else ("/ve",)), "/d", value, "/f")
        self._add_random_numbers()
        self.close()
        shutil.rmtree(cache / "draft", ignore_errors=True)
        subprocess.run(["cp", "-a", self.prefix, cache / "draft"], check=True)
        (cache / "draft").rename(kept)

    def _add_random_numbers(self):
        """Libraries written in Rust call ProcessPrng, which Windows 10 has and Wine 8 has not."""
        exports = self.folder / "random.def"
        exports.write_text("EXPORTS\nProcessPrng = advapi32.SystemFunction036\n")
        library = self.prefix / "drive_c/windows/system32/bcryptprimitives.dll"
        options = ("-shared", "-nostdlib", "-Wl,--entry=0")
        subprocess.run(["x86_64-w64-mingw32-gcc", *options, exports, "-o", library], check=True)

    def _boot(self):
        """Apart from any test's command, whose pipes Wine's services would otherwise keep open."""
        self._quietly(SERVER, "--persistent")
        self._quietly(WINE, "wineboot")

    def _quietly(self, *command):
        nowhere = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
        subprocess.run(command, cwd=self.folder, env=self.environment, timeout=SECONDS, check=True, **nowhere)


def windows_path(path):
    _, is_on_c, within = str(path).partition("/drive_c")
    return str(PureWindowsPath("C:", within) if is_on_c else PureWindowsPath("Z:", path))


def eventually(condition, seconds=SECONDS):
    """The first true value."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"waited {seconds} s in vain"
        time.sleep(0.3)
    return value
