"""Members under axial force."""

from calculista.clauses.nbr8800.axial import (
    compression,
    connection,
    effective_area,
    effective_widths,
    elastic_buckling,
    local_buckling,
    net_area,
    plates,
    shear_lag,
    single_angles,
    slenderness,
    spacers,
    tension,
    unsymmetric,
)
from calculista.engine import Carried

_UNCHANGED = (connection, net_area, tension, unsymmetric, plates)
_REVISED = (shear_lag, elastic_buckling, single_angles, compression, slenderness, spacers)

TOPICS_2008 = [each.topic for each in (*_UNCHANGED, *_REVISED, local_buckling)]
TOPICS_2024 = [each.topic_2024 for each in (*_REVISED, effective_widths, effective_area)]
CARRIED_TO_2024: Carried = {
    name: cited for each in (*_UNCHANGED, *_REVISED) for name, cited in each.CARRIED_TO_2024.items()
}
