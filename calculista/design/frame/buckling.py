"""The combinations that the frame cannot carry, and how it buckles under the others."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from calculista.design.combinations import Combination
from calculista.design.frame.lines import bending_ways
from calculista.design.frame.model import Model
from calculista.language import Message
from calculista.solvers import Buckling, Floats, Frame, Response, State


@dataclass(frozen=True)
class Unsolved:
    combination: Combination
    critical_factor: float
    cause: Message
    unstable: bool = True  # otherwise only the method gives out

    @property
    def message(self) -> Message:
        values = {
            "name": self.combination.name,
            "cause": self.cause,
            "factor": self.critical_factor,
        }
        if not self.unstable:
            return Message("{name} has no result: {cause} (critical factor {factor})", **values)
        return Message("unstable in {name}: {cause} (critical factor {factor})", **values)


def unsolved_of(
    model: Model, combinations: Sequence[Combination], response: Response, factors: Floats
) -> Iterator[Unsolved]:
    """Why each of these failed. One that was solved, in first order, could not be proved stable."""
    for row, (combination, state) in enumerate(zip(combinations, response.states, strict=True)):
        if row in response.mechanisms:
            free = response.mechanisms[row]
            cause = Message(
                "its slack ties leave node {node} free in {direction}",
                node=list(model.project.nodes)[free.node],
                direction=free.dof,
            )
        elif factors[row] <= 1 or state is State.SOLVED:
            cause = Message("the loads reach the elastic critical load")
        elif state is State.UNSTABLE:
            cause = Message("sway shifts the axial forces until the frame buckles")
        else:
            cause = Message("the second-order analysis does not converge")
        yield Unsolved(combination, float(factors[row]), cause)


def equivalent_K(frame: Frame, buckling: Buckling, row: int) -> dict[int, dict[str, float]]:
    """For each compressed member, the K that makes its force at buckling its Euler load."""
    found = {}
    for m in np.flatnonzero((buckling.compression[row] > 0) & ~frame.truss).tolist():
        inertias = {f"K{axis}": getattr(frame, f"EI{axis}")[m] for axis in bending_ways(frame, m)}
        force, length = buckling.compression[row, m], frame.lengths[m]
        found[m] = {key: math.pi / length * math.sqrt(EI / force) for key, EI in inertias.items()}
    return found
