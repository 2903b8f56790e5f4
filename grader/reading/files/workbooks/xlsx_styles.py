"""The styles and the rich text of an xlsx workbook."""

import re
from xml.etree.ElementTree import Element

from grader.reading.files import stored
from grader.reading.files.runs import LOWERED, PLAIN, RAISED, Font, Run, Style, is_symbol_font

TRUE = ("1", "true")

_ESCAPED = re.compile(r"_x(?![dD][89a-fA-F])([0-9a-fA-F]{4})_")
_SCRIPTS = {"superscript": RAISED, "subscript": LOWERED}


def cell_styles(styles: Element) -> dict[str, Style]:
    """By the index that cells give. The file's own number formats come before the built-in ones."""
    codes = {str(number): code for number, code in stored.BUILT_IN_FORMATS.items()}
    for entry in styles.iterfind("{*}numFmts/{*}numFmt"):
        codes[entry.get("numFmtId", "")] = entry.get("formatCode", stored.GENERAL)
    fonts = {str(index): _font(font) for index, font in enumerate(styles.iterfind("{*}fonts/*"))}
    return {
        str(index): Style(
            codes.get(style.get("numFmtId", "0"), stored.GENERAL), fonts.get(style.get("fontId", "0"), PLAIN)
        )
        for index, style in enumerate(styles.iterfind("{*}cellXfs/*"))
    }


def rich_text(item: Element) -> tuple[Run, ...]:
    """A string's runs, without the phonetic guides."""
    if len(item) == 1 and not len(item[0]):
        return (Run(unescaped(item[0].text or "")),)
    return tuple(_run(piece) for piece in item if not piece.tag.endswith("rPh"))


def unescaped(text: str) -> str:
    return _ESCAPED.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text


def _run(piece: Element) -> Run:
    text, font = "" if len(piece) else piece.text, None
    for part in piece:
        if part.tag.endswith("rPr"):
            font = _font(part)
        else:
            text = part.text
    return Run(unescaped(text or ""), font)


def _font(properties: Element) -> Font:
    stated = {part.tag.rpartition("}")[2]: part.get("val", "1") for part in properties}
    return Font(
        struck=stated.get("strike") in TRUE,
        script=_SCRIPTS.get(stated.get("vertAlign", ""), ""),
        symbol=is_symbol_font(stated.get("name") or stated.get("rFont", "")),
    )
