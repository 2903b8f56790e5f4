"""A short note that keeps every rule of timetable-nn's manual, for tests to spoil."""

from functools import cache
from io import BytesIO

from docx import Document
from docx.enum.text import WD_ALIGN_PARAGRAPH as ALIGN
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor
from PIL import Image

PROSE = "Здесь пояснено, откуда взяты исходные данные и почему принято именно такое решение, а не другое."
CHAPTERS = (
    "Введение",
    "Глава 1. Технико-эксплуатационная характеристика участков дороги",
    "Глава 2. Расчет станционных и межпоездных интервалов",
    "Глава 3. Расчет пропускной способности участков дороги",
    "Глава 4. Организация местной работы на участке",
    "Глава 5. Составление графика движения поездов",
    "Глава 6. Обеспечение безопасности движения поездов",
    "Глава 7. Мероприятия по охране труда",
    "Заключение",
)


def sample_note():
    return Document(BytesIO(_content()))


@cache
def _content():
    note = Document()
    for style in note.styles:  # the library's hundreds of styles only slow the tests
        if style.name not in ("Normal", "Heading 1", "Heading 2", "Header", "Footer", "Table Grid"):
            style.delete()
    for name, link in list(note.part.rels.items()):
        if link.reltype.endswith("stylesWithEffects"):
            del note.part.rels[name]
    section = note.sections[0]
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin, section.right_margin = Mm(30), Mm(10)
    section.top_margin, section.bottom_margin = Mm(15), Mm(20)
    section.different_first_page_header_footer = True
    number_pages(section.header).alignment = ALIGN.RIGHT
    _style(note.styles["Normal"], 14, ALIGN.JUSTIFY, 12.5)
    _style(note.styles["Heading 1"], 16, ALIGN.CENTER, 0)
    _style(note.styles["Heading 2"], 14, ALIGN.LEFT, 12.5)
    for line in ("КУРСОВОЙ ПРОЕКТ", "по организации движения", "Вариант 4", "Образцов О.О."):
        run = _line(note, line, ALIGN.CENTER).runs[0]
        run.font.name, run.font.size = "Arial", Pt(22)
    note.add_page_break()
    for title in CHAPTERS:
        note.add_heading(title, 1)
        note.add_paragraph(PROSE)
        if "интервалов" in title:
            _calculation(note)
    note.add_heading("Список литературы", 1)
    note.add_paragraph("1. Баталина Л.Н. Методическое пособие. – 2022.")
    note.add_paragraph("2. Яковлева Т.Г. Железнодорожный путь. – 2020.")
    return saved(note)


def number_pages(header, before=""):
    paragraph = header.paragraphs[0]
    paragraph.text = before
    field = f'<w:fldSimple {nsdecls("w")} w:instr="PAGE"><w:r><w:t>2</w:t></w:r></w:fldSimple>'
    paragraph._p.append(parse_xml(field))
    return paragraph


def saved(note):
    buffer = BytesIO()
    note.save(buffer)
    return buffer.getvalue()


def _style(style, size, alignment, indent):
    for fonts in style.element.findall(f"{qn('w:rPr')}/{qn('w:rFonts')}"):
        fonts.attrib.clear()
    style.font.name, style.font.size, style.font.color.rgb = "Times New Roman", Pt(size), RGBColor(0, 0, 0)
    layout = style.paragraph_format
    layout.alignment, layout.first_line_indent, layout.line_spacing = alignment, Mm(indent), 1.5
    layout.space_before = layout.space_after = Pt(0)


def _line(note, text, alignment):
    paragraph = note.add_paragraph(text)
    paragraph.alignment, paragraph.paragraph_format.first_line_indent = alignment, 0
    return paragraph


def _calculation(note):
    note.add_heading("2.1 Интервал неодновременного прибытия", 2)
    picture = BytesIO()
    Image.new("1", (8, 4)).save(picture, "png")
    _line(note, "", ALIGN.CENTER).add_run().add_picture(picture, width=Mm(100))
    _line(note, "Рисунок 1 – Схема станции", ALIGN.CENTER)
    _line(note, "\tt = 0,06 · L / V,\t(1)", ALIGN.LEFT)
    _line(note, "где L – расчетное расстояние, м.", ALIGN.LEFT)
    _line(note, "t = 0,06 · 4100 / 50 = 4,92 мин", ALIGN.CENTER)
    _line(note, "\tI = t + a\t(2)", ALIGN.LEFT)
    note.add_paragraph("Операции и их нормы приведены в таблицах 1 и 2.")
    for caption in ("Таблица 1 – Операции", "Таблица 2 – Нормы, ваг."):
        _line(note, caption, ALIGN.LEFT).runs[0].font.size = Pt(12)
        table = note.add_table(2, 2, style="Table Grid")
        for cell, text in zip(table._cells, ("Операция", "Время", "Переговоры", "0,2"), strict=True):
            cell.paragraphs[0].add_run(text).font.size = Pt(10)
    note.add_paragraph(PROSE)
