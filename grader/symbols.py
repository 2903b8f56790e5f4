"""Symbols are declared with an underscore before each subscript: τ_нп."""

import re
from collections.abc import Iterator

_SUBSCRIPT = re.compile(r"(?<=[^\s_])_([^\W_]+(?:\.[^\W_]+)*)")


def runs(text: str) -> Iterator[tuple[str, bool]]:
    """The pieces of the text, each with whether it is a subscript."""
    return ((piece, index % 2 == 1) for index, piece in enumerate(_SUBSCRIPT.split(text)) if piece)


def flat(text: str) -> str:
    """For where there are no subscripts: τнп."""
    return _SUBSCRIPT.sub(r"\1", text)
