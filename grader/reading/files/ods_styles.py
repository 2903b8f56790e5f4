"""OpenDocument's cell styles, with their number formats put into Excel's notation."""

from xml.etree.ElementTree import Element

from grader.reading.files import stored

STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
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
        self._codes: dict[str | None, str] = {}

    def hides(self, table: Element) -> bool:
        style = self._styles.get(("table", table.get(f"{TABLE}style-name")))
        return style is not None and any(part.get(f"{TABLE}display") == "false" for part in style)

    def format_code(self, cell_style: str | None) -> str:
        if cell_style not in self._codes:
            data_style = self._data_style(cell_style)
            self._codes[cell_style] = stored.GENERAL if data_style is None else _code(data_style)
        return self._codes[cell_style]

    def _data_style(self, name: str | None) -> Element | None:
        for _ in range(_DEEPEST_STYLE):
            style = self._styles.get(("table-cell", name))
            if style is None:
                break
            if data_name := style.get(f"{STYLE}data-style-name"):
                return self._for_positive_numbers(self._styles.get(("data", data_name)))
            name = style.get(f"{STYLE}parent-style-name")
        return None

    def _for_positive_numbers(self, style: Element | None) -> Element | None:
        first_section = None if style is None else style.find(f"{STYLE}map")
        if first_section is None:
            return style
        return self._styles.get(("data", first_section.get(f"{STYLE}apply-style-name")), style)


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
