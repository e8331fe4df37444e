"""The model of one or two angles on a gusset. x runs from the angle's end, and y from its heel."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from calculista.checks.joints.blocks import (
    BoltedBlock,
    BoltLine,
    WeldedBlock,
    bolted_block_part,
    welded_block_part,
)
from calculista.checks.joints.bolting import BOTTOM, LEFT, RIGHT, TOP, Bolting, Edge, Ply
from calculista.checks.joints.model import JointContext, JointModel, Part, measured, stated
from calculista.checks.joints.patterns import ELASTIC_METHOD, BoltPattern, WeldPattern
from calculista.checks.joints.welding import Welding
from calculista.engine import Inputs
from calculista.language import InputError, Message
from calculista.project.inputs import section_inputs, steel_inputs
from calculista.project.joints.gussets import Gusset, LinedBolts, SideWelds
from calculista.project.joints.inputs import bolt_inputs

_ANGLE, _GUSSET = Message("angle"), Message("gusset")
_AXIAL = measured(main_force="axial")
_ROUNDING, _FIT_UP = 0.0005, 0.002  # by which a gap may miss the thickness of the gusset

_WHITMORE = Message(
    "The gusset is checked on Whitmore's section, spread at 30°, and in compression as Thornton's "
    "strut."
)
_CONCENTRIC = Message(
    "The bolts share the force equally. The offset of their line from the angle's axis is "
    "neglected, as is usual under static load."
)
_HELD = Message("the rest of the gusset, and its own fixing to the structure, are checked apart")
_ONE_SIDED = Message("the gusset is held against the bending that a single angle puts in it")


@dataclass(frozen=True)
class Angle:
    """The connected leg of an angle, or of two back to back."""

    ply: Ply
    leg: float  # The width of the connected leg.
    axis: float  # from the heel to the centroid, along that leg
    filler: float  # The filler's thickness: the gap between two angles, less the gusset.


def gusset_model(context: JointContext, gusset: Gusset) -> JointModel:
    """Return the checks of the fasteners, the gusset and the angle's net section."""
    angle, plate = connected_angle(context, gusset), gusset.plate
    ply = Ply(_GUSSET, plate.steel, plate.thickness, ())
    if gusset.bolts:
        parts = list(_bolted(context, gusset, gusset.bolts, angle, ply))
    else:
        assert gusset.weld
        parts = list(_welded(gusset, gusset.weld, angle, ply))
    return JointModel(
        ("N",),
        [*parts, _net_section(context, gusset)],
        methods=[_CONCENTRIC if gusset.bolts else ELASTIC_METHOD, _WHITMORE],
        assumptions=[_HELD, *[_ONE_SIDED] * (angle.ply.count == 1)],
        values=("N_d", "An", "Ct", "Fv_Sd", "Fv_Rd", "Fc_Rd", "fw_Sd", "fw_Rd", "Fr_Rd"),
    )


def require_angles(context: JointContext) -> None:
    """Raise `InputError` unless the connected member is an angle or a double angle."""
    if context.connected[0].shape not in ("angle", "double_angle"):
        key = "member" if context.joint.members else "section"
        raise InputError(Message("must be an angle or a double angle"), key)


def connected_angle(context: JointContext, gusset: Gusset) -> Angle:
    """Return the leg that is connected. A section or a gap that does not suit is refused."""
    require_angles(context)
    section, steel = context.connected
    p = section.properties
    if section.shape == "angle":
        if p["b"] > p["b_short"] and not gusset.leg:
            raise InputError(Message("the legs are unequal: say which is connected"), "leg")
        _require_the_same_leg(context, gusset, unequal=p["b"] > p["b_short"])
        leg, axis = (p["b_short"], p["e_long"]) if gusset.leg == "short" else (p["b"], p["e_short"])
        return Angle(Ply(_ANGLE, steel, p["t"], ()), leg, axis, 0.0)
    filler = p["gap"] - gusset.plate.thickness
    if filler < -_ROUNDING or (gusset.weld and filler > _FIT_UP):
        cause = Message("does not suit the gap of {gap} mm between the angles", gap=p["gap"] * 1e3)
        raise InputError(cause, "plate.thickness")
    filler = filler if filler > _ROUNDING else 0.0
    return Angle(Ply(_ANGLE, steel, p["t"], (), 2), p["b"], p["e_long"], filler)


def _require_the_same_leg(context: JointContext, gusset: Gusset, unequal: bool) -> None:
    """Refuse a member that says it is connected otherwise, as its compression depends on that."""
    agreed = (f"{gusset.leg}_leg",) if unequal else ("long_leg", "short_leg")
    for member in (context.project.members[name] for name in context.joint.members):
        said = str(member.parameters.get("connected", "leg")).strip().casefold()
        if said not in (*agreed, "leg", "unstated"):
            raise InputError(
                Message("does not go with {key}", key=member.key("connected")), "member"
            )


def gusset_bolts(bolts: LinedBolts) -> BoltPattern:
    """Return the positions of the bolts on the connected leg."""
    along = bolts.end + bolts.pitch * np.arange(bolts.count)
    return BoltPattern((along + 1j * np.array(bolts.lines)[:, None]).ravel())


def gusset_welds(weld: SideWelds, angle: Angle) -> WeldPattern:
    """Return the welds along the heel and the toe, and across the end if it is welded."""
    toe = 1j * angle.leg
    runs = [(0j, weld.heel + 0j), (toe, toe + weld.toe), *[(0j, toe)] * weld.across]
    return WeldPattern(runs, round(angle.ply.count))


def _bolted(
    context: JointContext, gusset: Gusset, bolts: LinedBolts, angle: Angle, ply: Ply
) -> Iterator[Part]:
    plate, lines, length = gusset.plate, bolts.lines, gusset.length
    assert plate.end
    hole = context.hole(bolts)
    if bolts.gauge - hole / 2 <= angle.ply.t:
        raise InputError(Message("the holes run into the other leg"), "bolts.gauge")
    spread, middle, pulled = lines[-1] - lines[0], sum(lines) / len(lines), context.forces["N"] >= 0
    toe_key = "bolts.second_gauge" if bolts.second_gauge else "bolts.gauge"
    of_angle = [Edge(LEFT, 0, "bolts.end", torn=pulled), Edge(TOP, angle.leg, toe_key, "rolled")]
    of_gusset = [Edge(RIGHT, bolts.end + length + plate.end, "plate.end", plate.edges, torn=pulled)]
    of_gusset += (
        Edge(side, middle + side.imag * plate.width / 2, "plate.width", plate.edges, lapped=False)
        for side in (TOP, BOTTOM)
    )
    grip = angle.ply.count * angle.ply.t + plate.thickness + angle.filler
    yield from Bolting(
        context,
        None,
        bolts,
        gusset_bolts(bolts),
        [replace(angle.ply, edges=of_angle), replace(ply, edges=of_gusset)],
        _AXIAL | measured(shear_planes=angle.ply.count, grip=grip, filler=angle.filler or None),
        {"Fx": "N_d"},
        toe_key if 0 < spread < bolts.pitch else "bolts.pitch",
        RIGHT,
    ).parts()

    for torn, end, side in (
        (angle.ply, bolts.end, angle.leg - lines[-1]),
        (ply, plate.end, (plate.width - spread) / 2),
    ):
        along, across = BoltLine(bolts.count, bolts.pitch, end), BoltLine(len(lines), spread, side)
        blocks = [BoltedBlock("corner", along, across), BoltedBlock("between", along, across)]
        yield bolted_block_part(
            torn.title, _AXIAL | torn.inputs | bolt_inputs(bolts), "N_d", blocks
        )
    yield _whitmore(gusset, ply, spread, bolt_inputs(bolts) | measured(holes_across=len(lines)))


def _welded(gusset: Gusset, weld: SideWelds, angle: Angle, ply: Ply) -> Iterator[Part]:
    if gusset.plate.width < angle.leg + 2 * weld.size:
        raise InputError(Message("leaves no room for the angle and its welds"), "plate.width")
    pattern, lap = gusset_welds(weld, angle), max(weld.heel, weld.toe)
    yield from Welding(
        weld,
        pattern,
        (replace(angle.ply, count=1), replace(ply, count=angle.ply.count)),
        _AXIAL | measured(ey=round(angle.axis - pattern.centroid.imag, 12), end_loaded=lap),
        {"Fx": "N_d"},
        float(pattern.lengths.sum()) if weld.across else min(weld.heel, weld.toe),
        angle.ply.t,
    ).parts()
    yield Part(None, ["least_lap"], measured(lap=lap, t_thinner=min(angle.ply.t, ply.t)))
    side = (gusset.plate.width + angle.leg) / 2
    blocks = [
        WeldedBlock(angle.leg, weld.heel, weld.toe),
        WeldedBlock(side, min(weld.heel, weld.toe)),
    ]
    yield welded_block_part(ply.title, _AXIAL | ply.inputs, "N_d", blocks)
    yield _whitmore(gusset, ply, angle.leg, Inputs())


def _whitmore(gusset: Gusset, ply: Ply, spread: float, holes: Inputs) -> Part:
    plate = gusset.plate
    inputs = measured(fastened_length=gusset.length, fastened_width=spread)
    inputs |= stated(gusset_width=plate.width, free_length=plate.free_length, K_plate=plate.K)
    return Part(
        ply.title,
        ["plate_yielding", "plate_compression", "plate_rupture"],
        _AXIAL | ply.inputs | inputs | holes,
        {"N_plate": "N_d", "width": "whitmore", "KL_plate": "KL_free"},
    )


def _net_section(context: JointContext, gusset: Gusset) -> Part:
    """Return the angle's tension check at the joint, whatever An and Ct the member states."""
    (section, steel), end = context.connected, gusset.member_end()
    inputs = section_inputs(section) | steel_inputs(steel) | measured(**end.parameters, holes=0)
    if bolts := gusset.bolts:
        made = "drilled" if bolts.drilled else None
        inputs |= measured(hole=context.hole(bolts), holes=len(bolts.lines), hole_making=made)
    return Part(_ANGLE, ["tension"], inputs, rule_set=context.steel)
