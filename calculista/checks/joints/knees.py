"""The model of a knee: a moment end plate on a column's flange, and the column's local checks."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from calculista.checks.joints.bolting import LEFT, RIGHT, TOP, Edge, Ply
from calculista.checks.joints.end_plates import (
    FLANGE_SIDES,
    VALUES,
    WEB_PULL,
    EndPlateJoint,
    EndPlateLayout,
    RowCases,
    Slopes,
    by_row,
    direction,
    frame_slopes,
    member_axes,
    methods,
    stated_slope,
)
from calculista.checks.joints.forces import forces_at
from calculista.checks.joints.i_ends import RIGID, IShape, connected_i, i_shape, require_room
from calculista.checks.joints.model import JointContext, JointModel, Part, measured, stated
from calculista.checks.joints.parts import evaluate_part
from calculista.engine import Inputs, Origin
from calculista.language import InputError, Message
from calculista.project import ROUNDING, Member, Project
from calculista.project.inputs import section_inputs, steel_inputs
from calculista.project.joints.end_plates import Knee
from calculista.project.joints.model import Joint, Place
from calculista.solvers import FORCES, Floats

_N, _VY, _MX = map(FORCES.index, ("N", "Vy", "Mx"))
_ALIGNED = 1 - 1e-4  # a cosine
_PLANAR = 0.1  # the sine of the angle by which a second beam may leave the knee's plane


@dataclass(frozen=True)
class Surroundings:
    """What the rest of the frame does at the knee. Each field has a row for each loading."""

    face: Floats  # from the node to the column's face, along the beam
    above: Floats  # how far the column goes beyond the node, on the side of the beam's top
    below: Floats
    opposed: Floats  # whether another beam is fixed to the far flange
    N: Floats
    opening: Floats  # the column's moment that puts the bolted flange in tension
    unbalanced_M: Floats  # what all the bars at the node put on the column
    unbalanced_V: Floats


@dataclass(frozen=True)
class KneeColumn:
    """The column of a knee, the beam's slope to it and, in a frame, its surroundings."""

    shape: IShape
    slopes: Slopes
    around: Surroundings | None = None


def knee_column(context: JointContext, knee: Knee) -> KneeColumn:
    """Return the knee's column, as the frame has it or else as the file states it."""
    return _in_frame(context, knee) if context.joint.places else _stated(knee)


def knee_columns(project: Project, joint: Joint) -> list[Member]:
    """Return the frame's columns that a knee is bolted to. Any other kind of joint has none."""
    places = joint.places if joint.kind == "knee" else ()
    return [column for place in places for column in _columns_at(project, place)]


def _stated(knee: Knee) -> KneeColumn:
    section, steel = knee.column.section, knee.column.steel
    if section is None or steel is None:
        cause = Message("is required, unless the knee is in a frame")
        raise InputError(cause, "column.steel" if section else "column.section")
    return KneeColumn(i_shape(section, steel, "column.section"), stated_slope(knee.slope or 0.0))


def _in_frame(context: JointContext, knee: Knee) -> KneeColumn:
    given = [f"column.{key}" for key in ("section", "steel", "N") if key in knee.column.stated()]
    for key in (*given, *["slope"] * (knee.slope is not None)):
        raise InputError(Message("follows from the frame, and cannot be given here"), key)
    if knee.end is None:
        raise InputError(Message("is required: a knee stands at one end of its member"), "end")
    project = context.project
    columns = {place: _columns_at(project, place) for place in context.joint.places}
    every = [column for found in columns.values() for column in found]
    if len({(column.section.name, column.steel) for column in every}) > 1:
        cause = Message("the columns of one knee must have the same section and steel")
        raise InputError(cause, "member")
    shape = i_shape(every[0].section, every[0].steel, "member", any(c.lacing for c in every))
    slopes = frame_slopes(context, {p: direction(project, c[0]) for p, c in columns.items()})
    if not context.loadings.ultimate:
        return KneeColumn(shape, slopes)
    reach = shape.d / 2 / math.cos(slopes.size)
    return KneeColumn(shape, slopes, _surroundings(context, columns, reach))


def _node(project: Project, place: Place) -> str:
    return project.members[place.member].nodes[0 if place.at == 0 else -1]


def _others(project: Project, place: Place) -> list[Member]:
    """Return the other members that bend and that meet at the knee's node."""
    node = _node(project, place)
    beams = (member for member in project.frame_members if member.type == "beam")
    return [member for member in beams if node in member.nodes and member.name != place.member]


def _columns_at(project: Project, place: Place) -> list[Member]:
    """Return the steepest member at the node, and any that continues it."""
    ways = [(member, direction(project, member)) for member in _others(project, place)]
    steepest = max((way for _, way in ways), key=lambda way: abs(way[2]), default=np.zeros(3))
    if abs(steepest[2]) < math.sqrt(0.5):
        cause = Message("no column meets member {name} at that end", name=place.member)
        raise InputError(cause, "end")
    return [member for member, way in ways if abs(way @ steepest) > _ALIGNED]


def _surroundings(
    context: JointContext, columns: Mapping[Place, list[Member]], reach: float
) -> Surroundings:
    geometry = {place: _geometry(context, place, found) for place, found in columns.items()}
    above, below, opposed = (
        by_row(context, {p: g[i] for p, g in geometry.items()}) for i in range(3)
    )
    face = by_row(context, {place: reach if place.at == 0 else -reach for place in columns})
    forces = np.concatenate([_forces(context, place, found) for place, found in columns.items()])
    return Surroundings(face, above, below, opposed, *forces.T[..., None])


def _outwards(context: JointContext, place: Place) -> Floats:
    """Return the unit vector along the beam, away from the column."""
    return np.asarray(member_axes(context, place.member)[2] * (1 if place.at == 0 else -1))


def _geometry(
    context: JointContext, place: Place, columns: list[Member]
) -> tuple[float, float, bool]:
    """Return the fields `above`, `below` and `opposed` of `Surroundings` at one place."""
    project, (x, y, _) = context.project, member_axes(context, place.member)
    if any(abs(member_axes(context, column.name)[0] @ x) < _ALIGNED for column in columns):
        cause = Message("member {name} does not meet a flange of its column", name=place.member)
        raise InputError(cause, "member")
    node, along = _node(project, place), direction(project, columns[0])
    ends = [project.nodes[column.nodes[index]] for column in columns for index in (0, -1)]
    levels = np.subtract(ends, project.nodes[node]) @ along * np.sign(along @ y)

    def fixed_in_the_plane(member: Member) -> bool:
        ends = {"start": member.nodes[0], "end": member.nodes[-1]}
        hinged = any(ends[end] == node for end in member.hinges)
        return not hinged and abs(direction(project, member) @ x) < _PLANAR

    others = (member for member in _others(project, place) if not any(member is c for c in columns))
    return max(levels.max(), 0), max(-levels.min(), 0), any(map(fixed_in_the_plane, others))


def _forces(context: JointContext, place: Place, columns: list[Member]) -> Floats:
    """Return the last four fields of `Surroundings` as columns, with a row for each combination."""
    project, ultimate = context.project, context.loadings.ultimate
    assert ultimate
    names = [member.name for member in project.frame_members]
    axial, opening, steps = [], [], []
    for column in columns:
        at = math.dist(project.nodes[column.nodes[0]], project.nodes[_node(project, place)])
        at = column.length if column.length - at < ROUNDING * column.length else at
        facing = np.sign(member_axes(context, column.name)[1] @ _outwards(context, place))
        for forces in forces_at(Place(column.name, at), ultimate):
            axial.append(np.abs(forces[:, _N]))
            opening.append(np.maximum(-facing * forces[:, _MX], 0))
        steps.append(np.abs(ultimate.jump(names.index(column.name), at)))
    step = np.sum(steps, axis=0)
    return np.transpose(
        [np.max(axial, axis=0), np.max(opening, axis=0), step[:, _MX], step[:, _VY]]
    )


_COLUMN, _FLANGE = Message("column"), Message("column's flange")
_UNDER_A_FLANGE = (
    *("web_yielding", "web_crippling", "web_buckling", "bearing_stiffeners"),
    *("bearing_stiffener_width_limit", "bearing_stiffener_thickness_limit"),
)
_METHOD = Message(
    "Column: its flange is a T-stub about its web, with no help from stiffeners. The beam's flange "
    "spreads its force through the end plate at 45°, and the panel has no relief from the "
    "column's shear."
)
_HELD = Message(
    "the column reaches at least the end plate's edges, and both its flanges are held sideways at "
    "the knee"
)
_ALONE = Message("the column ends at the knee, with no other beam, and no load but the beam's")
_INSERT = Message(
    "the plate that replaces the column's flange is at least as long as the end plate, and its "
    "welds to that flange and to the web have complete penetration"
)


def knee_model(context: JointContext, knee: Knee) -> JointModel:
    """Return the checks of the end plate, and of the column's flange, web and panel zone."""
    joint = KneeJoint(context, knee)
    joint.require_possible()
    assumptions = [RIGID, _HELD, *joint.end.welded_end.assumptions]
    assumptions += [_ALONE] * (not context.joint.places) + [_INSERT] * bool(
        knee.column.flange_plate
    )
    parts = [*joint.end.parts(), *joint.column_parts()]
    return JointModel(
        FORCES,
        parts,
        [*methods(context), _METHOD],
        assumptions,
        [*joint.unverified_reasons()],
        VALUES,
    )


@dataclass(frozen=True, eq=False)
class KneeJoint:
    """An end plate together with the column that it is bolted to."""

    context: JointContext
    knee: Knee

    @cached_property
    def column(self) -> KneeColumn:
        """The column that the plate is bolted to."""
        return knee_column(self.context, self.knee)

    @cached_property
    def layout(self) -> EndPlateLayout:
        """The positions of the end plate's edges and bolts."""
        return EndPlateLayout(self.knee, connected_i(self.context), self.column.slopes.size)

    @property
    def flange_width(self) -> float:
        """The width of the column's flange, or of the plate that replaces it."""
        return self.layout.width if self.knee.column.flange_plate else self.column.shape.bf

    @cached_property
    def flange(self) -> Ply:
        """The column's flange as a ply, or the plate that replaces it."""
        shape, plate, insert = self.column.shape, self.knee.plate, self.knee.column.flange_plate
        half, cut = self.flange_width / 2, plate.edges if insert else "rolled"
        lapped = self.flange_width <= self.layout.width
        edges = [Edge(side, side * half, "bolts.gauge", cut, lapped) for side in (LEFT, RIGHT)]
        edges.append(Edge(TOP, self.layout.edge("top"), "bolts.edge", lapped=False))
        return Ply(_FLANGE, plate.steel if insert else shape.steel, insert or shape.tf, edges)

    @cached_property
    def end(self) -> EndPlateJoint:
        """The beam's side of the joint."""
        face = self.column.around.face if self.column.around else None
        slopes = self.column.slopes.signed
        return EndPlateJoint(
            self.context, self.layout, slopes, face, self.flange, self.flange_width
        )

    def require_possible(self) -> None:
        """Raise `InputError` if a hole meets the column's web or a stiffener."""
        shape, bolts, hole = self.column.shape, self.knee.bolts, self._hole
        on_the_web = Message("a hole meets the column's web or its fillet")
        require_room(shape.tw + 2 * shape.fillet + hole, bolts.gauge, on_the_web, "bolts.gauge")
        if stiffeners := self.knee.column.stiffeners:
            room, fault = (
                self.layout.flange + 2 * bolts.to_flange,
                Message("a hole meets a stiffener"),
            )
            require_room(stiffeners.thickness + hole, room, fault, "column.stiffeners.thickness")

    def unverified_reasons(self) -> Iterator[Message]:
        """Yield a reason if the plate that replaces the column's flange is the weaker."""
        shape, ply = self.column.shape, self.flange
        net = (self.flange_width - 2 * self._hole) * ply.t * ply.steel.fy
        weaker = ply.t < shape.tf or net < shape.bf * shape.tf * shape.steel.fy
        if self.knee.column.flange_plate and weaker:
            yield Message(
                "at its holes, the plate is weaker than the column's flange that it replaces"
            )

    def column_parts(self) -> Iterator[Part]:
        """Yield the checks of the column's flange, web and panel zone."""
        shape, rows = self.column.shape, self.layout.rows
        cases = self.end.cases(rows)
        around, ends = self.column.around, [self.layout.edge("top")]
        if around and around.below.min() < self.layout.depth:
            ends.append(self.layout.edge("bottom"))
        inputs = self.end.web_stub_inputs(cases, rows, shape.tw, *ends)
        yield self.end.stub_part(_FLANGE, cases, inputs | self.flange.inputs)
        web = inputs | steel_inputs(shape.steel) | {"tw": shape.inputs["tw"]}
        yield Part(_COLUMN, ["web_in_tension"], web, WEB_PULL)
        cases = self.end.flange_cases()
        yield self._yield_lines(cases)
        yield from self._as_a_member(cases)

    @property
    def _hole(self) -> float:
        return self.context.hole(self.knee.bolts)

    def _yield_lines(self, cases: RowCases) -> Part:
        """Return the check of the column's flange. Stiffeners count if they pass the holes."""
        layout, bolts, stiffeners = self.layout, self.knee.bolts, self.knee.column.stiffeners
        flanges = [row.flange for row in cases.rows]
        sides = np.array([FLANGE_SIDES[flange] for flange in flanges])
        # Each distance to the end runs from the middle of the beam's flange.
        to_the_end = self._to_the_end(sides)
        if self.knee.column.flange_plate:
            edges = np.abs([layout.edge(flange) for flange in flanges])
            to_the_end = edges - (layout.depth - layout.flange) / 2
        to_the_rows = layout.flange / 2 + bolts.to_flange
        outermost = np.where([layout.extended(name) for name in flanges], to_the_rows, -to_the_rows)
        inputs = measured(plate_width=self.flange_width, to_column_end=to_the_end - outermost)
        if stiffeners and self.column.shape.tw + 2 * stiffeners.width >= bolts.gauge + self._hole:
            inputs |= measured(to_stiffener=to_the_rows - stiffeners.thickness / 2)
        inputs = cases.inputs | self.flange.inputs | inputs
        return Part(_FLANGE, ["column_flange_yield_lines"], inputs)

    def _as_a_member(self, cases: RowCases) -> Iterator[Part]:
        """Yield the checks of item 5.7, under the pull at one flange and the push at the other."""
        found, shape, around = (
            evaluate_part(Part(None, (), cases.inputs), self.context),
            self.column.shape,
            self.column.around,
        )
        pull, push = found.whole("rows_pull"), found.whole("flange_push")
        sides = np.array([FLANGE_SIDES[row.flange] for row in cases.rows])
        stiffeners, origin = self.knee.column.stiffeners, self.context.loadings.origin
        own: Inputs = section_inputs(shape.section) | steel_inputs(shape.steel)
        under = {
            "F": (np.hstack([-pull, push]), origin),
            **measured(
                end_distance=self._to_the_end(np.hstack([sides, -sides])),
                bearing=self.layout.flange + 2 * self.knee.plate.thickness,
                opposed=None if around is None else np.where(around.opposed, "yes", "no"),
            ),
            **stated(
                bearing_stiffener_width=stiffeners.width if stiffeners else None,
                bearing_stiffener_thickness=stiffeners.thickness if stiffeners else None,
            ),
        }
        yield Part(_COLUMN, _UNDER_A_FLANGE, own | under, rule_set=self.context.steel)
        shear, axial = np.maximum(pull, push), found.whole("V_end")
        if around:
            lever = found["row_moments"] / found["row_shares"]
            of_all = around.unbalanced_M / lever + around.unbalanced_V / 2
            shear, axial = np.where(around.opposed, of_all, np.maximum(shear, of_all)), around.N
        elif self.knee.column.N is not None:
            axial = np.maximum(abs(axial), abs(self.knee.column.N))
        panel = {"panel_shear": (shear, origin), "N": (axial, origin)}
        yield Part(_COLUMN, ["panel_zone"], own | panel, rule_set=self.context.steel)
        if not self.knee.column.flange_plate:
            yield self._at_the_holes(own, origin)

    def _at_the_holes(self, own: Inputs, origin: Origin) -> Part:
        around = self.column.around
        opening = around.opening if around else np.maximum(self.context.forces["Mx"], 0)
        made = "drilled" if self.knee.bolts.drilled else "punched"
        holes = measured(hole=self._hole, hole_making=made, flange_holes=2, holes=0, Lb=0)
        inputs = own | holes | {"Mx": (opening, origin)}
        return Part(
            Message("column, at the holes"), ["bending_x"], inputs, rule_set=self.context.steel
        )

    def _to_the_end(self, sides: Floats) -> Floats:
        """Return the distance from the beam's top (1) or bottom (−1) flange to the column's end."""
        layout, around = self.layout, self.column.around
        y = sides * (layout.depth - layout.flange) / 2
        top = np.maximum(layout.edge("top"), around.above if around else 0)
        bottom = np.minimum(layout.edge("bottom"), -around.below if around else -np.inf)
        return np.asarray(np.minimum(top - y, y - bottom))
