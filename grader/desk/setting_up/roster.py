"""The list of a class: read from a file, corrected by hand, and dealt its variants."""

from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from grader.assignment import Setup
from grader.batch.handout import dealt_from
from grader.batch.roster import Listed, load_roster
from grader.batch.tables import plain
from grader.desk.incoming import Incoming
from grader.desk.storage.class_folder import ClassFolder
from grader.desk.storage.disk import worded_failures
from grader.desk.storage.records import Records, fingerprint, require_unchanged
from grader.desk.storage.rows import Action, Student
from grader.desk.storage.tables import Tables
from grader.errors import UsageError
from reference.model.text import Text, joined

MOST_STUDENTS = 1000
READ = Text(
    "Список прочитан. Новых студентов: {new}; уже были в группе: {known}. Проверьте его ниже.",
    "The list is read. New students: {new}; already in the class: {known}. Check it below.",
)
OTHER_VARIANT = Text(
    "{name}: в файле вариант {new}, а оставлен прежний — {old}.",
    "{name}: the file has variant {new}, but the earlier {old} was kept.",
)
TOO_MANY = Text(
    "В одной группе может быть до {limit} студентов. Разделите список.",
    "A class may have up to {limit} students. Split the list.",
)
SAME_ID = Text("Номер в СДО {id} указан у двух студентов.", "Two students have the LMS id {id}.")
SAVED = Text("Список сохранён.", "The list is saved.")
DEALT = Text(" Получили вариант: {count}.", " Students who were dealt a variant: {count}.")
NOTHING_TO_DEAL = Text(
    "Раздавать нечего: у этого курса вариант задаётся шифром студента или данными преподавателя.",
    "There is nothing to deal: in this course a variant is the student's cipher, or the teacher's data.",
)


def roster_state(records: Records) -> str:
    return fingerprint(*records.students.values())


def add_list(folder: ClassFolder, file: Incoming) -> Action:
    """Students who are in the class already only gain what they lacked, such as an LMS's id."""
    with folder.scratch() as scratch, worded_failures():
        roster = load_roster(file.write_into(scratch))
    with folder.changing() as tables:
        records = Records(folder, tables)
        free, notes = list(records.students.values()), list(roster.notes)
        for listed in roster.students:
            student = _student(listed, records.setup)
            if known := _same(student, free):
                free.remove(known)
                if student.variant and known.variant not in ("", student.variant):
                    notes.append(
                        OTHER_VARIANT.format(name=known.name, new=student.variant, old=known.variant)
                    )
                student = _completed(known, student)
            tables.put(student)
        _check(tables.all(Student))
        known_count = len(records.students) - len(free)
        read = READ.format(new=len(roster.students) - known_count, known=known_count)
        return tables.as_action(joined("\n", (read, *notes)))


def save_roster(folder: ClassFolder, rows: Sequence[Student], seen: str, deals: bool = False) -> Action:
    """A student who is struck off but has work or marks stays in the records, as one who has left."""
    with folder.changing() as tables:
        records = Records(folder, tables)
        require_unchanged(seen, roster_state(records))
        for row in rows:
            old = records.students[row.id] if row.id else None
            lms = old.lms if old and old.lms_id == row.lms_id else ""
            new = replace(row, variant=_spelled(row.variant, records.setup), lms=lms)
            if row.name and not row.has_left:
                if new != old:
                    tables.put(new)
            elif old and records.is_used(old):
                tables.put(replace(old, has_left=True))
            elif old:
                tables.delete(old)
        _check(tables.all(Student))
        dealt = DEALT.format(count=_deal(tables, Records(folder, tables))) if deals else ""
        return tables.as_action(SAVED + dealt)


def _deal(tables: Tables, records: Records) -> int:
    """Evenly, to those who have none. Whoever has handed work in keeps the variant that it states."""
    if not (variants := dealt_from(records.setup)):
        raise UsageError(NOTHING_TO_DEAL)
    taken = Counter(student.variant for student in records.enrolled)
    waiting = [each for each in records.enrolled if not each.variant and not records.attempts_of(each.id)]
    for student in waiting:
        variant = min(variants, key=taken.__getitem__)
        taken[variant] += 1
        tables.put(replace(student, variant=variant))
    return len(waiting)


def variant_problem(student: Student, setup: Setup) -> Text | None:
    try:
        if student.variant:
            setup.variant(student.variant)
    except UsageError as error:
        return error.message
    return None


def _student(listed: Listed, setup: Setup) -> Student:
    variant = _spelled(listed.variant, setup)
    return Student(
        name=listed.name,
        group_name=listed.group,
        variant=variant,
        lms_id=listed.lms_id,
        lms=listed.system or "",
        has_left=listed.is_hidden,
    )


def _spelled(variant: str, setup: Setup) -> str:
    """One that the course does not know stays as it was typed, and the page says so."""
    with suppress(UsageError):
        return variant and setup.variant(variant).name
    return variant


def _same(student: Student, others: Sequence[Student]) -> Student | None:
    def may_be(other: Student) -> bool:
        pairs = ((student.group_name, other.group_name), (student.lms_id, other.lms_id))
        is_named = sorted(map(plain, student.name.split())) == sorted(map(plain, other.name.split()))
        return is_named and all(plain(one) == plain(two) for one, two in pairs if one and two)

    found = [each for each in others if may_be(each)]
    found = [each for each in found if each.variant == student.variant] or found
    return found[0] if len(found) == 1 else None


def _completed(known: Student, read: Student) -> Student:
    return replace(
        known,
        group_name=known.group_name or read.group_name,
        variant=known.variant or read.variant,
        lms_id=known.lms_id or read.lms_id,
        lms=known.lms or read.lms,
    )


def _check(students: Sequence[Student]) -> None:
    if len(students) > MOST_STUDENTS:
        raise UsageError(TOO_MANY.format(limit=MOST_STUDENTS))
    ids = Counter(each.lms_id for each in students if each.lms_id and not each.has_left)
    for lms_id in (each for each, count in ids.items() if count > 1):
        raise UsageError(SAME_ID.format(id=lms_id))
