"""Resolves a docx's formatting through direct settings, styles, defaults and the theme."""

import re
from collections.abc import Iterable, Iterator

from grader.reading.documents.docx.markup import Element, W, is_on, value
from grader.review.write_up.formatting.model import Type
from reference.model.exact import Exact

_A = "{http://schemas.openxmlformats.org/drawingml/2006/main}"
_LONGEST_CHAIN = 32
_MEASURE = re.compile(r"(-?\d{1,9}(?:\.\d{1,20})?)(mm|cm|in|pt)?")
_POINTS_IN = {"mm": Exact(720, 254), "cm": Exact(7200, 254), "in": Exact(72), "pt": Exact(1)}
_DARKEST_GREY = 0x30  # text pasted from the web is often a shade off black, which print does not show
_ALIGNMENTS = {
    "both": "justify",
    "distribute": "justify",
    "center": "center",
    "right": "right",
    "end": "right",
}


def points(written: str | None, in_a_point: int = 20) -> Exact | None:
    """A measure, which is in twentieths of a point unless it names its unit."""
    found = _MEASURE.fullmatch(written or "")
    if found is None:
        return None
    return Exact(found[1]) * _POINTS_IN[found[2]] if found[2] else Exact(found[1]) / in_a_point


def millimetres(written: str | None) -> Exact | None:
    size = points(written)
    return None if size is None else size / _POINTS_IN["mm"]


class Settings:
    """Layers of settings, of which the first that speaks decides."""

    def __init__(self, layers: Iterable[Element | None]) -> None:
        self._layers = [layer for layer in layers if layer is not None]

    def all(self, name: str) -> Iterator[Element]:
        return (found for layer in self._layers if (found := layer.find(W + name)) is not None)

    def first(self, name: str, *attributes: str) -> tuple[str, str] | tuple[None, None]:
        """The nearest of attributes that stand in for one another, with its value."""
        stated = ((each, setting.get(W + each)) for setting in self.all(name) for each in attributes)
        return next(((each, text) for each, text in stated if text is not None), (None, None))

    def get(self, name: str, *attributes: str) -> str | None:
        return self.first(name, *(attributes or ("val",)))[1]

    def is_on(self, name: str) -> bool:
        return next((is_on(setting.get(W + "val", "")) for setting in self.all(name)), False)

    @property
    def alignment(self) -> str:
        return _ALIGNMENTS.get(self.get("jc") or "", "left")


class Styles:
    def __init__(self, styles: Element, theme: Element) -> None:
        self._styles = {style.get(W + "styleId"): style for style in styles.findall(W + "style")}
        self._defaults = {
            style.get(W + "type"): name
            for name, style in self._styles.items()
            if is_on(style.get(W + "default"))
        }
        self._run_default = styles.find(f"{W}docDefaults/{W}rPrDefault/{W}rPr")
        self._paragraph_default = styles.find(f"{W}docDefaults/{W}pPrDefault/{W}pPr")
        self._theme_fonts = {
            kind: font.get("typeface", "")
            for kind in ("major", "minor")
            if (font := theme.find(f".//{_A}{kind}Font/{_A}latin")) is not None
        }

    def of_paragraph(self, paragraph: Element) -> Settings:
        holders = (paragraph, *self._paragraph_styles(paragraph))
        return Settings((*(holder.find(W + "pPr") for holder in holders), self._paragraph_default))

    def of_table(self, table: Element) -> Settings:
        styles = self._chain(value(table, "tblPr", "tblStyle") or self._defaults.get("table"))
        return Settings(holder.find(W + "tblPr") for holder in (table, *styles))

    def type_of(self, run: Element, paragraph: Element) -> Type:
        """The type of the run's Cyrillic letters. Without any setting Word takes Times New Roman, 10 pt."""
        holders = (run, *self._chain(value(run, "rPr", "rStyle")), *self._paragraph_styles(paragraph))
        settings = Settings((*(holder.find(W + "rPr") for holder in holders), self._run_default))
        attribute, font = settings.first("rFonts", "hAnsiTheme", "hAnsi")
        if font is None:
            attribute, font = settings.first("rFonts", "asciiTheme", "ascii")
        if attribute and font and attribute.endswith("Theme"):
            font = self._theme_fonts.get(font[:5])
        return Type(
            (font or "Times New Roman").partition(";")[0],  # LibreOffice lists stand-ins after the name
            points(settings.get("sz"), in_a_point=2) or Exact(10),
            _is_black(settings.get("color") or ""),
            settings.is_on("b"),
            settings.get("u") not in (None, "none"),
        )

    def _paragraph_styles(self, paragraph: Element) -> list[Element]:
        return self._chain(value(paragraph, "pPr", "pStyle")) or self._chain(self._defaults.get("paragraph"))

    def _chain(self, name: str | None) -> list[Element]:
        """The style and those that it is based on."""
        chain: list[Element] = []
        while name and name in self._styles and len(chain) < _LONGEST_CHAIN:
            chain.append(self._styles[name])
            name = value(chain[-1], "basedOn")
        return chain


def _is_black(colour: str) -> bool:
    return not re.fullmatch("[0-9A-Fa-f]{6}", colour) or max(bytes.fromhex(colour)) <= _DARKEST_GREY
