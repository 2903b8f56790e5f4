"""The keys of a rubric as the fields of a form, each in plain words."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from grader.assignment import Setup
from reference.model.paper import Paper
from reference.model.text import Text
from rubrics.validation import Document
from rubrics.write_up import LABELS, PAPER_SIZES

SAMPLED_VARIANTS = 8  # a convention may arise in only some of a course's variants


class Kind(StrEnum):
    SWITCH = "switch"
    NUMBER = "number"
    PERCENT = "percent"
    WORDS = "words"
    ONE_OF = "one_of"
    SOME_OF = "some_of"
    CHAPTERS = "chapters"


@dataclass(frozen=True)
class Field:
    path: tuple[str, ...]  # a table, its key, and perhaps a key within that
    label: Text
    kind: Kind
    options: Mapping[str, Text] = field(default_factory=dict)

    @property
    def name(self) -> str:
        return ".".join(self.path)

    @property
    def may_be_off(self) -> bool:
        return self.path[0] == "write_up"


_THRESHOLDS = {
    "most_errors_for_good": (
        Kind.NUMBER,
        Text("Сколько несерьёзных ошибок допустимо для «4»", "How many light errors a 4 may have"),
    ),
    "least_share_right": (
        Kind.PERCENT,
        Text("«2» ставится, если верно меньше этой доли работы, %", "A 2 is given below this share right, %"),
    ),
    "serious_shift": (
        Kind.PERCENT,
        Text(
            "Ошибка серьёзна, если меняет дальнейший главный результат больше чем на столько, %",
            "An error is serious if it moves a later key result by more than this, %",
        ),
    ),
    "may_cut_off": (
        Kind.SWITCH,
        Text("Лишние знаки можно отбрасывать, а не округлять", "Digits may be cut off instead of rounded"),
    ),
    "prints_pass_or_fail": (
        Kind.SWITCH,
        Text("Писать рядом с оценкой «зачтено» или «не зачтено»", "Print “pass” or “fail” beside the grade"),
    ),
}
_SIDES = {
    "left": Text("слева", "left"),
    "right": Text("справа", "right"),
    "top": Text("сверху", "top"),
    "bottom": Text("снизу", "bottom"),
}
_ACROSS = {"left": _SIDES["left"], "center": Text("по центру", "centre"), "right": _SIDES["right"]}
_ALIGNMENTS = {**_ACROSS, "justify": Text("по ширине", "justified")}
_CORNERS = {
    f"{edge} {side}": _SIDES[edge] + " " + _ACROSS[side] for edge in ("top", "bottom") for side in _ACROSS
}
_NUMBERINGS = {"through": Text("сквозная", "throughout"), "by_chapter": Text("по разделам", "by chapter")}
_MM, _PT = Text(", мм", ", mm"), Text(", пт", ", pt")
_UNITS = {"font_size": _PT, "line_spacing": Text("", ""), "paragraph_spacing": _PT, "indent": _MM}
_ONE_OF = {
    "page_size": {name: Text.of(name) for name in PAPER_SIZES},
    "alignment": _ALIGNMENTS,
    "page_numbers": _CORNERS,
}


def threshold_fields() -> list[Field]:
    return [Field(("grading", key), label, kind) for key, (kind, label) in _THRESHOLDS.items()]


def convention_fields(shipped: Setup, document: Document) -> list[Field]:
    """Each is named by the first step that depends on it."""
    wanted = {name for name, readings in document.get("conventions", {}).items() if readings[1:]}
    variants, found = shipped.course.variants, dict[str, Field]()
    for variant in variants[:: max(1, len(variants) // SAMPLED_VARIANTS)]:
        if wanted <= found.keys():
            break
        for name, each in _conventions(shipped.blank_paper(shipped.variant(variant))):
            found.setdefault(name, each)
    return [each for name, each in found.items() if name in wanted]


def _conventions(paper: Paper) -> Iterator[tuple[str, Field]]:
    for title, checked in paper.checked_conventions:
        yield checked.name, Field(("conventions", checked.name), title, Kind.SOME_OF, checked.readings)
    for quantity in (each for each in paper.quantities.values() if each.is_asked):
        for used in (each for each in quantity.inputs if each.id.startswith("convention.")):
            name, options = used.id.partition(".")[2], {each.value: each.label for each in used.term.options}
            yield name, Field(("conventions", name), paper.full_label(quantity.id), Kind.SOME_OF, options)


def write_up_fields() -> list[Field]:
    return [each for key, label in LABELS.items() for each in _write_up(("write_up", key), label)]


def _write_up(path: tuple[str, str], label: Text) -> Iterator[Field]:
    key = path[1]
    if key == "margins":
        yield from (
            Field((*path, side), label + " " + name + _MM, Kind.NUMBER) for side, name in _SIDES.items()
        )
    elif key in ("heading", "subheading"):
        yield Field((*path, "size"), label + Text(": размер", ": size") + _PT, Kind.NUMBER)
        yield Field(
            (*path, "alignment"), label + Text(": выравнивание", ": alignment"), Kind.ONE_OF, _ALIGNMENTS
        )
        yield Field((*path, "indent"), label + Text(": отступ", ": indent") + _MM, Kind.NUMBER)
        yield Field((*path, "bold"), label + Text(" полужирные", " are bold"), Kind.SWITCH)
    elif key in _UNITS:
        yield Field(path, label + _UNITS[key], Kind.NUMBER)
    elif key in _ONE_OF:
        yield Field(path, label, Kind.ONE_OF, _ONE_OF[key])
    elif key.endswith("_numbers"):
        yield Field(path, label, Kind.SOME_OF, _NUMBERINGS)
    else:
        yield Field(path, label, {"font": Kind.WORDS, "chapters": Kind.CHAPTERS}.get(key, Kind.SWITCH))
