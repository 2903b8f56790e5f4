"""Fitting words and numbers into the room that a picture has for them."""

from decimal import Decimal

from grader.reports.pictures.svg import FONT_SIZE
from reference.model.exact import Exact, decimal
from reference.model.text import Language

_NARROW = frozenset(" .,:;!|'()/-ijlft")
_WIDE = frozenset("жмфшщыюmw—→№")
_LONGEST_PLAIN_NUMBER = 10**6


def width_of(words: str, size: float = FONT_SIZE) -> float:
    """An estimate for Arial, on the generous side: the reader's fonts are not known."""
    return size * sum(map(_letter_width, words))


def _letter_width(letter: str) -> float:
    if letter in _NARROW:
        return 0.32
    if letter.lower() in _WIDE:
        return 0.82 if letter.islower() else 1
    return 0.74 if letter.isupper() else 0.57


def shortened(words: str, room: float, size: float = FONT_SIZE) -> str:
    used = 0.0
    for count, letter in enumerate(words):
        used += size * _letter_width(letter)
        if used > room:
            return words[: max(count - 2, 1)] + "…"
    return words


def wrapped(words: str, room: float, most_lines: int, size: float = FONT_SIZE) -> list[str]:
    lines: list[str] = []
    for word in words.split():
        if lines and (len(lines) == most_lines or width_of(f"{lines[-1]} {word}", size) <= room):
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return [shortened(line, room, size) for line in lines]


def figure(number: Exact, language: Language) -> str:
    """To hundredths; an absurdly large number is written with an exponent, to stay short."""
    if abs(number) < _LONGEST_PLAIN_NUMBER:
        return decimal(number, 2)(language)
    mantissa, exponent = f"{Decimal(int(number)):.1E}".split("E")
    return f"{decimal(Exact(mantissa))(language)}E{exponent}"
