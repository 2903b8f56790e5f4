"""Cells as a student's typing leaves them."""

from datetime import date
from fractions import Fraction

from grader.reading.cells import Cell, Holds


def text(typed):
    return Cell(Holds.TEXT, typed)


def number(value, number_format="General", holds=Holds.NUMBER):
    return Cell(holds, Fraction(value), number_format)


def time(typed, number_format="h:mm"):
    seconds = sum(int(part) * size for part, size in zip(typed.split(":"), (3600, 60, 1), strict=False))
    return Cell(Holds.TIME, Fraction(seconds, 86400), number_format)


def day(when, number_format):
    return Cell(Holds.DATE, Fraction((when - date(1899, 12, 30)).days), number_format)
