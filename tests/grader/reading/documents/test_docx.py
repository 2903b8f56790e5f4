from io import BytesIO
from zipfile import ZipFile

import pytest
from openpyxl import Workbook

from grader.reading.documents import open_document
from grader.reading.passages import PICTURE, describe, passages_in
from reference.model.exact import Exact
from reference.model.text import Language
from tests.grader.reading.documents.making import (
    PICTURE_RUN,
    SUB,
    SUPER,
    cell,
    compound_file,
    docx,
    embedded_object,
    paragraph,
    read,
    run,
    table,
)  # fmt: skip
from tests.grader.reading.files.making import saved, zipped

SYMBOL = '<w:rFonts w:ascii="Symbol"/>'
HEADING = '<w:outlineLvl w:val="0"/>'
NEW_PAGE = "<w:r><w:lastRenderedPageBreak/></w:r>"


def field(code, result=None):
    def step(kind):
        return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'

    shown = step("separate") + run(result) if result else ""
    return f"{step('begin')}<w:r><w:instrText>{code}</w:instrText></w:r>{shown}{step('end')}"


@pytest.mark.parametrize(
    ("runs", "text"),
    [
        (["t", run("н", SUB), run("п ", SUB), "= 4"], "t_{нп} = 4"),
        (["10", run("2", SUPER), run(" ", SUB), "м"], "10^{2} м"),
        ([run("t", SYMBOL), run("с", SUB + SYMBOL), " = 2", run("´", SYMBOL), "3"], "τ_{с} = 2×3"),
        (['<w:r><w:sym w:font="Symbol" w:char="F053"/></w:r>', "\uf061"], "Σα"),
        (["пере\xadгон\u200b", "<w:r><w:tab/><w:t>5</w:t><w:br/><w:noBreakHyphen/></w:r>"], "перегон\t5\n-"),
        (
            ["t = ", "<w:del><w:r><w:delText>5</w:delText></w:r></w:del>", f"<w:ins>{run('6')}</w:ins>"],
            "t = 6",
        ),
        ([f"<w:moveFrom>{run('5')}</w:moveFrom>", f"<w:moveTo>{run('6')}</w:moveTo>"], "6"),
        ([run("5", "<w:strike/>"), run("7", "<w:vanish/>"), run("6", '<w:strike w:val="0"/>')], "6"),
        ([run("5", '<w:rStyle w:val="Child"/>'), "6"], "6"),
        ([run("6", "<w:rPrChange><w:rPr><w:strike/></w:rPr></w:rPrChange>")], "6"),
        ([f"<w:hyperlink><w:sdt><w:sdtContent>{run('6')}</w:sdtContent></w:sdt></w:hyperlink>"], "6"),
        (["Таблица ", field("SEQ Таблица 99", "3")], "Таблица 3"),
        ([field('SYMBOL 116 \\f "Symbol"'), "=", field(r"EQ \f(0,06·(l+2);V)")], "τ=(0,06·(l+2))/(V)"),
        (["t = ", PICTURE_RUN, " мин"], f"t = {PICTURE} мин"),
        (["t", "<w:r><w:pict><v:line/></w:pict></w:r>"], "t"),
    ],
)
def test_a_paragraph_reads_as_word_shows_it(runs, text):
    styles = (
        '<w:style w:styleId="Hidden"><w:rPr><w:vanish/></w:rPr></w:style>'
        '<w:style w:styleId="Child"><w:basedOn w:val="Hidden"/></w:style>'
    )
    assert read(docx(paragraph(*runs), styles=styles)) == [text]


def test_a_deleted_paragraph_mark_joins_two_paragraphs():
    assert read(docx(paragraph("t = 1", settings="<w:rPr><w:del/></w:rPr>") + paragraph("5"))) == ["t = 15"]


def test_a_text_box_is_read_once_after_its_paragraph_and_notes_at_the_end():
    box = f"<w:pict><w:txbxContent>{paragraph('N = 40')}</w:txbxContent></w:pict>"
    both = f"<mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback>"
    both = f"<mc:AlternateContent>{both}</mc:AlternateContent>"
    body = paragraph("До", f'<w:r>{both}<w:footnoteReference w:id="2"/></w:r>') + paragraph("После")
    notes = "".join(f'<w:footnote w:id="{n}">{paragraph(f"Сноска {n}")}</w:footnote>' for n in (1, 2))
    assert read(docx(body, footnotes=notes)) == ["До", "N = 40", "После", "Сноска 2"]


def test_automatic_numbers_are_counted():
    def level(depth, form, text):
        return (
            f'<w:lvl w:ilvl="{depth}"><w:start w:val="1"/><w:numFmt w:val="{form}"/>'
            f'<w:lvlText w:val="{text}"/></w:lvl>'
        )

    def item(depth, number=1):
        return paragraph(
            "x", settings=f'<w:numPr><w:ilvl w:val="{depth}"/><w:numId w:val="{number}"/></w:numPr>'
        )

    levels = [
        ("decimal", "%1."),
        ("decimal", "%1.%2"),
        ("russianLower", "%3)"),
        ("upperRoman", "%4"),
        ("bullet", "-"),
    ]
    scheme = "".join(level(depth, *each) for depth, each in enumerate(levels))
    numbering = (
        f'<w:abstractNum w:abstractNumId="0">{scheme}</w:abstractNum>'
        '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
        '<w:num w:numId="2"><w:abstractNumId w:val="0"/>'
        '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="7"/></w:lvlOverride></w:num>'
    )
    body = "".join(map(item, (0, 1, 1, 2, 2, 0, 1, 3, 3, 3, 3, 4))) + item(0, 2) * 2 + item(0, 0)
    labels = [text[:-1].strip() for text in read(docx(body, numbering=numbering))]
    assert labels == [
        "1.",
        "1.1",
        "1.2",
        "а)",
        "б)",
        "2.",
        "2.1",
        "I",
        "II",
        "III",
        "IV",
        "•",
        "7.",
        "8.",
        "",
    ]


def test_merged_cells_deleted_rows_and_lines_within_a_cell():
    body = table(
        [cell("Станция", '<w:vMerge w:val="restart"/>'), cell("Погрузка", '<w:gridSpan w:val="2"/>')],
        [cell("не видно", "<w:vMerge/>"), "чёт", cell(paragraph("не") + paragraph("чёт"))],
        f"<w:tr><w:trPr><w:del/></w:trPr>{cell('удалено')}</w:tr>",
        f'<w:tr><w:trPr><w:gridBefore w:val="1"/></w:trPr>{cell("")}{cell("5")}</w:tr>',
    )
    assert read(docx(body)) == [
        {(0, 0, 2, 1): "Станция", (0, 1, 1, 2): "Погрузка", (1, 1): "чёт", (1, 2): "не\nчёт", (2, 2): "5"}
    ]


def test_borders_a_hair_apart_make_no_column():
    grid = "<w:tblGrid>" + "".join(f'<w:gridCol w:w="{width}"/>' for width in (900, 8, 900)) + "</w:tblGrid>"
    wide = '<w:gridSpan w:val="2"/>'
    body = table([cell("a", wide), "b"], ["c", cell("d", wide)], settings=grid)
    assert read(docx(body)) == [{(0, 0): "a", (0, 1): "b", (1, 0): "c", (1, 1): "d"}]


def test_a_table_within_a_frame_is_a_table_and_a_tiny_one_is_its_cells_text():
    inner = table(["a", "1"], ["b", "2"])
    body = table([cell(paragraph("Данные") + inner), "(1)"], ["c", cell(table(["3"], ["4"]))])
    assert read(docx(body)) == [
        "Данные",
        {(0, 0): "a", (0, 1): "1", (1, 0): "b", (1, 1): "2"},
        "(1)",
        {(0, 0): "c", (0, 1): "3\n4"},
    ]


@pytest.mark.parametrize("wrap", [bytes, lambda book: compound_file("Package", book)])
def test_an_embedded_workbook_gives_the_sheet_that_it_shows(wrap):
    workbook = Workbook()
    workbook.active.append(["черновик", 1])
    workbook.active = workbook.create_sheet()
    workbook.active.append(["Интервал", 4.5])
    content = docx(paragraph(embedded_object("a", "Excel.Sheet.12")), {"a": wrap(saved(workbook))})
    label, number = passages_in(open_document(content, "a.docx").pieces)
    assert (label.text, number.cell.content) == ("Интервал", Exact("4.5"))


@pytest.mark.parametrize("program", ["Excel.Sheet.12", "Equation.3", "Visio.Drawing.11"])
def test_an_object_that_cannot_be_read_is_a_picture(program):
    assert read(docx(paragraph(embedded_object("a", program)), {"a": b"PK\x03\x04 broken"})) == [PICTURE]


def test_an_inserted_file_of_another_format_is_a_picture():
    assert read(docx(paragraph("До") + '<w:altChunk r:id="a"/>')) == ["До", PICTURE]


def test_a_strict_document_reads_alike():
    usual = ZipFile(BytesIO(docx(paragraph("t", run("х", SUB)))))
    strict = {
        name: usual.read(name).replace(
            b"schemas.openxmlformats.org/wordprocessingml/2006/main",
            b"purl.oclc.org/ooxml/wordprocessingml/main",
        )
        for name in usual.namelist()
    }
    assert read(zipped(strict)) == ["t_{х}"]


def test_a_formula_is_placed_by_the_words_before_it():
    body = paragraph("Заезд:") + paragraph("l = 5") + paragraph("t", run("з", SUB), "=0,06·l")
    assert str(open_document(docx(body), "a").pieces[-1].place) == "формула «tз = …» после слов «Заезд:»"


def test_places_name_the_chapter_the_table_and_the_page():
    body = (
        paragraph("2.1 Интервал скрещения", settings=HEADING)
        + paragraph("Время хода по перегону в нечётном направлении равно 12 мин")
        + paragraph(PICTURE_RUN)
        + paragraph(NEW_PAGE, "Таблица 3 – Операции")
        + table(["a", "b"], [cell(paragraph(NEW_PAGE, "c")), cell(paragraph(NEW_PAGE, "d"))])
        + paragraph(run("ЗАКЛЮЧЕНИЕ", "<w:b/>"))
    )
    places = [each.place for each in passages_in(open_document(docx(body), "a.docx").pieces)]
    assert [str(places[index]) for index in (1, 2, 7, 8)] == [
        "раздел 2.1, абзац «Время хода по перегону в…», с. 1",
        "раздел 2.1, рисунок после слов «Время хода по перегону в…», с. 1",
        "раздел 2.1, таблица 3, строка 2, столбец 2, с. 3",
        "раздел «ЗАКЛЮЧЕНИЕ», заголовок, с. 3",
    ]
    assert describe(places[7])(Language.EN) == "chapter 2.1, table 3, row 2, column 2, p. 3"
