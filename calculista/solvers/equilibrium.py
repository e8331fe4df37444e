"""The state of a loaded frame at its nodes, and the refinement that balances it."""

from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from calculista.solvers.arrays import Floats, Ints, cross, gather, require, weighed
from calculista.solvers.loads import Cases, resultant
from calculista.solvers.spans import simple_spans
from calculista.solvers.structure import Mechanism, Structure

# These tolerances on a node's unbalanced force are fractions of its case's largest force.
BALANCED = 1e-13
UNLOADED = 1e-10


@dataclass(frozen=True, eq=False)
class StructureLoads:
    """The load cases, reduced to what acts on the nodes and segments of one structure."""

    structure: Structure
    on_members: Ints  # the few cases that load members between their nodes
    cases: Cases  # the loads of those cases alone
    handed: Floats  # (segments, 12, those cases): what simple spans would put on the nodes
    anchors: Floats  # (6 × nodes, cases): the pull of settling springs, or empty with no spring
    applied: Floats  # (cases, 6)
    # The members' families, by the bending planes of the results, if they have any.
    families: dict[object, list[Any]] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """The displacements and basic forces of a structure, with a column for each combination."""

    loading: StructureLoads
    factors: Floats  # (cases, columns)
    external: Floats  # (6 × nodes, columns)
    displacements: Floats  # (6 × nodes, columns)
    forces: Floats  # (segments, 6, columns): the basic forces
    largest: Floats  # (columns,): the force that round-off is measured against

    def combined(self, weights: Floats) -> "Equilibrium":
        """Return linear combinations of the columns. `weights` is (old columns, new columns)."""
        count, _, columns = self.forces.shape
        factors, external, displacements, forces = (
            weighed(array, weights)
            for array in (
                self.factors,
                self.external,
                self.displacements,
                self.forces.reshape(6 * count, columns),
            )
        )
        forces, largest = forces.reshape(count, 6, weights.shape[1]), self.largest @ np.abs(weights)
        return Equilibrium(self.loading, factors, external, displacements, forces, largest)

    def by_column(self) -> "Equilibrium":
        """Return the same state with each column together in memory, which is quicker to pick."""
        count, _, columns = self.forces.shape
        forces = np.asfortranarray(self.forces.reshape(6 * count, columns))
        return replace(
            self,
            external=np.asfortranarray(self.external),
            displacements=np.asfortranarray(self.displacements),
            forces=forces.reshape(self.forces.shape),
        )

    def columns(self, which: Ints) -> "Equilibrium":
        """Return the state of some of its columns."""
        arrays = self.factors, self.external, self.displacements, self.forces, self.largest
        return Equilibrium(self.loading, *(_columns(array, which) for array in arrays))

    def moved(self, unknowns: Floats, deformations: Floats | None = None) -> "Equilibrium":
        """Return the state after the unknowns move by a step of the shape (unknowns, columns).

        `deformations`, (segments, 6, columns), are added to those that the nodes impose.
        """
        structure = self.loading.structure
        forces = np.reshape(structure.stress @ unknowns, self.forces.shape)
        forces += self.forces
        if deformations is not None:
            forces += structure.elements.stiffness @ deformations
        displacements = self.displacements + structure.freedoms.spread @ unknowns
        return replace(self, displacements=displacements, forces=forces)

    def unbalanced(self) -> Floats:
        """Return the nodal forces that are left for supports and diaphragms to take."""
        structure = self.loading.structure
        left = self.external - structure.elements.at_nodes(self.forces)
        if structure.springs.any():
            left -= structure.springs * self.displacements
        return left

    def residual(self, unbalanced: Floats) -> Floats:
        """Return each column's largest unbalanced force, as a fraction of its largest force."""
        freedoms = self.loading.structure.freedoms
        left = np.abs(freedoms.collect @ unbalanced) * freedoms.as_force[:, None]
        return np.asarray(left.max(axis=0, initial=0) / np.where(self.largest > 0, self.largest, 1))

    def balanced(self, tolerance: float, running: int = 1) -> "Equilibrium":
        """Return the state refined until its nodes balance, `running` times in a row.

        Correcting the forces themselves keeps them accurate in a very stiff segment, where the
        difference between its nodes' displacements is mostly round-off.
        """
        structure, state, passes = self.loading.structure, self, 0
        for _ in range(50):
            unbalanced = state.unbalanced()
            settled = passes + 1 == running and np.all(state.residual(unbalanced) <= tolerance)
            if not settled:
                terms = _largest(structure, structure.elements.magnitudes(state.forces))
                state = replace(state, largest=np.maximum(state.largest, terms))
                settled = np.all(state.residual(unbalanced) <= tolerance)
            passes = passes + 1 if settled else 0
            if passes == running:
                return state
            step = structure.factor.solve(structure.freedoms.collect @ unbalanced)
            state = state.moved(step)
        raise structure.mechanism(step[:, state.residual(unbalanced).argmax()])


def solve_cases(structure: Structure, cases: Cases) -> Equilibrium:
    """Solve each load case on its own, in first order and with every tie taut."""
    frame, segments, elements = structure.frame, structure.segments, structure.elements
    count, size = len(cases), frame.held.size
    on_members = np.flatnonzero(cases.on_members)
    spanning = cases.only(on_members)
    shares, deformations = simple_spans(frame, segments, spanning)
    applied = resultant(frame, cases)
    if segments.kinks.any() or segments.arms.any():
        # The loads on a truss member lie on its bars, which may stray from the chord.
        applied[on_members, 3:] += cross(segments.kinks, shares[..., :3]).sum(axis=(1, 2))
        shares[..., 3:] += cross(segments.arms, shares[..., :3])
    handed = shares.reshape(len(spanning), *elements.dofs.shape).transpose(1, 2, 0)

    settlements = cases.settlements.reshape(count, size).T
    imposed = _imposed(structure, settlements)
    anchors = structure.springs * settlements if structure.springs.any() else np.zeros((0, count))
    index = elements.dofs[:, :, None] * count + on_members
    external = gather(index, handed, size * count).reshape(size, count)
    external += cases.nodal.reshape(count, size).T
    if len(anchors):
        external += anchors
    forces = elements.forces(imposed) if imposed.any() else np.zeros((len(handed), 6, count))
    forces[..., on_members] -= elements.stiffness @ deformations.transpose(1, 2, 0)

    loading = StructureLoads(structure, on_members, spanning, handed, anchors, applied)
    largest = _largest(structure, np.abs(external))
    state = Equilibrium(loading, np.eye(count), external, imposed, forces, largest)
    # It must balance twice in a row, since the nodes' tolerances add up along a chain of members.
    return state.balanced(BALANCED, running=2).by_column()


def require_no_spin(cases: Equilibrium, which: Ints) -> None:
    """Raise Mechanism if one of some solved cases loads a rotation that nothing stiffens."""
    structure = cases.loading.structure
    if (held := structure.free_rotations.held).any():
        state = cases.columns(which)
        spinning = np.abs(state.unbalanced()[held]) / structure.frame.size
        excess = np.zeros(len(held))
        excess[held] = (spinning - UNLOADED * state.largest).max(axis=1, initial=0)
        if excess.any():
            raise Mechanism.at_largest(excess)


def _columns(array: Floats, which: Ints) -> Floats:
    return array.take(which, axis=-1) if array.flags.c_contiguous else array[..., which].copy()


def _imposed(structure: Structure, settlements: Floats) -> Floats:
    """Return the nodal displacements that settling supports impose while no unknown moves."""
    if not settlements.any():
        return np.zeros(settlements.shape)
    imposed: Floats = structure.freedoms.imposed @ settlements
    misfit = np.abs(imposed - settlements)[structure.frame.restrained.ravel()]
    allowed = 1e-9 * np.abs(settlements).max(axis=0)
    require(misfit <= allowed, "settlements would strain a diaphragm")
    return imposed


def _largest(structure: Structure, nodal: Floats) -> Floats:
    """Return each column's largest nodal force, counting a moment over the frame's size as one."""
    frame = structure.frame
    force, moment = nodal.reshape(len(frame.nodes), 2, 3, nodal.shape[1]).max(axis=0).max(axis=1)
    return np.asarray(np.maximum(force, moment / frame.size))
