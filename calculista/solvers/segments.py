"""Members split at their inner nodes."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calculista.solvers.arrays import Bools, Floats, Ints, ragged, require
from calculista.solvers.frame import SAME_PLACE, Frame

STRAIGHT = 1e-3  # How far an inner node may lie from the chord, over the member's length.


@dataclass(frozen=True, eq=False)
class Segments:
    """The parts of the members from node to node, in order. Each lies on its member's chord."""

    first: Ints  # (members + 1,): member i owns segments first[i] to first[i + 1]
    member: Ints  # (segments,)
    nodes: Ints  # (segments, 2)
    at: Floats  # (segments, 2): where its ends fall along the member
    lengths: Floats  # (segments,)
    arms: Floats  # (segments, 2, 3): the rigid link from each node to a bending member's chord
    # (segments, 2, 3): from the chord to each node, which a truss bar follows instead
    kinks: Floats
    released: Bools  # (segments, 3, 2): My, Mx and T, at each end

    @property
    def twists(self) -> Bools:
        """Whether each segment can carry a torque from one of its nodes to the other."""
        return np.asarray(~self.released[:, 2].any(axis=1))

    @cached_property
    def dofs(self) -> Ints:
        """Each segment's twelve indices into the flattened nodal displacements."""
        return (6 * self.nodes[:, :, None] + np.arange(6)).reshape(-1, 12)


def split(frame: Frame) -> Segments:
    """Split the members at their inner nodes, which must be in order and nearly on the chord."""
    path, begins = frame.paths
    first = begins - np.arange(len(begins))
    member, rank = ragged(np.diff(first))
    nodes = path[(begins[member] + rank)[:, None] + np.arange(2)]
    outer = np.zeros(nodes.shape, dtype=bool)
    outer[first[:-1], 0] = outer[first[1:] - 1, 1] = True

    along = frame.axes[member, None, 2]
    reach = frame.nodes[nodes] - frame.origins[member, None]
    at = (reach * along).sum(axis=2)
    at[first[1:] - 1, 1] = frame.lengths
    lengths = at[:, 1] - at[:, 0]
    same_place = SAME_PLACE * frame.lengths[member]
    require(lengths > 2 * same_place, "a member's nodes must be distinct and in order")

    stray = reach - at[:, :, None] * along
    off_chord = np.linalg.norm(stray, axis=2) / frame.lengths[member, None]
    require(off_chord <= STRAIGHT + SAME_PLACE, "an inner node lies off its member")
    stray[outer | (off_chord < 1e-14)] = 0  # Round-off is not a kink.
    truss = frame.truss[member, None]
    releases = frame.releases.copy()
    releases[:, :2] |= frame.hinges[:, None]
    return Segments(
        first=first,
        member=member,
        nodes=nodes,
        at=at,
        lengths=lengths,
        arms=np.where(truss[:, :, None], 0.0, -stray),
        kinks=np.where(truss[:, :, None], stray, 0.0),
        released=truss[:, None] | (outer[:, None] & releases[member]),
    )
