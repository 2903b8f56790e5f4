"""How each category of train is drawn: by colour, and by a line that differs in greyscale too."""

from dataclasses import dataclass, replace

from grader.reports.pictures.svg import INK, Attribute
from reference.model.pictures import Thread, TrainDiagram
from reference.model.text import Text


@dataclass(frozen=True, slots=True, eq=False)
class Pen:
    name: Text
    colour: str
    width: float
    dashes: str = "none"

    @property
    def stroke(self) -> dict[str, Attribute]:
        return {"stroke": self.colour, "stroke_width": self.width, "stroke_dasharray": self.dashes}


_BY_CATEGORY = {
    "express": Pen(Text("скорый", "express"), "#d0101a", 2.8),
    "passenger": Pen(Text("пассажирский", "passenger"), "#c2185b", 2.2, "16 3"),
    "suburban": Pen(Text("пригородный", "suburban"), "#12792f", 2, "4 2.5"),
    "accelerated": Pen(Text("ускоренный", "accelerated"), "#00707d", 1.6, "11 2.5 2 2.5 2 2.5"),
    "through": Pen(Text("сквозной", "through"), INK, 1.1),
    "district": Pen(Text("участковый", "district"), "#1449b8", 1.3, "9 3"),
    "pickup": Pen(Text("сборный", "pick-up"), "#8a4500", 2.2, "10 3 2 3"),
}
_OTHER = Pen(Text("прочие", "other"), "#555", 1.5, "1.5 2.5")

_UPWARD_COLOUR = "#1668d9"
_FEW_TRAINS = 12

ThreadsByPen = dict[Pen, list[Thread]]


def threads_by_pen(diagram: TrainDiagram) -> ThreadsByPen:
    """The pens in use, in the legend's order. Among many trains of one category, colour shows direction."""
    by_pen: ThreadsByPen = {pen: [] for pen in (*_BY_CATEGORY.values(), _OTHER)}
    for thread in diagram.threads:
        if len(thread.points) > 1:
            by_pen[_BY_CATEGORY.get(thread.category, _OTHER)].append(thread)
    used = {pen: threads for pen, threads in by_pen.items() if threads}
    if len(used) != 1 or len(diagram.threads) <= _FEW_TRAINS:
        return used
    [(pen, threads)] = used.items()
    downward = [thread for thread in threads if thread.points[0][0] <= thread.points[-1][0]]
    upward = [thread for thread in threads if thread.points[0][0] > thread.points[-1][0]]
    if not (downward and upward):
        return used
    return {
        replace(pen, name=pen.name + " ↓"): downward,
        replace(pen, name=pen.name + " ↑", colour=_UPWARD_COLOUR): upward,
    }
