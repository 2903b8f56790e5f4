"""What the review adds to a result."""

from dataclasses import dataclass

from reference.model.text import Text


@dataclass(frozen=True, slots=True)
class Breach:
    """A rule of the write-up that the work breaks, however often."""

    rule: str  # stable, for programs
    title: Text
    where: Text
    message: Text  # what is there, and how to mend it


@dataclass(frozen=True, slots=True)
class WriteUp:
    breaches: tuple[Breach, ...]
    unchecked: tuple[Text, ...] = ()  # the titles of the rules that this file cannot show

    @property
    def is_to_standard(self) -> bool | None:
        """The mark proposed to the teacher. There is none while an unchecked rule could change it."""
        if self.breaches:
            return False
        return None if self.unchecked else True


@dataclass(frozen=True, slots=True)
class Question:
    """A question for the oral defence. Only the teacher sees it."""

    about: str  # an item's id
    question: Text
    answer: Text
