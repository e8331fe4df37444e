"""NBR 6120: live loads."""

from functools import partial

from calculista.clauses.mechanics import tributary
from calculista.clauses.nbr6120 import floors, roofs
from calculista.engine import Editions, Standard

EDITIONS = Editions("NBR 6120", (2019,))
_TOPICS = [roofs.topic, floors.topic, tributary.topic_for(*EDITIONS.years)]
STANDARDS = [
    Standard(EDITIONS.title(year), "loads", partial(EDITIONS.rule_set, year, _TOPICS))
    for year in EDITIONS.years
]
