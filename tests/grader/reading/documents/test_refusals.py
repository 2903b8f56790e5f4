import random
import subprocess
import sys
from contextlib import suppress
from io import BytesIO
from zipfile import ZipFile

import pytest
from openpyxl import Workbook

from grader.errors import UnreadableError
from grader.reading.documents import is_document, libreoffice, limits, open_document
from grader.reading.documents.pdf.pages import read_pages
from reference.model.text import ExplainedError
from tests.grader.reading.documents.making import (
    SUB,
    cell,
    compound_file,
    docx,
    embedded_object,
    math,
    paragraph,
    run,
    table,
)  # fmt: skip
from tests.grader.reading.documents.making_mtef import OLD_RUN_TIME, native
from tests.grader.reading.documents.making_pdf import Sheet, pdf
from tests.grader.reading.files.making import saved, zipped
from tests.support import grader

DOCX = docx(
    paragraph("t", run("х", SUB), math("oMath", math("f", num="1", den="2")), embedded_object("a"))
    + table([cell("a", '<w:gridSpan w:val="2"/>')], [cell("b", "<w:vMerge/>"), "c"])
    + paragraph('<w:r><w:sym w:font="Symbol" w:char="F074"/></w:r>'),
    {"a": native(OLD_RUN_TIME)},
)
PDF = pdf(Sheet().lines(100, "Расчёт интервала", "t = 5 мин").table(130, ["а", "1"], ["б", "2"]))
LOCK = f"/ID [<00> <00>] /Encrypt << /Filter /Standard /V 1 /R 2 /P -4 /O <{'ab' * 32}> /U <{'cd' * 32}> >>"
ODT = "application/vnd.oasis.opendocument.text"
RTF = rb"{\rtf1 t = 5}"


def nested(depth):
    return table([cell(nested(depth - 1) + paragraph())]) if depth else paragraph("x")


REFUSED = {
    "docx cut short": (lambda: DOCX[: len(DOCX) * 2 // 3], "damaged"),
    "pdf cut short": (lambda: PDF[:-200], "damaged"),
    "rtf cut short": (lambda: RTF[:-1], "damaged"),
    "entities": (lambda: zipped({"word/document.xml": '<!DOCTYPE a [<!ENTITY b "c">]><a/>'}), "damaged"),
    "locked docx": (lambda: compound_file("EncryptedPackage", b""), "password"),
    "locked doc": (lambda: compound_file("WordDocument", bytes(11) + b"\x01"), "password"),
    "locked pdf": (lambda: pdf(Sheet(), trailer=LOCK), "password"),
    "locked odt": (
        lambda: zipped({"mimetype": ODT, "META-INF/manifest.xml": "<m><encryption-data/></m>"}),
        "password",
    ),
    "scan": (lambda: pdf(Sheet().picture(0, 0, 595, 842).lines(830, "CamScanner")), "only pictures of pages"),
    "nameless glyphs": (lambda: pdf(Sheet().lines(100, *["\u0b35\u0b36" * 20] * 3)), "cannot be extracted"),
    "pages": (lambda: pdf(*[Sheet()] * 301), "over 300 pages"),
    "nesting": (lambda: docx(nested(20)), "over 12 tables within one another"),
    "columns": (lambda: docx(table([cell("a", '<w:gridSpan w:val="99999999"/>')])), "over 1,000 columns"),
    "characters": (lambda: docx(paragraph("я" * 1_000_001)), "over 1,000,000 characters"),
    "markup": (lambda: docx("<w:p/>" * 1_000_001), "too large"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_check_exits_3_with_the_file_and_the_cause(case, tmp_path):
    make, cause = REFUSED[case]
    (path := tmp_path / "записка.docx").write_bytes(make())
    ran = grader("check", path, "--format", "json", "--lang", "en")
    assert ran.code == 3
    assert "записка.docx" in ran.json["message"]
    assert cause in ran.json["message"]


def test_without_libreoffice_the_student_is_told_to_save_as_docx(monkeypatch):
    monkeypatch.setattr(libreoffice, "find_libreoffice", lambda: None)
    with pytest.raises(UnreadableError, match=r"\.rtf documents.*not installed.*save it as.*docx"):
        open_document(RTF, "a.rtf")


def test_a_pdf_that_takes_too_long_is_given_up(monkeypatch):
    monkeypatch.setattr(limits, "PDF_SECONDS", 0.001)
    with pytest.raises(UnreadableError, match="was not read in"):
        open_document(PDF, "a.pdf")


def test_the_content_tells_a_document_whatever_its_name():
    assert [open_document(each, "a.xlsx").file_format for each in (DOCX, PDF)] == ["docx", "pdf"]
    others = (saved(Workbook()), zipped({"a.docx": DOCX}), compound_file("Workbook", b""), b"a;%PDF-1.4", b"")
    assert not any(is_document(each, "a.docx") for each in others)


def test_asking_about_a_workbook_loads_no_library():
    code = "import sys, grader.reading.documents as d; d.is_document(b'PK\\3\\4'); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert not {"pypdfium2", "olefile", "grader.reading.documents.docx"} & set(loaded.split())


def spoiled(content, chance):
    content = bytearray(content)
    for _ in range(chance.randint(1, 4)):
        at = chance.randrange(len(content))
        content[at] = chance.choice(
            (content[chance.randrange(len(content))], chance.randrange(256), ord("9"))
        )
    return bytes(content)


def test_a_spoiled_docx_is_read_or_refused():
    chance, source, read = random.Random(1), ZipFile(BytesIO(DOCX)), 0
    parts = {name: source.read(name) for name in source.namelist()}
    for _ in range(400):
        name = chance.choice([*parts, "word/document.xml", None])
        content = zipped(parts | {name: spoiled(parts[name], chance)}) if name else spoiled(DOCX, chance)
        with suppress(UnreadableError):
            read += bool(open_document(content, "a.docx").pieces)
    assert 50 < read < 400


def test_a_spoiled_pdf_is_read_or_refused():
    chance, read = random.Random(1), 0
    for _ in range(200):
        with suppress(ExplainedError):
            read += bool(read_pages(spoiled(PDF, chance)).pieces)
    assert 50 < read < 200
