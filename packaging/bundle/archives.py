"""The two things that are published."""

from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from bundle.programs import DESK, DROP, four_numbers, icon_of
from bundle.steps import SOURCES, BuildError, announce, run

MOST_ZIP_BYTES = 120_000_000
LONGEST_PATH = 140  # of Windows' 260 characters; the rest is left for the folder that the user chooses


def write_zip(bundle: Path, path: Path, is_quick: bool) -> None:
    announce("Writing the zip")
    with ZipFile(path, "w") as archive:
        for file in sorted(filter(Path.is_file, bundle.rglob("*"))):
            name = file.relative_to(bundle.parent).as_posix()
            if len(name) > LONGEST_PATH:
                raise BuildError(f"{name} is over {LONGEST_PATH} characters long")
            archive.writestr(ZipInfo(name), file.read_bytes(), ZIP_DEFLATED, 1 if is_quick else 9)
    if path.stat().st_size > MOST_ZIP_BYTES:
        raise BuildError(f"the zip has {path.stat().st_size:,} bytes, and may have {MOST_ZIP_BYTES:,}")


def write_installer(bundle: Path, path: Path, version: str, scratch: Path, is_quick: bool) -> None:
    announce("Writing the installer")
    settings = {
        "BUNDLE": bundle,
        "OUTPUT": path,
        "VERSION": version,
        "NUMBERS": ".".join(four_numbers(version)),
        "KILOBYTES": sum(file.stat().st_size for file in bundle.rglob("*")) // 1024,
        "ICON": icon_of(DESK, scratch),
        "DESK": DESK.title,
        "DROP": DROP.title,
        "COMPRESSION": "SetCompress off" if is_quick else "SetCompressor /SOLID lzma",
    }
    # In a file, because makensis reads its arguments in the locale's encoding.
    script = scratch / "installer.nsi"
    defines = "".join(f'!define {name} "{value}"\n' for name, value in settings.items())
    script.write_text(defines + (SOURCES / script.name).read_text("utf-8"), "utf-8-sig")
    run("makensis", "-V2", "-WX", script)
