"""A teacher's whole round, by the real commands."""

from tests.grader.batch.classes import COURSE, SLIPS, csv_file, enter, rows_of, zipped
from tests.grader.lms.importers import RUSSIAN, import_feedback, import_worksheet, russian_row
from tests.support import edited, grader, key_bytes

NUMBERS = range(1, 32)


def test_from_the_roster_to_the_feedback(tmp_path):
    variants = {n: "1" if n <= 20 else str(n % 9 + 2) for n in NUMBERS}
    roster = [["ФИО", "Группа", "Вариант"], *([f"Образец {n}", "Д-1", variants[n]] for n in NUMBERS)]
    listed, handout, results = csv_file(tmp_path / "list.csv", roster), tmp_path / "handout", tmp_path / "out"
    assert grader("handout", COURSE, listed, "-o", handout).code == 0
    keys = {
        v: grader("solve", COURSE, "--variant", v, "--format", "json").json["values"]
        for v in set(variants.values())
    }

    def filled(number, slips):
        template = (handout / "templates" / "Д-1" / f"Образец {number}.xlsx").read_bytes()
        return edited(template, keys[variants[number]] | slips)

    earned = {n: 2 + n % 4 if n <= 16 else 5 for n in range(1, 31)}
    works = {n: ("работа.xlsx", filled(n, SLIPS[grade])) for n, grade in earned.items()}
    works |= {
        17: ("работа.xlsx", filled(17, SLIPS["open"])),
        18: ("работа.xlsx", filled(18, SLIPS["open"])),
        19: ("работа.zip", zipped({"расчёт.xlsx": filled(19, {}), "чертёж.pdf": b"%PDF-"})),
        27: ("работа.xlsx", key_bytes(COURSE, "1")),
        28: ("работа.xlsx", filled(28, {})[:2000]),
        29: ("работа.pdf", b"%PDF-1.7"),
        30: ("работа.xlsx", b""),
    }
    earned |= {17: None, 18: None, 27: 2, 28: None, 29: None, 30: None}
    entries = {
        f"Образец {n}_{700 + n}_assignsubmission_file/{name}": content for n, (name, content) in works.items()
    }
    (tmp_path / "moodle.zip").write_bytes(zipped(entries))
    batch = ("batch", tmp_path / "moodle.zip", "-o", results, "--roster", listed, "--course", COURSE)

    first = grader(*batch, "--format", "json")
    assert first.code == 3
    assert {each["owner"]: each["final_grade"] for each in first.json["results"]} == {
        f"Образец {n}": grade for n, grade in earned.items()
    }
    assert first.json["absent"] == ["Образец 31"]

    enter(results, "Образец 1", {"Решение преподавателя": "верно"}, "Решения")
    enter(results, "Образец 17", {"Решение преподавателя": "неверно"}, "Решения")
    parts = {"Оформление": "без замечаний", "Теоретический вопрос": "с ошибками"}
    enter(results, "Образец 3", {**parts, "Комментарий": "Повторите теорию"})
    enter(results, "Образец 29", {"Итоговая оценка": 4})
    second = grader(*batch)
    for change in ("Образец 1: 3 → 5", "Образец 3: 5 → 3", "Образец 17: — → 4", "Образец 29: — → 4"):
        assert change in second.out
    assert second.out.count("→") == 4
    earned |= {1: 5, 3: 3, 17: 4, 29: 4}
    final = {n: grade for n, grade in earned.items() if grade}

    sheet = csv_file(
        tmp_path / "grades.csv", [RUSSIAN, *(russian_row(700 + n, f"Образец {n}") for n in NUMBERS)]
    )
    assert grader("export", results, "--worksheet", sheet).code == 0
    saved = import_worksheet(results / "lms" / "moodle-worksheet.csv")
    assert {number - 700: points / 20 for number, (points, _) in saved.items()} == final
    gradebook = rows_of(results / "gradebook.xlsx", "Ведомость")
    assert {row["Студент"]: row["Оценка"] for row in gradebook if row["Оценка"]} == {
        f"Образец {n}": grade for n, grade in final.items()
    }
    feedback = import_feedback(results / "lms" / "moodle-feedback.zip")
    pages = {number - 700: files["отзыв.html"].decode() for number, files in feedback.items()}
    assert pages.keys() == {*final, 28, 30}
    assert "Итоговая оценка: 3" in pages[3]
    assert "Повторите теорию" in pages[3]
    assert "повреждён" in pages[28]
    assert "44,15" not in pages[2]
