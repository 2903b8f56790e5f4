"""By hand, a long formula is worked out in parts, and each part is rounded before it is used."""

from functools import partial

from reference.model.exact import decimal_step, rounded
from reference.model.formulas import Formula, applied
from reference.model.paper import Convention, Paper
from reference.model.text import Text

PARTS = Convention(
    "formula_parts",
    {
        "unrounded": Text("части формулы не округлены", "the formula's parts are not rounded"),
        "thousandths": Text(
            "части формулы округлены до тысячных", "the formula's parts are rounded to thousandths"
        ),
        "hundredths": Text(
            "части формулы округлены до сотых", "the formula's parts are rounded to hundredths"
        ),
    },
)


def part(paper: Paper, exact: Formula) -> Formula:
    """A bracket or a term that has no cell of its own, and whose rounding can show in the result."""

    def to_digits(digits: int) -> Formula:
        return applied(partial(rounded, step=decimal_step(digits)), "({0})", exact)

    return paper.either(PARTS, unrounded=exact, thousandths=to_digits(3), hundredths=to_digits(2))
