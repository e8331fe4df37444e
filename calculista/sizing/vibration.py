"""How much a floor beam and the girders under it each contribute to the floor's vibration."""

import numpy as np

from calculista.checks.results import Check
from calculista.checks.sources.frame import FrameSource
from calculista.checks.verification import Verification

_NUDGE = 1e-4


def vibration_shares(checked: Verification, name: str, check: Check) -> dict[str, float]:
    """Return how a check with a girder grows with the flexibility of each member, by name.

    A girder's deflection is taken to vary inversely with its steel's inertia, which is close for a
    composite one too.
    """
    source, row = checked.source_of(checked.members[name].member), check.row
    assert isinstance(source, FrameSource)
    names = list(source.members)

    def growth(**factors: float) -> float:
        nudged = row.varied({key: row[key] * (1 + _NUDGE) ** by for key, by in factors.items()})
        return float(np.nan_to_num((nudged[check.name] - row[check.name]) / _NUDGE))

    sags = source.floor_beams.girder_sags(names.index(name), -1 if check.station else 0)
    per_metre = growth(girder_sag=1) / sum(sags.values())
    # In a series of sections, the area grows about as the square root of the inertia.
    own = growth(Ix=-1, Ag=-0.5, d=-0.25) if "Ag" in row.rule_set else growth(Ix=-1)
    return {name: own} | {names[k]: per_metre * sag for k, sag in sags.items()}
