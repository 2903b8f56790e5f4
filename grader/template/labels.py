"""Words that a template prints, and by which it can be read if its names are lost."""

from grader.template import names
from reference.model.text import Text

COVER_LABELS = {
    names.STUDENT_NAME: Text("Фамилия, имя, отчество", "Student's name"),
    names.GROUP_NAME: Text("Группа", "Group"),
    names.VARIANT_NAME: Text("Вариант", "Variant"),
    names.COURSE_NAME: Text("Код курса", "Course id"),
    names.FORMAT_NAME: Text("Версия шаблона", "Template version"),
    names.EDITION_NAME: Text("Редакция задания", "Edition of the task"),
}
STEP_HEADINGS = (
    Text("Величина", "Quantity"),
    Text("Обозначение", "Symbol"),
    Text("Значение", "Value"),
    Text("Ед. изм.", "Unit"),
)
DRAFT = Text("Справа — место для своих расчётов и формул.", "The space on the right is for your own working.")
MORE_ROWS = Text(
    "Не хватает строк — вставьте новые выше этой. Лишние оставьте пустыми.",
    "For more rows, insert them above this one. Leave spare rows blank.",
)
# The sheets that a marked copy adds.
SUMMARY_SHEET = Text("Итог проверки", "Summary")
READING_SHEET = Text("Как прочитана работа", "How the work was read")
