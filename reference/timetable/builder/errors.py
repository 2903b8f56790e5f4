"""Why no timetable was built."""

from reference.model.text import ExplainedError, Text
from reference.timetable.line import DIRECTION_NAMES, Direction, Line


class NoTimetableError(ExplainedError):
    """A demand that the builder could not meet."""

    def __init__(self, line: Line, cause: Text) -> None:
        heading = Text("Не удалось построить график участка {line}: ", "No timetable was found for {line}: ")
        super().__init__(heading.format(line=line.name) + cause + ".")


def no_room(line: Line, kind: Text, direction: Direction, laid: int, wanted: int) -> NoTimetableError:
    cause = Text(
        "не помещаются {direction} {kind} поезда (проложено {laid} из {wanted})",
        "there is no room for the {direction} {kind} trains ({laid} of {wanted} laid)",
    )
    return NoTimetableError(
        line, cause.format(direction=DIRECTION_NAMES[direction], kind=kind, laid=laid, wanted=wanted)
    )
