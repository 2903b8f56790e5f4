"""One module for each command, named after it, with its function `run` and its `HELP`."""
