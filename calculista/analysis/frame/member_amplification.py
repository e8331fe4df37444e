"""This module applies B1, which amplifies a frame member's moments for its own deflection."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from calculista.analysis.frame.forces import FrameForces
from calculista.analysis.member_stability import B1_evaluation
from calculista.engine import Evaluation, RuleSet
from calculista.solvers import FORCES, Diagram, Floats, superpose

MOMENTS = [FORCES.index("Mx"), FORCES.index("My")]


def member_factors(
    rule_set: RuleSet,
    stiffness: float,
    held: FrameForces,
    whole: FrameForces,
    which: Sequence[int] | None = None,
) -> Evaluation:
    """Return the rules for B1 about x and y, of shape (combinations, members, 2).

    The moments are those of `held` and the compression is that of `whole`. `which` picks some of
    the members by their indices.
    """
    which = range(len(held.diagrams)) if which is None else which
    members = [held.model.project.frame_members[m] for m in which]
    ends, straight, bent = [], [], []
    for diagram in (held.diagrams[m] for m in which):
        x, piece = diagram.stations(2)
        forces = held.cleaned(diagram.forces(x, piece))
        line = forces[:, :1] + (forces[:, -1:] - forces[:, :1]) * x[..., None] / diagram.length
        ends.append(forces[:, [0, -1]][..., MOMENTS])
        straight.append(~held.cleaned(forces - line)[..., MOMENTS].any(axis=1))
        bent.append(forces[..., MOMENTS].any(axis=1))
    start, end = np.transpose(ends, (2, 1, 0, 3))
    compression = np.transpose([-whole.ranges[m][0][:, 0] for m in which])
    bends, unloaded = np.swapaxes(bent, 0, 1), np.swapaxes(straight, 0, 1)
    return B1_evaluation(
        rule_set, members, compression, (start, end), bends, unloaded, stiffness_factor=stiffness
    )


def on_moments(B1: Floats) -> Floats:
    """Return weights for the six forces that multiply the two moments by B1, and no other."""
    weights = np.ones((len(B1), 6))
    weights[:, MOMENTS] = B1
    return weights


def with_B1(forces: FrameForces, B1: Floats, which: Sequence[int] | None = None) -> FrameForces:
    """Return the forces with the moments of all members, or of `which`, multiplied by B1."""
    own = dict(zip(range(B1.shape[1]) if which is None else which, B1.swapaxes(0, 1), strict=True))

    def diagram(m: int) -> Diagram:
        if m not in own or (own[m] == 1).all():
            return forces.diagrams[m]
        return superpose([(forces.diagrams[m], on_moments(own[m]), np.ones(len(B1)))])

    return replace(forces, diagram_of=diagram)


def with_truss_B1(
    rule_set: RuleSet, stiffness: float, forces: FrameForces
) -> tuple[FrameForces, list[int]]:
    """Apply B1 to the bent truss bars, which a second-order analysis keeps straight.

    Return the amplified forces, and the bars that are past their Euler load, where B1 has no value.
    """
    frame, loads = forces.model.frame, forces.model.loads
    loaded = {load.member for load in loads.points} | {load.member for load in loads.spreads}
    bent = [m for m in sorted(loaded) if frame.truss[m] and _is_bent(forces, m)]
    if not bent:
        return forces, []
    B1 = member_factors(rule_set, stiffness, forces, forces, bent).whole("B1")
    buckled = [
        m for m, factors in zip(bent, B1.swapaxes(0, 1), strict=True) if np.isnan(factors).any()
    ]
    return with_B1(forces, np.nan_to_num(B1, nan=1), bent), buckled


def _is_bent(forces: FrameForces, m: int) -> bool:
    diagram = forces.diagrams[m]
    return diagram.bends and bool(forces.bounds([m], diagram)[:, MOMENTS].any())
