"""The manual's tables of data, each row chosen by one digit of the cipher."""

from typing import NamedTuple

from reference.model.exact import Exact


class ByDigit(NamedTuple):
    place: int  # the manual's «разряд»: 1 is the cipher's last digit
    row: str  # the values for the digits 0 to 9

    def of(self, cipher: str) -> Exact:
        return Exact(self.row.split()[int(cipher[-self.place])])


# Table 1, km.
LENGTHS = {
    "zh_e": ByDigit(1, "300 210 270 250 290 230 240 210 240 200"),
    "e_a": ByDigit(1, "200 290 230 250 210 270 260 290 260 300"),
    "a_b": ByDigit(1, "230 280 240 290 220 200 280 270 280 240"),
    "b_v": ByDigit(1, "270 220 260 210 280 300 220 230 220 260"),
    "a_g": ByDigit(1, "280 270 220 260 230 240 290 220 210 250"),
    "g_d": ByDigit(1, "220 230 280 240 270 260 210 280 290 250"),
}
# Table 2: wagons in a train, and tonnes in a wagon.
TRAIN = {
    "loaded_train": ByDigit(2, "50 52 54 55 56 58 57 53 50 60"),
    "empty_train": ByDigit(2, "60 62 64 65 66 68 67 63 61 70"),
    "net_mass": ByDigit(2, "56 53 48 47 50 54 52 49 38 45"),
    "tare": ByDigit(2, "22 22 22 22 21 21 23 23 23 23"),
}
# Table 3, hours.
CARGO_DWELL = {
    "nod1": ByDigit(3, "10 8 8 9 8 10 8 10 10 7"),
    "nod2": ByDigit(3, "9 7 10 8 9 8 10 8 8 8"),
    "nod3": ByDigit(3, "11 9 9 9 7 9 9 9 9 9"),
}
# Table 4, hours.
SORTING_DWELL = {
    "zh": ByDigit(1, "8.0 8.8 8.1 8.9 9.0 8.2 8.3 8.5 8.7 8.6"),
    "e": ByDigit(1, "9.5 10.0 9.8 9.7 9.4 9.5 9.6 10.1 9.9 9.3"),
    "a": ByDigit(1, "8.1 8.5 8.7 9.1 9.2 8.9 8.4 8.8 8.6 8.3"),
    "b": ByDigit(1, "9.3 9.5 9.9 10.1 9.6 9.5 10.0 9.8 9.7 9.4"),
    "v": ByDigit(1, "8.6 8.0 8.7 8.1 8.2 7.8 7.9 8.3 8.4 8.2"),
    "g": ByDigit(1, "9.4 9.7 9.8 10.0 9.5 9.6 10.1 9.9 9.5 9.4"),
    "d": ByDigit(1, "8.6 8.4 8.9 8.7 8.5 8.8 8.6 8.8 9.0 9.1"),
}
# Table 5, minutes. At А this is the diesel locomotives' row; the first row printed as В is Б.
LOCOMOTIVE_NORMS = {
    "zh": ByDigit(2, "55 57 60 63 65 66 69 70 72 75"),
    "e": ByDigit(2, "36 39 42 45 39 36 39 42 45 39"),
    "a": ByDigit(2, "55 57 60 63 55 57 60 63 60 57"),
    "b": ByDigit(2, "39 39 42 45 42 48 45 40 45 48"),
    "v": ByDigit(2, "42 36 40 36 45 40 36 40 42 36"),
    "g": ByDigit(2, "45 40 42 40 39 42 45 42 40 40"),
    "d": ByDigit(2, "69 66 65 63 60 57 55 54 51 48"),
}
ELECTRIC_NORM_AT_JUNCTION = ByDigit(2, "45 48 51 45 48 51 48 45 51 48")
# Table 6.
RESERVE_DAYS = {
    "electric": ByDigit(3, "1 2 3 5 1 2 2 2 5 3"),
    "diesel": ByDigit(3, "2 3 5 10 1 2 5 10 5 5"),
}
# Table 7, minutes: t_яп and t_сдп at the crews' home point, then t_яо and t_сдо where they turn round.
CREW_TIMES = {
    "zh_e": (
        ByDigit(1, "40 42 45 48 50 42 48 50 45 48"),
        ByDigit(1, "12 15 18 18 15 12 12 15 18 18"),
        ByDigit(1, "30 33 36 30 36 33 39 36 33 30"),
        ByDigit(1, "12 15 15 12 12 12 15 15 12 12"),
    ),
    "e_a": (
        ByDigit(1, "45 48 50 51 54 51 50 48 45 42"),
        ByDigit(1, "15 18 21 24 15 21 18 15 24 15"),
        ByDigit(1, "30 39 42 42 30 42 33 39 30 33"),
        ByDigit(1, "12 12 15 15 12 15 12 15 12 15"),
    ),
    "a_g": (
        ByDigit(1, "45 48 50 51 54 51 50 48 45 42"),
        ByDigit(1, "15 18 21 24 15 21 18 15 24 15"),
        ByDigit(1, "42 45 48 48 42 45 48 45 42 42"),
        ByDigit(1, "18 21 21 18 18 21 18 15 18 15"),
    ),
    "g_d": (
        ByDigit(1, "50 48 45 50 48 42 50 48 45 42"),
        ByDigit(1, "24 15 24 21 24 18 15 18 15 21"),
        ByDigit(1, "45 42 42 45 48 45 42 48 48 45"),
        ByDigit(1, "21 15 18 15 18 21 18 18 21 21"),
    ),
    "a_b": (
        ByDigit(1, "33 36 39 42 42 39 36 33 33 36"),
        ByDigit(1, "18 15 21 15 18 21 24 21 15 15"),
        ByDigit(1, "30 33 36 39 39 36 33 30 30 33"),
        ByDigit(1, "12 15 18 18 15 12 12 15 18 21"),
    ),
    "b_v": (
        ByDigit(1, "50 48 45 42 40 50 48 45 50 48"),
        ByDigit(1, "21 24 21 24 18 21 18 24 21 24"),
        ByDigit(1, "30 33 36 33 30 33 36 30 36 30"),
        ByDigit(1, "12 15 18 18 15 12 12 15 18 18"),
    ),
}
# Table 21.
RUNNING_HOURS = {
    "zh_e": ByDigit(1, "6.0 5.1 5.3 4.5 6.1 5.6 4.7 5.8 4.9 6.3"),
    "e_a": ByDigit(2, "4.6 6.4 4.5 5.5 5.2 6.5 5.7 5.0 6.6 4.8"),
    "a_b": ByDigit(3, "5.1 5.4 5.2 6.0 4.6 5.9 5.0 4.7 6.2 5.5"),
    "b_v": ByDigit(1, "4.8 4.5 5.9 4.9 5.7 4.6 5.3 5.4 4.7 5.0"),
    "a_g": ByDigit(2, "5.6 6.0 6.3 5.1 6.4 5.2 6.1 6.2 5.5 5.8"),
    "g_d": ByDigit(3, "5.2 5.3 5.6 5.7 5.4 5.8 6.5 6.5 5.9 6.0"),
}
# Table 22: the step in counting off the paths to cancel.
CANCEL_EVERY = {
    "nod1": ByDigit(1, "10 11 12 13 14 15 16 17 18 19"),
    "nod2": ByDigit(2, "19 18 17 16 15 14 13 12 11 10"),
    "nod3": ByDigit(3, "15 14 11 19 10 16 17 18 13 12"),
}
# Table 23, minutes.
TRAIN_DWELL = {
    "zh": ByDigit(2, "50 45 50 60 65 70 75 63 69 52"),
    "e": ByDigit(2, "44 40 46 50 50 48 50 52 60 48"),
    "a": ByDigit(2, "60 50 55 65 70 75 80 68 74 57"),
    "b": ByDigit(2, "42 38 45 48 55 53 55 50 55 45"),
    "v": ByDigit(2, "55 47 53 62 63 68 70 60 70 50"),
    "g": ByDigit(2, "46 39 44 45 45 55 45 47 50 42"),
    "d": ByDigit(2, "48 42 47 55 58 65 69 57 65 55"),
}
# Table 24.
SORTED_SHARE = {
    "zh": ByDigit(3, "0.10 0.11 0.12 0.13 0.14 0.15 0.16 0.17 0.18 0.19"),
    "e": ByDigit(3, "0.05 0.06 0.07 0.08 0.09 0.10 0.11 0.12 0.13 0.14"),
    "a": ByDigit(3, "0.30 0.31 0.32 0.33 0.34 0.35 0.36 0.37 0.38 0.39"),
    "b": ByDigit(3, "0.15 0.14 0.13 0.12 0.11 0.09 0.10 0.08 0.07 0.06"),
    "v": ByDigit(3, "0.18 0.20 0.15 0.19 0.16 0.17 0.14 0.13 0.21 0.11"),
    "g": ByDigit(3, "0.08 0.10 0.09 0.14 0.05 0.07 0.06 0.13 0.11 0.12"),
    "d": ByDigit(3, "0.19 0.18 0.17 0.16 0.15 0.14 0.13 0.11 0.12 0.10"),
}

# Tables 5.1 and 5.2, by the days spent in reserve.
RESERVE_FACTORS = {
    "electric": {1: "1.03", 2: "1.04", 3: "1.06", 5: "1.07", 10: "1.09"},
    "diesel": {1: "1.02", 2: "1.03", 3: "1.04", 5: "1.05", 10: "1.08"},
}
RESERVE_SHARES = {
    "electric": {1: "0.11", 2: "0.10", 3: "0.08", 5: "0.07", 10: "0.05"},
    "diesel": {1: "0.12", 2: "0.11", 3: "0.10", 5: "0.09", 10: "0.06"},
}

SERVICING_MINUTES = {"electric": 60, "diesel": 90}  # item 8
EMPTY_SHARE = Exact("0.35")  # item 11
CREW_HOURS_A_MONTH, DAYS_A_MONTH = 167, 30  # item 16
