"""Where everything lies in a batch's output folder."""

from dataclasses import dataclass
from pathlib import Path

from grader.batch.file_names import on_disk
from grader.system.paths import reachable

INDEX, MARKS, DEFENCE = "index.html", "marks.xlsx", "defence.html"
GRADEBOOK, GRADEBOOK_CSV = "gradebook.xlsx", "gradebook.csv"
REPORTS, STUDENTS, BACKUPS, LMS = "reports", "students", "backups", "lms"
STATE = ".grader"
OWN_NAMES = (INDEX, MARKS, DEFENCE, GRADEBOOK, GRADEBOOK_CSV, REPORTS, STUDENTS, BACKUPS, LMS)


@dataclass(frozen=True)
class Layout:
    root: Path

    def __post_init__(self) -> None:
        object.__setattr__(self, "root", reachable(self.root))

    def report(self, stem: str, ending: str) -> Path:
        return reachable(self.root / REPORTS / on_disk(f"{stem}{ending}"))

    def for_student(self, stem: str, ending: str) -> Path:
        return reachable(self.root / STUDENTS / on_disk(f"{stem}{ending}"))

    @property
    def last_run(self) -> Path:
        return self.root / STATE / "last-run.json"

    @property
    def exports(self) -> Path:
        return self.root / STATE / "exports.json"

    @property
    def unfinished(self) -> Path:
        """Exists while the reports may be from different runs."""
        return self.root / STATE / "unfinished"
