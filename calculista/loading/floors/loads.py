"""The loads on panels and the walls of each case become loads on beams, with their derivation."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from types import MappingProxyType

from calculista.clauses.nbr8681.factors import LIVE_ACTIONS
from calculista.findings import Finding
from calculista.language import InputError, Message
from calculista.loading.combinations import listed_combinations
from calculista.loading.floors.patterns import EVERYWHERE, SpanPattern, span_patterns
from calculista.loading.floors.pressures import Pressure, panel_pressures, wall_pressure
from calculista.loading.floors.tributaries import Region, Tributary, overlap, tributaries
from calculista.project import ULTIMATE, Case, Load, Member, NodalLoad, Project, SpreadLoad
from calculista.project.model import AreaLoad, Panel

_MOST_PATTERNS = 40


@dataclass(frozen=True, eq=False)
class PanelLoad:
    """One entry of a case on one panel: its pressures, their sum in plan, and who carries it."""

    case: str
    panel: Panel
    region: Region
    pressures: Sequence[Pressure]
    pressure: float
    shares: Sequence[Tributary]

    @property
    def area(self) -> float:
        """The loaded area in plan, without the openings."""
        return sum(share.area for share in self.shares)


@dataclass(frozen=True, eq=False)
class WallLoad:
    """A wall that stands along the whole of some beams."""

    case: str
    members: tuple[str, ...]
    face: Pressure
    height: float


@dataclass(frozen=True, eq=False)
class FloorLoads:
    """What was derived from a project's pressures and walls.

    Attributes:
        panels: The loads on panels.
        walls: The walls on beams.
        loaded: The project's own cases, with those loads on their beams.
        cases: The further cases in which a live load is on alternate spans.
        patterns: The case that each of those is a part of, and its pattern.
        warnings: What was assumed or left out.
    """

    panels: Sequence[PanelLoad]
    walls: Sequence[WallLoad]
    loaded: Mapping[str, Case]
    cases: Mapping[str, Case]
    patterns: Mapping[str, tuple[str, SpanPattern]]
    warnings: Sequence[Message]
    findings: Sequence[Finding] = ()

    @property
    def pressures(self) -> list[Pressure]:
        """Every pressure, on a panel or on the face of a wall."""
        on_panels = (pressure for load in self.panels for pressure in load.pressures)
        return [*on_panels, *(wall.face for wall in self.walls)]


def floor_loads(project: Project, cases: Mapping[str, Case]) -> FloorLoads | None:
    """Derive the loads on beams for some cases, or return None if they have none to derive."""
    if not any(case.area_loads or case.alternate for case in cases.values()):
        return None
    panels, walls, loaded = list[PanelLoad](), list[WallLoad](), {}
    for name, case in cases.items():
        loads = list(case.loads)
        for stated in case.area_loads:
            try:
                own = list(_derived(stated, case, project))
            except InputError as error:
                elsewhere = error.key.startswith(("panels.", "standards."))
                with InputError.at("" if elsewhere else stated.key):
                    raise
            for each in own:
                if isinstance(each, PanelLoad):
                    panels.append(each)
                else:
                    walls.append(each)
                loads += _on_beams(each, project)
        loaded[name] = replace(case, loads=tuple(loads))
    return _with_alternate_spans(FloorLoads(panels, walls, loaded, {}, {}, ()), cases, project)


def _derived(stated: AreaLoad, case: Case, project: Project) -> Iterator[PanelLoad | WallLoad]:
    load = stated.entry
    if load.wall and not load.panels:
        face = wall_pressure(load.wall, case, project)
        yield WallLoad(case.name, stated.members, face, load.wall.height)
        return
    region = (load.x or EVERYWHERE, load.y or EVERYWHERE)
    pressures = list(panel_pressures(load, case, project))
    if load.wall:  # It presses on its footprint, whose shorter side is its thickness.
        face = wall_pressure(load.wall, case, project)
        thickness = min(high - low for low, high in region)
        title = Message("{wall}, on {thickness} m", wall=face.title, thickness=thickness)
        value = face.value * load.wall.height / thickness
        pressures = [replace(face, title=title, value=value, projected=True)]
    for panel in (project.panels[name] for name in load.panels):
        run = math.cos(panel.entry.slope or 0)
        in_plan = sum(each.value / (1 if each.projected else run) for each in pressures)
        if not (shares := tributaries(panel, region, project.plane)):
            raise InputError(Message("falls on no part of panel {name}", name=panel.name))
        yield PanelLoad(case.name, panel, region, pressures, in_plan, shares)


def _on_beams(load: PanelLoad | WallLoad, project: Project) -> Iterator[Load]:
    if isinstance(load, WallLoad):
        for member in (project.members[name] for name in load.members):
            yield _downwards(member, 0, member.length, load.face.value * load.height)
        return
    for share in load.shares:
        beam, member = share.beam, project.members[share.beam.member]
        rate = member.length / (beam.last - beam.first)
        start, end = sorted((at - beam.first) * rate for at in (share.low, share.high))
        if share.beyond:
            node = member.nodes[0 if start + end < member.length else -1]
            yield NodalLoad((node,), (0.0, 0.0, -load.pressure * share.area), (0.0, 0.0, 0.0))
        else:
            start, end = max(start, 0.0), min(end, member.length)
            yield _downwards(member, start, end, load.pressure * share.width)


def _downwards(member: Member, start: float, end: float, q: float) -> SpreadLoad:
    """Return a load that is given for each metre of the member's plan."""
    return SpreadLoad(member.name, start, end, MappingProxyType({"qz": (-q, -q)}), True)


def _with_alternate_spans(
    found: FloorLoads, stated: Mapping[str, Case], project: Project
) -> FloorLoads:
    """Add the patterns of each live load that is on panels, or that asks for them."""
    on_panels = {load.case for load in found.panels if stated[load.case].action in LIVE_ACTIONS}
    wanted = [name for name, case in stated.items() if case.alternate or name in on_panels]
    if not wanted or not (patterns := span_patterns(project)):
        return found
    # Listed combinations would leave the patterns out, unless they were written for them.
    by_default = not listed_combinations(project, ULTIMATE)
    chosen = [
        k for k in wanted if (by_default if stated[k].alternate is None else stated[k].alternate)
    ]
    if chosen and len(patterns) > _MOST_PATTERNS:
        cause = Message(
            "the spans give more than {most} patterns: write the cases that matter, and give "
            "alternate = false",
            most=_MOST_PATTERNS,
        )
        raise InputError(cause, f"cases.{chosen[0]}")
    loaded, cases, origins = dict(found.loaded), {}, {}
    for name in chosen:
        whole = loaded[name] = replace(loaded[name], exclusive=loaded[name].exclusive or name)
        barring = tuple(other for other, case in stated.items() if name in case.excludes)
        for number, pattern in enumerate(patterns, 1):
            loads = tuple(_patterned(found, stated[name], pattern, project))
            if loads and loads != whole.loads:
                own = f"{name}-{'xy'[pattern.axis]}{number}"
                cases[own] = replace(
                    whole, name=own, loads=loads, excludes=whole.excludes + barring
                )
                origins[own] = name, pattern
    for own, (name, pattern) in origins.items():  # All live loads take the same pattern at once.
        others = [k for k, (of, its) in origins.items() if of != name and its != pattern]
        others += (k for k, (of, _) in origins.items() if of in cases[own].excludes)
        cases[own] = replace(cases[own], excludes=(*cases[own].excludes, *dict.fromkeys(others)))
    warnings = []
    if unpatterned := tuple(name for name in wanted if name not in chosen):
        warnings.append(
            Message(
                "Beams are continuous or slabs cantilever, but these cases load every span at "
                "once: {cases}. Alternate spans may be worse; give alternate = true.",
                cases=unpatterned,
            )
        )
    return replace(found, loaded=loaded, cases=cases, patterns=origins, warnings=warnings)


def _patterned(
    found: FloorLoads, case: Case, pattern: SpanPattern, project: Project
) -> Iterator[Load]:
    for load in case.loads:
        yield from pattern.part_of(load, project)
    for panel_load in (each for each in found.panels if each.case == case.name):
        for band in pattern.regions:
            x, y = map(overlap, panel_load.region, band)
            shares = tributaries(panel_load.panel, (x, y), project.plane)
            yield from _on_beams(replace(panel_load, shares=shares), project)
