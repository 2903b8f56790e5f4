from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from reference.model.exact import Exact
from reference.model.formulas import UndefinedError
from reference.shunting.hump_schedule import Hump, Work

minutes = st.integers(1, 12)
humps = st.tuples(minutes, minutes, minutes, st.integers(1, 16), st.integers(1, 5), st.integers(1, 3))


def hump_of(fetch, push, hump, trim, trains, locomotives):
    return Hump(Exact(fetch), Exact(push), Exact(hump), Exact(trim), trains, locomotives)


def trimmings_end(fetch, push, hump, trim, trains, locomotives, count):
    """Watches the yard minute by minute. The hump goes to whoever has waited longest at the crest."""
    doing, left = ["coming"] * locomotives, [fetch + push] * locomotives
    queue, ends, humped, clock = [], [], 0, 0
    while len(ends) < count:
        for each in range(locomotives):
            if left[each] != 0:
                continue
            if doing[each] == "coming":
                doing[each], left[each] = "waiting", -1
                queue.append(each)
            elif doing[each] == "humping" and (humped := humped + 1) % trains == 0:
                doing[each], left[each] = "trimming", trim
            else:
                ends += [clock] * (doing[each] == "trimming")
                doing[each], left[each] = "coming", fetch + push
        if queue and not {"humping", "trimming"} & set(doing):
            each = queue.pop(0)
            doing[each], left[each] = "humping", hump
        left = [each - 1 for each in left]
        clock += 1
    return ends


@given(humps)
def test_cycle_is_that_of_a_minute_by_minute_simulation(data):
    ends = trimmings_end(*data, count=43)
    assert hump_of(*data).mean_cycle() == Exact(ends[42] - ends[30], 12)


@given(humps)
def test_neither_the_hump_nor_a_locomotive_does_two_things_at_once(data):
    jobs = [job for each in hump_of(*data).steady_rounds(3) for job in each.jobs]
    for one, other in combinations(jobs, 2):
        if one.locomotive == other.locomotive or {one.work, other.work} <= {Work.HUMP, Work.TRIM}:
            assert one.start + one.minutes <= other.start or other.start + other.minutes <= one.start


@given(minutes, minutes, minutes, minutes, st.integers(1, 5))
def test_one_locomotive_does_everything_in_turn(fetch, push, hump, trim, trains):
    assert hump_of(fetch, push, hump, trim, trains, 1).mean_cycle() == trains * (fetch + push + hump) + trim


def test_hump_waits_for_slow_locomotives():
    # Humping 0-5, 12-17, 17-22, 29-34, trimming to 44: each locomotive is away for 12 min.
    hump = hump_of(8, 4, 5, 10, 4, 2)
    assert (hump.mean_cycle(), hump.idle_time()) == (44, 14)


def test_long_and_short_rounds_give_their_mean():
    # Each of the two needs 20 + 2 + 3 min for a train, so two trains pass in 25 min.
    hump = hump_of(15, 5, 2, 3, 1, 2)
    assert sorted(each.minutes for each in hump.steady_rounds()) == [5, 20]
    assert hump.mean_cycle() == Exact(25, 2)


def test_fractions_of_a_minute_are_exact():
    assert hump_of("0.8", "0.4", "0.5", 1, 4, 2).mean_cycle() == Exact("4.4")


@pytest.mark.parametrize("data", [(4, 4, -8, 12, 2, 2), (4, 4, 8, 12, 0, 2), (4, 4, 8, 12, 2, 0)])
def test_senseless_data_has_no_schedule(data):
    with pytest.raises(UndefinedError):
        hump_of(*data)
