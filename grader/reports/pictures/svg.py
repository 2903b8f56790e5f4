"""SVG elements.

All styling is in attributes and nothing has an id, so pictures in one page cannot disturb it or each other.
Classes only name the parts.
"""

import html
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from reference.model.text import Language

INK = "#1a1a1a"
PAPER = "#fff"
FONT_SIZE = 13
MARGIN = 10

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

Attribute = str | float


@dataclass(frozen=True, slots=True)
class Drawing:
    width: float
    height: float
    parts: Iterable[str]


def document(drawing: Drawing, title: str, language: Language) -> str:
    width, height = round(drawing.width), round(drawing.height)
    return element(
        "svg",
        tooltip(title) + rectangle(0, 0, width, height, fill=PAPER) + "".join(drawing.parts),
        xmlns="http://www.w3.org/2000/svg",
        viewBox=f"0 0 {width} {height}",
        width=width,
        height=height,
        role="img",
        lang=language.value,
        font_family="Arial, 'Liberation Sans', Helvetica, sans-serif",
        font_size=FONT_SIZE,
        fill=INK,
    )


def element(name: str, markup: str = "", /, **attributes: Attribute) -> str:
    """Attributes are named as in Python: `class_`, `stroke_width`."""
    written = ""
    for key, value in attributes.items():
        shown = escape(value) if isinstance(value, str) else short(value)
        written += f' {key.rstrip("_").replace("_", "-")}="{shown}"'
    return f"<{name}{written}>{markup}</{name}>" if markup else f"<{name}{written}/>"


def group(class_: str, parts: Iterable[str], **attributes: Attribute) -> str:
    markup = "".join(parts)
    return markup and element("g", markup, class_=class_, **attributes)


def haloed(class_: str, parts: Iterable[str], rim: float = 2.5, /, **attributes: Attribute) -> str:
    """Centred words with a rim of paper, which can be read over lines."""
    return group(
        class_,
        parts,
        text_anchor="middle",
        stroke=PAPER,
        stroke_width=rim,
        stroke_linejoin="round",
        paint_order="stroke",
        **attributes,
    )


def text(x: float, y: float, words: str, **attributes: Attribute) -> str:
    return words and element("text", escape(words), x=x, y=y, **attributes)


def paragraph(x: float, y: float, lines: Iterable[str], leading: float, **attributes: Attribute) -> str:
    return "".join(text(x, y + row * leading, line, **attributes) for row, line in enumerate(lines))


def tooltip(words: str) -> str:
    return element("title", escape(words))


def rectangle(
    x: float, y: float, width: float, height: float, tip: str = "", /, **attributes: Attribute
) -> str:
    return element("rect", tip and tooltip(tip), x=x, y=y, width=width, height=height, **attributes)


def path(strokes: Iterable[str], **attributes: Attribute) -> str:
    data = "".join(strokes)
    return data and element("path", d=data, **attributes)


def across(left: float, right: float, y: float) -> str:
    return f"M{short(left)} {short(y)}H{short(right)}"


def down(x: float, top: float, bottom: float) -> str:
    return f"M{short(x)} {short(top)}V{short(bottom)}"


def hatching(x: float, y: float, width: float, height: float, pitch: int = 7) -> list[str]:
    """Slanting strokes that fill a rectangle. A <pattern> would need an id."""
    strokes = []
    for reach in range(pitch // 2, int(width + height), pitch):
        start, end = max(0, reach - height), min(reach, width)
        strokes.append(
            f"M{short(x + start)} {short(y + reach - start)}l{short(end - start)} {short(start - end)}"
        )
    return strokes


@lru_cache(maxsize=4096)  # a diagram repeats the same few levels and minutes
def short(number: float) -> str:
    return f"{number:z.1f}".removesuffix(".0")


def escape(words: str) -> str:
    return html.escape(_NOT_XML.sub("\ufffd", words), quote=False).replace('"', "&quot;")
