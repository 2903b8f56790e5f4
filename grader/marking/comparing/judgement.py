"""What is found of one answer."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from grader.marking.comparing.candidates import SOUND
from grader.marking.result import Verdict
from reference.model.exact import Value


@dataclass(slots=True)
class Judgement:
    verdict: Verdict
    expected: Value | None = None
    from_own: Value | None = None
    roots: frozenset[str] = SOUND  # for a carried value, the wrong answers behind it
    conventions: Mapping[str, Value] = field(default_factory=dict)  # under which it is expected
    departures: Mapping[str, Value] = field(default_factory=dict)  # those of them that the key would not give
    cause: str | None = None  # the earlier answer that makes this one unclear, or a spreadsheet error
    is_on_trust: bool = False  # it follows from data that only the student has
