"""How sensitive the frame is to sway, and the imperfections that this calls for.

u2/u1 is taken on what a small probe adds to each combination's displacements. Gravity sway and
wind can cancel in the displacements themselves, and their ratio would then mean nothing.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from calculista.design.combinations import Combination
from calculista.design.frame.model import Model
from calculista.design.frame.storeys import Storey
from calculista.engine import Edition, Evaluation, Origin, Trace, trace
from calculista.solvers import solve_combinations

CLASSES = ("small", "medium", "large")

_STILL = 1e-9  # of the frame's size: a node that moves less is held
_MINOR = 0.25  # of the floor's largest displacement: a node that moves less says little of it


@dataclass(frozen=True)
class StoreySway:
    storey: int
    axis: int
    combination: str
    node: int
    u1: float
    u2: float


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
    # Only ties make one sense of sway differ from the other.
    ways = [(axis, sign) for axis in model.axes for sign in (1, -1)[: 1 + model.frame.ties.any()]]
    own = model.weights(combinations)
    weights = np.vstack(
        [own, *(own + sign * model.probes(combinations, axis) for axis, sign in ways)]
    )
    first, second = (
        solve_combinations(model.frame, model.loads, weights, second_order=order)
        for order in (False, True)
    )
    u1, u2 = (
        each.displacements.reshape(1 + len(ways), len(own), -1, 6) for each in (first, second)
    )
    worst: dict[tuple[int, int], StoreySway] = {}
    for way, (axis, sign) in enumerate(ways, 1):
        for index, storey in enumerate(storeys):
            a, b = (sign * (u[way] - u[0])[:, storey.nodes, axis] for u in (u1, u2))
            moves = a > np.maximum(_MINOR * a.max(axis=1, keepdims=True), _STILL * model.frame.size)
            ratios = np.divide(b, a, out=np.zeros(a.shape), where=moves & ~np.isnan(b))
            k, n = np.unravel_index(ratios.round(9).argmax(), a.shape)
            old = worst.get((index, axis))
            if ratios[k, n] > (old.u2 / old.u1 if old else 0):
                name = combinations[k].name
                worst[index, axis] = StoreySway(
                    index, axis, name, storey.nodes[n], a[k, n], b[k, n]
                )
    rows = tuple(worst[key] for key in sorted(worst))
    if (first.solved & ~second.solved).any():
        beyond = Evaluation(procedure, {"sway_ratio": np.finfo(float).max})
        return Sway(CLASSES[-1], rows, float(beyond["stiffness_factor"]), None)
    if not rows:
        return Sway(CLASSES[0], (), 1.0, None)
    top = max(rows, key=lambda row: row.u2 / row.u1)
    row = Evaluation(procedure, {"u1": top.u1, "u2": top.u2})
    grade = CLASSES[sum(bool(row["sway_ratio"] > row[f"{each}_sway"]) for each in CLASSES[:2])]
    traced = trace(row, "stiffness_factor", dict.fromkeys(("u1", "u2"), Origin.ANALYSIS))
    return Sway(grade, rows, traced.result.value, traced)


def with_notional_loads(
    model: Model, combinations: Sequence[Combination], in_all: bool
) -> Iterator[Combination]:
    """Each combination, or in its place one for each way that its notional loads can act.

    They are a least lateral load: unless `in_all`, a combination with as much of its own has none.
    """
    names = {each.name for each in combinations}
    lateral = model.factors(combinations) @ model.lumped[..., :2].sum(axis=1)
    notional = model.nodal(model.weights([replace(each, notional="+x") for each in combinations]))
    for each, own, least in zip(combinations, lateral, notional[..., 0].sum(axis=1), strict=True):
        if least <= 0 or (not in_all and math.hypot(*own) >= least):
            yield each
            continue
        for way in (sign + "xy"[axis] for axis in model.axes for sign in "+-"):
            name = each.name
            while way != "+x" and name in names:
                name += way
            yield replace(each, name=name, notional=way)
