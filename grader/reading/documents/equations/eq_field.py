r"""Word's oldest equations, typed as a field: `EQ \f(a;b)`."""

import re

from grader.reading.documents import limits
from grader.reading.documents.equations import notation
from grader.reading.passages import PICTURE

_TOKEN = re.compile(r"\\[,;()\\]|(?:\\[lrfv]c\\.|\\[a-z]+-?\d{0,3}\s?){1,8}\(|.", re.IGNORECASE | re.DOTALL)
_DEEPEST = 30


def read_eq_field(code: str) -> str:
    """A field that cannot be followed is a picture to us, so the teacher is asked."""
    if len(code) > limits.EQUATION_BYTES:
        return PICTURE
    # A Russian Windows parts arguments by semicolons, since its numbers have commas.
    separator = ";" if ";" in code else ","
    opened: list[tuple[str, list[str]]] = [("", [""])]  # each open bracket's switches and arguments
    for token in _TOKEN.findall(code):
        switches, arguments = opened[-1]
        if token.endswith("(") and token != r"\(":
            opened.append((token[:-1].lower(), [""]))
        elif token == ")" and len(opened) > 1:
            opened.pop()
            opened[-1][1][-1] += _applied(switches, arguments, separator)
        elif token == separator and switches:
            arguments.append("")
        else:
            arguments[-1] += token[-1]
        if len(opened) > _DEEPEST:
            return PICTURE
    return opened[0][1][0].strip() if len(opened) == 1 else PICTURE


def _applied(switches: str, arguments: list[str], separator: str) -> str:
    whole = separator.join(arguments)
    if switches.startswith(r"\f"):
        return notation.fraction(*arguments).text if len(arguments) == 2 else PICTURE
    if switches.startswith(r"\r"):
        return notation.root(arguments[-1], arguments[0] if len(arguments) > 1 else "").text
    if r"\do" in switches:
        return notation.scripts(lower=whole).text
    if switches.startswith((r"\s", r"\up")):
        return notation.scripts(arguments[1] if len(arguments) > 1 else "", arguments[0]).text
    if switches.startswith(r"\i") and len(arguments) == 3:
        sign = "Σ" if r"\su" in switches else "Π" if r"\pr" in switches else "∫"
        return sign + notation.scripts(*arguments[:2]).text + arguments[2]
    if not switches or switches.startswith(r"\b"):
        return f"({whole})"
    return ("\n" if switches.startswith(r"\a") else "").join(arguments)
