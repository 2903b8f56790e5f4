"""The queue, decisions and marks. In variant 1 the pick-up train takes 44.15 min."""

from tests.grader.batch.classes import work, zipped
from tests.grader.desk.teacher import ANNA, BORIS, GLEB, VERA
from tests.support import edited

OPEN, ABSENT = "4–5 ?", "не сдано"


def test_a_doubt_is_shown_in_the_students_own_sheet_and_takes_two_actions(room):
    queue = room.upload({f"{ANNA}.xlsx": work("open"), f"{BORIS}.xlsx": work(3)}).follow("Разобрать")
    assert queue.texts("//figure//td/mark") == ["44,15 или 50"]
    assert "Должно быть 44,15 мин" in queue.words
    assert "Расчёт" in queue.words
    assert "Всё разобрано" in queue.press("Верно").words
    assert room.grades() == {ANNA: "5", BORIS: "3", VERA: ABSENT, GLEB: ABSENT}


def test_a_decision_leads_to_the_next_and_is_undone(room):
    other = edited(work(5), {"single_group.time": "12,92 или 14"})
    first = room.upload({f"{ANNA}.xlsx": work("open"), f"{BORIS}.xlsx": other}).follow("Разобрать")
    assert first.follow("пропустить").follow("пропустить").texts("//h1") == first.texts("//h1")
    second = first.press("Неверно")
    assert second.texts("//h1") == [f"{BORIS} {OPEN}"]
    assert "То же сомнение" not in second.words
    assert room.grades()[ANNA] == "4"
    assert second.press("Отменить").texts("//h1") == [f"{ANNA} {OPEN}"]
    assert second.press("Отменить").status == 409


def test_the_same_decision_is_offered_and_ticked_only_for_the_same_numbers(room):
    files = {f"{name}.xlsx": work("open", name) for name in (ANNA, BORIS)}
    files[f"{VERA}.xlsx"] = edited(work(5), {"pickup.time": "10 или 20"})
    offer = room.upload(files).follow("Разобрать").press("Верно")
    assert [each.split(":")[0] for each in offer.texts("//form[@class='offer']/label")] == [BORIS, VERA]
    done = offer.press("Отмеченным")
    assert room.grades() == {ANNA: "5", BORIS: "5", VERA: OPEN, GLEB: ABSENT}
    done.press("Отменить")
    assert room.grades() == {ANNA: "5", BORIS: OPEN, VERA: OPEN, GLEB: ABSENT}


def test_any_verdict_is_overruled_from_the_report(room):
    room.upload({f"{ANNA}.xlsx": work(5), f"{BORIS}.xlsx": work(4)})
    report = room.student(ANNA).follow("Отчёт")
    assert len(links := report.texts("//a[@class='overrule']")) >= 15
    assert "Не засчитано преподавателем" in report.follow(links[-1]).press("Неверно").words
    error = room.student(BORIS).texts("//ul[@class='errors']//a")[0]
    room.student(BORIS).follow(error).press("Серьёзная")
    assert list(room.grades().values())[:2] == ["4", "3"]
    room.student(BORIS).press("снять")
    assert room.grades()[BORIS] == "4"


def test_a_decision_survives_a_new_attempt_only_while_its_answer_is_the_same(room):
    slips = {"single_group.time": 20, "breakup.time": 30}
    room.upload({f"{ANNA}.xlsx": edited(work("open"), slips)}).follow("Разобрать").press("Верно")
    assert room.grades()[ANNA] == "4"
    room.upload({f"{ANNA}.xlsx": work("open")})
    assert room.grades()[ANNA] == "5"
    room.upload({f"{ANNA}.xlsx": edited(work(5), {"pickup.time": "44,15 или 60"})})
    assert room.grades()[ANNA] == OPEN


def test_the_history_tells_what_was_mended_and_what_is_new(room):
    room.upload({f"{ANNA}.xlsx": edited(work(4), {"breakup.time": 30})})
    room.upload({f"{ANNA}.xlsx": edited(work(4), {"single_group.time": 20})})
    page = room.student(ANNA)
    assert page.texts("//ol[@class='attempts']/li[2]/p/span[contains(@class, 'badge')]") == ["ошибки: 2"]
    latest = page.tree.xpath("//ol[@class='attempts']/li[1]/ul")
    assert page.texts("//ol[@class='attempts']/li[1]/p/span[contains(@class, 'badge')]") == [
        "исправлено: 1",
        "новые ошибки: 1",
        "осталось: 1",
    ]
    assert [each.xpath("li/a/@href")[0].rpartition("=")[2] for each in latest[1:]] == [
        "single_group.time",
        "pickup.time",
    ]
    assert "Вопросы к защите" in page.words
    assert ANNA in page.follow("Для печати").words


def test_marks_cap_the_grade_and_wait_for_the_teacher_after_a_new_attempt(room):
    room.upload({f"{ANNA}.xlsx": work(4)})
    saved = room.student(ANNA).press(
        "Сохранить отметки", theory="3", write_up="5", comment="Первая строка\r\nВторая"
    )
    assert "Итоговая оценка: 3" in saved.words
    assert saved.tree.xpath("//textarea")[0].text == "Первая строка\nВторая"
    asked = room.upload({f"{ANNA}.xlsx": work(5)}).follow("Разобрать")
    assert room.grades()[ANNA] == "нужно решение"
    asked.press("Оставить отметки").press("Отменить").press("Снять отметки")
    assert room.grades()[ANNA] == "5"


def test_two_tabs_do_not_overwrite_each_other(room):
    room.upload({f"{ANNA}.xlsx": work("open")})
    one, other = room.open("/queue"), room.open("/queue")
    one.press("Верно")
    assert other.press("Неверно").status == 409
    one, other = room.student(ANNA), room.student(ANNA)
    one.press("Сохранить отметки", comment="из первой")
    refused = other.press("Сохранить отметки", comment="из второй", grade="2")
    assert (refused.status, "из первой" in refused.words, "из второй" in refused.words) == (409, True, True)
    one, other = room.open("/roster"), room.open("/roster")
    one.press("Сохранить список", group=["Д-1"] * 4)
    assert other.press("Сохранить список", group=["Д-2"] * 4).status == 409
    assert room.grades()[ANNA] == "5"
    assert "Д-2" not in room.page.words


def test_a_decision_is_refused_once_a_newer_attempt_has_come(room):
    queue = room.upload({f"{ANNA}.xlsx": work("open")}).follow("Разобрать")
    room.upload({f"{ANNA}.xlsx": work(3)})
    assert queue.press("Поставить «5»").status == 409
    assert room.grades()[ANNA] == "3"


def test_only_new_work_of_an_archive_is_taken_and_an_old_archive_changes_nothing(room):
    def archive(**works):
        numbers = {"anna": f"{ANNA}_11", "boris": f"{BORIS}_12"}
        return {
            "a.zip": zipped(
                {f"{numbers[who]}_assignsubmission_file_/р.xlsx": it for who, it in works.items()}
            )
        }

    first = archive(anna=work(3), boris=work(4))
    room.upload(first)
    assert "новых работ: 1, без изменений: 1" in room.upload(archive(anna=work(5), boris=work(4))).words
    assert "новых работ: 0, без изменений: 2" in room.upload(first).words
    assert list(room.grades().values())[:2] == ["5", "4"]


def test_a_file_without_a_sure_owner_is_assigned_with_one_click_and_only_once(room):
    files = {"курсовая.xlsx": work(4)}
    asked = room.upload(files).follow("Разобрать")
    assert "Чья это работа" in asked.words
    asked.press(VERA)
    assert "Разобрать" not in room.upload(files).words
    assert room.grades()[VERA] == "4"


def test_an_earlier_grade_waits_while_a_later_file_may_be_the_students(room):
    room.upload({f"{ANNA}.xlsx": work(5)})
    asked = room.upload({f"{ANNA}.xlsx": work(3, BORIS)}).follow("Разобрать")
    assert room.grades()[ANNA] == "нужно решение"
    asked.press(BORIS)
    assert list(room.grades().values())[:2] == ["5", "3"]


def test_an_unreadable_last_attempt_is_never_passed_over_in_silence(room):
    room.upload({f"{ANNA}.xlsx": work(4)})
    asked = room.upload({f"{ANNA}.xlsx": b"PK\x03\x04 cut short"}).follow("Разобрать")
    assert room.grades()[ANNA] == "не прочитано"
    asked.press("Не учитывать")
    assert room.grades()[ANNA] == "4"


def test_the_browsers_times_order_two_files_and_without_them_the_teacher_is_asked(room):
    def both(name):
        return {f"{name} 1.xlsx": work(3), f"{name} 2.xlsx": work(5)}

    room.upload(both(ANNA), modified="1700000000000 1700090000000")
    asked = room.upload(both(BORIS)).follow("Разобрать")
    assert "Какой файл засчитать" in asked.words
    asked.press("Засчитать этот")
    assert room.grades()[ANNA] == "5"
    assert room.grades()[BORIS] in ("3", "5")


def test_an_older_file_that_comes_later_does_not_replace_the_newer_in_silence(room):
    room.upload({f"{ANNA}.xlsx": work(5)}, modified="1700090000000")
    asked = room.upload({f"{ANNA}.xlsx": work(3)}, modified="1700000000000").follow("Разобрать")
    assert room.grades()[ANNA] == "3–5 ?"
    asked.press("Засчитать этот")
    assert room.grades()[ANNA] == "5"


def test_an_attempt_is_moved_to_another_student_or_stage(room):
    room.open("/stages").press("Добавить этап", sections="breakup")
    room.upload({f"{ANNA}.xlsx": work(4)}, stage="1")
    room.student(ANNA).press("Это чужая работа").follow("Очередь").press(BORIS)
    assert list(room.grades().values())[:2] == [ABSENT, "4"]
    room.student(BORIS).press("На этап")
    assert (room.grades(0)[BORIS], room.grades(1)[BORIS]) == (ABSENT, "5")


def test_common_errors_and_look_alike_work_are_on_the_class_page(room):
    page = room.upload({f"{name}.xlsx": work(4) for name in (ANNA, BORIS)})
    assert page.texts("//dl[@class='bars'][1]/dd[2]") == ["2"]
    assert f"Похожие работы: 1 {ANNA} , {BORIS} файлы совпадают полностью" in page.words
    assert f"Не сдали: 2 {VERA} , {GLEB}" in page.words
