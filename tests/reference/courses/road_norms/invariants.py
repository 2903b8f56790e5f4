"""What must hold for the key of every cipher."""

from collections import Counter

from reference.model.exact import DAY

DIVISIONS = ("nod1", "nod2", "nod3")
BORDERS = ("nod1.zh", "nod1.nod2", "nod1.nod3", "nod2.v", "nod2.a", "nod3.d", "nod3.a")
# The trains that bring and take the locomotives, and the section that they come by.
TURNAROUNDS = {
    "zh": ("nod1.odd", "nod1.even", "zh_e"),
    "a": ("nod2.odd", "nod2.even", "a_b"),
    "v": ("nod2.even", "nod2.odd", "b_v"),
    "d": ("nod3.even", "nod3.odd", "g_d"),
}


def check_invariants(key):
    values = key.values
    assert set(values) == set(key.paper.quantities)
    for border in BORDERS:
        assert values[f"border.{border}.received.wagons"] == values[f"border.{border}.handed.wagons"]
    for area in (*DIVISIONS, "road"):
        assert values[f"{area}.work"] == values[f"work.{area}.unloading"] + values[f"work.{area}.handed"]
    assert values["road.work"] == values["matrix.all.all"]
    for area in (*DIVISIONS, "road", "local_wagon", "empty_wagon", "transit_wagon"):
        assert values[f"{area}.turnaround"] > 0
    _check_ledgers(key)
    assert [finding for check in key.paper.register.checks for finding in check.find(values)] == []


def _check_ledgers(key):
    values, ledgers = key.values, {ledger.id: ledger for ledger in key.paper.ledgers()}

    def column(ledger, name):
        return [values[cell.id] for cell in ledgers[ledger].column(name)]

    for division in DIVISIONS:
        pairs = max(values[f"{division}.trains.even"], values[f"{division}.trains.odd"])
        for name in (f"trains.{division}.even", f"trains.{division}.odd"):
            starts = column(name, "start")
            assert len(starts) == len(set(starts)) == pairs < ledgers[name].blank_records
            assert not any(12 * 60 <= minute < 14 * 60 for minute in starts)
    for station, (coming, going, section) in TURNAROUNDS.items():
        running = values[f"given.running.{section}"] * 60
        arrivals = Counter((minute + running) % DAY for minute in column(f"trains.{coming}", "departure"))
        assert Counter(column(f"engines.{station}", "arrival")) == arrivals
        assert not any(12 * 60 <= minute < 14 * 60 for minute in arrivals)
        assert sorted(column(f"engines.{station}", "departure")) == sorted(column(f"trains.{going}", "start"))
        assert min(column(f"engines.{station}", "idle")) >= values[f"given.locomotive_norm.{station}"]
