"""Where the rules come from. Each derivation ends at a rule's own expression.

The tests prove every step that is not a model, a definition or a calibration.
"""

from calculista.clauses.derivations import (
    amplification,
    bolts,
    column_curve,
    composite,
    euler,
    interaction,
    lateral_buckling,
    local_bending,
    moment_gradient,
    plates,
    shear,
    slender_plates,
    sway,
    vibration,
    wind,
)
from calculista.engine.derivations import Derivation

_IN_READING_ORDER = (
    euler,
    column_curve,
    plates,
    slender_plates,
    lateral_buckling,
    moment_gradient,
    local_bending,
    shear,
    interaction,
    amplification,
    sway,
    bolts,
    composite,
    vibration,
    wind,
)
DERIVATIONS = tuple(
    each
    for module in _IN_READING_ORDER
    for each in vars(module).values()
    if isinstance(each, Derivation)
)
