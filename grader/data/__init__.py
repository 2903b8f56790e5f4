"""The teacher's data workbook: written from a course's form, read back, and filled with random variants."""
