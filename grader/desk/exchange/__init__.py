"""Files that go out and come in: templates, the marks workbook, results folders, exports to an LMS."""
