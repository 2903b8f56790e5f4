"""What stands above and below a bar or a summation sign, put together as one glyph."""

from dataclasses import replace
from math import inf

from grader.reading.documents.equations import notation
from grader.reading.documents.pdf.drawing import AXIS, Glyph, Rectangle, around
from grader.reading.documents.pdf.line_writer import INDEX_SIZE
from grader.reading.documents.pdf.lines import STRETCHING, text_of
from grader.reading.documents.traced import Traced, concatenated
from grader.reading.passages import PICTURE

_TALLEST = 60  # points: a numerator or a denominator
# In sizes of the type.
_FURTHEST_FROM_BAR = 0.95
_OFF_CENTRE = 0.4
_BAR_OVERHANG = 1.2
_UNDERLINE_DEPTH = 0.19
_STRIKE_HEIGHTS = (0.17, 0.42)


def with_equations(glyphs: list[Glyph], rules: list[Rectangle]) -> list[Glyph]:
    """Struck-out text is left out. Short bars go first, so that a fraction may stand within another."""
    for sign in [glyph for glyph in glyphs if glyph.text in ("Σ", "Π")]:
        glyphs = _replaced(glyphs, *_with_limits(sign, _not_across_bars(sign, glyphs, rules)))
    radicals = [glyph for glyph in glyphs if glyph.text == "√"]
    for bar in sorted((rule for rule in rules if rule.width > rule.height), key=lambda rule: rule.width):
        reach = bar._replace(top=bar.top - _TALLEST, bottom=bar.bottom + _TALLEST)
        near = [glyph for glyph in glyphs if reach.holds(glyph.box)]
        parts, whole = _root(bar, radicals, near) or _fraction(bar, near) or (_struck_out(bar, near), None)
        glyphs = _replaced(glyphs, parts, whole)
    return glyphs


def _replaced(glyphs: list[Glyph], parts: list[Glyph], whole: Glyph | None) -> list[Glyph]:
    if not parts:
        return glyphs
    gone = set(parts)
    return [glyph for glyph in glyphs if glyph not in gone] + ([whole] if whole else [])


def _fraction(bar: Rectangle, near: list[Glyph]) -> tuple[list[Glyph], Glyph] | None:
    upper, lower = _beside_bar(bar, near, -1), _beside_bar(bar, near, 1)
    if not upper or not lower:
        return None
    size = max(glyph.size for glyph in upper + lower)
    boxes = [around([glyph.box for glyph in part]) for part in (upper, lower)]
    if any(abs(box.centre - bar.centre) > _OFF_CENTRE * size for box in boxes):
        return None
    if not -0.4 * size <= bar.width - max(box.width for box in boxes) <= _BAR_OVERHANG * size:
        return None
    numerator, denominator = text_of(upper), text_of(lower)
    is_underline = bar.middle - max(glyph.baseline for glyph in upper if glyph.size == _largest(upper)) < (
        _UNDERLINE_DEPTH * size
    )
    if is_underline and not (_has_digit(numerator) and _has_digit(denominator)):
        return None  # a name on a line over its caption; with numbers it is a fraction made by hand
    box = around([bar, *boxes])
    return upper + lower, Glyph(
        notation.fraction(numerator, denominator), box, bar.middle + AXIS * size, size
    )


def _beside_bar(bar: Rectangle, near: list[Glyph], side: int) -> list[Glyph]:
    """The line next to the bar on one side (-1 is above), with its indices."""

    def distance(glyph: Glyph) -> float:
        return glyph.box.top - bar.middle if side > 0 else bar.middle - glyph.box.bottom

    candidates = [g for g in near if (g.box.middle - bar.middle) * side > 0 and not g.text.isspace()]
    nearest = min(candidates, key=distance, default=None)
    if nearest is None:
        return []
    # An index may be nearer to the bar than its letter is.
    touching = [glyph for glyph in candidates if distance(glyph) < distance(nearest) + 0.5 * glyph.size]
    main = max(
        touching, key=lambda glyph: (glyph.text not in STRETCHING, round(glyph.size), -distance(glyph))
    )
    letters = (g for g in candidates if main.size <= INDEX_SIZE * g.size and g.text not in STRETCHING)
    main = min((letter for letter in letters if _is_in_line(main, letter)), key=distance, default=main)
    if not -0.25 * main.size < distance(nearest) < _FURTHEST_FROM_BAR * main.size:
        return []
    return [glyph for glyph in candidates if _is_in_line(glyph, main)]


def _is_in_line(glyph: Glyph, main: Glyph) -> bool:
    """With single spacing the next line's numerator all but touches this one's denominator."""
    if glyph.text in STRETCHING or glyph.text == PICTURE:
        return abs(glyph.box.middle - main.baseline + AXIS * main.size) < 0.4 * main.size
    low, high = (-0.55, 0.4) if glyph.size <= INDEX_SIZE * main.size else (-0.2, 0.2)
    return low < (glyph.baseline - main.baseline) / main.size < high


def _root(bar: Rectangle, signs: list[Glyph], near: list[Glyph]) -> tuple[list[Glyph], Glyph] | None:
    for sign in signs:
        if (
            abs(sign.box.right - bar.left) < 0.4 * sign.size
            and abs(sign.box.top - bar.middle) < 0.4 * sign.size
        ):
            under = [g for g in near if g is not sign and bar.middle < g.box.middle < sign.box.bottom + 1]
            if under:
                main = max(under, key=lambda glyph: glyph.size)
                whole = replace(main, content=notation.root(text_of(under)), box=around([sign.box, bar]))
                return [sign, *under], whole
    return None


def _struck_out(bar: Rectangle, near: list[Glyph]) -> list[Glyph]:
    low, high = _STRIKE_HEIGHTS
    crossed = [g for g in near if low < (g.baseline - bar.middle) / g.size < high and g.text != PICTURE]
    if not crossed or bar.width - around([glyph.box for glyph in crossed]).width > _largest(crossed):
        return []
    baseline, size = crossed[0].baseline, _largest(crossed)
    return [glyph for glyph in near if -0.5 < (glyph.baseline - baseline) / size < 0.3]


def _not_across_bars(sign: Glyph, glyphs: list[Glyph], rules: list[Rectangle]) -> list[Glyph]:
    bars = [rule.middle for rule in rules if rule.left <= sign.box.centre <= rule.right]
    top = max((bar for bar in bars if bar < sign.box.middle), default=-inf)
    bottom = min((bar for bar in bars if bar > sign.box.middle), default=inf)
    return [glyph for glyph in glyphs if top < glyph.box.middle < bottom]


def _with_limits(sign: Glyph, glyphs: list[Glyph]) -> tuple[list[Glyph], Glyph | None]:
    lower, upper = _limit(sign, glyphs, 1), _limit(sign, glyphs, -1)
    if not lower and not upper:
        return [], None
    size = _largest(lower + upper) / 0.65
    content = concatenated((sign.content, notation.scripts(text_of(lower), text_of(upper))))
    box = around([glyph.box for glyph in (sign, *lower, *upper)])
    return [sign, *lower, *upper], Glyph(content, box, sign.box.middle + AXIS * size, size)


def _limit(sign: Glyph, glyphs: list[Glyph], side: int) -> list[Glyph]:
    """Small type centred just below or above the sign."""
    edge, reach = sign.box.bottom if side > 0 else sign.box.top, sign.box.width * 1.5
    beside = [
        glyph
        for glyph in glyphs
        if 0 < (glyph.box.middle - edge) * side < 0.6 * sign.box.height
        and abs(glyph.box.centre - sign.box.centre) < reach
        and not glyph.text.isspace()
    ]
    small = [glyph for glyph in beside if glyph.size < 0.75 * min(sign.size, sign.box.height)]
    if not small or any(
        glyph not in small and abs(glyph.box.centre - sign.box.centre) < reach / 3 for glyph in beside
    ):
        return []
    is_centred = abs(around([glyph.box for glyph in small]).centre - sign.box.centre) < 0.2 * sign.box.width
    return small if is_centred else []


def _largest(glyphs: list[Glyph]) -> float:
    return max(glyph.size for glyph in glyphs)


def _has_digit(content: Traced) -> bool:
    return any(map(str.isdigit, content.text))
