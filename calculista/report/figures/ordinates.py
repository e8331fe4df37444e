"""The ordinates of the diagrams are found here: a member's forces, as a view sees them."""

import math
from dataclasses import dataclass

import numpy as np

from calculista.analysis.frame.forces import FrameForces
from calculista.analysis.frame.load_cases import unrolled_axes
from calculista.engine.arithmetic import Values
from calculista.report.figures.views import View
from calculista.solvers import FORCES

_DIVISIONS = 12


@dataclass(frozen=True)
class Envelope:
    """One force along one member, over all the combinations."""

    x: Values
    least: Values
    greatest: Values
    way: Values  # The direction in space in which a positive value is drawn.


def envelope(forces: FrameForces, m: int, view: View, force: str, k: int | None = None) -> Envelope:
    """Return the least and the greatest of a force along member `m`, or that in combination `k`.

    `force` is one of the member's own or, in a flat view, the "V" or the "M" in that plane.
    """
    weights, way = _ordinate(forces, m, view, force)
    rows = slice(None) if k is None else np.array([k])
    diagram = forces.diagrams[m] if k is None else forces.diagrams[m].rows([k])
    rough = diagram.forces(np.linspace(0, diagram.length, 4 * _DIVISIONS + 1)) @ weights
    # The stations of the two combinations that hold the peaks, so that those are exact.
    peaking = diagram.rows([int(rough.min(axis=1).argmin()), int(rough.max(axis=1).argmax())])
    x, piece = peaking.stations(_DIVISIONS)
    piece, x = np.unique([piece.ravel(), x.ravel()], axis=1)
    values = forces.cleaned(diagram.forces(x, piece.astype(int)), rows) @ weights
    return Envelope(x, values.min(axis=0), values.max(axis=0), way)


def largest_moment(forces: FrameForces, view: View) -> float:
    """Return the largest moment in the plane of a flat view, or a bound if a section is rolled."""
    weights = [_ordinate(forces, m, view, "M")[0] for m in view.members]
    return float((np.abs(forces.envelope[list(view.members)]).max(axis=1) * np.abs(weights)).max())


def most_displaced(forces: FrameForces) -> int:
    """Return the index of the combination that moves an end or middle of a member the furthest."""
    moves = (each.displacements([0, each.length / 2, each.length]) for each in forces.diagrams)
    return int(
        np.max([np.linalg.norm(m, axis=2).max(axis=1) for m in moves], axis=0).round(9).argmax()
    )


def _ordinate(forces: FrameForces, m: int, view: View, force: str) -> tuple[Values, Values]:
    """Return the weights of the six forces that give `force`, and the side to draw it on.

    A positive Mx stretches the section's −y side, and a positive My its −x side.
    """
    frame = forces.model.frame
    x, y, along = frame.axes[m]
    if force not in ("V", "M") and not view.flat:
        ways = {"Vx": x, "Mx": -y, "My": -x}
        return np.eye(6)[FORCES.index(force)], ways.get(force, y)
    up = np.cross(np.equal(view.axes, 0), along)
    up *= math.copysign(1, up @ unrolled_axes(frame, m).sum(axis=0))
    on_x, on_y = np.round([x @ up, y @ up], 9)
    weights = {
        "N": [1, 0, 0, 0, 0, 0],
        "V": [0, on_x, on_y, 0, 0, 0],
        "M": [0, 0, 0, on_y, on_x, 0],
    }
    return np.array(weights[force]), -up if force == "M" else up
