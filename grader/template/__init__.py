"""The workbook that a student fills in: its layout, its names, and how it is written."""
