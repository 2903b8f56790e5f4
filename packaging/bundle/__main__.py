import shutil
import sys
from argparse import SUPPRESS, ArgumentParser
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

from bundle.archives import write_installer, write_zip
from bundle.programs import add_programs
from bundle.runtime import add_project, dependencies
from bundle.steps import BuildError


def build(output: Path, cache: Path, is_quick: bool) -> None:
    output.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=cache) as temporary:
        scratch = Path(temporary)
        bundle = scratch / "grader"
        shutil.copytree(dependencies(cache), bundle)
        version = add_project(bundle, scratch)
        add_programs(bundle, scratch, version)
        portable, installer = (scratch / f"grader-{version}-{end}" for end in ("portable.zip", "setup.exe"))
        with ThreadPoolExecutor(1) as thread:
            zipping = thread.submit(write_zip, bundle, portable, is_quick)
            write_installer(bundle, installer, version, scratch, is_quick)
            zipping.result()
        for made in (portable, installer):
            print(f"{output / made.name}  {made.stat().st_size / 1e6:.1f} MB")
            shutil.move(made, output / made.name)


def main() -> None:
    parser = ArgumentParser("packaging/windows", description="Builds the portable zip and the installer.")
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="DIR", help="where they go")
    parser.add_argument("--quick", action="store_true", help="compress less, for tests")
    parser.add_argument("--cache", type=Path, required=True, metavar="DIR", help=SUPPRESS)
    arguments = parser.parse_args()
    try:
        build(arguments.output.absolute(), arguments.cache.absolute(), arguments.quick)
    except (BuildError, OSError) as error:
        sys.exit(f"{parser.prog}: {error}")


if __name__ == "__main__":
    main()
