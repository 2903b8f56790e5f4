"""Trains' times of day, read as passages over the runs."""

from dataclasses import dataclass

from reference.model.exact import DAY
from reference.timetable.line import Direction, Line
from reference.timetable.trains import Train


@dataclass(frozen=True, slots=True)
class Passage:
    """One train on one run."""

    number: int
    direction: Direction
    run: int
    start: int  # a time of day
    minutes: int
    from_stop: bool
    stop_after: int  # the minutes that it stands at the station ahead; 0 at the last one
    is_last: bool

    @property
    def end(self) -> int:
        return self.start + self.minutes

    @property
    def to_stop(self) -> bool:
        return self.is_last or self.stop_after > 0

    @property
    def station_behind(self) -> int:
        return self.run + (self.direction is Direction.EVEN)

    @property
    def station_ahead(self) -> int:
        return self.run + (self.direction is Direction.ODD)


def passages_of(train: Train, line: Line) -> list[Passage]:
    """In the order of travel."""
    steps = zip(line.run_order(train.direction), train.calls[:-1], train.calls[1:], strict=True)
    last = len(line.runs) - 1
    return [
        Passage(
            number=train.number,
            direction=train.direction,
            run=run,
            start=behind.departure % DAY,
            minutes=(ahead.arrival - behind.departure) % DAY,
            from_stop=step == 0 or behind.stop > 0,
            stop_after=0 if step == last else ahead.stop,
            is_last=step == last,
        )
        for step, (run, behind, ahead) in enumerate(steps)
    ]
