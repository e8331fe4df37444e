"""The editions that a project pins."""

from calculista.clauses import ACTIONS, STEEL, find_edition
from calculista.engine import Edition
from calculista.language import InputError
from calculista.project import Project


def steel_edition(project: Project) -> Edition:
    with InputError.at("standards.steel"):
        return find_edition(project.standards.steel, STEEL)


def actions_edition(project: Project) -> Edition | None:
    if not project.standards.actions:
        return None
    with InputError.at("standards.actions"):
        return find_edition(project.standards.actions, ACTIONS)


def newest() -> dict[str, str]:
    """The title of the latest edition that there is, for each key of [standards]."""
    return {"steel": list(STEEL)[-1], "actions": list(ACTIONS)[-1]}
