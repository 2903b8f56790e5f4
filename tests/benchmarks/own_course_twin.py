"""A built-in course with the steps of the benchmark's workbook. Run, this is `grader` with that course."""

from random import Random

import grader.assignment
from grader.cli import main
from reference.model.course import Course
from reference.model.exact import Exact
from reference.model.formulas import largest, up
from reference.model.paper import GIVEN, Variant
from reference.model.quantities import term
from reference.model.text import Text
from reference.model.units import MINUTES

SECTION, GIVENS = 25, ("a", "b", "c")
TWIN = "twin"
# Each step follows from the one or two before it: in Excel's words, and in Python's.
FORMULAS = (
    ("={x}*0.5+{a}", lambda x, y, a, b, c: x * Exact("0.5") + a),
    ("=({x}+{y})/{b}", lambda x, y, a, b, c: (x + y) / b),
    ("=MAX({x},{c})+{y}*0.25", lambda x, y, a, b, c: largest(x, c) + y * Exact("0.25")),
    ("={x}*{c}/{a}+1.5", lambda x, y, a, b, c: x * c / a + Exact("1.5")),
    ("=ROUNDUP({x}+{y}/4,0)", lambda x, y, a, b, c: up(x + y / 4)),
)


def givens(variant):
    random = Random(variant)
    return random.randint(20, 99), random.randint(3, 9), random.randint(5, 19)


def twin(steps=500, variants=100):
    terms = [term(f"Величина s.{number}", "", f"t_{number}", MINUTES) for number in range(steps)]
    titles = {str(number + 1): Text.of(f"Часть {number + 1}") for number in range(steps // SECTION)}

    def declare(paper):
        data = paper.sheet(GIVEN, Text.of("Исходные данные")).steps("given", Text.of("Исходные данные"))
        numbers = zip(GIVENS, givens(int(paper.variant.name)), strict=True)
        a, b, c = (data.given(code, term(code, code, code, MINUTES), value) for code, value in numbers)
        y, x = b, a
        for number in range(steps):
            if number % SECTION == 0:
                name = str(number // SECTION + 1)
                block = paper.sheet(name, titles[name]).steps(f"section-{name}", titles[name])
            y, x = (
                x,
                block.ask(f"s.{number}", terms[number], FORMULAS[number % len(FORMULAS)][1](x, y, a, b, c)),
            )

    last = ", ".join(f'"s.{number}"' for number in range(SECTION - 1, steps, SECTION))
    rubric = f"""[grading]
most_errors_for_good = 2
least_share_right = 0.5
serious_shift = 0.05
key_results = [{last}]
decisions = []
optional = []
may_cut_off = true
prints_pass_or_fail = false
[digits_by_unit]
minutes = 1"""
    names = tuple(map(str, range(1, variants + 1)))
    return Course(
        TWIN,
        Text.of(TWIN),
        titles,
        names,
        Text.of(""),
        lambda name, _: Variant(name),
        declare,
        (),
        rubric=rubric,
    )


def install_twin():
    built_in = grader.assignment.find_course
    grader.assignment.find_course = lambda name: twin() if name == TWIN else built_in(name)


if __name__ == "__main__":
    install_twin()
    main()
