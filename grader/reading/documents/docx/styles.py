"""The formatting that changes what a text says, as it comes out through styles and defaults."""

from dataclasses import dataclass, replace
from functools import cache

from grader.reading.documents.docx.markup import Element, W, is_on, number, value

_LONGEST_CHAIN = 32
_BODY_TEXT = 9  # the outline level of what is no heading


@dataclass(frozen=True, slots=True)
class RunFormat:
    font: str = ""
    position: str = "baseline"  # or subscript, or superscript
    bold: bool = False
    vanish: bool = False
    strike: bool = False
    dstrike: bool = False

    @property
    def is_withdrawn(self) -> bool:
        return self.vanish or self.strike or self.dstrike

    def under(self, settings: Element | None) -> "RunFormat":
        result = self
        for setting in () if settings is None else settings:
            name, stated = setting.tag.removeprefix(W), setting.get(W + "val", "")
            if name == "rFonts" and (font := setting.get(W + "asciiTheme") or setting.get(W + "ascii")):
                result = replace(result, font=font)
            elif name == "vertAlign":
                result = replace(result, position=stated)
            elif name == "b":
                result = replace(result, bold=is_on(stated))
            elif name == "vanish":
                result = replace(result, vanish=is_on(stated))
            elif name == "strike":
                result = replace(result, strike=is_on(stated))
            elif name == "dstrike":
                result = replace(result, dstrike=is_on(stated))
        return result


class Styles:
    def __init__(self, root: Element) -> None:
        styles = root.findall(W + "style")
        self._styles = {style.get(W + "styleId"): style for style in styles}
        defaults = (s for s in styles if s.get(W + "type") == "paragraph" and is_on(s.get(W + "default")))
        self._default = next((style.get(W + "styleId") for style in defaults), None)
        self._base = RunFormat().under(root.find(f"{W}docDefaults/{W}rPrDefault/{W}rPr"))
        self._styled = cache(self._format_of_styles)

    def of_paragraph(self, paragraph: Element) -> str | None:
        return value(paragraph, "pPr", "pStyle") or self._default

    def run_format(self, run: Element, paragraph_style: str | None) -> RunFormat:
        settings = run.find(W + "rPr")
        return self._styled(paragraph_style, value(settings, "rStyle")).under(settings)

    def setting(self, paragraph: Element, *path: str) -> str | None:
        """A setting of the paragraph, or of the nearest style that has it."""
        holders = (paragraph, *self._chain(self.of_paragraph(paragraph)))
        return next((found for holder in holders if (found := value(holder, "pPr", *path)) is not None), None)

    def is_heading(self, paragraph: Element) -> bool:
        if (level := self.setting(paragraph, "outlineLvl")) is not None:
            return number(level, _BODY_TEXT) < _BODY_TEXT
        names = (value(style, "name") or "" for style in self._chain(self.of_paragraph(paragraph)))
        return any(name.lower().startswith("heading ") for name in names)

    def _format_of_styles(self, paragraph_style: str | None, run_style: str | None) -> RunFormat:
        result = self._base
        for style in reversed((*self._chain(run_style), *self._chain(paragraph_style))):
            result = result.under(style.find(W + "rPr"))
        return result

    def _chain(self, name: str | None) -> list[Element]:
        """The style and those that it is based on."""
        chain: list[Element] = []
        while name and name in self._styles and len(chain) < _LONGEST_CHAIN:
            chain.append(self._styles[name])
            name = value(chain[-1], "basedOn")
        return chain
