"""Commented project files to start from."""

from calculista.design import newest
from calculista.language import DEFAULT_LANGUAGE, Language, Message, unknown
from calculista.report.templating import environment

KINDS = ("member", "frame")


def starter(kind: str, language: Language = DEFAULT_LANGUAGE) -> str:
    """The text of a project that passes as it stands, to the newest editions there are."""
    if kind not in KINDS:
        raise unknown(Message("unknown kind of project"), kind, KINDS)
    return environment(language).get_template(f"starters/{kind}.toml").render(editions=newest())
