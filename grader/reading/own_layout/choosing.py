"""Which of several quantities with one name a value is. The nearest words that tell them apart decide."""

from collections.abc import Callable, Iterable

from grader.reading.own_layout.matching import Fit, is_default
from grader.reading.own_layout.naming import EXACT
from grader.reading.own_layout.phrases import Phrase
from grader.reading.own_layout.spots import Setting
from grader.reading.own_layout.targets import Target, Tokens
from grader.reading.own_layout.words import NUMERALS, TOTAL, VARIANT_TAG, is_tag
from grader.reading.values import fold

FAR_BETTER = 45  # a name that fits so much better outweighs any heading
BETTER = 12

Verdict = Callable[[Fit, Fit], int]  # above 0 if the first is to be preferred


def shortlist(fits: list[Fit], setting: Setting) -> list[Fit]:
    """By the words that surely apply to the value."""
    levels = [setting.near_tokens, *(heading.tokens for heading in setting.headings)]
    numbered = _numbered(setting.headings)
    fits = _unbeaten(_ahead(fits, FAR_BETTER), _by_wording(setting))
    fits = _unbeaten(fits, _by_marks([levels[0], *numbered, *levels[1:]]))
    return _unbeaten(_ahead(fits, BETTER), _by_score_in_row)


def last_resort(fits: list[Fit], setting: Setting) -> list[Fit]:
    """By the sheet's name and earlier headings, and then by what goes without saying."""
    levels = [each.tokens for each in setting.further]
    if any(each.target.is_given for each in fits):  # a task's number outlasts «Исходные данные» under it
        levels[:0] = _numbered(setting.further)
    for verdict in (_by_origin, _by_words_named(setting), _by_marks(levels), _by_default):
        fits = _unbeaten(fits, verdict)
    return fits


def _numbered(headings: Iterable[Phrase]) -> list[Tokens]:
    return [each.tokens for each in headings if any(map(_is_number, each.tokens)) and not each.is_prose]


def _by_words_named(setting: Setting) -> Verdict:
    """«Чётных поездов» are the even trains, not the even wagons of a chapter about trains."""

    def named(target: Target) -> Tokens:
        return setting.near_tokens & target.row.union(*(each.tokens for each in target.spellings))

    return lambda first, second: first.score >= second.score and named(first.target) > named(second.target)


def _ahead(fits: list[Fit], margin: int) -> list[Fit]:
    best = max((each.score for each in fits), default=0)
    return [each for each in fits if each.score >= best - margin]


def _unbeaten(fits: list[Fit], verdict: Verdict) -> list[Fit]:
    return [each for each in fits if not any(verdict(other, each) > 0 for other in fits)] or fits


def _by_wording(setting: Setting) -> Verdict:
    """Within a table, the paper's very words tell «Итого» from «Всего»."""

    def repeated(target: Target) -> int:
        sides = zip(target.wording, (setting.beside, setting.above), strict=True)
        return sum(_repeats(phrases[0], label) for label, phrases in sides if phrases)

    def verdict(first: Fit, second: Fit) -> int:
        is_tied = first.target.block is second.target.block and first.score >= second.score
        return is_tied and repeated(first.target) > repeated(second.target)

    return verdict


def _repeats(phrase: Phrase, label: str) -> bool:
    written, declared = fold(phrase.text), fold(label)
    return declared.startswith(written) if phrase.tokens == {TOTAL} else declared == written


def _by_score_in_row(first: Fit, second: Fit) -> int:
    """The cells of one row have only their columns' words to differ by."""
    one, other = first.target, second.target
    is_same_row = one.block is other.block and bool(one.row) and one.row == other.row
    return is_same_row and first.score > second.score


def _by_origin(first: Fit, second: Fit) -> int:
    """An answer wins over its copy in a later table."""
    return any(
        copy.formula is each and each.is_asked
        for each in first.target.quantities
        for copy in second.target.quantities
    )


def _by_marks(levels: Iterable[Tokens]) -> Verdict:
    def verdict(first: Fit, second: Fit) -> int:
        if second.target.is_given and second.score > first.score:
            return 0  # given data is repeated under any heading
        if first.target.is_given and first.score < second.score:
            return 0
        ours, theirs = _only(first.target, second.target), _only(second.target, first.target)
        # A line that only spells out the name does not make the value given data.
        telling = (
            each
            for each in levels
            if not (_spells_out(each, first.target) or _spells_out(each, second.target))
        )
        leads = (_said(ours, first.target, level) - _said(theirs, second.target, level) for level in telling)
        lead = next(filter(None, leads), 0)
        is_outnamed = second.score >= max(EXACT, first.score + BETTER + 1)
        return 0 if is_outnamed and lead == 1 else lead  # one word does not outweigh an exact name

    return verdict


def _spells_out(level: Tokens, target: Target) -> bool:
    is_given_step = target.is_given and not target.row
    return is_given_step and any(len(each.tokens) > 2 and each.tokens <= level for each in target.spellings)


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
    ours = _only(first.target, second.target) - first.target.unofficial
    theirs = _only(second.target, first.target) - second.target.unofficial
    is_plainer = all(map(is_default, ours)) and not all(map(is_default, theirs))
    return is_plainer and first.target.spellings[0].tokens == second.target.spellings[0].tokens


def _only(target: Target, other: Target) -> Tokens:
    return target.marks - other.known
