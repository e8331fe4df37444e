"""The templates meet the translation mechanism here, and nowhere else."""

from base64 import b64encode
from functools import cache
from hashlib import sha256
from importlib.resources import files

from jinja2 import Environment, PackageLoader, StrictUndefined, select_autoescape
from markupsafe import Markup

from calculista.language import Language, Message


def inline_script(name: str) -> dict[str, str]:
    """Return a page's one script, and the digest by which its policy lets only that one run."""
    text = files("calculista").joinpath(f"templates/{name}").read_text("utf-8")
    digest = b64encode(sha256(text.encode()).digest()).decode()
    return {"script": Markup(text), "script_digest": digest}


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
