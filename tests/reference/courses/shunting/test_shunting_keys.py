"""Every task against working done apart from the declarations, in decimals typed from the manual."""

import pytest

from tests.support import exact, key_of

NUMBERS = range(10)
WAGONS = (55, 50, 60, 65, 53, 58, 63, 61, 57, 65)


def values(course, index):
    return key_of(course, str(index + 1)).values


@pytest.mark.parametrize("index", NUMBERS)
def test_lead_track_tasks(index):
    key, m = values("shunting-1", index), WAGONS[index]
    a, b = (0.73, 0.34) if index == 2 else (0.41, 0.32)
    cuts = (10, 15, 13, 9, 11, 14, 18, 20, 16, 21)[index]
    assert key["breakup.time"] == pytest.approx(a * cuts + b * m + 0.06 * m)

    # In these rows table 1.5 is proportional to the uncouplings.
    rho = (0.6, 0.35, 0.3, 0.7, 0.4, 0.45, 0.5, 0.55, 0.4, 0.65)[index]
    assert key["single_group.time"] == pytest.approx(3.2 * rho + 0.2 * rho * m + 0.08 * m)

    cuts, k = (15, 17, 20, 13, 21, 16, 28, 21, 18, 29)[index], (5, 6, 5, 4, 6, 5, 5, 4, 6, 6)[index]
    assert key["pickup.time"] == pytest.approx(0.41 * cuts + 0.32 * m + 1.8 * (k - 1) + 0.3 * (m - m / k))


@pytest.mark.parametrize(
    ("index", "m", "g", "l1", "l2", "fetch", "push", "humping"),
    [
        (0, 65, 22, 300, 450, 29, 6, 8.20),
        (1, 55, 18, 400, 570, 25, 7, 8.39),
        (2, 70, 25, 360, 560, 27, 6, 8.20),
        (3, 60, 19, 390, 550, 24, 6, 8.39),
        (4, 65, 23, 340, 490, 28, 5, 8.20),
        (5, 60, 24, 340, 500, 30, 6, 4.30),
        (6, 55, 17, 370, 530, 26, 6, 4.73),
        (7, 60, 20, 380, 550, 25, 8, 4.73),
        (8, 65, 21, 350, 510, 28, 6, 4.73),
        (9, 50, 16, 320, 490, 30, 7, 4.73),
    ],
)
def test_yards_side_by_side(index, m, g, l1, l2, fetch, push, humping):
    runs = (l1 + l2) / fetch + (l2 + 14 * m + 18) / 20 + l1 / push + 14 * (m - m / g / 2) / humping
    assert values("shunting-2", index)["side_by_side.time"] == pytest.approx(0.06 * (runs + m) + 0.15)


@pytest.mark.parametrize(
    ("index", "trains", "wagons", "working_minutes", "one", "two"),
    [
        (0, 2, 50, 1338, 44, 28),
        (1, 3, 65, 1342.4, 68, 41),
        (2, 4, 60, 1346.8, 81, 53),
        (3, 3, 50, 1336.8, 58, 37),
        (4, 2, 60, 1332.4, 53, 35),
        (5, 3, 65, 1328, 61, 37),
        (6, 4, 55, 1352.4, 86, 54),
        (7, 3, 65, 1336.8, 64, 40),
        (8, 2, 60, 1328, 45, 29),
        (9, 3, 55, 1346.8, 64, 40),
    ],
)
def test_cycles_and_capacities(index, trains, wagons, working_minutes, one, two):
    key = values("shunting-2", index)
    for name, cycle in (("hump.one_loco", one), ("hump.two_locos", two)):
        assert key[f"{name}.cycle"] == cycle
        assert key[f"{name}.capacity"] == exact(working_minutes) * trains * wagons // cycle


def test_a_combination_takes_each_task_from_its_own_column():
    mixed = key_of("shunting-1", "3-25-38").values
    for name, index in (("breakup.time", 2), ("single_group.time", 4), ("pickup.time", 7)):
        assert mixed[name] == values("shunting-1", index)[name]


def chart(name):
    key = key_of("shunting-2", "1")
    figure = next(block for block in key.paper.blocks() if block.id == f"{name}.chart")
    picture = figure.draw(key.values, {})
    return [list(row.bars) for row in (*picture.rows, picture.total)]


def test_chart_of_two_locomotives():
    fetching, pushing, humping, trimming, cycles = chart("hump.two_locos")
    assert fetching == [(0, 4, "1"), (8, 4, "2"), (28, 4, "1"), (36, 4, "2")]
    assert pushing == [(4, 4, "1"), (12, 4, "2"), (32, 4, "1"), (40, 4, "2")]
    assert humping == [(8, 8, "1"), (16, 8, "2"), (36, 8, "1"), (44, 8, "2")]
    assert trimming == [(24, 12, "2"), (52, 12, "2")]
    assert cycles == [(8, 28, "")]


def test_chart_of_one_locomotive():
    *_, trimming, cycles = chart("hump.one_loco")
    assert (trimming, cycles) == ([(32, 12, "1"), (76, 12, "1")], [(0, 44, "")])
