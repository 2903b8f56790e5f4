"""What a value is measured in. The unit decides how a cell is read and how a value is shown."""

from dataclasses import dataclass
from enum import Enum, auto

from reference.model.exact import HOUR, Exact, Value, clock, decimal
from reference.model.text import Text


class Kind(Enum):
    NUMBER = auto()
    COUNT = auto()  # things counted, so zero is an ordinary answer
    LENGTH = auto()
    DURATION = auto()
    CLOCK = auto()  # a time of day, held as minutes from midnight
    NAME = auto()  # a station, a run, a scheme: held as a string


@dataclass(frozen=True, slots=True)
class Unit:
    code: str  # how a rubric refers to it
    name: Text
    kind: Kind = Kind.NUMBER
    size: Exact | int = 1  # in metres for a length, in minutes for a duration

    def show(self, value: Value, digits: int = 4) -> Text:
        if not isinstance(value, Exact):
            return Text.of(value)
        return Text.of(clock(value)) if self.kind is Kind.CLOCK else decimal(value, digits)


@dataclass(frozen=True, slots=True)
class Option:
    """One of the answers that a quantity of the kind NAME can take."""

    value: str
    label: Text
    aliases: tuple[str, ...] = ()  # other ways in which students write it


NO_UNIT = Text("", "")

RATIO = Unit("ratio", NO_UNIT)
NAME = Unit("name", NO_UNIT, Kind.NAME)
TRAIN_NUMBER = Unit("train_number", NO_UNIT, Kind.COUNT)
PIECES = Unit("pieces", NO_UNIT, Kind.COUNT)
CLOCK = Unit("clock", Text("ч:мин", "h:min"), Kind.CLOCK)
METRES = Unit("metres", Text("м", "m"), Kind.LENGTH)
KILOMETRES = Unit("kilometres", Text("км", "km"), Kind.LENGTH, 1000)
MINUTES = Unit("minutes", Text("мин", "min"), Kind.DURATION)
HOURS = Unit("hours", Text("ч", "h"), Kind.DURATION, HOUR)
DAYS = Unit("days", Text("сут", "days"), Kind.DURATION, 24 * HOUR)
SPEED = Unit("speed", Text("км/ч", "km/h"))
TONNES = Unit("tonnes", Text("т", "t"))
WAGONS = Unit("wagons", Text("ваг.", "wagons"), Kind.COUNT)
TRAINS = Unit("trains", Text("поездов", "trains"), Kind.COUNT)
TRAIN_PAIRS = Unit("train_pairs", Text("пар поездов", "train pairs"), Kind.COUNT)
TRAIN_KM = Unit("train_km", Text("поездо-км", "train-km"))
WAGON_HOURS = Unit("wagon_hours", Text("ваг.-ч", "wagon-h"))
