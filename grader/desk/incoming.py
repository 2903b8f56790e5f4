"""An uploaded file on its way to the disk."""

import os
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import IO

from grader.batch.file_names import on_disk, upload_name
from grader.desk.storage.disk import write_new
from reference.model.text import Text

ARCHIVES = (".zip", ".7z", ".rar")


@dataclass(frozen=True)
class Incoming:
    name: str
    content: IO[bytes]
    modified: float | None = None

    def write_into(self, folder: Path) -> Path:
        """Many students call their file the same, and none may take another's place."""
        wanted = Path(on_disk(upload_name(self.name)))
        names = (f"{wanted.stem} ({number}){wanted.suffix}" if number > 1 else wanted for number in count(1))
        path = next(folder / each for each in names if not (folder / each).exists())
        write_new(path, self.content)
        if self.modified:
            os.utime(path, (self.modified, self.modified))
        return path


def source_in(folder: Path) -> Path:
    """An archive that came alone is the class's, and not some student's."""
    first, *others = folder.iterdir()
    return first if not others and first.suffix.lower() in ARCHIVES else folder


def without_folder(folder: Path, message: Text) -> Text:
    """The teacher knows a file by its name alone."""
    prefix = f"{folder}{os.sep}"
    return Text(message.ru.replace(prefix, ""), message.en.replace(prefix, ""))
