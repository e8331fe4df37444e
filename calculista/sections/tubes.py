"""Closed sections: round and rectangular tubes, and welded boxes. Their warping is neglected."""

from math import pi

from calculista.language import InputError, Message
from calculista.sections.dimensions import MM, in_millimetres, require_sizes, require_upright
from calculista.sections.section import Section, computed


def round_tube(D: float, t: float) -> Section:
    require_sizes(D=D, t=t)
    _require_hollow(D, t, "t")
    return computed(f"TC{in_millimetres(D, t)}", "round_tube", {"D": D, "t": t, **ring(D, t)})


def ring(D: float, t: float) -> dict[str, float]:
    bore = D - 2 * t
    inertia, plastic = pi * (D**4 - bore**4) / 64, (D**3 - bore**3) / 6
    return {
        "Ag": pi * (D - t) * t,
        **dict.fromkeys(("Ix", "Iy"), inertia),
        **dict.fromkeys(("Wx", "Wy"), 2 * inertia / D),
        **dict.fromkeys(("Zx", "Zy"), plastic),
        "J": 2 * inertia,
        "Cw": 0.0,
    }


def rectangular_tube(d: float, bf: float, t: float, r: float | None = None) -> Section:
    """`r` is the outer radius of the corners; by default, the one behind the catalogue's tables."""
    require_sizes(d=d, bf=bf, t=t)
    require_upright(d, bf, "bf")
    _require_hollow(bf, t, "t")
    outer = t * (2 if t <= 6 * MM else 2.5 if t <= 10 * MM else 3) if r is None else r
    require_sizes(r=outer, may_be_zero=True)
    if 2 * outer >= bf:
        cause = Message("corners of radius r = {r} mm leave no flat wall", r=outer / MM)
        raise InputError(cause, "t" if r is None else "r")
    inner = max(outer - t, 0.0)
    mean = (outer + inner) / 2
    perimeter = 2 * (d + bf - 2 * t) - 2 * mean * (4 - pi)
    enclosed = (d - t) * (bf - t) - mean**2 * (4 - pi)
    properties = {
        "d": d,
        "bf": bf,
        **dict.fromkeys(("t", "tf", "tw"), t),
        "h": d - 2 * outer,
        "b": bf - 2 * outer,
        **_hollow((d, bf, outer), (d - 2 * t, bf - 2 * t, inner)),
        "J": t**3 * perimeter / 3 + 4 * enclosed**2 * t / perimeter,
    }
    name = f"{'TQ' if d == bf else 'TR'}{in_millimetres(d, bf, t)}"
    return computed(name, "rectangular_tube", properties)


def box(d: float, bf: float, tf: float, tw: float) -> Section:
    """Four plates, `d` by `bf` outside; the welds are not counted."""
    require_sizes(d=d, bf=bf, tf=tf, tw=tw)
    require_upright(d, bf, "bf")
    _require_hollow(d, tf, "tf")
    _require_hollow(bf, tw, "tw")
    h, b = d - 2 * tf, bf - 2 * tw
    depth, width = d - tf, bf - tw  # along the mid-thickness line
    properties = {
        "d": d,
        "bf": bf,
        "tf": tf,
        "tw": tw,
        "h": h,
        "b": b,
        **_hollow((d, bf, 0.0), (h, b, 0.0)),
        "J": 2 * (depth * width) ** 2 / (width / tf + depth / tw),
    }
    return computed(f"CX {in_millimetres(d, bf, tf, tw)}", "box", properties)


def _require_hollow(width: float, wall: float, key: str) -> None:
    if 2 * wall >= width:
        raise InputError(Message("the walls leave no hollow"), key)


def _hollow(
    outside: tuple[float, float, float], inside: tuple[float, float, float]
) -> dict[str, float]:
    """One rounded rectangle less another, each given by its depth, width and radius."""
    (d, bf, outer), (h, b, inner) = outside, inside
    Ag, Ix, Zx = map(float.__sub__, _solid(d, bf, outer), _solid(h, b, inner))
    _, Iy, Zy = map(float.__sub__, _solid(bf, d, outer), _solid(b, h, inner))
    moduli = {"Wx": 2 * Ix / d, "Wy": 2 * Iy / bf, "Zx": Zx, "Zy": Zy}
    return {"Ag": Ag, "Ix": Ix, "Iy": Iy, **moduli, "Cw": 0.0}


def _solid(depth: float, width: float, r: float) -> tuple[float, float, float]:
    """The area, inertia and plastic modulus of a rectangle less its four corners."""
    corner = (1 - pi / 4) * r**2
    offset = r * (10 - 3 * pi) / (12 - 3 * pi)  # of a corner's centroid from the faces
    own, y = (1 - 5 * pi / 16) * r**4 - corner * offset**2, depth / 2 - offset
    return (
        width * depth - 4 * corner,
        width * depth**3 / 12 - 4 * (own + corner * y**2),
        width * depth**2 / 4 - 4 * corner * y,
    )
