from itertools import permutations

from hypothesis import given
from hypothesis import strategies as st

from reference.model.exact import DAY
from reference.timetable.locomotives import pair_locomotives

times = st.lists(st.integers(0, DAY - 1), max_size=5, unique=True)


def idle(arrival, departure, least):
    return (departure - arrival - least) % DAY + least


def test_a_locomotive_takes_a_train_that_leaves_exactly_on_the_norm():
    assert pair_locomotives([100, 400], [160, 460], 60) == ((0, 0), (1, 1))


def test_one_minute_short_shifts_every_locomotive_to_the_next_train():
    assert pair_locomotives([100, 400], [159, 460], 60) == ((0, 1), (1, 0))


def test_the_queue_left_at_midnight_goes_first():
    assert pair_locomotives([1430, 10, 1400], [200, 100, 300], 60) == ((1, 2), (2, 1), (0, 0))


def test_spare_departures_are_left_out():
    assert pair_locomotives([100], [900, 120, 200], 60) == ((0, 2),)


def test_spare_arrivals_are_left_out():
    assert pair_locomotives([100, 300, 380], [400], 60) == ((1, 0),)


@given(times, times, st.integers(0, 300))
def test_no_other_pairing_idles_less(arrivals, departures, least):
    pairs = pair_locomotives(arrivals, departures, least)
    count = min(len(arrivals), len(departures))
    assert len({arrival for arrival, _ in pairs}) == len({departure for _, departure in pairs}) == count
    if len(arrivals) <= len(departures):
        rivals = (zip(arrivals, chosen, strict=True) for chosen in permutations(departures, count))
    else:
        rivals = (zip(chosen, departures, strict=True) for chosen in permutations(arrivals, count))
    best = min(sum(idle(*pair, least) for pair in rival) for rival in rivals)
    assert sum(idle(arrivals[first], departures[second], least) for first, second in pairs) == best
