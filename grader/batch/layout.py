"""Where everything lies in a batch's output folder."""

from dataclasses import dataclass
from pathlib import Path

INDEX, MARKS = "index.html", "marks.xlsx"
GRADEBOOK, GRADEBOOK_CSV = "gradebook.xlsx", "gradebook.csv"
REPORTS, STUDENTS, BACKUPS, LMS = "reports", "students", "backups", "lms"
STATE = ".grader"
OWN_NAMES = (INDEX, MARKS, GRADEBOOK, GRADEBOOK_CSV, REPORTS, STUDENTS, BACKUPS, LMS)


@dataclass(frozen=True)
class Layout:
    root: Path

    def report(self, stem: str, ending: str) -> Path:
        return self.root / REPORTS / f"{stem}{ending}"

    def for_student(self, stem: str, ending: str) -> Path:
        return self.root / STUDENTS / f"{stem}{ending}"

    @property
    def last_run(self) -> Path:
        return self.root / STATE / "last-run.json"

    @property
    def unfinished(self) -> Path:
        """Exists while the reports may be from different runs."""
        return self.root / STATE / "unfinished"
