"""SAP2000's joints, frames, supports, diaphragms and groups are read here."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from calculista.findings import abridged
from calculista.language import InputError, Message
from calculista.project.geometry import ROUNDING
from calculista.project.importing.foreign import HINGE, Bar, ForeignModel, vector
from calculista.project.importing.joining import crossings, nodes_along
from calculista.project.importing.sap2000.plane import is_stated_plane
from calculista.project.importing.sap2000.properties import Properties, PropertyReader
from calculista.project.importing.sap2000.tables import Row, SapFile
from calculista.project.limits import ENTRIES, require_count
from calculista.project.model import Vector
from calculista.project.schema.supports import DIRECTIONS
from calculista.solvers.frame import VERTICAL

FREEDOMS = dict(zip(("U1", "U2", "U3", "R1", "R2", "R3"), DIRECTIONS, strict=True))
_OVERWRITTEN = ("XLMajor", "XLMinor", "XLLTB", "K1Major", "K1Minor", "K2Major", "K2Minor", "Fy")


def read_frame(file: SapFile) -> tuple[ForeignModel, dict[str, Properties]]:
    """Return a file's structure with no loads, and the properties of each member."""
    frames, joints = file.by("CONNECTIVITY - FRAME", "Frame"), file.by("JOINT COORDINATES", "Joint")
    if not frames:
        raise InputError(Message("the model has no members"))
    require_count(len(frames), ENTRIES["members"])
    require_count(len(joints), ENTRIES["nodes"])
    for row in file.rows("ANALYSIS OPTIONS"):
        row.option("GeomMod", ("none", "no"), "none")
    model = ForeignModel(file.program, plane=False)
    model.nodes = {name: _position(row, file.length) for name, row in joints.items()}
    reader = PropertyReader(file, frames, is_stated_plane(file))
    properties = {name: reader.of(name) for name in frames}
    _add_bars(file, model, frames, properties)
    _join_to_joints(file, model)
    _add_supports(file, model)
    _add_diaphragms(file, model)
    _drop_loose_joints(model)
    _add_analysis(model, properties, reader.stiffness)
    _note_overwrites(file, model)
    return model, properties


def _position(row: Row, scale: float) -> Vector:
    if "GlobalX" in row:
        return vector(scale * np.array([row.number(f"Global{axis}") for axis in "XYZ"]))
    row.option("CoordSys", ("global",), "global")
    first, z = row.number("XorR"), row.number("Z")
    if row.option("CoordType", ("cartesian", "cylindrical"), "cartesian") == "cartesian":
        return vector(scale * np.array([first, row.number("Y"), z]))
    angle = math.radians(row.number("T"))
    return vector(scale * np.array([first * math.cos(angle), first * math.sin(angle), z]))


def _add_bars(
    file: SapFile,
    model: ForeignModel,
    frames: Mapping[str, Row],
    properties: Mapping[str, Properties],
) -> None:
    angles = file.by("FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL", "Frame", frames)
    releases = file.by("FRAME RELEASE ASSIGNMENTS 1 - GENERAL", "Frame", frames)
    limits = file.by("FRAME TENSION AND COMPRESSION LIMITS", "Frame", frames)
    groups = _groups(file, model, frames)
    for row in file.rows("FRAME INSERTION POINT ASSIGNMENTS"):
        row.option("CardinalPt", ("10", "10 (centroid)"))
    for name, row in file.by("FRAME OFFSET ALONG LENGTH ASSIGNMENTS", "Frame", frames).items():
        for field in ("LengthI", "LengthJ") if name in releases else ():
            if row.number(field, 0):  # The hinge would lie at the offset, and not at the joint.
                raise row.unsupported(field)
    for name, row in frames.items():
        nodes, own = (
            (row.cited("JointI", model.nodes), row.cited("JointJ", model.nodes)),
            properties[name],
        )
        x, y, z = np.subtract(model.nodes[nodes[1]], model.nodes[nodes[0]])
        if math.hypot(x, y, z) < ROUNDING:
            raise row.fault(
                Message("nodes {first} and {second} coincide", first=nodes[0], second=nodes[1])
            )
        # SAP2000's axis 2 is our y, but on a member that rises plumb it starts from +X, not −X.
        roll = (angles[name].number("Angle") if name in angles else 0) + 90 * own.turned
        roll += 180 * bool(z > 0 and math.hypot(x, y) <= VERTICAL * math.hypot(x, y, z))
        start, end = (_released(releases.get(name), end, own.turned) for end in "IJ")
        tie = name in limits and limits[name].is_on("CompLimit")
        if tie and not start & end >= (
            {"My" if own.turned else "Mx"} if is_stated_plane(file) else HINGE
        ):
            raise limits[name].fault(
                Message(
                    "a member in tension only must be hinged at both ends; release its M2 and M3"
                )
            )
        model.bars[name] = Bar(
            nodes, own.section, own.steel, groups.get(name, ""), roll, (start, end), tie, own.weight
        )


def _released(row: Row | None, end: str, turned: bool) -> frozenset[str]:
    """Return the moments that are released at end I or J."""
    fields = {"Mx": "M2" if turned else "M3", "My": "M3" if turned else "M2", "T": "T"}
    return frozenset(key for key, field in fields.items() if row and row.is_on(field + end))


def _groups(file: SapFile, model: ForeignModel, frames: Mapping[str, Row]) -> dict[str, str]:
    """Return each member's group. Ours do not overlap, so it goes to the smallest of its own."""
    members: defaultdict[str, set[str]] = defaultdict(set)
    for row in file.rows("GROUPS 2 - ASSIGNMENTS"):
        if row.word("ObjectType") == "frame" and row.word("GroupName") != "all":
            members[row.text("GroupName")].add(row.cited("ObjectLabel", frames))
    largest_first = sorted(members, key=lambda group: -len(members[group]))
    groups = {name: group for group in largest_first for name in members[group]}
    if len(groups) < sum(map(len, members.values())):
        model.notes.append(Message("A member that is in several groups went to the smallest."))
    return groups


def _join_to_joints(file: SapFile, model: ForeignModel) -> None:
    """Join each member to the joints that lie on it, as SAP2000 does unless it is told not to."""
    meshes = file.by("FRAME AUTO MESH ASSIGNMENTS", "Frame", model.bars)

    def is_meshed(name: str, field: str) -> bool:
        return meshes[name].is_on("AutoMesh") and meshes[name].is_on(field)

    settings = file.rows("PREFERENCES - DIMENSIONAL")
    stated = settings[0].number("MergeTol", 0) * file.length if settings else 0
    tolerance = max(stated, ROUNDING)
    joined = [name for name in model.bars if name not in meshes or is_meshed(name, "AtJoints")]
    for name, inner in list(nodes_along(model, joined, tolerance)):
        bar = model.bars[name]
        model.bars[name] = replace(bar, nodes=(bar.nodes[0], *inner, bar.nodes[-1]))
    crossing = {name for name in meshes if is_meshed(name, "AtFrames")}
    for name, other in crossings(model, crossing, tolerance):
        cause = Message(
            "members {first} and {second} are meshed where they cross, with no joint there; "
            "divide them in SAP2000",
            first=name,
            second=other,
        )
        raise meshes[name].fault(cause, "AtFrames")


def _add_supports(file: SapFile, model: ForeignModel) -> None:
    supports: defaultdict[str, dict[str, bool | float]] = defaultdict(dict)
    for row in file.rows("JOINT SPRING ASSIGNMENTS 1 - UNCOUPLED"):
        row.option("CoordSys", ("global", "local"), "local")
        own = supports[row.cited("Joint", model.nodes)]
        for field, way in FREEDOMS.items():
            if stiffness := row.number(field, 0) * file.scale(1, -1 if field[0] == "U" else 1):
                own[way] = own.get(way, 0.0) + stiffness
    for name, row in file.by("JOINT RESTRAINT ASSIGNMENTS", "Joint", model.nodes).items():
        supports[name] |= {way: True for field, way in FREEDOMS.items() if row.is_on(field)}
    model.supports = {name: own for name, own in supports.items() if own}


def _add_diaphragms(file: SapFile, model: ForeignModel) -> None:
    defined = file.by("CONSTRAINT DEFINITIONS - DIAPHRAGM", "Name")
    for row in file.rows("JOINT CONSTRAINT ASSIGNMENTS"):
        if row.word("Constraint") not in map(str.casefold, defined):
            raise row.unsupported("Constraint")
        name = row.cited("Constraint", defined)
        defined[name].option("CoordSys", ("global",), "global")
        defined[name].option("Axis", ("z",))
        model.diaphragms.setdefault(name, []).append(row.cited("Joint", model.nodes))


def _drop_loose_joints(model: ForeignModel) -> None:
    used = {node for bar in model.bars.values() for node in bar.nodes}
    for name, floor in model.diaphragms.items():
        for node in (node for node in floor if node in model.supports and node not in used):
            cause = Message(
                "joint {name} acts on the frame, but is on no member; move what it has to a joint "
                "that is",
                name=node,
            )
            raise InputError(cause, name)
        model.diaphragms[name] = [node for node in floor if node in used]
    if loose := [name for name in model.nodes if name not in used]:
        note = Message(
            "These joints are on no member, and were left out: {nodes}.", nodes=abridged(loose)
        )
        model.notes.append(note)
    model.nodes = {name: at for name, at in model.nodes.items() if name in used}
    model.supports = {name: own for name, own in model.supports.items() if name in used}


def _add_analysis(
    model: ForeignModel, properties: Mapping[str, Properties], stiffness: float
) -> None:
    if stiffness != 1:
        model.analysis["stiffness"] = stiffness
        note = Message(
            "Every member's stiffness had the factor {factor}, which is now analysis.stiffness.",
            factor=stiffness,
        )
        model.notes.append(note)
    if any(own.sheared for own in properties.values()):
        model.analysis["shear_deformation"] = True
        note = Message(
            "Shear deformation is on, as in SAP2000. Every section with a shape takes the shear "
            "areas of that shape, which may differ from the file's."
        )
        model.notes.append(note)


def _note_overwrites(file: SapFile, model: ForeignModel) -> None:
    rows = (
        row for title in file.tables if title.startswith("OVERWRITES") for row in file.rows(title)
    )
    names = [
        row.text("Frame", "") for row in rows if any(row.number(key, 0) for key in _OVERWRITTEN)
    ]
    if names:
        note = Message(
            "The design overwrites of these members, such as K and unbraced lengths, were not "
            "carried over: {members}.",
            members=abridged(names),
        )
        model.notes.append(note)
