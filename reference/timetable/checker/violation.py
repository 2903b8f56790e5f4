"""What the checker finds, and the wording that its rules share."""

from collections.abc import Sequence
from dataclasses import dataclass

from reference.model.exact import DAY, Exact, clock
from reference.model.text import Text
from reference.timetable.line import Direction, Line


@dataclass(frozen=True)
class Violation:
    """One broken rule. (rule, trains, position, minute) identifies it, whatever the intervals are."""

    rule: str
    trains: tuple[int, ...]
    culprit: int | None  # violations with the same culprit are one error
    direction: Direction | None  # the culprit's
    position: Exact | None  # an index in the line's stations; x.5 is a run
    minute: int | None
    shortfall: int | None
    conflict: bool  # between trains
    message: Text  # for students: it gives away no norm
    detail: Text


@dataclass(frozen=True)
class Rule:
    code: str
    wording: Text  # may name {first} and {second} train, {trains}, {place} and {time}
    conflict: bool = False

    def broken(
        self,
        detail: Text,
        trains: Sequence[int] = (),
        spot: "Spot | None" = None,
        shortfall: int | None = None,
    ) -> Violation:
        """A violation of this rule, as yet blamed on no train."""
        fields: dict[str, object] = dict(zip(("first", "second"), trains, strict=False))
        if spot:
            fields |= {"place": spot.name, "time": clock(spot.minute)}
        return Violation(
            rule=self.code,
            trains=tuple(trains),
            culprit=None,
            direction=None,
            position=spot.position if spot else None,
            minute=spot.minute % DAY if spot else None,
            shortfall=shortfall,
            conflict=self.conflict,
            message=self.wording.format(trains=", ".join(f"№ {number}" for number in trains), **fields),
            detail=detail,
        )

    def at_least(self, norm: int, actual: int, trains: Sequence[int], spot: "Spot") -> list[Violation]:
        """The violation, if there is one, of a norm that sets the least number of minutes."""
        if actual >= norm:
            return []
        detail = _SHORT.format(actual=actual, norm=norm, shortfall=norm - actual)
        return [self.broken(detail, trains, spot, norm - actual)]


@dataclass(frozen=True, slots=True)
class Spot:
    """A point on the train diagram."""

    line: Line
    halves: int  # twice the position: even at stations, odd on runs
    minute: int

    @classmethod
    def station(cls, line: Line, index: int, minute: int) -> "Spot":
        return cls(line, 2 * index, minute)

    @classmethod
    def run(cls, line: Line, index: int, minute: int) -> "Spot":
        return cls(line, 2 * index + 1, minute)

    @property
    def position(self) -> Exact:
        return Exact(self.halves, 2)

    @property
    def name(self) -> Text:
        index, on_run = divmod(self.halves, 2)
        if on_run:
            return Text("на перегоне {name}", "on run {name}").format(name=self.line.run_names[index])
        return Text("на станции {name}", "at station {name}").format(name=self.line.stations[index])


_SHORT = Text(
    "В графике {actual} мин, нужно не менее {norm} мин: не хватает {shortfall} мин.",
    "The timetable has {actual} min and needs at least {norm} min: {shortfall} min short.",
)
