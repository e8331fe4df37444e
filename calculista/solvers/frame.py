"""The structure to analyse."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain

import numpy as np

from calculista.solvers.arrays import Bools, Floats, Ints, cross, require, unit

DOFS = ("ux", "uy", "uz", "rx", "ry", "rz")
OUT_OF_PLANE = np.array([dof in ("uy", "rx", "rz") for dof in DOFS])

VERTICAL = 1e-3  # Sine of the lean up to which a member counts as vertical.
SAME_PLACE = 1e-9  # Positions on a member this close, over its length, are one.


@dataclass(frozen=True, kw_only=True, eq=False)
class Frame:
    """A structure of straight, prismatic members, each running through two nodes or more.

    The arrays are copied and checked, and a bad one raises ValueError. A `plane` frame lies in a
    vertical plane of constant y. A `truss` member takes axial force alone.
    """

    nodes: Floats  # (nodes, 3), z up
    members: Sequence[Sequence[int]]
    EA: Floats  # (members,), as are the next six
    EIx: Floats
    EIy: Floats
    GJ: Floats
    GAx: Floats  # inf leaves out shear deformation
    GAy: Floats
    roll: Floats  # radians about the member's axis
    hinges: Bools  # (members, 2), at the start and at the end
    truss: Bools  # (members,)
    held: Bools  # (nodes, 6), in DOFS order
    plane: bool
    springs: Floats = field(default_factory=lambda: np.zeros(0))  # (nodes, 6); none by default
    ties: Bools = field(default_factory=lambda: np.zeros(0, bool))  # (members,): tension only
    diaphragms: Sequence[Sequence[int]] = ()  # level groups of nodes, rigid in ux, uy and rz
    # (members, 3, 2): whether My, Mx and T are each released at the start and at the end
    releases: Bools = field(default_factory=lambda: np.zeros(0, bool))
    # (nodes,): the radians by which the held ux and uz are turned, from x towards z
    tilts: Floats = field(default_factory=lambda: np.zeros(0))

    def __post_init__(self) -> None:
        n, m = len(self.nodes), len(self.members)
        object.__setattr__(self, "members", tuple(map(tuple, self.members)))
        object.__setattr__(self, "diaphragms", tuple(map(tuple, self.diaphragms)))
        self._freeze("nodes", float, (n, 3))
        for name in ("EA", "EIx", "EIy", "GJ", "GAx", "GAy", "roll"):
            self._freeze(name, float, (m,))
        self._freeze("hinges", bool, (m, 2))
        self._freeze("truss", bool, (m,))
        self._freeze("held", bool, (n, 6))
        for name, kind, shape in (
            ("springs", float, (n, 6)),
            ("ties", bool, (m,)),
            ("releases", bool, (m, 3, 2)),
            ("tilts", float, (n,)),
        ):
            if not np.size(getattr(self, name)):
                object.__setattr__(self, name, np.zeros(shape))
            self._freeze(name, kind, shape)

        require(m > 0, "a frame needs a member")
        nodes, first = self.paths
        require(np.diff(first) > 1, "a member needs two nodes")
        require((nodes >= 0) & (nodes < n), "no such node")
        for name in ("nodes", "EA", "EIx", "EIy", "GJ", "roll", "springs", "tilts"):
            require(np.isfinite(getattr(self, name)), f"{name} must be finite")
        for name in ("EA", "EIx", "EIy", "GAx", "GAy"):
            require(getattr(self, name) > 0, f"{name} must be positive")
        require(self.GJ >= 0, "GJ must not be negative")
        require(self.springs >= 0, "springs must not be negative")
        require(self.truss[self.ties], "a tie must be a truss member")
        require(self.lengths > 0, "a member has no length")
        if self.plane:
            width = np.ptp(self.nodes[:, 1])
            require(width <= SAME_PLACE * self.lengths.min(), "a plane frame has a single y")
        self._check_diaphragms()

    def _check_diaphragms(self) -> None:
        tied = [node for group in self.diaphragms for node in group]
        require(not (self.plane and self.diaphragms), "a diaphragm needs a space frame")
        require(all(0 <= node < len(self.nodes) for node in tied), "no such node")
        require(not self.tilts[tied].any(), "a node of a diaphragm has an inclined support")
        require(not self.springs[self.tilts != 0][:, [0, 2]].any(), "a spring cannot be inclined")
        require(len(set(tied)) == len(tied), "a node is in a diaphragm twice")
        for group in self.diaphragms:
            require(len(group) > 1, "a diaphragm needs two nodes")
            *plan, height = np.ptp(self.nodes[list(group)], axis=0)
            require(max(plan) > SAME_PLACE * self.size, "a diaphragm has no extent")
            require(height <= SAME_PLACE * self.size, "a diaphragm has a single z")

    def _freeze(self, name: str, kind: type, shape: tuple[int, ...]) -> None:
        # A copy, since diagrams are drawn from these long after the solve.
        array = np.array(getattr(self, name), dtype=kind)  # type: ignore[var-annotated]
        require(array.shape == shape, f"{name} must have shape {shape}, not {array.shape}")
        array.flags.writeable = False
        object.__setattr__(self, name, array)

    @cached_property
    def size(self) -> float:
        """The largest overall dimension: the lever arm that compares moments with forces."""
        return float(np.ptp(self.nodes, axis=0).max())

    @cached_property
    def EI(self) -> Floats:
        """Each member's bending stiffness against deflection along x and y, as (members, 2)."""
        return np.stack([self.EIy, self.EIx], axis=1)

    @cached_property
    def GA(self) -> Floats:
        """Each member's shear stiffness along x and along y, as (members, 2)."""
        return np.stack([self.GAx, self.GAy], axis=1)

    @cached_property
    def paths(self) -> tuple[Ints, Ints]:
        """The members' nodes laid end to end, and the index where each member's begin.

        A last index marks the end of the list.
        """
        nodes = np.fromiter(chain.from_iterable(self.members), np.intp)
        return nodes, np.cumsum([0, *map(len, self.members)])

    @cached_property
    def origins(self) -> Floats:
        """The coordinates of each member's first node, as (members, 3)."""
        nodes, first = self.paths
        return self.nodes[nodes[first[:-1]]]

    @cached_property
    def chords(self) -> Floats:
        """The vector from each member's first node to its last, as (members, 3)."""
        nodes, first = self.paths
        return np.asarray(self.nodes[nodes[first[1:] - 1]] - self.origins)

    @cached_property
    def lengths(self) -> Floats:
        """The length of each member."""
        return np.asarray(np.linalg.norm(self.chords, axis=1))

    @cached_property
    def axes(self) -> Floats:
        """Each member's section axes x, y and z, as the global rows of (members, 3, 3)."""
        return section_axes(self.chords, self.roll)

    @cached_property
    def restrained(self) -> Bools:
        """What the supports hold, and what keeps a plane frame in its plane, as (nodes, 6)."""
        return self.held | OUT_OF_PLANE if self.plane else self.held

    @cached_property
    def inclined(self) -> Ints:
        """The nodes that roll on a slope: they are tilted, and held in only one of ux and uz."""
        return np.flatnonzero((self.tilts != 0) & (self.held[:, 0] != self.held[:, 2]))

    @cached_property
    def reacting(self) -> Bools:
        """The global directions in which each node can have a reaction, as (nodes, 6)."""
        reacting: Bools = self.restrained | (self.springs > 0)
        reacting[self.inclined[:, None], [0, 2]] = True
        return reacting

    def support_axes(self, node: int) -> Floats:
        """Return the axes along which a node is held, as the global rows of (3, 3)."""
        cos, sin = np.cos(self.tilts[node]), np.sin(self.tilts[node])
        return np.array([[cos, 0, sin], [0, 1, 0], [-sin, 0, cos]])


def section_axes(chords: Floats, roll: Floats) -> Floats:
    """Return the section axes x, y and z of members with these chords and rolls."""
    z = unit(chords)
    vertical = np.hypot(z[:, :1], z[:, 1:2]) <= VERTICAL
    up = np.where(vertical, np.sign(z[:, 2:]) * [-1.0, 0, 0], [0, 0, 1.0])
    x = unit(cross(up, z))
    y = cross(z, x)
    cos, sin = np.cos(roll)[:, None], np.sin(roll)[:, None]
    return np.stack([cos * x + sin * y, cos * y - sin * x, z], axis=1)
