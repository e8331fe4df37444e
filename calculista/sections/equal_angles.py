"""Equal-leg angles, alone and in pairs."""

from dataclasses import dataclass
from math import sqrt

from calculista.language import InputError, Message
from calculista.sections.dimensions import in_millimetres, require_sizes
from calculista.sections.monosymmetric import elastic_moduli
from calculista.sections.section import DENSITY, Section

_CENTROID = ("ec", "e_long", "yg")  # one distance, under the name that each clause knows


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
    """Two angles back to back, `gap` apart, with the outstanding legs on top, like a tee."""
    require_sizes(gap=gap, may_be_zero=True)
    b, t = angle.b, angle.t
    leg = b - t / 2  # along the mid-thickness line
    arm = angle.ec + gap / 2
    Ix, Iy = 2 * angle.Ix, 2 * (angle.Ix + angle.Ag * arm**2)
    yp = t * (2 * b - t) / (2 * b)  # always within the outstanding legs
    properties = {
        "b": b,
        "t": t,
        "gap": gap,
        "d": b,
        "Ag": 2 * angle.Ag,
        "Ix": Ix,
        "Iy": Iy,
        **elastic_moduli(Ix, angle.ec, b),
        "Wy": Iy / (b + gap / 2),
        "Zx": b * (yp**2 + (t - yp) ** 2) + t * (b - t) * (b + t - 2 * yp),
        "Zy": 2 * angle.Ag * arm,
        "J": 4 * leg * t**3 / 3,
        "Cw": (leg * t) ** 3 / 9,
        "x0": 0.0,
        "y0": angle.ec - t / 2,
        "yp": yp,
        "r_min": angle.r_min,
        **dict.fromkeys(_CENTROID, angle.ec),
    }
    published = angle.published.union(_CENTROID if "ec" in angle.published else ())
    return Section(f"2{angle.name}", "double_angle", properties, published, 2 * angle.mass)
