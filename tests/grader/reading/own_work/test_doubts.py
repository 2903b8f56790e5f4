"""What the reader cannot be sure of goes to the teacher, with what the teacher needs to settle it."""

from tests.grader.reading.documents.making import PICTURE_RUN, docx, paragraph
from tests.grader.reading.own_work.typed_books import bounds, graded, verdicts, xlsx
from tests.support import faults, item

STEPS = "Задача 3\nТс = 0,73·13 + 0,34·60 = 29,89 мин\nТос = 0,06·60 = 3,6 мин\n"
RIGHT = STEPS + "Тр = 29,89 + 3,6 = 33,49 мин"
TWO_TOTALS = (
    STEPS + "Время на расформирование состава Тр = 33,49 мин\nВремя на расформирование состава Тр = 35,2 мин"
)


def document(text, *more):
    return docx("".join((*map(paragraph, text.splitlines()), *more)))


def test_false_arithmetic_of_no_known_quantity_is_noted():
    notes = [each.ru for each in graded(RIGHT + "\nПроверка: 17·23 = 401").notes]
    assert any("401" in each and "A5" in each for each in notes)
    assert not any("391" in each.ru for each in graded(RIGHT + "\nПроверка: 17·23 = 391").notes)


def test_a_pasted_picture_is_asked_about_and_never_missing():
    content = document(STEPS + "Время на расформирование состава:", paragraph(PICTURE_RUN))
    result = graded({"work.docx": content})
    assert verdicts(result)["breakup.time"] == "unclear"
    assert bounds(result)[0] < bounds(result)[1] == 5


def test_an_answer_that_is_nowhere_is_missing():
    assert verdicts(graded(STEPS + "где А = 0,73, В = 0,34"))["breakup.time"] == "missing"


def test_the_teacher_chooses_between_two_values():
    held = graded(TWO_TOTALS)
    assert (verdicts(held)["breakup.time"], faults(held)) == ("unclear", [])
    shown = [each.written for each in item(held, "breakup.time").candidates]
    assert [each.split()[0] for each in sorted(shown)] == ["33,49", "35,2"]
    right, wrong = (graded(TWO_TOTALS, chosen={"breakup.time": shown.index(each)}) for each in sorted(shown))
    assert bounds(right) == (5, 5)
    assert faults(wrong) == [["breakup.time"]]


def test_a_choice_that_no_longer_exists_leaves_the_question_open():
    assert verdicts(graded(TWO_TOTALS, chosen={"breakup.time": 9}))["breakup.time"] == "unclear"


def test_a_document_and_a_workbook_that_agree_are_one_work():
    assert bounds(graded({"note.docx": document(RIGHT), "sums.xlsx": xlsx(RIGHT)})) == (5, 5)


def test_a_document_and_a_workbook_that_disagree_go_to_the_teacher():
    result = graded({"note.docx": document(RIGHT), "sums.xlsx": xlsx(RIGHT.replace("33,49", "35,2"))})
    assert (verdicts(result)["breakup.time"], faults(result)) == ("unclear", [])
    assert any("note.docx" in each.ru and "sums.xlsx" in each.ru for each in result.notes)
