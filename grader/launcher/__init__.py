"""What the shortcuts run: the desk and the grading of dropped files, with no terminal."""
