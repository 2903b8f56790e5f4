"""How the cells of a template look."""

from enum import Enum

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side

INK, FAINT, ACCENT = "1F2933", "5F6B7A", "1F4E79"
_LINE = Side(style="thin", color="B8C2CC")
_BOX = Border(left=_LINE, right=_LINE, top=_LINE, bottom=_LINE)
_LEFT = Alignment(horizontal="left", vertical="center", wrap_text=True)
_MIDDLE = Alignment(horizontal="center", vertical="center", wrap_text=True)


def _font(size: int = 10, colour: str = INK, bold: bool = False, italic: bool = False) -> Font:
    return Font(name="Arial", size=size, color=colour, bold=bold, italic=italic)


def _fill(colour: str) -> PatternFill:
    return PatternFill("solid", start_color=colour)


class Style(Enum):
    TITLE = (_font(15, ACCENT, bold=True), _LEFT, Border(), PatternFill())
    HEADING = (_font(11, ACCENT, bold=True), Alignment(vertical="bottom"), Border(), PatternFill())
    HINT = (_font(9, FAINT, italic=True), _LEFT, Border(), PatternFill())
    COLUMN = (_font(9, bold=True), _MIDDLE, _BOX, _fill("DDE7F2"))
    MEASURE = (_font(9, FAINT), _MIDDLE, _BOX, _fill("EEF3F9"))
    LABEL = (_font(), _LEFT, _BOX, PatternFill())
    FORMULA = (_font(9, FAINT), _LEFT, _BOX, PatternFill())
    GIVEN = (_font(), _MIDDLE, _BOX, PatternFill())
    ANSWER = (_font(), Alignment(horizontal="center", vertical="center"), _BOX, _fill("FFF9DB"))
    UNUSED = (_font(9, FAINT), _MIDDLE, _BOX, _fill("EDEFF2"))

    @property
    def has_border(self) -> bool:
        return self.value[2] is _BOX

    @property
    def title(self) -> str:
        return f"grader {self.name.lower()}"


def add_styles(workbook: Workbook) -> None:
    for style in (style for style in Style if style.title not in workbook.style_names):
        font, alignment, border, fill = style.value
        workbook.add_named_style(
            NamedStyle(style.title, font=font, fill=fill, border=border, alignment=alignment)
        )
