"""Tells the data that a student copied from the manual, which is neither an answer nor a loose end."""

import re
from collections.abc import Iterator
from dataclasses import replace

from grader.reading.cells import Cell, Holds, Sheet
from grader.reading.own_layout.catalogue import Catalogue
from grader.reading.own_layout.naming import MOST_OF_NAME, recall
from grader.reading.own_layout.phrases import Lexicon, Phrase
from grader.reading.own_layout.spots import Setting
from grader.reading.title_page import TITLE_LINES
from reference.model.paper import GIVEN

# Plans that are compared are «Вариант 1» and «Вариант 2»; only the manual's tables go further.
_VARIANTS = re.compile(r"(?:(?:номер|№) )?(?:вариант|разряд|цифр|задач)\D*(\d+)", re.IGNORECASE)
_AUTHOR = re.compile(r"\b(?:выполнил|проверил|студент)|\b(?:шифр|группа)\W+\w", re.IGNORECASE)
_COVER = re.compile(
    r"(?:(?:номер|№) )?(?:вариант|студент|шифр|групп|курс|год|дата|задач)\w*\W*", re.IGNORECASE
)


def without_title_lines(sheets: list[Sheet], variant: str) -> Iterator[Sheet]:
    """Who did the work is no heading, nor is the first «Вариант 2» if that is the work's variant."""
    stated = re.compile(rf"\bвар(?:иант|\.)[ :№]*{re.escape(variant)}\b(?!:)", re.IGNORECASE)
    for index, sheet in enumerate(sheets):
        cells, is_stated = dict(sheet.cells), index > 0
        for at in sorted(
            at for at, cell in cells.items() if cell.holds is Holds.TEXT and at[0] <= TITLE_LINES
        ):
            text = str(cells[at].content)
            if _AUTHOR.search(text):
                cells[at] = Cell(Holds.TEXT, "студент")
            elif not is_stated and stated.search(text):
                cells[at], is_stated = Cell(Holds.TEXT, stated.sub("", text)), True
        yield replace(sheet, cells=cells)


def variant_of(setting: Setting) -> int | None:
    """The variant that a value's column or row is headed with."""
    found = (_VARIANTS.match(phrase.text) for phrase in setting.near)
    return next((int(each[1]) for each in found if each), None)


def is_on_cover(setting: Setting) -> bool:
    return any(_COVER.fullmatch(phrase.text) for phrase in setting.near[:1])


def is_headed_as_data(setting: Setting, catalogue: Catalogue, by_sheet_name: bool) -> bool:
    lexicon = catalogue.lexicon
    sheets = [sheet for sheet in catalogue.paper.sheets if sheet.section == GIVEN]
    titles = [sheet.title.ru for sheet in sheets] + [
        block.title.ru for each in sheets for block in each.blocks
    ]
    phrases = (*setting.headings, *setting.further[:by_sheet_name])
    return any(
        _is_titled(phrase, frozenset(lexicon.declared(title)), lexicon)
        for title in titles
        for phrase in phrases
    )


def _is_titled(heading: Phrase, title: frozenset[str], lexicon: Lexicon) -> bool:
    """Each has most of the other's words: «Оборот локомотивов на станции» is not the data «Локомотивы»."""
    shared = sum(not word.isdisjoint(title) for word in heading.words)
    return (
        recall(title, heading.tokens, lexicon) >= MOST_OF_NAME
        and 2 * shared >= len(heading.words)
        and shared > 1
    )
