"""The manuals' lines and traffic, typed apart from the courses' own data, and random lines."""

from math import ceil
from random import Random

from reference.model.exact import DAY, Exact
from reference.timetable.line import Allowance, Category, Demand, Direction, Intervals, Line, Run, category_of

ODD, EVEN = Direction.ODD, Direction.EVEN


def line_of(stations, rows, tracks):
    """Each row: kilometres, odd freight, odd passenger, even freight, even passenger."""
    runs = (Run(Exact(km), {ODD: a, EVEN: c}, {ODD: b, EVEN: d}) for km, a, b, c, d in rows)
    return Line(tuple(stations), tuple(runs), tracks)


def reversed_line(line):
    return Line(line.stations[::-1], line.runs[::-1], line.tracks)


SINGLE = line_of(
    "ЕпрстшщК",
    [
        (15, 15, 11, 16, 11),
        (17, 17, 12, 17, 12),
        (16, 16, 11, 17, 12),
        (20, 20, 14, 21, 16),
        (19, 16, 12, 18, 13),
        (17, 17, 12, 16, 11),
        (15, 17, 11, 16, 10),
    ],
    tracks=1,
)
DOUBLE = line_of(
    "ДабвгдзЕ",
    [
        (18, 18, 14, 19, 14),
        (24, 20, 15, 18, 14),
        (21, 15, 11, 16, 11),
        (17, 17, 13, 18, 13),
        (25, 20, 14, 21, 16),
        (17, 17, 12, 16, 12),
        (18, 18, 13, 18, 13),
    ],
    tracks=2,
)
# The region manual prints freight times only; lengths and passenger times here are samples.
REGION = line_of(
    "БИКЛМНВ",
    [
        (odd, odd, odd - 4, even, even - 4)
        for odd, even in zip((17, 18, 19, 22, 16, 14), (18, 16, 22, 20, 17, 17), strict=True)
    ],
    tracks=1,
)

# Through and district trains, odd then even: on the single track, on the double track.
NN_FREIGHT = {
    1: ((10, 3, 10, 3), (22, 7, 22, 7)),
    2: ((7, 3, 8, 2), (20, 5, 20, 5)),
    3: ((9, 3, 9, 3), (21, 7, 21, 7)),
    4: ((10, 3, 10, 4), (20, 8, 20, 9)),
    5: ((8, 4, 8, 4), (21, 8, 21, 8)),
    6: ((8, 3, 8, 3), (23, 4, 23, 4)),
    7: ((8, 3, 8, 3), (22, 7, 22, 7)),
    8: ((9, 4, 9, 4), (20, 8, 20, 8)),
    9: ((8, 3, 8, 3), (23, 5, 23, 5)),
    10: ((10, 3, 10, 3), (22, 7, 22, 7)),
}
# Throat, braking distance, train, approach speed, three block sections, running speed.
NN_LENGTHS = {
    1: (700, 1300, 700, 45, 2400, 1600, 2500, 50),
    2: (725, 1100, 750, 60, 2000, 2300, 2400, 65),
    3: (825, 1250, 750, 55, 2400, 1900, 2700, 60),
    4: (800, 1100, 800, 55, 2500, 2000, 2300, 60),
    5: (850, 1250, 825, 55, 2600, 2300, 2400, 60),
    6: (850, 1000, 900, 45, 2500, 2200, 2100, 50),
    7: (680, 1150, 850, 50, 2300, 1800, 1700, 55),
    8: (825, 1350, 800, 45, 1800, 2300, 2300, 50),
    9: (800, 1400, 750, 50, 2400, 2300, 2100, 55),
    10: (875, 1050, 850, 50, 2100, 2000, 2200, 55),
}


def nn_intervals(variant, tracks):
    throat, braking, train, approach, *blocks, speed = NN_LENGTHS[variant]
    common = train + throat + Exact("0.835") * approach
    return Intervals(
        arrival=ceil(Exact("1.05") + Exact("0.06") * (common + blocks[0]) / approach),
        crossing=2,
        following=ceil(Exact("0.85") + Exact("0.06") * (common + braking) / approach),
        following_from_stop=2,
        headway=ceil(Exact("0.06") * (train + sum(blocks)) / speed) if tracks == 2 else None,
    )


def plan_of(stations, minutes):
    return {direction: dict.fromkeys(stations, minutes) for direction in Direction}


def demand_of(line, freight, passenger, plans, window, pickups=1):
    """`freight` as in NN_FREIGHT; `passenger` is the pairs of express, passenger and suburban trains."""
    shared = dict(zip((Category.EXPRESS, Category.PASSENGER, Category.SUBURBAN), passenger, strict=True))
    trains = {
        direction: {
            **shared,
            Category.THROUGH: through,
            Category.DISTRICT: district,
            Category.PICKUP: pickups,
        }
        for direction, (through, district) in ((ODD, freight[:2]), (EVEN, freight[2:]))
    }
    stops = {Category.PASSENGER: {"в": 2}, Category.SUBURBAN: dict.fromkeys(line.stations[1:-1], 1)}
    return Demand(line, trains, Allowance(2, 1), Allowance(1, 1), stops, plans, range(window, 121))


def nn_demand(variant, tracks):
    single, double = NN_FREIGHT[variant]
    if tracks == 1:
        return demand_of(SINGLE, single, (1, 1, 1), (plan_of("прстшщ", 45), plan_of("ртщ", 45)), 60)
    return demand_of(DOUBLE, double, (2, 2, 2), (plan_of("бгз", 45),), 120)


def random_case(seed, percent=70):
    """A line of 4 to 10 stations, with traffic that takes this percentage of its capacity."""
    draw = Random(seed).randint
    tracks, count, base = draw(1, 2), draw(3, 9), draw(10, 22)
    times = [(base + draw(0, 6), base + draw(0, 6)) for _ in range(count)]
    rows = [(odd, odd, odd * 3 // 4, even, even * 3 // 4) for odd, even in times]
    line = line_of("ABCDEFGHIJ"[: count + 1], rows, tracks)
    headway = draw(7, 10) if tracks == 2 and draw(0, 2) else None
    intervals = Intervals(draw(3, 7), draw(1, 2), draw(3, 6), draw(1, 2), headway)
    if tracks == 1:
        period = max(map(sum, times)) + intervals.arrival + intervals.crossing + 3
    else:
        period = headway or max(map(max, times)) + intervals.following
    window, passenger, pickups = 60 * tracks, (draw(0, 2), draw(0, 2), draw(0, 2)), draw(1, 2)
    # The freight paths that one passenger pair and one pick-up pair displace.
    by_passenger, by_pickup = (Exact("2.3"), 4) if headway else (Exact("1.3"), 2)
    paths = Exact(percent, 100) * (DAY - window) * Exact("0.97") / period
    freight = max(int(paths - by_passenger * sum(passenger) - by_pickup * pickups), 0)
    split = (freight - freight // 4, freight // 4)
    plans = (plan_of(line.stations[1:-1], 20),)
    return demand_of(line, split * 2, passenger, plans, window, pickups), intervals


def freight_of(timetable):
    return [train for train in timetable.trains if category_of(train.number).is_freight]


def journey(train):
    return (train.calls[-1].arrival - train.calls[0].departure) % DAY


def sectional_speed(timetable, line):
    trains = freight_of(timetable)
    return 60 * len(trains) * sum(run.kilometres for run in line.runs) / sum(map(journey, trains))
