"""The Kaluga timetable course project, whose data the teacher issues."""

from reference.courses.timetable_kaluga.data import FORM
from reference.courses.timetable_kaluga.example import DATA, PRINTED
from reference.courses.timetable_kaluga.paper import declare
from reference.model.course import Course, Sample
from reference.model.exact import Exact
from reference.model.issued import ABOUT_VARIANTS, EXAMPLE, find_issued
from reference.model.text import Text
from reference.timetable.chapters.schedule import ON_PAPER
from reference.timetable.chapters.words import SECTIONS

COURSE = Course(
    id="timetable-kaluga",
    title=Text(
        "Организация движения поездов на участках полигона (Калуга)",
        "Train operation on the sections of a network (Kaluga)",
    ),
    sections=SECTIONS,
    variants=(EXAMPLE,),
    about_variants=ABOUT_VARIANTS,
    find_variant=lambda written, issued: find_issued(written, issued, DATA),
    declare=declare,
    form=FORM,
    printed=PRINTED,
    samples=(
        Sample(EXAMPLE),
        Sample(EXAMPLE, {"local.masses.run3.odd.mass": lambda tonnes: tonnes + 270}, ON_PAPER),
        Sample(EXAMPLE, {"capacity.parallel": lambda _: Exact(31)}, ON_PAPER),
    ),
)
