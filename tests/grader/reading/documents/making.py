"""Documents written part by part, as Word writes them."""

import struct
from xml.sax.saxutils import escape

from grader.reading.documents import open_document
from grader.reading.passages import Grid
from tests.grader.reading.files.making import zipped

OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006"
NAMESPACES = (
    'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" '
    f'xmlns:m="{OFFICE}/math" xmlns:r="{OFFICE}/relationships" '
    'xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006" '
    'xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office"'
)
PACKAGE = "http://schemas.openxmlformats.org/package/2006"
WORD_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml"
SUB, SUPER = '<w:vertAlign w:val="subscript"/>', '<w:vertAlign w:val="superscript"/>'
PICTURE_RUN = '<w:r><w:pict><v:shape><v:imagedata r:id="none"/></v:shape></w:pict></w:r>'


def docx(body, embedded=None, links="", **parts):
    """`parts` are such as styles and numbering; `embedded` are objects' contents by id."""
    embedded = embedded or {}
    targets = [(name, name, f"{name}.xml") for name in parts]
    targets += [(name, "oleObject", f"embeddings/{name}.bin") for name in embedded]
    types = {"document": "document.main"} | {name: name for name in parts}
    return zipped(
        {
            "[Content_Types].xml": f'<Types xmlns="{PACKAGE}/content-types">'
            '<Default Extension="rels" '
            'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
            '<Default Extension="bin" ContentType="application/vnd.openxmlformats-officedocument.oleObject"/>'
            + "".join(
                f'<Override PartName="/word/{n}.xml" ContentType="{WORD_TYPE}.{t}+xml"/>'
                for n, t in types.items()
            )
            + "</Types>",
            "_rels/.rels": _relationships([("main", "officeDocument", "word/document.xml")]),
            "word/_rels/document.xml.rels": _relationships(targets, links),
            "word/document.xml": f"<w:document {NAMESPACES}><w:body>{body}</w:body></w:document>",
            **{f"word/{name}.xml": f"<w:{name} {NAMESPACES}>{xml}</w:{name}>" for name, xml in parts.items()},
            **{f"word/embeddings/{name}.bin": content for name, content in embedded.items()},
        }
    )


def _relationships(targets, more=""):
    listed = "".join(
        f'<Relationship Id="{name}" Type="{OFFICE}/relationships/{role}" Target="{target}"/>'
        for name, role, target in targets
    )
    return f'<Relationships xmlns="{PACKAGE}/relationships">{listed}{more}</Relationships>'


def run(text, look=""):
    return f'<w:r><w:rPr>{look}</w:rPr><w:t xml:space="preserve">{escape(text)}</w:t></w:r>'


def paragraph(*runs, settings=""):
    content = "".join(each if each.startswith("<") else run(each) for each in runs)
    return f"<w:p><w:pPr>{settings}</w:pPr>{content}</w:p>"


def cell(content="", settings=""):
    blocks = content if content.startswith("<") else paragraph(content)
    return f"<w:tc><w:tcPr>{settings}</w:tcPr>{blocks}</w:tc>"


def table(*rows, settings=""):
    def row(cells):
        return (
            "<w:tr>" + "".join(each if each.startswith("<w:t") else cell(each) for each in cells) + "</w:tr>"
        )

    return (
        f"<w:tbl>{settings}{''.join(each if isinstance(each, str) else row(each) for each in rows)}</w:tbl>"
    )


def math(name, *parts, **named):
    """An element of a Word equation. Text becomes a run, and a keyword becomes the part of that name."""
    content = "".join(part if part.startswith("<") else f"<m:r><m:t>{part}</m:t></m:r>" for part in parts)
    return f"<m:{name}>{content}{''.join(math(key, part) for key, part in named.items())}</m:{name}>"


def embedded_object(name, program="Equation.3"):
    return (
        f'<w:r><w:object><v:shape id="{name}" style="width:90pt;height:30pt" o:ole=""/>'
        f'<o:OLEObject Type="Embed" ProgID="{program}" ShapeID="{name}" r:id="{name}"/></w:object></w:r>'
    )


def compound_file(name, stream, class_id=bytes(16)):
    """With one stream, padded so that it lies in whole sectors."""
    stream = stream.ljust(max(4096, -(-len(stream) // 512) * 512), b"\0")
    free, end, count = 0xFFFFFFFF, 0xFFFFFFFE, len(stream) // 512

    def entry(title, kind, child, start, size, identity=bytes(16)):
        title = f"{title}\0".encode("utf-16-le")
        links = struct.pack("<HBB3I", len(title), kind, 1, free, free, child)
        return title.ljust(64, b"\0") + links + identity + bytes(20) + struct.pack("<IQ", start, size)

    header = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(16) + struct.pack("<5H6x", 62, 3, 0xFFFE, 9, 6)
    header += struct.pack("<10I", 0, 1, 1, 0, 4096, end, 0, end, 0, 0)
    chains = struct.pack(f"<{count + 2}I", 0xFFFFFFFD, end, *range(3, count + 2), end)
    directory = entry("Root Entry", 5, 1, end, 0, class_id) + entry(name, 2, free, 2, len(stream))
    return header.ljust(512, b"\xff") + chains.ljust(512, b"\xff") + directory.ljust(512, b"\0") + stream


def read(content):
    return texts_of(open_document(content, "записка"))


def texts_of(document):
    """A paragraph's text; a table's texts by (row, column), or if merged by (row, column, rows, columns)."""
    return [_cells(piece) if isinstance(piece, Grid) else piece.text for piece in document.pieces]


def _cells(grid):
    return {
        (
            box.row,
            box.column,
            *([box.rows, box.columns] if box.rows * box.columns > 1 else []),
        ): box.passage.text
        for box in grid.boxes
    }
