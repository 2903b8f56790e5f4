"""How each of our processes starts: the command's own, and a worker."""

import gc
import logging
import os

# A workbook and a paper are many thousands of objects, which Python's default of 700 scans again and again.
OBJECTS_BETWEEN_COLLECTIONS = 100_000


def prepare_process() -> None:
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    if os.environ.get("GRADER_DEBUG"):
        logging.basicConfig(level=logging.DEBUG)
