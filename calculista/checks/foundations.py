"""This module sorts a frame's supports into kinds of base, and finds each kind's worst loads."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from calculista.analysis.frame.forces import FrameForces
from calculista.project import Project
from calculista.solvers import Floats


@dataclass(frozen=True)
class BaseKind:
    """Supports that hold the same movements, under members of one group and section."""

    group: str
    section: str
    supports: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class ExtremeLoad:
    """The design loads that act together on a foundation, where some component is at its extreme.

    `extremes` has the index of each such component, with 1 for its greatest and −1 for its least.
    """

    support: str
    combination: str
    loads: Floats
    extremes: tuple[tuple[int, int], ...]


def base_kinds(project: Project) -> list[BaseKind]:
    """Return the kinds of base. A support goes by the heaviest member that meets it."""
    alike: defaultdict[tuple[str, str, frozenset[str]], list[str]] = defaultdict(list)
    for name, support in project.supports.items():
        meeting = (member for member in project.frame_members if name in member.nodes)
        member = max(meeting, key=lambda each: each.section.mass)
        alike[member.group, member.section.name, support.held].append(name)
    return [BaseKind(group, section, tuple(names)) for (group, section, _), names in alike.items()]


def extreme_loads(forces: FrameForces, kind: BaseKind, least: float) -> list[ExtremeLoad]:
    """Return the envelope of a kind of base, without any component that stays under `least`."""
    loads = -np.concatenate([forces.reactions[name] for name in kind.supports])
    found: defaultdict[int, list[tuple[int, int]]] = defaultdict(list)
    for i in (2, 4, 3, 0, 1, 5):  # The vertical force comes first, and then the moments.
        for sign in (-1, 1) if np.abs(loads[:, i]).max() > least else ():
            found[int((sign * loads[:, i]).round(3).argmax())].append((i, sign))
    count = len(forces.combinations)
    return [
        ExtremeLoad(
            kind.supports[n // count], forces.combinations[n % count].name, loads[n], tuple(own)
        )
        for n, own in found.items()
    ]
