"""Is it called so? Words and symbols say what a value is; headings and labels say whose it is."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from heapq import nlargest
from math import isqrt
from typing import NamedTuple, TypeVar

from grader.reading.own_work.layout.mention import Wording
from grader.reading.own_work.layout.titles import Layer, Layers
from grader.reading.own_work.targets import Qualifier, Siblings, Target
from grader.reading.own_work.text.symbols import Symbol, likeness
from grader.reading.own_work.text.words import Vocabulary, Words, stems_of

FOR_WORDS, FOR_RARE_WORDS, FOR_SYMBOL, MOST = 32, 16, 36, 60
FOR_ANOTHER = -40  # a sibling is named instead
FOR_GIVEN = 15  # data under «Исходные данные»
FOR_PART = -18  # it is of one direction, or of loaded or empty wagons, and the quantity is not
FOR_UNSAID = -6  # the quantity is of one direction, and none is named
FOR_ONLY_ONE = 20  # no other quantity is called so, and so nothing need say whose it is
FOR_NOBODY = -8  # it is of one row among several, and no row is named
FOR_TURNED = 10
LEAD = 65  # how much a title says of the first value under it, in per cent
_PARTS = (stems_of("чётное нечётное"), stems_of("гружёные порожние"))
_GIVEN_WORDS = stems_of("исходные дано данные условие")

Key = TypeVar("Key")


class Naming(NamedTuple):
    what: int = 0
    whose: int = 0
    against: int = 0  # never positive


class Names:
    def __init__(self, targets: Sequence[Target]) -> None:
        self._by_name: dict[Words, list[tuple[Target, int]]] = defaultdict(list)
        self._by_symbol: dict[Symbol, list[tuple[Target, int]]] = defaultdict(list)
        for target in targets:
            for words, weight in target.names:
                self._by_name[words].append((target, weight))
            for each, weight in target.symbols:
                self._by_symbol[each].append((target, weight))
        self._having: dict[str, list[Words]] = defaultdict(list)
        for name in self._by_name:
            for word in name:
                self._having[word].append(name)
        self._rarity = {
            word: max(2, 1000 // isqrt(10_000 * len(names))) for word, names in self._having.items()
        }
        self._sizes = {name: sum(map(self._rarity.__getitem__, name)) for name in self._by_name}
        siblings = {each.siblings for target in targets for each in target.qualifiers}
        siblings |= {target.options for target in targets if target.quantity.term.options}
        self._vocabulary = Vocabulary(
            {*self._having, *_GIVEN_WORDS}.union(*_PARTS, *(each.weights for each in siblings))
        )
        self._whats: dict[tuple[Layers, Layers, object], dict[Target, int]] = {}
        self._named: dict[tuple[Siblings, Words], dict[str, int]] = {}
        self._under: dict[tuple[Siblings, Layers], dict[str, int]] = {}

    def reader(self, wording: Wording) -> "Called":
        return Called(self, wording)

    def whats(self, wording: Wording) -> dict[Target, int]:
        """The targets whose label or symbol the wording has anything of."""
        key = wording.own, wording.leads, wording.symbols
        if key not in self._whats:
            by_words = _best(self._by_words(wording))
            by_symbol = _best(self._by_symbols(_with_numbers(wording)))
            self._whats[key] = {
                each: min(MOST, by_words.get(each, 0) + by_symbol.get(each, 0))
                for each in by_words | by_symbol
            }
        return self._whats[key]

    def _by_words(self, wording: Wording) -> Iterable[tuple[Target, int]]:
        leads = ((words, weight * LEAD // 100) for words, weight in wording.leads)
        heard = _best(
            (word, weight) for words, weight in (*wording.own, *leads) for word in self.known(words)
        )
        matched: Counter[Words] = Counter()
        for word, weight in heard.items():
            for name in self._having.get(word, ()):
                matched[name] += weight * self._rarity[word]
        for name, amount in matched.items():
            points = FOR_WORDS * amount // (100 * self._sizes[name]) + min(FOR_RARE_WORDS, amount // 100)
            yield from (
                (target, points * weight // 100) for target, weight in self._by_name[name] if points > 6
            )

    def _by_symbols(self, symbols: Iterable[tuple[Symbol, int]]) -> Iterable[tuple[Target, int]]:
        for written, weight in symbols:
            for declared, targets in self._by_symbol.items():
                if points := FOR_SYMBOL * weight * likeness(written, declared):
                    yield from ((target, points * share // 100**3) for target, share in targets)

    def is_rare(self, word: str) -> bool:
        return len(self._having[word]) <= 2

    def known(self, words: Words) -> Words:
        return self._vocabulary.known(words)

    def named_under(self, siblings: Siblings, layers: Layers) -> dict[str, int]:
        """How surely each is meant, in per cent. The nearest words that name any of them count most."""
        key = siblings, layers
        if key not in self._under:
            sureness: Counter[str] = Counter()
            left = 100
            for words, weight in layers:
                named = self._named_by(siblings, words)
                sureness.update({name: share * weight * left // 100**2 for name, share in named.items()})
                left = left * (100 - max(named.values(), default=0) * weight // 100) // 100
                if left < 15:
                    break
            self._under[key] = sureness
        return self._under[key]

    def _named_by(self, siblings: Siblings, words: Words) -> dict[str, int]:
        key = siblings, words
        if key not in self._named:
            weights = siblings.weights
            heard = {word for word in self.known(words) if word in weights}
            spellings = siblings.spellings.items() if heard else ()
            met = [(name, one) for name, each in spellings for one in each if not heard.isdisjoint(one)]
            fullest = max((heard & spelling for _, spelling in met), key=len, default=set())
            # «Под жёлтый» has all the words of «на жёлтый», and does not mean it.
            self._named[key] = _best(
                (name, _share(spelling, heard, weights) // (2 if heard & spelling < fullest else 1))
                for name, spelling in met
            )
        return self._named[key]


class Called:
    """What one wording says of each target."""

    def __init__(self, names: Names, wording: Wording) -> None:
        self._names, self._wording = names, wording
        self.whats = names.whats(wording)
        near = Words().union(*(words for words, weight in wording.own if weight >= 90))
        self._own = ((near, 100), *(layer for layer in wording.own if layer.weight < 90))
        self._sureness: dict[Siblings, tuple[dict[str, int], int]] = {}
        self._sides: list[Called] | None = None
        first, second, *_ = [*nlargest(2, self.whats.values()), 0, 0]
        self._plainest = first
        self._only_one = max(self.whats, key=self.whats.__getitem__) if first >= max(28, second + 4) else None
        self._heard = Words().union(*(names.known(words) for words, _ in (*wording.own, *wording.titles[:2])))
        heard = names.known(frozenset(word for word in near if len(word) > 2))  # «гр» may be anything
        self._parts = Words().union(*(heard & pair for pair in _PARTS if len(heard & pair) == 1))
        self._namings: dict[Target, Naming] = {}
        self.is_given = any(
            names.known(words) & _GIVEN_WORDS for words, _ in wording.titles[:2] + wording.titles[-1:]
        )

    def naming(self, target: Target) -> Naming:
        if target not in self._namings:
            if target.is_square and self._wording.headers and self._wording.labels:
                whose, against = self._crossed(target)
            else:
                whose, against = self._qualified(target.qualifiers)
            against += FOR_PART * (not self._parts <= target.words)
            whose += FOR_UNSAID * bool(target.words & _PARTS[0] and not self._heard & _PARTS[0])
            whose -= max(0, self._plainest - self.whats.get(target, 0) - 15) // 2  # it is called otherwise
            whose += FOR_ONLY_ONE * (target is self._only_one)
            whose += FOR_GIVEN * target.is_given * (1 if self.is_given else -target.is_asked_again)
            self._namings[target] = Naming(self.whats.get(target, 0), whose, against)
        return self._namings[target]

    def _crossed(self, target: Target) -> tuple[int, int]:
        """Its row and its column, either as the paper has them or turned over."""
        column, row, *rest = target.qualifiers
        sides = (
            [
                Called(self._names, Wording((Layer(each, 100),)))
                for each in (self._wording.headers, self._wording.labels)
            ]
            if self._sides is None
            else self._sides
        )
        self._sides = sides
        upright, turned = (
            (
                over._qualified([column._replace(points=row.points, severity=row.severity)]),
                beside._qualified([row]),
                self._qualified(rest),
            )
            for over, beside in (sides, sides[::-1])
        )
        totals = [
            (sum(whose for whose, _ in each) - 15 - cost, sum(against for _, against in each))
            for each, cost in ((upright, 0), (turned, FOR_TURNED))
        ]
        return max(totals, key=sum)

    def naming_in_block(self, target: Target) -> Naming:
        qualifiers = [each for each in target.qualifiers if each not in target.block_qualifiers]
        return Naming(self.whats.get(target, 0), *self._qualified(qualifiers))

    def naming_of_block(self, target: Target) -> int:
        return sum(self._qualified(target.block_qualifiers))

    def _qualified(self, qualifiers: Iterable[Qualifier]) -> tuple[int, int]:
        whose = against = 0
        for qualifier in qualifiers:
            sureness, most = self._sureness.get(qualifier.siblings) or self._weigh(qualifier.siblings)
            own = sureness.get(qualifier.name, 0)
            whose += qualifier.points * own + 100 * FOR_NOBODY * (qualifier.points > 20 and not most)
            against += FOR_ANOTHER * (most - own) * qualifier.severity // 100
        return whose // 100, against // 100

    def _weigh(self, siblings: Siblings) -> tuple[dict[str, int], int]:
        sureness = self._names.named_under(siblings, self._own)  # type: ignore[arg-type]
        left = 100 - max(sureness.values(), default=0)
        if left >= 15 and (above := self._names.named_under(siblings, self._wording.titles)):
            sureness = {
                each: sureness.get(each, 0) + above.get(each, 0) * left // 100 for each in {*sureness, *above}
            }
        self._sureness[siblings] = sureness, max(sureness.values(), default=0)
        return self._sureness[siblings]


def _with_numbers(wording: Wording) -> Iterable[tuple[Symbol, int]]:
    """Т_пер under «Схема 2» is also Т_пер2."""
    numbers = {
        word[1:] for words, _ in (*wording.own[:2], *wording.leads[:1]) for word in words if word[0] == "#"
    }
    yield from wording.symbols
    if len(numbers) == 1:
        yield from (
            (each._replace(subscript=each.subscript + min(numbers)), weight * 9 // 10)
            for each, weight in wording.symbols
        )


def _share(spelling: Words, heard: set[str], weights: dict[str, int]) -> int:
    """One telling word goes half the way, since students shorten titles; all of them go the whole way."""
    all_of = [weights.get(word, 0) for word in spelling]
    met = [weights[word] for word in heard & spelling]
    return 45 * sum(met) // sum(all_of) + 45 * max(met) // max(all_of) + min(10, 4 * len(met))


def _best(scored: Iterable[tuple[Key, int]]) -> dict[Key, int]:
    best: dict[Key, int] = {}
    for key, points in scored:
        if points > best.get(key, 0):
            best[key] = points
    return best
