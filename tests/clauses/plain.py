"""NBR 8800:2008 in plain Python and SI, written from the secondary sources apart from the rules.

Each function takes one member, `m`, with the rules' inputs as attributes.
"""

from math import inf, nan, pi, sqrt

from tests.clauses.samples import compression, tension

E, G, GA1, GA2 = 200e9, 77e9, 1.10, 1.35


def is_pair(m):
    return m.shape == "double_angle"


def kc(m):
    return min(0.76, max(0.35, 4 / sqrt(m.h / m.tw)))


def three_ranges(x, plastic, elastic, Mpl, Mr, Mcr, Cb=1):
    if x <= plastic:
        return Mpl
    if x <= elastic:
        return min(Mpl, Cb * (Mpl - (Mpl - Mr) * (x - plastic) / (elastic - plastic)))
    return min(Mpl, Mcr)


def flange_moment(m, W, Z):
    x = m.bf / 2 / m.tf
    limit, buckling, k = (0.95, 0.90, kc(m)) if m.shape == "welded_i" else (0.83, 0.69, 1)
    limits = 0.38 * sqrt(E / m.fy), limit * sqrt(E * k / (0.7 * m.fy))
    return three_ranges(x, *limits, Z * m.fy, 0.7 * m.fy * W, buckling * E * k * W / x**2)


def lateral_moment(m):
    Mpl, Mr, ry = m.Zx * m.fy, 0.7 * m.fy * m.Wx, sqrt(m.Iy / m.Ag)
    if not m.Lb:
        return Mpl
    b1 = Mr / (E * m.J)
    elastic = 1.38 * sqrt(m.Iy * m.J) / (ry * m.J * b1)
    elastic *= sqrt(1 + sqrt(1 + 27 * m.Cw * b1**2 / m.Iy))
    Cb = min(3, 12.5 * m.M_max / (2.5 * m.M_max + 3 * m.M_A + 4 * m.M_B + 3 * m.M_C))
    Mcr = Cb * pi**2 * E / m.Lb**2 * sqrt(m.Iy * (m.Cw + 0.039 * m.J * m.Lb**2))
    return three_ranges(m.Lb / ry, 1.76 * sqrt(E / m.fy), elastic, Mpl, Mr, Mcr, Cb)


def Mx_Rd(m):
    s = sqrt(E / m.fy)
    if is_pair(m) or m.h / m.tw > 5.70 * s:
        return nan
    web = three_ranges(m.h / m.tw, 3.76 * s, 5.70 * s, m.Zx * m.fy, m.Wx * m.fy, inf)
    return min(web, flange_moment(m, m.Wx, m.Zx), lateral_moment(m), 1.5 * m.Wx * m.fy) / GA1


def My_Rd(m):
    return nan if is_pair(m) else min(flange_moment(m, m.Wy, m.Zy), 1.5 * m.Wy * m.fy) / GA1


def shear(m, area, x, kv):
    s = sqrt(kv * E / m.fy)
    share = 1 if x <= 1.10 * s else 1.10 * s / x if x <= 1.37 * s else 1.24 * (1.10 * s / x) ** 2
    return share * 0.6 * area * m.fy / GA1


def Vy_Rd(m):
    if is_pair(m):
        return nan
    panel = getattr(m, "stiffener_spacing", inf) / m.h
    kv = 5 if panel > min(3, (260 * m.tw / m.h) ** 2) else 5 + 5 / panel**2
    return shear(m, m.d * m.tw, m.h / m.tw, kv)


def Vx_Rd(m):
    return nan if is_pair(m) else shear(m, 2 * m.bf * m.tf, m.bf / 2 / m.tf, 1.2)


def share(force, resistance):
    return abs(force) / resistance if force else 0


def ratios(m):
    """Every check. The threshold of 5 % and the lone force's interaction are the program's own."""
    pull = share(max(m.N, 0), tension.Nt_Rd(2008, m))
    push = share(min(m.N, 0), compression.Nc_Rd(2008, m))
    mx, my = share(m.Mx, Mx_Rd(m)), share(m.My, My_Rd(m))
    vx, vy = share(m.Vx, Vx_Rd(m)), share(m.Vy, Vy_Rd(m))
    n = pull + push
    interaction = n + 8 / 9 * (mx + my) if n >= 0.2 else n / 2 + mx + my
    if sum(map(bool, (m.N, m.Mx, m.My))) < 2:
        interaction = 0 if n + mx + my <= 1 else n + mx + my
    thickest = m.t if is_pair(m) else max(m.tf, m.tw)
    return {
        "bending_x": mx,
        "bending_y": my,
        "shear_x": vx,
        "shear_y": vy,
        "interaction": interaction,
        "biaxial_shear": min(vx, vy) / 0.05 if m.Vx and m.Vy else 0,
        "torsion": abs(m.T) * thickest / m.J / (0.05 * 0.6 * m.fy / GA1),
    }
