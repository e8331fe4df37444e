"""What acts on a member: concurrent forces, for each combination and station."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from calculista.design.analysis import Analysis
from calculista.design.free_ends import free_ends
from calculista.design.moment_gradient import worst_stretches
from calculista.engine import Edition, Origin
from calculista.engine.arithmetic import Values
from calculista.project import Member
from calculista.solvers import FORCES, Floats

# Stations also fall on each node, load and peak of a force. These catch a peak of the interaction.
DIVISIONS = 48


@dataclass(frozen=True, eq=False)
class Demand:
    member: Member
    values: Mapping[str, Values]  # (c, s) each, by the rules' names
    origin: Origin
    combinations: Sequence[str] = ()
    stations: Floats | None = None

    @property
    def shape(self) -> tuple[int, ...]:
        return self.values["N"].shape

    def place(self, row: int, column: int) -> tuple[str | None, float | None]:
        """The combination and the distance from the first node, where there is a frame."""
        if self.stations is None:
            return None, None
        return self.combinations[row], round(float(self.stations[row, column]), 9)


def stated_demand(member: Member) -> Demand:
    return Demand(member, {k: np.full((1, 1), v) for k, v in member.forces.items()}, Origin.FILE)


def frame_demands(analysis: Analysis, edition: Edition) -> Iterator[Demand]:
    names = [combination.name for combination in analysis.combinations]
    free = free_ends(analysis.frame)
    for m, member in enumerate(analysis.project.frame_members):
        diagram = analysis.diagrams[member.name]
        x, piece = diagram.stations(DIVISIONS)
        forces = analysis.cleaned(diagram.forces(x, piece))
        values: dict[str, Values] = dict(zip(FORCES, np.moveaxis(forces, 2, 0), strict=True))
        if "Cb" not in member.parameters:
            Lb = member.parameters.get("Lb", member.length)
            values |= worst_stretches(edition, diagram, x, values["Mx"], Lb)
            reach = Lb * (1 + 1e-9)
            near_tip = ((m, 0) in free) & (x <= reach)
            near_tip |= ((m, -1) in free) & (member.length - x <= reach)
            if near_tip.any():
                values["stretch"] = np.where(near_tip, "cantilever", "")
        yield Demand(member, values, Origin.ANALYSIS, names, x)
