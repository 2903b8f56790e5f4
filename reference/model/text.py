"""Words that users see, in both languages."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum


class Language(StrEnum):
    RU = "ru"
    EN = "en"


@dataclass(frozen=True, slots=True)
class Text:
    ru: str
    en: str

    @classmethod
    def of(cls, words: object) -> "Text":
        """The words as a Text; anything else reads the same in both languages."""
        return words if isinstance(words, Text) else cls(str(words), str(words))

    def __call__(self, language: Language) -> str:
        return self.ru if language is Language.RU else self.en

    def __add__(self, other: "Text | str") -> "Text":
        tail = Text.of(other)
        return Text(self.ru + tail.ru, self.en + tail.en)

    def format(self, **fields: object) -> "Text":
        """Fill in {names}; a field that is itself a Text follows the language."""
        texts = {name: Text.of(value) for name, value in fields.items()}
        return Text(
            self.ru.format_map({name: text.ru for name, text in texts.items()}),
            self.en.format_map({name: text.en for name, text in texts.items()}),
        )


def joined(separator: str, parts: Iterable[Text | str]) -> Text:
    texts = [Text.of(part) for part in parts]
    return Text(separator.join(text.ru for text in texts), separator.join(text.en for text in texts))


class ExplainedError(Exception):
    """A problem that the user can mend, worded for them."""

    def __init__(self, message: Text) -> None:
        super().__init__(message)
        self.message = message

    def __str__(self) -> str:
        return self.message.en
