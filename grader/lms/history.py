"""What earlier exports sent to Moodle. Losing it costs a warning at most, never a grade."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path

from grader.output import write_file

FORMAT = 1
MOST_COMMENTS = 10  # kept for a student


@dataclass
class Sent:
    """To one row of the worksheet."""

    modified: str = ""  # the row's «Last modified (grade)», which tells one download from the next
    comments: list[str] = field(default_factory=list)

    def note(self, modified: str, comment: str) -> None:
        self.modified = modified
        self.comments = [*(each for each in self.comments if each != comment), comment][-MOST_COMMENTS:]


History = dict[str, Sent]  # by participant number


def load_history(path: Path) -> History:
    try:
        stored = json.loads(path.read_bytes())
        rows = stored["moodle"] if stored["format"] == FORMAT else {}
        return {number: Sent(**sent) for number, sent in rows.items()}
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return {}


def save_history(path: Path, history: History) -> None:
    rows = {number: asdict(sent) for number, sent in history.items()}
    write_file(path, json.dumps({"format": FORMAT, "moodle": rows}, ensure_ascii=False))
