"""The demands on a member in the ultimate combinations."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from calculista.design.checks.bearings import pressing_forces, under_force
from calculista.design.checks.demands import Demand, supply_of
from calculista.design.checks.laced import taken_apart
from calculista.design.checks.stretches import Bending, longest_stretch
from calculista.design.frame.forces import Forces
from calculista.design.frame.free_ends import FreeEnds
from calculista.engine import Edition, Origin
from calculista.engine.arithmetic import Values
from calculista.project import Member
from calculista.solvers import FORCES, Diagram, Floats

# Stations also fall on each node, load and peak of a force. These catch a peak of the interaction.
DIVISIONS = 48
_HAIR = 1e-8  # of the length: enough to tell the two sides of a point apart


def stated_demands(edition: Edition, member: Member) -> Iterator[Demand]:
    supply = supply_of(edition, member) | {"L": (member.length, Origin.FILE)}
    if member.braces:
        supply["Lb"] = longest_stretch(member), Origin.GEOMETRY
    values = {name: np.full((1, 1), value) for name, value in member.forces.items()}
    whole = Demand(member, edition, supply, values)
    yield from taken_apart(whole)
    for index, force in enumerate(member.concentrated):
        yield under_force(replace(whole, stations=np.full((1, 1), force.at)), index, None)


def frame_demands(edition: Edition, forces: Forces, free: FreeEnds, m: int) -> Iterator[Demand]:
    member, diagram = forces.model.project.frame_members[m], forces.diagrams[m]
    x, sided, along = _stations(member, diagram)
    values: dict[str, Values] = dict(
        zip(FORCES, np.moveaxis(forces.cleaned(along), 2, 0), strict=True)
    )
    supply = supply_of(edition, member) | {"L": (member.length, Origin.GEOMETRY)}
    if member.type == "tie":  # A load along one that is barely taut leaves a trace of compression.
        values["N"] = np.maximum(values["N"], 0)
    if not member.lacing:
        start, end = map(bool, free.overhangs(m))
        values |= Bending(member, diagram, sided, values["Mx"], (start, end)).stretches(edition)
    if "curvature" in values and "curvature" in supply:  # The file cannot deny the diagram.
        stated, _ = supply.pop("curvature")
        values["curvature"] = np.where(values["curvature"] == "reverse", "reverse", str(stated))
    if any(each.kind != "normal" for each in forces.combinations):
        values["combination"] = np.array([[each.kind] for each in forces.combinations])
    whole = Demand(member, edition, supply, values, [c.name for c in forces.combinations], x)
    yield from taken_apart(whole)
    for index, force in enumerate(member.concentrated):
        sides = x.shape[1] - 2 * (len(member.concentrated) - index) + np.arange(2)
        beside = whole.at(np.tile(sides, (len(x), 2)))
        yield under_force(beside, index, pressing_forces(forces, m, force).repeat(2, axis=1))


def _stations(member: Member, diagram: Diagram) -> tuple[Floats, Floats, Floats]:
    """Positions, (c, s); the same, a hair to the side whose forces they have; and those forces.

    The last stations lie either side of each concentrated force.
    """
    x, piece = diagram.stations(DIVISIONS)
    along, hair = diagram.forces(x, piece), _HAIR * diagram.length
    sided = np.clip(x, diagram.breaks[piece] + hair, diagram.breaks[piece + 1] - hair)
    marks = [at for braces in member.braces.values() for at in braces or ()]
    marks += (force.at for force in member.concentrated)
    if not marks:
        return x, sided, along
    beside = np.clip(np.add.outer(marks, [-hair, hair]), 0, diagram.length).ravel()
    x, sided = (np.hstack([each, np.tile(beside, (len(x), 1))]) for each in (x, sided))
    return x, sided, np.hstack([along, diagram.forces(beside)])
