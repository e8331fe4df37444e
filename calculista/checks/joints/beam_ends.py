"""The models of joints that hold a beam by its web: tabs, angles and flexible end plates.

x runs from the support's face, and y from the middle of the bolts. The support is taken as a
hinge, so that the shear acts at its face.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from calculista.checks.joints.blocks import (
    BoltedBlock,
    BoltLine,
    WeldedBlock,
    bolted_block_part,
    welded_block_part,
)
from calculista.checks.joints.bolting import (
    BOTTOM,
    LEFT,
    RIGHT,
    STUB_LEVERS,
    TOP,
    Bolting,
    Edge,
    Ply,
    plate_edges,
)
from calculista.checks.joints.model import JointContext, JointModel, Part, measured
from calculista.checks.joints.parts import evaluate_part
from calculista.checks.joints.patterns import ELASTIC_METHOD, BoltPattern, WeldPattern, grid
from calculista.checks.joints.welding import Welding
from calculista.engine import Inputs
from calculista.language import InputError, Message
from calculista.project.inputs import section_inputs, steel_inputs
from calculista.project.joints.beam_ends import (
    BeamEnd,
    Cope,
    FlexibleEndPlate,
    Host,
    RowsOfBolts,
    ShearTab,
    TabBolts,
    WebAngles,
)
from calculista.project.joints.inputs import bolt_inputs
from calculista.project.joints.tables import MOST_BOLTS, Weld
from calculista.sections import flat_bar

CARRIED = ("N", "Vy")
IN_ITS_PLANE = {"Fx": "N_d", "Fy": "Vy_d"}
NORMAL_TO_IT = {"Fz": "N_d", "Fy": "Vy_d"}
SUPPORT, WEB, PLATE = Message("support"), Message("beam's web"), Message("plate")
HINGE = Message(
    "The joint is a hinge at the face of the support. Moment, shear and axial force are combined "
    "in each plate on its plastic resistances."
)
COPED = Message(
    "What the cope leaves is taken as a flat bar of the web alone, unbraced from the support to "
    "the end of the cope."
)
ASSUMPTIONS = (
    Message("the supporting member is checked apart, and no other joint bears on the same part"),
    Message("the beam is held against twisting at its end, which the joint lets turn"),
)
VALUES = ("Vy_d", "N_d", "Fv_Sd", "Fv_Rd", "Fc_Rd", "fw_Sd", "fw_Rd", "Fr_Rd")

_IN_SHEAR = ("plate_shear_yielding", "plate_shear_rupture")
_FORCES = {"N_plate": "N_d", "V_plate": "Vy_d", "KL_plate": "KL_free"}


@dataclass(frozen=True)
class Beam:
    """The end of the supported beam, which lies at x = `end`, with its cope if it has one."""

    web: Ply
    end: float
    middle: float  # y of its mid-depth
    d: float
    tf: float
    bf: float
    flat: float  # the depth of the web between its fillets
    cope: Cope | None

    def cut(self, side: complex) -> float:
        """Return the depth of the cope at the `TOP` or the `BOTTOM`."""
        return (self.cope.top if side == TOP else self.cope.bottom) if self.cope else 0.0

    def reach(self, side: complex) -> float:
        """Return the distance from the middle of the bolts to the top or bottom, after coping."""
        return side.imag * self.middle + self.d / 2 - self.cut(side)

    @property
    def depth(self) -> float:
        """The depth that the cope leaves."""
        return self.reach(TOP) + self.reach(BOTTOM)

    @property
    def bolted_web(self) -> Ply:
        """The web as a ply, with the free edges at its end and at its copes."""
        edges = [Edge(LEFT, self.end, "gap")]
        edges += (
            Edge(side, side.imag * self.reach(side), key, lapped=False)
            for side, key in ((TOP, "cope.top"), (BOTTOM, "cope.bottom"))
            if self.cut(side)
        )
        return replace(self.web, edges=edges)


def require_a_beam(context: JointContext) -> None:
    """Raise `InputError` unless the connected member has a web that such a joint can hold."""
    if context.connected[0].shape not in ("rolled_i", "welded_i", "channel"):
        key = "member" if context.joint.members else "section"
        raise InputError(Message("must be an I section with equal flanges, or a channel"), key)


def supported_beam(context: JointContext, joint: BeamEnd, bolts: RowsOfBolts, end: float) -> Beam:
    """Return the joint's beam, ending at x = `end`. An unsuitable section or cope is refused."""
    require_a_beam(context)
    section, steel = context.connected
    p, cope = section.properties, joint.cope
    middle = 0 if joint.top is None else joint.top + (bolts.rows - 1) * bolts.pitch / 2 - p["d"] / 2
    if cope and not (cope.top or cope.bottom):
        raise InputError(Message("give its depth at the top or at the bottom"), "cope")
    for key in ("top", "bottom") if cope else ():
        if 0 < getattr(cope, key) < p["tf"] or getattr(cope, key) > p["d"] / 2:
            cause = Message("must cut through the flange, and no deeper than half the beam")
            raise InputError(cause, f"cope.{key}")
    return Beam(Ply(WEB, steel, p["tw"], ()), end, middle, p["d"], p["tf"], p["bf"], p["h"], cope)


def require_on_the_web(beam: Beam, height: float, key: str) -> None:
    """Raise `InputError` at `key` unless a part of this height fits on the flat of the web."""
    room = min(min(beam.reach(s), s.imag * beam.middle + beam.flat / 2) for s in (TOP, BOTTOM))
    if height / 2 > room + 1e-9:
        cause = Message(
            "does not fit the flat of the beam's web, which takes {room} mm about the bolts",
            room=round(max(2e3 * room, 0), 6) + 0.0,
        )
        raise InputError(cause, key)


def _hole_inputs(bolts: RowsOfBolts) -> Inputs:
    """Return the inputs for one column of holes, centred on a plate's cross-section."""
    arms = np.abs(np.arange(bolts.rows) - (bolts.rows - 1) / 2).sum() * bolts.pitch
    return bolt_inputs(bolts) | measured(holes_across=bolts.rows, hole_arms=arms)


def plate_parts(
    ply: Ply, height: float, bolts: RowsOfBolts | None, arm: float, axial: bool = True
) -> Iterator[Part]:
    """Yield the checks of a plate's section, under the shear and its moment at the given arm."""
    sizes = measured(width=height, shear_arm=arm, free_length=arm)
    inputs = ply.inputs | (_hole_inputs(bolts) if bolts else {}) | sizes
    using = _FORCES | {"M_plate": "M_of_shear"}
    checks = [*_IN_SHEAR, "plate_bending", "plate_bending_rupture"]
    if axial:
        checks += ("plate_yielding", "plate_rupture", "plate_compression")
    else:
        del using["N_plate"]
    yield Part(ply.title, checks, inputs, using)


def block_parts(
    ply: Ply, bolts: RowsOfBolts, ends: Sequence[float], row: BoltLine
) -> Iterator[Part]:
    """Yield a bolted ply's block shear checks, under the shear and under axial tension.

    `ends` are the distances from the outer rows to the free edges above or below them. `row` is
    one row of the bolts, with its distance to the free edge at the side.
    """
    inputs = ply.inputs | bolt_inputs(bolts)
    columns = [BoltLine(bolts.rows, bolts.pitch, end) for end in ends]
    if columns:
        sheared = [BoltedBlock("corner", column, row, row.bolts == 1) for column in columns]
        yield bolted_block_part(ply.title, inputs, "F_tearing", sheared)
    pulled = [BoltedBlock("between", row, BoltLine(bolts.rows, bolts.pitch))]
    pulled += (BoltedBlock("corner", row, column) for column in columns)
    yield bolted_block_part(_tension_title(ply), inputs, "F_pulling" if ends else "N_d", pulled)


def _tension_title(ply: Ply) -> Message:
    """Return the title of a ply's checks under axial tension."""
    return Message("{part}, in tension", part=ply.title)


def welded_web_part(beam: Beam, height: float) -> Part:
    """Return the checks of the beam's web, over the height along which it is welded."""
    inputs = beam.web.inputs | measured(width=height, free_length=0)
    return Part(WEB, [*_IN_SHEAR, "plate_yielding", "plate_compression"], inputs, _FORCES)


def bolted_web_parts(beam: Beam, bolts: RowsOfBolts, row: BoltLine) -> Iterator[Part]:
    """Yield the checks of a bolted web. `row` is a row of its bolts, out to the beam's end."""
    inputs = beam.web.inputs | _hole_inputs(bolts) | measured(width=beam.depth)
    yield Part(WEB, [*_IN_SHEAR, "plate_yielding", "plate_rupture"], inputs, _FORCES)
    half = (bolts.rows - 1) * bolts.pitch / 2
    ends = [beam.reach(side) - half for side in (TOP, BOTTOM) if beam.cut(side)]
    yield from block_parts(beam.web, bolts, ends, row)


def cope_parts(context: JointContext, beam: Beam) -> Iterator[Part]:
    """Yield the bending and buckling checks of the coped section, if the beam has one."""
    if not beam.cope:
        return
    title, arm = Message("coped section"), beam.end + beam.cope.length
    sizes = measured(width=beam.depth, shear_arm=arm, free_length=beam.cope.length)
    using = _FORCES | {"M_plate": "M_of_shear"}
    yield Part(title, ["plate_bending"], beam.web.inputs | sizes, using)
    yield lateral_buckling_part(context, replace(beam.web, title=title), beam.depth, arm)


def lateral_buckling_part(context: JointContext, ply: Ply, height: float, arm: float) -> Part:
    """Return a plate's lateral buckling check, as a flat bar under uniform moment along the arm."""
    moment = evaluate_part(Part(None, (), measured(shear_arm=arm)), context)["M_of_shear"]
    inputs = (
        section_inputs(flat_bar(max(height, ply.t), min(height, ply.t)))
        | steel_inputs(ply.steel)
        | measured(L=arm, Cb=1)
        | {"Mx": (moment, context.loadings.origin)}
    )
    return Part(ply.title, ["bending_x"], inputs, rule_set=context.steel)


AT_THE_SUPPORT = Message("bolts at the support")


@dataclass(frozen=True, eq=False)
class Header:
    """A plate, or the legs of two angles, held flat against the support by two columns of bolts."""

    ply: Ply  # The plate or legs, with edges measured from the middle of the bolts.
    height: float
    width: float
    gauge: float  # between the two columns
    stem: float  # The width of the part that pulls on it, between the columns of bolts.
    bolts: RowsOfBolts
    host: Host

    @property
    def pattern(self) -> BoltPattern:
        """The bolts at the support."""
        return BoltPattern(grid(self.bolts.rows, self.bolts.pitch, 2, self.gauge))

    @staticmethod
    def assumptions(context: JointContext) -> list[Message]:
        """Return what a joint with bolts at the support takes for granted."""
        stiff = Message("the support is stiff enough to add no prying of its own")
        return [*ASSUMPTIONS, *[stiff] * bool((context.forces["N"] > 0).any())]

    def parts(self, context: JointContext, spacing_key: str) -> Iterator[Part]:
        """Yield the checks of the bolts, with prying, and of each half of the plate."""
        bolts, length = self.bolts, (self.bolts.rows - 1) * self.bolts.pitch
        end, side = (self.height - length) / 2, (self.width - self.gauge) / 2
        lever = (self.gauge - self.stem) / 2
        outermost = np.isclose(np.abs(self.pattern.points.imag), length / 2)
        prying = measured(
            bolt_gauge=self.gauge,
            stub_stem=self.stem,
            stub_width=self.width,
            prying_near=np.where(outermost, end, bolts.pitch / 2),
            prying_far=bolts.pitch / 2,
        )
        yield from Bolting(
            context,
            AT_THE_SUPPORT,
            bolts,
            self.pattern,
            [self.ply, Ply(SUPPORT, self.host.steel, self.host.thickness, (), self.host.share)],
            Inputs(),
            NORMAL_TO_IT | STUB_LEVERS,
            spacing_key,
            TOP,
            prying,
        ).parts()
        halves = replace(self.ply, count=2)
        yield from plate_parts(halves, self.height, bolts, lever, axial=False)
        block = BoltedBlock("corner", BoltLine(bolts.rows, bolts.pitch, end), BoltLine(1, 0, side))
        yield bolted_block_part(
            halves.title, halves.inputs | bolt_inputs(bolts), "F_sliding", [block]
        )


_BOTH_WAYS = Message(
    "The bolts and the welds each take the whole moment of the shear between them, whichever is "
    "the stiffer."
)


def shear_tab_model(context: JointContext, tab: ShearTab) -> JointModel:
    """Return the checks of a shear tab: its bolts, welds and plate, and the beam's web."""
    bolts, plate, host = tab.bolts, tab.plate, tab.support_part
    beam, pattern = supported_beam(context, tab, bolts, tab.gap), tab_bolts(bolts)
    require_on_the_web(beam, plate.height, "plate.height")
    if bolts.distance - context.hole(bolts) / 2 <= tab.weld.size:
        raise InputError(Message("the holes run into the weld"), "bolts.distance")
    edges = [Edge(RIGHT, plate.width, "plate.width", plate.edges)]
    edges += (
        Edge(s, s.imag * plate.height / 2, "plate.height", plate.edges) for s in (TOP, BOTTOM)
    )
    ply = Ply(PLATE, plate.steel, plate.thickness, edges)
    arm, furthest = pattern.centroid.real, float(pattern.points.real.max())
    bolting = Bolting(
        context,
        None,
        bolts,
        pattern,
        [ply, beam.bolted_web],
        measured(ex=arm),
        IN_ITS_PLANE,
        "bolts.gauge" if (bolts.gauge or bolts.pitch) < bolts.pitch else "bolts.pitch",
    )
    welding = Welding(
        tab.weld,
        WeldPattern([(-0.5j * plate.height, 0.5j * plate.height)], 2),
        (
            Ply(PLATE, plate.steel, plate.thickness, (), 2),
            Ply(SUPPORT, host.steel, host.thickness, (), 1 / host.share),
        ),
        measured(ez=arm),
        NORMAL_TO_IT,
        plate.height,
    )
    end = (plate.height - (bolts.rows - 1) * bolts.pitch) / 2
    row = BoltLine(bolts.columns, bolts.gauge or 0)
    thinner = bolt_inputs(bolts) | measured(t_thinner=min(plate.thickness, beam.web.t))
    parts = [
        *bolting.parts(),
        *welding.parts(),
        *plate_parts(ply, plate.height, bolts, arm),
        *block_parts(ply, bolts, [end], row._replace(edge=plate.width - furthest)),
        lateral_buckling_part(context, ply, plate.height, arm),
        *bolted_web_parts(beam, bolts, row._replace(edge=bolts.distance - beam.end)),
        *cope_parts(context, beam),
        Part(None, ["tab_rotation"], thinner),
    ]
    methods = [HINGE, _BOTH_WAYS, ELASTIC_METHOD, *[COPED] * bool(tab.cope)]
    return JointModel(CARRIED, parts, methods, ASSUMPTIONS, values=VALUES)


def tab_bolts(bolts: TabBolts) -> BoltPattern:
    """Return the positions of a shear tab's bolts."""
    if bolts.columns > 1 and bolts.gauge is None:
        raise InputError(Message("is required"), "bolts.gauge")
    if bolts.rows * bolts.columns > MOST_BOLTS:
        raise InputError(Message("has more than {most} bolts", most=MOST_BOLTS), "bolts")
    points = grid(bolts.rows, bolts.pitch, bolts.columns, bolts.gauge or 0)
    return BoltPattern(points - points.real.min() + bolts.distance)


IN_THE_WEB = Message("bolts in the web")
_ON_THE_WEB, _ON_THE_SUPPORT = Message("legs on the web"), Message("legs on the support")
_ECCENTRIC = Message(
    "What holds the web takes the moment of the shear about the support's face. The bolts at the "
    "support share the forces equally."
)


def web_angles_model(context: JointContext, joint: WebAngles) -> JointModel:
    """Return the checks of double web angles, at the support and at the beam's web."""
    bolts, angles, p = joint.bolts, joint.angles, joint.angles.section.properties
    if angles.section.shape != "angle" or p["b"] != p["b_short"]:
        raise InputError(Message("must be an angle with equal legs"), "angles.section")
    beam = supported_beam(context, joint, bolts, joint.gap)
    require_on_the_web(beam, angles.height, "angles.height")
    if bolts.gauge - context.hole(bolts) / 2 <= p["t"]:
        raise InputError(Message("the holes run into the other leg"), "bolts.gauge")
    sawn = [Edge(side, side.imag * angles.height / 2, "angles.height") for side in (TOP, BOTTOM)]
    width = 2 * p["b"] + beam.web.t
    toes = [Edge(side, side * width / 2, "bolts.gauge", "rolled") for side in (LEFT, RIGHT)]
    header = Header(
        Ply(_ON_THE_SUPPORT, angles.steel, p["t"], sawn + toes),
        angles.height,
        width,
        2 * bolts.gauge + beam.web.t,
        beam.web.t + p["t"],  # each leg bends about the middle of the other
        bolts,
        joint.support_part,
    )
    toe = Edge(RIGHT, p["b"], "bolts.gauge", "rolled")
    legs = Ply(_ON_THE_WEB, angles.steel, p["t"], [*sawn, toe], 2)
    parts = [
        *header.parts(context, "bolts.pitch"),
        *(
            _welded_angles(joint, joint.weld, beam, legs)
            if joint.weld
            else _bolted_angles(context, joint, beam, legs)
        ),
        *cope_parts(context, beam),
    ]
    methods = [HINGE, _ECCENTRIC, ELASTIC_METHOD, *[COPED] * bool(joint.cope)]
    return JointModel(CARRIED, parts, methods, header.assumptions(context), values=VALUES)


def angle_welds(joint: WebAngles) -> WeldPattern:
    """Return the welds along each angle's toe, and back along its ends to the beam's end."""
    leg, top = joint.angles.section.properties["b"], 0.5j * joint.angles.height
    if joint.gap >= leg:
        raise InputError(Message("leaves the angles short of the beam"), "gap")
    corners = [joint.gap + top, leg + top, leg - top, joint.gap - top]
    return WeldPattern(list(pairwise(corners)), 2)


def _bolted_angles(
    context: JointContext, joint: WebAngles, beam: Beam, legs: Ply
) -> Iterator[Part]:
    bolts, height = joint.bolts, joint.angles.height
    yield from Bolting(
        context,
        IN_THE_WEB,
        bolts,
        BoltPattern(grid(bolts.rows, bolts.pitch) + bolts.gauge),
        [legs, beam.bolted_web],
        measured(ex=bolts.gauge, shear_planes=2),
        IN_ITS_PLANE,
    ).parts()
    end = (height - (bolts.rows - 1) * bolts.pitch) / 2
    yield from plate_parts(legs, height, bolts, bolts.gauge)
    to_the_toe = joint.angles.section.properties["b"] - bolts.gauge
    yield from block_parts(legs, bolts, [end], BoltLine(1, 0, to_the_toe))
    yield from bolted_web_parts(beam, bolts, BoltLine(1, 0, bolts.gauge - beam.end))


def _welded_angles(joint: WebAngles, weld: Weld, beam: Beam, legs: Ply) -> Iterator[Part]:
    pattern, height = angle_welds(joint), joint.angles.height
    require_on_the_web(beam, height + 2 * weld.size, "angles.height")
    arm, lap = pattern.centroid.real, float(pattern.lengths[0])
    joined = replace(legs, count=1), replace(beam.web, count=2)
    whole = float(pattern.lengths.sum())
    yield from Welding(weld, pattern, joined, measured(ex=arm), IN_ITS_PLANE, whole, legs.t).parts()
    yield from plate_parts(legs, height, None, arm)
    yield welded_web_part(beam, beam.depth)
    pulled = [WeldedBlock(height, lap, lap)]
    yield welded_block_part(_tension_title(beam.web), beam.web.inputs, "N_d", pulled)
    if coped := [beam.reach(side) + height / 2 for side in (TOP, BOTTOM) if beam.cut(side)]:
        sheared = [WeldedBlock(lap, length) for length in coped]
        yield welded_block_part(WEB, beam.web.inputs, "F_tearing", sheared)


_SHARED = Message(
    "The bolts share the forces equally. The web works over the height of the plate, and each "
    "fillet over that height less one leg at each end."
)


def flexible_end_plate_model(context: JointContext, joint: FlexibleEndPlate) -> JointModel:
    """Return the checks of a flexible end plate: its bolts, plate and welds, and the beam's web."""
    bolts, plate, weld = joint.bolts, joint.plate, joint.weld
    beam = supported_beam(context, joint, bolts, plate.thickness)
    require_on_the_web(beam, plate.height, "plate.height")
    if bolts.gauge - context.hole(bolts) <= beam.web.t + 2 * weld.size:
        raise InputError(Message("the holes run into the weld"), "bolts.gauge")
    if (length := plate.height - 2 * weld.size) <= 0:
        raise InputError(Message("is too large"), "weld.size")
    edges = plate_edges(plate.width, plate.height, plate.edges)
    ply = Ply(PLATE, plate.steel, plate.thickness, edges)
    header = Header(
        ply, plate.height, plate.width, bolts.gauge, beam.web.t, bolts, joint.support_part
    )
    welding = Welding(
        weld,
        WeldPattern([(-0.5j * length, 0.5j * length)], 2),
        (replace(beam.web, count=2), ply),
        Inputs(),
        NORMAL_TO_IT,
        length,
    )
    parts = [
        *header.parts(context, "bolts.pitch"),
        *welding.parts(),
        welded_web_part(beam, plate.height),
        *cope_parts(context, beam),
    ]
    methods = [HINGE, _SHARED, *[COPED] * bool(joint.cope)]
    return JointModel(CARRIED, parts, methods, header.assumptions(context), values=VALUES)
