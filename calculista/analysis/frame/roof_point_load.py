"""This module finds a roof member's forces under the permanent loads and one force on it alone.

The force is tried at several places on each member. It joins none of the frame's combinations: its
first-order effect, times B1, is added to the member's forces under the permanent loads.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from calculista import shortcuts
from calculista.analysis.alike import gather_alike, likeness
from calculista.analysis.frame.forces import FrameForces
from calculista.analysis.frame.laps import Laps
from calculista.analysis.frame.load_cases import node_stations
from calculista.analysis.frame.member_amplification import MOMENTS, on_moments
from calculista.analysis.frame.model import FrameModel
from calculista.analysis.frame.procedure import Analysis
from calculista.analysis.frame.solving import solve_frame
from calculista.analysis.member_stability import B1_evaluation
from calculista.engine import Evaluation, RuleSet
from calculista.loading.actions import classify_actions
from calculista.loading.combinations import Combination, member_role
from calculista.project import Case, NodalLoad, PointLoad, SpreadLoad
from calculista.project.standards import pinned_or_newest
from calculista.solvers import Diagram, Floats, Loads, solve, stack, superpose, under_own_loads
from calculista.solvers import PointLoad as SolverPointLoad

COMBINATION = "G+1kN"

# The force stands at these shares of each panel. They hold the worst place for the moments of a
# simple span, a continuous beam and a beam with fixed ends.
_SHARES = np.array([0, 1 / 3, 0.42, 0.5, 0.58, 2 / 3, 1])
_CASES_AT_ONCE = 400  # This bounds the memory.
_ROWS_A_MEMBER = 200  # A member's few rows have so many pieces that they weigh as much as these.
_IN_LINE = 0.02  # A member this many metres from another in plan lies under it.


class RoofPointLoad:
    """The concentrated force of NBR 6120 on each roof member of an analysed frame."""

    def __init__(self, analysis: Analysis) -> None:
        self._analysis, self._model = analysis, analysis.model
        self._bounds: dict[Diagram, Floats] = {}

    @cached_property
    def members(self) -> list[int]:
        """The indices of the members that take the force."""
        return roof_members(self._model) if self._analysis.ultimate else []

    def acts_on(self, m: int) -> bool:
        """Return whether a member takes the force."""
        return m in self._taking

    @cached_property
    def _taking(self) -> frozenset[int]:
        return frozenset(self.members)

    @property
    def names(self) -> tuple[str, ...]:
        """The names of the members that take the force."""
        return tuple(self._analysis.project.frame_members[m].name for m in self.members)

    @property
    def rule_set(self) -> RuleSet:
        """The rules that give the force."""
        return pinned_or_newest(self._analysis.project, "loads").rule_set

    @cached_property
    def factor(self) -> float:
        """The factor on the force, which is that of the roof's live load."""
        case = Case(COMBINATION, "roof", False, "", ())
        actions = [a for a in self._analysis.actions if a.case.action == "roof"]
        actions += classify_actions(replace(self._analysis.project, cases={case.name: case}))
        return actions[0].factor("gamma_q")

    @cached_property
    def permanent(self) -> Combination:
        """The permanent loads that act with the force, each at its highest factor."""
        analysis = self._analysis
        factors = {
            a.case.name: max(c.factors.get(a.case.name, 0) for c in analysis.designed)
            for a in analysis.actions
            if a.permanent
        }
        return Combination(COMBINATION, "normal", {k: v for k, v in factors.items() if v})

    def gathered(self, members: Iterable[int]) -> list[list[int]]:
        """Return the roof members among these, in lists whose forces can be found at once."""
        if not (taking := [m for m in members if self.acts_on(m)]) or not self.under_permanent:
            return []
        (base, _), every = self.under_permanent, self._analysis.project.frame_members

        def key(m: int) -> Hashable:
            ends = self._model.free.overhangs(m)
            return (
                likeness(every[m]),
                base.response.family(m),
                ends,
                self.added[m].breaks.round(12).tobytes(),
            )

        return gather_alike(taking, key, _ROWS_A_MEMBER)

    def forces(self, *alike: int) -> FrameForces | None:
        """Return the forces of one member, or of a list from `gathered`, with a row for each place.

        The other members' forces are not found. None means that the permanent loads alone have no
        solution.
        """
        if not self.under_permanent:
            return None
        (base, k), count = self.under_permanent, len(self._places(alike[0]))
        own = stack([base.diagrams[m].rows([k]) for m in alike])
        added, each = stack([self.added[m] for m in alike]), np.arange(len(alike)).repeat(count)
        B1, ones = self._B1(alike[0], own.force_bounds()[0, 0, each], added), np.ones(len(each))
        diagram = superpose([(own.rows(each), np.ones((len(each), 6)), ones), (added, B1, ones)])
        moves, reactions = (
            np.broadcast_to(values[k], (count, *values.shape[1:]))
            for values in (base.displacements, base.node_reactions)
        )

        def diagram_of(m: int) -> Diagram:
            return diagram.rows(slice(start := count * alike.index(m), start + count))

        combinations = [self.permanent] * count
        return FrameForces(self._model, combinations, base.response, moves, reactions, diagram_of)

    def added_bounds(self, m: int) -> Floats:
        """Return bounds on what the force adds to a member from any place, of shape (2, 6)."""
        if (added := self.added[m]) not in self._bounds:
            least, most = added.force_bounds()
            self._bounds[added] = np.array([least.min(axis=1), most.max(axis=1)])
        return self._bounds[added]

    @cached_property
    def under_permanent(self) -> tuple[FrameForces, int] | None:
        """The frame's forces in some combinations, and the row that has the permanent loads."""
        analysis = self._analysis
        if forces := analysis.ultimate:
            for k, combination in enumerate(forces.combinations):
                if combination.factors == self.permanent.factors:
                    return forces, k
        forces, _ = solve_frame(
            self._model, analysis.stiffness, [self.permanent], analysis.method != "first_order"
        )
        return (forces, 0) if forces else None

    @cached_property
    def added(self) -> dict[int, Diagram]:
        """What the force adds to each member in first order, with every tie taut."""
        copies: defaultdict[Hashable, list[int]] = defaultdict(list)
        for m in self.members:
            copies[_repeated_as(self._model, m)].append(m)
        frame = replace(self._model.frame, ties=np.zeros_like(self._model.frame.ties))
        force = 0, 0, -self.factor * float(Evaluation(self.rule_set, {})["roof_point_load"])
        found: dict[int, Diagram] = {}
        laps = Laps(self._analysis.project.frame_members, frame)
        if not laps and shortcuts.take("own loads"):
            firsts = [(m, self._places(m).tolist()) for m, *_ in copies.values()]
            points = [SolverPointLoad(c, m, x, force) for m, at in firsts for c, x in enumerate(at)]
            count = max((len(at) for _, at in firsts), default=0)
            loads = Loads(np.zeros((count, len(frame.nodes), 6)), points)
            own = under_own_loads(self._model.structure, loads) if points else {}
            return {m: own[alike[0]] for alike in copies.values() for m in alike}
        for batch in self._batches(list(copies.values())):
            places = [(m, at) for m, *_ in batch for at in self._places(m)]
            points = [SolverPointLoad(c, m, at, force) for c, (m, at) in enumerate(places)]
            loads = Loads(np.zeros((len(points), len(frame.nodes), 6)), points)
            solution = solve(frame, laps.added_to(loads))
            for alike in batch:
                rows = [point.case for point in points if point.member == alike[0]]
                found |= dict.fromkeys(alike, solution.diagram(alike[0]).rows(rows))
        return found

    def _batches(self, copies: list[list[int]]) -> Iterator[list[list[int]]]:
        batch, cases = [], 0
        for alike in copies:
            batch.append(alike)
            if (cases := cases + len(self._places(alike[0]))) >= _CASES_AT_ONCE:
                yield batch
                batch, cases = [], 0
        if batch:
            yield batch

    def _places(self, m: int) -> Floats:
        nodes = node_stations(self._model.frame, m)
        return np.append((nodes[:-1, None] + np.outer(np.diff(nodes), _SHARES[:-1])), nodes[-1])

    def _B1(self, m: int, permanent: Floats, added: Diagram) -> Floats:
        """Return the weights on what the force adds, which amplify its moments.

        `permanent` is each row's least axial force without it. Where B1 has no value, the member
        fails in compression alone.
        """
        analysis = self._analysis
        least, most = added.force_bounds()
        compression = -(permanent + least[0])[:, None]
        bent = np.maximum(-least, most)[MOMENTS].T[:, None] > 0
        if analysis.standards.steel.uses_effective_lengths:  # Its interaction amplifies them.
            return np.ones((len(bent), 6))
        member, ends = analysis.project.frame_members[m], np.zeros(bent.shape)
        rules = B1_evaluation(
            analysis.rule_set,
            [member],
            compression,
            (ends, ends),
            bent,
            np.zeros_like(bent),
            stiffness_factor=min(analysis.stiffness, 1),
        )
        return on_moments(np.nan_to_num(rules.whole("B1")[:, 0], nan=1))


def roof_members(model: FrameModel) -> list[int]:
    """Return the members that someone on the roof can stand on.

    They are the purlins, and the members that carry a roof's live load. So are roof beams, and bars
    between nodes that carry that load, unless another lies over them, as over a bottom chord.
    """
    project, frame = model.project, model.frame
    loads = [load for c in project.cases.values() if c.action == "roof" for load in c.loads]
    loaded = {load.member for load in loads if isinstance(load, SpreadLoad | PointLoad)}
    nodes = {node for load in loads if isinstance(load, NodalLoad) for node in load.nodes}
    certain, likely = [], []
    for m, member in enumerate(project.frame_members):
        if member.type == "tie" or model.lines.upright[m]:
            continue
        diagonal_in_plan = frame.truss[m] and np.abs(frame.axes[m, 2, :2]).min() > 0.1
        on_loaded_line = len(nodes.intersection(member.nodes)) > 0 and (
            sum(name in nodes for name in _line_nodes(model, m)) > 1
        )
        if member.name in loaded or member_role(member) == "purlin":
            certain.append(m)
        elif member_role(member) == "roof_beam" or (on_loaded_line and not diagonal_in_plan):
            likely.append(m)
    every = certain + likely
    return sorted(certain + [m for m in likely if not _lies_under(model, m, every)])


def _line_nodes(model: FrameModel, m: int) -> list[str]:
    names = list(model.project.nodes)
    return [names[node] for node in model.lines.through(m).nodes]


def _lies_under(model: FrameModel, m: int, others: list[int]) -> bool:
    """Return whether one of the others runs the same way in plan, over the member's middle."""
    frame = model.frame
    middle = frame.origins[m] + frame.axes[m, 2] * frame.lengths[m] / 2
    along, reach = frame.axes[others, 2], middle - frame.origins[others]
    at = (reach[:, :2] * along[:, :2]).sum(axis=1) / (along[:, :2] ** 2).sum(axis=1)
    gap = along * np.clip(at, 0, frame.lengths[others])[:, None] - reach
    parallel = np.abs(np.cross(along, frame.axes[m, 2])[:, 2]) < _IN_LINE
    return bool((parallel & (np.hypot(*gap.T[:2]) < _IN_LINE) & (gap[:, 2] > _IN_LINE)).any())


def _repeated_as(model: FrameModel, m: int) -> Hashable:
    """Return a key that is equal for members that repeat along y, from frame to frame or by bay.

    They have the same place across the building, the same section, and the same members joined to
    them. So the force has the same effect on each, and is solved for once.
    """
    frame, members = model.frame, model.project.frame_members
    member, path = members[m], list(frame.members[m])
    simple_purlin = member_role(member) == "purlin" and bool(frame.hinges[m].all())
    if not simple_purlin and abs(frame.axes[m, 2, 1]) > 1e-6:
        return m
    # A lapped purlin is like those beside it in its bay, and unlike the others in its line.
    varying = [1, 0, 1] if simple_purlin and member.lapped else [0, 1, 0]
    places = frame.nodes[path] - frame.nodes[path[0]] * varying
    joined = tuple(
        frozenset(
            (members[arm.member].section.name, *arm.direction.round(6))
            for arm in model.lines.arms[node]
        )
        for node in (path[1:-1] if simple_purlin else path)
    )
    own: tuple[object, ...] = (
        member.section.name,
        member.type,
        member.roll,
        member.hinges,
        member.lapped,
    )
    own = *own, member.releases, member.steel.E, frame.tilts[path].tobytes()
    return own, tuple(places.round(6).flat), joined, frame.held[path].tobytes()
