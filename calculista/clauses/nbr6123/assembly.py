"""The rule sets of NBR 6123, each assembled with the tables of coefficients that are needed."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial

from calculista.clauses.mechanics import fixings, storey_forces, tributary
from calculista.clauses.nbr6123 import (
    building,
    canopies,
    drag,
    duopitch,
    forces,
    internal,
    monopitch,
    multispan,
    speed,
    statistics,
    topography,
    vaults,
    walls,
)
from calculista.engine import Editions, RuleSet, Standard
from calculista.engine.units import Plain

EDITIONS = Editions("NBR 6123", (1988, 2023))

_COMMON = (speed, topography, statistics, building, internal, forces, fixings)
# These tables are long, so a project assembles only those that its building needs.
_TABLES = {
    "walls": (walls,),
    "duopitch": (duopitch,),
    "monopitch": (monopitch,),
    "multispan": (multispan,),
    "vaults": (vaults,),
    "canopies": (canopies,),
    "drag": (drag, storey_forces),
}
TABLES = tuple(_TABLES)


@cache
def _assemble(year: int, tables: tuple[str, ...]) -> RuleSet:
    modules = [*_COMMON, *(module for name in tables for module in _TABLES[name])]
    topics = [*(module.topic for module in modules), tributary.topic_for(year)]
    declarations = EDITIONS.declarations(year, topics)
    # A `Plain` unit is worked as it stands: nobody finds a wind speed in cm/s.
    return RuleSet(EDITIONS.title(year), (replace(d, unit=Plain(d.unit)) for d in declarations))


def rule_set_builders(tables: tuple[str, ...] = TABLES) -> dict[str, Callable[[], RuleSet]]:
    """Return a function that assembles each edition with the given tables, by title."""
    return {EDITIONS.title(year): partial(_assemble, year, tables) for year in EDITIONS.years}


STANDARDS = [Standard(title, "wind", assemble) for title, assemble in rule_set_builders().items()]
