"""Rules for maintenance windows. Each fault of the windows themselves is reported once for the line."""

from collections.abc import Iterator, Sequence

from reference.model.exact import DAY, clock
from reference.model.text import Text, joined
from reference.timetable.checker.journeys import Passage
from reference.timetable.checker.violation import Rule, Spot, Violation
from reference.timetable.line import Demand, Direction, Line
from reference.timetable.trains import Window

MISSING = Rule(
    "window_missing",
    Text(
        "Технологическое «окно» выделено не на каждом пути и перегоне.",
        "Not every track and run has a maintenance window.",
    ),
)
LENGTH = Rule(
    "window_length",
    Text(
        "«Окно» с {time} имеет недопустимую продолжительность.",
        "The window from {time} has a length that is not allowed.",
    ),
)
DAYLIGHT = Rule(
    "window_daylight",
    Text(
        "«Окно» с {time} выходит за светлое время суток.",
        "The window from {time} is not wholly in daylight.",
    ),
)
OCCUPIED = Rule(
    "window_occupied",
    Text(
        "Во время «окна» {place} в {time} есть движение: {trains}.",
        "There is traffic during the window {place} at {time}: {trains}.",
    ),
)

_TRACKS = {
    None: Text.of(""),
    Direction.ODD: Text("нечётный путь, ", "odd track, "),
    Direction.EVEN: Text("чётный путь, ", "even track, "),
}
_NONE_ON = Text("Нет «окна»: {places}.", "No window: {places}.")
_LENGTHS = Text(
    "В графике {actual} мин, допускается {allowed} мин.", "It lasts {actual} min and may last {allowed} min."
)
_HOURS = Text(
    "«Окно» {start}–{end}, светлое время {dawn}–{dusk}.",
    "The window is {start}–{end}; daylight is {dawn}–{dusk}.",
)
_TAKEN = Text(
    "«Окно» {start}–{end}; поезд занимает в нём перегон до {minutes} мин.",
    "The window is {start}–{end}; a train holds a run for up to {minutes} min of it.",
)


def window_faults(
    windows: Sequence[Window], passages: Sequence[Passage], demand: Demand
) -> Iterator[Violation]:
    yield from _missing(windows, demand.line)
    yield from [fault for window in windows for fault in _wrong_length(window, demand)][:1]
    yield from [fault for window in windows for fault in _in_the_dark(window, demand)][:1]
    for window in windows:
        yield from _occupied(window, passages, demand.line)


def _closes(window: Window, line: Line, track: Direction | None, run: int) -> bool:
    return window.run in (None, run) and (line.tracks == 1 or window.direction in (None, track))


def _start_of(window: Window, line: Line) -> Spot:
    return Spot.run(line, len(line.runs) // 2 if window.run is None else window.run, window.start)


def _hours(window: Window) -> dict[str, str]:
    return {"start": clock(window.start), "end": clock(window.start + window.minutes)}


def _missing(windows: Sequence[Window], line: Line) -> Iterator[Violation]:
    places = []
    for track in (None,) if line.tracks == 1 else tuple(Direction):
        runs = [
            name
            for run, name in enumerate(line.run_names)
            if not any(_closes(window, line, track, run) for window in windows)
        ]
        if runs:
            places.append(_TRACKS[track] + (line.name if len(runs) == len(line.runs) else ", ".join(runs)))
    if places:
        yield MISSING.broken(_NONE_ON.format(places=joined("; ", places)))


def _wrong_length(window: Window, demand: Demand) -> Iterator[Violation]:
    lengths = demand.window_minutes
    if window.minutes not in lengths:
        if lengths.step == 1 and len(lengths) > 1:
            allowed = f"{lengths[0]}–{lengths[-1]}"
        else:
            allowed = ", ".join(map(str, lengths))
        detail = _LENGTHS.format(actual=window.minutes, allowed=allowed)
        off = min(abs(window.minutes - length) for length in lengths)
        yield LENGTH.broken(detail, (), _start_of(window, demand.line), off)


def _in_the_dark(window: Window, demand: Demand) -> Iterator[Violation]:
    dawn, dusk = demand.daylight[0], demand.daylight[-1]
    dark = sum(not dawn <= (window.start + minute) % DAY < dusk for minute in range(min(window.minutes, DAY)))
    if dark:
        detail = _HOURS.format(**_hours(window), dawn=clock(dawn), dusk=clock(dusk))
        yield DAYLIGHT.broken(detail, (), _start_of(window, demand.line), dark)


def _occupied(window: Window, passages: Sequence[Passage], line: Line) -> Iterator[Violation]:
    """One violation for all the trains in a window: it may be the window that is misplaced."""
    intrusions = []
    for passage in passages:
        if _closes(window, line, passage.direction, passage.run):
            # Counted from the window's start, which may fall within the passage.
            start = (passage.end - 1 - window.start) % DAY + 1 - passage.minutes
            minutes = min(start + passage.minutes, window.minutes) - max(start, 0)
            if minutes > 0:
                intrusions.append((max(start, 0), passage.run, passage.number, minutes))
    if intrusions:
        after, run, _, _ = min(intrusions)
        longest = max(minutes for *_, minutes in intrusions)
        trains = sorted({number for _, _, number, _ in intrusions})
        detail = _TAKEN.format(**_hours(window), minutes=longest)
        yield OCCUPIED.broken(detail, trains, Spot.run(line, run, window.start + after), longest)
