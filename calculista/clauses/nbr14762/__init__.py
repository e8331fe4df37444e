"""NBR 14762: members of cold-formed steel."""

from calculista.clauses import nbr8800
from calculista.clauses.nbr14762 import (
    bending_x,
    bending_y,
    bracing,
    cleats,
    combined,
    compression,
    crippling,
    deflections,
    eccentric_angles,
    effective_moduli,
    effective_widths,
    elastic_buckling,
    member,
    purlins,
    scope,
    shear,
    tension,
)
from calculista.clauses.nbr14762.shapes import COLD_FORMED_SHAPES
from calculista.engine import Editions, Feature, Standard

EDITIONS = Editions("NBR 14762", (2010,))

# Checks are listed in the order of their files here.
_FILES = (
    *(member, elastic_buckling, tension, compression, eccentric_angles),
    *(effective_widths, effective_moduli, bending_x, purlins),
    *(bending_y, shear, combined, crippling, cleats, deflections, bracing, scope),
)

STANDARDS = [
    Standard(
        EDITIONS.title(2010),
        "cold_formed",
        lambda: EDITIONS.rule_set(2010, [file.topic for file in _FILES]),
        shapes=COLD_FORMED_SHAPES,
        # Lengths, Cb, the connection and the role are stated by the keys that NBR 8800 lists.
        member_keys=("strength_method", "sheeting", *cleats.KEYS),
        features=(Feature.HOLES, Feature.CONCENTRATED_FORCES, Feature.DEFLECTION_LIMITS),
        fallback=nbr8800.STANDARDS[1],
        monotonic=True,
    )
]
