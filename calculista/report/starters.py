"""Commented project files to start from."""

from calculista.design import newest
from calculista.language import Language, Message, unknown
from calculista.report.templating import environment

KINDS = ("member", "frame", "shed", "connection")


def text_of(kind: str, language: Language) -> str:
    if kind not in KINDS:
        raise unknown(Message("unknown kind of project"), kind, KINDS)
    return environment(language).get_template(f"starters/{kind}.toml").render(editions=newest())
