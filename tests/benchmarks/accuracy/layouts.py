"""What a simulated student may honestly leave off the page."""

from fnmatch import fnmatchcase
from functools import cache

from reference.model.formulas import Constant
from reference.model.quantities import Role


def is_named(patterns, name):
    return any(fnmatchcase(name, pattern) for pattern in patterns)


def _is_stated_data(quantity):
    is_free = quantity.freedom and not quantity.freedom.usual
    return is_free and isinstance(quantity.formula, Constant)


@cache
def _open_columns(key, rubric):
    """Columns that the rubric makes optional, and those of steps that an own layout need not show."""
    quantities = key.paper.quantities.values()
    spare = set().union(*(names for sets in key.paper.alternatives for names in sets))
    optional, feeding, kept = {}, set(), set()
    for quantity in reversed(quantities):
        column = quantity.family or quantity.id
        if is_named(rubric.optional, quantity.home.block):
            optional[column] = quantity.home.block
        elif (quantity.term.may_be_blank and not _is_stated_data(quantity)) or is_named(
            rubric.optional, quantity.id
        ):
            optional[column if quantity.role is Role.ENTRY else quantity.id] = column
        elif quantity.id not in spare:
            feeding.update(each.id for each in quantity.inputs)
        is_outcome = is_named((*rubric.key_results, *rubric.decisions), quantity.id)
        if (
            quantity.id not in feeding
            or quantity.role is Role.ENTRY
            or _is_stated_data(quantity)
            or is_outcome
        ):
            kept.add(column)
    return optional, {each.family or each.id for each in quantities if each.is_asked} - kept


class Page:
    def __init__(self, key, rubric, habits):
        self.habits = habits
        self._optional, self._steps = _open_columns(key, rubric)
        self._unchosen = set()
        for sets in key.paper.alternatives:
            chosen = habits.random.choice(sets)
            self._unchosen.update(*(names for names in sets if names is not chosen))
        self._spare = set().union(*(names for sets in key.paper.alternatives for names in sets))

    def shows(self, quantity):
        habits, column = self.habits, quantity.family or quantity.id
        if part := self._optional.get(quantity.id) or self._optional.get(column):
            return is_timetable(part) or not habits.happens(habits.skips_optional, "skips", part)
        if column in self._steps and habits.happens(habits.hides_steps, "hides", column):
            return False
        return quantity.id not in self._unchosen

    def requires(self, quantity):
        """Whether a blank here is beyond doubt an error."""
        column = quantity.family or quantity.id
        is_excused = column in self._optional or quantity.id in self._optional or quantity.id in self._spare
        return not is_excused and not self.habits.hides_steps


def is_timetable(block):
    return block.startswith("schedule.")
