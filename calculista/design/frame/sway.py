"""How sensitive the frame is to sway, and the imperfections that this calls for.

u2/u1 is taken on what a small probe adds to each combination's displacements. Gravity sway and
wind can cancel in the displacements themselves, and their ratio would then mean nothing.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from calculista.design.combinations import Combination
from calculista.design.frame.model import TWIST, Model
from calculista.design.frame.storeys import Storey
from calculista.engine import Edition, Evaluation, Origin, Trace, trace
from calculista.solvers import Floats, solve_combinations

CLASSES = ("small", "medium", "large")

_STILL = 1e-9  # of the frame's size: a node that moves less is held
_MINOR = 0.25  # of the floor's largest displacement: a node that moves less says little of it
_NUDGE = 0.01  # of the probe


@dataclass(frozen=True)
class StoreySway:
    storey: int
    axis: int
    combination: str
    node: int
    u1: float
    u2: float
    twisting: bool = False  # whether the probe turned the floors

    @property
    def ratio(self) -> float:
        return self.u2 / self.u1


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
    for way in model.ways:
        u1, u2, stands = _probed(model, combinations, way)
        stable &= stands
        for row in _worst_rows(model, storeys, combinations, way, u1, u2):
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


def _probed(
    model: Model, combinations: Sequence[Combination], way: int
) -> tuple[Floats, Floats, bool]:
    """What the probe adds in each order, (senses, steps, k, n, 2), and whether the frame stands.

    With ties the senses differ, and the frame leaps through their slack at different loads in the
    two orders. So it is leant on them first, and nudged twice: it can leap only once.
    """
    own, probe = model.weights(combinations), model.probes(combinations, way)
    ties = model.frame.ties.any()
    sizes = np.outer([1, -1], 1 + _NUDGE * np.arange(3)) if ties else np.array([[0, 1]])
    weights = np.vstack([own + size * probe for size in sizes.ravel()])
    first, second = (
        solve_combinations(model.frame, model.loads, weights, second_order=order)
        for order in (False, True)
    )
    u1, u2 = (
        np.diff(each.displacements[..., :2].reshape(*sizes.shape, len(own), -1, 2), axis=1)
        / np.diff(sizes)[..., None, None, None]
        for each in (first, second)
    )
    return u1, u2, not (first.solved & ~second.solved).any()


def _worst_rows(
    model: Model,
    storeys: Sequence[Storey],
    combinations: Sequence[Combination],
    way: int,
    u1: Floats,
    u2: Floats,
) -> Iterator[StoreySway]:
    """Each floor is measured from its columns' bases, which may slide on springs."""
    for index, storey in enumerate(storeys):
        for axis in model.axes if way == TWIST else [way]:
            a, b = (u[..., storey.nodes, axis] - u[..., storey.bases, axis] for u in (u1, u2))
            if way == TWIST:
                a, b = np.abs(a), b * np.sign(a)
            least = np.maximum(_MINOR * a.max(axis=-1, keepdims=True), _STILL * model.frame.size)
            ratios = np.divide(b, a, out=np.zeros(a.shape), where=(a > least) & ~np.isnan(b))
            steady = ratios.min(axis=1)
            sense, k, n = np.unravel_index(steady.round(9).argmax(), steady.shape)
            if steady[sense, k, n] > 0:
                at = sense, ratios[sense, :, k, n].argmin(), k, n
                name, node = combinations[k].name, storey.nodes[n]
                yield StoreySway(index, axis, name, node, a[at], b[at], way == TWIST)
