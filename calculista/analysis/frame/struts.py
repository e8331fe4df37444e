"""The beams of a braced bay get no axial force in a rigid floor, so it is found here by statics."""

import numpy as np

from calculista.analysis.frame.forces import FrameForces
from calculista.analysis.frame.lines import ACROSS
from calculista.analysis.frame.member_amplification import with_B1
from calculista.analysis.member_stability import B1_evaluation, B1_or_large
from calculista.engine import RuleSet
from calculista.solvers import Floats

_IN_PLANE = 0.99  # A diagonal lies in a beam's bay if their cosine in plan is above this.


def lies_in_rigid_floor(forces: FrameForces, m: int) -> bool:
    """Return whether all the nodes of member `m` are in one diaphragm."""
    frame = forces.model.frame
    return any(set(floor).issuperset(frame.members[m]) for floor in frame.diaphragms)


def under_thrust(
    rule_set: RuleSet, stiffness: float, forces: FrameForces, m: int, N: Floats
) -> FrameForces:
    """Return the forces with a beam's moment amplified by B1, for an axial force in each row."""
    member, none = forces.model.project.frame_members[m], np.zeros((len(N), 1, 2))
    bent, compression = np.array([[[True, False]]]), np.maximum(-N, 0)[:, None]
    rules = B1_evaluation(
        rule_set, [member], compression, (none, none), bent, none > 0, stiffness_factor=stiffness
    )
    return with_B1(forces, B1_or_large(rules), [m])


def strut_forces(forces: FrameForces, m: int) -> Floats:
    """Return the axial force that balances the diagonals at each node, (nodes, combinations).

    At an inner node, the force may be in the beam on either side, so it is taken as compression.
    """
    frame, path = forces.model.frame, forces.model.frame.members[m]
    along, found = frame.axes[m, 2], np.zeros((len(path), len(forces.combinations)))
    for pull, node in zip(found, path, strict=True):
        for arm in forces.model.lines.arms[node]:
            cosine, run = arm.direction @ along, np.linalg.norm(arm.direction[:2])
            if min(run, abs(arm.direction[2])) > ACROSS and abs(cosine) > _IN_PLANE * run:
                at = float(np.linalg.norm(frame.nodes[node] - frame.origins[arm.member]))
                diagram = forces.diagrams[arm.member]
                pull += cosine * forces.cleaned(diagram.forces([min(at, diagram.length)]))[:, 0, 0]
    found[0], found[1:-1] = -found[0], -np.abs(found[1:-1])
    return found
