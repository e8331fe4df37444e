"""The review of the beams in a rigid floor, which the analysis leaves with no axial force."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from calculista.analysis.frame.forces import FrameForces
from calculista.analysis.frame.lines import Arm
from calculista.analysis.frame.struts import lies_in_rigid_floor, strut_forces
from calculista.checks.members.batches import check_demands
from calculista.checks.members.demands import Demand
from calculista.checks.review.model import CheckedModel
from calculista.engine import Role
from calculista.engine.status import Status
from calculista.findings import Finding
from calculista.language import Message
from calculista.solvers import Floats

_IN_LINE = 0.99  # Two beams are in line if their cosine is above this.


def strut_in_rigid_floor(model: CheckedModel) -> Iterator[Finding]:
    """Find the beams of braced bays that could not be their struts without the slab."""
    if not (model.analysis and (forces := model.analysis.ultimate)):
        return
    rows = {combination.name: k for k, combination in enumerate(forces.combinations)}
    demands, largest = [], {}
    for m, member in enumerate(model.project.frame_members):
        plain = member.type != "tie" and member.kind == "plain"
        if member.strut or not (plain and lies_in_rigid_floor(forces, m)):
            continue
        if (ends := strut_forces(forces, m) * _with_no_strut(forces, m)[:, None]).any():
            largest[member.name] = float(np.abs(ends).max())
            own = model.source_of(member).demands(member)
            for demand in (d for d in own if rows.keys() >= set(d.combinations)):
                demands += _with_axial(
                    demand, ends[:, [rows[name] for name in demand.combinations]]
                )
    weak = tuple(
        name
        for name, checks in check_demands(demands).items()
        if model.members[name].status is Status.PASS
        and any(c.rule.role is Role.RESISTANCE and c.status is not Status.PASS for c in checks)
    )
    if weak:
        text = Message(
            "A rigid floor leaves no axial force in the beams of braced bays, and these could not "
            "take the diagonals' thrust by themselves: {members}. The slab and its connection to "
            "the steel must carry that design force, and are not checked. Design them for it, or "
            "give the beams a section or unbraced lengths that can.",
            members=tuple(
                Message("{name} ({force} kN)", name=name, force=round(largest[name] / 1e3, 1))
                for name in weak
            ),
        )
        yield Finding("strut_in_rigid_floor", weak, text)


def _with_no_strut(forces: FrameForces, m: int) -> Floats:
    """Return 1 for each node of a beam, or 0 where a strut in line with it takes the thrust."""
    model, along = forces.model, forces.model.frame.axes[m, 2]

    def is_strut(arm: Arm) -> bool:
        in_line = abs(arm.direction @ along) > _IN_LINE
        return bool(in_line and model.project.frame_members[arm.member].strut)

    nodes = model.frame.members[m]
    return np.array([float(not any(map(is_strut, model.lines.arms[node]))) for node in nodes])


def _with_axial(demand: Demand, forces: Floats) -> list[Demand]:
    return [replace(demand, values={**demand.values, "N": N[:, None]}) for N in forces if N.any()]
