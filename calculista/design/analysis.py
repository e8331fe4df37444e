"""The forces and displacements of a project's frame, in every combination."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calculista.design.actions import Action, actions_of
from calculista.design.combinations import Combination, combinations_of
from calculista.design.standards import steel_edition
from calculista.design.status import Status
from calculista.design.structure import frame_of, loads_of
from calculista.language import InputError, Message
from calculista.project import Project
from calculista.solvers import Diagram, Floats, Frame, Loads, Mechanism, Solution, solve

# A force this small, beside the loads of its combination, is round-off. Left in, it would put a
# bar without force in compression, and a moment on a pair of angles.
_ROUND_OFF = 1e-9
_UNBALANCED = 1e-6


@dataclass(frozen=True, eq=False)
class Analysis:
    project: Project
    actions: tuple[Action, ...]
    combinations: tuple[Combination, ...]
    frame: Frame
    solution: Solution  # a row for each combination
    noise: Floats  # (c, 6): the round-off in three forces and three moments

    @cached_property
    def diagrams(self) -> Mapping[str, Diagram]:
        members = enumerate(self.project.frame_members)
        return {member.name: self.solution.diagram(m) for m, member in members}

    def cleaned(self, forces: Floats) -> Floats:
        """(c, ..., 6) forces with their round-off set to zero."""
        noise = self.noise.reshape(-1, *[1] * (forces.ndim - 2), 6)
        return np.where(np.abs(forces) <= noise, 0.0, forces)

    @cached_property
    def reactions(self) -> Mapping[str, Floats]:
        """(c, 6) for each support."""
        cleaned = self.cleaned(self.solution.reactions)
        nodes = enumerate(self.project.nodes)
        return {name: cleaned[:, n] for n, name in nodes if name in self.project.supports}

    @property
    def balanced(self) -> list[bool]:
        """For each combination, whether the reactions balance the loads to round-off."""
        left = self.solution.applied + self.solution.resisted
        # About a point of the frame, since the origin may be miles away.
        left[:, 3:] -= np.cross(self.frame.nodes[0], left[:, :3])
        return [bool(row.all()) for row in np.abs(left) <= _UNBALANCED / _ROUND_OFF * self.noise]

    @property
    def status(self) -> Status:
        return Status.PASS if all(self.balanced) else Status.UNVERIFIED

    @cached_property
    def ranges(self) -> Mapping[str, tuple[Floats, Floats]]:
        """The least and the greatest of each member's forces, (c, 6) each."""
        exact = {name: diagram.force_range() for name, diagram in self.diagrams.items()}
        return {
            name: (self.cleaned(low), self.cleaned(high)) for name, (low, high) in exact.items()
        }


def analyse(project: Project) -> Analysis:
    if not project.nodes:
        raise InputError(Message("there is no frame to analyse"), "nodes")
    _require_first_order(project)
    actions = actions_of(project)
    combinations = combinations_of(project, actions)
    frame = frame_of(project, steel_edition(project))
    loads = loads_of(project, frame)
    try:
        cases = solve(frame, loads)
    except Mechanism as mechanism:
        node = list(project.nodes)[mechanism.node]
        cause = Message(
            "the frame is a mechanism: node {node} moves freely in {direction}; "
            "look at the supports, hinges and truss members",
            node=node,
            direction=mechanism.dof,
        )
        raise InputError(cause, f"nodes.{node}") from None
    factors = np.array([[c.factors.get(case, 0.0) for case in project.cases] for c in combinations])
    noise = _ROUND_OFF * np.abs(factors) @ _magnitudes(frame, loads)
    return Analysis(project, actions, combinations, frame, cases.combined(factors), noise)


def _require_first_order(project: Project) -> None:
    if project.analysis.method != "first_order":
        cause = Message(
            '{method} analysis is not available yet; write method = "first_order" to accept '
            "first-order forces",
            method=project.analysis.method,
        )
        raise InputError(cause, "analysis.method")
    if project.analysis.notional_loads:
        cause = Message("notional loads are not generated yet; enter them as a load case")
        raise InputError(cause, "analysis.notional_loads")


def _magnitudes(frame: Frame, loads: Loads) -> Floats:
    """(cases, 6): all of a case's loads added up with no regard to sign, as force and moment."""
    size = np.ptp(frame.nodes, axis=0).max()
    lever = np.repeat([1, size], 3)
    total = (np.abs(loads.nodal) / lever).sum(axis=(1, 2))
    for point in loads.points:
        total[point.case] += np.abs(point.force).sum()
    for load in loads.spreads:
        mean = (np.abs(load.q_start) + np.abs(load.q_end)).sum() / 2
        total[load.case] += mean * (load.end - load.start)
    return np.outer(total, lever)
