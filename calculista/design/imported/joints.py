"""Joints under imported forces. With no frame to look at, they are checked as under stated ones."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from calculista.design.imported.checking import UNAMPLIFIED, UPRIGHT
from calculista.design.imported.loadings import MX, MY, PLANES, Loading, N
from calculista.design.imported.results import Imported
from calculista.design.imported.subjects import SAME_LENGTH, Subject
from calculista.design.joints.loadings import Loadings, Row
from calculista.design.joints.results import JointResult
from calculista.design.status import Status
from calculista.engine import Origin
from calculista.language import InputError, Message
from calculista.project.geometry import position_on
from calculista.project.joints.model import Joint, Place
from calculista.solvers import Floats

# Of the six forces, with the section turned over about y, about x, or both.
_OVERTURNED = ((1, -1, 1, 1, -1, -1), (1, 1, -1, -1, 1, -1), (1, -1, -1, -1, -1, 1))


def imported_joint(
    joint: Joint, imported: Imported, checked: Callable[[Joint, Loadings], JointResult]
) -> JointResult:
    """What is in doubt about a member's forces is in doubt for its joints."""
    subjects = [each for each in imported.subjects if each.member.name in joint.members]
    if len(subjects) < len(joint.members):
        raise InputError(Message("either all of them take the table's forces, or none"), "member")
    doubts = [doubt for name in joint.members for doubt in imported.members[name].doubts]
    rows, forces, amplified = list[Row](), list[Floats](), list[Floats]()
    for subject in subjects:
        for at, along in product(_positions(joint, subject), subject.alongs):
            loading, place = along.loading, Place(subject.member.name, at)
            kinds = loading.kinds or ["normal"] * len(loading.names)
            if not (found := list(_forces_at(at, loading, subject))):
                doubts.append(Message("the table has no station at the joint"))
            rows += len(found) * [
                Row(*each, place) for each in zip(loading.names, kinds, strict=True)
            ]
            forces += found
            factors = np.ones((len(loading.names), 6))
            # A member's own deflection adds nothing at its ends.
            if 0 < at < subject.member.length and imported.second_order.lacks_bowing(loading):
                factors[:, [MX, MY]] = imported.second_order.B1(along)
            amplified += (each * factors for each in found)
    if not rows:
        return JointResult(joint, (), tuple(dict.fromkeys(doubts)), False)
    loadings = Loadings(rows, np.concatenate(forces), Origin.ANALYSIS)
    result = checked(joint, loadings)

    def passes(under: Floats) -> bool:
        return checked(joint, replace(loadings, forces=under)).status is Status.PASS

    if result.status is Status.PASS:
        most, oriented = np.concatenate(amplified), all(each.oriented for each in subjects)
        if (most != loadings.forces).any() and not passes(most):
            doubts.append(UNAMPLIFIED)
        elif not (oriented or all(passes(most * signs) for signs in _OVERTURNED)):
            doubts.append(UPRIGHT)
    every = tuple(dict.fromkeys((*result.doubts, *doubts)))
    return replace(result, doubts=every, complete=result.complete and not doubts)


def _positions(joint: Joint, subject: Subject) -> list[float]:
    length, detail = subject.member.length, joint.detail
    if detail.at is not None:
        with InputError.at("at"):
            return [position_on(length, detail.at)]
    return [at for end, at in (("start", 0.0), ("end", length)) if detail.end in (None, end)]


def _forces_at(at: float, loading: Loading, subject: Subject) -> Iterator[Floats]:
    """(c, 6) for each section there: all if there are no stations, the last in an offset."""
    member, x = subject.member, loading.stations
    there = np.ones(loading.least.shape[1], bool)
    if x is not None:
        apart = np.abs(x - (np.clip(at, x[0], x[-1]) if subject.short else at))
        there = (apart == apart.min()) & (apart <= SAME_LENGTH * member.length)
    for s in np.flatnonzero(there):
        least, greatest = loading.least[:, s], loading.greatest[:, s]
        sides = [
            (False, True) if varies else (False,) for varies in (least != greatest).any(axis=0)
        ]
        for mixture in product(*sides):
            forces = np.where(mixture, greatest, least)
            if x is not None and x[0] < at < x[-1]:  # The station may be a little way off.
                for moment, shear in PLANES:
                    forces[:, moment] += forces[:, shear] * (at - x[s])
            if member.type == "tie":
                forces[:, N] = forces[:, N].clip(0)
            yield forces
