"""The amplified method estimates second-order forces as B1·M_nt + B2·M_lt.

The nt ("no translation") structure is the frame held against sway by added restraints. These are
released one axis at a time. Each such stage, less the one before, is an lt ("lateral translation")
structure.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress, pairwise

import numpy as np
from numpy.typing import ArrayLike

from calculista.analysis.frame.forces import FrameForces, frame_forces
from calculista.analysis.frame.member_amplification import MOMENTS, member_factors
from calculista.analysis.frame.model import FrameModel
from calculista.analysis.frame.storeys import SAME_LEVEL, Storey, nodes_above, storey_indices
from calculista.engine import Evaluation, RuleSet
from calculista.language import InputError, Message
from calculista.loading.combinations import Combination
from calculista.solvers import (
    Diagram,
    Floats,
    Frame,
    solve_combinations,
    solve_loaded,
    superpose,
)

_HORIZONTAL = np.arange(6) < 2
_TWIST = 5
# If the lt drift differs from the trial load's by this factor, for the same shear, the restraint
# forces have cancelled one another. B2 then takes the trial load's drift.
_DRIFT_TOLERANCE = 1.5


@dataclass(frozen=True, eq=False)
class Amplification:
    """The working of the amplified method: its nt and lt structures, and its factors."""

    stages: Sequence[FrameForces]  # The nt structure, then the frame as each axis is released.
    restraints: Sequence[Sequence[Sequence[int]]]  # The nodes held, by axis and storey.
    storeys: Evaluation  # The rules for B2, of shape (combinations, axes, storeys).
    from_trial_load: Floats  # True where B2 takes the trial load's drift, in that shape.
    members: Evaluation  # The rules for B1, of shape (combinations, members, 2).
    member_B2: Floats  # Each member's B2, of shape (combinations, axes, members).

    def restraint_force(self, axis: int, node: int) -> Floats:
        """Return the force that a restraint hands to the lt structure, in each combination."""
        return -self.stages[axis].cleaned(self.stages[axis].node_reactions[:, node])[:, axis]

    def moments_at(self, k: int, m: int, station: float) -> tuple[Floats, Floats]:
        """Return M_nt and M_lt, about x and y, at a station of member `m` in combination `k`."""
        at = [min(station, self.stages[0].diagrams[m].length)]
        nt, first_order = (
            stage.cleaned(stage.diagrams[m].forces(at))[k, 0, MOMENTS]
            for stage in (self.stages[0], self.stages[-1])
        )
        return nt, (first_order - nt).round(3)  # Less than this is round-off.

    @property
    def undefined(self) -> list[Combination]:
        """The combinations in which B1 or B2 has no value, since a buckling load is reached."""
        factors = (self.members.whole("B1"), self.member_B2)
        beyond = np.any([np.isnan(factor).any(axis=(1, 2)) for factor in factors], axis=0)
        return list(compress(self.stages[0].combinations, beyond))


def amplify(
    rule_set: RuleSet, stiffness: float, storeys: Sequence[Storey], whole: FrameForces
) -> tuple[FrameForces, Amplification]:
    """Return the first-order forces `whole` amplified by B1 and B2, and the working.

    `stiffness` is the factor that reduces every member's stiffness.
    """
    model, combinations = whole.model, whole.combinations
    frame, axes = model.with_reduced_stiffness(stiffness), model.axes if storeys else range(0)
    restraints = [choose_restraints(model, storeys, axis) for axis in axes]
    stages = [_held(model, frame, combinations, restraints, first) for first in axes]
    stages.append(whole)
    supplied = [_storey_inputs(stiffness, storeys, stages, restraints, axis) for axis in axes]
    columns = (
        {name: np.stack([inputs[name] for inputs in supplied], axis=1) for name in supplied[0]}
        if storeys
        else {}
    )
    from_trial_load = columns.pop("from_trial_load", np.zeros(0))
    by_storey = Evaluation(rule_set, columns)
    B2 = by_storey.whole("B2") if storeys else np.ones((len(combinations), 0, 1))
    at_nodes = B2[..., storey_indices(storeys, frame.nodes[:, 2].tolist())]
    at_members = np.stack(
        [B2[..., _storeys_met(frame, storeys, m)].max(axis=2) for m in range(len(frame.members))],
        axis=2,
    )
    by_member = member_factors(rule_set, stiffness, stages[0], whole)
    B1 = by_member.whole("B1")

    def at_each_node(values: Sequence[Floats], unamplified: ArrayLike) -> Floats:
        factors = np.where(unamplified, 1, at_nodes[..., None])
        return values[0] + sum(factors[:, a] * (values[a + 1] - values[a]) for a in axes)

    on_nt = _weights(rule_set, held=1, B1=B1, B2=np.ones(1))
    on_lt = _weights(rule_set, held=0, B1=np.ones(2), B2=at_members[..., None])

    def diagram(m: int) -> Diagram:
        terms = [(stages[0].diagrams[m], on_nt[:, m], np.ones(len(B1)))]
        for axis in axes:
            factor = at_members[:, axis, m]
            on_forces = on_lt[:, axis, m]
            terms += [(stages[axis + 1].diagrams[m], on_forces, factor)]
            terms += [(stages[axis].diagrams[m], -on_forces, -factor)]
        return superpose(terms)

    supports = model.frame.reacting
    forces = replace(
        whole,
        displacements=at_each_node([stage.displacements for stage in stages], np.zeros(6)),
        node_reactions=at_each_node(
            [stage.node_reactions * supports for stage in stages], _HORIZONTAL
        ),
        diagram_of=diagram,
    )
    return forces, Amplification(
        stages, restraints, by_storey, from_trial_load, by_member, at_members
    )


def _weights(rule_set: RuleSet, held: int, B1: Floats, B2: Floats) -> Floats:
    """Return the weights on the six forces of the nt structure if `held` is 1, or else of the lt.

    They are what the rules make of unit forces. The last axis of B1 is x and y, and that of B2 has
    size 1. We know of no rule for torque, which is amplified as the axial force is.
    """
    units = {f"{force}_held": held for force in "NVM"}
    units |= {f"{force}_swayed": 1 - held for force in "NVM"}
    rules = Evaluation(rule_set, {"B1": B1, "B2": B2, **units})
    N, V, M = (rules.whole(f"{force}_amplified") for force in "NVM")
    return np.concatenate([N[..., :1], V, M, N[..., :1]], axis=-1)


def _held(
    model: FrameModel,
    frame: Frame,
    combinations: Sequence[Combination],
    restraints: Sequence[Sequence[Sequence[int]]],
    first_axis: int,
) -> FrameForces:
    """Solve the frame with its restraints along `first_axis` and along the axes after it."""
    held = frame.held.copy()
    for axis in range(first_axis, len(restraints)):
        held[[node for nodes in restraints[axis] for node in nodes], axis] = True
    for floor in frame.diaphragms:  # It twists with the last axis released.
        if not frame.held[list(floor)][:, [0, 1, _TWIST]].any():
            held[floor[0], _TWIST] = True
    response = solve_combinations(
        replace(frame, held=held), model.loads, model.weights(combinations), second_order=False
    )
    return frame_forces(model, combinations, response)


def _storey_inputs(
    stiffness: float,
    storeys: Sequence[Storey],
    stages: Sequence[FrameForces],
    restraints: Sequence[Sequence[Sequence[int]]],
    axis: int,
) -> dict[str, Floats]:
    """Return the inputs of B2 along one axis, each of shape (combinations, storeys)."""
    model, combinations = stages[0].model, stages[0].combinations
    frame, loaded = model.frame, model.loaded(stiffness)
    above = nodes_above(frame, storeys) * ~frame.held[:, 2:3]
    restrained = np.isin(np.arange(len(above)), [n for nodes in restraints[axis] for n in nodes])

    def drifts(moves: Floats) -> Floats:
        each = [(moves[:, s.nodes, axis] - moves[:, s.feet, axis]).mean(axis=1) for s in storeys]
        return np.transpose(each)

    drift = drifts(stages[axis + 1].displacements - stages[axis].displacements)
    pushes = -stages[axis].cleaned(stages[axis].node_reactions)[..., axis] * restrained
    shear = pushes @ above
    trial_weights = model.trial_weights(combinations, axis)
    trial_shear = model.nodal(trial_weights)[..., axis] @ above
    # Ties may hold the frame better one way than the other, or only one way.
    trial_drift = np.fmax.reduce(
        [
            drifts(
                sense
                * solve_loaded(loaded, sense * trial_weights, second_order=False).displacements
            )
            for sense in ((1, -1) if frame.ties.any() else (1,))
        ]
    )
    with np.errstate(all="ignore"):
        agreement = (drift / shear) / (trial_drift / trial_shear)
    # A storey that takes all the lt forces, in one sense, has nothing to cancel.
    clean = np.isclose(np.abs(shear), np.abs(pushes).sum(axis=1, keepdims=True))
    from_trial_load = ~(
        (agreement > 1 / _DRIFT_TOLERANCE)
        & np.isfinite(agreement)
        & (clean | (agreement < _DRIFT_TOLERANCE))
    )
    braced = model.project.analysis.braced
    systems = [is_braced(model, s, axis) if braced is None else braced for s in storeys]
    return {
        "from_trial_load": from_trial_load,
        "lt_drift": np.where(from_trial_load, np.maximum(trial_drift, 0), np.abs(drift)),
        "storey_shear": np.where(from_trial_load, trial_shear, np.abs(shear)),
        "storey_load": -model.factors(combinations) @ model.lumped[..., 2] @ above,
        "storey_height": np.broadcast_to([storey.height for storey in storeys], drift.shape),
        "storey_system": np.broadcast_to(np.where(systems, "bracing", "frames"), drift.shape),
    }


def _storeys_met(frame: Frame, storeys: Sequence[Storey], m: int) -> list[int]:
    """Return the storeys that a member crosses, or those above and below a floor's beam."""
    z = frame.nodes[list(frame.members[m]), 2]
    reach = 2 * SAME_LEVEL
    low, high = (z.min() + reach, z.max()) if np.ptp(z) > reach else (z.min(), z.max() + reach)
    first, last = storey_indices(storeys, [low, high])
    return list(range(first, last + 1))


def choose_restraints(model: FrameModel, storeys: Sequence[Storey], axis: int) -> list[list[int]]:
    """Return, for each storey, the nodes that the nt structure holds along an axis.

    They are those that the project states, or else one for each part that sways by itself.
    """
    frame, names = model.frame, list(model.project.nodes)
    stated = [names.index(name) for name in model.project.analysis.restraints or ()]
    levels = storey_indices(storeys, frame.nodes[stated, 2].tolist())
    held = []
    for index, storey in enumerate(storeys):
        ceiling = storeys[index + 1].top if storeys[index + 1 :] else np.inf
        parts = [p for p in _parts(frame, storey, ceiling, axis) if not frame.held[p, axis].any()]
        if stated:
            own = [node for node, at in zip(stated, levels, strict=True) if at == index]
            if parts and not own:
                cause = Message("nothing holds the floor at z = {level} m", level=float(storey.top))
                raise InputError(cause, "analysis.restraints")
            held.append([node for node in own if not frame.held[node, axis]])
        else:
            floors = ([node for node in part if node in storey.nodes] for part in parts)
            held.append([_far_end(model, nodes, axis) for nodes in floors])
    return held


def _far_end(model: FrameModel, nodes: Sequence[int], axis: int) -> int:
    """Return the last column's node along an axis, or the crown where there is no column."""
    lines, at = model.lines, model.frame.nodes.round(6)
    upright = any(lines.upright[arm.member] for node in nodes for arm in lines.arms[node])
    order = [axis, 2, 1 - axis] if upright else [2, axis, 1 - axis]
    return max(nodes, key=lambda node: at[node, order].tolist())


def _parts(frame: Frame, storey: Storey, ceiling: float, axis: int) -> list[list[int]]:
    """Return the sets of nodes that the floor's members make move together along an axis."""
    from scipy.cluster.hierarchy import DisjointSet  # slow to import, and only this method needs it

    z = frame.nodes[:, 2]
    on_floor = (z > z[list(storey.feet)].max() + SAME_LEVEL) & (z < ceiling - SAME_LEVEL)
    on_floor[list(storey.nodes)] = True
    together = DisjointSet(range(len(z)))
    along = (np.abs(frame.axes[:, 2, axis]) > 0.5) & ~frame.ties
    for path in (*(frame.members[m] for m in np.flatnonzero(along).tolist()), *frame.diaphragms):
        for first, second in pairwise(path):
            if on_floor[first] and on_floor[second]:
                together.merge(first, second)
    return [sorted(together.subset(root)) for root in sorted({together[n] for n in storey.nodes})]


def is_braced(model: FrameModel, storey: Storey, axis: int) -> bool:
    """Return whether a diagonal crosses the whole storey, so as to resist sway along an axis."""
    frame = model.frame
    z = frame.nodes[:, 2]
    pinned = frame.truss | frame.hinges.all(axis=1)
    diagonals = pinned & (np.abs(frame.axes[:, 2, [axis, 2]]) > 0.3).all(axis=1)
    low, high = z[list(storey.feet)].max(), z[list(storey.nodes)].min()
    reaches = (z[model.lines.through(m).nodes] for m in np.flatnonzero(diagonals).tolist())
    return any(
        levels.min() <= low + SAME_LEVEL <= high <= levels.max() + SAME_LEVEL for levels in reaches
    )
