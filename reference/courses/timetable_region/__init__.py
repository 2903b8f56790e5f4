"""The timetable course project for a railway's region, whose data the teacher issues."""

from reference.courses.timetable_region.data import FORM
from reference.courses.timetable_region.example import DATA, PRINTED
from reference.courses.timetable_region.paper import declare
from reference.model.course import Course, Sample
from reference.model.issued import ABOUT_VARIANTS, EXAMPLE, find_issued
from reference.model.text import Text
from reference.timetable.chapters.schedule import ON_PAPER
from reference.timetable.chapters.words import SECTIONS

COURSE = Course(
    id="timetable-region",
    title=Text(
        "Организация движения поездов на полигоне дороги (регион)", "Train operation in a railway's region"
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
        Sample(EXAMPLE, {"capacity.double.parallel": lambda pairs: pairs + 1}, ON_PAPER),
        Sample(EXAMPLE, {"arrival.interval": lambda minutes: minutes - 1}, (*ON_PAPER, "timetable.region.")),
    ),
)
