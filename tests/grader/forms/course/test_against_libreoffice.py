"""Random formulas give what LibreOffice calculates for them."""

from random import Random

import pytest
from openpyxl import load_workbook
from openpyxl.workbook.defined_name import DefinedName

from grader.forms.course.workbook import open_course
from tests.course_workbooks import course_workbook, found, row, written
from tests.libreoffice import convert

SEED, COUNT = 17, 600
GIVENS = {"a": 7.25, "b": -3.5, "c": 12, "d": 0.375, "e": -20, "f": 2}
NORMS = [
    ("от", "A", "B", "класс"),
    (-1000, 0.73, 4, "низкий"),
    (0, 0.41, -2, "средний"),
    (2, 0.34, 7, "высокий"),
    (12, 5, 1, "особый"),
]
ACROSS = [(-1000, -3.5, 7), (11, 22, 33), (90, 12, -1000)]


class Formulas:
    """Of all that is supported, but for where LibreOffice departs from Excel.

    It takes truth for 1 in comparisons, gives 1 for 0^0, and takes odd roots of negative numbers.
    """

    def __init__(self, seed):
        self.random = Random(seed)

    def step(self):
        make = self.random.choices([self.number, self.text], [9, 1])[0]
        formula = make(self.random.randint(1, 4))
        return f"={formula}" if "{" in formula else self.step()

    def _one_of(self, depth, *patterns):
        makers = {"N": self.number, "C": self.condition, "T": self.text}
        pieces = self.random.choice(patterns).split("`")
        return "".join(makers[piece](depth - 1) if spot % 2 else piece for spot, piece in enumerate(pieces))

    def number(self, depth):
        pick = self.random.choice
        if depth <= 0:
            return pick(
                [
                    *(f"{{{code}}}" for code in [*GIVENS] * 2),
                    "2",
                    "0.5",
                    "15%",
                    "1.5E1",
                    "ставка",
                    "Нормы!$B$3",
                    "PI()",
                ]
            )
        digits, step = pick([-1, 0, 0, 1, 2]), pick([1, 1, 0.25, 5, -2])
        return self._one_of(
            depth,
            *["`N`+`N`", "`N`-`N`", "`N`*`N`", "`N`/`N`", "(`N`-`N`)", "-`N`"] * 3,
            "`N`^2", "-{f}^2", "{c}^-1", "{f}^{f}^3", "ABS(`N`)^0.5", "POWER(`N`,3)", "(`N`)%", "SQRT(`N`)",
            "IF(`C`,`N`,`N`)", "(`C`)*`N`", "CHOOSE(1+MOD(INT(`N`),3),`N`,`N`,`N`)", "CHOOSE(`N`,1,2,{a})",
            "MIN(`N`,`N`)", "MAX({a}:{d},`N`)", "SUM({a}:{f},`N`)", "AVERAGE(Нормы!B1:B5,`N`)", "ABS(`N`)",
            "SUMPRODUCT({a}:{d},Нормы!C2:C5)", "SUMPRODUCT((Нормы!A2:A5>`N`)*Нормы!B2:B5)", "MOD(`N`,`N`)",
            f"ROUND(`N`,{digits})", f"ROUNDUP(`N`,{digits})", f"ROUNDDOWN(`N`,{digits})",
            f"TRUNC(`N`,{digits})", "INT(`N`)", "TRUNC(`N`)", f"CEILING(`N`,{step})", f"FLOOR(`N`,{step})",
            f"_xlfn.CEILING.MATH(`N`,{step})", "_xlfn.FLOOR.MATH(`N`)",
            "VLOOKUP(`N`,Нормы!$A$2:$D$5,2)", "VLOOKUP(`N`,нормы,{f}+1,TRUE)",
            "VLOOKUP(`N`,Нормы!A:C,3,FALSE)",
            "HLOOKUP(`N`,Вдоль!A1:C2,2)", "MATCH(`N`,Вдоль!A3:C3,-1)", "MATCH(`T`,Нормы!D1:D5,0)",
            "INDEX(Нормы!B2:C5,MATCH(`N`,Нормы!A2:A5),{f})", "INDEX({a}:{f},MATCH(MIN({a}:{f}),{a}:{f},0))",
        )  # fmt: skip

    def condition(self, depth):
        sign = self.random.choice(["<", "<=", ">", ">=", "=", "<>"])
        simple = [f"`N`{sign}`N`", '`T`="СРЕДНИЙ"']
        return self._one_of(
            depth, *simple, *(["AND(`C`,`C`)", "OR(`C`,`C`)", "NOT(`C`)"] if depth > 0 else [])
        )

    def text(self, depth):
        if depth <= 0:
            return self.random.choice(['"средний"', '"особый"'])
        return self._one_of(
            depth, "IF(`C`,`T`,`T`)", "VLOOKUP(`N`,нормы,4)", "INDEX(Нормы!D2:D5,MATCH(`N`,Нормы!A2:A5,1))"
        )


def random_course(seed, count):
    formulas = Formulas(seed)
    rows = [row(code, value) for code, value in GIVENS.items()]
    rows += [row(f"s.{number}", formulas.step()) for number in range(count)]
    variants = [("Вариант", *GIVENS), (1, *GIVENS.values())]
    workbook = course_workbook(rows, variants, Нормы=NORMS, Вдоль=ACROSS)
    workbook.defined_names["ставка"] = DefinedName("ставка", attr_text="Вдоль!$B$2")
    workbook.defined_names["нормы"] = DefinedName("нормы", attr_text="Нормы!$A$2:$D$5")
    return workbook


def differences(path, calculated):
    """From the values that openpyxl finds in the file that LibreOffice saved."""
    theirs = {
        code: value for code, _, _, value, _ in load_workbook(calculated, data_only=True)["Решение"].values
    }
    course = open_course(path)
    ours = course.worked("1").values
    differing = [fault for fault in found(course.faults.found) if fault[0] != "differs_from_excel"]
    for code, value in theirs.items():
        if code == "Код":
            continue
        is_error = isinstance(value, str) and value.startswith("#")
        expected = (
            None
            if is_error
            else value
            if isinstance(value, str)
            else pytest.approx(value, rel=1e-9, abs=1e-9)
        )
        if ours.get(code) != expected:
            differing.append((code, ours.get(code), value))
    return differing, len(ours)


def test_random_formulas_in_xlsx_and_ods(tmp_path):
    source = written(random_course(SEED, COUNT), tmp_path)
    (calculated,) = convert([source], "xlsx", tmp_path / "saved")
    for path in (calculated, *convert([source], "ods", tmp_path)):
        differing, with_values = differences(path, calculated)
        assert differing == []
        assert with_values > COUNT * 0.7
