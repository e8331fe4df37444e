"""The standard's procedure, from the frame's sway class to its design forces."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from calculista.design.actions import Action, actions_of
from calculista.design.combinations import (
    RECIPES,
    Combination,
    service_combinations,
    ultimate_combinations,
)
from calculista.design.frame.amplified import Amplification, amplified
from calculista.design.frame.buckling import Unsolved, unsolved_of
from calculista.design.frame.columns import Columns, columns_of
from calculista.design.frame.forces import Forces, forces_of
from calculista.design.frame.member_amplification import bowed
from calculista.design.frame.model import Model, model_of
from calculista.design.frame.notional import with_notional_loads
from calculista.design.frame.storeys import Storey, storeys_of
from calculista.design.frame.sway import Sway, sway_of
from calculista.design.standards import procedure_of
from calculista.design.status import Status
from calculista.engine import Edition, Rule
from calculista.language import InputError, Message
from calculista.project import Project
from calculista.solvers import Buckling, Frame, Mechanism, buckling, solve_combinations


@dataclass(frozen=True, eq=False)
class Analysis:
    edition: Edition
    procedure: Edition
    model: Model
    actions: Sequence[Action]
    columns: Columns
    storeys: Sequence[Storey]
    sway: Sway
    method: str
    stiffness: float
    imperfect: bool  # whether every notional load that the standard calls for acts
    combinations: Sequence[Combination]  # the ultimate ones, then those in service
    buckling: Buckling  # of the ultimate ones
    unsolved: Sequence[Unsolved]
    ultimate: Forces | None  # of those that were solved, as is the next
    service: Forces | None
    amplification: Amplification | None
    buckled_bars: Sequence[int]
    with_modes: bool = False  # whether buckling modes are to be shown

    @property
    def project(self) -> Project:
        return self.model.project

    @property
    def solved(self) -> list[Forces]:
        return [forces for forces in (self.ultimate, self.service) if forces]

    @property
    def factor_rules(self) -> list[Rule]:
        """The rules whose factors went into generated combinations."""
        kinds = {each.kind for each in self.combinations if each.leading is not None}
        recipes = (RECIPES[kind] for kind in kinds & RECIPES.keys())
        names = {name for permanent, *variable in recipes for name in (*permanent, *variable)}
        names |= {"psi_0"} if "companion_factor" in names else set()
        return list(
            dict.fromkeys(r for action in self.actions for r in action.rules if r.name in names)
        )

    @property
    def critical_factors(self) -> Mapping[str, float]:
        names = (each.name for each in self.combinations)
        return dict(zip(names, self.buckling.factors.tolist(), strict=False))

    @property
    def notional_gravity(self) -> float:
        """The largest gravity load from which notional loads were taken."""
        with_notional = [each for each in self.combinations if each.notional]
        return float(max(self.model.factors(with_notional) @ self.model.gravity, default=0))

    @property
    def status(self) -> Status:
        if any(each.unstable for each in self.unsolved):
            return Status.FAIL
        balanced = all(all(forces.balanced) for forces in self.solved)
        return Status.PASS if balanced and not self.unsolved else Status.UNVERIFIED


def analyse(project: Project, edition: Edition, method: str | None = None) -> Analysis:
    if not project.nodes:
        raise InputError(Message("there is no frame to analyse"), "nodes")
    try:
        return _analysis(project, edition, method or project.analysis.method)
    except Mechanism as mechanism:
        node = list(project.nodes)[mechanism.node]
        cause = Message(
            "the frame is a mechanism: node {node} moves freely in {direction}; "
            "look at the supports, hinges and truss members",
            node=node,
            direction=mechanism.dof,
        )
        raise InputError(cause, f"nodes.{node}") from None


def _analysis(project: Project, edition: Edition, method: str) -> Analysis:
    options, procedure, actions = project.analysis, procedure_of(edition), actions_of(project)
    plain, in_service = (
        ultimate_combinations(project, actions),
        service_combinations(project, actions),
    )
    model = model_of(project, edition, procedure)
    columns = columns_of(model.frame, model.lines)
    storeys = storeys_of(model, columns)
    sway = sway_of(procedure, model, storeys, plain)

    stiffness, required = sway.stiffness, plain
    if procedure is not edition:  # That edition amplifies first-order forces in its member checks.
        method, stiffness = "first_order", 1.0
    elif storeys:
        in_all = sway.grade == "large" or method == "first_order"
        required = list(with_notional_loads(model, storeys, plain, in_all))
    stiffness = options.stiffness or stiffness
    combinations = required if options.notional_loads is None else plain
    if options.notional_loads:
        combinations = list(with_notional_loads(model, storeys, plain, in_all=True))

    frame, second_order = model.softened(stiffness), method == "second_order"
    critical = buckling(frame, model.loads, model.weights(combinations))
    ultimate, unsolved = _solved(model, frame, combinations, second_order, critical)
    amplification, buckled_bars = None, list[int]()
    if ultimate and second_order:
        ultimate, buckled_bars = bowed(procedure, stiffness, ultimate)
    if ultimate and method == "amplified":
        ultimate, amplification, beyond = _amplified(procedure, stiffness, storeys, ultimate)
        cause = Message("the load reaches the buckling load of the amplified method")
        factors = critical.factors.tolist()
        unsolved += (Unsolved(c, factors[combinations.index(c)], cause, False) for c in beyond)
    service, failed = _solved(model, model.frame, in_service, second_order)
    return Analysis(
        edition=edition,
        procedure=procedure,
        model=model,
        actions=actions,
        columns=columns,
        storeys=storeys,
        sway=sway,
        method=method,
        stiffness=stiffness,
        imperfect=options.notional_loads is not False or required == plain,
        combinations=combinations + in_service,
        buckling=critical,
        unsolved=unsolved + failed,
        ultimate=ultimate,
        service=service,
        amplification=amplification,
        buckled_bars=buckled_bars,
    )


def in_second_order(analysis: Analysis, forces: Forces) -> tuple[Forces | None, list[Unsolved]]:
    """The combinations of an approximate method, solved again to judge it."""
    model, stiffness = analysis.model, analysis.stiffness
    exact, unsolved = _solved(model, model.softened(stiffness), forces.combinations, True)
    return exact and bowed(analysis.procedure, stiffness, exact)[0], unsolved


def _amplified(
    procedure: Edition, stiffness: float, storeys: Sequence[Storey], first: Forces
) -> tuple[Forces | None, Amplification | None, list[Combination]]:
    """Also the combinations that are left out, since B1 or B2 has no value in them."""
    forces, amplification = amplified(procedure, stiffness, storeys, first)
    if not (beyond := amplification.undefined):
        return forces, amplification, []
    model, others = first.model, [c for c in first.combinations if c not in beyond]
    rest, _ = _solved(model, model.softened(stiffness), others, False)
    if not rest:
        return None, None, beyond
    return *amplified(procedure, stiffness, storeys, rest), beyond


def _solved(
    model: Model,
    frame: Frame,
    combinations: Sequence[Combination],
    second_order: bool,
    critical: Buckling | None = None,
) -> tuple[Forces | None, list[Unsolved]]:
    """The forces of the combinations that the frame carries, and those that it does not."""
    if not combinations:
        return None, []
    weights = model.weights(combinations)
    response = solve_combinations(frame, model.loads, weights, second_order=second_order)
    if critical is None and not response.solved.all():
        critical = buckling(frame, model.loads, weights)
    factors = critical.factors if critical else np.full(len(weights), np.inf)
    if unsolved := list(unsolved_of(model, combinations, response, factors)):
        names = {each.combination.name for each in unsolved}
        forces, more = _solved(
            model, frame, [c for c in combinations if c.name not in names], second_order
        )
        return forces, unsolved + more
    return forces_of(model, combinations, response), []
