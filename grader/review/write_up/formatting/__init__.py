"""How a file is set: its pages, and the type of each paragraph."""
