"""The models of groups of bolts and of welds in any layout, by the elastic method."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

import numpy as np

from calculista.checks.joints.bolting import RIGHT, TOP, Bolting, Ply, plate_edges
from calculista.checks.joints.model import JointContext, JointModel, Part, measured, stated
from calculista.checks.joints.parts import evaluate_part
from calculista.checks.joints.patterns import (
    ELASTIC_METHOD,
    BoltPattern,
    Points,
    WeldPattern,
    grid,
    round_off,
)
from calculista.checks.joints.welding import Welding
from calculista.engine import Inputs
from calculista.language import InputError, Message
from calculista.project.joints.groups import (
    BoltGroup,
    FastenerGroup,
    PlacedBolts,
    PlacedWelds,
    RectangularPlate,
    WeldGroup,
)
from calculista.project.joints.tables import MOST_BOLTS
from calculista.solvers import FORCES


@dataclass(frozen=True)
class GroupLoad:
    """Which of the joint's forces a group carries, and how they map to the group's own axes."""

    carries: Sequence[str]
    inputs: Inputs
    using: dict[str, str]
    assumptions: Sequence[Message]


def group_load(context: JointContext, group: FastenerGroup, centroid: complex) -> GroupLoad:
    """Return how the joint's forces act on a group, and how far they are from its centroid."""
    arm = None if group.force_at is None else group.force_at - centroid
    inputs = Inputs() if arm is None else measured(ex=round_off(arm.real), ey=round_off(arm.imag))
    centred = [Message("the forces act at the group's centroid")] if arm is None else []
    if group.standoff and (context.joint.members or group.plane == "web"):
        other = "member" if context.joint.members else 'plane = "web"'
        raise InputError(Message("does not go with {key}", key=other), "standoff")
    if group.plane == "web":
        inputs |= Inputs.of(context.loadings.origin, Mz=context.forces["Mx"]) | measured(Mx=0, My=0)
        return GroupLoad(("N", "Vy", "Mx"), inputs, {"Fx": "N_j", "Fy": "Fy_web"}, centred)
    using = {"Fx": "Vx_j", "Fy": "Vy_j", "Fz": "N_j"}
    if context.joint.members:
        using["Mz"] = "Mz_section"
    else:
        inputs |= stated(Mz=context.forces["T"])
    return GroupLoad(FORCES, inputs | stated(ez=group.standoff), using, centred)


def _at_both_levels(part: Part) -> Part:
    """Check each point with the minimum force and without it, since it can relieve a moment."""
    if not (count := len(part.points)):
        return part
    inputs = {
        name: (
            np.tile(value, 2) if count > 1 and np.shape(value)[-1:] == (count,) else value,
            origin,
        )
        for name, (value, origin) in part.inputs.items()
    }
    levels = measured(force_level=np.repeat(["raised", "acting"], count))
    return replace(part, inputs=part.inputs | inputs | levels, points=[*part.points] * 2)


_WEAKEST = Message("the plate stated is the weakest ply, and its own sections are checked apart")


def bolt_group_model(context: JointContext, group: BoltGroup) -> JointModel:
    """Return the checks of a group of bolts, and of their plate where one is given."""
    bolts, plate, pattern = group.bolts, group.plate, BoltPattern(bolt_positions(group.bolts))
    forces = group_load(context, group, pattern.centroid)
    grip = (bolts.shear_planes + 1) * plate.thickness + (bolts.filler or 0) if plate else None
    inputs = (
        forces.inputs
        | measured(grip=grip)
        | stated(shear_planes=bolts.shear_planes, grip=bolts.grip)
        | stated(filler=bolts.filler, fillers=bolts.fillers)
    )
    closer = "gauge" if (bolts.gauge or np.inf) < (bolts.pitch or np.inf) else "pitch"
    bolting = Bolting(
        context,
        None,
        bolts,
        pattern,
        [_ply(plate)] if plate else [],
        inputs,
        forces.using,
        "bolts.at" if bolts.at else f"bolts.{closer}",
        _line_of_force(context, forces, pattern),
        _prying(group),
    )
    parts = list(map(_at_both_levels, bolting.parts()))
    pulled = bool((evaluate_part(parts[0], context)["Ft_Sd"] > 0).any())
    assumptions, unverified_reasons = [_WEAKEST, *forces.assumptions], []
    if not plate:
        unverified_reasons.append(Message("give the plate, for its bearing and edge distances"))
    if pulled and group.rigid:
        assumptions.append(Message("the parts are stiff enough to cause no prying"))
    elif pulled and not group.prying:
        unverified_reasons.append(Message("the bolts are in tension: give prying, or rigid = true"))
    return JointModel(
        forces.carries,
        parts,
        methods=[ELASTIC_METHOD],
        assumptions=assumptions,
        unverified_reasons=unverified_reasons,
        values=("Fv_Sd", "Fv_Rd", "Ft_Sd", "Ft_Rd", "Fc_Rd"),
    )


def bolt_positions(bolts: PlacedBolts) -> Points:
    """Return the position of each bolt, from the list of points or from the rows and columns."""
    on_a_grid = [k for k in ("rows", "columns", "pitch", "gauge") if k in bolts.model_fields_set]
    if bolts.at and on_a_grid:
        raise InputError(Message("does not go with {key}", key="at"), f"bolts.{on_a_grid[0]}")
    if not (bolts.at or on_a_grid):
        raise InputError(Message("give their positions (at), or their rows and columns"), "bolts")
    if (len(bolts.at) if bolts.at else bolts.rows * bolts.columns) > MOST_BOLTS:
        raise InputError(Message("has more than {most} bolts", most=MOST_BOLTS), "bolts")
    if bolts.at:
        return np.array(bolts.at)
    for count, key in ((bolts.rows, "pitch"), (bolts.columns, "gauge")):
        if count > 1 and getattr(bolts, key) is None:
            raise InputError(Message("is required"), f"bolts.{key}")
    return grid(bolts.rows, bolts.pitch or 0, bolts.columns, bolts.gauge or 0)


def _line_of_force(
    context: JointContext, forces: GroupLoad, pattern: BoltPattern
) -> complex | None:
    """Return the axis along which every bolt is always pushed, or None."""
    inputs, using = pattern.inputs | forces.inputs, pattern.using | forces.using
    part = Part(None, (), inputs, using, points=pattern.points.tolist())
    rules = evaluate_part(_at_both_levels(part), context)
    return RIGHT if not rules["Fy_bolt"].any() else None if rules["Fx_bolt"].any() else TOP


def _prying(group: BoltGroup) -> Inputs | None:
    if not (levers := group.prying):
        return None
    if group.rigid:
        raise InputError(Message("does not go with {key}", key="prying"), "rigid")
    if not group.plate:
        raise InputError(Message("is required"), "plate")
    half = levers.p / 2
    return stated(prying_a=levers.a, prying_b=levers.b, prying_near=half, prying_far=half)


def _ply(plate: RectangularPlate) -> Ply:
    edges = plate_edges(plate.width, plate.height, plate.edges)
    return Ply(Message("plate"), plate.steel, plate.thickness, edges)


_MOST_RUNS = 400
_TOUCHING = 1e-6


def weld_group_model(context: JointContext, group: WeldGroup) -> JointModel:
    """Return the checks of a group of welds, and of the base metal on each side."""
    weld, plate, host = group.weld, group.plate, group.host
    pattern = weld_pattern(weld)
    if weld.type == "complete" and weld.both_sides:
        raise InputError(Message("does not go with {key}", key='"complete"'), "weld.both_sides")
    if weld.type != "fillet" and weld.size * pattern.copies > plate.thickness * (1 + 1e-9):
        raise InputError(Message("the throat cannot exceed the plate's thickness"), "weld.size")
    forces = group_load(context, group, pattern.centroid)
    # Any long fillet is taken as loaded at its end.
    spans = (abs(b - a) for line in weld.lines for a, b in combinations(line, 2))
    longest = max(spans) if weld.type == "fillet" else None
    welding = Welding(
        weld,
        pattern,
        (
            Ply(
                Message("plate"),
                plate.steel,
                plate.thickness,
                (),
                _sharing(pattern, plate.thickness),
            ),
            Ply(Message("support"), host.steel, host.thickness, (), pattern.copies),
        ),
        forces.inputs | measured(end_loaded=longest),
        forces.using,
        min(sum(abs(b - a) for a, b in pairwise(line)) for line in weld.lines),
        plate.thickness if weld.along_edge else None,
        weld.type,
    )
    return JointModel(
        forces.carries,
        list(map(_at_both_levels, welding.parts())),
        methods=[ELASTIC_METHOD],
        assumptions=[
            Message("the sections of the parts that are welded are checked apart"),
            *forces.assumptions,
        ],
        values=("fw_Sd", "fw_Rd", "fMB_Rd"),
    )


def weld_pattern(weld: PlacedWelds) -> WeldPattern:
    """Return the straight runs of the weld lines. Runs that overlap are refused."""
    for number, line in enumerate(weld.lines, 1):
        if len(line) < 2 or any(abs(b - a) < _TOUCHING for a, b in pairwise(line)):
            cause = Message("needs two points at least, each apart from the one before")
            raise InputError(cause, f"weld.lines[{number}]")
    runs = [run for line in weld.lines for run in pairwise(line)]
    if len(runs) > _MOST_RUNS:
        raise InputError(Message("has more than {most} runs", most=_MOST_RUNS), "weld.lines")
    if any(_beside(one, other, _TOUCHING) for one, other in combinations(runs, 2)):
        cause = Message("two welds overlap; for the two faces of a plate, give both_sides")
        raise InputError(cause, "weld.lines")
    return WeldPattern(runs, 2 if weld.both_sides else 1)


def _sharing(pattern: WeldPattern, thickness: float) -> int:
    """Return how many welds share the plate's thickness: two if any lie on opposite faces."""
    pairs = combinations(pattern.runs, 2)
    return 2 if pattern.copies > 1 or any(_beside(*pair, 2 * thickness) for pair in pairs) else 1


def _beside(run: tuple[complex, complex], other: tuple[complex, complex], within: float) -> bool:
    """Return whether two runs are parallel and side by side, no further apart than `within`."""
    length = abs(run[1] - run[0])
    ends = [(end - run[0]) * length / (run[1] - run[0]) for end in other]
    first, last = sorted(end.real for end in ends)
    shared = min(last, length) - max(first, 0)
    parallel = abs(ends[0].imag - ends[1].imag) < _TOUCHING
    return parallel and shared > _TOUCHING and abs(ends[0].imag) <= within
