"""The model of a moment end plate, and of a ridge, where two are bolted to each other.

On the plate's face, y runs up from the member's axis. The slope is the angle by which the member
is off square to the plate.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from calculista.checks.joints.bolting import (
    BOTTOM,
    LEFT,
    RIGHT,
    STUB_LEVERS,
    TOP,
    Bolting,
    Edge,
    Ply,
)
from calculista.checks.joints.i_ends import (
    RIGID,
    WELDED_END,
    IShape,
    WeldedEnd,
    connected_i,
    force_levels,
    require_room,
)
from calculista.checks.joints.model import JointContext, JointModel, Part, measured, stated
from calculista.checks.joints.patterns import BoltPattern
from calculista.clauses.nbr8800.editions import EDITIONS
from calculista.engine import Inputs
from calculista.language import InputError, Message
from calculista.project import ROUNDING, Member, Project
from calculista.project.joints.end_plates import MomentEnd
from calculista.project.joints.inputs import bolt_inputs
from calculista.project.joints.model import Place
from calculista.project.joints.tables import MOST_BOLTS
from calculista.solvers import FORCES, Floats

_STEEPEST = math.radians(45)
UP = np.array([0.0, 0.0, 1.0])


@dataclass(frozen=True)
class Slopes:
    """The size of a joint's slope, and its sign under each loading where the frame gives that."""

    size: float
    signed: Floats | None = None  # The slope with its sign, of shape (loadings, 1).


def direction(project: Project, member: Member) -> Floats:
    """Return the unit vector from a member's first node to its last."""
    run = np.subtract(project.nodes[member.nodes[-1]], project.nodes[member.nodes[0]])
    return np.asarray(run / np.linalg.norm(run))


def member_axes(context: JointContext, member: str) -> Floats:
    """Return a frame member's local x, y and z axes, as the rows of a matrix."""
    assert context.loadings.ultimate
    names = [other.name for other in context.project.frame_members]
    return np.asarray(context.loadings.ultimate.model.frame.axes[names.index(member)])


def by_row(context: JointContext, values: Mapping[Place, float]) -> Floats:
    """Return a column that has, for each of the joint's loadings, the value at its place."""
    return np.array([[values[row.place]] for row in context.loadings.rows if row.place])


def stated_slope(slope: float) -> Slopes:
    """Return a slope from the file, whose sign is unknown. One beyond 45° is refused."""
    if abs(slope) > _STEEPEST + 1e-9:
        raise InputError(Message("must be within 45° of square"), "slope")
    return Slopes(abs(slope))


def frame_slopes(context: JointContext, plates: Mapping[Place, Floats]) -> Slopes:
    """Return the slope that the frame gives, from the direction of the plate at each place."""
    project = context.project
    sines = {p: float(direction(project, project.members[p.member]) @ c) for p, c in plates.items()}
    sizes = [math.asin(min(abs(sine), 1)) for sine in sines.values()]
    if max(sizes) - min(sizes) > 2 * ROUNDING:
        raise InputError(Message("the members of one joint must have the same slope"), "member")
    if max(sizes) > _STEEPEST + 1e-9:
        cause = Message("the member meets its plate more than 45° off square")
        raise InputError(cause, "member")
    size = round(max(sizes), 12)
    if not (size and context.loadings.ultimate):
        return Slopes(size)
    signed = {}
    for place, along in plates.items():
        x, y, _ = member_axes(context, place.member) @ along
        if abs(x) > 2 * ROUNDING:
            raise InputError(Message("the member's web is not square to its plate"), "member")
        signed[place] = math.copysign(size, sines[place] * y)
    return Slopes(size, by_row(context, signed))


FLANGE_SIDES = {"top": 1, "bottom": -1}


@dataclass(frozen=True)
class BoltRow:
    """A row of two bolts, which pulls when its flange is in tension."""

    flange: str
    index: int  # 0 outside the flange, then from 1 inwards
    y: float


@dataclass(frozen=True, eq=False)
class EndPlateLayout:
    """The positions of an end plate's edges and bolts, on the plate's face."""

    end: MomentEnd
    shape: IShape
    slope: float  # The magnitude of the slope.

    @property
    def depth(self) -> float:
        """The member's depth, measured along the plate."""
        return self.shape.d / math.cos(self.slope)

    @property
    def flange(self) -> float:
        """The flange's thickness, measured along the plate."""
        return self.shape.tf / math.cos(self.slope)

    @property
    def width(self) -> float:
        """The plate's width: as stated, or else enough for the flange and for the bolts."""
        bolts = self.end.bolts
        return self.end.plate.width or max(self.shape.bf, bolts.gauge + 2 * bolts.edge)

    def extended(self, flange: str) -> bool:
        """Return whether the plate has a row of bolts outside the "top" or "bottom" flange."""
        return self.end.plate.extended in (flange, "both")

    def edge(self, flange: str) -> float:
        """Return the y of the plate's edge at a flange. A flush edge leaves room for the weld."""
        bolts = self.end.bolts
        beyond = bolts.to_flange + bolts.edge if self.extended(flange) else self.end.weld.flange_leg
        return FLANGE_SIDES[flange] * (self.depth / 2 + beyond)

    @cached_property
    def rows(self) -> list[BoltRow]:
        """The rows of bolts, from the top down."""
        bolts, rows = self.end.bolts, []
        first = self.depth / 2 - self.flange - bolts.to_flange
        for flange, side in FLANGE_SIDES.items():
            if self.extended(flange):
                rows.append(BoltRow(flange, 0, side * (self.depth / 2 + bolts.to_flange)))
            inner = (first - index * (bolts.pitch or 0) for index in range(bolts.rows))
            rows += (BoltRow(flange, index, side * y) for index, y in enumerate(inner, 1))
        return sorted(rows, key=lambda row: -row.y)

    @cached_property
    def pattern(self) -> BoltPattern:
        """The positions of all the bolts."""
        half = self.end.bolts.gauge / 2
        return BoltPattern(
            np.array([complex(x, row.y) for row in self.rows for x in (-half, half)])
        )

    def first_row(self, flange: str) -> BoltRow:
        """Return the row that is just inside a flange."""
        return next(row for row in self.rows if (row.flange, row.index) == (flange, 1))

    def lever(self, row: BoltRow) -> float:
        """Return a row's lever arm, from the centre of the other flange."""
        return abs(row.y) + (self.depth - self.flange) / 2

    def share(self, row: BoltRow) -> float:
        """Return the arm to which a row's pull is proportional: at most the first inner row's."""
        return min(self.lever(row), self.lever(self.first_row(row.flange)))

    def inputs(self, rows: list[BoltRow]) -> Inputs:
        """Return the lever arms, with a column for each row when its own flange is in tension."""
        groups = [[other for other in self.rows if other.flange == row.flange] for row in rows]
        return stated(bolt_gauge=self.end.bolts.gauge) | measured(
            open_flange=np.array([row.flange for row in rows]),
            row_lever=np.array([self.share(row) for row in rows]),
            row_shares=np.array([sum(map(self.share, group)) for group in groups]),
            row_moments=np.array([sum(self.share(r) * self.lever(r) for r in g) for g in groups]),
        )

    def yield_line_inputs(self, flanges: Sequence[str]) -> Inputs:
        """Return the lever arms of the yield lines, with a column for each of these flanges."""
        bolts, first = self.end.bolts, self.lever(self.first_row("top"))
        further = [self.lever(row) for row in self.rows if row.flange == "top" and row.index > 1]
        outer = first + self.flange + 2 * bolts.to_flange
        return stated(to_flange=bolts.to_flange) | measured(
            outer_lever=np.array([outer if self.extended(name) else np.nan for name in flanges]),
            first_lever=first,
            last_lever=min(further, default=first),
            further_levers=sum(further) or None,
        )

    def require_possible(self, hole: float) -> None:
        """Raise `InputError` if holes of this diameter do not fit beside the web and flanges."""
        bolts, weld, shape = self.end.bolts, self.end.weld, self.shape
        if bolts.rows > 1 and bolts.pitch is None:
            raise InputError(Message("is required"), "bolts.pitch")
        if 4 * bolts.rows + 4 > MOST_BOLTS:
            raise InputError(Message("has more than {most} bolts", most=MOST_BOLTS), "bolts")
        require_room(shape.bf, self.width, Message("the flange overhangs the plate"), "plate.width")
        on_the_web = Message("a hole meets the web or its weld")
        require_room(shape.tw + 2 * weld.size + hole, bolts.gauge, on_the_web, "bolts.gauge")
        on_a_flange = Message("a hole meets the flange or its weld")
        require_room(weld.flange_leg + hole / 2, bolts.to_flange, on_a_flange, "bolts.to_flange")
        taken = 2 * (bolts.to_flange + (bolts.rows - 1) * (bolts.pitch or 0)) + hole
        crowded = Message("the rows do not fit between the flanges")
        key = "bolts.rows" if bolts.rows > 1 else "bolts.to_flange"
        require_room(taken, self.depth - 2 * self.flange, crowded, key)


_METHODS = (
    Message(
        "End plate: it turns about the flange in compression, and the rows of bolts at the other "
        "flange pull in proportion to their distance. An outer row takes no more than the first "
        "inner one. Each row bends a T-stub, by item 6.3.5; all the bolts share the shear."
    ),
    Message(
        "The plate, and a column's flange, must resist the yield lines of AISC Design Guides 4 and "
        "16."
    ),
    WELDED_END,
)
_IN_2008 = Message(
    "The yield lines replace the bending of the T-stub's strip, and the bolts keep the standard's "
    "allowance for prying."
)
VALUES = ("Ft_0", "Ft_Sd", "Ft_Rd", "Fv_Sd", "Fv_Rd", "flange_force")

_PLATE = Message("end plate")
_OF_A_STUB = ("prying_plate", "prying_edge", "bolt_tension", "bolt_interaction", "bolt_slip")
_ON_A_STUB = {"Ft_0": "row_Ft", "Ft_Sd": "Ft_pried", "Fv_Sd": "row_Fv", **STUB_LEVERS}
WEB_PULL = {"web_pull": "row_web_pull", **STUB_LEVERS}


@dataclass(frozen=True, eq=False)
class RowCases:
    """The cases in which some rows of bolts are checked, one to a column of the inputs.

    A row appears once for each level of force and for each sign that the slope may have.
    """

    rows: list[BoltRow]
    inputs: Inputs


@dataclass(frozen=True, eq=False)
class EndPlateJoint:
    """A member's end plate with its bolts and welds, whatever it is bolted to."""

    context: JointContext
    layout: EndPlateLayout
    slopes: Floats | None  # signed, for each loading; None where either sign may hold
    face: Floats | None = None  # for each loading, the distance from the node to the plate
    behind: Ply | None = None  # The ply that it is bolted to, or None for an equal end plate.
    overlap: float = np.inf  # the width of the ply behind

    def parts(self) -> Iterator[Part]:
        """Yield the checks of the bolts, of the plate as T-stubs, and of the welded end."""
        layout = self.layout
        layout.require_possible(self.context.hole(layout.end.bolts))
        yield from self._bolting().parts()
        yield Part(None, ["gauge_within_flange", *self._skew], self._common | self._sliding)
        cases = self.flange_cases()
        inputs = cases.inputs | self._plate.inputs | measured(plate_width=layout.width)
        yield Part(_PLATE, ["end_plate_yield_lines"], inputs)
        yield from self._extensions()
        yield from self._welded_end()

    @cached_property
    def welded_end(self) -> WeldedEnd:
        """The member's end and its welds to the plate."""
        end = self.layout.end
        return WeldedEnd(self.layout.shape, end.weld, end.plate.thickness, end.plate.steel)

    def rise(self, usual: int) -> float:
        """Return the member's angle from the plate. With no frame, its sign is `usual`."""
        if self.slopes is None:
            return usual * self.layout.slope
        return float(self.slopes[0, 0]) * (1 if self.context.joint.places[0].at == 0 else -1)

    def cases(self, rows: Sequence[BoltRow]) -> RowCases:
        """Return every case in which these rows must be checked."""
        signs = (1, -1) if self.slopes is None and self.layout.slope else (1,)
        taken, levels, sides = zip(*product(rows, force_levels(self.context), signs), strict=True)
        slopes = np.array(sides) * (self.layout.slope if self.slopes is None else self.slopes)
        readings = measured(force_level=np.array(levels), slope=slopes)
        return RowCases(list(taken), self._common | self.layout.inputs([*taken]) | readings)

    def flange_cases(self) -> RowCases:
        """Return every case in which a flange opens, with the inputs of its yield lines."""
        cases = self.cases([self.layout.first_row(flange) for flange in FLANGE_SIDES])
        levers = self.layout.yield_line_inputs([row.flange for row in cases.rows])
        return RowCases(cases.rows, cases.inputs | levers)

    def web_stub_inputs(
        self, cases: RowCases, among: Sequence[BoltRow], tw: float, *ends: float
    ) -> Inputs:
        """Return the inputs of each row's T-stub, whose stem is a web of thickness `tw`.

        A stub reaches half way to the next row in `among`, or to a free end at a y in `ends`.
        """

        def room(row: BoltRow, way: int) -> float:
            gaps = [(other.y - row.y) / 2 for other in among] + [end - row.y for end in ends]
            return min((gap * way for gap in gaps if gap * way > 0), default=np.inf)

        rooms = [(room(row, 1), room(row, -1)) for row in cases.rows]
        near, far = np.sort(rooms, axis=1).T
        return cases.inputs | measured(
            stub_stem=tw,
            stub_width=min(self.layout.width, self.overlap),
            prying_near=near,
            prying_far=np.where(np.isinf(far), np.nan, far),
        )

    def stub_part(self, title: Message, cases: RowCases, inputs: Inputs) -> Part:
        """Return the checks of the T-stubs that the inputs describe, and of their bolts."""
        points = [complex(self.layout.end.bolts.gauge / 2, row.y) for row in cases.rows]
        inputs = inputs | measured(plate_method="yield_lines")
        return Part(title, _OF_A_STUB, inputs, _ON_A_STUB, points=points)

    @property
    def _skew(self) -> list[str]:
        return [] if self.layout.end.weld.complete_flanges else ["fillet_skew"]

    @cached_property
    def _plate(self) -> Ply:
        layout, plate = self.layout, self.layout.end.plate
        edges = [Edge(s, s * layout.width / 2, "plate.width", plate.edges) for s in (LEFT, RIGHT)]
        for flange, side in zip(FLANGE_SIDES, (TOP, BOTTOM), strict=True):
            edges.append(Edge(side, layout.edge(flange), "bolts.edge", plate.edges))
        return Ply(_PLATE, plate.steel, plate.thickness, edges)

    @cached_property
    def _common(self) -> Inputs:
        layout = self.layout
        return (
            layout.shape.inputs
            | bolt_inputs(layout.end.bolts)
            | stated(bolt_gauge=layout.end.bolts.gauge)
            | measured(
                face=self.face,
                n_bolts=2 * len(layout.rows),
                first_rows_apart=2 * layout.first_row("top").y,
                grip=self._plate.t + (self.behind or self._plate).t,
            )
        )

    @property
    def _sliding(self) -> Inputs:
        """The level of force and the sign of the slope that give the most shear."""
        forces, slopes = self.context.forces, self.slopes
        if slopes is None:
            slopes = np.where(forces["N"] * forces["Vy"] > 0, -1, 1) * self.layout.slope
        return measured(force_level="raised", slope=slopes)

    def _bolting(self) -> Bolting:
        """Return the bolts under shear alone, since the T-stubs' checks add the tension."""
        bolts = self.layout.end.bolts
        inputs = self._common | self._sliding | measured(Ft_Sd=0, joint_length=0)
        plies = [self._plate, *filter(None, [self.behind])]
        key = "bolts.pitch" if bolts.rows > 1 else "bolts.to_flange"
        using = {"Fv_Sd": "row_Fv"}
        return Bolting(
            self.context, Message("bolts"), bolts, self.layout.pattern, plies, inputs, using, key
        )

    def _extensions(self) -> Iterator[Part]:
        """Yield the checks of the extensions, as T-stubs whose stem is the flange.

        The outer row and the first inner row lie on its two sides, and pull alike.
        """
        layout, bolts = self.layout, self.layout.end.bolts
        if not (rows := [row for row in layout.rows if row.index == 0]):
            return
        cases, title = self.cases(rows), Message("extension of the end plate")
        beside = (min(layout.width, layout.shape.bf) - bolts.gauge) / 2
        inputs = (
            cases.inputs
            | self._plate.inputs
            | stated(prying_b=bolts.to_flange, prying_a=bolts.edge)
            | measured(prying_near=beside, prying_far=bolts.gauge / 2)
            | measured(width=layout.width, holes_across=2)
        )
        yield self.stub_part(title, cases, inputs)
        checks = ["plate_shear_yielding", "plate_shear_rupture"]
        yield Part(title, checks, inputs, {"V_plate": "extension_shear"})

    def _welded_end(self) -> Iterator[Part]:
        """Yield the checks of the welds, and of the rows whose T-stub has the web for its stem."""
        layout = self.layout
        inputs = self.cases([layout.first_row("top")]).inputs
        yield from self.welded_end.flange_parts(inputs)
        inner = [row for row in layout.rows if row.index]
        if not (rows := [row for row in inner if row.index > layout.extended(row.flange)]):
            yield from self.welded_end.web_parts(inputs, {})
            return
        cases = self.cases(rows)
        inputs = self.web_stub_inputs(cases, inner, layout.shape.tw)
        yield self.stub_part(_PLATE, cases, inputs | self._plate.inputs)
        yield from self.welded_end.web_parts(inputs, WEB_PULL)


_TWINS = Message("the member on the other side has the same section, steel, plate and welds")


def methods(context: JointContext) -> list[Message]:
    """Return the methods by which an end plate is checked, in the project's edition."""
    return [*_METHODS, *[_IN_2008] * (EDITIONS.year(context.steel) == 2008)]


def ridge_model(context: JointContext, end: MomentEnd) -> JointModel:
    """Return the checks of two equal moment end plates that are bolted to each other."""
    joint = ridge_joint(context, end)
    assumptions = [RIGID, _TWINS, *joint.welded_end.assumptions]
    return JointModel(FORCES, list(joint.parts()), methods(context), assumptions, values=VALUES)


def ridge_joint(context: JointContext, end: MomentEnd) -> EndPlateJoint:
    """Return one of a ridge's two equal end plates."""
    slopes = _slopes(context, end)
    layout = EndPlateLayout(end, connected_i(context), slopes.size)
    return EndPlateJoint(context, layout, slopes.signed)


def _slopes(context: JointContext, end: MomentEnd) -> Slopes:
    """Return the stated slope. By default a plate is upright at a member's end, else square."""
    if end.slope is not None or end.at is not None or not context.joint.places:
        return stated_slope(end.slope or 0.0)
    return frame_slopes(context, dict.fromkeys(context.joint.places, UP))
