"""Applies a paper's checks to the student's entries."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass

from grader.marking.comparing.judge import Judge
from grader.marking.result import Verdict
from reference.model.checks import Check, Finding
from reference.model.formulas import UndefinedError
from reference.model.text import Text, joined


@dataclass(frozen=True)
class Checked:
    """A finding, or the fact that a check made none."""

    id: str
    check: Check
    verdict: Verdict
    finding: Finding | None = None
    remark: Text | None = None


def remarks(checked: Iterable[Checked], sections: Collection[str]) -> list[Text]:
    """What the checks of these sections mention without counting it as an error."""
    return [each.remark for each in checked if each.remark and each.check.home.section in sections]


def apply_checks(judge: Judge) -> Iterator[Checked]:
    for check in judge.paper.register.checks:
        try:
            yield from _apply(check, judge)
        except UndefinedError:
            continue


def _apply(check: Check, judge: Judge) -> list[Checked]:
    """A rule is broken only if it fails both by the true norms and by the student's own."""
    by_truth = list(check.find(judge.truth))
    if all(each.is_remark for each in by_truth):
        remark = joined(" ", (each.message for each in by_truth)) if by_truth else None
        return [Checked(check.id, check, Verdict.CORRECT, remark=remark)]
    by_truth = [each for each in by_truth if not each.is_remark]
    by_own = {(finding.code, finding.subject): finding for finding in check.find(judge.own)}
    findings = [by_own[key] for each in by_truth if (key := (each.code, each.subject)) in by_own]
    if not findings:
        return [Checked(check.id, check, Verdict.CARRIED)]
    return [
        Checked(f"{check.id}.{number}", check, Verdict.WRONG, each) for number, each in enumerate(findings, 1)
    ]
