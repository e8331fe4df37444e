"""B1: how much each member's own deflection adds to its moments."""

from dataclasses import replace

import numpy as np

from calculista.design.frame.forces import Forces
from calculista.engine import Edition, Evaluation
from calculista.solvers import FORCES, Diagram, Floats, superposed

MOMENTS = [FORCES.index("Mx"), FORCES.index("My")]


def member_factors(procedure: Edition, stiffness: float, held: Forces, whole: Forces) -> Evaluation:
    """(k, m, 2), about x and y, for the moments of `held` under the compression of `whole`."""
    members = held.model.project.frame_members
    ends, straight, bent = [], [], []
    for diagram in held.diagrams:
        x, piece = diagram.stations(2)
        forces = held.cleaned(diagram.forces(x, piece))
        line = forces[:, :1] + (forces[:, -1:] - forces[:, :1]) * x[..., None] / diagram.length
        ends.append(forces[:, [0, -1]][..., MOMENTS])
        straight.append(~held.cleaned(forces - line)[..., MOMENTS].any(axis=1))
        bent.append(forces[..., MOMENTS].any(axis=1))
    start, end = np.transpose(ends, (2, 1, 0, 3))
    lengths = np.array([[m.length] for m in members])
    # A member held between its ends buckles between those points, whose moments are not known.
    planes = np.minimum(
        [[m.number(key, m.length) for key in ("Lx", "Ly")] for m in members], lengths
    )
    bends = np.swapaxes(bent, 0, 1)
    by_ends = np.swapaxes(straight, 0, 1) & bends & (planes >= lengths * 0.999)
    compression = np.transpose([-least[:, 0] for least, _ in whole.ranges])
    return Evaluation(
        procedure,
        {
            "N1": compression[..., None],
            "M1": -np.sign(start * end) * np.minimum(np.abs(start), np.abs(end)),
            "M2": np.where(by_ends, np.maximum(np.abs(start), np.abs(end)), np.nan),
            "span_load": np.where(by_ends, "none", "transverse"),
            "I_plane": [[m.section.properties[key] for key in ("Ix", "Iy")] for m in members],
            "L_plane": planes * bends,
            "stiffness_factor": stiffness,
        },
    )


def on_moments(B1: Floats) -> Floats:
    """(k, 6) weights on a member's forces, from its (k, 2) factors."""
    weights = np.ones((len(B1), 6))
    weights[:, MOMENTS] = B1
    return weights


def with_B1(forces: Forces, B1: Floats) -> Forces:
    """The same forces, with each member's moments times its (k, m, 2) factors."""

    def diagram(m: int) -> Diagram:
        if (B1[:, m] == 1).all():
            return forces.diagrams[m]
        return superposed([(forces.diagrams[m], on_moments(B1[:, m]), np.ones(len(B1)))])

    return replace(forces, diagram_of=diagram)


def bowed(procedure: Edition, stiffness: float, forces: Forces) -> tuple[Forces, list[int]]:
    """Second-order forces with B1 on the truss bars, which that analysis keeps straight.

    Also the bent bars that are past their Euler load, where B1 has no value.
    """
    truss = forces.model.frame.truss
    if not any(np.any(forces.ranges[m], axis=(0, 1))[MOMENTS].any() for m in np.flatnonzero(truss)):
        return forces, []
    B1 = np.where(
        truss[:, None], member_factors(procedure, stiffness, forces, forces).whole("B1"), 1
    )
    buckled = np.flatnonzero(np.isnan(B1).any(axis=(0, 2))).tolist()
    return with_B1(forces, np.nan_to_num(B1, nan=1)), buckled
