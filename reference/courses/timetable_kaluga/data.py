"""What the teacher issues, and the norms that the manual fixes for every variant."""

from reference.courses.timetable_kaluga import example
from reference.model.data import Data, DataForm, DataTable, Field
from reference.model.exact import Exact
from reference.model.quantities import term
from reference.model.text import Text
from reference.model.units import MINUTES, NAME, TONNES
from reference.timetable.issued.form import ELEMENT_FIELDS, cargo_table, line_tables, traffic_fields
from reference.timetable.issued.generating import random_data
from reference.timetable.issued.network import Network
from reference.timetable.issued.problems import network_problems
from reference.timetable.line import Allowance, Category

FREIGHT_ALLOWANCE = Allowance(acceleration=2, braking=1)
PASSENGER_ALLOWANCE = Allowance(acceleration=1, braking=1)
PASSENGER_STOP = 2  # of passenger and suburban trains, at every intermediate station
SHORT_PICKUP_STOP, PICKUP_STOP = 20, 30
WINDOW_MINUTES = {"single": range(60, 121), "double": range(120, 241)}
SINGLE_TRACK_RELIABILITY = Exact("0.98")

_REMOVING = (Category.PASSENGER, Category.SUBURBAN, Category.ACCELERATED, Category.PICKUP)
REMOVAL = {
    "single": dict(zip(_REMOVING, map(Exact, ("1.2", "1.3", "1.3", "1.2")), strict=True)),
    "double": dict(zip(_REMOVING, map(Exact, ("1.8", "1.7", "1.3", "2.5")), strict=True)),
}

MASSES = {
    "gross_mass": Field(term("Масса гружёного вагона", "Mass of a loaded wagon", "q_бр", TONNES), 10, 200),
    "tare_mass": Field(term("Масса тары вагона", "Mass of an empty wagon", "q_т", TONNES), 5, 60),
    "train_mass": Field(
        term("Норма массы сборного поезда", "Mass of a pick-up train", "Q_сб", TONNES), 200, 9000
    ),
}
_OPERATION = {
    "name": Field(term("Операция", "Operation", "", NAME)),
    "minutes": Field(term("Время", "Time", "", MINUTES), most=10),
}
OPERATIONS = {
    "crossing": DataTable(
        Text("Операции интервала скрещения", "Operations of the crossing interval"), _OPERATION, least_rows=1
    ),
    "following": DataTable(
        Text("Операции интервала попутного следования", "Operations of the following interval"),
        _OPERATION,
        Text("Кроме проследования расчётного расстояния.", "Apart from running the design distance."),
        least_rows=1,
    ),
}
_RANGES = {
    "single.pickup": range(1, 2),
    "double.accelerated": range(3),
    "gross_mass": range(50, 71, 5),
    "tare_mass": range(20, 25),
    "train_mass": range(2500, 3501, 100),
}


def network_of(data: Data) -> Network:
    return Network(data, local="double")


def _pairs_needed(network: Network) -> int:
    gross, tare, train = map(network.number, MASSES)
    return network.pickup_pairs(lambda loaded, empty: (loaded * gross + empty * tare) / train)


FORM = DataForm(
    ELEMENT_FIELDS | MASSES | traffic_fields(example.CATEGORIES),
    line_tables() | {"cargo": cargo_table("double")} | OPERATIONS,
    example.DATA,
    example.ABOUT,
    per_variant=True,
    problems=lambda data: network_problems(network_of(data), _pairs_needed),
    generate=lambda random: random_data(random, network_of(example.DATA), _RANGES, _pairs_needed),
)
