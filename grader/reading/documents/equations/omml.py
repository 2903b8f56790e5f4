"""Word's own equations (Office Math)."""

from collections.abc import Callable

from grader.reading.documents.docx.markup import Element, M, W
from grader.reading.documents.equations import notation
from grader.reading.documents.symbol_fonts import as_cyrillic
from grader.reading.documents.traced import Traced, concatenated

_REMOVED = (W + "del", W + "moveFrom")
_ACCENTS = {"\u0301": "′", "\u0305": "\u0304", "¯": "\u0304"}


class OfficeMath:
    def __init__(self, text_of_run: Callable[[Element], str]) -> None:
        self._text_of_run = text_of_run  # a run may be hidden, struck out or in the Symbol font
        self._structures: dict[str, Callable[[Element], Traced]] = {
            M + "oMathPara": lambda lines: concatenated(map(self.read, lines.findall(M + "oMath")), "\n"),
            M + "f": self._fraction,
            M + "sSub": self._scripts,
            M + "sSup": self._scripts,
            M + "sSubSup": self._scripts,
            M + "sPre": lambda base: concatenated((self._indices(base), self._part(base, "e"))),
            M + "rad": lambda root: notation.root(self._part(root, "e"), self._part(root, "deg")),
            M + "d": self._brackets,
            M + "nary": self._big_operator,
            M + "func": self._function,
            M + "limLow": lambda limit: self._limit(limit, is_upper=False),
            M + "limUpp": lambda limit: self._limit(limit, is_upper=True),
            M + "acc": self._accent,
            M + "bar": lambda bar: concatenated((self._part(bar, "e"), "\u0304")),
            M + "eqArr": self._lines,
            M + "m": lambda rows: notation.matrix([self._parts(row) for row in rows.findall(M + "mr")]),
            M + "phant": self._phantom,
        }

    def read(self, element: Element) -> Traced:
        if element.tag in (M + "r", W + "r"):
            return Traced.of(as_cyrillic(self._text_of_run(element)))
        if element.tag in _REMOVED or element.tag.endswith("Pr"):
            return Traced()
        is_removed = element.find(f"*/{M}ctrlPr/{W}del") is not None  # its remaining parts are still shown
        if element.tag in self._structures and not (
            is_removed and element.tag in (M + "f", M + "d", M + "rad")
        ):
            return self._structures[element.tag](element)
        return concatenated(map(self.read, element))

    def _part(self, element: Element, name: str) -> Traced:
        return concatenated(self._parts(element, name))

    def _parts(self, element: Element, name: str = "e") -> list[Traced]:
        return [self.read(part) for part in element.findall(M + name)]

    def _fraction(self, element: Element) -> Traced:
        upper, lower = self._part(element, "num"), self._part(element, "den")
        kind = _setting(element, "type", "bar")
        if kind == "noBar":
            return notation.matrix([[upper], [lower]])
        if kind == "lin":  # LibreOffice makes one of any slash, taking just the signs on either side of it
            return notation.slashed(upper, lower)
        return notation.fraction(upper, lower) if upper or lower else Traced()

    def _indices(self, element: Element) -> Traced:
        return notation.scripts(self._part(element, "sub"), self._part(element, "sup"))

    def _scripts(self, element: Element) -> Traced:
        return concatenated((self._part(element, "e"), self._indices(element)))

    def _brackets(self, element: Element) -> Traced:
        inside = concatenated(self._parts(element), _setting(element, "sepChr", "|"))
        return concatenated((_setting(element, "begChr", "("), inside, _setting(element, "endChr", ")")))

    def _big_operator(self, element: Element) -> Traced:
        return concatenated((_setting(element, "chr", "∫"), self._indices(element), self._part(element, "e")))

    def _function(self, element: Element) -> Traced:
        argument = self._part(element, "e")
        space = " " if argument.text[:1].isalnum() else ""
        return concatenated((self._part(element, "fName"), space, argument))

    def _limit(self, element: Element, is_upper: bool) -> Traced:
        limit = self._part(element, "lim")
        index = notation.scripts(upper=limit) if is_upper else notation.scripts(lower=limit)
        return concatenated((self._part(element, "e"), index))

    def _accent(self, element: Element) -> Traced:
        accent = _setting(element, "chr", "\u0302")
        return concatenated((self._part(element, "e"), _ACCENTS.get(accent, accent)))

    def _lines(self, element: Element) -> Traced:
        """In these lines & marks where to align, and # parts a formula from its number."""
        lines = (line.text.replace("&", "").replace("#", "\t") for line in self._parts(element))
        return concatenated(lines, "\n")

    def _phantom(self, element: Element) -> Traced:
        return (
            Traced() if _setting(element, "show", "1") in ("0", "off", "false") else self._part(element, "e")
        )


def _setting(element: Element, name: str, default: str) -> str:
    setting = element.find(f"{element.tag}Pr/{M}{name}")
    return default if setting is None else setting.get(M + "val", "")
