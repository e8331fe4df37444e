"""The unbraced stretch that is worst for each station, since the braces' positions are unknown."""

import numpy as np

from calculista.engine import Edition, Evaluation
from calculista.project import ROUNDING
from calculista.solvers import FORCES, Diagram, Floats

_MX = FORCES.index("Mx")
_QUARTERS = np.linspace(0, 1, 5)
_POSITIONS = 49


def worst_stretches(
    edition: Edition, diagram: Diagram, x: Floats, moments: Floats, Lb: float
) -> dict[str, Floats]:
    """The moments that give Cb, (c, s) like the stations `x` and the `moments` there.

    Each station takes the least Cb of the stretches of length Lb that hold it. Where there is no
    such stretch, or no moment in it, they are NaN, and the rule takes a uniform moment.
    """
    if not 0 < Lb <= diagram.length * (1 + ROUNDING) or not moments.any():
        return {}
    points = _stretches(diagram, min(Lb, diagram.length))
    at_points = np.abs(diagram.forces(points.ravel())[..., _MX]).reshape(-1, *points.shape)
    near = 1e-9 * diagram.length
    holds = (x[..., None] >= points[:, 0] - near) & (x[..., None] <= points[:, -1] + near)
    # The stations include every peak, so this is the stretch's exact maximum.
    largest = np.maximum((holds * np.abs(moments)[..., None]).max(axis=1), at_points.max(axis=2))
    stretches = {
        "M_max": np.where(largest > 0, largest, np.nan),
        **{name: at_points[..., i] for i, name in enumerate(("M_A", "M_B", "M_C"), 1)},
    }
    Cb = np.broadcast_to(Evaluation(edition, stretches)["Cb"], largest.shape)
    worst = np.where(holds, Cb.round(9)[:, None], np.inf).argmin(axis=2)
    return {
        name: np.where(holds.any(axis=2), np.take_along_axis(values, worst, axis=1), np.nan)
        for name, values in stretches.items()
    }


def _stretches(diagram: Diagram, Lb: float) -> Floats:
    """(k, 5): the ends and quarter points of each stretch that is tried."""
    slack = diagram.length - Lb
    # Cb has a kink wherever one of those points crosses a node or a load.
    kinks = (diagram.breaks[:, None] - Lb * _QUARTERS).ravel()
    starts = np.unique(np.clip([*np.linspace(0, slack, _POSITIONS), *kinks], 0, slack))
    return np.asarray(np.minimum(starts[:, None] + Lb * _QUARTERS, diagram.length))
