"""The sheets, headings and words of the marks workbook."""

from grader.reports import words
from reference.model.text import Text

FORMAT = 1
FORMAT_LABEL = Text("Формат файла", "File format")

MARKS_SHEET = Text("Оценки", "Marks")
VERDICTS_SHEET = Text("Решения", "Verdicts")
ABOUT_SHEET = Text("Справка", "About")

_STUDENT = Text("Студент", "Student")
_CHANGED = Text("Работа изменилась", "Work has changed")
_KEY = Text("Код студента", "Student key")
_DIGEST = Text("Отпечаток файла", "File fingerprint")

MARKS_COLUMNS = {
    "name": _STUDENT,
    "group": Text("Группа", "Group"),
    "calculation": Text("Оценка за расчёты", "Calculation grade"),
    **{
        part.value: Text(name.ru.capitalize(), name.en.capitalize())
        for part, name in words.TEACHER_PARTS.items()
    },
    "grade": Text("Итоговая оценка", "Final grade"),
    "comment": Text("Комментарий", "Comment"),
    "changed": _CHANGED,
    "file": Text("Файл", "File"),
    "key": _KEY,
    "digest": _DIGEST,
}
VERDICTS_COLUMNS = {
    "name": _STUDENT,
    "label": Text("Что", "What"),
    "cell": Text("Ячейка", "Cell"),
    "given": words.GIVEN,
    "expected": words.EXPECTED,
    "verdict": Text("Вывод программы", "Grader's verdict"),
    "decision": Text("Решение преподавателя", "Teacher's decision"),
    "changed": _CHANGED,
    "targets": Text("Код ответа", "Answer id"),
    "key": _KEY,
    "digest": _DIGEST,
}

DECISIONS = {True: Text("верно", "right"), False: Text("неверно", "wrong")}
SERIOUSNESS = {True: Text("серьёзная", "serious"), False: Text("несерьёзная", "not serious")}
CHOICES = {index: Text(f"число {index + 1}", f"number {index + 1}") for index in range(99)}
OFFERED = (*DECISIONS.values(), *SERIOUSNESS.values(), *(CHOICES[n] for n in range(words.MOST_CANDIDATES)))
CHANGED = Text("да — проверьте и сотрите", "yes: check, then clear")

ABOUT = (
    Text(
        "Заполняйте жёлтые ячейки, сохраните и закройте книгу, затем повторите grader batch с той же папкой.",
        "Fill in the yellow cells, save and close the workbook, then run the same grader batch again.",
    ),
    Text(
        "Лист «Оценки». Чертежи или ответ на вопрос с ошибками, оформление не по стандарту и слабая защита "
        "ограничивают оценку тройкой; неверные чертежи или ответ — двойкой. «Итоговая оценка» нужна, только "
        "если вы хотите поставить свою: она заменяет всё остальное. Комментарий увидит студент.",
        "Sheet “Marks”. Drawings or a theory answer with errors, a write-up not to standard and a weak "
        "defence cap the grade at 3; wrong drawings or a wrong answer cap it at 2. Enter a “Final grade” "
        "only to set your own: it replaces everything else. The student sees the comment.",
    ),
    Text(
        "Лист «Решения». Здесь ошибки и неясные места: выберите «верно» или «неверно», и оценка будет "
        "пересчитана. Ошибку можно признать «серьёзной» или «несерьёзной», а «число 1», «число 2»… выбирает "
        "ответом одно из других найденных в работе чисел. "
        "Для любого другого ответа допишите строку: студент, ячейка (как в отчёте) и решение.",
        "Sheet “Verdicts”. It lists errors and unclear answers: choose “right” or “wrong”, and the grade is "
        "worked out again. An error may be ruled “serious” or “not serious”, and “number 1”, “number 2”… "
        "takes one of the other numbers found for the answer. "
        "For any other answer add a row: student, cell (as in the report) and decision.",
    ),
    Text(
        "Если студент сдал другой файл, ваши отметки сохраняются, но в столбце «Работа изменилась» "
        "появляется «да», и оценка не выгружается. Проверьте отметки и сотрите эту ячейку.",
        "If a student hands in another file, your marks stay, but “Work has changed” says yes and the grade "
        "is not exported. Check the marks and clear that cell.",
    ),
    Text(
        "Строки можно сортировать. Не меняйте заголовки и коды. Прежние версии книги лежат в папке backups.",
        "You may sort the rows. Leave headings and keys alone. Earlier versions are in the folder backups.",
    ),
)
