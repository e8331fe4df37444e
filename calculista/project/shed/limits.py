"""What a shed's dimensions must satisfy for its model to be drawn."""

import math

from calculista.language import InputError, Message
from calculista.project.shed.table import Runways, Shed

_SIZES = {  # m
    "span": (3, 100),
    "bay": (2, 20),
    "eaves": (2, 40),
    "purlin_spacing": (0.5, 6),
    "girt_spacing": (0.5, 6),
    "post_spacing": (1, 100),
}
_SLOPES = (1, 35)  # degrees. Beyond, two rafters are no longer one span.
_CLEAR = 0.3  # m: the least distance between two joints of a column


def require_possible(shed: Shed) -> None:
    for key, (least, most) in _SIZES.items():
        _require_within(getattr(shed, key), least, most, key)
    if not _SLOPES[0] <= round(math.degrees(shed.slope), 9) <= _SLOPES[1]:
        cause = Message("must lie between {least}° and {most}°", least=_SLOPES[0], most=_SLOPES[1])
        raise InputError(cause, "slope")
    if max(shed.braced_bays or [1]) > shed.bays:
        raise InputError(Message("the shed has only {bays} bays", bays=shed.bays), "braced_bays")
    if shed.purlin_spacing >= shed.span / 2 / math.cos(shed.slope):
        raise InputError(Message("must be less than the length of one slope"), "purlin_spacing")
    _require_frame(shed)
    if shed.runways:
        with InputError.at("runways"):
            _require_runways(shed, shed.runways)


def _require_frame(shed: Shed) -> None:
    idle = "knee_braces" if shed.frame == "truss" else "truss_depth"
    if getattr(shed, idle):
        raise InputError(Message('does not apply to frame = "{frame}"', frame=shed.frame), idle)
    _require_within(shed.knee_braces, _CLEAR, min(shed.eaves / 2, shed.span / 4), "knee_braces")
    _require_within(shed.truss_depth or None, _CLEAR, shed.eaves / 2, "truss_depth")
    if shed.frame == "truss" and not shed.truss_depth:
        if shed.bases == "pinned":
            cause = Message("a truss with no truss_depth is hinged to its columns: fix their bases")
            raise InputError(cause, "bases")
        if shed.span / 2 * math.tan(shed.slope) < _CLEAR:
            raise InputError(Message("is required in so flat a truss"), "truss_depth")


def _require_runways(shed: Shed, runways: Runways) -> None:
    named = [name for name in runways.cranes if name]
    if len(runways.cranes) != shed.spans or not named or len(set(named)) < len(named):
        cause = Message('must name a different crane for each span, or "" where there is none')
        raise InputError(cause, "cranes")
    headroom = shed.eaves - (shed.knee_braces or shed.truss_depth) - _CLEAR
    _require_within(runways.step, 1, headroom, "step")
    _require_within(runways.rail_top, runways.step, headroom, "rail_top")
    _require_within(runways.rail_offset, 0, shed.span / 4, "rail_offset")


def _require_within(value: float | None, least: float, most: float, key: str) -> None:
    if value is not None and not least - 1e-9 <= value <= most + 1e-9:
        cause = Message("must lie between {least} m and {most} m", least=least, most=most)
        raise InputError(cause, key)
