"""Text that remembers where each character stands in the file, so that a mark can be put on it."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import chain

from grader.reading.documents.document import Origin

_INVISIBLE = re.compile("[\0-\x08\x0b-\x1f\xad\u200b-\u200f\u2060-\u2064\ufeff]")
_MATH_LETTER = re.compile("[\U0001d400-\U0001d7ff\u210e\u2113\u2126\xb5]")  # italic and bold forms of letters
_SAME_SIGNS = str.maketrans("∑∏∆⋅∙\u2011", "ΣΠΔ··-")


@dataclass(frozen=True, slots=True)
class Traced:
    text: str = ""
    origins: tuple[Origin | None, ...] = ()

    @classmethod
    def of(cls, text: "str | Traced", origin: Origin | None = None) -> "Traced":
        return text if isinstance(text, Traced) else cls(text, (origin,) * len(text))

    def __bool__(self) -> bool:
        return bool(self.text)

    def __getitem__(self, part: slice) -> "Traced":
        return Traced(self.text[part], self.origins[part])

    def strip(self) -> "Traced":
        return self[len(self.text) - len(self.text.lstrip()) : len(self.text.rstrip())]

    def plain(self) -> "Traced":
        """Without invisible characters, and with one form of each letter and sign."""
        text = _MATH_LETTER.sub(_plain_letter, self.text)
        text = text.translate(_SAME_SIGNS)
        if not _INVISIBLE.search(text):
            return Traced(text, self.origins)
        kept = [index for index, character in enumerate(text) if not _INVISIBLE.match(character)]
        return Traced("".join(text[index] for index in kept), tuple(self.origins[index] for index in kept))


def _plain_letter(found: re.Match[str]) -> str:
    """By one step only: normalising in full would turn ϑ into θ."""
    steps = unicodedata.decomposition(found[0]).split()
    return chr(int(steps[-1], 16)) if steps else found[0]


def concatenated(parts: Iterable[Traced | str], separator: str = "") -> Traced:
    traced = [Traced.of(part) for part in parts]
    if separator:
        traced = [each for part in traced for each in (Traced.of(separator), part)][1:]
    return Traced(
        "".join(part.text for part in traced), tuple(chain.from_iterable(part.origins for part in traced))
    )
