"""NBR 8800:1986, for doubly symmetric I sections.

No source gives its item numbers, and most of its rules are recalled: see docs/1986.md.
"""

from calculista.clauses.nbr8800.first_edition import (
    basis,
    bending,
    combined,
    compression,
    effective_length,
    lateral_buckling,
    local_buckling,
    scope,
    shared,
    shear,
    tension,
)

CARRIED = shared.CARRIED
TOPICS = [
    each.topic
    for each in (
        basis,
        tension,
        effective_length,
        local_buckling,
        compression,
        lateral_buckling,
        bending,
        shear,
        combined,
        scope,
    )
]
