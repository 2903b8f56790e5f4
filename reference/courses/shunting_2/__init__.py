"""The second shunting test: three tasks on a hump."""

from reference.courses.shunting_2.breakup import declare_in_line, declare_side_by_side
from reference.courses.shunting_2.cycle import declare_cycle
from reference.courses.shunting_2.data import CYCLES, NUMBERING, SIDE_BY_SIDE
from reference.courses.shunting_2.missing_data import FORM
from reference.courses.shunting_2.terms import SECTIONS
from reference.model.course import Course, OwnLayout, Sample, TeacherPart
from reference.model.exact import Exact
from reference.model.paper import GIVEN, Paper
from reference.model.text import Text
from reference.shunting.common import GIVEN_TITLE
from reference.shunting.variants import SHORT_NAMES

PRINTED = {"*.mean_cut": ("5",), "*.humping_speed": ("7.08",)}

SAMPLES = (
    Sample("2", own_layouts=(OwnLayout.PROSE, OwnLayout.FORMULAS)),
    Sample(
        "4, 17, 23",
        {"side_by_side.fetch": lambda minutes: minutes - Exact("0.15")},
        own_layouts=(OwnLayout.WORD,),
    ),
    # The first train's fetching and pushing, 5 + 3 min, are counted into the cycle.
    Sample("6", {"hump.two_locos.cycle": lambda minutes: minutes + 8}),
)


def _declare(paper: Paper) -> None:
    in_line, side_by_side, cycle = NUMBERING.tasks_of(paper.variant.name)
    paper.notes.extend(NUMBERING.notes(paper.variant))
    givens = paper.sheet(GIVEN, GIVEN_TITLE)
    declare_in_line(givens, in_line)
    declare_side_by_side(givens, side_by_side, SIDE_BY_SIDE[side_by_side])
    declare_cycle(givens, cycle, CYCLES[cycle])


COURSE = Course(
    id="shunting-2",
    title=Text("Контрольная работа № 2: работа сортировочной горки", "Test 2: working a hump"),
    sections=SECTIONS,
    variants=SHORT_NAMES,
    about_variants=NUMBERING.about,
    find_variant=NUMBERING.find_variant,
    declare=_declare,
    teacher_parts=(TeacherPart.THEORY, TeacherPart.DRAWINGS, TeacherPart.WRITE_UP),
    form=FORM,
    printed=PRINTED,
    samples=SAMPLES,
    lookalikes=NUMBERING.lookalikes,
)
