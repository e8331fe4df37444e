"""Shear, torsion and interaction in plain Python, in the manner of bending.py."""

from functools import partial
from math import hypot, inf, nan, pi, sqrt

from tests.clauses.samples.beams import EDITIONS, beams
from tests.clauses.samples.bending import (
    BOXES,
    GA1,
    I_SHAPES,
    E,
    Mx_Rd,
    My_Rd,
    lowest,
    outstand,
    root,
)
from tests.clauses.sampling import Sample


def has_web(m):
    return m.shape.endswith("_i") or m.shape == "channel"


def kv(m, year):
    panel = getattr(m, "stiffener_spacing", inf) / m.h
    if year == 2024:
        return 5.34 if panel > 3 else 5 + 5 / panel**2
    return 5 if panel > min(3, (260 * m.tw / m.h) ** 2) else 5 + 5 / panel**2


def elastic_areas(m):
    """Along x and along y: I t/S for the largest stress, or a bound on it."""
    if m.shape.endswith("bar"):
        return [m.Ag / (1.5 if m.shape == "flat_bar" else 4 / 3)] * 2
    if m.shape in ("angle", "round_tube"):
        return nan, nan
    if m.shape == "double_angle":
        return 4 * m.b * m.t / 3, 2 * m.Ix / (m.b - m.yg) ** 2
    if "mono" in m.shape:
        web = m.yg - m.tf_top
        S = m.bf_top * m.tf_top * (web + m.tf_top / 2) + m.tw * web**2 / 2
        thinnest = min(m.tw, 2 * m.tf_top, 2 * m.tf_bottom)
        return 8 * m.Iy / max(m.bf_top, m.bf_bottom) ** 2, m.Ix * thinnest / S
    if m.shape in BOXES:
        return 4 * m.Iy * min(m.tw, m.tf) / m.Zy, 4 * m.Ix * min(m.tw, m.tf) / m.Zx
    if m.shape == "channel":
        along_x = 2 * m.Iy * min(1, m.tw / m.tf) / (m.bf - m.xg) ** 2
        return along_x, 2 * m.Ix * min(m.tw, m.tf) / m.Zx
    S = m.Zx / 2 if m.shape in I_SHAPES else m.tw * (m.d - m.yg) ** 2 / 2
    return 8 * m.Iy / m.bf**2, m.Ix * min(m.tw, 2 * m.tf) / S


def plates(m, year):
    """Along x and along y: the area in shear, its slenderness and kv."""
    x, y = elastic_areas(m)
    if m.shape in BOXES:
        return (2 * m.b * m.tf, m.b / m.tf, 5), (2 * m.h * m.tw, m.h / m.tw, 5)
    if m.shape.endswith("bar"):
        return (x, 0, 1.2), (y, m.d / m.t if m.shape == "flat_bar" else 0, 1.2)
    flanges = (2 * m.bf * m.tf if m.shape in (*I_SHAPES, "channel") else x), outstand(m), 1.2
    if has_web(m):
        return flanges, (m.d * m.tw, m.h / m.tw, kv(m, year))
    thickness, count = (m.t, 2) if m.shape == "double_angle" else (m.tw, 1)
    return flanges, (count * m.d * thickness, m.d / thickness, 1.2)


def V_Rd(m, year, axis):
    if m.shape == "angle":
        return nan
    if m.shape == "round_tube":
        x = m.D / (m.t * (0.93 if m.tube == "welded" else 1))
        critical = E * max(1.60 * x**-1.25 * sqrt(m.D / getattr(m, "Lv", m.L)), 0.78 * x**-1.5)
        return min(critical, 0.6 * m.fy) * m.Ag / 2 / GA1
    area, slenderness, k = plates(m, year)[axis]
    x = slenderness / (sqrt(k) * root(m))
    share = 1 if x <= 1.10 else 1.10 / x if x <= 1.37 else 1.24 * 1.21 / x**2
    return share * 0.6 * area * m.fy / GA1


def T_Rd(m, year):
    if m.shape == "round_tube":
        x = m.D / m.t
        critical = E * max(1.23 * x**-1.25 * sqrt(m.D / m.L), 0.60 * x**-1.5)
        return min(critical, 0.6 * m.fy) * 2 * (pi * (m.D - m.t) ** 2 / 4) * m.t / GA1
    if m.shape not in BOXES or (slenderness := max(m.h / m.tw, m.b / m.tf)) > 260:
        return nan
    W = 2 * (m.bf - m.tw) * (m.d - m.tf) * min(m.tf, m.tw)
    W -= 0 if m.shape == "box" else 4.5 * (4 - pi) * m.t**3
    x = slenderness / root(m)
    return W * m.fy * (0.6 * min(1, 2.45 / x) if x <= 3.07 else 0.46 * pi**2 / x**2) / GA1


def share(force, resistance):
    return abs(force) / resistance if force else 0


def axial(m, year):
    return share(m.N, m.Nt_Rd if m.N > 0 else m.Nc_Rd)


def bending_x(m, year):
    return share(m.Mx, Mx_Rd(m, year))


def bending_y(m, year):
    return share(m.My, My_Rd(m, year))


def shear_x(m, year):
    return share(m.Vx, V_Rd(m, year, 0))


def shear_y(m, year):
    return share(m.Vy, V_Rd(m, year, 1))


def interaction(m, year):
    """What a lone force gives here is the program's own choice."""
    n, moments = axial(m, year), bending_x(m, year) + bending_y(m, year)
    if sum(map(bool, (m.N, m.Mx, m.My))) < 2:
        return 0 if n + moments <= 1 else n + moments
    return n + 8 / 9 * moments if n >= 0.2 else n / 2 + moments


def shear_resultant(m, year):
    both = m.shape.startswith("round") and m.Vx and m.Vy
    return hypot(shear_x(m, year), shear_y(m, year)) if both else 0


def biaxial_shear(m, year):
    if m.shape.startswith("round") or not (m.Vx and m.Vy):
        return 0
    if m.shape != "angle" and all(x <= 1.10 * sqrt(k) * root(m) for _, x, k in plates(m, year)):
        stress = sum(map(share, (m.Vx, m.Vy), elastic_areas(m)))
        if (ratio := stress / (0.6 * m.fy / GA1)) <= 1:
            return ratio
    return lowest(shear_x(m, year), shear_y(m, year)) / 0.05


def is_closed(m):
    return m.shape in ("round_tube", *BOXES)


def tube_torsion(m, year):
    return share(m.T, T_Rd(m, year)) if is_closed(m) else 0


def torsion_interaction(m, year):
    twist, shears = tube_torsion(m, year), (shear_x(m, year), shear_y(m, year))
    if twist <= 0.2:
        return 0
    shear = hypot(*shears) if m.shape == "round_tube" else sum(shears)
    return axial(m, year) + bending_x(m, year) + bending_y(m, year) + (shear + twist) ** 2


def torsion(m, year):
    if is_closed(m):
        return 0
    thickest = max(getattr(m, name, 0) for name in ("t", "tw", "tf", "tf_top", "tf_bottom"))
    return abs(m.T) * (thickest or m.D / 2) / m.J / (0.05 * 0.6 * m.fy / GA1)


def is_stiffened(m):
    return has_web(m) and hasattr(m, "stiffener_width") and m.stiffener_spacing <= 3 * m.h


def stiffener_slenderness(m, year):
    return m.stiffener_width / m.stiffener_thickness / (0.56 * root(m)) if is_stiffened(m) else 0


def stiffener_inertia(m, year):
    if not is_stiffened(m):
        return 0
    one = m.stiffener_thickness * ((m.stiffener_width + m.tw / 2) ** 3 - (m.tw / 2) ** 3) / 3
    j = max(0.5, 2.5 * (m.h / m.stiffener_spacing) ** 2 - 2)
    return m.stiffener_spacing * m.tw**3 * j / (one * (2 if m.stiffener_sides == "both" else 1))


_RULES = {
    "Vx_Rd": partial(V_Rd, axis=0),
    "Vy_Rd": partial(V_Rd, axis=1),
    "Ax_elastic": lambda m, year: elastic_areas(m)[0],
    "Ay_elastic": lambda m, year: elastic_areas(m)[1],
} | {
    rule.__name__: rule
    for rule in (
        T_Rd,
        interaction,
        shear_x,
        shear_y,
        shear_resultant,
        biaxial_shear,
        tube_torsion,
        torsion_interaction,
        torsion,
        stiffener_slenderness,
        stiffener_inertia,
    )
}
SAMPLES = [
    Sample("shear", title, beams(), {name: partial(f, year=year) for name, f in _RULES.items()})
    for year, title in EDITIONS.items()
]
