from contextlib import suppress
from pathlib import Path
from zipfile import ZIP_BZIP2

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.errors import UnreadableError
from grader.reading import limits
from grader.reading.files import open_book, read_file
from tests.grader.reading.files.making import ods, xlsx_parts, zipped

PARTS = xlsx_parts(
    '<row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" s="0"><v>4.92</v></c><c><v>1</v></c></row>',
    strings="<si><t>Интервал</t></si>",
    styles='<cellXfs><xf numFmtId="20"/></cellXfs>',
    book='<definedNames><definedName name="a">Лист!$A$1:$B$2</definedName></definedNames>',
    after='<mergeCells><mergeCell ref="A2:B3"/></mergeCells>',
)
ENTITY = '<!DOCTYPE sst [<!ENTITY a "b">]><sst><si><t>&a;</t></si></sst>'
CONTAINER = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


def container_with(stream):
    """The container of old Office files, with one empty stream."""

    def entry(name, kind, child):
        spelled = f"{name}\0".encode("utf-16-le")
        links = b"\xff" * 8 + child.to_bytes(4, "little", signed=True)
        head = spelled.ljust(64, b"\0") + bytes([len(spelled), 0, kind, 1]) + links
        return head.ljust(116, b"\0") + b"\xfe\xff\xff\xff" + bytes(8)

    def numbers(*values):
        return b"".join(value.to_bytes(4, "little", signed=True) for value in values)

    header = CONTAINER + bytes(16) + b"\x3e\0\3\0\xfe\xff\x09\0\6\0" + bytes(10)
    header += numbers(1, 1, 0, 4096, -2, 0, -2, 0, 0)
    directory = entry("Root Entry", 5, 1) + entry(stream, 2, -1)
    return header.ljust(512, b"\xff") + numbers(-3, -2).ljust(512, b"\xff") + directory.ljust(512, b"\0")


REFUSED = {
    "empty": (b"", "empty"),
    "only separators": (b";;\r\n;;\r\n", "empty"),
    "pdf": (b"%PDF-1.7\n", "PDF"),
    "jpeg": (b"\xff\xd8\xff\xe0\0\x10JFIF", "photo"),
    "heic": (b"\0\0\0\x18ftypheic", "photo"),
    "docx": (zipped({"word/document.xml": "<a/>"}), "Word"),
    "odt": (zipped({"mimetype": "application/vnd.oasis.opendocument.text"}), "Word"),
    "doc": (container_with("WordDocument"), "Word"),
    "rtf": (b"{\\rtf1 a}", "Word"),
    "pptx": (zipped({"ppt/presentation.xml": "<a/>"}), "presentation"),
    "numbers": (zipped({"Index/Document.iwa": ""}), "Numbers"),
    "zip": (zipped({"работа.xlsx": zipped(PARTS)}), "archive"),
    "rar": (b"Rar!\x1a\x07\0", "archive"),
    "html": (b"\xef\xbb\xbf<html><table>", "web page"),
    "program": (b"MZ\x90\0\3\0\0\1\xff\xff\x11\x22", "not a spreadsheet"),
    "encrypted xlsx": (container_with("EncryptedPackage"), "encrypted"),
    "encrypted ods": (zipped({"mimetype": "", "META-INF/manifest.xml": "<encryption-data/>"}), "encrypted"),
    "cut xlsx": (zipped(PARTS)[:-60], "damaged"),
    "cut xls": (CONTAINER + bytes(40), "damaged"),
    "cut sheet": (zipped(PARTS | {"xl/sheet.xml": PARTS["xl/sheet.xml"][:-30]}), "damaged"),
    "lost strings": (zipped(PARTS | {"xl/sharedStrings.xml": "<sst/>"}), "damaged"),
    "lost link": (zipped(PARTS | {"xl/_rels/workbook.xml.rels": "<a/>"}), "damaged"),
    "bzip2": (zipped(PARTS, ZIP_BZIP2), "damaged"),
    "no sheets": (zipped(PARTS | {"xl/workbook.xml": "<workbook/>"}), "no sheet"),
    "entity": (zipped(PARTS | {"xl/sharedStrings.xml": ENTITY}), "DTD"),
    "entity in UTF-16": (zipped(PARTS | {"xl/sharedStrings.xml": ENTITY.encode("utf-16")}), "DTD"),
    "one cell repeated": (
        ods(
            '<table:table-row table:number-rows-repeated="1000000">'
            '<table:table-cell table:number-columns-repeated="16384"><text:p>a</text:p></table:table-cell>'
            "</table:table-row>"
        ),
        "300 000 filled cells",
    ),
}


@pytest.mark.parametrize("case", REFUSED)
def test_a_refusal_names_the_file_and_the_cause(case):
    content, cause = REFUSED[case]
    with pytest.raises(UnreadableError, match=cause) as refusal:
        open_book(content, "работа {1}.xlsx")
    assert "«работа {1}.xlsx»" in refusal.value.message.ru


@pytest.mark.parametrize(
    "limit",
    ["FILE_BYTES", "UNPACKED_BYTES", "PARTS", "SHEETS", "CELLS", "RECORDS", "HELD_BYTES", "HELD_NODES"],
)
def test_each_limit_is_kept(limit, monkeypatch):
    assert open_book(zipped(PARTS), "a").sheets
    monkeypatch.setattr(limits, limit, 0)
    with pytest.raises(UnreadableError, match="too large"):
        open_book(zipped(PARTS), "a")


def test_read_file(tmp_path, monkeypatch):
    path = tmp_path / "работа.xlsx"
    with pytest.raises(UnreadableError, match=r"работа\.xlsx.*no such file"):
        read_file(path)
    with pytest.raises(UnreadableError, match="folder"):
        read_file(tmp_path)
    path.write_bytes(b"12345")
    assert read_file(path) == b"12345"
    monkeypatch.setattr(limits, "FILE_BYTES", 4)
    with pytest.raises(UnreadableError, match="too large"):
        read_file(path)


def test_a_locked_file(tmp_path, monkeypatch):
    def locked(_):
        raise PermissionError

    path = tmp_path / "работа.xlsx"
    path.touch()
    monkeypatch.setattr(Path, "read_bytes", locked)
    with pytest.raises(UnreadableError, match="in use"):
        read_file(path)


def spliced(content, start, length, patch):
    start %= len(content)
    return content[:start] + patch + content[start + length :]


DAMAGE = st.tuples(st.integers(0, 5000), st.integers(0, 6), st.binary(max_size=4) | st.just(b"9" * 30))
DAMAGED_PARTS = st.builds(
    lambda part, damage: zipped(PARTS | {part: spliced(PARTS[part].encode(), *damage)}),
    st.sampled_from(list(PARTS)),
    DAMAGE,
)


@settings(max_examples=600)
@given(st.binary() | DAMAGED_PARTS | DAMAGE.map(lambda damage: spliced(zipped(PARTS), *damage)))
def test_any_bytes_are_read_or_refused(content):
    with suppress(UnreadableError):
        assert open_book(content, "a").sheets
