"""Another rubric, data or course workbook for a class: whose grades it would change, and then the change."""

import secrets
from dataclasses import asdict, astuple, dataclass, replace

from grader.assignment import Assignment
from grader.data.generating import generated
from grader.data.reader import form_of
from grader.desk.desk import Desk
from grader.desk.grading.entry import Entry
from grader.desk.grading.overview import Overview
from grader.desk.incoming import without_folder
from grader.desk.setting_up import own_course
from grader.desk.storage.class_folder import ClassFolder
from grader.desk.storage.records import Records, fingerprint, require_unchanged, setup_of
from grader.desk.storage.rows import Action, Settings
from grader.errors import UsageError
from grader.workers import WorkerPool
from reference.model.data import COMMON
from reference.model.text import Language, Text

MOST_VARIANTS = 200
SECONDS_A_VARIANT = 30
APPLIED = Text("Новые настройки применены.", "The new settings are applied.")
OTHER_COURSE = Text(
    "Это другой курс: в книге «Код курса» — {new}, а у группы — {old}.",
    "That is another course: the workbook's «Код курса» is {new}, and the class's is {old}.",
)
HOW_MANY = Text(
    "Число вариантов должно быть от 1 до {most}.", "The number of variants must be from 1 to {most}."
)
RANDOM = Text(
    "Варианты составлены программой случайным образом; это не данные методички.",
    "The program made these variants at random; they are not the manual's data.",
)
MODEL = Text(
    "Книга заполнена для образца: замените данные своими. ",
    "The workbook is filled in as a model: put in your own data. ",
)


@dataclass(frozen=True)
class Proposal:
    """The class's files as they would be. Empty means the course's own."""

    rubric_file: str
    data_file: str
    course_file: str = ""

    @classmethod
    def present(cls, settings: Settings) -> "Proposal":
        return cls(settings.rubric_file, settings.data_file, settings.course_file)

    @property
    def state(self) -> str:
        return fingerprint(self)

    def with_file(self, records: Records, field: str, name: str, content: bytes) -> "Proposal":
        """What is wrong with the file is said under the name that the teacher knows."""
        stored = records.folder.keep(content, name)
        proposal = replace(self, **{field: stored})
        try:
            proposal.applied_to(records)
        except UsageError as error:
            ru, en = astuple(without_folder(records.folder.file(stored).parent, error.message))
            raise UsageError(Text(ru.replace(stored, name), en.replace(stored, name))) from error
        return proposal

    def applied_to(self, records: Records) -> Records:
        """Raises UsageError for a file that will not do."""
        proposed = records.under(replace(records.settings, **asdict(self)))
        setup = setup_of(proposed.assignment())
        if setup.course.id != records.settings.course:
            raise UsageError(OTHER_COURSE.format(new=setup.course.id, old=records.settings.course))
        for stage in records.stages.values():
            setup.sections(stage.sections)
        return proposed


def with_course(desk: Desk, records: Records, name: str, content: bytes) -> Proposal:
    upload = own_course.kept(desk.home, own_course.keep(desk.home, name, content))
    desk.pool.submit(own_course.require_sound, upload).result()
    return Proposal.present(records.settings).with_file(records, "course_file", name, content)


@dataclass(frozen=True)
class Shift:
    before: Entry
    after: Entry


def shifts(desk: Desk, records: Records, proposal: Proposal) -> list[Shift]:
    """The results are kept, so applying the proposal then grades nothing again."""
    both = [Overview(each, desk.language) for each in (records, proposal.applied_to(records))]
    for overview in both:
        desk.grade_now(overview, overview.all_current)
    pairs = (Shift(*pair) for pair in zip(*(overview.entries() for overview in both), strict=True))
    return [
        each for each in pairs if (each.before.grade, each.before.span) != (each.after.grade, each.after.span)
    ]


def apply(folder: ClassFolder, proposal: Proposal, seen: str) -> Action:
    with folder.changing() as tables:
        records = Records(folder, tables)
        require_unchanged(seen, Proposal.present(records.settings).state)
        tables.put(proposal.applied_to(records).settings)
        return tables.as_action(APPLIED)


def generated_data(assignment: Assignment, count: int, language: Language) -> bytes:
    """In a worker of its own, since it takes longer than any one work may. Nobody can guess the seed."""
    if not 1 <= count <= MOST_VARIANTS:
        raise UsageError(HOW_MANY.format(most=MOST_VARIANTS))
    with WorkerPool(1, SECONDS_A_VARIANT * (count + 1)) as pool:
        return pool.submit(_generated, assignment, count, secrets.randbits(64), language).result()


def model_data(assignment: Assignment, language: Language) -> bytes:
    from grader.data.writer import data_bytes

    course = setup_of(assignment).course
    form = form_of(course)
    example = {"1" if form.per_variant else COMMON: form.example}
    return data_bytes(course, form, example, MODEL + form.about_example, language)


def _generated(assignment: Assignment, count: int, seed: int, language: Language) -> bytes:
    from grader.data.writer import data_bytes

    setup = setup_of(assignment)
    form = form_of(setup.course)
    variants = dict(generated(setup.course, form, setup.rubric.rules, count, seed))
    return data_bytes(setup.course, form, variants, RANDOM, language)
