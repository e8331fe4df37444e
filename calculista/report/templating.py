"""The templates meet the translation mechanism here, and nowhere else."""

from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined, select_autoescape

from calculista.language import Language, Message


@cache
def environment(language: Language) -> Environment:
    """Return the Jinja environment for a language.

    It translates every message that a template prints, and escapes all text in HTML.
    """
    jinja = Environment(
        loader=PackageLoader("calculista"),
        autoescape=select_autoescape(["html"]),
        undefined=StrictUndefined,
        finalize=lambda value: value.text(language) if isinstance(value, Message) else value,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    jinja.globals |= {"_": Message, "language": language}
    jinja.filters["tuple"] = tuple  # A message lists the items of a tuple.
    return jinja
