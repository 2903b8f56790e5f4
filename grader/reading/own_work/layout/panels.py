"""Calculations that stand side by side on a sheet are read one after another."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from grader.reading.own_work.layout.boxes import has_result, is_value
from grader.reading.passages import Box

LEAST_STATED = 3  # lines with a value of their own, on each side of an empty column
WIDEST = 60  # columns


def panels_of(boxes: Sequence[Box]) -> Iterator[Sequence[Box]]:
    """Bands of rows that an empty column runs through are cut along it, if each side can stand alone."""
    region: list[Box] = []
    gaps: set[int] = set()
    for band in _bands(boxes):
        gaps -= _filled(band)
        if not gaps:
            yield from _cut(region)
            region, gaps = [], _gaps(band)
        region += band
    yield from _cut(region)


def _bands(boxes: Sequence[Box]) -> Iterator[list[Box]]:
    """Rows with no blank one between them. A lone line is a band, since a title may run over everything."""
    band: list[Box] = []
    for _, row in groupby(boxes, key=lambda box: box.row):
        cells = list(row)
        is_wide = len(cells) == 1 and cells[0].columns > 2
        if band and (is_wide or cells[0].row > band[-1].row + 1 or len(band) == 1 < band[0].columns):
            yield band
            band = []
        band += cells
    yield band


def _filled(boxes: Sequence[Box]) -> set[int]:
    spans = {(box.column, min(box.column + box.columns, WIDEST)) for box in boxes}
    return {column for span in spans for column in range(*span)}


def _gaps(boxes: Sequence[Box]) -> set[int]:
    filled = _filled(boxes)
    return set(range(min(filled, default=0), max(filled, default=0))) - filled


def _cut(region: Sequence[Box]) -> Iterator[Sequence[Box]]:
    for gap in sorted(_gaps(region)):
        left, right = ([box for box in region if (box.column > gap) == side] for side in (False, True))
        if _stands_alone(right) and _stands_alone(left):
            yield left
            yield from _cut(right)
            return
    yield region


def _stands_alone(boxes: Sequence[Box]) -> bool:
    rows = [list(row) for _, row in groupby(boxes, key=lambda box: box.row)]
    stating = [row for row in rows if any(is_value(box.passage) or has_result(box.passage) for box in row)]
    labelled = sum(not is_value(row[0].passage) and not row[0].passage.text[:1].isdigit() for row in stating)
    return labelled >= LEAST_STATED and 2 * labelled > len(stating)
