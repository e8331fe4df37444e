"""How much a floor beam and the girders under it each contribute to the floor's vibration."""

from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from calculista.checks.members.vibration import GIRDER_CHECK
from calculista.checks.results import Check
from calculista.checks.sources.frame import FrameSource
from calculista.checks.verification import Verification
from calculista.sizing.screening import MemberCheck

_NUDGE = 1e-4


def by_girder(checked: Verification, rows: Iterable[MemberCheck]) -> list[list[MemberCheck]]:
    """Sort checks by the group of the girder that they count, so that each such group has a limit.

    Those that count no girder stay together.
    """
    alike: defaultdict[str, list[MemberCheck]] = defaultdict(list)
    for name, check in rows:
        sags = _girder_sags(checked, name, check) if check.name == GIRDER_CHECK else {}
        girder = next((checked.project.members[each] for each in sags), None)
        alike[girder.group or girder.name if girder else ""].append((name, check))
    return list(alike.values())


def _girder_sags(checked: Verification, name: str, check: Check) -> dict[str, float]:
    """Return the deflection of each girder under the end of a beam that a check is at."""
    source = checked.source_of(checked.members[name].member)
    assert isinstance(source, FrameSource)
    names = [member.name for member in checked.project.frame_members]
    sags = source.floor_beams.girder_sags(names.index(name), -1 if check.station else 0)
    return {names[k]: sag for k, sag in sags.items()}


def vibration_shares(checked: Verification, name: str, check: Check) -> dict[str, float]:
    """Return how a check with a girder grows with the flexibility of each member, by name.

    A girder's deflection is taken to vary inversely with its steel's inertia, which is close for a
    composite one too.
    """
    row, sags = check.row, _girder_sags(checked, name, check)

    def growth(**factors: float) -> float:
        nudged = row.varied({key: row[key] * (1 + _NUDGE) ** by for key, by in factors.items()})
        return float(np.nan_to_num((nudged[check.name] - row[check.name]) / _NUDGE))

    per_metre = growth(girder_sag=1) / sum(sags.values())
    # In a series of sections, the area grows about as the square root of the inertia.
    own = growth(Ix=-1, Ag=-0.5, d=-0.25) if "Ag" in row.rule_set else growth(Ix=-1)
    return {name: own} | {girder: per_metre * sag for girder, sag in sags.items()}
