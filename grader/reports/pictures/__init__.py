"""The drawings, as SVG."""

from grader.reports.pictures.flow_diagram import draw_flows
from grader.reports.pictures.operations_chart import draw_operations
from grader.reports.pictures.svg import document
from grader.reports.pictures.train_diagram import draw_trains
from reference.model.pictures import FlowDiagram, OperationsChart, Picture, TrainDiagram
from reference.model.text import Language, Text

__all__ = ["draw"]


def draw(picture: Picture, title: Text, language: Language) -> str:
    """One <svg> element, fit to stand in a page any number of times or in a file of its own."""
    match picture:
        case TrainDiagram():
            drawing = draw_trains(picture, language)
        case OperationsChart():
            drawing = draw_operations(picture, language)
        case FlowDiagram():
            drawing = draw_flows(picture, language)
    return document(drawing, title(language), language)
