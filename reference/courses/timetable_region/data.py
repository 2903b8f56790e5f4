"""What the teacher issues, and the norms that are the same for every variant."""

from reference.courses.timetable_region import example
from reference.model.data import Data, DataForm, Field
from reference.model.quantities import term
from reference.model.text import Text
from reference.model.units import MINUTES, NAME, WAGONS, Option
from reference.timetable.chapters.givens import ACCELERATION, DECELERATION, PICKUP_STOP
from reference.timetable.issued.form import ELEMENT_FIELDS, cargo_table, line_tables, traffic_fields
from reference.timetable.issued.generating import random_data
from reference.timetable.issued.network import Network
from reference.timetable.issued.problems import network_problems

WINDOW_MINUTES = {"single": range(60, 121), "double": range(90, 241)}

TRACTIONS = (
    Option("electric", Text("электрическая", "electric"), ("электровозная", "электро")),
    Option("diesel", Text("тепловозная", "diesel")),
)
NORMS = {
    "perception": Field(
        term("Время восприятия сигнала машинистом", "Time to see a signal", "t_в", MINUTES), most=1
    ),
    "acceleration": Field(ACCELERATION, most=5, whole=True),
    "deceleration": Field(DECELERATION, most=5, whole=True),
    "traction": Field(term("Вид тяги", "Traction", "", NAME, options=TRACTIONS)),
    "pickup_wagons": Field(
        term("Состав сборного поезда", "Wagons in a pick-up train", "m", WAGONS), 5, 100, True
    ),
    "pickup_stop": Field(PICKUP_STOP, 1, 90, whole=True),
    "suburban_stop": Field(
        term("Стоянка пригородного поезда", "Stop of a suburban train", "", MINUTES), most=10, whole=True
    ),
    "turnaround": Field(
        term("Норма простоя локомотива в пункте оборота", "Least turnaround of a locomotive", "", MINUTES),
        most=300,
        whole=True,
    ),
}
_RANGES = {
    "acceleration": range(1, 3),
    "pickup_wagons": range(40, 56, 5),
    "pickup_stop": range(25, 41, 5),
    "turnaround": range(30, 61, 10),
}


def network_of(data: Data) -> Network:
    return Network(data, local="single")


def _pairs_needed(network: Network) -> int:
    return network.pickup_pairs(lambda loaded, empty: (loaded + empty) / network.number("pickup_wagons"))


FORM = DataForm(
    ELEMENT_FIELDS | NORMS | traffic_fields(example.CATEGORIES),
    line_tables() | {"cargo": cargo_table("single")},
    example.DATA,
    example.ABOUT,
    per_variant=True,
    problems=lambda data: network_problems(network_of(data), _pairs_needed),
    generate=lambda random: random_data(random, network_of(example.DATA), _RANGES, _pairs_needed),
)
