"""The course project on a road's technical norms, with a variant for each of 1,000 ciphers."""

from reference.courses.road_norms.ciphers import CIPHERS, find_cipher, lookalikes
from reference.courses.road_norms.example import PRINTED
from reference.courses.road_norms.normative import FORM
from reference.courses.road_norms.paper import declare
from reference.courses.road_norms.samples import SAMPLES
from reference.courses.road_norms.words import CHAPTERS
from reference.model.course import Course
from reference.model.text import Text

COURSE = Course(
    id="road-norms",
    title=Text(
        "Технические нормы эксплуатационной работы дороги", "Technical norms of a railway's operation"
    ),
    sections=CHAPTERS,
    variants=CIPHERS,
    about_variants=Text("учебный шифр, 000–999", "the student's cipher, 000–999"),
    find_variant=find_cipher,
    declare=declare,
    form=FORM,
    printed=PRINTED,
    samples=SAMPLES,
    lookalikes=lookalikes,
)
