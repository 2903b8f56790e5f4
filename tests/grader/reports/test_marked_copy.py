"""The marked copy keeps what the student drew, and is a file that Excel accepts."""

import re
from dataclasses import replace
from io import BytesIO
from zipfile import ZipFile

import pytest
from openpyxl import load_workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.chart import LineChart, Reference
from openpyxl.drawing.image import Image as Picture
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from PIL import Image

from grader.assignment import Assignment
from grader.grading import grade_content
from grader.reading.cells import Sheet
from grader.reports.marked_copy import marked_copy
from grader.xlsx import packed
from reference.model.text import Language
from tests.libreoffice import convert
from tests.support import key_bytes, named_cell, saved

TASK = "Задача 3"
DRAWING, ITS_LINKS = "xl/drawings/drawing1.xml", "xl/drawings/_rels/drawing1.xml.rels"
TEXT_BOX = """<absoluteAnchor xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main">
<pos x="300000" y="2900000"/><ext cx="2000000" cy="400000"/>
<sp><nvSpPr><cNvPr id="9" name="box"/><cNvSpPr txBox="1"/></nvSpPr>
<spPr><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></spPr>
<txBody><a:bodyPr/><a:p><a:r><a:t>Схема вытяжки</a:t></a:r></a:p></txBody></sp><clientData/>
</absoluteAnchor></wsDr>"""


@pytest.fixture
def workbook():
    return load_workbook(BytesIO(key_bytes("shunting-1", "3")))


def parts_of(content):
    with ZipFile(BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def copied(content):
    graded = grade_content(content, "work.xlsx", Assignment())
    return marked_copy(graded.result, content, graded.book, Language.RU)


def summary(copy):
    return " ".join(str(value) for row in load_workbook(BytesIO(copy)).worksheets[0].values for value in row)


def with_drawing(workbook):
    """A picture, a chart and a text box, on a sheet that will also get a comment."""
    sheet, picture, chart = workbook[TASK], BytesIO(), LineChart()
    Image.new("RGB", (60, 40), "teal").save(picture, "png")
    sheet.add_image(Picture(picture), "B12")
    chart.add_data(Reference(sheet, 3, 6, 3, 10))
    sheet.add_chart(chart, "A18")
    named_cell(workbook, "breakup.time").value = 1
    parts = parts_of(saved(workbook))
    parts[DRAWING] = parts[DRAWING].replace(b"</wsDr>", TEXT_BOX.encode())
    return parts


def test_a_drawing_is_kept_whole(workbook, tmp_path):
    path = tmp_path / "copy.xlsx"
    path.write_bytes(copied(packed(with_drawing(workbook))))
    assert "не попал" not in summary(path.read_bytes())
    [opened] = convert([path], "ods", tmp_path)
    page = parts_of(opened.read_bytes())["content.xml"].decode()
    assert page.count("Схема вытяжки") == page.count("<draw:object ") == page.count('href="Pictures/') == 1
    assert "<office:annotation" in page


@pytest.mark.parametrize(
    ("part", "old", "new"),
    [
        (ITS_LINKS, b'Target="/xl/media/image1.png"', b'Target="photo.png" TargetMode="External"'),
        ("xl/charts/chart1.xml", b"<f>'", b"<f>'[1]"),
    ],
)
def test_a_drawing_that_needs_another_file_is_left_out_and_named(workbook, part, old, new):
    parts = with_drawing(workbook)
    copy = copied(packed({**parts, part: parts[part].replace(old, new)}))
    assert re.search("в эту копию не попал", summary(copy))
    assert not any(b"photo.png" in each or b"[1]" in each for each in parts_of(copy).values())


def test_long_titles_stay_apart_within_excels_limit(workbook):
    graded = grade_content(saved(workbook), "work.xlsx", Assignment())
    titles = ["Расчёт времени на маневровую работу " + ending for ending in "АБВ"] + ["🚂" * 20]
    sheets = {**graded.book.sheets, **{title: Sheet(title, {}) for title in titles}}
    copy = marked_copy(
        graded.result, b"", replace(graded.book, sheets=sheets, file_format="ods"), Language.RU
    )
    names = load_workbook(BytesIO(copy)).sheetnames
    assert len(set(names)) == len(sheets) + 1
    assert max(len(name.encode("utf-16-le")) // 2 for name in names) == 31
    assert "оформление в эту копию не попали" in summary(copy)


def test_a_run_of_spaces_is_marked_to_be_kept(workbook):
    bold = InlineFont(b=True)
    workbook[TASK]["K1"] = CellRichText([TextBlock(bold, "T"), TextBlock(InlineFont(i=True), " "), "с"])
    markup = b"".join(parts_of(copied(saved(workbook))).values())
    assert b'<t xml:space="preserve"> </t>' in markup
    assert b"<t> </t>" not in markup


def test_the_copy_of_an_excel_template_is_a_workbook(workbook):
    workbook.template = True
    types = parts_of(copied(saved(workbook)))["[Content_Types].xml"]
    assert b"spreadsheetml.sheet.main+xml" in types
    assert b"template" not in types


def test_nothing_points_at_a_link_that_was_dropped(workbook):
    workbook.defined_names.add(DefinedName("speed", attr_text="[1]Data!$A$1"))
    workbook[TASK].defined_names.add(DefinedName("norm", attr_text="2*'[2]Мои нормы'!$A$1"))
    workbook[TASK].add_data_validation(DataValidation("list", formula1="[1]Data!$A$1:$A$5", sqref="K1"))
    copy = copied(saved(workbook))
    assert not any(re.search(rb"\[\d\]", part) for part in parts_of(copy).values())
    assert "breakup.time" in load_workbook(BytesIO(copy)).defined_names


def test_the_copy_shows_the_result_that_was_marked(workbook):
    named_cell(workbook, "breakup.time").value = "=C8+C9"
    parts = parts_of(saved(workbook))
    stale = {name: re.sub(rb"</f><v ?(/|></v)>", b"</f><v>38.13</v>", part) for name, part in parts.items()}
    assert stale != parts
    assert named_cell(load_workbook(BytesIO(copied(packed(stale)))), "breakup.time").value == 33.49
