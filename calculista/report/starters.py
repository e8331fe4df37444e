"""New users start from the commented project files that are made here."""

from calculista.language import Language, Message, unknown
from calculista.project.joints.kinds import JOINT_KINDS
from calculista.project.standards import newest
from calculista.report.templating import environment

KINDS = ("member", "frame", "shed", "mezzanine", "building", "connection")


def starter_text(kind: str, language: Language) -> str:
    """Return the text of a starter project of one of `KINDS`, with comments in the language."""
    if kind not in KINDS:
        raise unknown(Message("unknown kind of project"), kind, KINDS)
    template = environment(language).get_template(f"starters/{kind}.toml")
    return template.render(editions=newest(), joints=list(JOINT_KINDS))
