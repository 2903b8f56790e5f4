"""No change to a file's name, the roster's order or the other files gives a student somebody else's grade."""

import csv
import random
from concurrent.futures import Future
from functools import cache

import pytest

from grader.assignment import Assignment
from grader.batch.collect import Source
from grader.batch.intake.take_in import take_in
from grader.batch.roster import read_roster
from tests.grader.batch.classes import csv_file, dated, work
from tests.grader.lms.importers import RUSSIAN, russian_row
from tests.support import grader

# Each is easily taken for another. The last two are never listed.
PEOPLE = {
    "Тестов Иван Петрович": "Testov Ivan",
    "Тестов Игорь Павлович": "Testov Igor",
    "Тестова Анна Ивановна": "Testova Anna",
    "Петров Иван Тестович": "Petrov Ivan",
    "Пробная Анна Ильинична": "Probnaya Anna",
    "Тестов Иван Сергеевич": "Testov Ivan",
    "Пробный Антон Ильич": "Probnyy Anton",
}
LISTED = list(PEOPLE)[:5]


def spellings(person):
    surname, name, patronymic = person.split()
    initials = name[0] + patronymic[0]
    return [
        person, f"{name} {surname}", surname, surname + initials, f"{surname} {initials[0]}.{initials[1]}.",
        (surname + name).lower(), PEOPLE[person], "работа",
    ]  # fmt: skip


def any_path(chance, person):
    written = chance.choice(spellings(person))
    form = chance.choice(["{}", "КР_{}_v2", "{}_3_25_38", "{}/работа", "{} (1)", "{}_1_2026_кр"])
    return form.format(written.lower() if chance.random() < 0.2 else written) + ".xlsx"


class Remembering:
    """In place of the workers: opens each content once, in this process."""

    size = 1

    def __init__(self):
        self._known = {}

    def submit(self, function, content, path, *more):
        if (function, content, more) not in self._known:
            self._known[function, content, more] = function(content, path, *more)
        future = Future()
        future.set_result(self._known[function, content, more])
        return future


@cache
def signed(person):
    return work(5, person)


def sure_owners(files, roster, pool):
    """The listed student who gets each file's grade with no question to the teacher."""
    sources = [Source(path, 0, lambda content=content: content) for path, content in files.items()]
    owners, _ = take_in(sources, roster, Assignment(), pool)
    sure = (owner for owner in owners if owner.listed and not owner.conflicts)
    return {source.path: owner.name for owner in sure for source in owner.sources}


def test_a_signed_work_is_its_authors_or_nobodys_whatever_it_is_called(tmp_path):
    pool, found = Remembering(), 0
    for seed in range(200):
        chance = random.Random(seed)
        authors = {
            any_path(chance, author if chance.random() < 0.6 else chance.choice(list(PEOPLE))): author
            for author in chance.choices(list(PEOPLE), k=chance.randint(1, 6))
        }
        files = {path: signed(author) for path, author in authors.items()}
        rosters = (
            read_roster(
                csv_file(tmp_path / "list.csv", [["ФИО"], *([each] for each in chance.sample(LISTED, 5))])
            )
            for _ in range(2)
        )
        one, other = (sure_owners(files, roster, pool) for roster in rosters)
        assert one.items() <= authors.items(), seed
        assert one == other, seed
        found += len(one)
    assert found > 200


def test_an_unsigned_work_under_its_authors_name_never_goes_to_a_classmate(tmp_path):
    roster, pool = (
        read_roster(csv_file(tmp_path / "list.csv", [["ФИО"], *([each] for each in LISTED)])),
        Remembering(),
    )
    found = 0
    for seed in range(300):
        chance = random.Random(seed)
        authors = {any_path(chance, author): author for author in chance.sample(LISTED, 3)}
        owners = sure_owners(dict.fromkeys(authors, signed("")), roster, pool)
        assert owners.items() <= authors.items(), seed
        found += len(owners)
    assert found > 300


@pytest.mark.parametrize("seed", range(3))
def test_moodle_gets_a_students_own_points_or_none(room, seed):
    chance = random.Random(seed)
    people = chance.sample(LISTED, 4)
    grades, numbers = (
        dict(zip(people, (2, 3, 4, 5), strict=True)),
        dict(zip(people, chance.sample(range(1, 5), 4), strict=True)),
    )
    in_moodle = {person: " ".join(person.split()[1::-1]) for person in people}
    files = {}
    for person in people:
        folder = f"{in_moodle[person]}_{numbers[person]}_assignsubmission_file/" * (chance.random() < 0.6)
        files[folder + any_path(chance, person), chance.randint(1, 9)] = work(grades[person], person)
    files[any_path(chance, "Пробный Антон Ильич"), 20] = work(5, "Пробный Антон Ильич")
    rows = [
        RUSSIAN,
        *(russian_row(numbers[person], in_moodle[person]) for person in chance.sample(people, 4)),
    ]
    room.grade({"class.zip": dated(files)}, rows)
    assert grader("export", room.output, "--worksheet", room.root / "roster.csv").code == 0
    sent = csv.DictReader(room.text("lms/moodle-worksheet.csv").splitlines())
    points = {row["Полное имя"]: int(row["Оценка"]) for row in sent}
    assert len(points) >= 3
    assert points.items() <= {in_moodle[person]: 20 * grades[person] for person in people}.items()
