"""The forces and displacements of a set of solved combinations."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calculista.design.combinations import Combination
from calculista.design.frame.model import Model
from calculista.solvers import Diagram, Floats, Response

# A force this small, beside the loads of its combination, is round-off. Left in, it would put a
# bar without force in compression, and a moment on an angle.
_ROUND_OFF = 1e-9
_UNBALANCED = 1e-6


@dataclass(frozen=True, eq=False)
class Forces:
    """k rows, one for each combination."""

    model: Model
    combinations: Sequence[Combination]
    response: Response  # in equilibrium, which amplified forces are not
    displacements: Floats  # (k, n, 6)
    node_reactions: Floats  # (k, n, 6)
    diagram_of: Callable[[int], Diagram]

    @cached_property
    def diagrams(self) -> list[Diagram]:
        return [self.diagram_of(m) for m in range(len(self.model.frame.members))]

    @cached_property
    def _sizes(self) -> Floats:
        return np.abs(self.model.factors(self.combinations)) @ self.model.magnitudes

    def cleaned(self, forces: Floats) -> Floats:
        """(k, ..., 6) forces with their round-off set to zero."""
        noise = _ROUND_OFF * self._sizes.reshape(-1, *[1] * (forces.ndim - 2), 6)
        return np.where(np.abs(forces) <= noise, 0.0, forces)

    @cached_property
    def reactions(self) -> dict[str, Floats]:
        """(k, 6) for each support."""
        project, cleaned = self.model.project, self.cleaned(self.node_reactions)
        return {
            name: cleaned[:, n] for n, name in enumerate(project.nodes) if name in project.supports
        }

    @cached_property
    def ranges(self) -> list[tuple[Floats, Floats]]:
        """The least and the greatest of each member's forces, (k, 6) each."""
        exact = (diagram.force_range() for diagram in self.diagrams)
        return [(self.cleaned(least), self.cleaned(greatest)) for least, greatest in exact]

    def jump(self, m: int, at: float) -> Floats:
        """(k, 6): how the member's forces step at a point, with nothing beyond its ends."""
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
        """For each combination, whether the reactions balance the loads."""
        left = self.response.applied + self.response.resisted
        # About a point of the frame, since the origin may be miles away.
        left[:, 3:] -= np.cross(self.model.frame.nodes[0], left[:, :3])
        return [bool(row.all()) for row in np.abs(left) <= _UNBALANCED * self._sizes]


def forces_of(model: Model, combinations: Sequence[Combination], response: Response) -> Forces:
    moves, reactions = response.displacements, response.reactions
    return Forces(model, combinations, response, moves, reactions, response.diagram)
