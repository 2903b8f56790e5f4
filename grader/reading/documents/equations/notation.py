"""The one notation that every kind of equation is written in: `t_{н}`, `x^{2}`, `(a + b)/(c)`, `√(x)`."""

from grader.reading.documents.traced import Traced, concatenated

Part = Traced | str


def fraction(numerator: Part, denominator: Part) -> Traced:
    return concatenated(("(", _bare(numerator), ")/(", _bare(denominator), ")"))


def slashed(numerator: Part, denominator: Part) -> Traced:
    """A fraction in one line, with only the brackets that it needs."""
    return concatenated((_grouped(_bare(numerator), "+-−–"), "/", _grouped(_bare(denominator), "+-−–·×*/")))


def _grouped(part: Traced, operators: str) -> Traced:
    depth = 0
    for character in part.text:
        depth += (character in "([{") - (character in ")]}")
        if depth == 0 and character in operators:
            return concatenated(("(", part, ")"))
    return part


def scripts(lower: Part = "", upper: Part = "") -> Traced:
    """What follows a letter that has indices. The lower one comes first."""
    marked = (("_{", _bare(lower)), ("^{", _bare(upper)))
    return concatenated(part for mark, index in marked if index for part in (mark, index, "}"))


def root(radicand: Part, degree: Part = "") -> Traced:
    if _bare(degree).text in ("", "2"):
        return concatenated(("√(", _bare(radicand), ")"))
    return concatenated(("(", _bare(radicand), ")^{1/", _bare(degree), "}"))


def matrix(rows: list[list[Traced]]) -> Traced:
    """A line for each row."""
    return concatenated((concatenated(filter(None, map(_bare, row)), "\t") for row in rows), "\n")


def _bare(part: Part) -> Traced:
    return Traced.of(part).plain().strip()
