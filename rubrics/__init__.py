"""How strictly each course is marked."""
