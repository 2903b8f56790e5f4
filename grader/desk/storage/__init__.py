"""What the desk keeps on disk: a folder for each class, with its SQLite records and its files."""
