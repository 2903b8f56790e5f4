"""CSV in the encodings and with the separators that Russian users meet."""

import codecs
import csv
import re
from collections import Counter
from io import StringIO
from pathlib import PureWindowsPath

from grader.reading import limits
from grader.reading.cells import Book, Cell, Sheet
from grader.reading.files import refusals, stored
from grader.reading.files.refusals import RefusalError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_CODE_PAGES = ("cp1251", "cp866", "koi8-r", "mac-cyrillic")  # the likeliest first
_COMMON_LETTERS = "оеаинтсрвлкмдпу"
_CYRILLIC_WORD = re.compile(r"[А-ЯЁ]?[а-яё]+|[А-ЯЁ]+")
_CLEAR_LEAD = 1.15  # by which a rarer code page must beat Windows' own
_SAMPLE = 64 * 1024

_SEPARATORS = ";\t|,"  # the likeliest first
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b]")
_STRAY_CONTROLS = 0.005  # a few come with pasted text; a binary file has twenty times this share
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?(?:\r\n?|\n)', re.IGNORECASE)
_QUOTED = re.compile(r'(?<![^,;\t|\r\n ])"(?:[^"]|"")*+"')
_DECIMAL = re.compile(r"(?<![\w,.:])\d+,\d+(?![\d,.:])")
_PLAIN_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,14})(?:[.,]([0-9]{1,20}))?")


def read_csv(content: bytes, name: str, budget: limits.Budget) -> Book:
    text = _decoded(content).rstrip("\x1a")
    text, controls = _CONTROL.subn("", text)
    if controls > _STRAY_CONTROLS * len(text):
        raise RefusalError(refusals.UNKNOWN)
    if re.match(r"\s*(?:<[?!a-z]|MIME-Version:)", text, re.IGNORECASE):
        raise RefusalError(refusals.MARKUP)
    if declared := _DECLARED_SEPARATOR.match(text):
        text = text[declared.end() :]
    separator = declared[1] if declared else _separator(text[:_SAMPLE])
    budget.records.spend(text.count(separator) + max(text.count("\n"), text.count("\r")))
    cells = {}
    for row, fields in enumerate(_rows(text, separator), 1):
        for column, field in enumerate(fields, 1):
            if field and (cell := _cell(field.strip())):
                budget.cells.spend()
                cells[row, column] = cell
    if not cells:
        raise RefusalError(refusals.EMPTY)
    title = PureWindowsPath(name).stem or "CSV"  # splits at either kind of slash
    return Book({title: Sheet(title, cells)}, file_format="csv")


def _decoded(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return content.decode(encoding)
    sample = content[:_SAMPLE]
    for encoding, high_bytes in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
        if sum(byte in (0, 4) for byte in high_bytes) > 0.8 * len(high_bytes) > 0:  # Latin or Cyrillic
            return content.decode(encoding, "replace")
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        if _is_mostly_utf8(sample):
            raise
    scores = {page: _russianness(sample.decode(page, "replace")) for page in _CODE_PAGES}
    scores[_CODE_PAGES[0]] *= _CLEAR_LEAD
    return content.decode(max(scores, key=scores.__getitem__), "replace")


def _is_mostly_utf8(sample: bytes) -> bool:
    text = sample.decode("utf-8", "replace")
    return len(re.findall("[а-я]", text)) > text.count("\ufffd")


def _russianness(text: str) -> float:
    """High for common letters in words that are cased as words are."""
    words = (word for word in re.findall(r"[^\x00-\x7f\xa0«»№–—]+", text) if _CYRILLIC_WORD.fullmatch(word))
    return sum(
        (1 + 2 * (letter.lower() in _COMMON_LETTERS)) * (1.2 if letter.islower() else 1)
        for word in words
        for letter in word
    )


def _separator(sample: str) -> str:
    """The mark that parts the most lines. One with a space after it is more likely part of a phrase."""
    bare, decimals = _DECIMAL.subn("0", _QUOTED.sub('""', sample))
    firm, spaced = Counter[str](), Counter[str]()
    for line in bare.splitlines():
        counts = {mark: line.count(mark) - line.count(f"{mark} ") for mark in _SEPARATORS}
        if any(counts.values()):
            firm[max(counts, key=counts.__getitem__)] += 1
        spaced.update(mark for mark in _SEPARATORS if mark in line and not (mark == "," and decimals))
    return max(_SEPARATORS, key=lambda mark: 2 * firm[mark] + spaced[mark])


def _rows(text: str, separator: str) -> list[list[str]]:
    def parsed(quote: str | None) -> list[list[str]]:
        lines = StringIO(text + "\n\0", newline="")
        return list(csv.reader(lines, delimiter=separator, skipinitialspace=True, quotechar=quote))

    try:
        rows = parsed(quote='"')
        # A quote that is never closed swallows the rest of the file, and the marker at its end.
        return (rows if rows[-1] == ["\0"] else parsed(quote=None))[:-1]
    except csv.Error as error:
        raise RefusalError(refusals.UNKNOWN) from error


def _cell(field: str) -> Cell | None:
    if number := _PLAIN_NUMBER.fullmatch(field):
        decimals = number[1] or ""
        format_code = f"0.{'0' * len(decimals)}" if decimals.endswith("0") else stored.GENERAL
        return stored.number_cell(float(field.replace(",", ".")), format_code)
    return stored.named_error(field) or stored.text_cell(field)
