import pytest

from reference.model.exact import Exact
from reference.shunting import norms


@pytest.mark.parametrize(
    ("gradient", "pair"),
    [("1.49", "0.73 0.34"), ("1.5", "0.41 0.32"), ("4.0", "0.41 0.32"), ("4.01", "0.34 0.30")],
)
def test_both_ends_belong_to_the_middle_band(gradient, pair):
    assert norms.kicking(Exact(gradient)) == norms.numbers(pair)


@pytest.mark.parametrize(
    ("mean_cut", "nearest_other_interpolated"),
    [
        ("2.9", "8.20 8.39 8.2475"),
        ("3.1", "8.39 8.20 8.3425"),
        ("3.0", "8.39 8.20 8.295"),  # a tie
        ("2.8", "8.20 8.20 8.20"),  # on a row there is nothing to choose
        ("7", "9.20 9.20 9.20"),
        ("0.5", "6.50 6.50 6.50"),
    ],
)
def test_readings_of_the_speed_table(mean_cut, nearest_other_interpolated):
    readings = (norms.at_nearest_row, norms.at_other_neighbour, norms.interpolated)
    speeds = tuple(read(norms.MECHANISED.with_brakes, Exact(mean_cut)) for read in readings)
    assert speeds == norms.numbers(nearest_other_interpolated)
