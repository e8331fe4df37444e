"""Equal-leg angles, alone and in pairs."""

from dataclasses import dataclass
from math import sqrt

from calculista.language import InputError, Message
from calculista.sections.dimensions import in_millimetres, require_sizes
from calculista.sections.section import DENSITY, Section


@dataclass(frozen=True)
class Angle:
    """One angle of leg `b` and thickness `t`.

    `Ix` is about the centroidal axis parallel to a leg, `ec` runs from the centroid to the back
    of a leg, and `r_min` is about the minor principal axis.
    """

    name: str
    b: float
    t: float
    Ag: float
    Ix: float
    ec: float
    r_min: float
    mass: float
    published: frozenset[str] = frozenset()


def angle(b: float, t: float) -> Angle:
    """Two rectangles with sharp corners."""
    require_sizes(b=b, t=t)
    if t >= b:
        raise InputError(Message("the leg must be thinner than its width b"), "t")
    Ag = t * (2 * b - t)
    ec = (b**2 + b * t - t**2) / (2 * (2 * b - t))
    Ix = (t * b**3 + (b - t) * t**3) / 3 - Ag * ec**2
    Ixy = t**2 * (2 * b**2 - t**2) / 4 - Ag * ec**2
    r_min = sqrt((Ix - abs(Ixy)) / Ag)
    return Angle(f"L{in_millimetres(b, t)}", b, t, Ag, Ix, ec, r_min, DENSITY * Ag)


def double_angle(angle: Angle, gap: float) -> Section:
    """Two angles back to back, `gap` apart; y is the axis of symmetry."""
    require_sizes(gap=gap, may_be_zero=True)
    b, t = angle.b, angle.t
    leg = b - t / 2  # along the mid-thickness line
    properties = {
        "b": b,
        "t": t,
        "gap": gap,
        "Ag": 2 * angle.Ag,
        "Ix": 2 * angle.Ix,
        "Iy": 2 * (angle.Ix + angle.Ag * (angle.ec + gap / 2) ** 2),
        "J": 4 * leg * t**3 / 3,
        "Cw": (leg * t) ** 3 / 9,
        "y0": angle.ec - t / 2,
        "r_min": angle.r_min,
        "ec": angle.ec,
    }
    return Section(f"2{angle.name}", "double_angle", properties, angle.published, 2 * angle.mass)
