"""Problems that end a command with a message rather than a traceback."""

from reference.model.text import ExplainedError


class UsageError(ExplainedError):
    """The call, the rubric or the data file is wrong."""


class UnreadableError(ExplainedError):
    """The submission cannot be read."""
