"""One document in every format, as LibreOffice saves it."""

import sys
import time
from http.server import BaseHTTPRequestHandler, HTTPServer
from io import BytesIO
from threading import Thread

import psutil
import pytest
from PIL import Image

from grader.errors import UnreadableError
from grader.reading.documents import libreoffice, limits, open_document
from tests.grader.reading.documents.making import (
    OFFICE,
    SUB,
    cell,
    docx,
    embedded_object,
    math,
    paragraph,
    read,
    run,
    table,
)  # fmt: skip
from tests.grader.reading.documents.making_mtef import OLD_RUN_TIME, RUN_TIME, native
from tests.grader.reading.files.making import zipped
from tests.libreoffice import convert, needs_libreoffice

SIDES = ("top", "left", "bottom", "right", "insideH", "insideV")
RULED = (
    "<w:tblPr><w:tblBorders>" + "".join(f'<w:{side} w:val="single" w:sz="4"/>' for side in SIDES)
    + "</w:tblBorders></w:tblPr><w:tblGrid>" + '<w:gridCol w:w="2000"/>' * 3 + "</w:tblGrid>"
)  # fmt: skip
PROSE = "Интервал неодновременного прибытия складывается из времени операций и времени хода. " * 3
BODY = (
    paragraph(PROSE.strip())
    + paragraph(run("t", '<w:rFonts w:ascii="Symbol" w:hAnsi="Symbol"/>'), run("нп", SUB), " = 7 мин")
    + paragraph(math("oMath", "t=", math("f", num="0,06·4288", den=math("sSub", e="V", sub="ср")), "=5,72"))
    + table(
        [cell("Станция", '<w:vMerge w:val="restart"/>'), cell("Погрузка", '<w:gridSpan w:val="2"/>')],
        [cell("", "<w:vMerge/>"), "7", cell(paragraph(math("oMath", "n=5")))],
        settings=RULED,
    )
    + paragraph("Конец")
)


@pytest.mark.parametrize("extension", ["doc", "odt", "rtf", "pdf"])
def test_every_format_gives_the_same_pieces(extension, tmp_path):
    (source := tmp_path / "a.docx").write_bytes(docx(BODY))
    [saved] = convert([source], extension, tmp_path)
    assert read(saved.read_bytes()) == [
        PROSE.strip(),
        "τ_{нп} = 7 мин",
        "t=(0,06·4288)/(V_{ср})=5,72",
        {(0, 0, 2, 1): "Станция", (0, 1, 1, 2): "Погрузка", (1, 1): "7", (1, 2): "n=5"},
        "Конец",
    ]


@needs_libreoffice
def test_an_old_equation_keeps_its_russian_index():
    equation, name = native(OLD_RUN_TIME), b"Equation.3\0"
    data = b"\1\5\0\0\2\0\0\0\x0b\0\0\0" + name + bytes(8) + len(equation).to_bytes(4, "little") + equation
    Image.new("RGB", (9, 3)).save(picture := BytesIO(), "png")
    rtf = (
        rf"{{\rtf1 t\par{{\object\objemb\objw900\objh300{{\*\objclass Equation.3}}"
        rf"{{\*\objdata {data.hex()}}}"
        rf"{{\result{{\pict\pngblip\picw9\pich3\picwgoal900\pichgoal300 "
        rf"{picture.getvalue().hex()}}}}}}}\par}}"
    )
    assert read(rtf.encode()) == ["t", RUN_TIME]


@needs_libreoffice
def test_nothing_that_a_document_links_to_is_fetched():
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def parse_request(self):
            asked.append(self.raw_requestline)
            return False

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        address = f"http://127.0.0.1:{server.server_port}"
        texts = [
            read(each)[0] for each in (linking_odt(address), linking_rtf(address), linking_docx(address))
        ]
        server.shutdown()
    assert (asked, texts) == ([], ["t = 5"] * 3)


def linking_odt(address):
    kind, space = "application/vnd.oasis.opendocument.text", "urn:oasis:names:tc:opendocument:xmlns"
    return zipped(
        {
            "mimetype": kind,
            "META-INF/manifest.xml": f'<m:manifest xmlns:m="{space}:manifest:1.0">'
            f'<m:file-entry m:full-path="/" m:media-type="{kind}"/>'
            '<m:file-entry m:full-path="content.xml" m:media-type="text/xml"/></m:manifest>',
            "content.xml": f'<o:document-content xmlns:o="{space}:office:1.0" xmlns:t="{space}:text:1.0" '
            f'xmlns:d="{space}:drawing:1.0" xmlns:x="http://www.w3.org/1999/xlink"><o:body><o:text>'
            f'<t:p>t = 5</t:p><t:p><d:frame><d:image x:href="{address}/a.png"/></d:frame></t:p>'
            f'<t:section t:name="s"><t:section-source x:href="{address}/a.txt"/><t:p/></t:section>'
            "</o:text></o:body></o:document-content>",
        }
    )


def linking_rtf(address):
    code = rf'INCLUDEPICTURE "{address}/b.png" \\d'
    return rf"{{\rtf1 t = 5\par{{\field{{\*\fldinst {code}}}{{\fldrslt}}}}}}".encode()


def linking_docx(address):
    role = f"{OFFICE}/relationships/oleObject"
    link = f'<Relationship Id="a" Type="{role}" Target="{address}" TargetMode="External"/>'
    return docx(paragraph("t = 5") + paragraph(embedded_object("a")), links=link)


def stand_in(monkeypatch, folder, script):
    program = folder / "soffice"
    program.write_text(f"#!/bin/sh\n{script}\n")
    program.chmod(0o755)
    monkeypatch.setattr(libreoffice, "find_libreoffice", lambda: str(program))


@pytest.mark.skipif(sys.platform == "win32", reason="the stand-in for LibreOffice is a shell script")
class TestALibreOfficeThatFails:
    def test_one_that_hangs_is_stopped_with_what_it_launched(self, monkeypatch, tmp_path):
        stand_in(monkeypatch, tmp_path, f"sleep 60 & echo $! > {tmp_path}/child; wait")
        monkeypatch.setattr(limits, "CONVERSION_SECONDS", 1)
        with pytest.raises(UnreadableError, match="did not open this document in 1 s"):
            open_document(rb"{\rtf1 t}", "a.rtf")
        child = int((tmp_path / "child").read_text())
        time.sleep(0.2)
        assert not psutil.pid_exists(child) or psutil.Process(child).status() == psutil.STATUS_ZOMBIE

    def test_one_that_drops_the_equations_gives_no_grade(self, monkeypatch, tmp_path):
        (tmp_path / "bare.docx").write_bytes(docx(paragraph("t")))
        stand_in(
            monkeypatch, tmp_path, f'for last; do :; done; cp {tmp_path}/bare.docx "${{last%.rtf}}.docx"'
        )
        with pytest.raises(UnreadableError, match="lacks its equation editor"):
            open_document(rb"{\rtf1 {\mmath{\*\moMath t=5}}}", "a.rtf")
