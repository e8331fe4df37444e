"""The analysis of a frame, and the limits on its displacements."""

from calculista.clauses.nbr8800.frames import amplification, deflections, stability, sway_limits
from calculista.engine import Carried

_FILES = (stability, amplification, deflections, sway_limits)

TOPICS_2008 = [each.topic for each in _FILES]
TOPICS_2024 = [deflections.topic_2024]
CARRIED_TO_2024: Carried = {k: v for each in _FILES for k, v in each.CARRIED_TO_2024.items()}
