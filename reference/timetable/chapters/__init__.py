"""Declarations that the timetable courses share, chapter by chapter."""
