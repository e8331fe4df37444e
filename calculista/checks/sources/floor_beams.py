"""This module reads from a frame what the check of floor vibration needs.

Each floor beam is taken as a simple span under the loads that it carries in the frame, so end
moments and the diagonals that prop it are left out. The girders under it are treated alike.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from calculista.analysis.frame.lines import ACROSS, Arm
from calculista.analysis.frame.load_cases import node_stations
from calculista.analysis.frame.procedure import Analysis
from calculista.checks.members.demands import Demand
from calculista.checks.members.vibration import (
    Girder,
    beam_inputs,
    slab_on_girder,
    vibration_demands,
)
from calculista.checks.sources.stages import Stages, equivalent_loads, unit_moments
from calculista.clauses.nbr8681.factors import LIVE_ACTIONS
from calculista.engine import Evaluation, Inputs, Origin
from calculista.language import Message
from calculista.project.panels import is_under_slab
from calculista.solvers import Floats

_NEGLIGIBLE = 0.02  # A lift this small, beside the beam's reactions, is no support.
_ENDS = (0, -1)


class FloorBeams:
    """The floor beams of a frame, with the girders that carry them. Each is taken by its index."""

    def __init__(self, analysis: Analysis, stages: Stages) -> None:
        self._analysis, self._stages, self._frame = analysis, stages, analysis.model.frame
        self._members, self._arms = analysis.project.frame_members, analysis.model.lines.arms
        self._loads: dict[int, Inputs] = {}
        self._as_girders: dict[tuple[int, str], Evaluation] = {}

    def faults(self, m: int) -> Iterator[Message]:
        """Yield why member `m` cannot be checked for vibration, if it asks for that and cannot."""
        if not (self._members[m].vibration and self._analysis.ultimate):
            return
        if (odd := self._not_a_span(m)) is not None:
            yield Message(
                "vibration is covered only for level beams of one span, with each end on a "
                "support, a column or such a beam, and {name} is not one",
                name=self._members[odd].name,
            )
        inner = self._frame.members[m][1:-1]
        carried = {a.member for n in inner for a in self._arms[n] if self._is_beam(a.member)}
        if names := sorted(
            self._members[k].name for k in carried if not self._members[k].vibration
        ):
            yield Message(
                "it is a girder: give the key vibration to the beams that it carries ({names})",
                names=tuple(names),
            )

    def demands(self, m: int) -> Iterator[Demand]:
        """Yield the demands on member `m` for vibration, if it asks for them."""
        member = self._members[m]
        if not (member.vibration and self._analysis.ultimate) or any(self.faults(m)):
            return
        if not (standard := self._analysis.standards.of(member)).part("vibration"):
            return
        girders, parts = [], (Message("at its start"), Message("at its end"))
        for end, part, station in zip(_ENDS, parts, (0, member.length), strict=True):
            if sags := self.girder_sags(m, end):
                rules = self._as_girder(next(iter(sags)), m)
                load = (
                    float(rules["floor_load"] * rules["L"])
                    if "floor_load" in rules.rule_set
                    else None
                )
                # NaN would mean that there is no girder, where infinity is unverified.
                sag = np.nan_to_num(sum(sags.values()), nan=np.inf)
                inputs = Inputs.of(Origin.ANALYSIS, girder_sag=sag, girder_load=load)
                girders.append(Girder(inputs, part, station))
        loads = self._simple_loads(m) | Inputs.of(Origin.GEOMETRY, girder_sag=0.0)
        yield from vibration_demands(standard, member, loads, girders)

    def girder_sags(self, m: int, end: int) -> dict[int, float]:
        """Return the deflection of the girder under an end of `m`, and of those under that."""

        def under(k: int, end: int) -> dict[int, float]:
            if (girder := self._girder(k, end)) is None:
                return {}
            lower = max(
                (under(girder, e) for e in _ENDS),
                key=lambda sags: np.nan_to_num(sum(sags.values()), nan=np.inf),
            )
            return {girder: float(self._as_girder(girder, m)["floor_sag"])} | lower

        return under(m, end)

    def _as_girder(self, k: int, m: int) -> Evaluation:
        """Return the rules for vibration evaluated for girder `k`, in the floor of beam `m`."""
        beam = self._members[m]
        rules = self._analysis.standards.of(beam).part("vibration")
        assert rules and beam.vibration
        if (key := (k, beam.vibration.entry.use)) not in self._as_girders:
            inputs = beam_inputs(self._members[k]) | self._simple_loads(k)
            if not self._members[k].composite and is_under_slab(
                self._analysis.project, self._members[k]
            ):
                inputs |= slab_on_girder(beam)
            self._as_girders[key] = inputs.evaluate(rules, floor_use=key[1])
        return self._as_girders[key]

    def _is_beam(self, m: int) -> bool:
        return self._stages.is_level(m) and not self._frame.truss[m]

    def _stands(self, node: int) -> bool:
        """Return whether a node is on a rigid support, or on a column that reaches one."""
        return any(self._frame.held[n, 2] for n in (node, *self._analysis.columns.under(node)))

    def _girder(self, m: int, end: int) -> int | None:
        """Return the beam within whose span an end of `m` lies, unless that end stands firm."""
        node = self._frame.members[m][end]
        others = (a.member for a in self._arms[node] if self._is_beam(a.member))
        through = (k for k in others if node in self._frame.members[k][1:-1])
        return None if self._stands(node) else next(through, None)

    def _not_a_span(self, m: int, above: tuple[int, ...] = ()) -> int | None:
        """Return the first of `m` and the girders under it that is no single level span."""
        path = self._frame.members[m]
        if m in above or not self._is_beam(m):
            return m
        dead = [self._on_beam(m, node)[0] - self._propping(node)[0] for node in path[1:-1]]
        reactions = sum(abs(self._on_beam(m, path[end])[0]) for end in _ENDS)
        if max(dead, default=0) > _NEGLIGIBLE * reactions or any(map(self._stands, path[1:-1])):
            return m
        for end in (end for end in _ENDS if not self._stands(path[end])):
            girder = self._girder(m, end)
            if (odd := m if girder is None else self._not_a_span(girder, (*above, m))) is not None:
                return odd
        return None

    @cached_property
    def _upwards(self) -> Floats:
        """The vertical force on each end of each segment, in each row of the stages' response."""
        return np.asarray(self._stages.response.segment_forces[..., 2])

    def _on_arms(self, arms: list[Arm]) -> Floats:
        return sum((self._upwards[:, *arm.end] for arm in arms), np.zeros(len(self._upwards)))

    def _on_beam(self, m: int, node: int) -> Floats:
        """Return the upward force that a node puts on a beam."""
        return self._on_arms([arm for arm in self._arms[node] if arm.member == m])

    def _propping(self, node: int) -> Floats:
        """Return the upward force that diagonals put on a node."""
        steep = (a for a in self._arms[node] if abs(a.direction[2]) > ACROSS)
        upright = self._analysis.model.lines.upright
        bars = [a for a in steep if not (upright[a.member] or self._is_beam(a.member))]
        return -self._on_arms(bars)

    def _simple_loads(self, m: int) -> Inputs:
        """Return the uniform loads that deflect a simple span as much as the beam's own do."""
        if m in self._loads:
            return self._loads[m]
        x, M = self._stages.moments(m)
        M = M - M[:, :1] - np.outer(M[:, -1] - M[:, 0], x / x[-1])
        for node, at in zip(
            self._frame.members[m][1:-1], node_stations(self._frame, m)[1:-1], strict=True
        ):
            lift = self._propping(node)
            M = M + np.outer(lift[1:] - lift[0], unit_moments(x, np.array([at]))[0])
        w, permanent = equivalent_loads(x, M), np.zeros(len(x))
        # Of the cases that exclude one another, the heaviest acts.
        live: defaultdict[object, Floats] = defaultdict(lambda: np.zeros((2, len(x))))
        for action, own in zip(self._analysis.actions, w, strict=True):
            if action.permanent:
                permanent = permanent + own
            elif action.case.action in LIVE_ACTIONS:
                label = action.case.exclusive or action
                live[label] = np.maximum(live[label], [own, action.factor("psi_1") * own])
        variable, frequent = sum(live.values(), np.zeros((2, len(x)))).max(axis=1)
        loads = Inputs.of(Origin.ANALYSIS, floor_permanent=permanent.max(), floor_variable=variable)
        of_2008 = self._stages.inputs(m).only("w_early")
        of_2008 |= Inputs.of(Origin.ANALYSIS, floor_frequent=frequent)
        self._loads[m] = loads | Inputs(of_2008, optional=of_2008)
        return self._loads[m]
