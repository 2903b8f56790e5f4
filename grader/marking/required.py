"""Which blank answers are the student's fault."""

from collections.abc import Collection

from grader.marking.comparing.candidates import SOUND
from grader.marking.comparing.judge import Judge
from grader.marking.result import Verdict
from reference.model.exact import Exact
from reference.model.formulas import Whole
from reference.model.quantities import Quantity, Role


def excused_blanks(judge: Judge, own_layout: bool, bare_sections: Collection[str]) -> set[str]:
    """Optional answers; and steps behind a shown result, in an own layout or where the teacher is asked."""
    excused = _other_alternatives(judge)
    feeds_shown: set[str] = set()
    # A blank that later work took for a zero is no step left unshown.
    carried_from = SOUND.union(*(each.roots for each in judge.judgements.values())) if own_layout else SOUND
    for name, quantity in reversed(list(judge.paper.quantities.items())):
        if not quantity.is_asked:
            continue
        is_blank = judge.judgements[name].verdict is Verdict.MISSING
        may_skip_steps = own_layout or quantity.home.section in bare_sections
        if may_skip_steps and (not is_blank or name in feeds_shown):
            feeds_shown.update(each.id for each in quantity.inputs if each.role is not Role.ENTRY)
        is_unshown = may_skip_steps and name in feeds_shown and name not in carried_from
        if is_blank and (_is_optional(judge, quantity, own_layout) or is_unshown or _is_waived(judge, name)):
            excused.add(name)
    return excused


def _is_optional(judge: Judge, quantity: Quantity, own_layout: bool) -> bool:
    if quantity.term.may_be_blank:
        return True
    return own_layout and (quantity.term.often_unshown or _is_shown_already(judge, quantity))


def _is_shown_already(judge: Judge, quantity: Quantity) -> bool:
    """A norm that only rounds the answer before it, where that was given as a whole number."""
    before = quantity.formula.operands[0] if isinstance(quantity.formula, Whole) else None
    entry = judge.entries.get(before.id) if isinstance(before, Quantity) else None
    return entry is not None and isinstance(entry.value, Exact) and entry.value.denominator == 1


def _is_waived(judge: Judge, name: str) -> bool:
    """An optional table, once begun, must be finished."""
    block = judge.paper.quantities[name].home.block
    if judge.rubric.is_optional(block):
        return block not in judge.begun_blocks
    return judge.rubric.is_optional(name)


def _other_alternatives(judge: Judge) -> set[str]:
    """Only the set that is nearest to being whole is asked for."""
    excused: set[str] = set()
    for sets in judge.paper.alternatives:
        begun = [names for names in sets if not names.isdisjoint(judge.entries)] or sets[:1]
        taken = min(begun, key=lambda names: len(names.difference(judge.entries)))
        excused.update(*(names for names in sets if names is not taken))
    return excused
