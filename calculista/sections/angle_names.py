"""Finding an equal-leg angle by any of its usual names. Sizes here are in millimetres."""

import re
from math import isclose

from calculista.language import InputError, Message, unknown
from calculista.sections.dimensions import MM
from calculista.sections.equal_angles import Angle
from calculista.sections.spelling import Figure, ambiguous, figures_of, near_miss, tidy
from calculista.sections.tables import angles, inch_names

_LARGEST_INCH_LEG = 8
_ROUNDING = 0.05 + 1e-9  # to one decimal, ties either way


def find_angle(name: str) -> Angle:
    """The catalogue angle that the name denotes. A doubtful name is refused."""
    text = tidy(name)
    if re.match(r"2X?L", text):
        raise InputError(Message('"{name}" is a pair; name one of its angles', name=name))
    figures = figures_of(re.sub(r"^L-?", "", text))
    if len(figures) not in (2, 3):
        raise unknown(Message("unknown angle"), name, (angle.name for angle in angles()))

    *legs, last = figures
    if last.unit == "in":  # as in L2x1/8
        legs = [_in_inches(leg) for leg in legs]
    found = [
        angle
        for angle in angles()
        if all(_has_leg(angle, leg) for leg in legs)
        and (_has_thickness(angle, last) or _has_mass(angle, last))
    ]
    if len(found) > 1:
        raise ambiguous(name, (angle.name for angle in found))
    if not found:
        raise near_miss(Message("unknown angle"), name, _nearest(legs[0].mm, last.mm))
    return found[0]


def _in_inches(leg: Figure) -> Figure:
    return leg._replace(unit="in") if not leg.unit and leg.value <= _LARGEST_INCH_LEG else leg


def _has_leg(angle: Angle, leg: Figure) -> bool:
    return _agrees(angle, angle.b, leg, _ROUNDING if leg.decimals else 10 * _ROUNDING)


def _has_thickness(angle: Angle, figure: Figure) -> bool:
    return _agrees(angle, angle.t, figure, _ROUNDING)


def _agrees(angle: Angle, size: float, figure: Figure, rounding: float) -> bool:
    """Only an inch size written in millimetres may be rounded."""
    rounded = angle.name in inch_names() and figure.unit != "in"
    return isclose(size / MM, figure.mm, abs_tol=rounding if rounded else 0)


def _has_mass(angle: Angle, figure: Figure) -> bool:
    """Whether the last figure is the angle's kg/m, and is unlikely to be a thickness instead."""
    if figure.unit or not figure.decimals:
        return False
    if figure.decimals > 1:
        return figure.value == angle.mass
    # L90x9.5 is as likely to be 3/8" thick as to be the L90x7 of 9.5 kg/m.
    if any(other.name in inch_names() and _has_thickness(other, figure) for other in angles()):
        return False
    # A rounded mass must never turn a mistyped thickness, as in L50x4.5, into a thicker angle.
    rounding = _ROUNDING if figure.value > angle.t / MM else 0
    return isclose(angle.mass, figure.value, abs_tol=rounding)


def _nearest(b: float, t: float) -> list[str]:
    def distance(angle: Angle) -> float:
        return 3 * abs(b * MM / angle.b - 1) + abs(t * MM / angle.t - 1)

    return [angle.name for angle in sorted(angles(), key=distance)]
