"""A project's frame and loads, as the arrays that the solver takes."""

import math
from itertools import pairwise

import numpy as np

from calculista.engine import Edition, Evaluation
from calculista.language import InputError, Message
from calculista.project import Member, Project
from calculista.solvers import DOFS, Frame, Loads, PointLoad, SpreadLoad

GRAVITY = 9.80665  # m/s²


def frame_of(project: Project, edition: Edition) -> Frame:
    members, options = project.frame_members, project.analysis
    for member in members:
        _require_supported(member, project.plane)
    moduli = Evaluation(edition, {})
    E, G = float(moduli["E"]), float(moduli["G"])
    factor = options.stiffness or 1.0
    shear = factor * G if options.shear_deformation else math.inf
    index = {name: i for i, name in enumerate(project.nodes)}
    Ag, Ix, Iy, J = np.transpose(
        [[m.section.properties[name] for name in ("Ag", "Ix", "Iy", "J")] for m in members]
    )
    return Frame(
        nodes=np.array(list(project.nodes.values())),
        members=[[index[node] for node in member.nodes] for member in members],
        EA=factor * E * Ag,
        EIx=factor * E * Ix,
        EIy=factor * E * Iy,
        GJ=factor * G * J,
        GAx=shear * np.array([member.section.shear_area_x for member in members]),
        GAy=shear * np.array([member.section.shear_area_y for member in members]),
        roll=np.array([member.roll for member in members]),
        hinges=np.array([[end in m.hinges for end in ("start", "end")] for m in members]),
        truss=np.array([member.type == "truss" for member in members]),
        held=np.array([[dof in project.supports.get(n, ()) for dof in DOFS] for n in index]),
        plane=project.plane,
    )


def _require_supported(member: Member, plane: bool) -> None:
    if member.type == "tie":
        cause = Message("ties that go slack are not available yet; model the bar as a truss member")
        raise InputError(cause, member.key("type"))
    if plane and abs(math.sin(2 * member.roll)) > 1e-4:
        cause = Message(
            "a plane frame takes only multiples of 90°: any other roll bends the member out of "
            "the plane, so it needs a space frame"
        )
        raise InputError(cause, member.key("roll"))


def loads_of(project: Project, frame: Frame) -> Loads:
    node = {name: i for i, name in enumerate(project.nodes)}
    member = {each.name: i for i, each in enumerate(project.frame_members)}
    nodal = np.zeros((len(project.cases), len(node), 6))
    points: list[PointLoad] = []
    spreads: list[SpreadLoad] = []
    for c, case in enumerate(project.cases.values()):
        for load in case.nodal:
            nodal[c, [node[name] for name in load.nodes]] += (*load.force, *load.moment)
        points += (PointLoad(c, member[p.member], p.at, p.force) for p in case.points)
        spreads += (
            SpreadLoad(c, member[s.member], s.start, s.end, s.q_start, s.q_end)
            for s in case.spreads
        )
        for m, each in enumerate(project.frame_members if case.self_weight else ()):
            weight = np.array([0, 0, -GRAVITY * each.section.mass])
            if weighs_on_its_nodes(each):
                across = weight - (weight @ frame.axes[m, 2]) * frame.axes[m, 2]
                for ends in map(list, pairwise(frame.members[m])):
                    nodal[c, ends, :3] += across * math.dist(*frame.nodes[ends]) / 2
                weight -= across
            spreads.append(SpreadLoad(c, m, 0, each.length, weight, weight))
    return Loads(nodal, points, spreads)


def weighs_on_its_nodes(member: Member) -> bool:
    """As in hand calculation, a pair of angles in a truss is not bent by its own weight."""
    return member.type == "truss" and member.section.shape == "double_angle"
