"""OpenDocument's cell styles, with their number formats put into Excel's notation."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from grader.reading.files import stored
from grader.reading.files.runs import LOWERED, PLAIN, RAISED, Font, Style, is_symbol_font

STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_FORMATTING = "{urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0}"
_NUMBER = "{urn:oasis:names:tc:opendocument:xmlns:datastyle:1.0}"

_CODES = {
    "day": "dd", "month": "mm", "year": "yyyy", "hours": "h", "minutes": "mm", "seconds": "ss",
    "fraction": "# ?/?", "scientific-number": "0.00E+00",
}  # fmt: skip
_DEEPEST_STYLE = 20
_MOST_DIGITS = 30


class Styles:
    def __init__(self, *documents: Element) -> None:
        listed = [
            style
            for document in documents
            for section in ("styles", "automatic-styles")
            for style in document.iterfind(f"{{*}}{section}/*")
        ]
        self._styles = {
            (style.get(f"{STYLE}family", "data"), style.get(f"{STYLE}name")): style for style in listed
        }
        self._of_cells: dict[str | None, Style] = {}

    def hides(self, table: Element) -> bool:
        style = self._styles.get(("table", table.get(f"{TABLE}style-name")))
        return style is not None and any(part.get(f"{TABLE}display") == "false" for part in style)

    def of_cell(self, name: str | None) -> Style:
        if name not in self._of_cells:
            data_style = self._data_style(name)
            format_code = stored.GENERAL if data_style is None else _code(data_style)
            self._of_cells[name] = Style(format_code, self.font("table-cell", name, PLAIN))
        return self._of_cells[name]

    def font(self, family: str, name: str | None, around: Font) -> Font:
        """The font around, with what the style and its parents change in it."""
        for style in reversed(list(self._lineage(family, name))):
            for properties in style.iterfind(f"{STYLE}text-properties"):
                around = _changed(around, properties)
        return around

    def _lineage(self, family: str, name: str | None) -> Iterator[Element]:
        for _ in range(_DEEPEST_STYLE):
            if name is None or (style := self._styles.get((family, name))) is None:
                return
            yield style
            name = style.get(f"{STYLE}parent-style-name")

    def _data_style(self, name: str | None) -> Element | None:
        for style in self._lineage("table-cell", name):
            if data_name := style.get(f"{STYLE}data-style-name"):
                return self._for_positive_numbers(self._styles.get(("data", data_name)))
        return None

    def _for_positive_numbers(self, style: Element | None) -> Element | None:
        first_section = None if style is None else style.find(f"{STYLE}map")
        if first_section is None:
            return style
        return self._styles.get(("data", first_section.get(f"{STYLE}apply-style-name")), style)


def _changed(font: Font, properties: Element) -> Font:
    line = {properties.get(f"{STYLE}text-line-through-{aspect}") for aspect in ("style", "type")} - {None}
    if line:
        font = font._replace(struck="none" not in line)
    if position := properties.get(f"{STYLE}text-position"):  # super, sub, or a height such as -33%
        script = "" if position.startswith("0") else LOWERED if position.startswith(("sub", "-")) else RAISED
        font = font._replace(script=script)
    if name := properties.get(f"{_FORMATTING}font-family") or properties.get(f"{STYLE}font-name"):
        font = font._replace(symbol=is_symbol_font(name.rstrip("0123456789")))  # faces are numbered
    return font


def _code(style: Element) -> str:
    kind = style.tag.removeprefix(_NUMBER)
    codes = [code for part in style if (code := _part_code(part))]
    if not codes:
        return stored.GENERAL
    if style.get(f"{_NUMBER}truncate-on-overflow") == "false":
        codes[0] = f"[{codes[0]}]"
    code = {"time-style": ":", "date-style": "."}.get(kind, "").join(codes)
    return f"{code}%" if kind == "percentage-style" else code


def _part_code(part: Element) -> str | None:
    kind = part.tag.removeprefix(_NUMBER)
    places = part.get(f"{_NUMBER}decimal-places")
    if kind != "number" or places is None:
        return _CODES.get(kind)
    whole = "0" * min(int(part.get(f"{_NUMBER}min-integer-digits", 1)), _MOST_DIGITS) or "#"
    return f"{whole}.{'0' * min(int(places), _MOST_DIGITS)}".rstrip(".")
