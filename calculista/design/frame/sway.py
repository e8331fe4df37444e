"""How sensitive the frame is to sway, and the imperfections that this calls for.

u2/u1 is taken on what a small probe adds to each combination's displacements. Gravity sway and
wind can cancel in the displacements themselves, and their ratio would then mean nothing.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from calculista.design.combinations import Combination
from calculista.design.frame.model import Model
from calculista.design.frame.probing import StoreySway, probed_along
from calculista.design.frame.storeys import Storey
from calculista.engine import Edition, Evaluation, Origin, Trace, trace
from calculista.language import Message
from calculista.language.progress import tracked

CLASSES = ("small", "medium", "large")


@dataclass(frozen=True)
class Sway:
    """Always found at full stiffness."""

    grade: str
    storeys: tuple[StoreySway, ...]  # the worst of each storey along each axis
    stiffness: float  # what the grade calls for
    trace: Trace | None  # None where nothing sways, or where a combination is unstable

    @property
    def ratio(self) -> float | None:
        return self.trace.steps["sway_ratio"].value if self.trace else None


def sway_of(
    procedure: Edition, model: Model, storeys: Sequence[Storey], combinations: Sequence[Combination]
) -> Sway:
    if not storeys:
        return Sway(CLASSES[0], (), 1.0, None)
    worst: dict[tuple[int, int], StoreySway] = {}
    stable = True
    limits = [float(Evaluation(procedure, {})[f"{each}_sway"]) for each in CLASSES[:2]]
    for way in tracked(model.ways, Message("Finding the sway class")):
        found, stands = probed_along(model, storeys, combinations, way, limits)
        stable &= stands
        for row in found:
            old = worst.get((row.storey, row.axis))
            if not old or row.ratio > old.ratio + 1e-6:
                worst[row.storey, row.axis] = row
    rows = tuple(worst[key] for key in sorted(worst))
    if not stable:
        beyond = Evaluation(procedure, {"sway_ratio": np.finfo(float).max})
        return Sway(CLASSES[-1], rows, float(beyond["stiffness_factor"]), None)
    if not rows:
        return Sway(CLASSES[0], (), 1.0, None)
    top = max(rows, key=lambda row: row.ratio)
    rules = Evaluation(procedure, {"u1": top.u1, "u2": top.u2})
    grade = CLASSES[sum(bool(rules["sway_ratio"] > rules[f"{each}_sway"]) for each in CLASSES[:2])]
    traced = trace(rules, "stiffness_factor", dict.fromkeys(("u1", "u2"), Origin.ANALYSIS))
    return Sway(grade, rows, traced.result.value, traced)
