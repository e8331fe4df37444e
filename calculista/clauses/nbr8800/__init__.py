"""NBR 8800: steel members."""

from functools import cache

from calculista.clauses.nbr8800 import (
    bending,
    combined,
    compression,
    elastic_buckling,
    lateral_buckling,
    local_buckling,
    materials,
    member,
    section,
    shear,
    slenderness,
    tension,
)
from calculista.engine import Edition


@cache
def edition_2008() -> Edition:
    files = (
        materials,
        section,
        member,
        tension,
        elastic_buckling,
        local_buckling,
        compression,
        bending,
        lateral_buckling,
        shear,
        combined,
        slenderness,
    )
    return Edition("NBR 8800:2008", [file.topic for file in files])
