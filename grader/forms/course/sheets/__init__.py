"""Reads the sheets of a course workbook, as teachers really lay them out."""
