"""Words that a template prints, and by which it can be read if its names are lost."""

from grader.template import names
from reference.model.text import Text

COVER_LABELS = {
    names.STUDENT_NAME: Text("Фамилия, имя, отчество", "Student's name"),
    names.GROUP_NAME: Text("Группа", "Group"),
    names.VARIANT_NAME: Text("Вариант", "Variant"),
    names.COURSE_NAME: Text("Код курса", "Course id"),
    names.FORMAT_NAME: Text("Версия шаблона", "Template version"),
}
