"""Starts the grader inside VPL or Gradescope."""

import os
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent

if __name__ == "__main__":
    platform = sys.argv[1]
    os.chdir(HERE)
    if platform == "gradescope":  # in VPL this folder could be a student's
        sys.path.insert(0, str(HERE / "code"))
    from grader.lms.runner import run

    sys.exit(not run(platform, HERE))
