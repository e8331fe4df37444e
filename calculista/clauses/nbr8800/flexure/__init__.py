"""Members under bending, shear and torsion, alone and with axial force."""

from calculista.clauses.nbr8800.flexure import bending, combined, lateral_buckling, shear
from calculista.engine import Carried, Topic

TOPICS_2008 = [each.topic for each in (bending, lateral_buckling, shear, combined)]
TOPICS_2024: list[Topic] = []
CARRIED_TO_2024: Carried = {}
