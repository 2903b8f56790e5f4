"""Tells who sent each file of Gradescope's «Export Submissions», by the metadata file in it."""

import re
from collections.abc import Iterator, Sequence
from pathlib import PurePosixPath

from grader.batch.collect import Source
from grader.batch.senders import Sender, System
from grader.errors import UnreadableError, UsageError
from reference.model.text import Text

METADATA = "submission_metadata.yml"
DAMAGED = Text(
    "{file}: этот список сдавших из Gradescope повреждён. Скачайте работы заново.",
    "{file}: this list of Gradescope's submitters is damaged. Export the submissions again.",
)
_IN_A_SUBMISSION = re.compile(r"(?:^|/)submission_\d+/|_assignsubmission_")


def gradescope_senders(sources: Sequence[Source]) -> dict[Source, list[Sender]]:
    """A group's submission has several senders. A student's own file of that name says nothing."""
    senders = {}
    for metadata in sources:
        folder = metadata.path.removesuffix(METADATA)
        if PurePosixPath(metadata.path).name == METADATA and not _IN_A_SUBMISSION.search(folder):
            submitters = dict(_submitters(metadata))
            for source in (each for each in sources if each.path.startswith(folder)):
                if found := submitters.get(source.path.removeprefix(folder).split("/")[0]):
                    senders[source] = found
    return senders


def _submitters(metadata: Source) -> Iterator[tuple[str, list[Sender]]]:
    import yaml

    # The base loader makes nothing but text, lists and mappings.
    try:
        submissions = yaml.load(metadata.read(), yaml.BaseLoader)
        for submission, facts in submissions.items():
            people = facts.get(":submitters") or []
            team = submission if len(people) > 1 else ""
            yield submission, [_sender(person, team) for person in people]
    except (yaml.YAMLError, UnreadableError, AttributeError, TypeError, RecursionError) as error:
        raise UsageError(DAMAGED.format(file=metadata.path)) from error


def _sender(person: dict[str, str], team: str) -> Sender:
    """A submission's own number changes with every attempt, so it is no key for the teacher's marks."""
    number = person.get(":sid") or person.get(":email") or ""
    return Sender(System.GRADESCOPE, number.strip(), " ".join((person.get(":name") or number).split()), team)
