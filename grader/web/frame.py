"""What every page needs to know of the server. Workers render pages too, so it is plain data."""

import re
from dataclasses import dataclass
from functools import cache
from typing import Any
from urllib.parse import urlencode

from jinja2 import ChoiceLoader, Environment, PackageLoader

from grader.reports.pages import environment, rendered
from grader.web.limits import Limits
from grader.web.offer import Offer
from reference.model.text import Language, Text

_OPTION = re.compile(
    r" \(--[a-z][^()]*\)|(?<=:) --[a-z-]+(?= [«“])|: --[a-z-]+(?: [a-z]+)?(?=\.)|^--[a-z-]+: "
)


@dataclass(frozen=True)
class Frame:
    offer: Offer
    limits: Limits
    root: str  # the path under which a proxy shows the server
    usual_language: Language
    language: Language
    has_desk: bool = False
    is_from_shortcut: bool = False

    def link(self, path: str, **query: str) -> str:
        """Keeps the reader's language, unless the query names another."""
        query = {"lang": self.language.value, **query}
        if query["lang"] == self.usual_language.value:
            del query["lang"]
        return self.root + path + (f"?{urlencode(query)}" if query else "")

    def render(self, page: str, **context: Any) -> str:
        return rendered(_environment(self.language).get_template(page), frame=self, **context)


def without_options(words: Text | str) -> Text:
    """The engine's messages name command-line options, which mean nothing on a page."""
    message = Text.of(words)
    return Text(_OPTION.sub("", message.ru), _OPTION.sub("", message.en))


@cache
def _environment(language: Language) -> Environment:
    loader = ChoiceLoader([PackageLoader("grader.web"), PackageLoader("grader.reports")])
    pages = environment(language).overlay(loader=loader)
    pages.filters = {**pages.filters, "without_options": without_options}
    return pages
