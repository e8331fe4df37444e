"""This module splits the loads on a frame's composite beams by the stage at which they act.

A composite beam is simply supported, so its moments do not depend on its stiffness. The frame is
analysed with the bare steel, and each beam's deflection is then found from its moments.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from calculista.analysis.frame.procedure import Analysis
from calculista.checks.members.composite import service_demands
from calculista.checks.members.demands import Demand
from calculista.engine import Inputs, Origin
from calculista.engine.arithmetic import Values
from calculista.language import Message, unknown
from calculista.loading.combinations import Combination, limits_deflections, rare_combinations
from calculista.solvers import Floats, Response, solve_loaded

_DIVISIONS = 240
_SLAB_ACTIONS = ("cast_in_place", "precast")
_LEVEL = 0.98  # The least cosine between a beam's web and the vertical.


class Stages:
    """The moments that each load case causes in the composite beams of a frame."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis, self._members = analysis, analysis.project.frame_members
        self._actions = analysis.actions
        self._permanent = np.array([action.permanent for action in self._actions], dtype=bool)
        self._diagrams: dict[int, tuple[Floats, Floats, Floats]] = {}
        self._inputs: dict[int, Inputs] = {}

    def faults(self, m: int) -> Iterator[Message]:
        """Yield why member `m` cannot act with a slab, if it cannot."""
        if self._members[m].composite and not self.is_level(m):
            yield Message("composite columns, and steep or rolled composite beams, are not covered")

    def inputs(self, m: int) -> Inputs:
        """Return a beam's loads and moments by stage, or none if the stages are unknown."""
        if not self._members[m].composite or (early := self._early(m)) is None:
            return Inputs()
        if m not in self._inputs:
            M, V, w = self._of_each_case(m)
            late = self._permanent & ~early
            wet = early * self._factor("gamma_g", "construction")
            designed = early * self._designed
            self._inputs[m] = Inputs.of(
                Origin.ANALYSIS,
                w_early=_peak(early @ w),
                w_late=_peak(late @ w),
                M_early=_peak(early @ M),
                M_late=_peak(late @ M),
                M_variable=_peak(self._rare @ M),
                M_early_Sd=_peak(designed @ M),
                M_wet_Sd=_peak(wet @ M),
                V_wet_Sd=_peak(np.abs(wet @ V)),
            )
        return self._inputs[m]

    def service_demands(self, m: int) -> Iterator[Demand]:
        """Yield the demands on a composite beam in service."""
        member, (_, _, w) = self._members[m], self._of_each_case(m)
        names, factors = self._in_service
        sustained = np.minimum(factors, self._factor("psi_2"))
        variable = {
            name: np.maximum(share @ w, 0).max(axis=1, keepdims=True)
            for name, share in (("w_sustained", sustained), ("w_brief", factors - sustained))
        }
        standard = self._analysis.standards.of(member)
        return service_demands(standard, member, self.inputs(m), variable if names else {}, names)

    def is_level(self, m: int) -> bool:
        """Return whether a member lies flat, with its web upright."""
        return bool(self._analysis.model.frame.axes[m, 1, 2] >= _LEVEL)

    def moments(self, m: int) -> tuple[Floats, Floats]:
        """Return stations along a beam, and the moments of each case there, (cases, stations)."""
        diagram = self.response.diagram(m)
        x = np.unique([*np.linspace(0, diagram.length, _DIVISIONS + 1), *diagram.breaks])
        M = diagram.force("Mx", x)
        return x, M[1:] - M[0]

    def _early(self, m: int) -> Values | None:
        """Return which cases act on the bare steel, or None if nothing says which."""
        composite = self._members[m].composite
        assert composite
        cases = [action.case for action in self._actions]
        named = composite.slab.before_setting or [
            c.name for c in cases if c.action in _SLAB_ACTIONS
        ]
        permanent = [action.case.name for action in self._actions if action.permanent]
        for name in (name for name in named if name not in permanent):
            key = f"slabs.{composite.entry.slab}.before_setting"
            raise unknown(Message("unknown permanent load case"), name, permanent, key)
        if composite.entry.shored:
            return np.zeros(len(cases), dtype=bool)
        own = [c.name in named or c.self_weight or c.action == "steel_weight" for c in cases]
        return np.array(own) & self._permanent if named else None

    def _factor(self, rule: str, kind: str = "normal") -> Floats:
        """Return a factor of each case, or zero for those that have no such factor."""
        return np.array([action.factors(kind).get(rule, 0.0) for action in self._actions])

    def _factors(self, combinations: Sequence[Combination]) -> Floats:
        rows = [[c.factors.get(a.case.name, 0.0) for a in self._actions] for c in combinations]
        return np.reshape(rows, (-1, len(self._actions)))

    @cached_property
    def _designed(self) -> Floats:
        """The largest factor on each case in any ultimate combination."""
        return np.asarray(self._factors(self._analysis.designed).max(axis=0, initial=0))

    @cached_property
    def _rare(self) -> Floats:
        """The factors on the variable cases in each rare combination."""
        combinations = rare_combinations(self._analysis.project, self._actions)
        return np.asarray(self._factors(combinations) * ~self._permanent)

    @cached_property
    def _in_service(self) -> tuple[tuple[str, ...], Floats]:
        """The combinations that limit deflections, and their factors on the variable cases."""
        solved = self._analysis.service.combinations if self._analysis.service else ()
        limited = [c for c in solved if limits_deflections(self._analysis.project, c)]
        return tuple(c.name for c in limited), self._factors(limited) * ~self._permanent

    @cached_property
    def response(self) -> Response:
        """The frame under the permanent loads, and then under those with each case added.

        Ties that go slack may leave a case with no solution by itself.
        """
        model = self._analysis.model
        dead = {action.case.name: 1.0 for action in self._actions if action.permanent}
        more = ({a.case.name: 1.0 + a.permanent} for a in self._actions)
        rows = [Combination("", "rare", dead | added) for added in ({}, *more)]
        return solve_loaded(model.loaded(), model.weights(rows), second_order=False)

    def _of_each_case(self, m: int) -> tuple[Floats, Floats, Floats]:
        """Return moments, shears and equivalent loads along a beam, each as (cases, stations)."""
        if m not in self._diagrams:
            x, M = self.moments(m)
            V = self.response.diagram(m).force("Vy", x)
            self._diagrams[m] = M, V[1:] - V[0], equivalent_loads(x, M)
        return self._diagrams[m]


def unit_moments(x: Floats, at: Floats) -> Floats:
    """Return the moments along a simple span under a unit load at each of some places."""
    L = x[-1]
    return np.asarray(np.minimum.outer(at, x) * (L - np.maximum.outer(at, x)) / L)


def equivalent_loads(x: Floats, M: Floats) -> Floats:
    """Return the uniform loads whose deflections at midspan are those of a span at each station."""
    # By virtual work, EI times the deflection is the integral of M times a unit load's.
    lengths = np.convolve(np.diff(x), [0.5, 0.5])
    return np.asarray((M * lengths) @ unit_moments(x, x) * 384 / (5 * x[-1] ** 4))


def _peak(values: Floats) -> float:
    return float(values.max(initial=0))
