"""This module holds the forces and displacements of a frame's solved combinations."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Generic, TypeVar

import numpy as np

from calculista.analysis.frame.model import FrameModel
from calculista.engine.arithmetic import Values
from calculista.loading.combinations import Combination
from calculista.solvers import Diagram, Floats, Response, stack

# A force this small, beside the loads of its combination, is round-off. Left in, it would put a
# bar without force in compression, and a moment on an angle.
_ROUND_OFF = 1e-9
_UNBALANCED = 1e-6
_CACHED_DIAGRAMS = 100_000  # This counts members × combinations, and takes some 50 MB.

T = TypeVar("T")


class ByMember(Generic[T]):
    """A sequence with an item for each member, which is computed when it is asked for.

    The latest items are cached. In a small project, that is all of them.
    """

    def __init__(self, of: Callable[[int], T], members: int, rows: int) -> None:
        self._of, self._members = lru_cache(max(_CACHED_DIAGRAMS // max(rows, 1), 4))(of), members

    def __getitem__(self, m: int) -> T:
        return self._of(range(self._members)[m])

    def __len__(self) -> int:
        return self._members

    def __iter__(self) -> Iterator[T]:
        return map(self._of, range(self._members))


@dataclass(frozen=True, eq=False)
class FrameForces:
    """The internal forces, reactions and displacements of a frame in some combinations.

    Every array has one row for each combination. A last axis of 6 holds either a member's forces,
    in the order of `solvers.FORCES`, or a node's global components, in that of `solvers.DOFS`.
    """

    model: FrameModel
    combinations: Sequence[Combination]
    response: Response  # The solver's own result, which is never amplified.
    displacements: Floats  # Its shape is (combinations, nodes, 6).
    node_reactions: Floats  # Its shape is (combinations, nodes, 6).
    diagram_of: Callable[[int], Diagram]

    @cached_property
    def diagrams(self) -> ByMember[Diagram]:
        """The force diagram of each member, by its index."""
        return ByMember(self.diagram_of, len(self.model.frame.members), len(self.combinations))

    def stacked(self, members: Sequence[int]) -> Diagram:
        """Return the diagrams of members of one family as one, with their rows end to end."""
        return stack([self.diagrams[m] for m in members])

    def bounds(self, members: Sequence[int], stacked: Diagram) -> Floats:
        """Return bounds on the forces in each row of some members' diagrams, as (2, 6, rows)."""
        bounds = stacked.force_bounds().reshape(2, 6, len(members), -1)
        overall = np.stack([bounds[0].min(axis=2).T, bounds[1].max(axis=2).T], axis=1)
        self._overall_bounds.update(zip(members, overall, strict=True))
        return (bounds * (np.abs(bounds) > self.noise.T[:, None])).reshape(2, 6, -1) + 0.0

    def overall_bounds(self, m: int) -> Floats:
        """Return bounds on a member's forces in all combinations, round-off included, as (2, 6)."""
        if m not in self._overall_bounds:
            self.bounds([m], self.diagrams[m])
        return self._overall_bounds[m]

    @cached_property
    def _overall_bounds(self) -> dict[int, Floats]:
        return {}

    @cached_property
    def names(self) -> Values:
        """The name of each combination."""
        return np.array([combination.name for combination in self.combinations], dtype=object)

    @cached_property
    def noise(self) -> Floats:
        """The size up to which a force is round-off, of shape (combinations, 6)."""
        return _ROUND_OFF * self._sizes

    @cached_property
    def kinds(self) -> Values | None:
        """The kind of each combination as a column, or None if all are normal ones."""
        kinds = np.array([[combination.kind] for combination in self.combinations])
        return None if (kinds == "normal").all() else kinds

    @cached_property
    def _sizes(self) -> Floats:
        return np.abs(self.model.factors(self.combinations)) @ self.model.magnitudes

    def cleaned(self, forces: Floats, rows: Values | slice = slice(None)) -> Floats:
        """Return forces with their round-off set to zero.

        The first axis of `forces` is the combinations, or those in `rows`, and the last has size 6.
        """
        noise = self.noise[rows].reshape(-1, *[1] * (forces.ndim - 2), 6)
        return np.where(np.abs(forces) <= noise, 0.0, forces)

    @cached_property
    def reactions(self) -> dict[str, Floats]:
        """The reactions of each support, by its name, of shape (combinations, 6)."""
        project, reactions = self.model.project, self.node_reactions
        supports = ((n, name) for n, name in enumerate(project.nodes) if name in project.supports)
        return {name: self.cleaned(reactions[:, n]) for n, name in supports}

    @cached_property
    def ranges(self) -> ByMember[tuple[Floats, Floats]]:
        """The least and the greatest forces along each member, each of shape (combinations, 6)."""
        diagrams, noise = self.diagrams, self.noise

        def of(m: int) -> tuple[Floats, Floats]:
            least, greatest = (
                np.where(np.abs(v) <= noise, 0.0, v) for v in diagrams[m].force_range()
            )
            return least, greatest

        return ByMember(of, len(diagrams), len(self.combinations))

    @cached_property
    def envelope(self) -> Floats:
        """The least and the greatest forces in any combination, of shape (members, 2, 6)."""
        return np.array([self.extremes(m) for m in range(len(self.diagrams))])

    def extremes(self, m: int) -> Floats:
        """Return one member's least and greatest forces in any combination, of shape (2, 6).

        Only the few combinations whose bounds can reach those extremes are searched.
        """
        diagram, signs = self.diagrams[m], np.array([[-1], [1]])

        def among(rows: Values) -> Floats:
            ranges = np.stack(diagram.rows(rows).force_range(), axis=1)
            return np.asarray((self.cleaned(ranges, rows) * signs).max(axis=0))

        bounds = self.cleaned(diagram.force_bounds().transpose(2, 0, 1)) * signs
        most = among(np.unique(bounds.argmax(axis=0)))
        if len(
            rest := np.flatnonzero((bounds > most + _ROUND_OFF * np.abs(most)).any(axis=(1, 2)))
        ):
            most = np.maximum(most, among(rest))
        return np.asarray(most * signs + 0.0)

    @cached_property
    def own_displacements(self) -> Floats:
        """The displacements, with NaN for a rotation that a node lacks, as at a hinge."""
        return np.where(self.response.indeterminate, np.nan, self.displacements)

    def end_rotations(self, m: int) -> Floats:
        """Return the global rotations of a member's ends in bending, as (combinations, 2, 3)."""
        diagram = self.diagrams[m]
        return diagram.rotations([0, diagram.length], self.model.frame.GA[m])

    def jump(self, m: int, at: float) -> Floats:
        """Return the step in a member's forces at a point, of shape (combinations, 6).

        The forces beyond the member's ends count as zero.
        """
        diagram = self.diagrams[m]
        near = int(np.abs(diagram.breaks - at).argmin())
        step = np.zeros((len(self.combinations), 6))
        if abs(diagram.breaks[near] - at) <= 1e-3 * diagram.length:
            for piece, sign in ((near, 1), (near - 1, -1)):
                if 0 <= piece < len(diagram.breaks) - 1:
                    step += sign * diagram.forces([diagram.breaks[near]], [piece])[:, 0]
        return self.cleaned(step)

    @property
    def balanced(self) -> list[bool]:
        """Whether the reactions balance the loads, for each combination."""
        left = self.response.applied + self.response.resisted
        # Moments are taken about a node of the frame, since the origin may be miles away.
        left[:, 3:] -= np.cross(self.model.frame.nodes[0], left[:, :3])
        return [bool(row.all()) for row in np.abs(left) <= _UNBALANCED * self._sizes]


def frame_forces(
    model: FrameModel, combinations: Sequence[Combination], response: Response
) -> FrameForces:
    """Return the solver's response to some combinations as the frame's forces."""
    moves, reactions = response.displacements, response.reactions
    return FrameForces(model, combinations, response, moves, reactions, response.diagram)
