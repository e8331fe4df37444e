"""The sketches and the descriptions of joints that hold a beam by its web."""

from collections.abc import Iterator, Sequence

from calculista.checks.joints.beam_ends import (
    IN_THE_WEB,
    Beam,
    angle_welds,
    supported_beam,
    tab_bolts,
)
from calculista.checks.joints.bolting import BOTTOM, TOP
from calculista.checks.joints.patterns import grid
from calculista.checks.joints.results import JointResult
from calculista.language import Message
from calculista.project.joints.beam_ends import FlexibleEndPlate, ShearTab, WebAngles
from calculista.project.joints.tables import SteelPart
from calculista.report.joints.common import (
    OF_BOLTS,
    SUPPORT,
    describe_bolts,
    describe_member,
    describe_plate,
    describe_weld,
    worst_point,
)
from calculista.report.joints.sketch import View


def _side_view(beam: Beam, host: float, reach: float) -> View:
    """Draw the beam against a support `host` thick, leaving room for parts out to x = `reach`."""
    view, cut_to = View(Message("Side view")), beam.end + (beam.cope.length if beam.cope else 0)
    far, corners = max(reach, cut_to) + beam.d / 4, []
    for side in (TOP, BOTTOM):
        outer, left = 1j * beam.middle + side * beam.d / 2, side * beam.reach(side)
        start = cut_to if beam.cut(side) else beam.end
        corners.append([beam.end + left, start + left, start + outer, far + outer])
    view.outline([*corners[0], *reversed(corners[1])], "member")
    for side, (_, _, first, last) in zip((TOP, BOTTOM), corners, strict=True):
        view.line(first - side * beam.tf, last - side * beam.tf)
    low, high = (1j * beam.middle + side * 0.55 * beam.d for side in (BOTTOM, TOP))
    view.rectangle(low - host, high, "member")
    view.dimension("above", [0, beam.end, cut_to])
    view.dimension("right", [point.imag for side in corners for point in side])
    return view


def _dimension_rows(view: View, beam: Beam, levels: Sequence[float], height: float) -> None:
    view.dimension("left", [-height / 2, *levels, height / 2])
    view.dimension("left", [max(levels), beam.middle + beam.d / 2])


def _front_view(
    beam: Beam, width: float, height: float, points: Sequence[complex], size: float
) -> View:
    view = View(Message("Front view"))
    view.rectangle(complex(-width, -height) / 2, complex(width, height) / 2)
    top, bottom = (side * beam.reach(side) for side in (TOP, BOTTOM))
    view.rectangle(bottom - beam.web.t / 2, top + beam.web.t / 2, "member")
    for side in (side for side in (TOP, BOTTOM) if not beam.cut(side)):
        outer = side * beam.reach(side)
        view.rectangle(outer - beam.bf / 2, outer - side * beam.tf + beam.bf / 2, "member")
    view.bolts(points, size)
    view.dimension("below", [-width / 2, *(point.real for point in points), width / 2])
    return view


def _describe_beam(result: JointResult, host: SteelPart) -> Iterator[Message]:
    yield describe_member(result)
    yield describe_plate(SUPPORT, host.thickness, host.steel.name)


def draw_shear_tab(result: JointResult, tab: ShearTab) -> list[View]:
    """Return a shear tab's side view."""
    assert result.context
    beam, plate = supported_beam(result.context, tab, tab.bolts, tab.gap), tab.plate
    view, points, top = (
        _side_view(beam, tab.support_part.thickness, plate.width),
        tab_bolts(tab.bolts).points,
        0.5j * plate.height,
    )
    view.rectangle(-top, plate.width + top)
    view.line(tab.gap - top, tab.gap + top, style="hidden")
    view.line(-top, top, style="weld")
    view.bolts(points, tab.bolts.size)
    view.mark(worst_point(result, *OF_BOLTS))
    view.dimension("below", [0, *points.real, plate.width])
    _dimension_rows(view, beam, points.imag.tolist(), plate.height)
    return [view]


def describe_shear_tab(result: JointResult, tab: ShearTab) -> Iterator[Message]:
    """Yield sentences on a shear tab's beam, support, plate, bolts and welds."""
    yield from _describe_beam(result, tab.support_part)
    yield describe_plate(Message("Plate"), tab.plate.thickness, tab.plate.steel.name)
    yield describe_bolts(result, tab.bolts, tab.bolts.rows * tab.bolts.columns)
    yield describe_weld(tab.weld)
    yield Message("Each line is welded on both faces.")


def draw_web_angles(result: JointResult, joint: WebAngles) -> list[View]:
    """Return the side and front views of double web angles."""
    assert result.context
    bolts, height, p = joint.bolts, joint.angles.height, joint.angles.section.properties
    beam, top = supported_beam(result.context, joint, bolts, joint.gap), 0.5j * height
    side, column = (
        _side_view(beam, joint.support_part.thickness, p["b"]),
        grid(bolts.rows, bolts.pitch),
    )
    side.rectangle(-top, p["b"] + top)
    side.line(p["t"] - top, p["t"] + top)
    side.line(joint.gap - top, joint.gap + top, style="hidden")
    if joint.weld:
        for run in angle_welds(joint).runs:
            side.line(*run, style="weld")
        side.mark(worst_point(result, "weld_metal"))
    else:
        side.bolts(column + bolts.gauge, bolts.size)
        side.mark(worst_point(result, *OF_BOLTS, part=IN_THE_WEB))
    side.dimension("below", [0, 0 if joint.weld else bolts.gauge, p["b"]])
    _dimension_rows(side, beam, column.imag.tolist(), height)
    points = grid(bolts.rows, bolts.pitch, 2, 2 * bolts.gauge + beam.web.t).tolist()
    front = _front_view(beam, 2 * p["b"] + beam.web.t, height, points, bolts.size)
    for face in (way * (beam.web.t / 2 + p["t"]) for way in (-1, 1)):
        front.line(face - top, face + top)
    return [side, front]


def describe_web_angles(result: JointResult, joint: WebAngles) -> Iterator[Message]:
    """Yield sentences on the beam, the support, the angles and their fasteners."""
    yield from _describe_beam(result, joint.support_part)
    angles = joint.angles
    yield Message(
        "Two angles {section}, in {steel}.", section=angles.section.name, steel=angles.steel.name
    )
    yield describe_bolts(result, joint.bolts, joint.bolts.rows * (2 if joint.weld else 3))
    if joint.weld:
        yield describe_weld(joint.weld)


def draw_flexible_end_plate(result: JointResult, joint: FlexibleEndPlate) -> list[View]:
    """Return the side and front views of a flexible end plate."""
    assert result.context
    bolts, plate, top = joint.bolts, joint.plate, 0.5j * joint.plate.height
    beam = supported_beam(result.context, joint, bolts, plate.thickness)
    points = grid(bolts.rows, bolts.pitch, 2, bolts.gauge).tolist()
    levels = sorted({point.imag for point in points})
    side = _side_view(beam, joint.support_part.thickness, beam.d / 4)
    side.rectangle(-top, plate.thickness + top)
    side.line(plate.thickness - top, plate.thickness + top, style="weld")
    for y in levels:
        start = complex(-joint.support_part.thickness - bolts.size / 2, y)
        side.line(start, complex(plate.thickness + bolts.size, y), style="axis")
    _dimension_rows(side, beam, levels, plate.height)
    front = _front_view(beam, plate.width, plate.height, points, bolts.size)
    for face in (way * (beam.web.t + joint.weld.size) / 2 for way in (-1, 1)):
        front.line(face - top, face + top, style="weld")
    return [side, front]


def describe_flexible_end_plate(result: JointResult, joint: FlexibleEndPlate) -> Iterator[Message]:
    """Yield sentences on the beam, the support, the plate, its bolts and its welds."""
    yield from _describe_beam(result, joint.support_part)
    yield describe_plate(Message("Plate"), joint.plate.thickness, joint.plate.steel.name)
    yield describe_bolts(result, joint.bolts, 2 * joint.bolts.rows)
    yield describe_weld(joint.weld)
