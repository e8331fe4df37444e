"""This module follows the standard's procedure, from a frame's sway class to its design forces."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from calculista.analysis.frame.amplified import Amplification, amplify
from calculista.analysis.frame.forces import FrameForces
from calculista.analysis.frame.member_amplification import with_truss_B1
from calculista.analysis.frame.model import FrameModel, build_model
from calculista.analysis.frame.notional import with_notional_loads
from calculista.analysis.frame.solving import MANY_COMBINATIONS, Unsolved, solve_frame
from calculista.analysis.frame.storeys import Columns, Storey, find_columns, find_storeys
from calculista.analysis.frame.sway import CLASSES, Sway, classify_sway
from calculista.engine import Displayed, Evaluation, Origin, Rule, RuleSet, Trace, trace
from calculista.engine.status import Status
from calculista.language import InputError, Message
from calculista.language.progress import progress
from calculista.loading.actions import Action, classify_actions
from calculista.loading.combinations import (
    Combination,
    factor_rules,
    require_results_fit,
    service_combinations,
    ultimate_combinations,
)
from calculista.project import ULTIMATE, Project
from calculista.project.standards import SteelStandards
from calculista.solvers import Buckling, Mechanism, buckling_of


@dataclass(frozen=True, eq=False)
class Analysis(Displayed):
    """A frame, analysed as its standard prescribes.

    The storeys give the sway class, which sets the stiffness and the notional loads. The ultimate
    combinations are then solved by `method` with that `stiffness` factor, and those in service at
    full stiffness. A combination that has no result is in `unsolved`, with the cause.
    """

    standards: SteelStandards
    model: FrameModel
    actions: Sequence[Action]
    columns: Columns
    storeys: Sequence[Storey]
    sway: Sway
    method: str
    stiffness: float
    has_notional_loads: bool  # Whether all those act that the standard calls for.
    combinations: Sequence[Combination]  # The ultimate ones come first, then those in service.
    unsolved: Sequence[Unsolved]
    ultimate: FrameForces | None  # This and `service` hold only the solved combinations.
    service: FrameForces | None
    amplification: Amplification | None
    buckled_bars: Sequence[int]  # The bent truss bars that are past their Euler load.
    skipped: int = 0  # How many combinations were left out once some proved unstable.
    with_modes: bool = False  # Whether buckling modes are to be shown.

    @property
    def project(self) -> Project:
        """The project that was analysed."""
        return self.model.project

    @property
    def rule_set(self) -> RuleSet:
        """The rules that classify the frame and amplify its forces."""
        return self.standards.steel.or_fallback.rule_set

    @property
    def solved(self) -> list[FrameForces]:
        """The ultimate forces and those in service, as far as there are any."""
        return [forces for forces in (self.ultimate, self.service) if forces]

    @property
    def factor_rules(self) -> list[Rule]:
        """The rules whose factors went into generated combinations."""
        return factor_rules(self.actions, self.combinations)

    @cached_property
    def designed(self) -> list[Combination]:
        """The ultimate combinations, whether or not they were solved."""
        return [combination for combination in self.combinations if combination.kind in ULTIMATE]

    @cached_property
    def buckling(self) -> Buckling:
        """The buckling analysis of every ultimate combination.

        It is slow, so it is run only when asked for. Stability is proved without it.
        """
        return self._buckling(self.designed)

    @cached_property
    def critical_factors(self) -> Mapping[str, float]:
        """The factor on each ultimate combination's loads that buckles the frame, by name."""
        names = (combination.name for combination in self.designed)
        return dict(zip(names, self.buckling.factors.tolist(), strict=True))

    def critical_factors_for(self, combinations: Sequence[Combination]) -> Mapping[str, float]:
        """Return the critical factors of the ultimate combinations among these, by name.

        Where the project has very many combinations, only these are worked out.
        """
        wanted = [combination for combination in combinations if combination.kind in ULTIMATE]
        if len(self.designed) <= MANY_COMBINATIONS or not wanted:
            return {
                combination.name: self.critical_factors[combination.name] for combination in wanted
            }
        factors = self._buckling(wanted).factors.tolist()
        return {
            combination.name: factor for combination, factor in zip(wanted, factors, strict=True)
        }

    def _buckling(self, combinations: Sequence[Combination]) -> Buckling:
        weights = self.model.weights(combinations)
        with progress(Message("Finding critical factors"), len(weights)) as advance:
            return buckling_of(self.model.loaded(self.stiffness), weights, on_rows=advance)

    @property
    def notional_trace(self) -> Trace | None:
        """The working of the largest total notional load of any combination, if one has any."""
        with_notional = [combination for combination in self.combinations if combination.notional]
        gravity = float(max(self.model.factors(with_notional) @ self.model.gravity, default=0))
        if not gravity:
            return None
        rules = Evaluation(self.rule_set, {"gravity": gravity})
        return trace(rules, "notional_load", {"gravity": Origin.ANALYSIS})

    @property
    def status(self) -> Status:
        """A failure if the frame is unstable, and unverified if a result is missing or unsound."""
        if any(failure.unstable for failure in self.unsolved):
            return Status.FAIL
        balanced = all(all(forces.balanced) for forces in self.solved)
        return Status.PASS if balanced and not self.unsolved else Status.UNVERIFIED


def analyse(project: Project, standards: SteelStandards, method: str | None = None) -> Analysis:
    """Analyse a project's frame, by its own method or by another. A mechanism is refused."""
    if not project.nodes:
        raise InputError(Message("there is no frame to analyse"), "nodes")
    try:
        return _analysis(project, standards, method or project.analysis.method)
    except Mechanism as mechanism:
        node = list(project.nodes)[mechanism.node]
        cause = Message(
            "the frame is a mechanism: node {node} moves freely in {direction}; "
            "look at the supports, hinges and truss members",
            node=node,
            direction=mechanism.dof,
        )
        raise InputError(cause, f"nodes.{node}") from None


def _analysis(project: Project, standards: SteelStandards, method: str) -> Analysis:
    steel, options, actions = standards.steel, project.analysis, classify_actions(project)
    rule_set = steel.or_fallback.rule_set
    plain, in_service = (
        ultimate_combinations(project, actions),
        service_combinations(project, actions),
    )
    require_results_fit(project, len(plain) + len(in_service))
    model = build_model(project, steel.rule_set, rule_set)
    columns = find_columns(model.frame, model.lines)
    storeys = find_storeys(model, columns)
    sway = classify_sway(rule_set, model, storeys, plain)

    stiffness, required = sway.stiffness, plain
    if steel.uses_effective_lengths:
        method, stiffness = "first_order", 1.0
    elif storeys:
        given: dict[str, float | str] = {
            "sway_class_number": CLASSES.index(sway.sway_class) + 1,
            "global_effects": "ignored" if method == "first_order" else "included",
        }
        in_all = bool(Evaluation(rule_set, given)["notional_with_lateral"])
        required = list(with_notional_loads(model, storeys, plain, in_all))
    stiffness = options.stiffness or stiffness
    combinations = required if options.notional_loads is None else plain
    if options.notional_loads:
        combinations = list(with_notional_loads(model, storeys, plain, in_all=True))

    second_order = method == "second_order"
    require_results_fit(project, len(combinations) + len(in_service))
    ultimate, unsolved = solve_frame(model, stiffness, combinations, second_order, stable=True)
    every, reached = combinations + in_service, _names(ultimate, unsolved)
    if len(reached) < len(combinations):  # It stopped early, and the frame has failed.
        in_service = []
    amplification, buckled_bars = None, list[int]()
    if ultimate and second_order:
        ultimate, buckled_bars = with_truss_B1(rule_set, stiffness, ultimate)
    if ultimate and method == "amplified":
        ultimate, amplification, beyond = _amplified(rule_set, stiffness, storeys, ultimate)
        cause = Message("the load reaches the buckling load of the amplified method")
        if beyond:
            factors = buckling_of(model.loaded(stiffness), model.weights(beyond)).factors.tolist()
            unsolved += (
                Unsolved(*fields, cause, False) for fields in zip(beyond, factors, strict=True)
            )
    service, failed = solve_frame(model, 1, in_service, second_order)
    reached |= _names(service, failed)
    return Analysis(
        standards=standards,
        model=model,
        actions=actions,
        columns=columns,
        storeys=storeys,
        sway=sway,
        method=method,
        stiffness=stiffness,
        has_notional_loads=options.notional_loads is not False or required == plain,
        combinations=[combination for combination in every if combination.name in reached],
        unsolved=unsolved + failed,
        ultimate=ultimate,
        service=service,
        amplification=amplification,
        buckled_bars=buckled_bars,
        skipped=len(every) - len(reached),
    )


def _names(forces: FrameForces | None, unsolved: Sequence[Unsolved]) -> set[str]:
    carried = forces.combinations if forces else ()
    return {combination.name for combination in carried} | {
        failure.combination.name for failure in unsolved
    }


def solve_in_second_order(
    analysis: Analysis, forces: FrameForces
) -> tuple[FrameForces | None, list[Unsolved]]:
    """Solve the combinations of an approximate method again in second order, to judge it."""
    model, stiffness = analysis.model, analysis.stiffness
    exact, unsolved = solve_frame(model, stiffness, forces.combinations, True)
    return exact and with_truss_B1(analysis.rule_set, stiffness, exact)[0], unsolved


def _amplified(
    rule_set: RuleSet, stiffness: float, storeys: Sequence[Storey], first: FrameForces
) -> tuple[FrameForces | None, Amplification | None, list[Combination]]:
    """Return the amplified forces, their working, and the combinations that had to be left out.

    Those are the combinations in which B1 or B2 has no value.
    """
    forces, amplification = amplify(rule_set, stiffness, storeys, first)
    if not (beyond := amplification.undefined):
        return forces, amplification, []
    model, others = first.model, [c for c in first.combinations if c not in beyond]
    rest, _ = solve_frame(model, stiffness, others, False)
    if not rest:
        return None, None, beyond
    return *amplify(rule_set, stiffness, storeys, rest), beyond


SWAY_CLASSES = {
    "small": Message("small sway"),
    "medium": Message("medium sway"),
    "large": Message("large sway"),
}


def procedure_violations(analysis: Analysis) -> Iterator[Message]:
    """Yield each way in which the analysis departs from what the standard allows.

    Any of them turns every pass into "unverified".
    """
    sway, sway_class = analysis.sway, SWAY_CLASSES[analysis.sway.sway_class]
    if analysis.stiffness > 1:
        yield Message("the stiffness factor is above 1, which the standard does not provide for")
    if sway.sway_class == "small" or analysis.standards.steel.uses_effective_lengths:
        return
    if analysis.method == "first_order":
        yield Message("a frame of {grade} needs second-order effects", grade=sway_class)
        return
    if sway.stiffness < analysis.stiffness <= 1:
        yield Message(
            "a frame of {grade} needs a stiffness factor of {factor}",
            grade=sway_class,
            factor=sway.stiffness,
        )
    if not analysis.has_notional_loads:
        yield Message("a frame of {grade} needs notional loads", grade=sway_class)
