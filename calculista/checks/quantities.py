"""This module finds the loads on a frame's foundations, and the steel that the frame takes."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from calculista.analysis.frame.procedure import Analysis
from calculista.checks.joints.hardware import Item, joint_items, millimetres
from calculista.checks.members.flange_braces import LAP, STEEL
from calculista.checks.verification import Verification
from calculista.language import Message
from calculista.loading.combinations import Combination
from calculista.project import Member, Project
from calculista.solvers import Floats, solve_loaded

_ROUND_OFF = 1e-7  # A reaction below this share of the loads is round-off.


def foundation_loads(analysis: Analysis) -> dict[str, Floats]:
    """Return each support's loads on its foundation, by its name, of shape (cases, 6).

    They are characteristic and of first order, and NaN where there is no answer. Ties go slack, so
    cases do not superpose. Each permanent case is what it adds to those before it, and each
    variable case what it adds to all of them. With no ties that is the case alone.
    """
    model, project = analysis.model, analysis.project
    permanent = [action.case.name for action in analysis.actions if action.permanent]
    under = [
        permanent[: permanent.index(case)] if case in permanent else permanent
        for case in project.cases
    ]
    acting = [[*before, case] for before, case in zip(under, project.cases, strict=True)]
    rows = [Combination("", "rare", dict.fromkeys(cases, 1.0)) for cases in acting]
    response = solve_loaded(model.loaded(), model.weights(rows), second_order=False)
    totals = response.reactions
    loads = np.array(
        [
            (totals[acting.index(before)] if before else 0) - total
            for before, total in zip(under, totals, strict=True)
        ]
    )
    noise = _ROUND_OFF * model.factors(rows) @ model.magnitudes
    loads[np.abs(loads) <= noise[:, None]] = 0
    return {name: loads[:, n] for n, name in enumerate(project.nodes) if name in project.supports}


@dataclass(frozen=True)
class Lot:
    """The members of one group that are alike in section and steel."""

    group: str
    section: str
    steel: str
    pieces: int
    length: float
    mass: float


class BilledPart(NamedTuple):
    """Some pieces that are no member, with the joint or the group of members that they are for."""

    owner: str
    is_joint: bool
    item: Item


@dataclass(frozen=True)
class Bill:
    """A bill of materials: the steel of a frame and of its runways, and the parts that join it."""

    lots: tuple[Lot, ...]
    area: float | None  # The area of a shed in plan.
    parts: tuple[BilledPart, ...] = ()
    uncounted: tuple[str, ...] = ()  # the joints that have no sizes to count

    @property
    def total_mass(self) -> float:
        """The mass of the members and of the parts, in kg."""
        return self.mass + sum(part.item.mass for part in self.parts)

    @property
    def mass(self) -> float:
        """The mass of the members, in kg."""
        return sum(lot.mass for lot in self.lots)

    @property
    def mass_per_area(self) -> float | None:
        """The members' mass for each square metre of a shed's plan, or None if it is no shed."""
        return self.mass / self.area if self.area else None


def bill_of_materials(verification: Verification, outside_frame: bool = False) -> Bill:
    """Return a project's members, measured from node to node, its joints and its flange braces.

    Members that are no part of the frame count only with `outside_frame`.
    """
    apart = [(m, m.length) for m in verification.project.members.values() if not m.nodes]
    alike: defaultdict[tuple[str, str, str], list[tuple[float, float]]] = defaultdict(list)
    for member, length in (*_pieces(verification), *(apart if outside_frame else ())):
        key = (member.group, member.section.name, member.steel.name)
        alike[key].append((length, length * member.section.mass))
    lots = (Lot(*key, len(sizes), *np.sum(sizes, axis=0).tolist()) for key, sizes in alike.items())
    joints = verification.joints.items()
    parts = [BilledPart(name, True, item) for name, each in joints for item in joint_items(each)]
    parts += _flange_braces(verification)
    uncounted = tuple(name for name, result in joints if not result.context)
    return Bill(tuple(lots), plan_area(verification.project), tuple(parts), uncounted)


def _flange_braces(verification: Verification) -> Iterator[BilledPart]:
    """Yield each group's flange braces, which are longer than their span by a lap at each end."""
    for braces in verification.flange_braces:
        if angle := braces.angle:
            length, count = round(braces.length + 2 * LAP, 2), len(braces.places)
            size = f"{angle.name} × {millimetres(length)}"
            item = Item(Message("Flange braces"), size, STEEL.name, count, angle.mass * length)
            yield BilledPart(braces.group, False, item)


def plan_area(project: Project) -> float | None:
    """Return the area of a shed in plan, or of a building's floors. No other project has one."""
    if project.building:
        return project.building.floor_area
    return project.shed.width * project.shed.length if project.shed else None


def steel_mass(verification: Verification) -> float:
    """Return the mass in kg of the bill of materials, and of any members outside the frame."""
    return float(bill_of_materials(verification, outside_frame=True).total_mass)


def _pieces(verification: Verification) -> Iterator[tuple[Member, float]]:
    members = verification.project.frame_members
    yield from ((member, member.length) for member in members if member.steel.is_steel)
    cranes = verification.loads.cranes
    for crane in cranes.cranes if cranes else ():
        if crane.beam and crane.rails.in_space:  # A plane frame does not say how many there are.
            yield from ((crane.beam, span) for span in crane.rails.spans for _side in range(2))
