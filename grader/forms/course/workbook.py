"""A teacher's course workbook, read and compiled into an ordinary Course."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from hashlib import sha256
from itertools import islice
from pathlib import Path

from grader.errors import UnreadableError, UsageError
from grader.forms.course.declaring import UNTITLED, Declaration, Part
from grader.forms.course.drawing import with_drawn
from grader.forms.course.faults import Code, Fault, Faults
from grader.forms.course.rubric import Strictness, read_strictness, rubric_text
from grader.forms.course.sheets import solution, variants
from grader.forms.course.sheets.headings import find_sheet
from grader.forms.course.sheets.settings import Settings, read_settings
from grader.forms.course.sheets.solution import Solution, read_solution
from grader.forms.course.sheets.variants import Givens, read_variants
from grader.forms.course.steps import Step, compile_steps
from grader.forms.course.trial import compare_with_excel
from grader.forms.course.working import Worked, work
from grader.reading.cells import Book, Place
from grader.reading.files import open_book, read_file
from reference.model.course import Course, UnknownVariantError
from reference.model.data import Data, Issued
from reference.model.exact import decimal
from reference.model.issued import variant_name
from reference.model.paper import Variant
from reference.model.text import Text, joined

SAMPLED_VARIANTS = 5  # whose values decide the usual digits
MOST_LISTED = 12

USUAL_TITLE = Text("Расчётное задание", "Calculation assignment")
NO_SHEET = Text(
    "в книге нет листа «{sheet}». Образец книги курса создаёт команда grader course new.",
    "the workbook has no sheet «{sheet}». The command grader course new writes a sample.",
)
NO_STEPS = Text(
    "нечего проверять: ни в одной строке с кодом «Значение» не рассчитывается формулой из других строк.",
    "there is nothing to grade: no row with a code has a «Значение» that is a formula over other rows.",
)
NO_VARIANTS = Text("в таблице нет ни одного варианта.", "the table has no variants.")
NO_VARIANT = Text(
    "Варианта «{variant}» нет в книге курса. Есть: {known}.",
    "The course workbook has no variant “{variant}”. These exist: {known}.",
)
FAILS = Text("в варианте {name} — {cause}.", "in variant {name}: {cause}.")
FAULTY = Text("В книге курса {file} есть ошибки. ", "The course workbook {file} has faults. ")
MORE = Text("Все их покажет команда grader course check.", "The command grader course check lists them all.")


@dataclass(eq=False)
class CourseWorkbook:
    """Whatever could be read of it. Only one without faults gives a course."""

    file: str
    faults: Faults
    settings: Settings = field(default_factory=Settings)
    title: Text = USUAL_TITLE
    steps: Sequence[Step] = ()  # each after those that it needs
    parts: Sequence[Part] = ()
    variants: Mapping[str, Givens] = field(default_factory=dict)
    strictness: Strictness = field(default_factory=Strictness)
    compared: int = 0  # steps whose values for the trial numbers are Excel's

    def worked(self, variant: str) -> Worked:
        return work(self.steps, self.variants[variant].values)

    @property
    def sections(self) -> dict[str, Text]:
        return {part.id: part.title or UNTITLED for part in self.parts if part.id}

    @cached_property
    def course(self) -> Course:
        """Raises UsageError. To spare solving every variant, their faults wait for `require_solvable`."""
        self._refuse(self.faults.found)
        names = list(self.variants)
        about = ", ".join(names) if len(names) <= MOST_LISTED else f"{names[0]}, {names[1]}, …, {names[-1]}"
        known = {name: Variant(name, Data(givens.values)) for name, givens in self.variants.items()}

        def find_variant(written: str, _: Issued) -> Variant:
            if (name := variant_name(written)) not in known:
                raise UnknownVariantError(NO_VARIANT.format(variant=written, known=about))
            return known[name]

        return Course(
            self.settings.id,
            self.title,
            self.sections,
            tuple(names),
            Text.of(about),
            find_variant,
            Declaration(self.steps, self.parts, self.strictness.digits, self.settings.prints_formulas),
            self.settings.teacher_parts,
            rubric=rubric_text(self.steps, self.strictness),
            edition=self._edition,
        )

    def require_solvable(self, variant: Variant) -> None:
        failures = self.worked(variant.name).failures
        self._refuse(
            [
                Fault(code, step.row.place, FAILS.format(name=variant.name, cause=cause))
                for step, code, cause in failures
            ]
        )

    def _refuse(self, faults: Sequence[Fault]) -> None:
        if faults:
            lines = (fault.line for fault in faults[:3])
            raise UsageError(FAULTY.format(file=self.file) + joined(" ", (*lines, MORE)))

    def _edition(self, variant: Variant) -> str:
        """A digest of the variant's data and answers. Templates hold it, so its recipe must not change.

        Moving cells, rewording, adding variants or saving in another format leaves it as it was.
        """
        values = self.worked(variant.name).values
        ends = {step.id: [each.known(values) for each in step.limits] for step in self.steps if step.limits}
        facts = ((name, each) for name in sorted(values) for each in (values[name], *ends.get(name, ())))
        lines = (
            f"{name}={each if each is None or isinstance(each, str) else decimal(each, 12).en}"
            for name, each in facts
        )
        digest = sha256("\n".join(lines).encode(errors="replace")).hexdigest().upper()
        return f"{digest[:4]}-{digest[4:8]}"


def open_course(path: Path) -> CourseWorkbook:
    """Raises UsageError if the file is no workbook at all."""
    try:
        return read_course(open_book(read_file(path), path.name), path.name)
    except UnreadableError as error:
        raise UsageError(error.message) from error


def read_course(book: Book, file: str) -> CourseWorkbook:
    faults = Faults()
    found = CourseWorkbook(file, faults, read_settings(book, faults))
    if any(fault.code is Code.NEWER_FORMAT for fault in faults.found):
        return found
    sheets = {title: find_sheet(book, title) for title in (variants.SHEET, solution.SHEET)}
    for title in (title for title, sheet in sheets.items() if sheet is None):
        faults.add(Code.NO_SHEET, None, NO_SHEET.format(sheet=title))
    variant_sheet, solution_sheet = sheets.values()
    solved = solution_sheet and read_solution(solution_sheet, faults)
    table = solved and variant_sheet and read_variants(variant_sheet, solved.rows, faults)
    if not (solved and table and solution_sheet):
        return found

    found.title = Text.of(title) if (title := found.settings.title or solved.title) else USUAL_TITLE
    found.steps = compile_steps(book, solved.rows, table, faults)
    found.parts = _parts(solved, found.steps)
    found.variants = with_drawn(table, found.steps, found.settings, faults)
    if not faults.found and not found.sections:
        faults.add(Code.NOTHING_TO_GRADE, Place(solution_sheet.name, 1, 1), NO_STEPS)
    if not faults.found and not found.variants:
        faults.add(
            Code.MISSING_GIVEN, Place(table.area.sheet, table.area.top + 1, table.area.left), NO_VARIANTS
        )
    samples = [found.worked(name).values for name in islice(found.variants, SAMPLED_VARIANTS)]
    found.strictness = read_strictness((part.asked for part in found.parts), samples, faults)
    found.compared = compare_with_excel(found.steps, faults)
    return found


def _parts(solved: Solution, steps: Sequence[Step]) -> list[Part]:
    """Sections keep the teacher's numbers, if each has its own."""
    by_row = {step.row: step for step in steps}
    own = {each: [by_row[row] for row in each.rows if row in by_row] for each in solved.sections}
    graded = [each for each in solved.sections if any(step.is_asked for step in own[each])]
    numbers = [each.number for each in graded]
    if not all(numbers) or len(set(numbers)) < len(numbers):
        numbers = [str(number) for number in range(1, len(graded) + 1)]
    ids = dict(zip(graded, numbers, strict=True))
    return [Part(ids.get(each), Text.of(each.title) if each.title else None, own[each]) for each in own]
