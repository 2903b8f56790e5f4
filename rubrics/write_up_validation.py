"""What each key of a rubric's [write_up] may hold."""

from collections.abc import Callable, Collection, Mapping
from decimal import Decimal
from typing import Any, NamedTuple

from reference.model.text import Text
from rubrics.write_up import ALIGNMENTS, CORNERS, NUMBERINGS, PAPER_SIZES, SIDES

MISTAKE = Text("нужно {form}; false отключает правило", "must be {form}; false switches the rule off")

Test = Callable[[Any], bool]


class Form(NamedTuple):
    fits: Test
    words: Text


def write_up_mistake(key: str, value: Any, sections: Collection[str]) -> Text | None:
    form = _chapters(sections) if key == "chapters" else _FORMS.get(key, _SWITCH)
    return None if value is False or form.fits(value) else MISTAKE.format(form=form.words)


def _is_words(value: Any) -> bool:
    return isinstance(value, str) and any(map(str.isalpha, value))


def _is_list_of(test: Test) -> Test:
    return lambda value: isinstance(value, list) and bool(value) and all(map(test, value))


def _is_table_of(tests: Mapping[str, Test]) -> Test:
    return lambda value: (
        isinstance(value, dict) and all(key in tests and tests[key](each) for key, each in value.items())
    )


def _listed(names: Collection[str]) -> str:
    return ", ".join(f'"{name}"' for name in names)


def _one_of(names: Collection[str]) -> Form:
    words = Text("одно из: ", "one of: ") + _listed(names)
    return Form(lambda value: isinstance(value, str) and value in names, words)


def _number(least: int, most: int, unit: Text) -> Form:
    def fits(value: Any) -> bool:
        is_number = type(value) is int or (isinstance(value, Decimal) and value.is_finite())
        return is_number and least <= value <= most

    return Form(fits, Text(f"число от {least} до {most}, ", f"a number from {least} to {most}, ") + unit)


def _chapters(sections: Collection[str]) -> Form:
    is_chapter = _is_table_of(
        {"title": _is_words, "words": _is_list_of(_is_words), "section": _one_of(sections).fits}
    )
    words = Text(
        'перечислить разделы: [{ title = "…", words = ["…"], section = "…" }], где обязателен только title, '
        "а section — одно из: ",
        'a list such as [{ title = "…", words = ["…"], section = "…" }], where only title is required, '
        "and section is one of: ",
    )
    return Form(_is_list_of(lambda each: is_chapter(each) and "title" in each), words + _listed(sections))


_SWITCH = Form(lambda value: isinstance(value, bool), Text.of("true"))
_MILLIMETRES = _number(0, 100, Text("в миллиметрах", "in millimetres"))
_TYPE_SIZE = _number(6, 72, Text("в пунктах", "in points"))
_ALIGNMENT = _one_of(ALIGNMENTS)
_HEADING = Form(
    _is_table_of(
        {
            "size": _TYPE_SIZE.fits,
            "bold": _SWITCH.fits,
            "alignment": _ALIGNMENT.fits,
            "indent": _MILLIMETRES.fits,
        }
    ),
    Text("записать так: ", "written like ") + '{ size = 16, bold = true, alignment = "center", indent = 0 }',
)
_NUMBERING = Form(
    _is_list_of(_one_of(NUMBERINGS).fits),
    Text("перечислить в квадратных скобках одно или оба из: ", "a list of one or both of: ")
    + _listed(NUMBERINGS),
)
_FORMS = {
    "page_size": _one_of(PAPER_SIZES),
    "margins": Form(
        _is_table_of(dict.fromkeys(SIDES, _MILLIMETRES.fits)),
        Text("записать в миллиметрах так: ", "in millimetres, written like ")
        + "{ left = 30, right = 10, top = 15, bottom = 20 }",
    ),
    "font": Form(_is_words, Text("название шрифта в кавычках", "a font's name in quotes")),
    "font_size": _TYPE_SIZE,
    "line_spacing": _number(1, 3, Text("в строках", "in lines")),
    "paragraph_spacing": _number(0, 72, Text("в пунктах", "in points")),
    "alignment": _ALIGNMENT,
    "indent": _MILLIMETRES,
    "page_numbers": _one_of(CORNERS),
    "heading": _HEADING,
    "subheading": _HEADING,
    "table_numbers": _NUMBERING,
    "figure_numbers": _NUMBERING,
    "formula_numbers": _NUMBERING,
}
