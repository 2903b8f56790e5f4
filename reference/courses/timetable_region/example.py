"""The manual's worked example: its data, and the numbers that it prints."""

from reference.model.data import Data
from reference.model.exact import Exact, Value
from reference.model.text import Text
from reference.timetable.issued.form import cargo_rows, run_rows, traffic_values
from reference.timetable.line import Category

ABOUT = Text(
    "Это пример из методички. Из неё взяты станции и время хода грузовых поездов участка В-Б, "
    "его длина, разгон и замедление, погрузка и выгрузка, состав и стоянка сборного поезда, 2 пары "
    "пассажирских и 1 пара сборных. Остальные данные условные.",
    "This is the manual's example. It gives the stations, freight running times and length of В-Б, "
    "starting and stopping, the cargo, the pick-up train's wagons and stop, 2 passenger pairs and "
    "1 pick-up pair. The rest is sample data.",
)
CATEGORIES = tuple(category for category in Category if category is not Category.ACCELERATED)

_MANUAL = {"acceleration": 1, "deceleration": 1, "pickup_wagons": 50, "pickup_stop": 35}
# The lengths and speeds are chosen to give the example's arrival interval of 3 min and headway of 5.
_SAMPLE = {
    "throat": 400,
    "braking": 1000,
    "train": 800,
    "approach_speed": 70,
    "block1": 1800,
    "block2": 2000,
    "block3": 1900,
    "line_speed": 80,
    "suburban_stop": 1,
    "turnaround": 40,
}
_NORMS: dict[str, Value] = {name: Exact(number) for name, number in (_MANUAL | _SAMPLE).items()}
_NORMS |= {"perception": Exact("0.05"), "traction": "electric"}

DATA = Data(
    _NORMS
    | traffic_values("single", CATEGORIES, 0, 2, 0, 8, 3, 1)
    | traffic_values("double", CATEGORIES, 0, 2, 0, 20, 6, 1),
    {
        # Odd trains run from В to Б. The runs' lengths are samples that add up to the manual's 97 km.
        "single": run_rows(
            "ВНМЛКИБ",
            (14, 14, 11, 17, 12),
            (14, 16, 12, 17, 12),
            (19, 22, 16, 20, 15),
            (19, 19, 14, 22, 16),
            (15, 18, 13, 16, 12),
            (16, 17, 12, 18, 13),
        ),
        # Of this line the manual has only the name.
        "double": run_rows(
            "БЗЖЕДГА",
            (19, 17, 13, 18, 13),
            (22, 20, 15, 19, 14),
            (17, 15, 11, 16, 12),
            (21, 19, 14, 20, 15),
            (18, 17, 12, 16, 12),
            (20, 18, 13, 18, 14),
        ),
        "cargo": cargo_rows(
            {"Н": (5, 4, 7, 5), "М": (7, 5, 4, 1), "Л": (2, 6, 1, 3), "К": (6, 1, 2, 5), "И": (3, 4, 2, 3)}
        ),
    },
)

PRINTED = {
    "capacity.scheme1.period": ("50",),
    "capacity.scheme2.period": ("46",),
    "capacity.scheme[34].period": ("48",),
    "capacity.max_period": ("49",),
    "capacity.parallel": ("27",),
    "capacity.freight": ("24",),
    "capacity.double.parallel": ("262",),
    "capacity.double.freight": ("259",),
    "local.largest_flow": ("26",),
    "local.left_side": ("46",),
    "local.right_side": ("40",),
    "local.plan.taken": ("46",),
    "local.plan.wagon_hours": ("707.7",),
    "local.plan.operations": ("76",),
    "local.plan.mean_idle": ("15.38",),
    "local.plan.operation_idle": ("9.3",),
}
