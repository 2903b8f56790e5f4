"""The rules of a course's write-up, as the table [write_up] of a rubric declares them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from reference.model.exact import Exact
from reference.model.text import Text

PAPER_SIZES = {"A3": (297, 420), "A4": (210, 297), "A5": (148, 210)}  # mm
SIDES = ("left", "right", "top", "bottom")
ALIGNMENTS = ("left", "center", "right", "justify")
CORNERS = tuple(f"{edge} {side}" for edge in ("top", "bottom") for side in ("left", "center", "right"))
NUMBERINGS = ("through", "by_chapter")

LABELS = {
    "page_size": Text("Формат листа", "Paper size"),
    "margins": Text("Поля", "Margins"),
    "font": Text("Шрифт", "Font"),
    "font_size": Text("Размер шрифта", "Font size"),
    "black_text": Text("Чёрный цвет текста", "Black text"),
    "line_spacing": Text("Междустрочный интервал", "Line spacing"),
    "paragraph_spacing": Text("Интервал между абзацами", "Space between paragraphs"),
    "alignment": Text("Выравнивание текста", "Alignment"),
    "indent": Text("Абзацный отступ", "First-line indent"),
    "page_numbers": Text("Номера страниц", "Page numbers"),
    "unnumbered_title_page": Text("Титульный лист без номера", "No number on the title page"),
    "heading": Text("Заголовки разделов", "Chapter headings"),
    "subheading": Text("Заголовки подразделов", "Subheadings"),
    "chapters": Text("Обязательные разделы", "Required chapters"),
    "table_caption": Text("Названия таблиц", "Table captions"),
    "table_numbers": Text("Нумерация таблиц", "Table numbers"),
    "table_cited": Text("Ссылки на таблицы", "References to tables"),
    "figure_caption": Text("Подписи рисунков", "Figure captions"),
    "figure_numbers": Text("Нумерация рисунков", "Figure numbers"),
    "formula_numbers": Text("Нумерация формул", "Formula numbers"),
    "formula_legend": Text("Пояснения к формулам", "Legends of formulas"),
    "references": Text("Список литературы", "List of references"),
    "references_sorted": Text("Список литературы по алфавиту", "References in alphabetical order"),
    "references_cited": Text("Ссылки на литературу в тексте", "References cited in the text"),
    "date": Text("Дата выполнения", "Date of completion"),
}


@dataclass(frozen=True)
class HeadingStyle:
    size: Exact | None = None
    bold: bool | None = None
    alignment: str | None = None
    indent: Exact | None = None


@dataclass(frozen=True)
class Chapter:
    title: str
    words: tuple[str, ...]  # a heading with any of these phrases is this chapter
    section: str | None  # the stage that it belongs to; the others are asked of a whole project only


@dataclass(frozen=True)
class WriteUpRules:
    """A rule that is None, false or empty is not checked. Lengths are in mm, type in points."""

    page_size: str | None = None
    margins: Mapping[str, Exact] = field(default_factory=dict)
    font: str | None = None
    font_size: Exact | None = None
    black_text: bool = False
    line_spacing: Exact | None = None
    paragraph_spacing: Exact | None = None
    alignment: str | None = None
    indent: Exact | None = None
    page_numbers: str | None = None
    unnumbered_title_page: bool = False
    heading: HeadingStyle | None = None
    subheading: HeadingStyle | None = None
    chapters: tuple[Chapter, ...] = ()
    table_caption: bool = False
    table_numbers: tuple[str, ...] = ()
    table_cited: bool = False
    figure_caption: bool = False
    figure_numbers: tuple[str, ...] = ()
    formula_numbers: tuple[str, ...] = ()
    formula_legend: bool = False
    references: bool = False
    references_sorted: bool = False
    references_cited: bool = False
    date: bool = False

    def has(self, key: str) -> bool:
        rule = getattr(self, key)
        return isinstance(rule, Exact) or bool(rule)  # an indent of 0 is a rule too


def write_up_rules(table: Mapping[str, Any]) -> WriteUpRules | None:
    """From a valid table, in which false switches any rule off. None where no rule is left."""
    rules = {key: _exact(value) for key, value in table.items() if value is not False}
    for key in rules.keys() & {"heading", "subheading"}:
        rules[key] = HeadingStyle(**rules[key])
    if "chapters" in rules:
        rules["chapters"] = tuple(
            Chapter(each["title"], each.get("words", (each["title"],)), each.get("section"))
            for each in rules["chapters"]
        )
    declared = WriteUpRules(**rules)
    return None if declared == WriteUpRules() else declared


def _exact(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _exact(each) for key, each in value.items()}
    if isinstance(value, list):
        return tuple(map(_exact, value))
    return Exact(value) if type(value) in (int, Decimal) else value
