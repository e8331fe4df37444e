"""This module designs flange braces, and finds what they ask of the purlins and girts.

A flange brace is an angle from a member's inner flange to a purlin or a girt, here called a rail.
There is one to each rail that arrives at the point, and they share its force and stiffness.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from calculista.analysis.frame.holding import Mode
from calculista.analysis.frame.load_cases import node_stations
from calculista.analysis.frame.model import FrameModel
from calculista.analysis.frame.procedure import Analysis
from calculista.checks.members.batches import check_demands
from calculista.checks.members.bracing import Brace, with_checks_as_braces
from calculista.checks.members.demands import Demand
from calculista.checks.members.results import MemberResult
from calculista.checks.members.strength import whole_demand
from calculista.engine import Evaluation, Inputs, Origin, RuleSet
from calculista.language import Message
from calculista.loading.combinations import member_role
from calculista.project import ROUNDING
from calculista.project.inputs import stacked_section_inputs, steel_inputs
from calculista.sections import Section, catalogue, find_steel
from calculista.solvers import FORCES

STEEL = find_steel("A36")
LAP = 0.1  # Each end of the angle is connected over this many metres.
_LEAST_LEG = 0.038  # A narrower leg has no room for a bolt.
_SQUARE = 0.9  # A rail lies across the braced member if its cosine to that direction is over this.


class Place(NamedTuple):
    """Where one flange brace stands, and its share of what the point needs, in N and N/m."""

    member: int
    node: int
    rail: int
    force: float
    stiffness: float


@dataclass(frozen=True)
class FlangeBraces:
    """The flange braces of one group, all of the lightest angle that resists the worst of them."""

    group: str  # This is the member's own name if it has no group.
    places: tuple[Place, ...]
    length: float
    force: float  # The largest axial force, which acts both ways.
    angle: Section | None  # There is none if no angle of the catalogue resists it.
    resistance: float


def design_flange_braces(analysis: Analysis, braces: Sequence[Brace]) -> list[FlangeBraces]:
    """Return the flange braces of each group whose members have them."""
    members, rule_set = analysis.project.frame_members, analysis.standards.steel.rule_set
    by_group: defaultdict[str, list[Place]] = defaultdict(list)
    for place in _places(analysis, braces) if "series_stiffness" in rule_set else ():
        by_group[members[place.member].group or members[place.member].name].append(place)
    found = []
    for group, places in by_group.items():
        rules = _statics(analysis, places)
        length, force = (float(rules[f"flange_brace_{k}"].max()) for k in ("length", "axial"))
        found.append(
            FlangeBraces(group, tuple(places), length, force, *_lightest(rule_set, length, force))
        )
    return found


def with_flange_brace_checks(
    analysis: Analysis, groups: Sequence[FlangeBraces], results: Mapping[str, MemberResult]
) -> dict[str, MemberResult]:
    """Return the results, with each rail also checked for the flange braces that it anchors."""
    demands = (demand for group in groups for demand in _rail_demands(analysis, group))
    found = with_checks_as_braces(results, check_demands(demands))
    reason = Message("no angle of the catalogue resists the force in its flange braces")
    for m in {place.member for group in groups if not group.angle for place in group.places}:
        name = analysis.project.frame_members[m].name
        found[name] = found[name].also_unverified(reason)
    return found


def _places(analysis: Analysis, braces: Sequence[Brace]) -> Iterator[Place]:
    """Yield a place for each rail that arrives where a member's inner flange is braced."""
    model, members = analysis.model, analysis.project.frame_members
    names = list(analysis.project.nodes)
    needs = {(b.restraint.member, b.restraint.node, b.restraint.holds): b for b in braces}
    for m, member in enumerate(members):
        if not (member.flange_braces and "d" in member.section.properties):
            continue
        flange, path = _inner_flange(model, m), model.frame.members[m]
        stated, near = member.braces.get(flange) or (), ROUNDING * member.length
        for node, at in zip(path[1:-1], node_stations(model.frame, m)[1:-1], strict=True):
            if not any(abs(at - braced) <= near for braced in stated):
                continue
            rails = [
                arm.member
                for arm in model.lines.arms[node]
                if member_role(members[arm.member]) in ("purlin", "girt")
                and "d" in members[arm.member].section.properties
                and abs(arm.direction @ model.frame.axes[m, 0]) > _SQUARE
            ]
            need = needs.get((member.name, names[node], flange))
            force, stiffness = (need.force, need.stiffness) if need else (0.0, 0.0)
            yield from (
                Place(m, node, k, force / len(rails), stiffness / len(rails)) for k in rails
            )


def _inner_flange(model: FrameModel, m: int) -> Mode:
    """Return a beam's lower flange, or the flange of a column that faces the plan's centre."""
    frame, inwards = model.frame, np.array([0.0, 0.0, -1.0])
    if model.lines.upright[m]:
        centre = (frame.nodes.min(axis=0) + frame.nodes.max(axis=0)) / 2
        inwards = (centre - frame.origins[m]) * [1, 1, 0]
    return "top" if frame.axes[m, 1] @ inwards > 0 else "bottom"


def _depths(analysis: Analysis, place: Place) -> dict[str, float]:
    members = analysis.project.frame_members
    braced, rail = (members[m].section.properties["d"] for m in (place.member, place.rail))
    return {"braced_height": braced, "purlin_depth": rail}


def _statics(analysis: Analysis, places: Sequence[Place]) -> Evaluation:
    """Return the rules for the geometry and the forces of each flange brace."""
    rows = [_depths(analysis, place) | {"force_held": place.force} for place in places]
    given = {name: np.array([row[name] for row in rows]) for name in rows[0]}
    return Evaluation(analysis.standards.steel.rule_set, given)


@cache
def _angles() -> list[Section]:
    wide = (each for each in catalogue("L") if each.properties["b_short"] >= _LEAST_LEG)
    return sorted(wide, key=lambda section: section.mass)


def _lightest(rule_set: RuleSet, length: float, force: float) -> tuple[Section | None, float]:
    """Return the lightest angle that resists a force both ways by one leg, and its resistance."""
    inputs = stacked_section_inputs(_angles()) | steel_inputs(STEEL)
    inputs |= Inputs.of(Origin.GEOMETRY, L=length, connected="leg", lc=LAP)
    rules = Evaluation(rule_set, inputs.values_for(rule_set), tentative=True)
    resistances = np.minimum(rules.whole("Nc_Rd"), rules.whole("Nt_Rd")).ravel()
    enough = np.flatnonzero(resistances >= force)
    return (_angles()[enough[0]], float(resistances[enough[0]])) if len(enough) else (None, 0.0)


def _rail_demands(analysis: Analysis, group: FlangeBraces) -> Iterator[Demand]:
    """Yield what acts on each rail's section where a brace meets it, with the brace either way."""
    places, forces = [place for place in group.places if place.force > 0], analysis.ultimate
    if not (places and group.angle and forces):
        return
    rules, frame = _statics(analysis, places), analysis.model.frame
    names, either = [combination.name for combination in forces.combinations], np.array([1, -1])
    reaches, moments = rules.whole("flange_brace_reach"), rules.whole("flange_brace_moment")
    for place, reach, moment in zip(places, reaches, moments, strict=True):
        rail, path = analysis.project.frame_members[place.rail], frame.members[place.rail]
        at = node_stations(frame, place.rail)[list(path).index(place.node)]
        x = np.clip([at - reach if place.node == path[-1] else at + reach], 0, rail.length)
        own = forces.cleaned(forces.diagrams[place.rail].forces(x))
        values = dict(zip(FORCES, np.moveaxis(own, 2, 0), strict=True))
        values["N"] = values["N"] - place.force
        values["Mx"] = values["Mx"] + either * moment
        values["Vy"] = np.abs(values["Vy"]) + place.force
        if forces.kinds is not None:
            values["combination"] = forces.kinds
        whole = whole_demand(analysis.standards.of(rail), rail, values, names, x)
        inputs = Inputs.of(Origin.ANALYSIS, stiffness_needed=place.stiffness)
        inputs |= Inputs.of(Origin.GEOMETRY, Lb=0.0, **_depths(analysis, place))
        inputs |= Inputs.of(Origin.CATALOGUE, angle_area=group.angle.properties["Ag"])
        yield replace(whole, inputs=whole.inputs | inputs, part=Message("at a flange brace"))
