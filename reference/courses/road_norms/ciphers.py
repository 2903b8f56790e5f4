"""A student's cipher, whose last three digits choose the data."""

import re

from reference.model.course import UnknownVariantError
from reference.model.data import COMMON, Issued
from reference.model.paper import Variant
from reference.model.text import Text

MANUAL_CIPHER = "469"  # the one by which the manual explains the digits' places
CIPHERS = (MANUAL_CIPHER, *(cipher for number in range(1000) if (cipher := f"{number:03}") != MANUAL_CIPHER))

UNKNOWN = Text(
    "«{variant}» — не учебный шифр. Нужны его последние три цифры или весь шифр, например 469 или 02-Д-1469.",
    "“{variant}” is no student's cipher. Give its last three digits or all of it, such as 469 or 02-Д-1469.",
)


def find_cipher(written: str, issued: Issued) -> Variant:
    """The last group of digits counts. A spreadsheet may have dropped its leading zeros, or added «,0»."""
    number = re.fullmatch(r"([0-9]+)[.,]([0-9]+)", written.strip())
    groups = re.findall(r"[0-9]+", number[1] if number else written)
    if not groups or (number and number[2].strip("0")):
        raise UnknownVariantError(UNKNOWN.format(variant=written))
    return Variant(groups[-1][-3:].zfill(3), issued.get(COMMON))


def lookalikes(cipher: str) -> tuple[str, ...]:
    """The places counted from the wrong end, neighbouring digits swapped, and the manual's own cipher."""
    third, second, first = list(cipher)
    return first + second + third, second + third + first, third + first + second, MANUAL_CIPHER
