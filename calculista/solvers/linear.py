"""First-order analysis."""

from dataclasses import replace

import numpy as np

from .arrays import Bools, Floats
from .element import Elements, elements_of
from .factor import Mechanism, factorise
from .frame import Frame
from .idle import idle_rotations
from .loads import Loads, nodal_resultant, resultant, tabulate
from .recovery import Recovery
from .segments import split
from .solution import Solution
from .spans import simple_spans

# Forces left over at a node, over the largest force of their case.
BALANCED = 1e-13
UNLOADED = 1e-10


def solve(frame: Frame, loads: Loads) -> Solution:
    """Solve every load case on one factorisation, or raise Mechanism."""
    segments = split(frame)
    elements = elements_of(frame, segments)
    nodal, points, spreads = tabulate(frame, loads)
    cases = len(nodal)
    idle = idle_rotations(frame, segments)
    free = ~frame.restrained.ravel() & ~idle.held
    if segments.kinks.any() or segments.arms.any():
        # Members are meant to be straight: the frame must not owe its stability to a stray node.
        none = np.zeros_like(segments.arms)
        factorise(elements_of(frame, replace(segments, kinks=none, arms=none)), free)

    shares, deformations = simple_spans(frame, segments, cases, points, spreads)
    handed = np.concatenate([shares, np.cross(segments.arms, shares)], axis=3)
    external = elements.at_nodes(handed.reshape(cases, *elements.dofs.shape))
    external += nodal.reshape(external.shape)
    displacements, forces, unbalanced = _balance(
        frame, elements, free, idle.held, external, elements.forces(-deformations)
    )

    reactions = np.where(frame.restrained, -unbalanced.reshape(nodal.shape), 0.0)
    applied = resultant(frame, nodal, points, spreads)
    # The loads on a truss member lie on its bars, which may stray from the chord.
    applied[:, 3:] += np.cross(segments.kinks, shares).sum(axis=(1, 2))
    return Solution(
        displacements=idle.remove(displacements).reshape(nodal.shape),
        reactions=reactions,
        applied=applied,
        resisted=nodal_resultant(frame, reactions),
        _recovery=Recovery(
            frame, segments, points, spreads, displacements.reshape(nodal.shape), forces
        ),
        _factors=np.eye(cases),
    )


def _balance(
    frame: Frame, elements: Elements, free: Bools, idle: Bools, external: Floats, forces: Floats
) -> tuple[Floats, Floats, Floats]:
    """Release the nodes until they balance: displacements, basic forces and what is left over.

    Correcting the forces themselves keeps them accurate in a very stiff segment, where the
    difference between its nodes' displacements is mostly round-off.
    """
    factor = factorise(elements, free)
    size = np.ptp(frame.nodes, axis=0).max()
    as_force = np.tile(np.repeat([1, 1 / size], 3), len(frame.nodes))
    displacements = np.zeros(external.shape)
    largest = np.abs(external * as_force).max(axis=1, keepdims=True)
    settled = False
    for _ in range(50):
        unbalanced = external - elements.at_nodes(elements.end_forces(forces))
        terms = elements.at_nodes(elements.magnitudes(forces)) * as_force
        largest = np.maximum(largest, terms.max(axis=1, keepdims=True))
        excess = np.abs(unbalanced) * as_force / np.where(largest > 0, largest, 1)
        # Twice running, since what each node is allowed adds up along a chain of members.
        was_settled, settled = settled, bool(np.all(excess[:, free] <= BALANCED))
        if settled and was_settled:
            if np.all(excess[:, idle] <= UNLOADED):
                return displacements, forces, unbalanced
            raise Mechanism.at_largest(excess.max(axis=0) * idle)
        step = factor.solve(unbalanced)
        displacements += step
        forces = forces + elements.forces(elements.deformations(step))
    raise Mechanism.at_largest(excess.max(axis=0) * free)
