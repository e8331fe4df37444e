"""Members under axial force."""

from calculista.clauses.nbr8800.axial import (
    compression,
    elastic_buckling,
    local_buckling,
    slenderness,
    tension,
)
from calculista.engine import Carried, Topic

TOPICS_2008 = [
    each.topic for each in (tension, elastic_buckling, local_buckling, compression, slenderness)
]
TOPICS_2024: list[Topic] = []
CARRIED_TO_2024: Carried = {}
