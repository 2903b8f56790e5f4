import json
from copy import deepcopy
from dataclasses import replace
from io import BytesIO
from pathlib import Path
from zipfile import ZipFile

import pytest
from docx.enum.section import WD_ORIENT
from docx.enum.text import WD_ALIGN_PARAGRAPH as ALIGN
from docx.shared import Mm, Pt, RGBColor

from grader.assignment import set_up
from grader.marking.marker import Task
from grader.reading.documents import open_document
from grader.reports.html_report import result_page
from grader.reports.json_report import dumps, result_document
from grader.reports.terminal import result_text
from grader.review.write_up import write_up_of
from reference.model.text import Language
from tests.grader.review.sample_note import CHAPTERS, PROSE, number_pages, sample_note, saved
from tests.support import key_of, marked

WORKS = Path(__file__).parent / "works"


def checked(content, course="timetable-nn", sections=None, rubric=None):
    setup = set_up(course, rubric)
    variant = setup.variant(setup.course.variants[0])
    task = Task(setup.course, variant, setup.rubric, sections or tuple(setup.course.sections))
    return write_up_of([open_document(content, "note")], task)


def broken(note, **details):
    return {each.rule: each for each in checked(saved(note), **details).breaches}


def line(note, start):
    return next(each for each in note.paragraphs if each.text.strip().startswith(start))


def prose(note):
    return [each for each in note.paragraphs if each.text == PROSE]


def setting(find, **settings):
    return lambda note: [setattr(find(note), name, value) for name, value in settings.items()]


def retyped(start, text):
    return setting(lambda note: line(note, start).runs[0], text=text)


def removed(*starts):
    return lambda note: [note.element.body.remove(line(note, start)._p) for start in starts]


def section(note):
    return note.sections[0]


def text_font(note):
    return note.styles["Normal"].font


def text_layout(note):
    return note.styles["Normal"].paragraph_format


def theme_font(note):
    """With no font of its own, the text takes the theme's."""
    text_font(note).name = None


def typed_indents(note):
    for each in prose(note):
        each.paragraph_format.first_line_indent, each.runs[0].text = 0, "      " + PROSE


def half_in_arial(note):
    for each in prose(note)[5:]:
        each.runs[0].font.name = "Arial"


def number_in_footer(note):
    section(note).header.paragraphs[0].clear()
    number_pages(section(note).footer).alignment = ALIGN.RIGHT


def number_after_tabs(count):
    return lambda note: setattr(number_pages(section(note).header, "\t" * count), "alignment", ALIGN.LEFT)


def caption_below(note):
    note.tables[1]._tbl.addnext(line(note, "Таблица 2")._p)


def headings_by_hand(size):
    def change(note):
        for title in CHAPTERS:
            heading = line(note, title)
            heading.style, heading.alignment = "Normal", ALIGN.CENTER
            heading.runs[0].bold, heading.runs[0].font.size = True, Pt(size)

    return change


def typed_contents(note):
    """Without page numbers, so that its lines read just as headings do."""
    first = line(note, "Введение")
    for text in ("Содержание", *CHAPTERS):
        first.insert_paragraph_before(text)


def listed_but_absent(note):
    removed("Глава 7")(note)
    typed_contents(note)


def turned_sheet(note):
    turned = note.add_section()
    turned.orientation, turned.page_width, turned.page_height = WD_ORIENT.LANDSCAPE, Mm(297), Mm(210)
    turned.left_margin, turned.top_margin = Mm(20), Mm(30)
    for _ in range(6):
        note.add_paragraph(PROSE)


def formula_in_a_table(note):
    formula = line(note, "I = t")
    table = note.add_table(1, 2)
    table.cell(0, 0).text, table.cell(0, 1).text = "I = t + a", "(2)"
    note.element.body.replace(formula._p, table._tbl)


def continued_table(note):
    caption = deepcopy(line(note, "Таблица 2")._p)
    note.tables[1]._tbl.addnext(caption)
    caption.addnext(deepcopy(note.tables[1]._tbl))
    caption.r_lst[0].text = "Продолжение таблицы 2"


SPOILT = [
    (setting(section, page_width=Mm(216), page_height=Mm(279)), "page_size", "216 × 279"),
    (setting(section, left_margin=Mm(25)), "margins", "левое — 25 мм вместо 30"),
    (setting(section, gutter=Mm(10)), "margins", "левое — 40"),
    (setting(text_font, name="Calibri"), "font", "Calibri"),
    (theme_font, "font", "Cambria"),
    (half_in_arial, "font", "Arial"),
    (setting(text_font, size=Pt(12)), "font_size", "12 пт"),
    (setting(lambda note: text_font(note).color, rgb=RGBColor(0, 0, 200)), "font_colour", "чёрным"),
    (setting(text_layout, line_spacing=1.15), "line_spacing", "1,15"),
    (setting(text_layout, line_spacing=Pt(16.1)), "line_spacing", "— 1,"),
    (setting(text_layout, space_after=Pt(8)), "paragraph_spacing", "8 пт"),
    (setting(text_layout, alignment=ALIGN.LEFT), "alignment", "по левому краю"),
    (setting(text_layout, first_line_indent=Mm(10)), "indent", "1 см"),
    (typed_indents, "indent", "пробелами"),
    (lambda note: section(note).header.paragraphs[0].clear(), "page_numbers", "не пронумерованы"),
    (number_in_footer, "page_numbers", "внизу справа"),
    (number_after_tabs(1), "page_numbers", "вверху по центру"),
    (setting(section, different_first_page_header_footer=False), "page_numbers", "титульном"),
    (headings_by_hand(14), "heading", "16 пт"),
    (setting(lambda note: note.styles["Heading 1"].font, underline=True), "heading", "подчёркивание"),
    (retyped("Заключение", "Заключение."), "heading", "точку в конце"),
    (retyped("2.1", "2.1. Интервал прибытия"), "heading", "точку после номера"),
    (setting(lambda note: line(note, "2.1"), alignment=ALIGN.CENTER), "heading", "1,25 см"),
    (removed("Глава 6"), "chapter_missing", "безопасности"),
    (listed_but_absent, "chapter_missing", "охране труда"),
    (removed("Таблица 1"), "table_caption", "нет номера"),
    (retyped("Таблица 1", "Табл. 1 – Операции"), "table_caption", "без сокращения"),
    (retyped("Таблица 1", "Таблица 1 – Операции."), "table_caption", "без точки"),
    (caption_below, "table_caption", "под таблицей"),
    (setting(lambda note: line(note, "Таблица 1"), alignment=ALIGN.RIGHT), "table_caption", "по левому"),
    (retyped("Операции и их", "Нормы даны в таблице 1, а не в таблице 21."), "table_not_cited", ": 2."),
    (retyped("Рисунок 1", "Рис. 1. Схема"), "figure_caption", "Рисунок 1 – "),
    (removed("Рисунок 1"), "figure_caption", "нет номера"),
    (retyped("t = 0,06 · L", "t = 0,06 · L / V,"), "formula_number", "нет номера"),
    (retyped("I = t", "I = t + a\t(1)"), "formula_number", "после 1 стоит 1"),
    (retyped("I = t", "I = t + a\t(2.2)"), "formula_number", "подряд"),
    (retyped("где L", "где: L – расстояние, м."), "formula_legend", "двоеточие"),
    (removed("Список", "1. Бат", "2. Яков"), "references", "Нет списка"),
    (removed("1. Бат", "2. Яков"), "references", "ни одного"),
    (retyped("2. Яков", "2. Абрамов А.А. Пособие. – 2020."), "references", "«Абрамов»"),
]
HARMLESS = [
    lambda note: None,
    setting(lambda note: prose(note)[3].runs[0].font, name="Arial", size=Pt(12)),
    setting(text_layout, first_line_indent=Mm(12.7)),
    setting(section, left_margin=Mm(20), gutter=Mm(10)),
    number_after_tabs(2),
    headings_by_hand(16),
    typed_contents,
    turned_sheet,
    formula_in_a_table,
    continued_table,
    retyped("Операции и их", "Таблица 1 показывает операции; нормы см. в табл. 2."),
    retyped("Список", "Список использованных источников"),
]


@pytest.mark.parametrize(("spoil", "rule", "words"), SPOILT)
def test_one_fault_is_one_finding_that_says_what_is_wrong(spoil, rule, words):
    note = sample_note()
    spoil(note)
    found = broken(note)
    assert list(found) == [rule]
    assert words in found[rule].message.ru


@pytest.mark.parametrize("change", HARMLESS)
def test_what_the_manual_allows_is_no_finding(change):
    note = sample_note()
    change(note)
    write_up = checked(saved(note))
    assert (write_up.breaches, write_up.is_to_standard) == ((), True)


def test_a_finding_says_where():
    note = sample_note()
    half_in_arial(note)
    removed("Таблица 1")(note)
    found = broken(note)
    assert "глава 4" in found["font"].where.ru.lower()
    assert "2.1" in found["table_caption"].where.ru


@pytest.mark.parametrize(
    ("name", "rules"),
    [
        ("etalonova_v6.docx", []),
        ("primerov_v3.docx", ["margins", "page_numbers", "chapter_missing", "table_caption"]),
    ],
)
def test_whole_works_as_they_were_labelled(name, rules):
    assert [each.rule for each in checked((WORKS / name).read_bytes()).breaches] == rules


def test_a_pdf_is_checked_only_for_what_it_shows(tmp_path):
    content, rubric = (WORKS / "primerov_v3.pdf").read_bytes(), tmp_path / "ours.toml"
    write_up = checked(content)
    assert [each.rule for each in write_up.breaches] == ["chapter_missing"]
    assert {"Поля", "Шрифт", "Номера страниц"} <= {title.ru for title in write_up.unchecked}
    assert checked(content, sections=("intervals",)).is_to_standard is None
    rubric.write_text('[write_up]\npage_size = "A5"')
    assert "210 × 297" in checked(content, rubric=rubric).breaches[0].message.ru


def test_a_stage_needs_only_its_own_chapters():
    note = sample_note()
    removed("Введение", "Глава 4", "Глава 6", "Список", "1. Бат", "2. Яков")(note)
    assert broken(note, sections=("intervals", "capacity")) == {}
    assert "местной" in broken(note, sections=("local",))["chapter_missing"].message.ru


def test_road_norms_numbers_by_chapter_and_cites_its_sources():
    note = sample_note()
    section(note).top_margin = Mm(20)
    assert set(broken(note, course="road-norms")) == {
        "chapter_missing", "table_caption", "figure_caption", "formula_number", "references",
    }  # fmt: skip
    for start, text in {
        "Рисунок": "Рис. 2.1. Схема",
        "Таблица 1": "Таблица 2.1",
        "Таблица 2 –": "Таблица 3.2",
        "t = 0,06 · L": "t = 0,06 · L / V (2.1)",
        "I = t": "I = t + a (2.2)",
        "Операции и их": "Нормы взяты из [1, с. 12].",
    }.items():
        retyped(start, text)(note)
    found = broken(note, course="road-norms")
    assert set(found) == {"chapter_missing", "table_caption"}
    assert "номером главы" in found["table_caption"].message.ru


@pytest.mark.parametrize("date", ["03.12.2026 г.   Образцов", "«7» декабря 2026 г. ________"])
def test_a_shunting_test_is_dated(date):
    note = sample_note()
    assert list(broken(note, course="shunting-1")) == ["date"]
    note.add_paragraph(date)
    assert broken(note, course="shunting-1") == {}


def test_a_college_changes_and_adds_rules(tmp_path):
    rubric = tmp_path / "ours.toml"
    note = sample_note()
    text_font(note).size, section(note).left_margin = Pt(12), Mm(25)
    rubric.write_text("[write_up]\nfont_size = 12\nmargins = false\nindent = 0", encoding="utf-8")
    assert list(broken(note, rubric=rubric)) == ["indent"]
    assert checked(saved(note), "timetable-kaluga") is None
    rubric.write_text('[write_up]\nchapters = [{ title = "Экономика" }, { title = "Введение" }]', "cp1251")
    assert (
        broken(note, course="timetable-kaluga", rubric=rubric)["chapter_missing"].message.ru.count("«") == 1
    )


def test_a_damaged_header_leaves_the_write_up_unchecked():
    damaged = BytesIO()
    with ZipFile(BytesIO(saved(sample_note()))) as source, ZipFile(damaged, "w") as copy:
        for name in source.namelist():
            copy.writestr(name, b"<w:hdr" if name.startswith("word/header") else source.read(name))
    assert checked(damaged.getvalue()) is None


def test_reports_show_findings_and_propose_a_mark_to_the_teacher_only():
    note = sample_note()
    text_font(note).name = "<b>Шрифт"
    key = key_of("shunting-1", "3")
    result = replace(marked(key, key.values), write_up=checked(saved(note)))
    for shown, is_proposed in ((result, True), (result.for_student(), False)):
        document = json.loads(dumps(result_document(shown, Language.RU)))
        assert [(each["rule"], each["where"]) for each in document["write_up"]] == [("font", "весь текст")]
        assert document["grade"] == 5
        assert "&lt;b&gt;Шрифт" in result_page(shown, Language.RU)
        for text in (result_page(shown, Language.RU), result_text(shown, Language.RU)):
            assert "а нужен Times New Roman" in text
            assert ("не по стандарту" in text) == is_proposed
