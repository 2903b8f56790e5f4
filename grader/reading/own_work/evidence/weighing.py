"""All the evidence that one mention is one quantity, and how much of it is enough."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from grader.reading.own_work.evidence.values import Amount
from grader.reading.own_work.layout.mention import Form, Mention
from grader.reading.own_work.targets import Target
from reference.model.exact import Exact
from reference.model.quantities import Quantity

ENOUGH = 48  # for a value that fits
SOME_SIGN = 10  # of those, from anything but the value: a bare number earns nothing
SURE, SURE_WHAT, SURE_USE = 56, 24, 32  # for a value that does not fit, and so may be blamed
CONTRADICTED = -17
FIRM = 70  # for a value that fits to be gone on from, and to be nothing else
FOR_FITTING = 12  # of two explanations of a mention, the one that blames nobody is preferred
POSSIBLE = 25  # to be shown to the teacher


@dataclass(slots=True, eq=False)
class Evidence:
    target: Target
    mention: Mention
    amount: Amount | None  # None for a formula's error
    fitted: Exact | None = None  # the expected value that it equals
    value: int = 0
    name: int = 0
    whose: int = 0
    against: int = 0  # a sibling's name, another unit, another working
    working: int = 0
    use: int = 0
    crossing: int = 0
    around: int = 0
    likeness: float = (
        1  # of a value that does not fit: the smaller of it and the expected one, over the larger
    )
    is_unrounded_norm: bool = False
    is_only_near: bool = False  # or it fits only one of many readings
    choices: Mapping[Quantity, Exact] = field(default_factory=dict)  # that its working shows

    @property
    def what(self) -> int:
        """For what kind of quantity it is."""
        return self.name + self.working + self.use + self.crossing

    @property
    def identity(self) -> int:
        return self.name + self.working + self.use + self.crossing + self.whose + self.around + self.against

    @property
    def total(self) -> int:
        return self.identity + self.value

    @property
    def standing(self) -> int:
        return self.total + (0 if self.fitted is None else FOR_FITTING)

    @property
    def is_firm(self) -> bool:
        return self.fitted is not None and not self.is_only_near and self.total >= FIRM

    @property
    def is_enough(self) -> bool:
        if self.fitted is None:
            return self.is_sure
        wording = self.mention.wording
        is_bare = not (
            self.working or wording.symbols or any(words for words, _ in wording.own + wording.leads)
        )
        return self.total >= ENOUGH and self.identity >= SOME_SIGN and (not is_bare or self.crossing > 0)

    @property
    def is_sure(self) -> bool:
        """Whatever its value."""
        called = self.name + self.working
        if (
            self.use >= SURE_USE
            and called >= SURE_WHAT
            and self.against > 3 * CONTRADICTED
            and self.identity >= ENOUGH
        ):
            return not (self.is_unrounded_norm and self.target.may_be_left_out)
        if (
            self._is_passing or self._is_contradicted or self.use == self.what < SURE_USE
        ):  # a small number recurs by chance
            return False
        if self.mention.is_false and self.working >= SOME_SIGN and self.identity >= ENOUGH:
            return True
        is_among_its_like = self.name >= SURE_USE and self.around >= SOME_SIGN and self.value >= 0
        is_more_than_named = is_among_its_like or self.what - self.name >= SURE_WHAT
        if self.target.may_be_left_out and (self.is_unrounded_norm or not is_more_than_named):
            return False
        is_confirmed = (
            min(self.use, called) >= SURE_WHAT - 4 and self.identity >= ENOUGH - 8 and self.whose >= 0
        )
        return is_confirmed or (self.what >= SURE_WHAT and self.identity + min(self.value, 10) >= SURE)

    @property
    def is_corroborated(self) -> bool:
        """A name and a place may mislead. To be blamed, a value needs working, use, or a likely size."""
        if self.fitted is not None or self.amount is None or self.is_unrounded_norm:
            return True
        is_used = self.use >= SURE_WHAT - 6 and self.likeness > 0.2
        return self.working >= SOME_SIGN or self.use >= SURE_USE or is_used or self.likeness > 0.45

    @property
    def _is_passing(self) -> bool:
        """A dash, a sum that we made, or a number met in a sentence: none is an answer unless it is used."""
        mention = self.mention
        is_in_prose = mention.form is Form.PROSE and (not mention.is_announced or self.value < 0)
        return (is_in_prose or mention.is_dash or mention.form is Form.DERIVED) and not self.use

    @property
    def _is_contradicted(self) -> bool:
        return self.against <= CONTRADICTED * (2 if self.working >= 40 else 1) and not self.is_unrounded_norm
