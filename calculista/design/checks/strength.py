"""The demands on a member in the ultimate combinations."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from calculista.design.checks.demands import Demand, admitted, supply_of
from calculista.design.checks.laced import taken_apart
from calculista.design.checks.stretches import Bending, longest_stretch
from calculista.design.frame.forces import Forces
from calculista.design.frame.free_ends import FreeEnds
from calculista.engine import Edition, Origin
from calculista.engine.arithmetic import Values
from calculista.language import InputError, Message
from calculista.project import Bearing, Member
from calculista.solvers import FORCES, Floats

# Stations also fall on each node, load and peak of a force. These catch a peak of the interaction.
DIVISIONS = 48
_BESIDE = np.array([-1e-8, 1e-8])  # of the length: just before a point, and just after it


def stated_demands(edition: Edition, member: Member) -> Iterator[Demand]:
    supply = supply_of(edition, member) | {"L": (member.length, Origin.FILE)}
    if member.braces:
        supply["Lb"] = longest_stretch(member), Origin.GEOMETRY
    values = {name: np.full((1, 1), value) for name, value in member.forces.items()}
    whole = Demand(member, edition, supply, values)
    yield from taken_apart(whole)
    for index, force in enumerate(member.concentrated):
        yield _under_force(replace(whole, stations=np.full((1, 1), force.at)), index, None)


def frame_demands(edition: Edition, forces: Forces, free: FreeEnds, m: int) -> Iterator[Demand]:
    member, diagram = forces.model.project.frame_members[m], forces.diagrams[m]
    x, piece = diagram.stations(DIVISIONS)
    along = diagram.forces(x, piece)
    marks = [force.at for force in member.concentrated]
    marks += (at for braces in member.braces.values() for at in braces or ())
    if marks:
        beside = np.clip(np.add.outer(marks, _BESIDE * diagram.length), 0, diagram.length).ravel()
        x = np.hstack([x, np.broadcast_to(beside, (len(x), len(beside)))])
        along = np.hstack([along, diagram.forces(beside)])
    values: dict[str, Values] = dict(
        zip(FORCES, np.moveaxis(forces.cleaned(along), 2, 0), strict=True)
    )
    if member.type == "tie":  # A load along one that is barely taut leaves a trace of compression.
        values["N"] = np.maximum(values["N"], 0)
    if not member.lacing:
        start, end = map(bool, free.overhangs(m))
        values |= Bending(member, diagram, x, values["Mx"], (start, end)).stretches(edition)
    if any(each.kind != "normal" for each in forces.combinations):
        values["combination"] = np.array([[each.kind] for each in forces.combinations])
    supply = supply_of(edition, member) | {"L": (member.length, Origin.GEOMETRY)}
    whole = Demand(member, edition, supply, values, [c.name for c in forces.combinations], x)
    yield from taken_apart(whole)
    for index, force in enumerate(member.concentrated):
        columns = x.shape[1] - 2 * len(marks) + 2 * index + np.arange(2)
        step = forces.jump(m, force.at)[:, [FORCES.index("Vy")]]
        pressing = -step if force.flange == "top" else step
        yield _under_force(whole.at(np.tile(columns, (len(x), 1))), index, pressing)


def _under_force(there: Demand, index: int, from_frame: Floats | None) -> Demand:
    """The stations beside a concentrated force, with that force and its bearing."""
    member = there.member
    force, supply, values = member.concentrated[index], dict(there.supply), dict(there.values)
    supply["end_distance"] = min(force.at, member.length - force.at), Origin.GEOMETRY
    with InputError.at(member.key(f"concentrated[{index + 1}]")):
        for name, value in force.stated().items():
            if name in Bearing.model_fields:
                with InputError.at(name):
                    supply |= admitted(there.edition, name, value)
        if force.force is not None:
            supply["F"] = force.force, Origin.FILE
        elif from_frame is None or not from_frame.any():
            raise InputError(
                Message("the frame puts no concentrated force on the member there"), "at"
            )
        else:
            values["F"] = from_frame
    return replace(there, supply=supply, values=values)
