"""The structure's own parts are picked out here: its typical frame, its plan and its sides."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from calculista.analysis.frame.procedure import Analysis
from calculista.language import Message
from calculista.loading.wind.outline import Outline
from calculista.project.quantities import Notation
from calculista.project.shed.expansion import draw_shed
from calculista.project.shed.layout import ShedGrid
from calculista.report.figures.ordinates import largest_moment
from calculista.report.figures.views import View, plan, planes, whole
from calculista.report.text.units import MIXED, Units

_ON_THE_ROOF = 0.05  # m


@dataclass(frozen=True)
class Structure:
    """Chooses the views that describe a frame. `outline` is its building's, if it has wind."""

    analysis: Analysis
    outline: Outline | None
    units: Units

    @cached_property
    def grid(self) -> ShedGrid | None:
        """The positions of a shed's frames, purlins and girts, or None if it is no shed."""
        shed = self.analysis.project.shed
        return draw_shed(shed, Notation("m", "kN")).layout if shed else None

    @property
    def size(self) -> list[float]:
        """The frame's extent along x, y and z."""
        return list(np.ptp(self.analysis.model.frame.nodes, axis=0).tolist())

    @cached_property
    def typical(self) -> View | None:
        """The upright plane that bends the most, which in a shed is one of the inner frames."""
        if self.analysis.project.plane:
            return whole(self.analysis)
        views = self._planes(1) if self.grid else self._planes(1) + self._planes(0)
        if self.grid:
            frames = [self.grid.y(frame) for frame in self.grid.frames]
            inner = frames[1:-1] or frames
            views = [view for view in views if np.isclose(self.y_of(view), inner, atol=1e-3).any()]
        forces = self.analysis.ultimate
        return max(
            views, key=lambda v: round(largest_moment(forces, v), 3) if forces else 0, default=None
        )

    @cached_property
    def bays(self) -> tuple[float, float]:
        """The lengths of the bays before and after a shed's typical frame, or 0 at a gable."""
        assert self.grid and self.typical
        y = self.y_of(self.typical)
        n = 1 + int(np.abs([self.grid.y(frame) - y for frame in self.grid.frames]).argmin())
        lengths = (0.0, *self.grid.shed.bay_lengths, 0.0)
        return lengths[n - 1], lengths[n]

    @staticmethod
    def told(lengths: tuple[float, ...]) -> tuple[Message, ...]:
        """Write some lengths in metres, or just one of them if all are equal."""
        distinct = lengths if len(set(lengths)) > 1 else lengths[:1]
        return tuple(MIXED.amount(length, "m") for length in distinct)

    def y_of(self, view: View) -> float:
        """Return the coordinate y of a plane across the ridge."""
        return float(self.analysis.model.frame.origins[view.members[0], 1])

    def views(self) -> list[tuple[View, float]]:
        """Return the views that show every section, each with the height that it may take."""
        if not (self.grid and self.outline and self.typical):
            upright = [(self.typical, 220.0)] if self.typical else []
            has_plan = not self.analysis.project.plane and all(self.size[:2])
            return upright + [(plan(self.analysis), 200.0)] * has_plan
        frame, height_at = self.analysis.model.frame, self.outline.height_at
        roof = [
            m
            for m, nodes in enumerate(frame.members)
            if all(abs(z - height_at(x)) < _ON_THE_ROOF for x, _, z in frame.nodes[list(nodes)])
        ]
        views = [
            (replace(self.typical, name=Message("Typical frame")), 130.0),
            (replace(plan(self.analysis), members=roof, name=Message("Plan of the roof")), 170.0),
        ]
        # Each other plane is drawn only if it has a group that no drawing has shown yet.
        members = self.analysis.project.frame_members
        for view in (*self._planes(0)[:1], *self._planes(1), *self._planes(0)):
            shown = {members[m].group for each, _ in views for m in each.members}
            if {members[m].group for m in view.members} - shown:
                views.append((view, 100.0))
        return views

    def _planes(self, axis: int) -> list[View]:
        return list(planes(self.analysis, axis, self.units))
