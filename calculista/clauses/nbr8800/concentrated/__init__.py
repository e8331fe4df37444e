"""Concentrated forces on the flanges and webs of I sections. No change was found in 2024."""

from calculista.clauses.nbr8800.concentrated import force, local, panel, stiffeners, web_stability
from calculista.engine import Carried

_CLAUSES = (local, web_stability, stiffeners, panel)

TOPICS_2008 = [each.topic for each in (force, *_CLAUSES)]
CARRIED_TO_2024: Carried = {
    name: cited for each in _CLAUSES for name, cited in each.CARRIED_TO_2024.items()
}
