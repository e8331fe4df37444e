"""This review finds stated values that no engineer means, which mostly have the wrong unit.

Its bounds are far outside practice, and are this program's own. They decide no resistance.
"""

import math
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from calculista.checks.members.hole_room import holes_fit
from calculista.checks.review.model import CheckedModel
from calculista.findings import Finding, abridged
from calculista.language import Message
from calculista.project import Member, Project
from calculista.project.joints.groups import BoltGroup
from calculista.sections.generic import inertias

_LARGEST_CAMBER = 1 / 50  # This is a share of the span.
_LEAST_DIVISOR = 100  # A limit on movement is never looser than L/100.
_LEAST_K = 0.2  # Under 0.5, K can still stand for braces along the member.
_SHORTEST = 0.1  # No member or unbraced length is shorter, in metres.
_SMALLEST_FRAME = 0.3  # This is its longest side, in metres.
_LEAST_FORCE = 1e-3  # This is a share of the force or moment that yields the section.
_LEAST_WHEEL_SPACING = 0.3  # This is in metres.
_LONGEST_WHEEL_SPACING = 10.0  # So is this.
_LOWEST_RAIL = 0.02  # So is this.
_MOST_SHEAR_PLANES = 4
_LEAST_CAPACITY = 1e3  # This is in newtons.

_CAMBER = Message("a camber of over 1/50 of the span hides the permanent deflection")
_LIMIT = Message("a limit looser than L/100 lets almost any movement pass")
_BUCKLING = Message("so short a buckling length all but removes buckling")
_LENGTH = Message("so short a length leaves almost no bending or buckling")
_FORCES = Message("forces under a thousandth of what the section carries check nothing")
_STIFFNESS = Message("a stiffness above the steel's own hides second-order effects")
_HOLES = Message("the section has no room for these holes at the least spacing and edge distance")
_WHEELS = Message("two wheels of one rail are never so far apart, and closer ones load it more")
_PLANES = Message("the shear planes are those of one bolt, and each adds to its resistance")
_CRANE = Message("no overhead crane is so small, and its loads may be too low")


def implausible_values(model: CheckedModel) -> Iterator[Finding]:
    """Yield one finding for each kind of absurd value, with the keys that state it."""
    keys: defaultdict[Message, dict[str, None]] = defaultdict(dict)
    subjects: defaultdict[Message, dict[str, None]] = defaultdict(dict)
    spans = _spans(model)
    for member in model.project.members.values():
        for effect, key in _of_member(member, spans.get(member.name, member.length)):
            keys[effect][member.key(key)] = subjects[effect][member.name] = None
    for member in _crowded(model):
        keys[_HOLES][member.key("holes")] = subjects[_HOLES][member.name] = None
    for effect, key in _of_project(model.project):
        keys[effect][key] = subjects[effect][key] = None
    for effect, found in keys.items():
        yield Finding(
            "implausible_value",
            tuple(subjects[effect]),
            Message(
                "Implausible value in {keys}: {effect}. Check the figure and its unit.",
                keys=abridged(list(found)),
                effect=effect,
            ),
        )


def _spans(model: CheckedModel) -> dict[str, float]:
    """Return the length of the whole line that each cambered member is a piece of."""
    if not model.analysis:
        return {}
    frame = model.analysis.model
    return {
        member.name: float(frame.frame.lengths[list(set(frame.lines.through(m).members))].sum())
        for m, member in enumerate(model.project.frame_members)
        if "camber" in member.parameters
    }


def _crowded(model: CheckedModel) -> Iterator[Member]:
    """Yield the members whose holes cannot be drilled in their section."""
    if not (rules := model.standards.steel.part("connections")):
        return
    alike = defaultdict(list)
    for member in model.project.members.values():
        if member.holes and not member.lacing:
            alike[member.holes].append(member)
    for holes, members in alike.items():
        fits = holes_fit(holes, [member.section for member in members], rules)
        yield from (member for member, fit in zip(members, fits, strict=True) if not fit)


def _of_member(member: Member, span: float) -> Iterator[tuple[Message, str]]:
    if member.number("camber", 0) > _LARGEST_CAMBER * span:
        yield _CAMBER, "camber"
    if member.number("deflection_limit", math.inf) < _LEAST_DIVISOR:
        yield _LIMIT, "deflection_limit"
    for key in ("Kx", "Ky", "Kz"):
        if member.number(key, 1) < _LEAST_K:
            yield _BUCKLING, key
    for key in ("Lx", "Ly", "Lz", "Lb"):  # Zero is the way to say that it is braced throughout.
        if 0 < member.number(key, 0) < min(_SHORTEST, member.length / 2):
            yield _BUCKLING, key
    if not member.nodes and member.length < _SHORTEST:
        yield _LENGTH, "length"
    sizes = member.section.properties
    radius = math.sqrt(min(inertias(member.section)) / sizes["Ag"])
    forces = [abs(f) / (radius if key[0] in "MT" else 1) for key, f in member.forces.items()]
    if 0 < max(forces, default=0) < _LEAST_FORCE * sizes["Ag"] * member.steel.fy:
        yield _FORCES, "forces"


def _of_project(project: Project) -> Iterator[tuple[Message, str]]:
    if project.nodes and np.ptp(list(project.nodes.values()), axis=0).max() < _SMALLEST_FRAME:
        yield _LENGTH, "nodes"
    if (project.analysis.stiffness or 1) > 1:
        yield _STIFFNESS, "analysis.stiffness"
    for key in ("top_sway", "drift") if project.serviceability else ():
        if (getattr(project.serviceability, key) or math.inf) < _LEAST_DIVISOR:
            yield _LIMIT, f"serviceability.{key}"
    least = dict.fromkeys(("capacity", "wheel_max"), _LEAST_CAPACITY)
    least |= {"wheel_spacing": _LEAST_WHEEL_SPACING, "span": 1.0, "rail_height": _LOWEST_RAIL}
    for name, crane in project.cranes.items():
        for key, bound in least.items():
            if (getattr(crane, key) or math.inf) < bound:
                yield _CRANE, f"cranes.{name}.{key}"
        if crane.wheel_spacing > _LONGEST_WHEEL_SPACING:
            yield _WHEELS, f"cranes.{name}.wheel_spacing"
        if getattr(crane.runway, "deflection_limit", math.inf) < _LEAST_DIVISOR:
            yield _LIMIT, f"cranes.{name}.runway.deflection_limit"
    for name, joint in project.joints.items():
        group = joint.detail
        if isinstance(group, BoltGroup) and group.bolts.shear_planes > _MOST_SHEAR_PLANES:
            yield _PLANES, f"joints.{name}.bolts.shear_planes"
