"""Tells the data that a student copied from the manual, which is neither an answer nor a loose end."""

import re

from grader.reading.own_layout.matching import MOST_OF_NAME, recall
from grader.reading.own_layout.spots import Setting
from grader.reading.own_layout.targets import Catalogue
from reference.model.paper import GIVEN

# Plans that are compared are «Вариант 1» and «Вариант 2»; only the manual's tables go further.
_VARIANTS = re.compile(r"(?:(?:номер|№) )?(?:вариант|разряд|цифр|задач)\D*(\d+)", re.IGNORECASE)
_COVER = re.compile(r"(?:(?:номер|№) )?(?:вариант|шифр|групп|курс|год|дата|задач)\w*\W*", re.IGNORECASE)


def variant_of(setting: Setting) -> int | None:
    """The variant that a value's column or row is headed with."""
    found = (_VARIANTS.match(phrase.text) for phrase in setting.near)
    return next((int(each[1]) for each in found if each), None)


def is_on_cover(setting: Setting) -> bool:
    return any(_COVER.fullmatch(phrase.text) for phrase in setting.near[:1])


def is_headed_as_data(setting: Setting, catalogue: Catalogue, by_sheet_name: bool) -> bool:
    lexicon = catalogue.lexicon
    sheets = [sheet for sheet in catalogue.paper.sheets if sheet.section == GIVEN]
    titles = [each.title.ru for sheet in sheets for each in (sheet, *sheet.blocks)]
    phrases = (*setting.headings, *setting.further[:by_sheet_name])
    return any(
        recall(frozenset(lexicon.declared(title)), phrase.tokens, lexicon) >= MOST_OF_NAME
        for title in titles
        for phrase in phrases
    )
