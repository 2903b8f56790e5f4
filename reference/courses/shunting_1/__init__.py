"""The first shunting test: three tasks on a lead track."""

from reference.courses.shunting_1.data import BREAKUPS, NUMBERING, PICKUPS, SINGLE_GROUPS
from reference.courses.shunting_1.tasks import SECTIONS, declare_breakup, declare_pickup, declare_single_group
from reference.model.course import Course, OwnLayout, Sample, TeacherPart
from reference.model.data import Data, DataForm
from reference.model.exact import Exact
from reference.model.paper import GIVEN, Paper
from reference.model.text import Text
from reference.shunting.common import GIVEN_TITLE
from reference.shunting.variants import CIPHERS, SHORT_NAMES, repeated_endings

FORM = DataForm(
    fields={},
    tables={CIPHERS: NUMBERING.cipher_table()},
    example=Data(tables={CIPHERS: NUMBERING.sample_ciphers()}),
    about_example=Text(
        "Таблицы вариантов в методических указаниях нет. Строки здесь — только образец: замените их своими.",
        "The manual lacks its table of variants. The rows here are only a sample: replace them with yours.",
    ),
    per_variant=False,
    problems=repeated_endings,
)

PRINTED = {
    "breakup.sorting": ("22.8",),
    "breakup.trimming": ("3.6",),
    "breakup.time": ("26.4", "27"),
    "single_group.per_train": ("1.44",),
    "single_group.arranging": ("7.29",),
    "pickup.gathered": ("50",),
    "pickup.gathering": ("24",),
}

SAMPLES = (
    Sample("1", own_layouts=(OwnLayout.SYMBOLS, OwnLayout.WORD)),
    Sample(
        "3, 25, 38",
        {"single_group.pulling_up": lambda minutes: minutes + Exact("0.2")},
        own_layouts=(OwnLayout.FORMULAS, OwnLayout.SYMBOLS),
    ),
    Sample("8", {"breakup.sorting": lambda _: Exact("22.8")}, own_layouts=(OwnLayout.PROSE,)),
)


def _declare(paper: Paper) -> None:
    breakup, single_group, pickup = NUMBERING.tasks_of(paper.variant.name)
    paper.notes.extend(NUMBERING.notes(paper.variant))
    givens = paper.sheet(GIVEN, GIVEN_TITLE)
    declare_breakup(givens, breakup, BREAKUPS[breakup])
    declare_single_group(givens, single_group, SINGLE_GROUPS[single_group])
    declare_pickup(givens, pickup, PICKUPS[pickup])


COURSE = Course(
    id="shunting-1",
    title=Text("Контрольная работа № 1: манёвры на вытяжных путях", "Test 1: shunting on lead tracks"),
    sections=SECTIONS,
    variants=SHORT_NAMES,
    about_variants=NUMBERING.about,
    find_variant=NUMBERING.find_variant,
    declare=_declare,
    teacher_parts=(TeacherPart.THEORY, TeacherPart.WRITE_UP),
    form=FORM,
    printed=PRINTED,
    samples=SAMPLES,
    lookalikes=NUMBERING.lookalikes,
)
