"""Finds a variant in a course whose teacher issues the data of each."""

from reference.model.course import UnknownVariantError, variant_number
from reference.model.data import Data, Issued
from reference.model.paper import Variant
from reference.model.text import Text, joined

EXAMPLE = "example"

ABOUT_VARIANTS = Text(
    "«пример» (из методички) или вариант из книги данных (--data)",
    "example (the manual's), or a variant of the data workbook (--data)",
)
NOT_ISSUED = Text(
    "Варианта «{variant}» нет в книге данных. Есть: {known}.",
    "The data workbook has no variant “{variant}”. These exist: {known}.",
)
NEEDS_DATA = Text(
    "Данные варианта «{variant}» выдаёт преподаватель. Укажите его книгу данных (--data ФАЙЛ; её создаёт "
    "команда grader data) или возьмите пример из методички: --variant example.",
    "The teacher issues the data of variant “{variant}”. Name the data workbook (--data FILE; the command "
    "grader data makes one), or take the manual's example: --variant example.",
)


def variant_name(written: str) -> str:
    """A variant's one spelling: its number, or else its name in lower case."""
    name = variant_number(written) or " ".join(written.lower().split())
    return EXAMPLE if name == "пример" else name


def find_issued(written: str, issued: Issued, example: Data) -> Variant:
    known = {**issued, EXAMPLE: example}
    if (name := variant_name(written)) in known:
        return Variant(name, known[name])
    message = NOT_ISSUED if issued else NEEDS_DATA
    names = joined(", ", (*issued, Text("пример", EXAMPLE)))
    raise UnknownVariantError(message.format(variant=written, known=names))
