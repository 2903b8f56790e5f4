"""Which of several quantities with one name a value is. The nearest words that tell them apart decide."""

from collections.abc import Callable, Iterable

from grader.reading.own_layout.matching import Fit, is_default
from grader.reading.own_layout.spots import Setting
from grader.reading.own_layout.targets import Target, Tokens
from grader.reading.own_layout.words import NUMERALS, VARIANT_TAG, is_tag

FAR_BETTER = 45  # a name that fits so much better outweighs any heading
BETTER = 12

Verdict = Callable[[Fit, Fit], int]  # above 0 if the first is to be preferred


def shortlist(fits: list[Fit], setting: Setting) -> list[Fit]:
    """By the words that surely apply to the value."""
    levels = [setting.near_tokens, *(heading.tokens for heading in setting.headings)]
    numbered = [
        each.tokens for each in setting.headings if any(map(_is_number, each.tokens)) and not each.is_prose
    ]
    fits = _unbeaten(_ahead(fits, FAR_BETTER), _by_marks([levels[0], *numbered, *levels[1:]]))
    return _ahead(fits, BETTER)


def last_resort(fits: list[Fit], setting: Setting) -> list[Fit]:
    """By the sheet's name and earlier headings, and then by what goes without saying."""
    return _unbeaten(_unbeaten(fits, _by_marks([each.tokens for each in setting.further])), _by_default)


def _ahead(fits: list[Fit], margin: int) -> list[Fit]:
    best = max((each.score for each in fits), default=0)
    return [each for each in fits if each.score >= best - margin]


def _unbeaten(fits: list[Fit], verdict: Verdict) -> list[Fit]:
    return [each for each in fits if not any(verdict(other, each) > 0 for other in fits)] or fits


def _by_marks(levels: Iterable[Tokens]) -> Verdict:
    def verdict(first: Fit, second: Fit) -> int:
        if second.target.is_given and second.score > first.score:
            return 0  # given data is repeated under any heading
        ours, theirs = _only(first.target, second.target), _only(second.target, first.target)
        return next(
            filter(
                None,
                (_said(ours, first.target, level) - _said(theirs, second.target, level) for level in levels),
            ),
            0,
        )

    return verdict


def _said(marks: Tokens, target: Target, level: Tokens) -> int:
    """A number counts only beside a word that it could belong to: «схема 2», «задача 14»."""
    has_word = any(
        token.startswith(VARIANT_TAG) or not (is_tag(token) or _is_number(token))
        for token in level & target.known
    )
    return sum(has_word or not _is_number(token) for token in marks & level)


def _is_number(token: str) -> bool:
    return token[-1].isdigit() or token in NUMERALS.values()


def _by_default(first: Fit, second: Fit) -> int:
    """«На жёлтый» wins over «под жёлтый» where «под» is not said."""
    ours, theirs = _only(first.target, second.target), _only(second.target, first.target)
    is_plainer = all(map(is_default, ours)) and not all(map(is_default, theirs))
    return is_plainer and first.target.spellings[0].tokens == second.target.spellings[0].tokens


def _only(target: Target, other: Target) -> Tokens:
    return target.marks - other.known
