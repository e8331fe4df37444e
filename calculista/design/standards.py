"""The editions that a project pins."""

from calculista.clauses import ACTIONS, LOADS, STEEL, WIND, find_edition
from calculista.engine import Edition
from calculista.language import InputError
from calculista.project import Project


def steel_edition(project: Project, instead: str | None = None) -> Edition:
    """The pinned edition, or another one by its title or its year."""
    if instead is not None:
        titles = [title for title in STEEL if title.endswith(f":{instead}")]
        return find_edition(titles[0] if titles else instead, STEEL)
    with InputError.at("standards.steel"):
        # A project of wind alone checks no steel, and so pins none.
        return find_edition(project.standards.steel or newest()["steel"], STEEL)


def actions_edition(project: Project) -> Edition | None:
    if not project.standards.actions:
        return None
    with InputError.at("standards.actions"):
        return find_edition(project.standards.actions, ACTIONS)


def procedure_of(edition: Edition) -> Edition:
    """The edition whose rules classify a frame. The oldest has none, and borrows the next one's."""
    editions = (assemble() for assemble in STEEL.values())
    return edition if "B2" in edition else next(each for each in editions if "B2" in each)


def newest() -> dict[str, str]:
    """The title of the latest edition that there is, for each key of [standards]."""
    standards = {"steel": STEEL, "actions": ACTIONS, "wind": WIND, "loads": LOADS}
    return {key: list(editions)[-1] for key, editions in standards.items() if editions}
