"""Simply supported composite beams: Annex O of 2008, and Annex L of 2024.

The beam with its slab has a rule set of its own, which borrows from the edition what it reads.
The bare steel is checked by the edition's usual rules, under the loads of the concreting.
"""

from functools import cache

from calculista.clauses.nbr8800.composite import (
    bare_steel,
    connectors,
    detailing,
    elastic,
    loads,
    longitudinal_shear,
    plastic,
    service,
    slab,
    strength,
)
from calculista.clauses.nbr8800.editions import EDITIONS, part_of
from calculista.engine import RuleSet

_TOPICS = [
    module.topic
    for module in (
        *(slab, loads, connectors, plastic, elastic),
        *(strength, longitudinal_shear, detailing, service),
    )
]


@cache
def composite_rules(steel: RuleSet) -> RuleSet:
    """Return the rule set that checks a steel beam and its slab acting together."""
    return part_of(steel, _TOPICS)


@cache
def bare_steel_rules(steel: RuleSet) -> RuleSet:
    """Return the rule set that checks an unshored beam before its concrete sets."""
    topics = [slab.topic, loads.topic, bare_steel.topic]
    return steel.overlaid(EDITIONS.declarations(EDITIONS.year(steel), topics))
