"""Bending in plain Python and SI, written from the secondary sources apart from the rules.

Each function takes a member, `m`, with the rules' inputs as attributes, and the edition's year.
Moments are nominal, before γa1, up to `Mx_Rd` and `My_Rd`. NaN means unverified.
"""

from functools import partial
from math import inf, isnan, nan, pi, sqrt
from types import SimpleNamespace

from tests.clauses.samples.beams import EDITIONS, beams
from tests.clauses.sampling import Sample

E, G, GA1, GA2 = 200e9, 77e9, 1.10, 1.35
I_SHAPES, BOXES = ("rolled_i", "welded_i"), ("rectangular_tube", "box")


def lowest(*values):
    return nan if any(map(isnan, values)) else min(values)


def root(m):
    return sqrt(E / m.fy)


def line(x, plastic, elastic, top, bottom):
    return top + (bottom - top) * (x - plastic) / (elastic - plastic)


def curve(x, plastic, elastic, top, bottom, beyond):
    if x <= plastic:
        return top
    return min(top, line(x, plastic, elastic, top, bottom)) if x <= elastic else lowest(top, beyond)


def Cb(m, year):
    if m.stretch != "held":
        return braced_flange(m, year) if m.shape in (*I_SHAPES, "channel", *BOXES) else 1
    Rm = 1
    if "mono" in m.shape and m.curvature != "single":
        smaller = min(m.tf_top * m.bf_top**3, m.tf_bottom * m.bf_bottom**3) / 12
        Rm = 0.5 + 2 * (smaller / m.Iy) ** 2
    if not hasattr(m, "M_max"):
        return Rm
    return min(3, Rm * 12.5 / (2.5 + (3 * m.M_A + 4 * m.M_B + 3 * m.M_C) / m.M_max))


def braced_flange(m, year):
    if not hasattr(m, "M_0"):
        return 1
    if m.stretch.endswith("towards") and m.M_0 < 0 and m.M_0 <= m.M_1 <= 2 * m.M_2 - m.M_0:
        return min(3, 3 - 2 * m.M_1 / (3 * m.M_0) - 8 * m.M_2 / (3 * (m.M_0 + min(m.M_1, 0))))
    if m.stretch.endswith("away") and m.M_2 < 0:
        ends, nil = (m.M_0, m.M_1), -m.M_2 / 1000
        return 2 if min(ends) > -nil and (year == 2024 or max(ends) < nil) else 1
    return 1


def lateral(m, year, radius, plastic, elastic, top, bottom, Mcr):
    """`elastic` gives λr for the factor that goes into it, and `Mcr` the moment for Cb = 1."""
    x, factor = m.Lb / radius, Cb(m, year)
    if x <= plastic:
        return top
    if year == 2024:
        return curve(x, plastic, elastic(factor), top, bottom, factor * Mcr())
    inelastic = line(x, plastic, elastic(1), top, bottom)
    return min(top, factor * (inelastic if x <= elastic(1) else Mcr()))


def sides(m):
    """The compressed flange (c) and the other (t), of an I or a channel."""
    if "mono" not in m.shape:
        return SimpleNamespace(bc=m.bf, tc=m.tf, bt=m.bf, tt=m.tf, Wc=m.Wx, Wt=m.Wx, hc=m.h)
    top = m.bf_top, m.tf_top, m.Wx_top, m.yg, m.yp
    bottom = m.bf_bottom, m.tf_bottom, m.Wx_bottom, m.d - m.yg, m.d - m.yp
    (bc, tc, Wc, yg, yp), (bt, tt, Wt, *_) = (top, bottom) if m.Mx >= 0 else (bottom, top)
    depths = {"hc": 2 * (yg - tc), "hp": 2 * (yp - tc)}
    return SimpleNamespace(bc=bc, tc=tc, bt=bt, tt=tt, Wc=Wc, Wt=Wt, **depths)


def radius_with_web(m, s, depth):
    return sqrt((s.tc * s.bc**3 + depth * m.tw**3) / 12 / (s.bc * s.tc + depth * m.tw))


def asymmetry(m, s, year):
    """From −1 to 1: both editions' limits on αy put it within ±0.8."""
    own, other = s.tc * s.bc**3 / 12, s.tt * s.bt**3 / 12
    if year == 2008:
        return (own - other) / (own + other)
    return 2 * (own + s.hc * m.tw**3 / 24) / m.Iy - 1


def open_lateral(m, s, year):
    mono, Mpl, Mr = "mono" in m.shape, m.Zx * m.fy, m.fy * min(0.7 * s.Wc, s.Wt)
    radius = radius_with_web(m, s, s.hc / 2) if mono else sqrt(m.Iy / m.Ag)
    b1 = (Mr if year == 2024 else 0.7 * m.fy * s.Wc) / (E * m.J)
    b3 = 0.45 * (m.d - s.tc / 2 - s.tt / 2) * asymmetry(m, s, year) if mono else 0

    def elastic(c):
        b2 = 1 + 5.2 * b1 * b3 / c
        inner = b2 + sqrt(b2**2 + 27 * m.Cw / m.Iy * (b1 / c) ** 2)
        return 1.38 * c / (radius * b1) * sqrt(m.Iy / m.J * inner)

    def Mcr():
        arm = b3 + sqrt(b3**2 + (m.Cw + 0.039 * m.J * m.Lb**2) / m.Iy)
        return min(pi**2 * E * m.Iy / m.Lb**2 * arm, Mr if mono and year == 2008 else inf)

    if year == 2024 and m.FLT_curve == "alternative" and m.shape != "channel" and m.Lb:
        x = sqrt(Mpl / (Cb(m, year) * Mcr()))
        return Mpl * (min(1, 1.196 - 0.49 * x) if x <= 1.4 else x**-2)
    return lateral(m, year, radius, 1.76 * root(m), elastic, Mpl, Mr, Mcr)


def flange(m, x, top, W):
    kc = min(0.76, max(0.35, 4 * sqrt(m.tw / m.h)))
    limit, k = (0.95 * sqrt(kc), 0.90 * kc) if "welded" in m.shape else (0.83, 0.69)
    limits = 0.38 * root(m), limit * root(m) / sqrt(0.7)
    return curve(x, *limits, top, 0.7 * m.fy * W, k * E * W / x**2)


def girder(m, s, year):
    ar, close = s.hc * m.tw / (s.bc * s.tc), getattr(m, "stiffener_spacing", inf) <= 1.5 * m.h
    limit = min(260, 11.7 * root(m) if close else 0.42 * E / m.fy)
    if "welded" not in m.shape or ar > 10 or m.h / m.tw > limit:
        return nan
    W = s.Wc * (1 - ar * (s.hc / m.tw - 5.7 * root(m)) / (1200 + 300 * ar))
    radius, top = radius_with_web(m, s, s.hc / 6), m.fy * W
    limits = 1.10 * root(m), lambda c: pi * root(m) * sqrt(c / 0.7)
    FLT = lateral(
        m, year, radius, *limits, top, 0.7 * top, lambda: E * W * (pi * radius / m.Lb) ** 2
    )
    return min(m.fy * s.Wt, FLT, flange(m, s.bc / 2 / s.tc, top, W))


def with_web(m, year):
    s, Mpl, plastic = sides(m), m.Zx * m.fy, 3.76 * root(m)
    if "mono" in m.shape:
        small, large = sorted([s.bc * s.tc, s.bt * s.tt])
        if abs(asymmetry(m, s, year)) > 0.8 or small + m.h * m.tw <= large:
            return nan
        plastic = s.hc / s.hp * root(m) / (0.54 * m.Zx / m.Wx - 0.09) ** 2
    if s.hc / m.tw > 5.7 * root(m):
        return girder(m, s, year)
    web = curve(s.hc / m.tw, plastic, 5.7 * root(m), Mpl, m.fy * m.Wx, nan)
    outstand = s.bc if m.shape == "channel" else s.bc / 2
    return min(web, flange(m, outstand / s.tc, Mpl, s.Wc), open_lateral(m, s, year))


def tee_lateral(m, year):
    Mpl, My, ry = m.Zx * m.fy, m.Wx * m.fy, sqrt(m.Iy / m.Ag)
    if not m.Lb:
        return My if year == 2008 and m.Mx < 0 else Mpl
    pulled, B = m.Mx >= 0 and m.curvature == "single", 2.3 * m.d / m.Lb * sqrt(m.Iy / m.J)
    Mcr = (pi * sqrt(E * G) if year == 2008 else 1.95 * E) * sqrt(m.Iy * m.J) / m.Lb
    Mcr *= (B + sqrt(1 + B**2)) ** (1 if pulled else -1)
    if year == 2008:
        return min(Mcr, Mpl if pulled else My)
    if pulled:
        elastic = 1.95 * E * sqrt(m.Iy * (m.J + 2.36 * My * m.d / E)) / (ry * My)
        return curve(m.Lb / ry, 1.76 * root(m), elastic, Mpl, My, Mcr)
    k = My / Mcr
    return My * min(1.5, 1.92 - 1.17 * sqrt(k)) if k <= 1 else Mcr * (0.92 - 0.17 / k)


def tee_local(m, year):
    Wc, Mpl = m.Wx_top if m.Mx >= 0 else m.Wx_bottom, m.Zx * m.fy
    if m.shape == "double_angle":
        x = m.b / m.t / root(m)
        return m.fy * Wc * (1.5 if x <= 0.54 else 2.43 - 1.72 * x if x <= 0.91 else 0.7 / x**2)
    if m.Mx < 0:
        x = m.d / m.tw / root(m)
        return m.fy * m.Wx * (1 if x <= 0.84 else 1.43 - 0.515 * x if x <= 1.52 else 1.52 / x**2)
    x = m.bf / 2 / m.tf / root(m)
    if year == 2008:
        share = inf if x <= 0.38 else 1.19 - x / 2 if x <= 1 else 0.69 / x**2
        return min(Mpl, share * m.fy * Wc)
    Mr = m.fy * min(0.7 * Wc, m.Wx_bottom)
    return curve(x, 0.38, 0.83 / sqrt(0.7), Mpl, Mr, min(Mr, 0.7 * m.fy * Wc / x**2))


def effective_modulus(m, year, b, t, inertia, W, near, depth):
    """The wall b × t lies on the face that is `near` from the centroid."""
    tube, x = m.shape == "rectangular_tube", b / t / root(m)
    limit, ca, c1, c2 = (1.40, 0.38, 0.20, 1.38) if tube else (1.49, 0.34, 0.18, 1.31)
    q = c2 * limit / x
    share = 1.92 / x * (1 - ca / x) if year == 2008 else q - c1 * q**2
    if x <= limit or share >= 1:
        return W
    # Moments of area about that face.
    lost = (1 - share) * b * t
    area, first = m.Ag - lost, m.Ag * near - lost * t / 2
    second = inertia + m.Ag * near**2 - lost * t**2 / 3
    return min(W, (second - first**2 / area) / max(first / area, depth - first / area))


def wall(m, x, Z, W, Wef):
    return m.fy * curve(x / root(m), 1.12, 1.40, Z, Wef, Wef**2 / W)


def box_local(m, year, flange, web, inertia, Z, W, depth):
    Wef = effective_modulus(m, year, *flange, inertia, W, depth / 2, depth)
    x, y = (b / t / root(m) for b, t in (flange, web))
    if y > 5.7:
        return nan
    if year == 2008:
        FLA = curve(y, 3.76 if m.shape == "box" else 2.42, 5.7, Z, W, nan)
        return min(m.fy * FLA, wall(m, x * root(m), Z, W, Wef))
    FLM = Wef if x > (1.49 if m.shape == "box" else 1.40) else Z - (Z - W) * max(3.57 * x - 4, 0)
    return m.fy * min(FLM, Z if y <= 2.42 else Z - (Z - W) * (0.305 * y - 0.738))


def rectangle_lateral(m, year, strong, weak, Z, W):
    Mpl, Mr, k = Z * m.fy, W * m.fy * (1 if m.shape == "flat_bar" else 0.7), E * sqrt(m.J * m.Ag)
    if strong <= 1.001 * weak:
        return Mpl
    radius, limits = sqrt(weak / m.Ag), (0.13 * k / Mpl, lambda c: 2 * c * k / Mr)
    return lateral(m, year, radius, *limits, Mpl, Mr, lambda: 2 * k * radius / m.Lb)


def round_section(m):
    x = m.D / m.t * m.fy / E if m.shape == "round_tube" else 0
    share = inf if x <= 0.07 else 1 + 0.021 / x if x <= 0.31 else 0.33 / x
    return m.fy * min(m.Zx, share * m.Wx) if x <= 0.45 else nan


def about_x(m, year):
    if m.shape.startswith("round"):
        return round_section(m)
    if m.shape.endswith("tee") or m.shape == "double_angle":
        return min(tee_lateral(m, year), tee_local(m, year))
    if m.shape not in (*BOXES, "flat_bar"):
        return with_web(m, year)
    FLT = rectangle_lateral(m, year, m.Ix, m.Iy, m.Zx, m.Wx)
    if m.shape == "flat_bar":
        return FLT
    return lowest(FLT, box_local(m, year, (m.b, m.tf), (m.h, m.tw), m.Ix, m.Zx, m.Wx, m.d))


def outstand(m):
    """The slenderness of the most slender flange or leg."""
    if "mono" in m.shape:
        return max(m.bf_top / m.tf_top, m.bf_bottom / m.tf_bottom) / 2
    if m.shape == "double_angle":
        return m.b / m.t
    return m.bf / m.tf / (1 if m.shape == "channel" else 2)


def about_y(m, year):
    length, Mpl = max(m.Lx, m.Lz), m.Zy * m.fy
    if m.shape.startswith("round"):
        return round_section(m)
    if m.shape == "flat_bar":
        return Mpl
    if m.shape in BOXES:
        turned = SimpleNamespace(**vars(m) | {"Lb": length, "stretch": "cantilever"})
        local = box_local(m, year, (m.h, m.tw), (m.b, m.tf), m.Iy, m.Zy, m.Wy, m.bf)
        return lowest(local, rectangle_lateral(turned, year, m.Iy, m.Ix, m.Zy, m.Wy))
    if m.shape not in (*I_SHAPES, "channel"):
        stress = 0.38 * E / outstand(m) ** 2
        if length and m.Iy > 1.001 * m.Ix:
            stress = min(stress, pi / length * sqrt(E * m.Ix * G * m.J) / m.Wy)
        k = m.fy / stress
        return m.Wy * m.fy * (0.658**k if k <= 2.25 else 0.877 / k)
    if length and m.Iy > m.Ix:
        return nan
    if m.shape == "channel" and m.My < 0:
        Wef = effective_modulus(m, year, m.h, m.tw, m.Iy, m.Wy, m.xg, m.bf)
        return wall(m, m.h / m.tw, m.Zy, m.Wy, Wef)
    return flange(m, outstand(m), Mpl, m.Wy)


def torn(m, count, width, W):
    """The design moment at rupture, where the holes are too many for the plate to yield first."""
    net = m.fu * (1 - count * getattr(m, "hole", 0) / width)
    return inf if net >= m.fy * (1 if m.fy <= 0.8 * m.fu else 1.1) else net * W / GA2


def Mx_Rd(m, year):
    if m.shape == "angle":
        return nan
    holed, count = inf, getattr(m, "flange_holes", 0)
    if m.shape.endswith("tee"):
        holed = torn(m, count, m.bf, m.Wx_top) if m.Mx < 0 else inf
    elif hasattr(m, "h"):
        holed = torn(m, count, sides(m).bt, sides(m).Wt)
    return lowest(about_x(m, year) / GA1, 1.5 * m.Wx * m.fy / GA1, holed)


def My_Rd(m, year):
    if m.shape == "angle":
        return nan
    widths = (getattr(m, name) for name in ("bf", "bf_top", "bf_bottom") if hasattr(m, name))
    holed = [torn(m, getattr(m, "flange_holes", 0), width, m.Wy) for width in widths]
    if m.shape in BOXES:
        holed.append(torn(m, getattr(m, "holes", 0), m.d, m.Wy))
    return lowest(about_y(m, year) / GA1, 1.5 * m.Wy * m.fy / GA1, *holed)


SAMPLES = [
    Sample(
        "bending", title, beams(), {f.__name__: partial(f, year=year) for f in (Cb, Mx_Rd, My_Rd)}
    )
    for year, title in EDITIONS.items()
]
