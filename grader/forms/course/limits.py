"""How much a course workbook may hold, beyond the limits of any workbook. See docs/limits.md."""

QUANTITIES = 2_000
SECTIONS = 100
VARIANTS = 1_000
NESTING = 40  # brackets, functions and names inside one another, in one cell
DEPTH = 80  # operations on top of one another, with the helper cells written out in place
FORMULA_PARTS = 5_000  # numbers, references and operations of one formula, written out likewise
COURSE_PARTS = 100_000  # of all formulas together
RANGE_CELLS = 10_000
READ_CELLS = 500_000  # of all ranges, each counted as often as it is used
