"""Tension in plain Python and SI, written from the secondary sources apart from the rules."""

from functools import partial
from math import nan, pi, sqrt
from random import Random

import numpy as np

from tests.clauses.samples.bars import EDITIONS, bar, every_shape, factors, some, stated
from tests.clauses.sampling import Sample

LEGS = ("leg", "long_leg", "short_leg")
WELDS = ("longitudinal_welds", "transverse_welds", "mixed_welds")


def kind(m):
    return m.shape.removeprefix("rolled_").removeprefix("welded_")


def thicknesses(m):
    """What a hole in the webs and a hole in the flanges go through, over the whole section."""
    match kind(m):
        case "i" | "channel":
            return m.tw, 2 * m.tf
        case "mono_i":
            return m.tw, m.tf_top + m.tf_bottom
        case "tee":
            return m.tw, m.tf
        case "box" | "rectangular_tube":
            return 2 * m.tw, 2 * m.tf
        case "double_angle":
            return 2 * m.t, nan
        case "round_bar":
            return m.D, nan
    return m.t, nan


def An(m):
    if not hasattr(m, "holes") and not hasattr(m, "flange_holes"):
        return nan if hasattr(m, "hole") or stated(m, "fastening") == "bolts" else m.Ag
    width = stated(m, "hole", nan) + (0 if stated(m, "hole_making") == "drilled" else 0.002)
    area = m.Ag
    for prefix, thickness in zip(("", "flange_"), thicknesses(m), strict=True):
        if count := stated(m, f"{prefix}holes"):
            zigzag = count * width - stated(m, f"{prefix}stagger", 0)
            area -= thickness * np.maximum(zigzag, width)
    return area if area > 0 else nan


def connection(m):
    """The eccentricity and the area of what is connected."""
    match kind(m), stated(m, "connected"):
        case "i" | "channel", "flanges":
            found = m.e_flanges, 2 * m.bf * m.tf
        case "i" | "channel", "web":
            found = m.xg if m.shape == "channel" else m.e_web, (m.d - 2 * m.tf) * m.tw
        case "mono_i", "flanges":
            found = nan, m.bf_top * m.tf_top + m.bf_bottom * m.tf_bottom
        case "mono_i", "web":
            found = nan, (m.d - m.tf_top - m.tf_bottom) * m.tw
        case "tee", "flanges":
            found = m.yg, m.bf * m.tf
        case "tee", "web":
            found = nan, (m.d - m.tf) * m.tw
        case "angle", "long_leg":
            found = m.e_long, m.b * m.t
        case "angle", "short_leg" | "leg" | None:
            found = m.e_short, m.b_short * m.t
        case "double_angle", _:
            found = m.e_long, 2 * m.b * m.t
        case "round_tube", "gusset":
            found = m.D / pi, nan
        case "rectangular_tube", "gusset" | "sides" as plates:
            found = m.d * (m.d + 2 * m.bf * (plates == "gusset")) / (4 * m.d + 4 * m.bf), nan
        case _:
            found = nan, nan
    return stated(m, "ec", found[0]), found[1]


def bounded(Ct):
    return min(Ct, 0.9) if Ct >= 0.6 else nan


def Ct(year, m):
    connected, fastening, lc = stated(m, "connected"), stated(m, "fastening"), stated(m, "lc", nan)
    ec, Ac = connection(m)
    if connected in ("gusset", "sides"):
        if fastening == "transverse_welds":
            return nan
        if m.shape == "rectangular_tube":
            return bounded(1 - ec / lc) if lc >= m.d else nan
        if (m.shape, connected) == ("round_tube", "gusset") and lc >= m.D:
            return 1 if lc >= 1.3 * m.D else bounded(1 - ec / lc)
        return nan
    if connected in (None, "all"):
        if m.shape == "flat_bar" and fastening == "longitudinal_welds":
            if year == 2024:
                return (1 - m.t / lc / 2) / (1 + (m.d / lc) ** 2 / 3)
            steps = ((2, 1), (1.5, 0.87), (1, 0.75))
            return next((value for least, value in steps if lc >= least * m.d), nan)
        if connected == "all" or (fastening and m.shape.endswith("bar")):
            return 1
        if not fastening and not hasattr(m, "lc"):
            return 1 if kind(m) in ("i", "mono_i", "box", "round_bar", "flat_bar") else nan
    if fastening == "transverse_welds":
        return Ac / m.Ag if Ac <= m.Ag else nan
    if year == 2008:
        return bounded(1 - ec / lc)
    found = np.maximum(1 - ec / lc, Ac / m.Ag if connected or "angle" in m.shape else 0)
    return found if 0 < found <= 1 else nan


def Nt_Rd(year, m):
    ga1, ga2 = factors(m)
    area = Ct(year, m) * An(m)
    if m.shape == "round_bar" and stated(m, "threaded") != "no":
        area = np.minimum(area, 0.75 * m.Ag)
    elif stated(m, "threaded") == "yes":
        return nan
    return np.minimum(m.Ag * m.fy / ga1, area * m.fu / ga2)


def slenderness(m):
    if m.N <= 0 or (m.shape == "round_bar" and stated(m, "pretensioned") == "yes"):
        return 0
    return max(m.Lx / sqrt(m.Ix / m.Ag), m.Ly / sqrt(m.Iy / m.Ag)) / 300


def spacers(m):
    if m.shape != "double_angle" or m.N <= 0:
        return 0
    return stated(m, "spacer_spacing", 300 * m.r_min) / (300 * m.r_min)


def _connections(shape):
    """Mostly those that suit the shape, and some that do not."""
    if "angle" in shape:
        return [*LEGS, "all", "web", None]
    if "tube" in shape:
        return [*("gusset", "sides") * 3, "all", "web"]
    if "bar" in shape:
        return ["all", "web", None, None, None]
    return [*("flanges", "web") * 2, "all", "leg", "gusset", None]


def _ties():
    random = Random(52)
    between = random.uniform
    for _ in range(400):
        for section in every_shape(random):
            member = bar(random, section)
            size = member.get("d") or member.get("D") or member["b"]
            member.pop("ec", None)
            member |= some(
                random,
                connected=_connections(section.shape),
                fastening=["bolts", *WELDS, None],
                lc=[size * between(0.3, 3)] * 4,
                ec=[size * between(0.1, 0.6), *[None] * 6],
                threaded=["yes", "no", *[None] * 4],
                pretensioned=["yes", "no"],
                spacer_spacing=[between(0.2, 3)],
                pitch=[between(0, 0.1)],
                gauge=[between(0.03, 0.1)],
            )
            if random.random() < 0.5:
                member |= some(
                    random,
                    hole=[size * between(0.02, 0.15)] * 6,
                    hole_making=["punched", "drilled"],
                    holes=[0, 1, 2, 3],
                    flange_holes=[0, 2, 4, None],
                    stagger=[size * between(0, 0.2)],
                    flange_stagger=[size * between(0, 0.2)],
                )
            yield member


TIES = list(_ties())
SAMPLES = [
    Sample(
        "tension",
        edition,
        TIES,
        {
            "An": An,
            "Ct": partial(Ct, year),
            "Nt_Rd": partial(Nt_Rd, year),
            "tension": lambda m, year=year: m.N / Nt_Rd(year, m) if m.N > 0 else 0,
            "tension_slenderness": slenderness,
            "tension_spacers": spacers,
            "stagger_gain": lambda m: stated(m, "pitch", nan) ** 2 / 4 / stated(m, "gauge", nan),
            "steel_strength": lambda m: m.fy / 450e6,
            "steel_ductility": lambda m, year=year: {2008: 1.18, 2024: 1.15}[year] * m.fy / m.fu,
        },
    )
    for year, edition in EDITIONS.items()
]
