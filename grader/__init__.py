"""Checks railway-operations coursework."""

__version__ = "1.1.0"
