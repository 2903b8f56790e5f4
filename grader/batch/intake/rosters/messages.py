"""Why a class list is refused, and what the teacher is told of how it was read."""

from reference.model.text import Text

NO_TABLE = Text(
    "{file}: не найден список студентов: нет ни заголовка «ФИО», ни столбца с фамилиями и именами. "
    "Первая строка: «{first}». Озаглавьте столбец «ФИО»; рядом могут быть «Группа» и «Вариант».",
    "{file}: no list of students was found: there is no heading “Student” and no column of full names. "
    "The first row is “{first}”. Head a column “Student”; “Group” and “Variant” may stand beside it.",
)
NO_ROWS = Text(
    "{file}: под заголовками в строке {row} нет ни одного студента.",
    "{file}: there is no student under the headings in row {row}.",
)
ONLY_HIDDEN = Text(
    "{file}: список есть только на скрытом листе «{sheet}». Отобразите этот лист.",
    "{file}: the only list is on the hidden sheet “{sheet}”. Unhide it.",
)
AT_ROW = Text("{file}, строка {row} ({name}): ", "{file}, row {row} ({name}): ")
SAME_ID = Text("идентификатор {id} уже стоит у другого студента.", "another student already has the id {id}.")
MAYBE_VARIANTS = Text(
    "Не ясно, стоят ли варианты в столбце {columns}. Если да, оставьте один столбец с заголовком «Вариант».",
    "It is not clear whether column {columns} holds the variants. If so, have one column headed “Variant”.",
)
TAKEN_FOR_VARIANTS = Text(
    "В списке нет заголовков; числа в столбце {column} приняты за варианты.",
    "The roster has no headings; the numbers in column {column} were taken for the variants.",
)
OTHER_SHEET = Text(
    "Лист «{sheet}» не прочитан: у него другие столбцы, чем у списка.",
    "The sheet “{sheet}” was not read: its columns differ from the roster's.",
)
HIDDEN = Text(
    "Скрытые и зачёркнутые строки списка не попадают в «Не сдали» и уступают видимым: {names}.",
    "Hidden and struck-out rows of the roster are never absent, and yield to visible ones: {names}.",
)
REPEATED = Text("Повторные строки списка учтены один раз: {names}.", "Repeated rows count once: {names}.")
NAMESAKES = Text(
    "В списке дважды, с разными вариантами (считаются разными студентами): {names}.",
    "Listed twice with different variants, and so taken for two students: {names}.",
)
NO_VARIANTS = Text(
    "В списке не указан вариант, поэтому он взят из самой работы: {names}.",
    "The roster gives no variant, so the work's own is taken: {names}.",
)
