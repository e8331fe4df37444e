"""Which figures a memorial has, and in which views, is decided here."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from calculista.analysis.frame.procedure import Analysis
from calculista.checks.foundations import BaseKind
from calculista.checks.members.results import MemberResult
from calculista.engine import Origin
from calculista.language import Language, Message
from calculista.loading.wind.derivation import WindLine
from calculista.report.figures import curves
from calculista.report.figures.canvas import TEXT_WIDTH, Figure
from calculista.report.figures.diagrams import Diagrams
from calculista.report.figures.frame_wind import draw_frame_wind
from calculista.report.figures.loads import load_case
from calculista.report.figures.model import ModelFigures
from calculista.report.figures.ordinates import most_displaced
from calculista.report.figures.sections import section_figure
from calculista.report.figures.signature import signature_figures
from calculista.report.figures.views import Scene, View, plan, projections, whole
from calculista.report.memorial.detail import DetailLevel
from calculista.report.memorial.inputs import distinct_sections
from calculista.report.memorial.structure import Structure
from calculista.report.presenters.groups import worst_of_each
from calculista.report.text.units import Units
from calculista.sections import SECTION_FAMILIES

_CURVES = {
    "interaction": Message("{member} against the limit of axial force with bending."),
    "chi": Message("{member} on the column curve."),
    "Mx_Rd_FLT": Message("{member} on its curve of lateral-torsional buckling (FLT)."),
}


@dataclass(frozen=True)
class Illustrations:
    """Draws a memorial's figures. `targets` gives the id in the page that each member links to."""

    detail_level: DetailLevel
    language: Language
    units: Units
    targets: Mapping[str, str]

    @cached_property
    def structure(self) -> Structure:
        """The frame's typical plane, and its other views."""
        wind = self.detail_level.verification.loads.wind
        return Structure(self._analysis, wind.outline if wind else None, self.units)

    def description(self) -> list[Figure]:
        """Draw the typical frame, the plan and the sides, with the sections written on them."""
        return [self._model.sections(view, tallest) for view, tallest in self.structure.views()]

    def supports(self, kinds: Sequence[BaseKind]) -> Figure:
        """Draw the location plan of the supports."""
        numbers = {name: n for n, kind in enumerate(kinds, 1) for name in kind.supports}
        return self._model.supports(plan(self._analysis), numbers)

    def frame_wind(self, cases: Mapping[str, Sequence[WindLine]]) -> list[Figure]:
        """Draw the wind on a shed's typical frame, in each of the cases."""
        view, outline = self.structure.typical, self.structure.outline
        assert view and outline
        width = TEXT_WIDTH / (3 if len(outline.profile) <= 3 or outline.wind.rise else 2)
        figures = []
        for name, lines in cases.items():
            scene = Scene(self._analysis, view, width, 80)
            draw_frame_wind(scene, outline, lines, self.language, self.units)
            figures.append(Figure(scene.canvas.svg(), name, width))
        return figures

    def sections(self) -> list[Figure]:
        """Draw each distinct cross-section, with a laced member's parts in place of the whole."""
        distinct = (
            each
            for each in distinct_sections(self.detail_level.verification)
            if each[1] in SECTION_FAMILIES
        )
        return [section_figure(*each, self.language, self.units) for each in distinct]

    def model(self) -> Iterator[Figure]:
        """Draw the whole model, then its plan, its elevations and the planes that have diagrams."""
        everything = whole(self._analysis)
        if self._is_described:
            yield from (self._model.model(view, 130) for view in self._planes)
            return
        yield self._model.model(everything, 350)
        if self._analysis.project.building and not self.detail_level.full:
            return  # Its framing plans and elevations have been drawn.
        for view in (*projections(self._analysis), *self._planes):
            yield self._model.model(view, 205)

    def utilization(self, tallest: float) -> Figure:
        """Draw the whole frame shaded by utilization, no taller than `tallest`."""
        return self._model.utilization(whole(self._analysis), tallest)

    def utilization_by_plane(self) -> list[Figure]:
        """Draw the utilizations in each upright plane, at full detail only."""
        return [
            self._model.utilization(view, 200) for view in self._planes if self.detail_level.full
        ]

    def loads(self) -> list[Figure]:
        """Draw each load case.

        A dense frame is also drawn in one plane, where values can be read.
        """
        everything, cases = whole(self._analysis), self.detail_level.cases_as_applied
        cuts = [] if everything.few else self._main_views[:1]
        views = [everything, *(view for view in cuts if view != everything)]
        width = TEXT_WIDTH if len(cases) * len(views) == 1 else TEXT_WIDTH / 2
        return [
            load_case(self._analysis, name, view, width, self.language, self.units)
            for name in cases
            for view in views
        ]

    def envelopes(self) -> Iterator[list[Figure]]:
        """Draw each view's envelopes and, in the main one, the governing combination's diagrams."""
        if not (forces := self._analysis.ultimate):
            return
        names = [each.name for each in forces.combinations]
        for view in self._views:
            main = self.governing and view == self._main_views[0]
            k = names.index(self.governing[1]) if main and self.governing else None
            yield list(self._diagrams.envelopes(forces, view, k))

    @cached_property
    def governing(self) -> tuple[str, str] | None:
        """The member most in use in the main view, and the combination that governs it.

        With a single combination there is none, since the envelopes are its diagrams.
        """
        forces, members = self._analysis.ultimate, self._analysis.project.frame_members
        names = {each.name for each in forces.combinations} if forces else set()
        results = self.detail_level.verification.members
        checks = [
            (members[m].name, check)
            for m in self._main_views[0].members
            if (check := results[members[m].name].governing_strength) and check.combination in names
        ]
        if len(names) < 2 or not checks:
            return None
        name, check = worst_of_each(checks, lambda _: None, lambda pair: pair[1].ratio)[0]
        return name, check.combination or ""

    @cached_property
    def displaced(self) -> str | None:
        """The name of the combination whose deformed shape is drawn, in service if there is any."""
        forces = self._analysis.service or self._analysis.ultimate
        return forces.combinations[most_displaced(forces)].name if forces else None

    def deformed(self) -> Figure | None:
        """Draw the deformed shape, or return None if nothing was solved or nothing moves."""
        forces = self._analysis.service or self._analysis.ultimate
        if not forces:
            return None
        names = [each.name for each in forces.combinations]
        tallest = 170 if self.detail_level.abridged else 276
        return self._diagrams.deformed(forces, names.index(self.displaced or ""), tallest)

    def curves(self, result: MemberResult) -> list[Figure]:
        """Draw a governing member on its design curves: below full detail, the two most in use."""
        check = result.governing_strength
        if not check or result.member.name not in self._on_curves:
            return []
        steps = check.trace.steps
        shares = {"interaction": "interaction", "chi": "compression", "Mx_Rd_FLT": "bending_x"}
        used = [name for name in _CURVES if name in steps and steps[name].origin is Origin.COMPUTED]
        used.sort(key=lambda name: -steps.get(shares[name], check.trace.result).value)
        drawn = (
            (name, curves.figure(check.row, name, self.language, units=self.units)) for name in used
        )
        figures = [
            Figure(svg, Message(_CURVES[name].template, member=result.member.name), TEXT_WIDTH / 2)
            for name, svg in drawn
            if svg
        ]
        return figures if self.detail_level.full else figures[:2]

    def signature_curves(self, result: MemberResult) -> list[Figure]:
        """Draw the finite strip curves behind the check of a governing cold-formed member."""
        check = result.governing_strength
        if not check or result.member.name not in self.detail_level.governing:
            return []
        figures = list(signature_figures(check.row, check.trace, self.language))
        return figures[:1] if self.detail_level.abridged else figures

    @cached_property
    def _on_curves(self) -> Collection[str]:
        """The members shown on their curves: if abridged, the one that governs the diagrams."""
        if not self.detail_level.abridged:
            return self.detail_level.governing
        return (
            self.governing[:1] if self.detail_level.verification.analysis and self.governing else ()
        )

    @property
    def _is_described(self) -> bool:
        """Whether it is a shed whose description and derived loads leave little else to draw."""
        return bool(self._analysis.project.shed) and not self.detail_level.full

    @cached_property
    def _main_views(self) -> list[View]:
        typical = self.structure.typical if self._analysis.project.shed else None
        return [typical] if typical else self._diagrams.views(every_plane=False)

    @property
    def _analysis(self) -> Analysis:
        assert self.detail_level.verification.analysis
        return self.detail_level.verification.analysis

    @cached_property
    def _model(self) -> ModelFigures:
        detail_level = self.detail_level
        return ModelFigures(
            detail_level.verification,
            self._analysis,
            self.language,
            self.units,
            self.targets,
            detail_level.governing,
        )

    @cached_property
    def _diagrams(self) -> Diagrams:
        return Diagrams(self._analysis, self.language, self.units)

    @cached_property
    def _views(self) -> list[View]:
        full = self.detail_level.full
        return self._diagrams.views(every_plane=True) if full else self._main_views

    @property
    def _planes(self) -> list[View]:
        return [view for view in self._views if view.flat and view.name]
