"""Which reading of each convention a student follows, as far as the right answers show it."""

from collections import Counter
from collections.abc import Collection, Mapping

from reference.model.exact import Value

Followed = Mapping[str, Value]  # a reading for each of some conventions, by id


class Conventions:
    def __init__(self) -> None:
        self._readings: dict[str, list[Value]] = {}  # the key's first
        self._misfits: Counter[tuple[str, Value]] = Counter()

    def add(self, name: str, readings: list[Value]) -> None:
        self._readings[name] = readings

    def note(self, fitting: Collection[Followed]) -> None:
        """An answer that only these explain tells against every other reading."""
        for name in next(iter(fitting)):
            fit = {followed[name] for followed in fitting}
            self._misfits.update((name, each) for each in self._readings[name] if each not in fit)

    def ranked(self, name: str) -> list[Value]:
        """The likeliest reading first. With nothing to go by, that is the key's."""
        return sorted(self._readings[name], key=lambda reading: self._misfits[name, reading])

    def likeliest(self) -> Followed:
        return {name: self.ranked(name)[0] for name in self._readings}

    def as_likely(self, name: str) -> list[Value]:
        """The other readings, against which there is no more than against the likeliest."""
        first, *others = self.ranked(name)
        return [each for each in others if self._misfits[name, each] == self._misfits[name, first]]

    def are_the_keys(self, followed: Followed) -> bool:
        return all(reading == self._readings[name][0] for name, reading in followed.items())

    def unlikeliness(self, followed: Followed) -> int:
        return sum(reading != self.ranked(name)[0] for name, reading in followed.items())

    def departures(self, taken: Followed, fitting: Collection[Followed]) -> Followed:
        """Those of the readings taken that the key's reading could not have stood in for."""
        return {
            name: reading
            for name, reading in taken.items()
            if all(followed[name] != self._readings[name][0] for followed in fitting)
        }
