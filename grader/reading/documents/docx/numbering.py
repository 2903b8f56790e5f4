"""The numbers that Word puts before headings, list items and table rows. The file does not hold them."""

import re
from collections import defaultdict

from grader.reading.documents.docx.markup import Element, W, is_on, number, value
from grader.reading.documents.docx.styles import Styles

BULLET = "•"  # for every bullet, since a dash would read as the minus of a number after it
_LEVELS = 9
_LONGEST_LABEL = 100
_ALPHABETS = {"Letter": "abcdefghijklmnopqrstuvwxyz", "russian": "абвгдежзиклмнопрстуфхцчшщыэюя"}
_ROMAN = (
    (1000, "m"), (900, "cm"), (500, "d"), (400, "cd"), (100, "c"), (90, "xc"),
    (50, "l"), (40, "xl"), (10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i"),
)  # fmt: skip


class Numbering:
    """Counts the paragraphs, which must be shown to it in order."""

    def __init__(self, root: Element, styles: Styles) -> None:
        self._styles = styles
        self._lists = {each.get(W + "numId"): each for each in root.findall(W + "num")}
        self._schemes = {each.get(W + "abstractNumId"): each for each in root.findall(W + "abstractNum")}
        self._by_style = {value(scheme, "styleLink"): scheme for scheme in self._schemes.values()}
        self._counts: dict[Element, dict[int, int]] = defaultdict(dict)  # lists of one scheme count together
        self._restarted: set[tuple[Element, int]] = set()

    def label(self, paragraph: Element) -> str:
        instance = self._lists.get(self._styles.setting(paragraph, "numPr", "numId") or "")
        scheme = self._schemes.get(value(instance, "abstractNumId") or "")
        if instance is None or scheme is None:
            return ""
        if link := value(scheme, "numStyleLink"):
            scheme = self._by_style.get(link, scheme)
        overrides = _by_level(instance, "lvlOverride")
        levels = _by_level(scheme, "lvl")
        for override in overrides.values():
            levels |= _by_level(override, "lvl")
        depth = self._depth(paragraph, levels)
        if depth not in levels:
            return ""
        counts = self._counts[scheme]
        self._count(counts, levels, depth)
        restart = value(overrides.get(depth), "startOverride")
        if restart is not None and (instance, depth) not in self._restarted:
            self._restarted.add((instance, depth))
            counts[depth] = number(restart, 1)
        return _label(levels, depth, counts)

    def _depth(self, paragraph: Element, levels: dict[int, Element]) -> int:
        if (stated := self._styles.setting(paragraph, "numPr", "ilvl")) is not None:
            return number(stated)
        style = self._styles.of_paragraph(paragraph)
        return next(
            (depth for depth, level in levels.items() if style and value(level, "pStyle") == style), 0
        )

    @staticmethod
    def _count(counts: dict[int, int], levels: dict[int, Element], depth: int) -> None:
        for outer in range(depth):
            counts.setdefault(outer, number(value(levels.get(outer), "start"), 1))
        counts[depth] = counts[depth] + 1 if depth in counts else number(value(levels[depth], "start"))
        for inner in range(depth + 1, _LEVELS):
            if value(levels.get(inner), "lvlRestart") != "0":
                counts.pop(inner, None)


def _by_level(holder: Element, name: str) -> dict[int, Element]:
    found = {number(each.get(W + "ilvl")): each for each in holder.findall(W + name)[:_LEVELS]}
    return {depth: each for depth, each in found.items() if depth < _LEVELS}


def _label(levels: dict[int, Element], depth: int, counts: dict[int, int]) -> str:
    level = levels[depth]
    if value(level, "numFmt") == "bullet":
        return BULLET

    def counter(found: re.Match[str]) -> str:
        meant = int(found[1]) - 1
        form = "decimal" if is_on(value(level, "isLgl")) else value(levels.get(meant), "numFmt")
        return _written(counts.get(meant, 1), form or "decimal")

    return re.sub(r"%([1-9])", counter, (value(level, "lvlText") or "")[:_LONGEST_LABEL]).strip()


def _written(count: int, form: str) -> str:
    if form == "none":
        return ""
    alphabet = next((letters for name, letters in _ALPHABETS.items() if name in form), None)
    if not 0 < count < 4000 or not (alphabet or form.endswith("Roman")):
        return f"{count:02}" if form == "decimalZero" else str(count)
    if alphabet:
        rounds, letter = divmod(count - 1, len(alphabet))
        text = alphabet[letter] * (rounds + 1)
    else:
        text = ""
        for worth, letters in _ROMAN:
            times, count = divmod(count, worth)
            text += letters * times
    return text.upper() if "upper" in form.lower() else text
