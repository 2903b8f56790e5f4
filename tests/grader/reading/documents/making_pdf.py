"""PDFs drawn by hand. Every letter is 0.6 of the type's size wide, and y is counted down from the top."""

WIDTH, HEIGHT, LETTER = 595, 842, 0.6
_FIRST_CODE = 33


class Sheet:
    def __init__(self):
        self.texts, self.drawing = [], ""

    def text(self, x, y, text, size=10, turned=False, mode=0, bold=False):
        """Returns where it ends."""
        self.texts.append((x, HEIGHT - y, text, size, turned, mode, bold))
        return x + len(text) * size * LETTER

    def lines(self, y, *texts, left=60):
        for index, text in enumerate(texts):
            indent = len(text) - len(text.lstrip())
            self.text(left + indent * 10 * LETTER, y + 12 * index, text.lstrip())
        return self

    def rule(self, left, top, right, bottom):
        """A thin filled rectangle, as Word draws it."""
        self.drawing += f"{left} {HEIGHT - bottom - 0.48} {right - left + 0.48} {bottom - top + 0.48} re f\n"

    def cell(self, left, top, right, bottom, *lines):
        for y in (top, bottom):
            self.rule(left, y, right, y)
        for x in (left, right):
            self.rule(x, top, x, bottom)
        self.lines(top + 11, *lines, left=left + 5.4)

    def table(self, top, *rows, width=80):
        for row, texts in enumerate(rows):
            for column, text in enumerate(texts):
                left, y = 60 + column * width, top + 16 * row
                self.cell(left, y, left + width, y + 16, *filter(None, [text]))
        return self

    def picture(self, left, top, width, height):
        self.drawing += (
            f"q {width} 0 0 {height} {left} {HEIGHT - top - height} cm "
            "BI /W 1 /H 1 /BPC 8 /CS /G /F /AHx ID 80> EI Q\n"
        )
        return self


def pdf(*sheets, trailer=""):
    letters = sorted(
        {letter for sheet in sheets for _, _, text, *_ in sheet.texts for letter in text} - {" "}
    )
    codes = {letter: code for code, letter in enumerate(letters, _FIRST_CODE)} | {" ": 32}
    names = "".join(f"<{code:02x}> <{letter.encode('utf-16-be').hex()}>\n" for letter, code in codes.items())
    shapes = " ".join(
        {"(": "/parenleft", ")": "/parenright", "=": "/equal"}.get(each, "/H") for each in letters
    )
    encoding = f"/Encoding << /Differences [{_FIRST_CODE} {shapes}] >>"
    font = f"<< /Type /Font /Subtype /Type1 {encoding} /ToUnicode 3 0 R"
    kids = " ".join(f"{4 + 2 * index} 0 R" for index in range(len(sheets)))
    objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        f"<< /Type /Pages /Count {len(sheets)} /Kids [{kids}] /MediaBox [0 0 {WIDTH} {HEIGHT}] /Resources "
        f"<< /Font << /F0 {font} /BaseFont /Courier >> /F1 {font} /BaseFont /Courier-Bold >> >> >> >>",
        _stream(
            "begincmap 1 begincodespacerange <00> <ff> endcodespacerange "
            f"{len(codes)} beginbfchar\n{names}endbfchar endcmap"
        ),
    ]
    for sheet in sheets:
        shown = "".join(
            f"BT /F{int(bold)} {size} Tf {mode} Tr {'0 1 -1 0' if turned else '1 0 0 1'} {x} {y} Tm "
            f"<{bytes(codes[letter] for letter in text).hex()}> Tj ET\n"
            for x, y, text, size, turned, mode, bold in sheet.texts
        )
        objects += [
            f"<< /Type /Page /Parent 2 0 R /Contents {len(objects) + 2} 0 R >>",
            _stream(sheet.drawing + shown),
        ]
    content, offsets = "%PDF-1.5\n", ""
    for number, body in enumerate(objects, 1):
        offsets += f"{len(content):010} 00000 n \n"
        content += f"{number} 0 obj\n{body}\nendobj\n"
    size = len(objects) + 1
    return (
        f"{content}xref\n0 {size}\n0000000000 65535 f \n{offsets}"
        f"trailer\n<< /Size {size} /Root 1 0 R {trailer} >>\nstartxref\n{len(content)}\n%%EOF\n"
    ).encode()


def _stream(text):
    return f"<< /Length {len(text)} >>\nstream\n{text}\nendstream"
