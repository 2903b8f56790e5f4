"""Chapter 5: the manuals' shorthand for double-track trains that run alike."""

from itertools import count

from reference.model.exact import DAY, HOUR, Exact, rounded
from reference.model.shorthand import Jotting, Record, Tidy
from reference.timetable.chapters.running import is_pickup
from reference.timetable.line import Direction

UNTIMED = Exact(-DAY)  # the departure of a row that states only its hours: midnight, but of no day
FIRST_NUMBERS = {Direction.ODD: 2001, Direction.EVEN: 2002}
SUMMED = ("travel", "stops", "moving", "train_km")


def counted_rows(direction: Direction, due: int, running_minutes: int) -> Tidy:
    """`due` is the number of freight trains, and `running_minutes` the least that one of them takes."""

    def tidy(records: list[Record]) -> list[Record]:
        listed = [_number(record, "number") for record in records]
        spare = (number for number in count(FIRST_NUMBERS[direction], 2) if number not in listed)
        full = []
        for record in records:
            if "departure" not in record and "arrival" not in record and _number(record, "travel"):
                record = _for_one_train(record, running_minutes)
                if _trains(record) > 1 and not _is_one_number(record):
                    record |= {"number": Jotting(Exact(next(spare)))}
            full.append(record)
        return _one_row_for_the_rest(full, due)

    return tidy


def _number(record: Record, column: str) -> Exact | None:
    value = record.get(column, Jotting(None)).value
    return value if isinstance(value, Exact) else None


def _is_one_number(record: Record) -> bool:
    """Not a list or a range of them; «2102,2104» reads as a fraction."""
    number = _number(record, "number")
    return number is not None and number.denominator == 1


def _trains(record: Record) -> Exact:
    return _number(record, "count") or Exact(1)


def _for_one_train(record: Record, running_minutes: int) -> Record:
    """A row without times gives the hours either of each train or of them all together."""
    minutes = rounded((_number(record, "travel") or Exact(0)) * HOUR, Exact(1))
    if _trains(record) == 1 or 4 * minutes < 3 * running_minutes * _trains(record):
        return _timed(minutes) | record
    shares = {
        name: Jotting((value if name == "train_km" else rounded(value, Exact(1, HOUR))) / _trains(record))
        for name in SUMMED
        if (value := _number(record, name)) is not None
    }
    rest = {name: each for name, each in record.items() if name not in shares}
    return _timed(minutes / _trains(record)) | shares | rest


def _timed(minutes: Exact) -> Record:
    return {"departure": Jotting(UNTIMED), "arrival": Jotting(minutes)}


def _one_row_for_the_rest(records: list[Record], due: int) -> list[Record]:
    """One train without stops is listed, and stands for all that are not."""

    def stands_for_others(record: Record) -> bool:
        number = _number(record, "number")
        return (
            number is not None and not is_pickup(number) and record.get("stops", Jotting(Exact(0))).value == 0
        )

    nonstop = [record for record in records if stands_for_others(record)]
    if len(nonstop) != 1 or len(records) >= due or any("count" in record for record in records):
        return records
    alike = {"count": Jotting(Exact(due - len(records) + 1))}
    return [record | alike if record is nonstop[0] else record for record in records]
