"""NBR 8800:2008 in plain Python and SI, written from the secondary sources apart from the rules.

Each function takes one member, `m`, with the rules' inputs as attributes.
"""

from math import inf, nan, pi, sqrt

E, G, GA1, GA2 = 200e9, 77e9, 1.10, 1.35


def is_pair(m):
    return m.shape == "double_angle"


def kc(m):
    return min(0.76, max(0.35, 4 / sqrt(m.h / m.tw)))


def Nt_Rd(m):
    Ct = min(0.9, 1 - m.ec / m.lc) if is_pair(m) else 1
    return min(m.Ag * m.fy / GA1, Ct * m.Ag * m.fu / GA2) if Ct >= 0.6 else nan


def Ne(m):
    y0 = m.y0 if is_pair(m) else 0
    polar = (m.Ix + m.Iy) / m.Ag + y0**2
    x = pi**2 * E * m.Ix / (m.Kx * m.Lx) ** 2 if m.Lx else inf
    y = pi**2 * E * m.Iy / (m.Ky * m.Ly) ** 2 if m.Ly else inf
    z = (pi**2 * E * m.Cw / (m.Kz * m.Lz) ** 2 + G * m.J) / polar if m.Lz else inf
    # The lesser root of (1 - N/y)(1 - N/z) = (N y0/r0)² / (y z), solved for 1/N.
    inverse = (1 / y + 1 / z) / 2 + sqrt((1 / y - 1 / z) ** 2 / 4 + y0**2 / polar / (y * z))
    return min(x, 1 / inverse if inverse else inf)


def Qs(m):
    x = m.b / m.t if is_pair(m) else m.bf / 2 / m.tf
    x /= sqrt(E / m.fy * (kc(m) if m.shape == "welded_i" else 1))
    lower, upper, start, slope, elastic = {
        "double_angle": (0.45, 0.91, 1.340, 0.76, 0.53),
        "rolled_i": (0.56, 1.03, 1.415, 0.74, 0.69),
        "welded_i": (0.64, 1.17, 1.415, 0.65, 0.90),
    }[m.shape]
    return 1 if x <= lower else min(1, start - slope * x) if x <= upper else elastic / x**2


def column_curve(squash, critical):
    return 0.658 ** (squash / critical) if squash <= 2.25 * critical else 0.877 * critical / squash


def Qa(m):
    if is_pair(m) or m.h / m.tw <= 1.49 * sqrt(E / m.fy):
        return 1
    limit = 1.17 * sqrt(kc(m)) if m.shape == "welded_i" else 1.03
    very_slender = m.bf / 2 / m.tf > limit * sqrt(E / m.fy)  # where the program takes σ = fy
    root = sqrt(E / m.fy / (1 if very_slender else column_curve(m.Ag * m.fy, Ne(m))))
    if m.h / m.tw <= root:  # well below the limit of 1.49 at that stress
        return 1
    effective = min(m.h, 1.92 * m.tw * root * (1 - 0.34 * root * m.tw / m.h))
    return 1 - (m.h - effective) * m.tw / m.Ag


def Nc_Rd(m):
    squash = Qs(m) * Qa(m) * m.Ag * m.fy
    return column_curve(squash, Ne(m)) * squash / GA1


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
    pull, push = share(max(m.N, 0), Nt_Rd(m)), share(min(m.N, 0), Nc_Rd(m))
    mx, my = share(m.Mx, Mx_Rd(m)), share(m.My, My_Rd(m))
    vx, vy = share(m.Vx, Vx_Rd(m)), share(m.Vy, Vy_Rd(m))
    n = pull + push
    interaction = n + 8 / 9 * (mx + my) if n >= 0.2 else n / 2 + mx + my
    if sum(map(bool, (m.N, m.Mx, m.My))) < 2:
        interaction = 0 if n + mx + my <= 1 else n + mx + my
    rx, ry = sqrt(m.Ix / m.Ag), sqrt(m.Iy / m.Ag)
    slenderness = max(m.Kx * m.Lx / rx, m.Ky * m.Ly / ry)
    thickest = m.t if is_pair(m) else max(m.tf, m.tw)
    return {
        "steel_strength": m.fy / 450e6,
        "steel_ductility": 1.18 * m.fy / m.fu,
        "tension": pull,
        "compression": push,
        "bending_x": mx,
        "bending_y": my,
        "shear_x": vx,
        "shear_y": vy,
        "interaction": interaction,
        "biaxial_shear": min(vx, vy) / 0.05 if m.Vx and m.Vy else 0,
        "torsion": abs(m.T) * thickest / m.J / (0.05 * 0.6 * m.fy / GA1),
        "compression_slenderness": slenderness / 200 if m.N < 0 else 0,
        "tension_slenderness": max(m.Lx / rx, m.Ly / ry) / 300 if m.N > 0 else 0,
        "compression_spacers": (
            spacers(m, min(m.r_min * slenderness / 2, m.L / 3))
            if is_pair(m) and m.N < 0 and slenderness
            else 0
        ),
        "tension_spacers": spacers(m, 300 * m.r_min) if is_pair(m) and m.N > 0 else 0,
    }


def spacers(m, limit):
    return getattr(m, "spacer_spacing", limit) / limit
