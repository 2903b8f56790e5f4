"""A short notation for the rows of a student's sheet.

A line is a row, with `|` between cells. `# text` is a heading. `@ prefix` is put before ids that start with a
dot. A cell that is `<` or `^` is merged with the one to its left or above. `[id]` states an answer; `<id>`
only quotes a value; `[id]=formula` is a live formula, in which `<id>` is the cell that holds that value.
After a colon: `t` a time of day, `h` hours.minutes, `p` a loaded/empty pair, `-` a dash for zero.
"""

import re
from datetime import time
from itertools import zip_longest

from openpyxl.styles import Alignment, Border, Font, Side

FIELD = re.compile(r"([\[<])([a-z.][\w.]*)(?::(.))?[\]>]")
BOX = Border(*[Side("thin")] * 4)


class Page:
    def __init__(self, work, clock=None):
        """`clock` stands between hours and minutes; without it, times of day are Excel's own."""
        self.work, self.clock, self.prefix, self.places = work, clock, "", {}

    def turn(self, title, *widths):
        self.sheet, self.row, self.merged = self.work.sheet(title), 0, {}
        for column, width in zip_longest("ABCDEFGHIJKLMNOP", widths, fillvalue=12):
            self.sheet.column_dimensions[column].width = width

    def write(self, *texts):
        for line in (line.strip() for text in texts for line in text.strip().split("\n")):
            if line.startswith("@"):
                self.prefix = line[2:]
            elif line.startswith("#"):
                self.row += 2 if self.row else 1
                self.work.put(self.sheet, self.row, 1, line[2:]).font = Font(bold=True)
            else:
                self._cells(line.split("|"))

    def numbers(self, count):
        self.write("|".join(str(each + 1) for each in range(count)))

    def _cells(self, texts):
        self.row += 1
        for column, text in enumerate(texts, 1):
            if text in ("<", "^"):
                self._merge(column, (self.row, column - 1) if text == "<" else (self.row - 1, column))
                continue
            content, ids, number_format = self._content(text)
            cell = self.work.put(self.sheet, self.row, column, content, *ids, number_format=number_format)
            if field := FIELD.fullmatch(text.partition("=")[0]):
                self.places[self._id(field)] = cell
            if len(texts) > 1:
                cell.border, cell.alignment = BOX, Alignment(wrap_text=True, vertical="center")

    def _merge(self, column, neighbour):
        top, left = self.merged[self.row, column] = self.merged.get(neighbour, neighbour)
        ranges = self.sheet.merged_cells.ranges
        ranges -= {each for each in ranges if (each.min_row, each.min_col) == (top, left)}
        self.sheet.merge_cells(None, top, left, self.row, column)

    def _id(self, field):
        return self.prefix + field[2] if field[2].startswith(".") else field[2]

    def _ids(self, field):
        name = self._id(field)
        return [f"{name}_loaded", f"{name}_empty"] if field[3] == "p" else [name]

    def _content(self, text):
        ids = [each for field in FIELD.finditer(text) if field[1] == "[" for each in self._ids(field)]
        first = FIELD.match(text)
        if first and text[first.end() :].startswith("="):
            whole = self.work.key[ids[0]].is_integer()
            return FIELD.sub(self._reference, text[first.end() :]), ids, None if whole else "0.00"
        if first and first[3] == "t" and not self.clock:
            return time(*divmod(int(self.work.key[self._id(first)]), 60)), ids, "h:mm"
        text = FIELD.sub(self._text, text)
        if re.fullmatch(r"\d+(,\d+)?", text):
            return float(text.replace(",", ".")), ids, None
        return text or None, ids, None

    def _reference(self, field):
        cell = self.places.get(self._id(field))
        if cell is None:
            return f"{self.work.key[self._id(field)]:g}"
        return cell.coordinate if cell.parent is self.sheet else f"'{cell.parent.title}'!{cell.coordinate}"

    def _text(self, field):
        value, *empty = (self.work.key[each] for each in self._ids(field))
        if isinstance(value, str):
            return value
        if field[3] == "p":
            return f"{value:g}/{empty[0]:g}" if empty[0] else f"{value:g}"
        if field[3] in ("t", "h"):
            hours, minutes = divmod(round(value * 60 if field[3] == "h" else value), 60)
            return f"{hours}{self.clock if field[3] == 't' else '.'}{minutes:02}"
        if field[3] == "-" and not value:
            return "-"
        return f"{value + 1e-9:.2f}".rstrip("0").rstrip(".").replace(".", ",")
