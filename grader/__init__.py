"""Checks railway-operations coursework."""

__version__ = "1.0.0"
