"""This module finds a frame's sway class, from the ratio u2/u1 of second- to first-order sway.

The ratio is taken on what a small lateral trial load adds to each combination's displacements.
Gravity sway and wind can cancel in the displacements themselves, and their ratio would then mean
nothing.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from calculista import shortcuts
from calculista.analysis.frame.model import TWIST, FrameModel
from calculista.analysis.frame.storeys import Storey
from calculista.engine import Evaluation, Origin, RuleSet, Trace, trace
from calculista.language import Message
from calculista.language.progress import tracked
from calculista.loading.combinations import Combination
from calculista.solvers import (
    Floats,
    PDelta,
    anticipate,
    displacements_with_slack,
    solve_loaded,
)

_MOST_ANTICIPATED = 300  # So many combinations show the axial forces that the others will have.
_STILL = 1e-9  # A node that moves less than this share of the frame's size is held.
_LEAST_SHARE = 0.25  # A node counts if it moves this share of the most that its floor does.
_NUDGE = 0.01  # This is each measured step, as a share of the trial load.

# Up to this many combinations times members, trying every one is quicker than estimating them.
MOST_TRIED_IN_FULL = 2000
_BATCH, _ESTIMATED_AT_ONCE = 48, 1500  # So many combinations are tried, or estimated, at a time.
# Where the estimate of u2/u1 − 1 times this margin, plus this share of the worst found, could
# change the class, the combination is tried.
_MARGIN, _SHARE_OF_WORST = 1.5, 0.5
# So many combinations lead. For the figure's sake, a few rounds follow of those that come close.
_LEADERS, _MOST_ROUNDS, _CLOSE = 2, 3, 1.02


@dataclass(frozen=True)
class StoreySway:
    """The sway of a storey along an axis, at the node and in the combination of its worst u2/u1."""

    storey: int
    axis: int
    combination: str
    node: int
    u1: float
    u2: float
    twisting: bool = False  # Whether the trial load turned the floors.

    @property
    def ratio(self) -> float:
        """The ratio of the second-order displacement to the first-order one."""
        return self.u2 / self.u1


def sway_along(
    model: FrameModel,
    storeys: Sequence[Storey],
    combinations: Sequence[Combination],
    direction: int,
    limits: Sequence[float],
) -> tuple[list[StoreySway], bool]:
    """Return the worst sways that a trial load finds, and whether the frame is stable.

    Each batch of combinations gives one sway for each storey and axis. In a large job, every
    combination is first estimated with its own slack ties. The trial load goes on those that lead,
    and then on any other that might take the frame past one of `limits`.
    """
    found, is_stable = list[StoreySway](), True

    def try_in_full(rows: Sequence[int]) -> None:
        nonlocal is_stable
        some = [combinations[k] for k in rows]
        u1, u2, stands = _trial_displacements(model, some, direction)
        found.extend(_worst_rows(model, storeys, some, direction, u1, u2))
        is_stable &= stands

    if not _is_large(model, combinations) or not shortcuts.take("sway estimate"):
        for start in range(0, len(combinations), _BATCH):
            try_in_full(range(len(combinations))[start : start + _BATCH])
        return found, is_stable

    estimates = _estimates(model, storeys, combinations, direction)
    overall = estimates.max(axis=1)
    ranked = np.argsort(-overall, kind="stable")
    tried = np.zeros(len(combinations), dtype=bool)
    # Of combinations that the estimate cannot tell apart, as by symmetry, one is tried at first.
    distinct = ranked[np.sort(np.unique(overall[ranked].round(7), return_index=True)[1])]
    rows, rounds = np.union1d(distinct[:_LEADERS], estimates.round(7).argmax(axis=0)), 0
    while len(rows) and is_stable:
        try_in_full(rows.tolist())
        tried[rows], rounds = True, rounds + 1
        top = max((row.ratio for row in found), default=1.0)
        limit = next((bound for bound in limits if bound >= top), np.inf)
        scale = max((top - 1) / overall.max(), 1) if overall.max() > 0 else 1
        at_most = 1 + _MARGIN * scale * overall + _SHARE_OF_WORST * (top - 1)
        # Where the leaders show no sway at all, there is nothing to scale the estimate by.
        doubted = ~tried & ((at_most > limit) | (not found))
        rows = ranked[doubted[ranked]][:_BATCH]
        if not len(rows) and rounds < _MOST_ROUNDS:
            rows = distinct[(~tried & (1 + _CLOSE * overall > top))[distinct]][: 2 * _LEADERS]
    return found, is_stable


def _is_large(model: FrameModel, combinations: Sequence[Combination]) -> bool:
    rows = len(combinations) * (3 if model.frame.ties.any() else 1)
    return rows * len(model.frame.members) > MOST_TRIED_IN_FULL


def _estimates(
    model: FrameModel,
    storeys: Sequence[Storey],
    combinations: Sequence[Combination],
    direction: int,
) -> Floats:
    """Estimate u2/u1 − 1, with a row for each combination and a column for each floor and axis."""
    nodes = np.unique([node for storey in storeys for node in (*storey.nodes, *storey.bases)])
    floors = [
        replace(
            s, nodes=tuple(nodes.searchsorted(s.nodes)), bases=tuple(nodes.searchsorted(s.bases))
        )
        for s in storeys
    ]
    senses = (1, -1) if model.frame.ties.any() else (1,)
    cycle, parts = PDelta(model.loaded(), nodes, len(senses) * len(combinations)), []
    for sense in senses:
        for start in range(0, len(combinations), _ESTIMATED_AT_ONCE):
            some = combinations[start : start + _ESTIMATED_AT_ONCE]
            own, trial = model.weights(some), sense * model.trial_weights(some, direction)
            for u1, u2 in cycle.estimate(own, trial):
                every = _ratios(model, floors, direction, sense * u1, sense * u2)
                parts.append([ratios.max(axis=-1) for *_, ratios in every])
    added = np.hstack(parts).T.reshape(len(senses), len(combinations), -1).max(axis=0) - 1
    # Each further cycle adds the same share of the one before.
    return np.asarray(added / (1 - added).clip(1e-3))


def _trial_displacements(
    model: FrameModel, combinations: Sequence[Combination], direction: int
) -> tuple[Floats, Floats, bool]:
    """Return what the trial load adds in first and second order, and whether the frame is stable.

    Each array has the shape (senses, steps, combinations, nodes, 2). With ties the two senses
    differ, and the frame jumps through their slack. So the whole trial load is applied first, and
    then two small steps are measured, of which one in which a tie goes slack or taut is left out.
    The first order takes the slack ties of the second, so that both are of the same structure.
    """
    own, trial = model.weights(combinations), model.trial_weights(combinations, direction)
    ties = model.frame.ties.any()
    sizes = np.outer([1, -1], 1 + _NUDGE * np.arange(3)) if ties else np.array([[0, 1]])
    weights = np.vstack([own + size * trial for size in sizes.ravel()])
    second = solve_loaded(model.loaded(), weights, precise=True)  # Small steps are measured.
    moves = second.displacements[..., :2].reshape(*sizes.shape, len(own), -1, 2)
    u2 = np.diff(moves, axis=1) / np.diff(sizes)[..., None, None, None]
    slack = second.slack_segments.reshape(*sizes.shape, len(own), -1)
    jumps = np.asarray(np.diff(slack, axis=1).any(axis=-1))[..., None, None]
    u2 = np.where(jumps & ~jumps[:, ::-1], u2[:, ::-1], u2)
    first = displacements_with_slack(
        model.loaded(), np.tile(trial, (len(sizes), 1)), np.concatenate(slack[:, 1])
    )
    u1 = np.broadcast_to(first[..., :2].reshape(len(sizes), 1, len(own), -1, 2), u2.shape)
    return u1, u2, all(k in second.mechanisms for k in np.flatnonzero(~second.solved).tolist())


def _worst_rows(
    model: FrameModel,
    storeys: Sequence[Storey],
    combinations: Sequence[Combination],
    direction: int,
    u1: Floats,
    u2: Floats,
) -> Iterator[StoreySway]:
    for index, axis, a, b, ratios in _ratios(model, storeys, direction, u1, u2):
        steady = ratios.min(axis=1)
        sense, k, n = np.unravel_index(steady.round(9).argmax(), steady.shape)
        if steady[sense, k, n] > 0:
            at = sense, ratios[sense, :, k, n].argmin(), k, n
            name, node = combinations[k].name, storeys[index].nodes[n]
            yield StoreySway(index, axis, name, node, a[at], b[at], direction == TWIST)


def _ratios(
    model: FrameModel, storeys: Sequence[Storey], direction: int, u1: Floats, u2: Floats
) -> Iterator[tuple[int, int, Floats, Floats, Floats]]:
    """Yield each storey and axis, with u1, u2 and their ratio at its nodes.

    A floor is measured from its columns' bases, which may slide on springs.
    """
    for index, storey in enumerate(storeys):
        first, second = (u[..., storey.nodes, :2] - u[..., storey.bases, :2] for u in (u1, u2))
        for axis in model.axes if direction == TWIST else [direction]:
            a, b = first[..., axis], second[..., axis]
            most = a.max(axis=-1)
            if direction == TWIST:
                a, b = np.abs(a), b * np.sign(a)
                most = np.abs(first).max(axis=(-2, -1))  # A turning floor may keep still one way.
            least = np.maximum(_LEAST_SHARE * most[..., None], _STILL * model.frame.size)
            counts = (a > least) & ~np.isnan(b)
            yield index, axis, a, b, np.divide(b, a, out=np.zeros(a.shape), where=counts)


CLASSES = ("small", "medium", "large")


@dataclass(frozen=True)
class Sway:
    """A frame's sensitivity to sway, which is always found at full stiffness."""

    sway_class: str
    storeys: tuple[StoreySway, ...]  # The worst of each storey along each axis.
    stiffness: float  # The stiffness factor that the class calls for.
    trace: Trace | None  # None where nothing sways, or where a combination is unstable

    @property
    def ratio(self) -> float | None:
        """The largest u2/u1, or None if nothing sways or a combination is unstable."""
        return self.trace.steps["sway_ratio"].value if self.trace else None


def classify_sway(
    rule_set: RuleSet,
    model: FrameModel,
    storeys: Sequence[Storey],
    combinations: Sequence[Combination],
) -> Sway:
    """Return the frame's sway class, from the worst u2/u1 of any storey and combination."""
    if not storeys:
        return Sway(CLASSES[0], (), 1.0, None)
    if _is_large(model, combinations) and shortcuts.take("shared tangent"):
        some = combinations[:: -(-len(combinations) // _MOST_ANTICIPATED)]
        anticipate(model.loaded(), model.weights(some))
    worst: dict[tuple[int, int], StoreySway] = {}
    stable = True
    limits = [float(Evaluation(rule_set, {})[f"{name}_sway"]) for name in CLASSES[:2]]
    for direction in tracked(model.directions, Message("Finding the sway class")):
        found, is_stable = sway_along(model, storeys, combinations, direction, limits)
        stable &= is_stable
        for row in found:
            old = worst.get((row.storey, row.axis))
            if not old or row.ratio > old.ratio + 1e-6:
                worst[row.storey, row.axis] = row
    rows = tuple(worst[key] for key in sorted(worst))
    if not stable:
        beyond = Evaluation(rule_set, {"sway_ratio": np.finfo(float).max})
        return Sway(CLASSES[-1], rows, float(beyond["stiffness_factor"]), None)
    if not rows:
        return Sway(CLASSES[0], (), 1.0, None)
    top = max(rows, key=lambda row: row.ratio)
    rules = Evaluation(rule_set, {"u1": top.u1, "u2": top.u2})
    sway_class = CLASSES[int(rules["sway_class_number"]) - 1]
    traced = trace(rules, "stiffness_factor", dict.fromkeys(("u1", "u2"), Origin.ANALYSIS))
    return Sway(sway_class, rows, traced.result.value, traced)
