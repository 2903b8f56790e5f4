"""Reads a workbook that a student laid out alone, by its labels, symbols and headings."""

from collections import defaultdict

from grader.reading.answers import Answers
from grader.reading.cells import Book, Place, Sheet
from grader.reading.own_layout.catalogue import catalogue_of
from grader.reading.own_layout.given_data import (
    is_headed_as_data,
    is_on_cover,
    variant_of,
    without_title_lines,
)
from grader.reading.own_layout.grid import Grid
from grader.reading.own_layout.ledger_bodies import bodies, by_ledger
from grader.reading.own_layout.ledger_heads import heads
from grader.reading.own_layout.ledger_parts import Joined, join
from grader.reading.own_layout.ledger_rows import Reading
from grader.reading.own_layout.named_answers import mark_named_answers
from grader.reading.own_layout.readings import settle
from grader.reading.own_layout.singles import Matcher, findings
from grader.reading.own_layout.spots import Phrases, Spot
from grader.reading.own_layout.survey import Survey, TurnedSurvey
from grader.reading.passages import Where
from grader.reading.records import Collection, Found
from grader.reading.seen import Reading as Seen
from grader.reading.values import cell_text
from reference.model.blocks import Ledger
from reference.model.paper import Paper
from reference.model.quantities import Quantity, Role
from reference.model.text import Text

FEWEST_ANSWERS = 3
MOST_CELLS = 30_000  # searched in one workbook, smaller sheets first
OWN_LAYOUT = Text(
    "Работа выполнена не в шаблоне: ответы найдены по подписям. Что откуда прочитано, покажет grader read.",
    "The work is not in the template: its answers were found by their labels. grader read shows where.",
)
UNREAD = Text(
    "Не удалось отнести к величинам ячеек с числами: {count}; первая из них — {place}.",
    "Cells with numbers that could not be matched to a quantity: {count}; the first is {place}.",
)
TOO_BIG = Text(
    "Лист «{sheet}» слишком велик, и ответы на нём не искались.", "Sheet “{sheet}” is too big to search."
)
RIVAL_TABLES = Text(
    "Таблица «{title}» есть в книге дважды с разными значениями ({first} и {second}) и поэтому не прочитана.",
    "The table “{title}” is there twice with different values ({first} and {second}), so it was not read.",
)


def read_own_layout(book: Book, blank: Paper) -> Answers | None:
    """None if next to nothing is recognised. Hidden sheets are drafts, and are passed over."""
    sheets = [sheet for sheet in book.sheets.values() if sheet.cells and not sheet.hidden]
    search = _Search(blank, has_several_sheets=len(sheets) > 1)
    room, too_big = MOST_CELLS, []
    for sheet in sorted(sheets, key=lambda sheet: len(sheet.cells)):
        room -= len(sheet.cells)
        too_big += [sheet.name] if room < 0 else []
    for sheet in without_title_lines(
        [each for each in sheets if each.name not in too_big], blank.variant.name
    ):
        search.read(sheet)
    found = search.collected()
    if len(found.entries) < FEWEST_ANSWERS:
        return None
    unread = tuple(search.unread)
    notes = [OWN_LAYOUT, *search.notes, *(TOO_BIG.format(sheet=name) for name in too_big)]
    notes += [UNREAD.format(count=len(unread), place=unread[0])] if unread else []
    return Answers(
        found.entries,
        found.record_counts,
        found.places,
        own_layout=True,
        may_hold_more=bool(unread or too_big),
        notes=tuple(notes),
        unread=tuple(Seen(place, cell_text(cell)) for place in unread if (cell := book.cell(place))),
    )


class _Search:
    def __init__(self, blank: Paper, has_several_sheets: bool) -> None:
        self.catalogue, self.has_several_sheets = catalogue_of(blank), has_several_sheets
        self.matcher = Matcher(self.catalogue)
        self.singles: dict[Quantity, list[Found]] = defaultdict(list)
        self.ledgers: dict[Ledger, list[Reading]] = defaultdict(list)
        self.unread: dict[Place, None] = {}  # in the order met
        self.notes: list[Text] = []

    def read(self, sheet: Sheet) -> None:
        grid = Grid(sheet, self.catalogue.lexicon)
        mark_named_answers(grid, self.catalogue)
        survey = Survey(grid)
        in_ledgers = self._read_ledgers(survey, set())
        if any(self.catalogue.paper.ledgers()):
            in_ledgers |= self._read_ledgers(TurnedSurvey(survey), in_ledgers)
        self._read_singles([spot for spot in survey.spots() if spot.place not in in_ledgers])

    def collected(self) -> Collection:
        found = Collection()
        for ledger in self.catalogue.paper.ledgers():
            joined = self._without_rivals(ledger)
            found.add_ledger(ledger, joined.records)
            for reading in joined.readings:
                found.places.setdefault(ledger.id, min(reading.body.places))
                for quantity, total in reading.totals:
                    self.singles[quantity].append(total)
        for quantity, candidates in self.singles.items():
            found.add(quantity.id, answer := settle(quantity, candidates))
            found.places.setdefault(quantity.home.block, answer.place)
        return found

    def _read_ledgers(self, survey: Survey, taken: set[Place]) -> set[Where]:
        """The places in their bodies, understood or not: no single value is looked for there."""
        places: set[Where] = set()
        for body in (body for head in heads(survey, self.catalogue) for body in bodies(survey, head)):
            if not body.places or not body.places.isdisjoint(taken | places):
                continue
            places |= body.places
            understood: set[Where] = set()
            for ledger, part in by_ledger(body):
                self.ledgers[ledger].append(reading := Reading(part, ledger, self.catalogue))
                understood |= reading.places
            self.unread |= dict.fromkeys(sorted(body.places - understood))
        return places

    def _read_singles(self, spots: list[Spot]) -> None:
        pasted = {spot.setting.headings for spot in spots if (variant_of(spot.setting) or 0) > 4}
        spots = [
            spot
            for spot in spots
            if not is_on_cover(spot.setting)
            and not (spot.setting.headings in pasted and variant_of(spot.setting) is not None)
        ]
        left: list[Spot] = []
        worked: set[Phrases] = set()  # headings with calculations under them, so not only data
        for spot, fits in self.matcher.match(spots):
            if len(fits) == 1 and not fits[0].target.is_given:
                for quantity, found in findings(spot, fits[0].target):
                    self.singles[quantity].append(found)
                    worked.update([spot.setting.headings] if quantity.role is Role.STEP else [])
            elif not (fits and all(each.target.is_given for each in fits)):
                left += [spot] if cell_text(spot.cell).strip("-") else []
        for spot in left:
            is_data = is_headed_as_data(spot.setting, self.catalogue, self.has_several_sheets)
            if not is_data or spot.setting.headings in worked:
                self.unread[spot.place] = None

    def _without_rivals(self, ledger: Ledger) -> Joined:
        """Of two tables that differ, neither is preferred."""
        joined = join(self.ledgers[ledger])
        if joined.rival is None:
            return joined
        first, second = joined.readings[0].body.places, joined.rival.body.places
        self.notes.append(RIVAL_TABLES.format(title=ledger.title, first=min(first), second=min(second)))
        self.unread |= dict.fromkeys(sorted(first | second))
        return Joined()
