"""This module finds the force and stiffness that each brace needs, and checks bars as braces."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import chain, groupby
from typing import NamedTuple

import numpy as np

from calculista.analysis.alike import gather_alike
from calculista.analysis.frame.procedure import Analysis
from calculista.analysis.frame.restraints import FLANGES, Restraint
from calculista.checks.members.batches import check_demands
from calculista.checks.members.demands import Demand
from calculista.checks.members.results import MemberResult
from calculista.checks.members.strength import whole_demand
from calculista.checks.restraints import list_restraints
from calculista.checks.results import Check
from calculista.clauses.nbr14762.shapes import ANGLES, COLD_FORMED_SHAPES
from calculista.clauses.shapes import I_SHAPES, MONO_I_SHAPES
from calculista.engine import Evaluation, Inputs, Origin, Role
from calculista.language import Message
from calculista.sections import Section
from calculista.solvers import FORCES, Diagram

_WITH_FLANGES = {*I_SHAPES, *MONO_I_SHAPES, "channel", *COLD_FORMED_SHAPES} - {*ANGLES}
_STATIONS = 25
_REVERSAL = 0.02  # A moment of the other sign counts once it is this share of the largest.
_SLIGHT = 5.0  # A brace that would take under this many newtons holds only round-off.
_LEAST_COSINE = 0.5  # A bar braces a direction if it lies within 60° of it.


_Given = dict[str, float | str]


class Bar(NamedTuple):
    """The member that acts as a brace, with its length and its cosine to the direction held."""

    name: str
    length: float
    cosine: float


@dataclass(frozen=True)
class Brace:
    """What one point of restraint needs, in N and N/m, and the bar that is checked for it."""

    restraint: Restraint
    force: float
    stiffness: float
    bar: Bar | None


@dataclass(frozen=True)
class BraceGroup:
    """The most that the braces of one group's members need, at their axes or at their flanges."""

    group: str  # This is empty for a member that has no group.
    members: tuple[str, ...]
    holds: str  # This is "axis" or "flange".
    force: float
    stiffness: float
    bars: tuple[str, ...]  # These members are checked as the braces.
    left_to_design: int  # So many of the points have no such member.


def required_braces(analysis: Analysis, results: Mapping[str, MemberResult]) -> list[Brace]:
    """Return what each restraint needs, less supports and the joints of the analysed frame."""
    forces = analysis.ultimate
    if not forces or "column_brace_force" not in analysis.standards.steel.rule_set:
        return []
    index = {member.name: m for m, member in enumerate(analysis.project.frame_members)}
    nodes = {name: n for n, name in enumerate(analysis.project.nodes)}
    every = list_restraints(analysis, results, twist=False)
    listed = (r for r in every if _is_brace(r, results[r.member]))
    by_member = [
        (index[name], [list(run) for _, run in groupby(own, lambda r: r.holds)])
        for name, own in groupby(listed, lambda r: r.member)
    ]

    def key(each: tuple[int, list[list[Restraint]]]) -> Hashable:
        m, runs = each
        places = (
            (r.holds, *(round(x, 12) for x in (r.position, r.before, r.after)))
            for r in chain(*runs)
        )
        return forces.response.family(m), *places

    found: dict[Restraint, list[_Given]] = {r: [] for _, runs in by_member for r in chain(*runs)}
    for alike in gather_alike(by_member, key, len(forces.combinations)):
        diagram = forces.stacked(indices := [m for m, _ in alike])
        for runs in zip(*(own for _, own in alike), strict=True):
            for restraint, row in _held(analysis, indices, diagram, runs):
                found[restraint].append(row)
    held = [(restraint, row) for restraint, rows in found.items() for row in rows]
    needs = dict.fromkeys((restraint for restraint, _ in held), (0.0, 0.0))
    for kind in ("column", "flange"):
        if own := [each for each in held if (each[0].holds in FLANGES) == (kind == "flange")]:
            given = {key: np.array([row[key] for _, row in own]) for key in own[0][1]}
            rules = Evaluation(analysis.standards.steel.rule_set, given)
            values = (rules.whole(f"{kind}_brace_{n}").tolist() for n in ("force", "stiffness"))
            for (restraint, _), force, stiffness in zip(own, *values, strict=True):
                needs[restraint] = max(needs[restraint], (force, stiffness))
    bar = cache(partial(_bar, analysis))
    return [
        Brace(r, *need, bar(index[r.member], nodes[r.node]) if r.node and r.holds != "x" else None)
        for r, need in needs.items()
        if need[0] >= _SLIGHT
    ]


def with_brace_checks(
    analysis: Analysis, braces: Sequence[Brace], results: Mapping[str, MemberResult]
) -> dict[str, MemberResult]:
    """Return the results, with each bar that acts as a brace also checked for that."""
    by_bar: defaultdict[str, list[Brace]] = defaultdict(list)
    for brace in braces:
        if brace.bar:
            by_bar[brace.bar.name].append(brace)
    index = {member.name: m for m, member in enumerate(analysis.project.frame_members)}
    demands = (_demand(analysis, index[name], own) for name, own in by_bar.items())
    return with_checks_as_braces(results, check_demands(demands))


def with_checks_as_braces(
    results: Mapping[str, MemberResult], checked: Mapping[str, Sequence[Check]]
) -> dict[str, MemberResult]:
    """Return the results with those checks added that are of resistance, or of stiffness."""
    found = dict(results)
    for name, checks in checked.items():
        new = (c for c in checks if c.rule.role is Role.RESISTANCE or c.name == "brace_stiffness")
        found[name] = replace(found[name], checks=(*found[name].checks, *new))
    return found


def group_braces(braces: Sequence[Brace], results: Mapping[str, MemberResult]) -> list[BraceGroup]:
    """Gather the braces by their members' group, and by what they hold."""
    alike: defaultdict[tuple[str, str, str], list[Brace]] = defaultdict(list)
    for brace in braces:
        member = results[brace.restraint.member].member
        alone = "" if member.group else member.name
        holds = "flange" if brace.restraint.holds in FLANGES else "axis"
        alike[member.group, alone, holds].append(brace)
    return [
        BraceGroup(
            group,
            tuple(dict.fromkeys(brace.restraint.member for brace in own)),
            holds,
            max(brace.force for brace in own),
            max(brace.stiffness for brace in own),
            tuple(dict.fromkeys(brace.bar.name for brace in own if brace.bar)),
            len({(b.restraint.member, b.restraint.position) for b in own if not b.bar}),
        )
        for (group, _, holds), own in alike.items()
    ]


def _is_brace(restraint: Restraint, result: MemberResult) -> bool:
    """Return whether the rules for braces apply to a restraint.

    They have nothing for twist. The analysis already gives the forces where a line ends on other
    members, and where members hold one another in the plane of their webs.
    """
    if restraint.how == "support" or restraint.holds == "twist":
        return False
    at_end = not (restraint.before and restraint.after)
    if restraint.how == "member" and (at_end or restraint.holds == "x"):
        return False
    if restraint.holds in FLANGES and result.member.section.shape not in _WITH_FLANGES:
        return False
    return restraint.before > 0 or restraint.after > 0


def _held(
    analysis: Analysis, alike: Sequence[int], diagram: Diagram, runs: Sequence[Sequence[Restraint]]
) -> Iterator[tuple[Restraint, _Given]]:
    """Yield what the rules must know of restraints, from the forces beside each.

    Each member has a run of restraints in one mode, which lie alike in all. A flange's restraint
    may come twice, as the moment reverses beside it in some combinations only.
    """
    assert analysis.ultimate
    model, members = analysis.model, analysis.project.frame_members
    mode, force = runs[0][0].holds, "Mx" if runs[0][0].holds in FLANGES else "N"
    at, before, after = np.transpose([(r.position, r.before, r.after) for r in runs[0]])
    ends = np.clip([at - before, at + after], 0, diagram.length)
    x = np.unique([*np.linspace(0, diagram.length, _STATIONS), *diagram.breaks, *ends.flat])
    along, noise = diagram.force(force, x).T, analysis.ultimate.noise[:, FORCES.index(force)]
    flanges = [_flanges(members[m].section) if mode in FLANGES else {} for m in alike]
    for k, (start, end) in enumerate(ends.T):
        beside = along[x.searchsorted(start) : x.searchsorted(end, "right")]
        extremes = np.reshape([beside.min(axis=0), beside.max(axis=0)], (2, len(alike), -1))
        extremes *= np.abs(extremes) > noise
        least, most = extremes if mode == "top" else -extremes[::-1]
        reverses = (least < -_REVERSAL * most) & (min(before[k], after[k]) > 0)
        peaks = [(most * rows).max(axis=1).tolist() for rows in (reverses, ~reverses)]
        for m, run, sizes, *own in zip(alike, runs, flanges, *peaks, strict=True):
            restraint = run[k]
            spacing = min(side for side in (restraint.before, restraint.after) if side > 0)
            if mode in FLANGES:
                for braced, moment in zip(("inflection", "flange"), own, strict=True):
                    if moment > 0:
                        given = {"M_braced": moment, "braced": braced, "brace_spacing": spacing}
                        yield restraint, given | sizes
            elif (most_force := max(own)) > 0:
                length = sum(members[j].length for j in set(model.lines.through(m).members))
                count = max(math.ceil(length / spacing - 1e-3) - 1, 1)
                yield (
                    restraint,
                    {"N_braced": most_force, "brace_count": count, "brace_spacing": spacing},
                )


def _flanges(section: Section) -> dict[str, float | str]:
    """Return what sets the distance between a section's flanges. A folded one is as a channel."""
    sizes = section.properties
    if section.shape in COLD_FORMED_SHAPES:
        shape, sizes = "channel", {"d": sizes["d"], "tf": sizes["t"]}
    else:
        shape = section.shape
    return {"shape": shape, **{k: sizes.get(k, np.nan) for k in ("d", "tf", "tf_top", "tf_bottom")}}


def _bar(analysis: Analysis, m: int, node: int) -> Bar | None:
    """Return the stiffest hinged bar that holds a node of a space frame. Ties come last."""
    model, members = analysis.model, analysis.project.frame_members
    frame, found = model.frame, []
    if frame.plane or any(node in floor for floor in frame.diaphragms):
        return None
    for arm in model.lines.joining(model.lines.through(m), node):
        k, cosine = arm.member, abs(float(arm.direction @ frame.axes[m, 0]))
        hinged = (frame.truss[k] or frame.hinges[k].all()) and members[k].kind == "plain"
        if hinged and cosine > _LEAST_COSINE and model.free.hanging.get(arm.to) != node:
            length = float(frame.lengths[k])
            if frame.truss[k]:
                length = float(np.linalg.norm(frame.nodes[arm.to] - frame.nodes[node]))
            rank = not frame.ties[k], round(frame.EA[k] * cosine**2 / length)
            found.append((rank, Bar(members[k].name, length, cosine)))
    return max(found)[1] if found else None


def _demand(analysis: Analysis, m: int, braces: Sequence[Brace]) -> Demand:
    """Return a bar's extreme axial forces, with those of all the points that it holds added."""
    assert analysis.ultimate
    member, held = analysis.project.frame_members[m], [(b, b.bar) for b in braces if b.bar]
    at_nodes: defaultdict[str | None, float] = defaultdict(float)
    for brace, bar in held:
        node = brace.restraint.node
        at_nodes[node] = max(at_nodes[node], brace.force / bar.cosine)
    force, (least, most) = (
        sum(at_nodes.values()),
        analysis.ultimate.overall_bounds(m)[:, 0],
    )
    N = np.array([[most + force, 0 if member.type == "tie" else least - force]])
    brace, bar = max(held, key=lambda p: p[0].stiffness * p[1].length / p[1].cosine ** 2)
    inputs = Inputs.of(Origin.ANALYSIS, stiffness_needed=brace.stiffness)
    inputs |= Inputs.of(Origin.GEOMETRY, brace_length=bar.length, brace_cosine=bar.cosine)
    inputs |= Inputs.of(Origin.DEFAULT, **dict.fromkeys(FORCES[1:], 0.0))
    whole = whole_demand(analysis.standards.of(member), member, {"N": N})
    return replace(whole, inputs=whole.inputs | inputs, part=Message("as a brace"))
