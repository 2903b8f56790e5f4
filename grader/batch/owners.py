"""Whose files are: a student's, a Moodle group's, or those of somebody who is not known."""

from dataclasses import dataclass, field

from grader.batch.collect import Source
from grader.batch.intake.works import Work
from grader.batch.people import group_in_moodle
from grader.batch.roster import Listed
from grader.batch.senders import Sender, System
from reference.model.text import Text

BY_FILE = "file:"


@dataclass(eq=False)
class Owner:
    """A student, a Moodle group, or whoever handed in one work that nothing is known about."""

    key: str
    sender: Sender | None = None
    listed: tuple[Listed, ...] = ()  # several for a group
    sources: list[Source] = field(default_factory=list)
    works: list[Work] = field(default_factory=list)  # the newest first
    conflicts: tuple[Text, ...] = ()  # why it is not sure that the works are this owner's
    candidates: tuple[Listed, ...] = ()  # whose they may then be

    @property
    def person(self) -> Listed | None:
        """None for a group, even one of a single student."""
        team = self.sender and group_in_moodle(self.sender.name)
        is_group = team and any(group_in_moodle(each.group) == team for each in self.listed)
        return self.listed[0] if self.listed and not is_group else None

    @property
    def name(self) -> str:
        """Empty where only the work can tell. Canvas's run-together names are not fit to show."""
        if self.person:
            return self.person.name
        if self.sender and self.sender.is_blind:
            return f"{self.sender.name} {self.sender.number}".strip()
        return self.sender.name if self.sender and self.sender.system is not System.CANVAS else ""

    @property
    def variant(self) -> str | None:
        variants = {each.variant for each in self.listed}
        return (variants.pop() or None) if len(variants) == 1 else None
