"""The plates, bolts and anchors of a joint, with their masses, for the bill of steel.

A plate is its whole rectangle, with nothing off for holes. Weld metal is not counted.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from calculista.checks.joints.bases import BasePlan
from calculista.checks.joints.end_plates import EndPlateLayout, ridge_joint
from calculista.checks.joints.gussets import connected_angle
from calculista.checks.joints.knees import KneeJoint
from calculista.checks.joints.model import JointContext
from calculista.checks.joints.results import JointResult
from calculista.language import Message
from calculista.project.joints.bases import Base
from calculista.project.joints.beam_ends import FlexibleEndPlate, ShearTab, WebAngles
from calculista.project.joints.end_plates import Knee, MomentEnd
from calculista.project.joints.groups import BoltGroup
from calculista.project.joints.gussets import Gusset
from calculista.project.joints.inputs import bolt_designation
from calculista.project.joints.splices import Splice
from calculista.project.joints.tables import Bolts
from calculista.sections import Steel
from calculista.sections.section import DENSITY

# These are allowances, in diameters, and no maker's figures.
_BEYOND_GRIP = 1.5  # the length that a nut and its washer take
_HEAD_AND_NUT = 4.0  # the length of shank that weighs as much as a head, a nut and a washer
_ANCHOR_STEEL = "ASTM A36"


@dataclass(frozen=True)
class Item:
    """Some equal pieces of steel that are no member, such as a joint's plates or its bolts."""

    name: Message
    size: str  # in millimetres, as in "16 × 165 × 450", or a section's name and its length
    steel: str
    pieces: int
    unit_mass: float

    @property
    def mass(self) -> float:
        """The mass of all its pieces, in kg."""
        return self.pieces * self.unit_mass


def joint_items(result: JointResult) -> list[Item]:
    """Return the pieces of a joint at all its places. One that was not modelled has none."""
    joint, context = result.joint, result.context
    if not (context and joint.kind in _ITEMS):
        return []
    items = _ITEMS[joint.kind](context, joint.detail)
    return [replace(item, pieces=item.pieces * _repeats(context)) for item in items]


def millimetres(*lengths: float) -> str:
    """Write some lengths as a size: the first to a hundredth of a millimetre, the rest whole."""
    whole = (str(math.ceil(round(1e3 * length, 3))) for length in lengths[1:])
    return " × ".join([f"{round(1e3 * lengths[0], 2):g}", *whole])


def _repeats(context: JointContext) -> int:
    """Return how many times a joint is built. Two members that meet at a ridge share one."""
    joint, members = context.joint, context.project.members
    is_shared = joint.kind in ("ridge", "splice")
    if not joint.places:
        is_at_both_ends = not (is_shared or isinstance(joint.detail, Base | Knee))
        ends = 2 if is_at_both_ends and joint.detail.end is None and joint.detail.at is None else 1
        return ends * len(joint.members) or 1
    spots = set[object]()
    for place in joint.places:
        member = members[place.member]
        nodes = {0.0: member.nodes[0], member.length: member.nodes[-1]}
        spots.add(nodes.get(place.at, place) if is_shared else place)
    return len(spots)


def _plate(name: Message, steel: Steel | str, *sizes: float, pieces: int = 1) -> Item:
    grade = steel if isinstance(steel, str) else steel.name
    return Item(name, millimetres(*sizes), grade, pieces, DENSITY * math.prod(sizes))


def _rod_mass(diameter: float, length: float) -> float:
    return DENSITY * math.pi * diameter**2 / 4 * (length + _HEAD_AND_NUT * diameter)


def _bolts(bolts: Bolts, count: int, grip: float) -> Item:
    name = bolt_designation(bolts) or millimetres(bolts.size)
    size = f'{name}"' if bolt_designation(bolts) and not name.startswith("M") else name
    length = math.ceil((grip + _BEYOND_GRIP * bolts.size) / 0.005) * 0.005
    size = f"{size} × {millimetres(length)}"
    return Item(Message("Bolts"), size, bolts.grade, count, _rod_mass(bolts.size, length))


def _end_plates(layout: EndPlateLayout, pieces: int, behind: float) -> Iterator[Item]:
    plate, height = layout.end.plate, layout.edge("top") - layout.edge("bottom")
    sizes = plate.thickness, layout.width, height
    yield _plate(Message("End plate"), plate.steel, *sizes, pieces=pieces)
    yield _bolts(layout.end.bolts, 2 * len(layout.rows), plate.thickness + behind)


def _ridge(context: JointContext, end: MomentEnd) -> Iterator[Item]:
    return _end_plates(ridge_joint(context, end).layout, 2, end.plate.thickness)


def _knee(context: JointContext, knee: Knee) -> Iterator[Item]:
    joint, steel = KneeJoint(context, knee), knee.plate.steel
    layout, column = joint.layout, joint.column.shape
    yield from _end_plates(layout, 1, joint.flange.t)
    if stiffeners := knee.column.stiffeners:
        sizes = stiffeners.thickness, stiffeners.width, column.d - 2 * column.tf
        yield _plate(Message("Stiffeners"), column.steel, *sizes, pieces=4)
    if insert := knee.column.flange_plate:
        height = layout.edge("top") - layout.edge("bottom")
        yield _plate(Message("Plate in the column's flange"), steel, insert, layout.width, height)


def _base(context: JointContext, base: Base) -> Iterator[Item]:
    plan, plate, count = BasePlan(context, base), base.plate, base.anchors.count
    sizes = plate.thickness, plan["base_width"], plan["base_length"]
    yield _plate(Message("Base plate"), plate.steel, *sizes)
    diameter, washer, side = base.anchors.size, plan["washer_thickness"], plan["washer_side"]
    # Each anchor has a plate washer and a nut at its foot, and again above the plate.
    length = plan["embedment"] + plan["grout"] + plate.thickness
    length = math.ceil((length + 2 * (washer + _BEYOND_GRIP * diameter)) / 0.01) * 0.01
    size = f"Ø{millimetres(diameter, length)}"
    yield Item(Message("Anchors"), size, _ANCHOR_STEEL, count, _rod_mass(diameter, length))
    yield _plate(Message("Plate washers"), plate.steel, washer, side, side, pieces=2 * count)
    if key := base.key:
        yield _plate(Message("Shear key"), plate.steel, key.thickness, key.width, key.depth)


def _web(context: JointContext) -> float:
    return context.connected[0].properties["tw"]


def _shear_tab(context: JointContext, tab: ShearTab) -> Iterator[Item]:
    plate, bolts = tab.plate, tab.bolts
    yield _plate(Message("Shear tab"), plate.steel, plate.thickness, plate.width, plate.height)
    yield _bolts(bolts, bolts.rows * bolts.columns, plate.thickness + _web(context))


def _flexible_end_plate(_: JointContext, joint: FlexibleEndPlate) -> Iterator[Item]:
    plate = joint.plate
    yield _plate(Message("End plate"), plate.steel, plate.thickness, plate.width, plate.height)
    yield _bolts(joint.bolts, 2 * joint.bolts.rows, plate.thickness + joint.support_part.thickness)


def _web_angles(context: JointContext, joint: WebAngles) -> Iterator[Item]:
    angles, bolts, t = joint.angles, joint.bolts, joint.angles.section.properties["t"]
    size = f"{angles.section.name} × {millimetres(angles.height)}"
    yield Item(Message("Angles"), size, angles.steel.name, 2, angles.section.mass * angles.height)
    yield _bolts(bolts, 2 * bolts.rows, t + joint.support_part.thickness)
    if not joint.weld:
        yield _bolts(bolts, bolts.rows, 2 * t + _web(context))


def _gusset(context: JointContext, gusset: Gusset) -> Iterator[Item]:
    """Yield the part of the gusset that lies under the fasteners, and its free length."""
    plate, bolts, weld = gusset.plate, gusset.bolts, gusset.weld
    lap = max(weld.heel, weld.toe) if weld else gusset.length + (plate.end or 0)
    length = lap + (bolts.end if bolts else 0) + (plate.free_length or 0)
    yield _plate(Message("Gusset"), plate.steel, plate.thickness, plate.width, length)
    if bolts:
        angle = connected_angle(context, gusset)
        grip = angle.ply.count * angle.ply.t + plate.thickness + angle.filler
        yield _bolts(bolts, bolts.count * len(bolts.lines), grip)


def _splice(context: JointContext, splice: Splice) -> Iterator[Item]:
    p, flanges, web = context.connected[0].properties, splice.flanges, splice.web

    def span(count: int, pitch: float | None, edge: float) -> float:
        return (count - 1) * (pitch or 0) + 2 * edge

    length = 2 * span(flanges.rows, flanges.pitch, flanges.edge) + splice.gap
    sizes = flanges.thickness, flanges.width or p["bf"], length
    yield _plate(Message("Flange plates"), flanges.steel, *sizes, pieces=2)
    yield _bolts(splice.bolts, 8 * flanges.rows, flanges.thickness + p["tf"])
    length = 2 * span(web.columns, web.gauge, web.edge) + splice.gap
    sizes = web.thickness, span(web.rows, web.pitch, web.edge), length
    yield _plate(Message("Web plates"), web.steel, *sizes, pieces=2)
    yield _bolts(splice.bolts, 2 * web.rows * web.columns, 2 * web.thickness + p["tw"])


def _bolt_group(_: JointContext, group: BoltGroup) -> Iterator[Item]:
    """Yield only the bolts, since the group's plate may be part of a member."""
    bolts, ply = group.bolts, group.plate.thickness if group.plate else 0.0
    count = len(bolts.at) if bolts.at else bolts.rows * bolts.columns
    yield _bolts(bolts, count, bolts.grip or (bolts.shear_planes + 1) * ply)


# A weld group has nothing to count, since it gives no outline for its plate.
_ITEMS: Mapping[str, Callable[[JointContext, Any], Iterator[Item]]] = {
    "bolt_group": _bolt_group,
    "fixed_base": _base,
    "flexible_end_plate": _flexible_end_plate,
    "gusset": _gusset,
    "knee": _knee,
    "pinned_base": _base,
    "ridge": _ridge,
    "shear_tab": _shear_tab,
    "splice": _splice,
    "web_angles": _web_angles,
}
