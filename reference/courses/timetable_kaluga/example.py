"""The manual's worked example: its data, and the numbers that it prints."""

from reference.model.data import Data
from reference.model.exact import Exact, Value
from reference.model.text import Text
from reference.timetable.issued.form import Rows, cargo_rows, run_rows, traffic_values
from reference.timetable.line import Category

ABOUT = Text(
    "Это пример из методички. Условные данные, которых в ней нет: операции интервалов "
    "скрещения и попутного следования, деление пассажирских поездов по категориям.",
    "This is the manual's example. Sample data that it does not print: the operations of the "
    "crossing and following intervals, and how the passenger trains divide into categories.",
)
SAMPLE_BLOCKS = ("given.crossing", "given.following")
CATEGORIES = tuple(Category)


def _operations(*operations: tuple[str, str]) -> Rows:
    return tuple({"name": name, "minutes": Exact(minutes)} for name, minutes in operations)


_NUMBERS: dict[str, Value] = {
    name: Exact(number)
    for name, number in {
        "throat": 825,
        "braking": 1250,
        "train": 750,
        "approach_speed": 55,
        "block1": 2400,
        "block2": 1900,
        "block3": 2700,
        "line_speed": 60,
        # These three are implied by tables 2 and 3 of chapter 4.
        "gross_mass": 50,
        "tare_mass": 20,
        "train_mass": 2500,
    }.items()
}

DATA = Data(
    _NUMBERS
    | traffic_values("single", CATEGORIES, 1, 2, 3, 7, 0, 4, 0)
    | traffic_values("double", CATEGORIES, 1, 2, 3, 30, 0, 10, 1),
    {
        # Table 6 of the appendix, read upwards: odd trains run from К through Е to Д.
        "single": run_rows(
            "КщштсрпЕ",
            (15, 17, 11, 16, 10),
            (17, 17, 12, 16, 11),
            (19, 16, 12, 18, 13),
            (20, 20, 14, 21, 16),
            (16, 16, 11, 17, 12),
            (17, 17, 12, 17, 12),
            (15, 15, 11, 16, 11),
        ),
        "double": run_rows(
            "ЕздгвбаД",
            (18, 18, 13, 18, 13),
            (17, 17, 12, 16, 12),
            (25, 20, 14, 21, 16),
            (17, 17, 13, 18, 13),
            (21, 15, 11, 16, 11),
            (24, 20, 15, 18, 14),
            (18, 18, 14, 19, 14),
        ),
        "cargo": cargo_rows(
            {
                "з": (6, 6, 7, 5),
                "д": (7, 0, 8, 8),
                "г": (3, 5, 6, 3),
                "в": (8, 8, 3, 6),
                "б": (7, 7, 7, 7),
                "а": (6, 6, 9, 7),
            }
        ),
        # Samples, which give the crossing interval of 2 min that chapter 3 uses.
        "crossing": _operations(
            ("Контроль прибытия или проследования поезда", "0.5"),
            ("Переговоры о движении поездов", "0.2"),
            ("Приготовление маршрута отправления", "0.15"),
            ("Открытие выходного светофора", "0.05"),
            ("Восприятие сигнала, приведение поезда в движение", "0.2"),
        ),
        "following": _operations(
            ("Контроль проследования первого поезда", "0.2"),
            ("Блок-сигналы и переговоры о движении", "0.4"),
            ("Приготовление маршрута второму поезду", "0.15"),
            ("Открытие входного и выходного светофоров", "0.1"),
        ),
    },
)

PRINTED = {
    "arrival.distance": ("2871",),
    "arrival.total": ("3.65",),
    "arrival_passing.speed": ("61",),
    "arrival_passing.distance": ("1626",),
    "headway.green.distance": ("7750",),
    "headway.station.distance": ("6700",),
    "capacity.scheme?.period": ("49",),
    "capacity.run?.period": ("51",),
    "capacity.max_period": ("51", "45"),
    "capacity.parallel": ("31",),
    "capacity.freight": ("23",),
    "capacity.double.parallel": ("167",),
    "capacity.double.freight": ("155",),
    "local.left_side": ("43",),
    "local.right_side": ("51",),
    "local.plan.taken": ("118",),
    "local.plan.wagon_hours": ("1257",),
    "local.plan.operations": ("214", "212"),
    "local.plan.operation_idle": ("5.8",),
    "timetable.single.*.sectional": ("35.1",),
    "timetable.single.*.technical": ("49.3",),
    "timetable.double.*.sectional": ("55.3", "53.2"),
    "timetable.double.*.technical": ("56.9", "54.9"),
}
