"""Members under bending, shear and torsion, alone and with axial force."""

from calculista.clauses.nbr8800.flexure import (
    bending,
    boxes,
    combined,
    effective,
    holes,
    lateral_buckling,
    local_buckling,
    moment_gradient,
    moments,
    mono,
    mono_lateral,
    plate_shear,
    rectangles,
    rounds,
    shear,
    slender_web,
    stiffeners,
    stresses,
    tee_lateral,
    tees,
    torsion,
)
from calculista.engine import Carried, Topic

# Checks are listed in the order of their files here.
_PARTS = (
    bending,
    moments,
    moment_gradient,
    lateral_buckling,
    local_buckling,
    mono,
    mono_lateral,
    slender_web,
    tees,
    tee_lateral,
    boxes,
    rectangles,
    effective,
    rounds,
    holes,
    stresses,
    shear,
    plate_shear,
    stiffeners,
    combined,
    torsion,
)

TOPICS_2008: list[Topic] = [part.topic for part in _PARTS]
TOPICS_2024: list[Topic] = [part.topic_2024 for part in _PARTS if hasattr(part, "topic_2024")]
CARRIED_TO_2024: Carried = {
    name: cited for part in _PARTS for name, cited in part.CARRIED_TO_2024.items()
}
