"""The base of an I column: item 6.7 of 2024.

2008 has no such clause. It borrows that one as a method, with its own bearing stress, so nothing
there cites an item, and a detail outside the method is unverified rather than wrong.
"""

from dataclasses import replace

from calculista.clauses.nbr8800.connections.base import (
    anchors,
    equilibrium,
    key,
    layout,
    limits,
    plate,
    shear,
)
from calculista.engine import Declaration, Evidence, Role, Rule, Topic


def _borrowed(declaration: Declaration) -> Declaration:
    if not isinstance(declaration, Rule) or declaration.item in ("", "6.6.5"):
        return declaration
    role = Role.SCOPE if declaration.role is Role.REQUIREMENT else declaration.role
    return replace(declaration, item="", evidence=Evidence.UNCONFIRMED, role=role)


topic_2024 = Topic()
for clause in (anchors, layout, limits, equilibrium, plate, shear, key):
    topic_2024.declarations += clause.topic.declarations

topic = Topic()
_of_2008 = [*map(_borrowed, topic_2024.declarations), *key.topic_2008.declarations]
topic.declarations += {each.name: each for each in _of_2008}.values()
