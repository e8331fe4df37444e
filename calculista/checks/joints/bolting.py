"""The checks of a pattern of bolts, and of each ply that it passes through."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from calculista.checks.joints.model import JointContext, Part, measured
from calculista.checks.joints.patterns import ON_BOLTS, BoltPattern
from calculista.engine import Inputs
from calculista.language import InputError, Message
from calculista.project.inputs import steel_inputs
from calculista.project.joints.inputs import bolt_inputs
from calculista.project.joints.tables import Bolts
from calculista.sections import Steel
from calculista.solvers import Floats

LEFT, RIGHT, BOTTOM, TOP = -1, 1, -1j, 1j
# The rules that give the prying levers from the gauge, `stub_stem` and `stub_width`.
STUB_LEVERS = {"prying_a": "stub_a", "prying_b": "stub_b"}

_OF_BOLTS = ("bolt_shear", "bolt_tension", "bolt_interaction", "bolt_slip")
_OF_PRYING = ("prying_plate", "prying_edge")
_OF_SPACING = ("least_spacing", "hole_clearance", "greatest_spacing")


@dataclass(frozen=True)
class Edge:
    """A straight free edge of a ply, which faces `LEFT`, `RIGHT`, `BOTTOM` or `TOP`."""

    side: complex  # The direction that the edge faces, as x + iy.
    at: float  # its x or y
    key: str  # the file's key that places it, for error messages
    cut: str = "sheared"
    lapped: bool = True  # whether it lies on another ply, and so must be held down
    torn: ArrayLike = True  # for each loading, whether the bolts push towards it

    def distances(self, pattern: BoltPattern) -> Floats:
        """Return each bolt's distance to the edge, which is negative beyond it."""
        along = pattern.points.imag if self.side.imag else pattern.points.real
        return np.asarray(((self.at - along) * (self.side.real + self.side.imag)).round(12))


def plate_edges(width: float, height: float, cut: str) -> list[Edge]:
    """Return the four edges of a rectangular plate that is centred on the origin."""
    edges = [Edge(side, side * width / 2, "plate.width", cut) for side in (LEFT, RIGHT)]
    return edges + [Edge(s, s.imag * height / 2, "plate.height", cut) for s in (BOTTOM, TOP)]


@dataclass(frozen=True)
class Ply:
    """One thickness of steel in a joint, such as a plate, a web or an angle's leg."""

    title: Message
    steel: Steel
    t: float
    edges: Sequence[Edge]
    count: float = 1  # equal plies that share the force; under 1 if other forces share the ply

    @property
    def inputs(self) -> Inputs:
        """The inputs for its steel, its thickness and the number of equal plies."""
        return steel_inputs(self.steel) | measured(t=self.t, plies=self.count)


@dataclass(frozen=True, eq=False)
class Bolting:
    """A pattern of bolts through some plies, from which follow the checks of any bolted joint."""

    context: JointContext
    title: Message | None
    bolts: Bolts
    pattern: BoltPattern
    plies: Sequence[Ply]
    inputs: Inputs  # the forces on the group, and whatever else its rules need
    using: Mapping[str, str] = field(default_factory=dict)
    spacing_key: str = "bolts.pitch"
    along: complex | None = None  # the line of the force, where that is the same for all bolts
    prying: Inputs | None = None  # The first ply's lever arms, if it can pry on the bolts.

    def parts(self) -> Iterator[Part]:
        """Yield the checks of the bolts, their holes and spacing, and each ply's bearing and edges.

        Holes that overlap or fall off a ply raise `InputError`.
        """
        self._require_fit()
        pattern, points = self.pattern, self.pattern.points.tolist()
        inputs = (
            bolt_inputs(self.bolts)
            | pattern.inputs
            | measured(grip=sum(ply.t * max(ply.count, 1) for ply in self.plies) or None)
            | measured(joint_length=self._length)
            | self.inputs
        )
        using = {**ON_BOLTS, **pattern.using, **self.using}
        if self.prying:
            pried = inputs | self.plies[0].inputs | self.prying
            through = using | {"Ft_0": using["Ft_Sd"], "Ft_Sd": "Ft_pried"}
            yield Part(self.title, _OF_BOLTS, pried, through, points=points)
            yield Part(self.plies[0].title, _OF_PRYING, pried, through, points=points)
        else:
            yield Part(self.title, _OF_BOLTS, inputs, using, points=points)
        line = measured(force_line="varies" if self.along is None else "fixed")
        of_holes = ["hole_use", "slot_direction", *["hole_size"] * bool(self.bolts.hole)]
        yield Part(self.title, of_holes, bolt_inputs(self.bolts) | line)
        if len(points) > 1:
            spacings = measured(spacing=pattern.spacing, widest_spacing=pattern.widest_spacing)
            thinnest = measured(t_thinner=min((ply.t for ply in self.plies), default=None))
            checks = _OF_SPACING if self.plies else _OF_SPACING[:-1]
            yield Part(self.title, checks, bolt_inputs(self.bolts) | spacings | thinnest)
        for ply in self.plies:
            bearing = inputs | ply.inputs | self._in_line(ply)
            yield Part(ply.title, ["bolt_bearing"], bearing, using, points=points)
            yield from self._edges(ply)

    @property
    def _length(self) -> float:
        points = self.pattern.points
        if self.along is None:
            return float(np.abs(points[:, None] - points).max())
        return float(np.ptp((points / self.along).real))

    def _in_line(self, ply: Ply) -> Inputs:
        """Return each bolt's distance to the next hole and edge along the force.

        Where the force has no one direction, the nearest in any direction are taken.
        """
        apart = np.abs(self.pattern.offsets)
        edges = ply.edges
        if self.along is not None:
            hole = self.context.hole(self.bolts)
            across = self.pattern.offsets.real if self.along.imag else self.pattern.offsets.imag
            apart = np.where(np.abs(across) < hole, apart, np.inf)
            edges = [edge for edge in edges if not (edge.side / self.along).imag]
        to_edge: Floats = np.array(np.inf)
        for edge in edges:
            to_edge = np.minimum(to_edge, np.where(edge.torn, edge.distances(self.pattern), np.inf))
        return measured(edge_along=_known(to_edge), spacing_along=_known(apart.min(axis=1)))

    def _edges(self, ply: Ply) -> Iterator[Part]:
        nearest = {
            index: edge.distances(self.pattern).min() for index, edge in enumerate(ply.edges)
        }
        if nearest:
            cuts = np.array([edge.cut for edge in ply.edges])
            inputs = measured(edge=np.array(list(nearest.values())), edge_cut=cuts)
            yield Part(ply.title, ["least_edge"], bolt_inputs(self.bolts) | inputs)
        if lapped := [nearest[index] for index, edge in enumerate(ply.edges) if edge.lapped]:
            yield Part(ply.title, ["greatest_edge"], measured(t=ply.t, widest_edge=max(lapped)))

    def _require_fit(self) -> None:
        hole = self.context.hole(self.bolts)
        if self.pattern.spacing <= hole:
            cause = Message(
                "the holes overlap: they are {hole} mm wide and {apart} mm apart",
                hole=hole * 1e3,
                apart=self.pattern.spacing * 1e3,
            )
            raise InputError(cause, self.spacing_key)
        for ply in self.plies:
            for edge in ply.edges:
                require_inside(hole, edge.distances(self.pattern).min(), ply.title, edge.key)


def require_inside(hole: float, distance: float, part: Message, key: str) -> None:
    """Raise `InputError` at `key` if a hole at this distance from an edge breaks through it."""
    if distance <= hole / 2:
        cause = Message(
            "a hole of {hole} mm falls off the part ({part}): its centre is {distance} mm "
            "from the edge",
            hole=hole * 1e3,
            part=part,
            distance=round(float(distance) * 1e3, 6),
        )
        raise InputError(cause, key)


def _known(distances: Floats) -> Floats:
    return np.where(np.isinf(distances), np.nan, distances.round(12))
