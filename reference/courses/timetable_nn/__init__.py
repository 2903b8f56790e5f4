"""The timetable course project with ten printed variants."""

from reference.courses.timetable_nn.data import VARIANTS
from reference.courses.timetable_nn.example import PRINTED
from reference.courses.timetable_nn.paper import declare
from reference.courses.timetable_nn.samples import SAMPLES
from reference.model.course import Course, UnknownVariantError, variant_number
from reference.model.data import Issued
from reference.model.paper import Variant
from reference.model.text import Text
from reference.timetable.chapters.words import SECTIONS

UNKNOWN = Text(
    "Варианта «{variant}» нет: в курсе варианты 1–10.", "There is no variant “{variant}”: they are 1–10."
)


def _find_variant(written: str, _: Issued) -> Variant:
    number = variant_number(written)
    if number not in VARIANTS:
        raise UnknownVariantError(UNKNOWN.format(variant=written))
    return Variant(number)


COURSE = Course(
    id="timetable-nn",
    title=Text("График движения поездов на участках дороги", "Timetable of a railway's sections"),
    sections=SECTIONS,
    variants=tuple(VARIANTS),
    about_variants=Text("1–10", "1–10"),
    find_variant=_find_variant,
    declare=declare,
    printed=PRINTED,
    samples=SAMPLES,
)
