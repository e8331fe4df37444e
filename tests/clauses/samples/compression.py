"""Compression in plain Python and SI, written from the secondary sources apart from the rules."""

from functools import partial
from math import inf, isnan, nan, pi, sqrt
from random import Random

import numpy as np

from tests.clauses.samples.bars import EDITIONS, E, G, bar, every_shape, factors, some, stated
from tests.clauses.sampling import Sample

# For each group of the standard's table: the limit, then c1 and c2 of 2024.
GROUPS = {
    1: (1.40, 0.20, 1.38),
    2: (1.49, 0.18, 1.31),
    3: (0.45, 0.22, 1.49),
    4: (0.56, 0.22, 1.49),
    5: (0.64, 0.22, 1.49),
    6: (0.75, 0.22, 1.49),
}
FREE_EDGE_2008 = {
    3: (0.91, 1.340, 0.76, 0.53),
    4: (1.03, 1.415, 0.74, 0.69),
    5: (1.17, 1.415, 0.65, 0.90),
    6: (1.03, 1.908, 1.22, 0.69),
}


def plates(m):
    """Each flat element as (group, width, thickness), the flanges first."""
    flange = 5 if m.shape.startswith("welded") else 4
    match m.shape.removeprefix("rolled_").removeprefix("welded_"):
        case "i":
            return [(flange, m.bf / 2, m.tf)] * 4 + [(2, m.h, m.tw)]
        case "mono_i":
            both = [(flange, m.bf_top / 2, m.tf_top), (flange, m.bf_bottom / 2, m.tf_bottom)]
            return [*both * 2, (2, m.h, m.tw)]
        case "channel":
            return [(4, m.bf, m.tf)] * 2 + [(2, m.h, m.tw)]
        case "tee":
            return [(flange, m.bf / 2, m.tf)] * 2 + [(6, m.d, m.tw)]
        case "angle":
            return [(3, m.b, m.t), (3, m.b_short, m.t)]
        case "double_angle":
            return [(3, m.b, m.t)] * 4
        case "rectangular_tube" | "box":
            group = 2 if m.shape == "box" else 1
            return [(group, m.b, m.tf), (group, m.h, m.tw)] * 2
    return []


def relative(m, group, b, t):
    """b/t over √(E/fy), with kc for a welded flange."""
    _, web, tw = plates(m)[-1]
    kc = min(0.76, max(0.35, 4 / sqrt(web / tw))) if group == 5 else 1
    return b / t / sqrt(kc * E / m.fy)


def round_tube(m):
    if m.shape != "round_tube":
        return 1
    x = m.D / m.t * m.fy / E
    return nan if x > 0.45 else min(1, 0.038 / x + 2 / 3)


def one_leg(m):
    """The equivalent length, and the radius of gyration that goes with it."""
    leg, ratio = stated(m, "connected"), m.b / m.b_short
    if ratio > 1.7 or (ratio > 1 and leg not in ("long_leg", "short_leg")):
        return nan, nan
    r = sqrt((m.I_short if leg == "short_leg" else m.I_long) / m.Ag)
    L = max(max(m.Kx, 1) * m.Lx, max(m.Ky, 1) * m.Ly)
    # Each pair of lines crosses at its limit, so the steeper one is the greater beyond it.
    if stated(m, "angle_truss") == "space":
        length, extra, floor = max(60 * r + 0.8 * L, 45 * r + L), 6, 0.82
    else:
        length, extra, floor = max(72 * r + 0.75 * L, 32 * r + 1.25 * L), 4, 0.95
    if leg == "short_leg" and ratio > 1:
        length = max(length + extra * (ratio**2 - 1) * r, floor * L * r / m.r_min)
    return length, r


def slenderness(m):
    axes = max(m.Kx * m.Lx / sqrt(m.Ix / m.Ag), m.Ky * m.Ly / sqrt(m.Iy / m.Ag))
    if m.shape == "angle" and stated(m, "connected") != "all":
        length, r = one_leg(m)
        return np.maximum(axes, length / r)
    return axes


def spacing_limit(year, m):
    return min({2008: 0.5, 2024: 0.75}[year] * m.r_min * slenderness(m), m.L / 3)


def on_principal_axes(year, m, about_y=True):
    """The least load of the three coupled modes, as an eigenvalue."""
    polar = (m.Ix + m.Iy) / m.Ag + m.x0**2 + m.y0**2
    x = (m.Kx * m.Lx) ** 2 / (pi**2 * E * m.Ix)
    y = (m.Ky * m.Ly) ** 2 / (pi**2 * E * m.Iy) * about_y
    z = polar / (pi**2 * E * m.Cw / (m.Kz * m.Lz) ** 2 + G * m.J) if m.Lz else 0
    if year == 2024 and m.shape == "double_angle" and y:
        between = stated(m, "spacer_spacing", spacing_limit(year, m)) / m.r_min
        if stated(m, "spacers", "snug") != "snug":
            between = between / 2 if between > 40 else 0
        y += between**2 / (pi**2 * E * m.Ag)
    geometric = np.array([[1, 0, m.x0], [0, 1, m.y0], [m.x0, m.y0, polar]])
    flexibility = np.diag([x, y, z / polar])
    greatest = np.linalg.eigvals(flexibility @ geometric).real.max()
    return 1 / greatest if greatest else inf


def Ne(year, m):
    connected = stated(m, "connected")
    if m.shape != "angle" or connected == "all":
        return on_principal_axes(year, m)
    length, r = one_leg(m)
    if connected == "web" or isnan(length) or (year == 2024 and length / r > 200):
        return nan
    load = pi**2 * E * m.Ag * (r / length) ** 2
    if connected is None:
        return min(load, on_principal_axes(year, m))
    if year == 2024 and m.b / m.t > 0.71 * sqrt(E / m.fy):
        return min(load, on_principal_axes(year, m, about_y=m.y0 > 0))
    return load


def column_curve(squash, critical):
    return 0.658 ** (squash / critical) if squash <= 2.25 * critical else 0.877 * critical / squash


def Qs(m):
    def of(group, b, t):
        upper, start, slope, elastic = FREE_EDGE_2008[group]
        x = relative(m, group, b, t)
        if x <= GROUPS[group][0]:
            return 1
        return min(1, start - slope * x) if x <= upper else elastic / x**2

    return min((of(*plate) for plate in plates(m) if plate[0] > 2), default=1)


def at_yield(m):
    """Whether σ = fy is asked for, or taken by the program for very slender plates."""
    upper = {1: 4, 2: 4 if m.shape == "box" else inf, 4: 1.03, 5: 1.17}
    thin = any(relative(m, *plate) > upper[plate[0]] for plate in plates(m))
    return thin or stated(m, "Qa_stress") == "fy"


def Qa(m):
    lost = 0
    for group, b, t in plates(m):
        if group <= 2 and relative(m, group, b, t) > GROUPS[group][0]:
            stress = m.fy * (1 if at_yield(m) else column_curve(m.Ag * m.fy, Ne(2008, m)))
            u = sqrt(E / stress) * t / b
            if u < 1:  # beyond that the plate is well within its limit at that stress
                lost += b * t * max(0, 1 - 1.92 * u * (1 - (0.38 if group == 1 else 0.34) * u))
    return 1 - lost / m.Ag


def Aef(m, chi):
    area = m.Ag * round_tube(m)
    for group, b, t in plates(m):
        limit, c1, c2 = GROUPS[group]
        x = relative(m, group, b, t) * sqrt(chi) / limit
        if x > 1:
            area -= b * t * max(0, 1 - (1 - c1 * c2 / x) * c2 / x)
    return area


def Nc_Rd(year, m):
    if year == 2008:
        squash = Qs(m) * Qa(m) * round_tube(m) * m.Ag * m.fy
        return column_curve(squash, Ne(year, m)) * squash / factors(m)[0]
    chi = column_curve(m.Ag * m.fy, Ne(year, m))
    return chi * Aef(m, chi) * m.fy / factors(m)[0]


def spacers(year, m):
    if m.shape != "double_angle" or m.N >= 0 or not slenderness(m):
        return 0
    return stated(m, "spacer_spacing", spacing_limit(year, m)) / spacing_limit(year, m)


def _struts():
    random = Random(53)
    for _ in range(220):
        for section in every_shape(random):
            member = bar(random, section)
            yield member | some(
                random,
                connected=["all", "leg", "long_leg", "short_leg", "short_leg", "web"],
                angle_truss=["planar", "space"],
                Qa_stress=["chi_fy", "fy"],
                spacers=["snug", "welded", "pretensioned"],
                spacer_spacing=[member["L"] * random.uniform(0.05, 0.5)],
            )


STRUTS = list(_struts())
SAMPLES = [
    Sample(
        "compression",
        edition,
        STRUTS,
        {
            "Ne": partial(Ne, year),
            "Nc_Rd": partial(Nc_Rd, year),
            "compression": lambda m, year=year: -m.N / Nc_Rd(year, m) if m.N < 0 else 0,
            "compression_slenderness": lambda m: slenderness(m) / 200 if m.N < 0 else 0,
            "compression_spacers": partial(spacers, year),
        },
    )
    for year, edition in EDITIONS.items()
]
