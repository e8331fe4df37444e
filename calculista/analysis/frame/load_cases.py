"""This module turns a project's load cases into the arrays that the solver takes."""

import math
from itertools import pairwise

import numpy as np

from calculista.engine import Evaluation
from calculista.project import Member, Project
from calculista.project import model as given
from calculista.sections.section import GRAVITY
from calculista.solvers import DOFS, Floats, Frame, Loads, PointLoad, SpreadLoad

_LIGHT_BARS = ("angle", "double_angle", "cold_angle", "cold_double_angle", "round_bar", "flat_bar")


def solver_loads(project: Project, frame: Frame, analysis_rules: Evaluation) -> Loads:
    """Return the project's load cases, self-weight included, as the solver's loads."""
    node = {name: i for i, name in enumerate(project.nodes)}
    member = {bar.name: i for i, bar in enumerate(project.frame_members)}
    nodal, settlements = np.zeros((2, len(project.cases), len(node), 6))
    strains = np.zeros((len(project.cases), len(member)))
    points: list[PointLoad] = []
    spreads: list[SpreadLoad] = []
    for c, case in enumerate(project.cases.values()):
        for load in case.loads:
            match load:
                case given.NodalLoad(nodes, force, moment):
                    nodal[c, [node[name] for name in nodes]] += (*force, *moment)
                case given.Settlement(nodes, moves):
                    settlements[c, [node[name] for name in nodes]] += [
                        moves.get(d, 0) for d in DOFS
                    ]
                case given.ThermalLoad(members, change):
                    strain = float(analysis_rules["thermal_expansion"]) * change
                    strains[c, [member[name] for name in members]] += strain
                case given.PointLoad(name, at, force, moment):
                    points.append(PointLoad(c, member[name], at, force, moment))
                case given.SpreadLoad(name, start, end):
                    q_start, q_end = global_intensities(load, frame, member[name])
                    spreads.append(SpreadLoad(c, member[name], start, end, q_start, q_end))
        for m, bar in enumerate(project.frame_members if case.self_weight else ()):
            weight, along = np.array([0, 0, -GRAVITY * bar.section.mass]), frame.axes[m, 2]
            if weighs_on_its_nodes(bar):
                kept = (weight @ along) * along * (bar.type != "tie")
                for ends in map(list, pairwise(frame.members[m])):
                    nodal[c, ends, :3] += (weight - kept) * math.dist(*frame.nodes[ends]) / 2
                weight = kept
            if weight.any():
                spreads.append(SpreadLoad(c, m, 0, bar.length, weight, weight))
    return Loads(nodal, points, spreads, settlements, strains)


def weighs_on_its_nodes(member: Member) -> bool:
    """Return whether a member's weight goes straight to its nodes, without bending it.

    That is how a tie or a light truss bar is treated in hand calculation.
    """
    return member.type == "tie" or (member.type == "truss" and member.section.shape in _LIGHT_BARS)


def unrolled_axes(frame: Frame, m: int) -> Floats:
    """Return a member's sideways and upward unit vectors, which are its x and y at no roll."""
    cos, sin = math.cos(frame.roll[m]), math.sin(frame.roll[m])
    return np.asarray(np.array([[cos, -sin], [sin, cos]]) @ frame.axes[m, :2])


def normal_direction(frame: Frame, m: int) -> Floats:
    """Return the unit vector along which a positive qn acts on a member."""
    return np.asarray(unrolled_axes(frame, m)[1] if frame.plane else frame.axes[m, 1])


def global_intensities(load: given.SpreadLoad, frame: Frame, m: int) -> Floats:
    """Return a load's global components per length of member at both ends, of shape (2, 3)."""
    ends = np.zeros((2, 3))
    for key, values in load.intensities.items():
        if key == "qn":
            ends += np.outer(values, normal_direction(frame, m))
            continue
        along, axis = frame.axes[m, 2].tolist(), "xyz".index(key[1])
        del along[axis]  # A projected component acts on the projection that is square to it.
        ends[:, axis] += np.multiply(values, math.hypot(*along)) if load.projected else values
    return ends


def node_stations(frame: Frame, m: int) -> Floats:
    """Return the distance of each of a member's nodes from its start."""
    reach = frame.nodes[list(frame.members[m])] - frame.origins[m]
    return np.asarray(np.clip(reach @ frame.axes[m, 2], 0, frame.lengths[m]))


def load_magnitudes(frame: Frame, loads: Loads) -> Floats:
    """Return the scale of each case's forces and moments, of shape (cases, 6).

    It is the sum of the case's loads with no regard to sign, by which round-off is judged.
    """
    lever = np.repeat([1, frame.size], 3)
    total = (np.abs(loads.nodal) / lever).sum(axis=(1, 2))
    for point in loads.points:
        total[point.case] += np.abs(point.force).sum() + np.abs(point.moment).sum() / frame.size
    if spreads := loads.spreads:
        means = np.abs(np.array([(s.q_start, s.q_end) for s in spreads])).sum(axis=(1, 2)) / 2
        np.add.at(total, [s.case for s in spreads], means * [s.end - s.start for s in spreads])
    # What is imposed counts as the force that would hold it back.
    if loads.strains is not None:
        total += np.abs(loads.strains) @ frame.EA
    if loads.settlements is not None:
        total += (np.abs(loads.settlements) * lever).sum(axis=(1, 2)) * frame.EA.max() / frame.size
    return np.outer(total, lever)
