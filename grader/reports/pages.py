"""Renders the Jinja2 pages. All text is escaped unless it is marked as our own markup."""

from functools import cache, lru_cache
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined, Template
from markupsafe import Markup, escape

from grader.symbols import runs
from reference.model.text import Language, Text


@lru_cache(maxsize=4096)
def with_subscripts(text: str) -> Markup:
    return Markup().join(
        Markup("<sub>%s</sub>") % piece if is_low else escape(piece) for piece, is_low in runs(text)
    )


@cache
def environment(language: Language) -> Environment:
    """In a page, a Text prints in the language, `t("да", "yes")` picks it, and `| sub` lowers subscripts."""

    def in_language(value: Any) -> Any:
        return value(language) if isinstance(value, Text) else value

    pages = Environment(
        loader=PackageLoader("grader.reports"),
        autoescape=True,
        undefined=StrictUndefined,
        finalize=in_language,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    pages.globals |= {"language": language, "t": lambda ru, en: Text(ru, en)(language)}
    pages.filters["sub"] = lambda words: with_subscripts(in_language(words))
    return pages


def render(page: str, language: Language, **context: Any) -> str:
    return rendered(environment(language).get_template(page), **context)


def rendered(page: Template, **context: Any) -> str:
    """Fit to be saved or sent as UTF-8, whatever a user's text holds."""
    return page.render(context).encode(errors="replace").decode()
