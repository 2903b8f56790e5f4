"""The rows of the tables that the three timetable manuals share."""

from itertools import pairwise, zip_longest

from tests.own_layouts.held_out.page import cells, data, numbered

DIRECTIONS = ("odd", "even")


def runs(stations):
    return list(enumerate((f"{start}-{end}" for start, end in pairwise(stations)), 1))


def running_times(work, run):
    return "|".join(str(data(work, f"given.single.run{run}.{each}.freight")) for each in DIRECTIONS)


def cargo(work, station, *kinds):
    ids = (f"given.cargo.station{station}.{kind}.{each}" for kind in kinds for each in DIRECTIONS)
    return "|".join(str(data(work, each)) for each in ids)


def wagons(work, loaded, empty):
    return f"<{loaded}>/<{empty}>" if work.key[empty] else f"<{loaded}>"


def idle_rows(page, plan, stations, clock, *, results, totals):
    """Groups of wagons by station; `stations` pairs a station's number in the plan with its name."""
    work = page.work
    for number, station in stations:
        groups = [each for each, group in numbered(work, f"{plan}.groups") if group["station"] == station]
        for each in groups:
            page.rows(
                (f"<{each}.station>|" if each == groups[0] else "|")
                + cells(each, f"arriving arrival:{clock}")
                + f"|{wagons(work, f'{each}.brought_loaded', f'{each}.brought_empty')}|"
                + cells(each, f"leaving departure:{clock}")
                + f"|{wagons(work, f'{each}.taken_loaded', f'{each}.taken_empty')}|"
                + cells(each, results[0])
            )
        page.rows(f"{totals[0]}|" + cells(f"{plan}.station{number}", f"_ _ brought _ _ taken {results[1]}"))
    page.rows(f"{totals[1]}|" + cells(plan, f"_ _ brought _ _ taken {results[1]}"))


def trains(work, ledger, *, pickups):
    return [each for each, row in numbered(work, ledger) if (int(row["number"]) // 100 == 34) == pickups]


def train_rows(page, section, directions, clock, totals=("Итого", "Итого")):
    """Both directions side by side: through trains, their total, pick-up trains, the total of all."""
    ledgers = [f"timetable.{section}.{each}" for each in directions]
    columns = f"number departure:{clock} arrival:{clock} travel stops:dash moving train_km"
    for pickups, label, total in zip((False, True), totals, ("without_pickups", "with_pickups"), strict=True):
        for pair in zip_longest(*(trains(page.work, each, pickups=pickups) for each in ledgers)):
            page.rows("|".join(cells(each, columns) if each else "|" * 6 for each in pair))
        sums = (cells(f"{each}.{total}", "_ _ travel stops:dash moving train_km") for each in ledgers)
        page.rows("|".join(f"{label}|{each}" for each in sums))
