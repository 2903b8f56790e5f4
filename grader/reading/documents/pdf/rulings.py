"""The cells that a page's rules enclose."""

from dataclasses import dataclass
from itertools import pairwise, product

from grader.reading.documents.pdf.drawing import Rectangle, around

TOUCHING = 2.5  # points; also the two strokes of a double border
_IN_LINE = 0.8
_SHORTEST = 2.0
_MOST_RULES = 1_500  # more on one page are a drawing


@dataclass(frozen=True)
class Ruling:
    """Rules that touch one another."""

    box: Rectangle
    cells: list[Rectangle]  # by row, then by column


def rulings_of(rules: list[Rectangle]) -> tuple[list[Ruling], list[Rectangle]]:
    """The rulings, smallest first, and the level rules that belong to none: bars and underlines."""
    level = _joined([rule for rule in rules if rule.width >= rule.height])
    upright = [rule.turned(-1) for rule in _joined([r.turned(1) for r in rules if r.width < r.height])]
    if len(level) + len(upright) > _MOST_RULES:
        return [], []
    rulings, used = [], set()
    for across, down in _connected(level, upright):
        if len(across) + len(down) > 3 or (len(across) > 1 and down):
            rulings.append(_ruling(across, down))
            used.update(across)
    rulings.sort(key=lambda ruling: ruling.box.width * ruling.box.height)
    return rulings, [rule for rule in level if rule not in used]


def edges(positions: list[float]) -> list[float]:
    """Positions that nearly coincide are one edge."""
    found: list[float] = []
    for position in sorted(positions):
        if not found or position - found[-1] > TOUCHING:
            found.append(position)
    return found


def _joined(rules: list[Rectangle]) -> list[Rectangle]:
    """Word draws a border cell by cell."""
    rows: list[list[Rectangle]] = []
    for rule in sorted(rules, key=lambda rule: rule.middle):
        if not rows or rule.middle - rows[-1][0].middle > _IN_LINE:
            rows.append([])
        rows[-1].append(rule)
    joined: list[Rectangle] = []
    for row in rows:
        first, *others = sorted(row)
        joined.append(first)
        for rule in others:
            if rule.left - joined[-1].right <= 2 * _IN_LINE:
                joined[-1] = around([joined[-1], rule])
            else:
                joined.append(rule)
    return [rule for rule in joined if rule.width >= _SHORTEST]


def _connected(
    level: list[Rectangle], upright: list[Rectangle]
) -> list[tuple[set[Rectangle], set[Rectangle]]]:
    groups: list[tuple[set[Rectangle], set[Rectangle]]] = []
    for rule in upright:
        across, down = {other for other in level if _meet(other, rule)}, {rule}
        for group in [group for group in groups if group[0] & across]:
            groups.remove(group)
            across, down = across | group[0], down | group[1]
        groups.append((across, down))
    return groups


def _meet(level: Rectangle, upright: Rectangle) -> bool:
    return (
        level.left - _IN_LINE <= upright.right
        and upright.left <= level.right + _IN_LINE
        and upright.top - TOUCHING <= level.middle <= upright.bottom + TOUCHING
    )


def _ruling(across: set[Rectangle], down: set[Rectangle]) -> Ruling:
    """A side that is left open, as where a table runs over the page, is closed."""
    box = around([*across, *down])
    xs = edges([box.left, box.right, *(rule.centre for rule in down)])
    ys = edges([box.top, box.bottom, *(rule.middle for rule in across)])
    walls = _drawn(xs, ys, [(rule.centre, rule.top, rule.bottom) for rule in down])
    floors = _drawn(ys, xs, [(rule.middle, rule.left, rule.right) for rule in across])
    free = set(product(range(len(ys) - 1), range(len(xs) - 1)))
    cells = []
    for row, column in sorted(free):
        if (row, column) not in free:
            continue
        right, bottom = column + 1, row + 1
        while (row, right) in free and (right, row) not in walls:
            right += 1
        while all((bottom, at) in free and (bottom, at) not in floors for at in range(column, right)):
            bottom += 1
        free -= set(product(range(row, bottom), range(column, right)))
        cells.append(Rectangle(xs[column], ys[row], xs[right], ys[bottom]))
    return Ruling(box, cells)


def _drawn(
    lines: list[float], steps: list[float], rules: list[tuple[float, float, float]]
) -> set[tuple[int, int]]:
    """Each line of the grid, by number, with each step along it that has a rule."""
    middles = [(start + end) / 2 for start, end in pairwise(steps)]
    return {
        (line, step)
        for position, start, end in rules
        for line in [max(index for index, edge in enumerate(lines) if edge <= position)]
        for step, middle in enumerate(middles)
        if start <= middle <= end
    }
