"""Workbooks that a teacher fills in and the grader reads back."""
