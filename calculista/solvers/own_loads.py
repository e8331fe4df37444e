"""What loads do to the very member that they stand on, for many members at once."""

import numpy as np

from calculista.solvers.arrays import blocks, cross, ragged, sparse_rows
from calculista.solvers.diagram import Diagram
from calculista.solvers.loads import Loads, tabulate
from calculista.solvers.members import find_families
from calculista.solvers.spans import simple_spans
from calculista.solvers.structure import Structure


def under_own_loads(structure: Structure, loads: Loads) -> dict[int, Diagram]:
    """Return each member's diagram under its own point loads, as if no other member were loaded.

    It is of first order with every tie taut, and has a row for each case that loads the member.
    The result is that of `solve` with a case for each member and load, at a fraction of the work.
    """
    frame, segments, elements = structure.frame, structure.segments, structure.elements
    cases = tabulate(frame, loads)
    shares, deformations = simple_spans(frame, segments, cases)
    shares[..., 3:] += cross(segments.arms, shares[..., :3])
    member, case = np.divmod(
        np.unique(cases.points.member * len(cases) + cases.points.case), len(cases)
    )
    # There is a column for each member and case, and an entry for each segment in each column.
    column, rank = ragged(np.diff(segments.first)[member])
    segment = segments.first[member[column]] + rank
    compatibility, stiffness = elements.compatibility[segment], elements.stiffness[segment]
    held = stiffness @ deformations[case[column], segment, :, None]
    nodal = shares[case[column], segment].reshape(-1, 1, 12) + held.mT @ compatibility
    pushes = sparse_rows(nodal, segments.dofs[segment], elements.size) @ structure.freedoms.spread
    pushes = sparse_rows(np.ones((len(column), 1, 1)), column[:, None], len(member)).T @ pushes
    pushes, moved = pushes.tocsr(), np.zeros((len(column), 12, 1))
    for some in blocks(np.arange(len(member)), elements.size):
        moves = structure.freedoms.spread @ structure.factor.solve(pushes[some].toarray().T)
        own = slice(*column.searchsorted([some[0], some[-1] + 1]))
        moved[own, :, 0] = moves[segments.dofs[segment[own]], column[own, None] - some[0]]
    basic = stiffness @ (compatibility @ moved) - held

    families, found = find_families(structure, cases), {}
    for m in np.unique(member).tolist():
        acting, own = case[member == m], slice(*member[column].searchsorted([m, m + 1]))
        forces, ends = (
            values[own].reshape(len(acting), -1, values.shape[1]).transpose(1, 2, 0)
            for values in (basic, moved)
        )
        found[m] = families[m].diagram(m, forces, np.eye(len(cases))[:, acting], ends)
    return found
