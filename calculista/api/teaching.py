"""Finds and explains rules, and typesets rules and results for a notebook."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from calculista.api.files import require_page_name
from calculista.engine.display import paint_with
from calculista.language import DEFAULT_LANGUAGE, Language
from calculista.report.output import write_atomically

# Everything else is imported late, since a plain check needs none of it.
if TYPE_CHECKING:
    from calculista.teaching.explanation import Explanation
    from calculista.teaching.search import Listing


def rules(query: str = "", *, edition: str | None = None) -> "Listing":
    """List the rules that match every word of the query: a name, an item or part of a title."""
    from calculista.teaching.index import every_index, rule_index
    from calculista.teaching.search import search

    return search(every_index() if edition is None else [rule_index(edition)], query)


def explain(edition: str, name: str, /, **given: object) -> "Explanation":
    """Explain one rule, and work it out with the values given, or else with an example's."""
    from calculista.teaching.explanation import explain_rule
    from calculista.teaching.index import rule_index

    return explain_rule(rule_index(edition), name, given)


def render_explanation(explanation: "Explanation", language: Language = DEFAULT_LANGUAGE) -> bytes:
    """Return an explanation as one HTML page, in UTF-8, that needs no other file."""
    from calculista.report.handbook.pages import render

    return render("rule.html", language, explanation=explanation).encode()


def write_explanation(
    explanation: "Explanation", path: str | os.PathLike[str], language: Language = DEFAULT_LANGUAGE
) -> None:
    """Write an explanation as one HTML page that needs no other file."""
    require_page_name(path)
    write_atomically(Path(path), render_explanation(explanation, language))


def write_handbook(
    folder: str | os.PathLike[str],
    language: Language = DEFAULT_LANGUAGE,
    *,
    editions: Sequence[str] = (),
) -> None:
    """Write the handbook as a static site, for every edition unless some are named."""
    from calculista.report.handbook.site import Site, write_site
    from calculista.teaching.index import every_index, rule_index

    named = [editions] if isinstance(editions, str) else editions
    write_site(Site([*map(rule_index, named)] or every_index(), language).files(), Path(folder))


class _Html(str):
    def _repr_html_(self) -> str:
        return str(self)

    def __repr__(self) -> str:
        return f"<HTML, {len(self)} characters>"


def to_html(result: object, language: Language = DEFAULT_LANGUAGE) -> str:
    """Typeset a rule, trace or result as a fragment of HTML, which a notebook displays."""
    from calculista.report.handbook.notebook import fragment

    return _Html(fragment(result, language))


# This is set once, on import, to a function with no state, so threads may share it.
paint_with(to_html)
