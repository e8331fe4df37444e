"""One angle as a section. Its x and y are the principal axes, x the major."""

from dataclasses import replace
from math import atan2, cos, hypot, sin, sqrt

from calculista.language import InputError, Message
from calculista.sections.dimensions import in_millimetres, require_sizes
from calculista.sections.equal_angles import Angle
from calculista.sections.section import Section, computed

_FROM_ANGLE = {"b": ("b", "b_short"), "Ix": ("I_long", "I_short"), "ec": ("e_long", "e_short")}


def single_angle(b: float, t: float, b_short: float | None = None) -> Section:
    """Two rectangles with sharp corners; the legs are equal unless `b_short` is given."""
    short = b if b_short is None else b_short
    require_sizes(b=b, t=t, b_short=short)
    if short > b:
        raise InputError(Message("cannot exceed b, which is the longer leg"), "b_short")
    if t >= short:
        raise InputError(Message("the leg must be thinner than its width b"), "t")
    Ag = t * (b + short - t)
    e_long = t * (short**2 + (b - t) * t) / (2 * Ag)
    e_short = t * (b**2 + (short - t) * t) / (2 * Ag)
    I_long = (t * short**3 + (b - t) * t**3) / 3 - Ag * e_long**2
    I_short = (t * b**3 + (short - t) * t**3) / 3 - Ag * e_short**2
    product = Ag * e_long * e_short - t**2 * (b**2 + short**2 - t**2) / 4
    mean, half = (I_short + I_long) / 2, (I_short - I_long) / 2
    Ix, Iy = mean + hypot(half, product), mean - hypot(half, product)
    turn = atan2(product, half) / 2  # from the shorter leg to x
    u, v = e_long - t / 2, e_short - t / 2  # the shear centre is where the legs' mid-lines meet
    legs = (b - t / 2, short - t / 2)
    properties = {
        "b": b,
        "b_short": short,
        "t": t,
        "Ag": Ag,
        "Ix": Ix,
        "Iy": Iy,
        "I_long": I_long,
        "I_short": I_short,
        "J": sum(legs) * t**3 / 3,
        "Cw": sum((leg * t) ** 3 for leg in legs) / 36,
        "e_long": e_long,
        "e_short": e_short,
        "r_min": sqrt(Iy / Ag),
        "x0": abs(u * cos(turn) + v * sin(turn)),
        "y0": abs(v * cos(turn) - u * sin(turn)) if short < b else 0.0,
    }
    sizes = (b, short, t) if short < b else (b, t)
    return computed(f"L{in_millimetres(*sizes)}", "angle", properties)


def alone(angle: Angle) -> Section:
    """An equal-leg angle as a section, with the figures that it carries."""
    geometric = single_angle(angle.b, angle.t)
    published = {name for key in angle.published for name in _FROM_ANGLE.get(key, (key,))}
    # r_min is printed to two or three figures, and its square decides how the angle buckles.
    Iy, r_min = angle.Ag * angle.r_min**2, angle.r_min
    if Iy > geometric.properties["Iy"]:
        Iy = geometric.properties["Iy"]
        r_min = sqrt(Iy / angle.Ag)
        published.discard("r_min")
    properties = {
        **geometric.properties,
        "Ag": angle.Ag,
        "Ix": 2 * angle.Ix - Iy,
        "Iy": Iy,
        **dict.fromkeys(_FROM_ANGLE["Ix"], angle.Ix),
        **dict.fromkeys(_FROM_ANGLE["ec"], angle.ec),
        "r_min": r_min,
        "x0": sqrt(2) * (angle.ec - angle.t / 2),
    }
    return replace(
        geometric,
        name=angle.name,
        properties=properties,
        published=frozenset(published),
        mass=angle.mass,
    )
