"""The sway of each column in service."""

from collections.abc import Iterator

import numpy as np

from calculista.design.checks.demands import Demand
from calculista.design.frame.analysis import Analysis
from calculista.design.frame.forces import Forces
from calculista.design.frame.loading import stations_of
from calculista.design.origins import Supply
from calculista.engine import Origin
from calculista.solvers import Floats


def sway_demands(analysis: Analysis, forces: Forces) -> Iterator[Demand]:
    limits, frame, columns = analysis.project.serviceability, analysis.model.frame, analysis.columns
    if not limits or not limits.sway:
        return
    stated = {"top_sway_limit": limits.top_sway, "drift_limit": limits.drift}
    rows = [k for k, each in enumerate(forces.combinations) if each.kind != "wind"]
    names = [forces.combinations[k].name for k in rows]
    feet = {
        node: foot for s in analysis.storeys for node, foot in zip(s.nodes, s.feet, strict=True)
    }
    carrying = {*feet.values(), *(lower for node in feet for lower in columns.under(node))}

    def between(node: int, lower: int) -> tuple[Floats, tuple[float, Origin]]:
        shift = forces.displacements[rows, node, :2] - forces.displacements[rows, lower, :2]
        height = frame.nodes[node, 2] - frame.nodes[lower, 2]
        return np.linalg.norm(shift, axis=1, keepdims=True).round(12), (height, Origin.GEOMETRY)

    for node in sorted(feet.keys() & columns.member.keys()):
        several = feet[node] in feet or node in carrying
        supply: Supply = {name: (value, Origin.FILE) for name, value in stated.items() if value}
        supply["storeys"] = "several" if several else "one", Origin.GEOMETRY
        if several and limits.crane_shed:
            supply["storeys"] = "crane_shed", Origin.FILE
        values = {}
        if several:
            values["drift"], supply["storey_height"] = between(node, feet[node])
        if node not in carrying:
            values["top_shift"], supply["top_height"] = between(node, [*columns.under(node)][-1])
        m = columns.member[node]
        station = stations_of(frame, m)[[frame.members[m].index(node)]]
        member = analysis.project.frame_members[m]
        yield Demand(member, analysis.edition, supply, values, names, station, in_service=True)
