"""Times of day and durations in hours and minutes, typed or held as Excel's times."""

import re
from dataclasses import dataclass

from grader.reading.cells import Cell, Holds
from grader.reading.values import doubts
from grader.reading.values.dates import is_real_date, typed_clock
from grader.reading.values.doubts import DoubtError
from grader.reading.values.measures import DAY_WORDS, HOUR_WORDS, MINUTE_WORDS, SECOND_WORDS
from grader.reading.values.number_format import number_format
from grader.reading.values.raised import with_plain_minutes
from grader.reading.values.typed import check_remarks, exact, final_answer, only_number
from grader.reading.values.words import tidy
from reference.model.exact import DAY, HOUR, Exact, cut_off, decimal_places, decimal_step

SECOND = Exact(1, 60)
_LATEST_HOUR = 24  # 24:20 is twenty past midnight; a later hour is more likely a slip

_WITH_COLON = re.compile(r"(\d+) ?[:-] ?([0-5]\d)(?::([0-5]\d))?(?!\d)")
_WITH_POINT = re.compile(r"(\d+)[.,] ?([0-5]\d)(?!\d)|(\d+) ([0-5]\d)$")
_PARTS = (
    (DAY_WORDS, Exact(DAY)),
    (HOUR_WORDS, Exact(HOUR)),
    (MINUTE_WORDS, Exact(1)),
    (SECOND_WORDS, SECOND),
)
_IN_WORDS = re.compile(
    r"(?=\d)"
    + "".join(rf"(?:(\d+(?:[.,]\d+)?) ?(?:{words})(?![^\W\d])[., ]*(?:и )?)?" for words, _ in _PARTS)
)
_MINUTES_LEFT_UNNAMED = re.compile(rf"\d ?(?:{HOUR_WORDS})\.? ?[0-5]\d$")
_SMALL_UNIT = re.compile(rf" ?(?:{MINUTE_WORDS}|{SECOND_WORDS}|{DAY_WORDS})\b")
_HALF_OF_DAY = re.compile(r"\b(?:([ap])\.?m\b|утра|дня|вечера|ночи)")
_NEXT_DAY = re.compile(r"\(\+ ?1(?: сут\w*\.?)?\)")
_TYPED_DATE = re.compile(r"^(?:\d\d?[./]\d\d?[./](?:\d\d){1,2}|\d{4}-\d\d-\d\d)[ t](?=\d\d?:)")


@dataclass(frozen=True, slots=True)
class Span:
    minutes: Exact
    step: Exact


def typed_span(answer: str) -> Span | None:
    """A time typed in two parts or more: 2:10, 2-10, 2 ч 10 мин. None if it is not written so."""
    if _MINUTES_LEFT_UNNAMED.search(answer):
        answer += " мин"
    if found := _WITH_COLON.search(answer):
        if _SMALL_UNIT.match(answer, found.end()) and (int(found[1]) or "-" in found[0]):
            raise DoubtError(doubts.SEVERAL_NUMBERS)  # 10-15 мин is a range, and 4:55 мин may have seconds
        span = _from_digits(found)
    elif (found := _IN_WORDS.search(answer)) and sum(map(bool, found.groups())) > 1:
        parts = [
            (exact(digits), size) for digits, (_, size) in zip(found.groups(), _PARTS, strict=True) if digits
        ]
        last, last_size = parts[-1]
        span = Span(
            sum((n * size for n, size in parts), Exact(0)), decimal_step(decimal_places(last)) * last_size
        )
    else:
        return None
    before = answer[: found.start()]
    check_remarks(f"{before} {answer[found.end() :]}")
    return Span(-span.minutes, span.step) if before.strip() == "-" else span


def _from_digits(found: re.Match[str]) -> Span:
    hours, minutes, seconds, *_ = [*(int(digits) for digits in found.groups() if digits), 0]
    return Span(hours * HOUR + minutes + seconds * SECOND, SECOND if seconds else Exact(1))


def held_span(days: Exact, format_code: str) -> Span:
    """The length of an Excel time."""
    minutes = days * DAY
    if days >= 1 and decimal_places(days) <= 2:
        # 1,18 typed into a cell formatted as a time is 1.18 days and shows as 4:19.
        hides_days = days >= 2 and not number_format(format_code).elapsed
        if minutes.denominator > 1 or hides_days:
            raise DoubtError(doubts.NUMBER_OR_TIME)
    return Span(minutes, Exact(1) if minutes.denominator == 1 else SECOND)


def shown_minutes(minutes: Exact, format_code: str) -> Exact | None:
    """The whole minutes that an Excel time shows, if its format hides some seconds."""
    shape = number_format(format_code)
    hides = minutes.denominator > 1 and shape.shows_time and not shape.shows_seconds
    return cut_off(minutes, Exact(1)) if hides else None


def hours_and_minutes(number: Exact) -> Exact | None:
    """The minutes in a number such as 2.45 if it is 2 h 45 min, where its digits allow that."""
    if 100 % number.denominator or number.numerator < 0:
        return None
    hours, minutes = divmod(number.numerator * 100 // number.denominator, 100)
    return Exact(hours * HOUR + minutes) if minutes < HOUR else None


def time_of_day(cell: Cell) -> Exact:
    """Minutes from midnight."""
    if isinstance(cell.content, str):
        return _typed_time_of_day(tidy(cell.content))
    if cell.holds is Holds.NUMBER:
        return _within_day(hours_and_minutes(cell.content))
    shape = number_format(cell.number_format)
    if cell.holds is Holds.TIME or shape.shows_time:
        if is_real_date(cell.content):
            return cell.content * DAY % DAY
        return held_span(cell.content, cell.number_format).minutes % DAY
    if not is_real_date(cell.content):
        return _within_day(hours_and_minutes(cell.content))
    return _within_day(typed_clock(cell.content, shape))


def _typed_time_of_day(text: str) -> Exact:
    answer = _TYPED_DATE.sub("", final_answer(_NEXT_DAY.sub("", with_plain_minutes(text))))
    if span := typed_span(answer):
        minutes: Exact | None = span.minutes
    elif found := _WITH_POINT.search(answer):
        check_remarks(f"{answer[: found.start()]} {answer[found.end() :]}")
        minutes = None if answer.startswith("-") else _from_digits(found).minutes
    else:
        typed = only_number(answer)
        minutes = hours_and_minutes(typed.number) if re.fullmatch(f"{HOUR_WORDS}|", typed.word) else None
    minutes = _within_day(minutes)
    half = _HALF_OF_DAY.search(answer)
    if half and not half[1]:
        raise DoubtError(doubts.QUALIFIED)
    noon = DAY // 2
    return minutes % noon + noon * (half[1] == "p") if half else minutes


def _within_day(minutes: Exact | None) -> Exact:
    if minutes is None or not 0 <= minutes < (_LATEST_HOUR + 1) * HOUR:
        raise DoubtError(doubts.NO_CLOCK)
    return minutes % DAY
