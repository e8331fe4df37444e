"""NBR 14762, in plain Python. The finite strips' stresses and the effective moduli are inputs."""

from math import inf, isnan, nan, pi, sqrt
from random import Random

import numpy as np

from calculista.sections.cold_formed import FORMS, cold_formed
from tests.clauses.sampling import Sample

E, G = 200e9, 77e9
STRESSES = [
    f"sigma_{mode}_{loading}"
    for mode in ("local", "dist")
    for loading in ("axial", "top", "bottom", "tips", "web")
]
MODULI = {
    f"{name}_{side}": "Wx" if side == "top" else "Wy"
    for name in ("Wef", "Wcef")
    for side in ("top", "tips", "web")
}


def _row(random):
    between, pick = random.uniform, random.choice
    shape, d = pick([*FORMS, "cold_ue", "cold_z90"]), between(0.08, 0.3)
    form, bf = FORMS[shape], d * pick([between(0.07, 0.3), between(0.23, 0.35), between(0.3, 1.2)])
    t = min(d / pick([between(25, 110), between(70, 260)]), bf / 7)
    lip = 0 if form.piece in ("U", "LDC") else max(3.5 * t, d * between(0.03, 0.35))
    bf = d if form.piece == "LDC" else bf
    coating, r = pick([0, t / 50]), pick([t, t, 1.4 * t, t / 2])
    section = cold_formed(shape, d, t, bf, lip, r, coating)
    row = {
        "shape": shape,
        **section.properties,
        **{name: between(60e6, 1500e6) for name in STRESSES},
        **{
            name: (0.6 + k / 20) * section.properties[W]
            for k, (name, W) in enumerate(MODULI.items())
        },
        **{f"L{axis}": pick([0, between(0.3, 2), between(1, 8)]) for axis in "xyzb"},
        **{f"K{axis}": between(0.7, 1.5) for axis in "xyz"},
        **{name: pick([0, 1, -1]) * between(1e2, 3e4) for name in ("N", "Vx", "Vy", "F")},
        **{name: pick([0, 1, -1]) * between(10, 4e3) for name in ("Mx", "My", "T")},
        **{f"M{axis}_service": pick([0, between(10, 2e4)]) for axis in "xy"},
        **{name: between(-0.03, 0.03) for name in ("sag", "bow", "sag_permanent")},
        "L": between(2, 11),
        "fy": between(180e6, 420e6),
        "fu": between(420e6, 550e6),
        "strength_method": pick(["effective_section", "direct_strength", "effective_width"]),
        "sheeting": pick(["none", "none", "holds", "screwed", "screwed_continuous"]),
        "stretch": pick(["held", "held", "cantilever", "free_flange_loaded_away", "free_flange"]),
        "curvature": pick(["single", "reverse"]),
        "connected": pick(["all", "unstated", "web", "leg"]),
        "fastening": pick(["unstated", "bolts", "longitudinal_welds", "transverse_welds"]),
        "lc": between(0.02, 0.3),
        "holes": pick([0, 1, 2]),
        "hole": 0.011,
        "stagger": between(0, 0.02),
        "bearing": between(0.015, 0.12),
        "end_distance": between(0, 0.8),
        "opposed": pick(["no", "yes"]),
        "cleat_bolt_diameter": between(0.008, 0.016),
        "cleat_edge": between(0.015, 0.05),
        "role": pick(["purlin", "girt", "runway"]),
        "service_load": pick(["combination", "wind"]),
        "camber": pick([0, 0.01]),
    }
    for optional in (
        {"M_max": 10, **{name: between(0, 10) for name in ("M_A", "M_B", "M_C")}},
        {"spacer_spacing": between(0.2, 1)},
        {"cleat_bolts": pick([2, 4])},
        {"span": 6},
    ):
        row |= pick([optional, {}])
    if random.random() < 0.3:
        del row["Lz"]
    if random.random() < 0.1:
        row["ri"] = between(3, 6) * t
    return row


def piece(m):
    return FORMS[m.shape].piece


def count(m):
    return 2 if FORMS[m.shape].pairing else 1


def zed(m):
    return piece(m)[0] == "Z"


def direct(m):
    return m.strength_method == "direct_strength"


def lowest(*values):
    return nan if any(map(isnan, values)) else min(values)


def Rw(x):
    return 1 if x <= 0.673 else lowest((1 - 0.22 / x) / x, 1)


def Rl(x):
    return 1 if x <= 0.776 else lowest(x**-0.8 - 0.15 * x**-1.6, 1)


def polynomial(x, *factors):
    return sum(factor * x**power for power, factor in enumerate(factors))


def plate(m):
    return pi**2 * E / 10.92 * (m.t / m.d) ** 2


def sigma_l(m):
    eta, mu = m.bf / m.d, m.lip / m.d
    if piece(m) == "LDC":
        return 0.43 * plate(m)
    if not direct(m) and 0.1 <= eta <= 1:
        if piece(m) == "U":
            return plate(m) * polynomial(eta, 4, 3.4, 21.8, -174.3, 319.9, -237.6, 63.6)
        if piece(m) in ("Ue", "Z90") and 0.1 <= mu <= 0.3:
            return plate(m) * polynomial(eta, 6.8, -5.8, 9.2, -6)
    return m.sigma_local_axial


def euler(inertia, length):
    return pi**2 * E * inertia / length**2 if length else inf


def polar(m):
    return (m.Ix + m.Iy) / m.Ag + m.x0**2 + m.y0**2


def twisting(m, length=None):
    length = m.Kz * getattr(m, "Lz", m.L) if length is None else length
    return (euler(m.Cw, length) + G * m.J) / polar(m)


def Ne(m):
    x, y, z = euler(m.Ix, m.Kx * m.Lx), euler(m.Iy, m.Ky * m.Ly), twisting(m)
    if zed(m):
        return min(z, euler(m.Ag, slenderness(m, m.Kx * m.Lx, m.Ky * m.Ly)))
    coupled, alone = (x, y) if m.x0 else (y, x)
    a, b, share = 1 / coupled, 1 / z, (m.x0**2 + m.y0**2) / polar(m)
    inverse = (a + b + sqrt((a - b) ** 2 + 4 * share * a * b)) / 2
    return min(alone, 1 / inverse if inverse else inf)


def area_by_widths(m, stress):
    def kept(width, k):
        return width * Rw(width / m.t / 0.95 / sqrt(k * E / stress))

    if piece(m) == "Cr":
        return nan
    lost = 0 if piece(m) == "LDC" else m.h - kept(m.h, 4)
    if not m.lip:
        return m.Ag - count(m) * m.t * (lost + 2 * (m.b - kept(m.b, 0.43)))
    x = m.b / m.t / 0.623 / sqrt(E / stress)
    needed = m.t**4 * min(399 * (0.487 * x - 0.328) ** 3, 56 * x + 5)
    has = m.t * m.c**3 / 12 * (0.5 if piece(m) == "Z45" else 1)
    share, deep = min(has / needed, 1) if needed > 0 else 1, m.lip / m.b
    k = (3.57 if deep <= 0.25 else 4.82 - 5 * deep) * share ** max(0.582 - 0.122 * x, 1 / 3) + 0.43
    flange = m.b if x <= 0.673 else kept(m.b, min(k, 4)) if deep <= 0.8 else nan
    return m.Ag - count(m) * m.t * (lost + 2 * (m.b - flange + m.c - share * kept(m.c, 0.43)))


def Nc_Rd(m):
    squared = m.Ag * m.fy / Ne(m)
    stress = m.fy * (0.658**squared if squared <= 2.25 else 0.877 / squared)
    by_widths = piece(m) == "LDC" or m.strength_method == "effective_width"
    area = area_by_widths(m, stress) if by_widths else m.Ag * Rl(sqrt(stress / sigma_l(m)))
    x = sqrt(m.fy / m.sigma_dist_axial)
    distorted = m.Ag * m.fy * (1 if x <= 0.561 else min(x**-1.2 - 0.25 * x**-2.4, 1))
    concentric = lowest(area * stress, distorted if m.lip else inf) / 1.2
    return (
        by_one_leg(m, concentric) if (m.shape, m.connected) == ("cold_angle", "leg") else concentric
    )


def by_one_leg(m, N):
    """From the heel, the force is at half a leg and half a thickness outside it."""
    arm = (complex(m.d / 2, -m.t / 2) - complex(m.xg, m.xg)) * (1 - 1j) / sqrt(2)
    Nx, Ny = euler(m.Ix, m.Kx * m.Lx), euler(m.Iy, m.Ky * m.Ly)
    ex, ey = (
        abs(e) * (1 + 0.3 * N / Ne) / (1 - N / Ne) for e, Ne in ((arm.imag, Nx), (arm.real, Ny))
    )
    chi = chi_FLT(m.Wx * m.fy, sqrt(polar(m) * Ny * twisting(m)))
    limit = m.fy * Rw(sqrt(m.fy / sigma_l(m))) / 1.1
    return N / (1 + N * ex / (chi * m.Wx * limit) + N * ey / (m.Wy * limit))


def chi_FLT(yielding, Me):
    x = sqrt(yielding / (Me or inf))
    return 1 if x <= 0.6 else 1.11 * (1 - 0.278 * x**2) if x < 1.336 else x**-2


def Ct(m):
    angle = piece(m) == "LDC"
    if m.connected in ("all", "unstated"):
        return nan if angle and m.connected == "unstated" else 1
    bolted = ("cold_ue", "cold_double_ue", "cold_z90", "cold_z45") if m.fastening == "bolts" else ()
    if not (angle or (m.shape in ("cold_u", "cold_double_u", *bolted) and m.connected == "web")):
        return nan
    if m.fastening not in ("bolts", "longitudinal_welds"):
        return nan
    factor, floor = (1.2, 0.4) if angle or m.fastening == "bolts" else (0.36, 0.5)
    flat = m.bf + m.lip
    value = 1 - factor * (flat / 2 * flat / (flat + m.d / 2) if zed(m) else m.xg) / m.lc
    return min(value, 0.9) if value >= floor else nan


def Nt_Rd(m):
    net = nan if m.fastening == "bolts" else m.Ag
    if m.holes:
        net = 0.9 * (m.Ag - m.t * max(m.holes * m.hole - m.stagger, m.hole))
    return lowest(m.Ag * m.fy / 1.1, Ct(m) * net * m.fu / 1.65)


def axial(m):
    if m.N >= 0:
        return m.N and m.N / Nt_Rd(m)
    return nan if m.shape == "cold_angle" and m.connected not in ("all", "leg") else -m.N / Nc_Rd(m)


def local_x(m):
    """Return the modulus of the compressed side, and its stress of local buckling."""
    eta, mu = m.bf / m.d, m.lip / m.d
    if piece(m) == "Cr":
        return (m.Wx_top, m.sigma_local_top) if m.Mx >= 0 else (m.Wx_bottom, m.sigma_local_bottom)
    if not direct(m) and piece(m) == "U" and 0.1 <= eta <= 1:
        return m.Wx, plate(m) / eta**1.843
    if not direct(m) and piece(m) in ("Ue", "Z90") and 0.2 <= eta <= 1 and 0.1 <= mu <= 0.3:
        k = polynomial(eta, 81, -730, 4261, -12304, 17919, -12796, 3574)
        k -= (eta <= 0.6) * max(mu - 0.2, 0) * polynomial(eta, 320, -2788, 13458, -27667, 19167)
        return m.Wx, k * plate(m)
    return m.Wx, nan if piece(m) == "LDC" else m.sigma_local_top


def local_y(m):
    if m.shape in ("cold_u", "cold_ue"):
        return (m.Wy_tips, m.sigma_local_tips) if m.My >= 0 else (m.Wy_web, m.sigma_local_web)
    if zed(m) or piece(m) == "LDC":
        return m.Wy, nan
    return m.Wy, m.sigma_local_tips if piece(m) == "Cr" else sigma_l(m)


def side_by_widths(m, W):
    if m.Wx == W:
        return "" if piece(m) in ("Cr", "LDC") else "top"
    if m.My >= 0:
        return "tips" * (m.shape == "cold_u")
    return "web" * (m.shape in ("cold_u", "cold_ue"))


def moment(m, W, local, Me=None):
    """Return the resistance at first yield or, given Me, in lateral buckling."""
    Wc, stress = local
    full = m.fy * (W if direct(m) or Me is None else Wc)
    full *= (chi := chi_FLT(full, Me))
    if m.strength_method == "effective_width" and (side := side_by_widths(m, W)):
        return chi * m.fy * getattr(m, f"Wef_{side}" if Me is None else f"Wcef_{side}") / 1.1
    return full * (Rl if direct(m) else Rw)(sqrt(full / (stress * Wc))) / 1.1


def annex_E(m, sign, bending, torsion):
    return sign * bending * (m.j + sign * sqrt(m.j**2 + polar(m) * torsion / bending))


def Me_x(m):
    if not m.Lb:
        return inf
    y, z = euler(m.Iy, m.Lb), twisting(m, max(m.Lb, m.Kz * getattr(m, "Lz", 0)))
    if piece(m) == "Cr":
        return annex_E(m, 1 if m.Mx >= 0 else -1, y, z)
    Cb = 1
    if hasattr(m, "M_max") and m.stretch != "cantilever":
        Cb = min(125 / (25 + 3 * m.M_A + 4 * m.M_B + 3 * m.M_C), 3)
    return nan if piece(m) == "LDC" else Cb * sqrt(polar(m) * y * z) / (2 if zed(m) else 1)


def R(m):
    stated = m.stretch == "held" and m.curvature == "single" and not hasattr(m, "M_max")
    if not (
        m.sheeting.startswith("screwed")
        and (zed(m) or m.shape == "cold_ue")
        and (stated or m.stretch == "free_flange_loaded_away")
        and (m.d <= 0.292 and 60 <= m.d / m.t <= 170 and 2.8 <= m.d / m.bf <= 4.5)
        and (16 <= m.b / m.t <= 43 and m.fy <= 410e6 and m.L < 10)
    ):
        return 0
    return R_table(m)


def R_table(m):
    if m.sheeting == "screwed_continuous":
        return 0.7 if zed(m) else 0.6
    return 0.7 if m.d <= 0.165 else 0.65 if m.d <= 0.216 else 0.5 if zed(m) else 0.4


def Mx_Rd(m):
    (Wc, stress), yielding = local_x(m), m.Wx * m.fy
    lateral = moment(m, m.Wx, local_x(m), Me_x(m))
    if m.sheeting != "none":
        uplift = R(m) * yielding * Rw(sqrt(yielding / (stress * Wc))) / 1.1
        lateral = inf if m.Mx >= 0 else max(lateral, uplift)
    return lowest(moment(m, m.Wx, local_x(m)), lateral, Mx_Rd_dist(m))


def Mx_Rd_dist(m):
    if not m.lip or (piece(m) == "Cr" and m.Mx >= 0):
        return inf
    critical = m.sigma_dist_bottom * m.Wx_bottom if piece(m) == "Cr" else m.sigma_dist_top * m.Wx
    return m.Wx * m.fy * Rw(sqrt(m.Wx * m.fy / critical)) / 1.1


def My_Rd(m):
    x, z, single = euler(m.Ix, m.Kx * m.Lx), twisting(m), m.shape in ("cold_u", "cold_ue")
    Me = sqrt(polar(m) * x * z)
    if single and z < inf:
        held = polar(m) * z / (2 * m.j) if m.My >= 0 else inf
        Me = annex_E(m, -1 if m.My >= 0 else 1, x, z) if m.Lx else held
    stress = m.sigma_dist_axial if count(m) == 2 else m.sigma_dist_tips
    critical = stress * local_y(m)[0] if m.lip and not (single and m.My < 0) else inf
    distorted = m.Wy * m.fy * Rw(sqrt(m.Wy * m.fy / critical)) / 1.1
    return lowest(moment(m, m.Wy, local_y(m)), moment(m, m.Wy, local_y(m), Me), distorted)


def bending_x(m):
    if not m.Mx or piece(m) == "LDC":
        return 0
    return nan if zed(m) and m.sheeting == "none" else abs(m.Mx) / Mx_Rd(m)


def sheeted_zed(m):
    return zed(m) and m.sheeting != "none"


def bending_y(m):
    if sheeted_zed(m):
        x = sqrt(m.fy / min(sigma_l(m), m.sigma_dist_axial))
        return 1.1 * abs(m.My) / (m.Wy_free * m.fy * Rw(x))
    return 0 if not m.My or piece(m) == "LDC" or zed(m) else abs(m.My) / My_Rd(m)


def elastic(m):
    stress = abs(m.My) / m.Wy_free if zed(m) and not sheeted_zed(m) else 0
    if piece(m) == "LDC":
        stress = abs(m.Mx) / m.Wx + abs(m.My) / m.Wy
    return 1.1 * stress / min(m.fy, sigma_l(m))


def interaction(m):
    shares = [axial(m), bending_x(m), bending_y(m)]
    total = sum(shares) + elastic(m)
    return 0 if not elastic(m) and sum(map(bool, shares)) < 2 and total <= 1 else total


def in_shear(m, width, kv):
    x = width / m.t / sqrt(E * kv / m.fy)
    share = 0.6 if x <= 1.08 else 0.65 / x if x <= 1.4 else 0.905 / x**2
    return nan if piece(m) == "LDC" else share * m.fy * width * m.t / 1.1


def Vy_Rd(m):
    return in_shear(m, m.h, 5) * (2 if piece(m) == "Cr" else count(m))


def Vx_Rd(m):
    return in_shear(m, m.b, 5 if m.lip else 1.2) * (1 if piece(m) == "Cr" else 2 * count(m))


def with_shear(m, bending, M, W, local, V, V_Rd):
    if bending == 0 or not V or piece(m) == "LDC":
        return nan if isnan(bending) else 0
    if sheeted_zed(m) and m.Wy == W:
        return bending**2 + (V / V_Rd) ** 2
    return 0 * bending + (M / moment(m, W, local)) ** 2 + (V / V_Rd) ** 2


CRIPPLING = {
    "Ue": [
        [(15.8, 0.23, 0.14, 0.01, 5), (4.3, 0.14, 0.35, 0.02, 5)],
        [(25.9, 0.52, 0.15, 0.001, 3), (15.8, 0.32, 0.05, 0.04, 3)],
    ],
    "U": [
        [(14.9, 0.32, 0.1, 0.01, 1), (4.6, 0.4, 0.6, 0.03, 2)],
        [(14, 0.47, 0.25, 0.04, 1), (2, 0.11, 0.37, 0.01, 1)],
    ],
}


def F_Rd_web(m):
    if piece(m) not in CRIPPLING:
        return nan
    at_end = m.end_distance <= 1.5 * m.h + m.bearing / 2
    a, r, c, h, widest = CRIPPLING[piece(m)][m.opposed == "yes"][at_end]
    value = a * m.t**2 * m.fy / 1.35 * (1 - r * sqrt(m.ri / m.t)) * (1 - h * sqrt(m.h / m.t))
    fits = m.ri <= widest * (m.t + m.coating) * (1 + 1e-13)
    return value * (1 + c * sqrt(m.bearing / m.t)) if fits and value > 0 else nan


def web_crippling(m):
    covered = m.F > 0 and 0.02 <= m.bearing <= min(210 * m.t, 2 * m.h) and m.h <= 200 * m.t
    return m.F / (count(m) * F_Rd_web(m)) if covered else m.F and nan


def slenderness(m, Lx, Ly):
    """A Z's is from the greatest eigenvalue of its flexibility, with each length in its plane."""
    Ixy = sqrt((m.Ix - m.I_min) * (m.Iy - m.I_min)) if zed(m) else 0
    flexibility = np.outer([Lx, Ly], [Lx, Ly]) * np.linalg.inv([[m.Ix, Ixy], [Ixy, m.Iy]])
    return sqrt(m.Ag * np.linalg.eigvalsh(flexibility)[-1])


def spacers(m, applies, largest):
    return getattr(m, "spacer_spacing", largest) / largest if applies and largest else 0


def flat_widths(m):
    web = 200 if m.Mx or m.Vy else 500
    limits = {"LDC": (inf, 60), "Cr": (60, 500), "U": (90 if m.N < 0 else web, 60)}
    web, flange = limits.get(piece(m), (web, 60))
    return max(m.h / web, m.b / flange, getattr(m, "c", 0) / 60) / m.t


def softening(m):
    x, y = (m.Wx * sigma_l(m), m.Wy * sigma_l(m))
    if piece(m) == "Cr":
        x = min(m.Wx_top * m.sigma_local_top, m.Wx_bottom * m.sigma_local_bottom)
        y = m.Wy * m.sigma_local_tips
    elif piece(m) != "LDC":
        x = m.Wx * local_x(m)[1]
    if m.shape in ("cold_u", "cold_ue"):
        y = min(m.Wy_tips * m.sigma_local_tips, m.Wy_web * m.sigma_local_web)
    return 1 / Rw(sqrt(max(m.Mx_service / x, m.My_service / y)))


def delta(m):
    down = m.sag * softening(m) - min(m.camber, max(m.sag_permanent, 0))
    return abs(complex(down, m.bow * softening(m) * (m.role == "purlin")))


def lateral_deflection(m):
    limited = hasattr(m, "span") and m.role == "runway" and m.service_load != "wind"
    return abs(m.bow) * softening(m) * 400 / 6 if limited else 0


def at_a_cleat(ratio):
    def checked(m):
        if not hasattr(m, "cleat_bolts"):
            return 0
        return ratio(m, m.cleat_bolt_diameter, abs(complex(m.N, m.Vy)) / m.cleat_bolts)

    return checked


def cleat_sheet(m, db, force):
    width = min((183 * m.t + 1.53) * db / 1.55, m.cleat_edge / 1.45)
    return force / (width * m.t * m.fu) if m.t <= 4.75e-3 else nan


def cleat_bolt(m, db, force):
    return abs(complex(force / 0.4, m.Vx / m.cleat_bolts / 0.75)) * 1.35 / (pi * db**2 * 75e6)


def cleat_clearance(m, db, _):
    return (1.5 * db + (0.0004 if db < 0.0125 else 0.00075)) / m.cleat_edge


def uncovered_shear(m):
    limit = 0.03 * min(m.fy, sigma_l(m)) * m.b * m.t / 1.1
    return (abs(m.Vx) + abs(m.Vy)) / limit if piece(m) == "LDC" else 0


_RANDOM = Random(14762)
_ROWS = [_row(_RANDOM) for _ in range(2000)]
_EXPECTED = {
    **{f.__name__: f for f in (Nt_Rd, Nc_Rd, Mx_Rd, My_Rd, Vx_Rd, Vy_Rd, R, R_table, F_Rd_web)},
    **{f.__name__: f for f in (interaction, web_crippling, flat_widths, uncovered_shear)},
    **{f.__name__: f for f in (delta, lateral_deflection, Mx_Rd_dist)},
    **{f.__name__: at_a_cleat(f) for f in (cleat_sheet, cleat_bolt, cleat_clearance)},
    "bending_x_with_shear": lambda m: with_shear(
        m, bending_x(m), m.Mx, m.Wx, local_x(m), m.Vy, Vy_Rd(m)
    ),
    "bending_y_with_shear": lambda m: with_shear(
        m, bending_y(m), m.My, m.Wy, local_y(m), m.Vx, Vx_Rd(m)
    ),
    "shear_x": lambda m: 0 if piece(m) == "LDC" else abs(m.Vx) / Vx_Rd(m),
    "shear_y": lambda m: 0 if piece(m) == "LDC" else abs(m.Vy) / Vy_Rd(m),
    "tension_slenderness": lambda m: (m.N > 0) * slenderness(m, m.Lx, m.Ly) / 300,
    "compression_slenderness": lambda m: (m.N < 0) * slenderness(m, m.Kx * m.Lx, m.Ky * m.Ly) / 200,
    "compression_spacers": lambda m: spacers(
        m, count(m) == 2 and m.N < 0, m.r_min * slenderness(m, m.Kx * m.Lx, m.Ky * m.Ly) / 2
    ),
    "bending_spacers": lambda m: spacers(
        m, count(m) == 2 and piece(m) != "LDC" and (m.Mx or m.My), m.L / 6
    ),
    "delta_wind": lambda m: abs(complex(m.sag, m.bow)) * softening(m),
    "steel_ductility": lambda m: 1.08 * m.fy / m.fu,
    "sheet_thickness": lambda m: m.t / 0.008,
    "elastic_bending": elastic,
    "uncovered_bending": lambda m: 20 * elastic(m),
    "uncovered_torsion": lambda m: abs(m.T) * m.t * 1.1 / (0.03 * m.fy * m.J),
}
SAMPLES = [Sample("cold_formed", "NBR 14762:2010", _ROWS, _EXPECTED)]
