"""The words of a data workbook. It is read by them, so that a teacher may rearrange it."""

from grader.template.labels import COVER_LABELS
from grader.template.names import COURSE_NAME
from reference.model.quantities import Term
from reference.model.text import Text

FORMAT = 1  # stored in every data workbook; raise it, with a migration, if a label changes its meaning

COURSE = COVER_LABELS[COURSE_NAME]
VERSION = Text("Версия книги данных", "Data workbook version")
QUANTITY, SYMBOL = Text("Величина", "Quantity"), Text("Обозначение", "Symbol")
VALUE, UNIT = Text("Значение", "Value"), Text("Ед. изм.", "Unit")
TABLE_END = Text(
    "Конец таблицы. Новые строки вставляйте выше этой, лишние оставьте пустыми.",
    "End of the table. Insert new rows above this one; leave spare rows blank.",
)


def label_of(term: Term) -> Text:
    return term.group + ": " + term.label if term.group else term.label


def heading_of(term: Term) -> Text:
    return label_of(term) + ", " + term.unit.name if term.unit.name.ru else label_of(term)
