"""A real result, with its answers placed in a small document."""

import ctypes
from dataclasses import replace
from io import BytesIO
from xml.etree.ElementTree import fromstring
from zipfile import ZipFile

import pypdfium2 as pdfium
import pytest
from pypdfium2 import raw

from grader.grading import Graded, Part
from grader.reading.documents import open_document
from grader.reading.documents.docx.markup import M, W
from grader.reading.passages import passages_in
from grader.reports.files import MARKED_DOCX, MARKED_PDF, marked_copies
from reference.model.exact import Exact
from reference.model.text import Language
from tests.grader.reading.documents.making import SUB, docx, math, paragraph, read, run, table
from tests.grader.reading.documents.making_pdf import HEIGHT, Sheet, pdf
from tests.support import carried, key_of, marked

# The manual's variant 1: sorting takes 21.7 minutes and trimming 3.3. This student has 27.1.
WRITTEN = {"breakup.sorting": "27,1", "breakup.time": "30,4"}
RIGHT = "21,7"
TYPED = paragraph("Т", run("с", SUB), " = 5 + 22,1 = 2", run("7,1 мин, всего 30,4 мин", "<w:i/>"))


@pytest.fixture(scope="module")
def result():
    key = key_of("shunting-1", "1")
    return marked(key, carried(key, {"breakup.sorting": Exact("27.1")}))


def part_of(content, result):
    document = open_document(content, "записка")

    def placed(item):
        text = WRITTEN.get(item.id, "\0")
        found = ((each, each.text.find(text)) for each in passages_in(document.pieces))
        return replace(item, places=tuple(each.place_of(at, at + len(text)) for each, at in found if at >= 0))

    return Part("записка", content, document, result.with_items(placed))


def copy_of(content, result, ending=MARKED_DOCX, for_student=False):
    part = part_of(content, result)
    graded = Graded(part.result.for_student() if for_student else part.result, parts=(part,))
    return marked_copies(graded, Language.RU)[ending]


def text_in(element):
    return "".join(each.text or "" for each in element.iter() if each.tag in (W + "t", M + "t"))


def comments_in(content):
    """Each comment's text, by the text that its range covers."""
    package = ZipFile(BytesIO(content))
    covered, inside = {}, set()
    for element in fromstring(package.read("word/document.xml")).iter():
        if element.tag in (W + "commentRangeStart", W + "commentRangeEnd"):
            inside ^= {element.get(W + "id")}
        for number in inside if element.tag in (W + "t", M + "t") else ():
            covered[number] = covered.get(number, "") + element.text
    comments = fromstring(package.read("word/comments.xml"))
    return [(covered.get(each.get(W + "id")), text_in(each)) for each in comments]


def test_comments_stand_on_exactly_the_wrong_numbers(result):
    (wrong, why), (follows, note) = comments_in(copy_of(docx(TYPED), result))
    assert (wrong, follows) == ("27,1", "30,4")
    assert why.startswith("Ошибка")
    assert f"Должно быть: {RIGHT}" in why
    assert note.startswith("Следствие ошибки")


@pytest.mark.parametrize(
    ("body", "covered"),
    [
        (table(["Сортировка", "27,1"]), "27,1"),
        (paragraph("Итак, ", math("oMath", "T=27,1"), " мин"), "T=27,1"),
        (
            paragraph(
                "До", f"<w:r><w:pict><w:txbxContent>{paragraph('T 27,1')}</w:txbxContent></w:pict></w:r>"
            ),
            "T 27,1",
        ),
        (paragraph("<w:r><w:t>T</w:t><w:tab/><w:t>27,1</w:t><w:br/><w:t>мин</w:t></w:r>"), "27,1"),
        (paragraph(f"<w:ins>{run('T=27,1;')}</w:ins>"), "27,1"),
    ],
)
def test_a_comment_finds_its_number_wherever_it_stands(result, body, covered):
    copy = copy_of(docx(body), result)
    assert [text for text, _ in comments_in(copy)] == [covered]
    assert read(copy) == read(docx(body))


def test_all_else_is_untouched_and_the_summary_comes_first(result):
    content = docx(TYPED, {"a": b"object"}, styles="<w:style/>")
    original, copy = ZipFile(BytesIO(content)), ZipFile(BytesIO(copy_of(content, result)))
    changed = {name for name in original.namelist() if copy.read(name) != original.read(name)}
    assert changed == {"[Content_Types].xml", "word/_rels/document.xml.rels", "word/document.xml"}
    summary, own = fromstring(copy.read("word/document.xml"))[0]
    assert "Оценка за расчёты" in text_in(summary)
    assert "абзац «Тс = 5 + 22,1" in text_in(summary)
    italic = "".join(text_in(each) for each in own if each.find(f"{W}rPr/{W}i") is not None)
    assert italic == "7,1 мин, всего 30,4 мин"


def test_marking_a_marked_copy_replaces_our_comments_and_keeps_the_students(result):
    own = f'<w:comment w:id="1" w:author="Студент">{paragraph("Проверить")}</w:comment>'
    once = copy_of(docx(TYPED, comments=own), result)
    twice = copy_of(once, result, for_student=True)
    assert [covered for covered, _ in comments_in(twice)] == [None, "27,1", "30,4"]
    assert RIGHT not in str(comments_in(twice))
    assert ZipFile(BytesIO(twice)).read("word/document.xml").decode().count("Итог проверки") == 1


def annotations_in(content):
    found = []
    with pdfium.PdfDocument(content) as file:
        for page in file:
            for index in range(raw.FPDFPage_GetAnnotCount(page)):
                annotation, box = raw.FPDFPage_GetAnnot(page, index), raw.FS_RECTF()
                raw.FPDFAnnot_GetRect(annotation, box)
                text = ctypes.create_string_buffer(8192)
                raw.FPDFAnnot_GetStringValue(
                    annotation, b"Contents", ctypes.cast(text, raw.FPDF_WIDESTRING), 8192
                )
                found.append((raw.FPDFAnnot_GetSubtype(annotation), box, text.raw.decode("utf-16-le")))
                raw.FPDFPage_CloseAnnot(annotation)
    return found


PDF = pdf(Sheet().lines(100, "Т = 27,1 мин", "Всего 30,4 мин"))


def test_a_pdf_has_highlights_on_the_numbers_and_notes(result):
    copy = copy_of(PDF, result, MARKED_PDF)
    summary, wrong, note, follows = annotations_in(copy)
    assert (summary[0], wrong[0], note[0]) == (
        raw.FPDF_ANNOT_TEXT,
        raw.FPDF_ANNOT_HIGHLIGHT,
        raw.FPDF_ANNOT_TEXT,
    )
    assert "Оценка за расчёты" in summary[2]
    assert [(round(box.left), round(box.right)) for _, box, _ in (wrong, follows)] == [(84, 108), (96, 120)]
    assert wrong[1].bottom < HEIGHT - 100 < wrong[1].top
    assert f"Должно быть: {RIGHT}" in note[2]
    assert read(copy) == read(PDF)


def test_a_students_copies_hold_no_expected_value(result):
    package = ZipFile(BytesIO(copy_of(docx(TYPED), result, for_student=True)))
    in_docx = "".join(text_in(fromstring(package.read(name))) for name in package.namelist())
    in_pdf = "".join(
        text for _, _, text in annotations_in(copy_of(PDF, result, MARKED_PDF, for_student=True))
    )
    for text in (in_docx, in_pdf):
        assert "Ошибка" in text
        assert RIGHT not in text
        assert "Должно быть" not in text


def test_each_file_of_a_work_gets_its_own_copy(result):
    parts = tuple(part_of(docx(paragraph(text)), result) for text in WRITTEN.values())
    copies = marked_copies(Graded(result, parts=parts), Language.RU)
    assert {ending: comments_in(copy)[0][0] for ending, copy in copies.items()} == {
        ".marked.docx": "27,1",
        ".2.marked.docx": "30,4",
    }
