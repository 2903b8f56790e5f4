"""Grades a class, from the files that were handed in to the pages that the teacher opens."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, nullcontext
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePosixPath

from grader.assignment import Assignment, set_up
from grader.batch.cases import Case, commonest_courses
from grader.batch.claims import claim_marks
from grader.batch.collect import Collector, natural_order
from grader.batch.dispatch import Dispatcher, Progress
from grader.batch.file_names import UniqueNames
from grader.batch.intake.take_in import take_in
from grader.batch.intake.works import Work
from grader.batch.job import Job
from grader.batch.last_run import load_last_run
from grader.batch.layout import MARKS, OWN_NAMES, Layout
from grader.batch.marks import Marks
from grader.batch.marks_reader import read_marks
from grader.batch.owners import Owner
from grader.batch.publish import publish
from grader.batch.review import Absent, Review
from grader.batch.roster import Listed, Roster, load_roster, variant_name
from grader.errors import UsageError
from grader.exit_codes import PASS_MARK, ExitCode, gravest
from grader.grading import check_assignment
from grader.output import write_file
from grader.system.paths import reachable
from grader.workers import WorkerPool
from reference.model.text import Language, Text

EMPTY = Text("{source}: здесь нет ни одной работы.", "{source}: there is no work here.")


@dataclass(frozen=True)
class Settings:
    assignment: Assignment = field(default_factory=Assignment)
    roster: Path | None = None  # or a Moodle worksheet, or a Canvas gradebook
    pass_mark: int = PASS_MARK
    for_student: bool = False
    language: Language = Language.RU


@dataclass(frozen=True)
class Batch:
    review: Review
    layout: Layout
    settings: Settings
    troubles: Sequence[Text]  # files that could not be written, each with what to do
    is_complete: bool

    @property
    def exit_code(self) -> ExitCode:
        codes = [case.exit_code(self.settings.pass_mark) for case in self.review.cases]
        return gravest(codes if self.is_complete else [*codes, ExitCode.USAGE])


def grade_class(
    source: Path,
    output: Path,
    settings: Settings,
    progress: Progress | None = None,
    pool: WorkerPool | None = None,
) -> Batch:
    """Raises UsageError where the call or a file of the teacher's is wrong. A given pool stays open."""
    check_assignment(settings.assignment)
    listing = _roster(settings)
    roster = listing.students
    layout = Layout(output.absolute())
    marks_file, last_run = read_marks(reachable(output / MARKS)), load_last_run(layout)
    collector = Collector(_teachers_files(output, settings))
    with closing(collector), nullcontext(pool) if pool else WorkerPool() as workers:
        owners, aside = take_in(collector.collect(source), roster, settings.assignment, workers)
        if not owners:
            raise UsageError(EMPTY.format(source=source))
        marks = claim_marks(owners, marks_file.marks)
        write_file(layout.unfinished, b"")
        outcomes = Dispatcher(dict(_jobs(marks, layout, settings)), workers, progress).run()

    attempts = {owner: [outcomes[work] for work in owner.works] for owner in owners}
    # A plain folder may hold anything, but a roster or an LMS's download is of one assignment.
    courses = commonest_courses(files for owner, files in attempts.items() if owner.listed or owner.sender)
    cases = [Case(owner, marks[owner], files, courses) for owner, files in attempts.items()]
    claimed = {each.key for each in marks.values()}
    unclaimed = {key: each for key, each in marks_file.marks.items() if key not in claimed}
    absent = list(_absent(roster, owners, unclaimed))
    claimed |= {each.marks.key for each in absent}
    review = Review(
        cases=sorted(cases, key=lambda case: (natural_order(case.group), natural_order(case.name))),
        has_roster=bool(roster),
        absent=absent,
        stray_marks=[each for key, each in unclaimed.items() if key not in claimed and not each.is_empty],
        left_aside=[each.path for each in aside],
        earlier_grades={each.key: each.grade for each in last_run.records} if last_run else {},
        notes=listing.notes,
    )
    failures = publish(review, layout, marks_file, last_run, settings.pass_mark, settings.language)
    files = [file for case in review.cases for file in case.files]
    troubles = [*(trouble for file in files for trouble in file.troubles), *failures]
    is_complete = not failures and not any(file.is_incomplete for file in files)
    if is_complete:
        layout.unfinished.unlink(missing_ok=True)
    return Batch(review, layout, settings, troubles, is_complete)


def _roster(settings: Settings) -> Roster:
    roster, assignment = (
        load_roster(settings.roster) if settings.roster else Roster([], []),
        settings.assignment,
    )
    if assignment.course:
        setup = set_up(assignment.course, assignment.rubric, assignment.data)
        for student in {each.variant: each for each in reversed(roster.students) if each.variant}.values():
            variant_name(student, setup)
    return roster


def _teachers_files(output: Path, settings: Settings) -> list[Path]:
    """They may lie among the students' files."""
    inputs = (
        settings.roster,
        settings.assignment.course_file,
        settings.assignment.rubric,
        settings.assignment.data,
    )
    return [output, *(output / name for name in OWN_NAMES), *filter(None, inputs)]


def _jobs(marks: Mapping[Owner, Marks], layout: Layout, settings: Settings) -> Iterator[tuple[Work, Job]]:
    names = UniqueNames()
    for owner, entered in marks.items():
        assignment = replace(settings.assignment, variant=owner.variant or settings.assignment.variant)
        for work in owner.works:
            yield (
                work,
                Job(
                    path=work.path,
                    stem=names.take(owner.name or _title(work.path)),
                    digest="",
                    modified=work.modified,
                    owner=owner.name,
                    group=owner.listed[0].group if owner.listed else "",
                    assignment=assignment,
                    marks=entered,
                    layout=layout,
                    language=settings.language,
                    for_student=settings.for_student,
                    paths=tuple(source.path for source in work.sources),
                ),
            )


def _title(path: str) -> str:
    """With its folder's name, which is often all that tells two students' files apart."""
    place = PurePosixPath(path)
    return f"{place.parent.name[:30]} {place.stem}"


def _absent(
    roster: Sequence[Listed], owners: Sequence[Owner], marks: Mapping[str, Marks]
) -> Iterator[Absent]:
    present = {student for owner in owners for student in owner.listed}
    for student in (each for each in roster if each not in present):
        entered = marks.get(student.key, Marks(student.key))
        if student.is_hidden and entered.is_empty:
            continue
        yield Absent(
            replace(entered, name=student.name, group=student.group), student.variant, student.lms_id
        )
