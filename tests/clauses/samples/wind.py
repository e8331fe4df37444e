"""NBR 6123 in plain Python, from its printed tables."""

import tomllib
from itertools import pairwise, product
from math import log, nan, radians, sqrt, tan
from pathlib import Path
from random import Random

import numpy as np
from scipy.optimize import brentq

from calculista.project import Notation
from tests.clauses.sampling import Sample

_TEXTS = tomllib.loads(Path(__file__).with_name("wind_tables.toml").read_text(encoding="utf-8"))
TABLES = {name: np.loadtxt(text.splitlines()) for name, text in _TEXTS.items()}
CATEGORIES = {
    "I": (250, 1.10, 1.11, 1.12, 0.06, 0.065, 0.07),
    "II": (300, 1, 1, 1, 0.085, 0.09, 0.10),
    "III": (350, 0.94, 0.94, 0.93, 0.10, 0.105, 0.115),
    "IV": (420, 0.86, 0.85, 0.84, 0.12, 0.125, 0.135),
    "V": (500, 0.74, 0.73, 0.71, 0.15, 0.16, 0.175),
}
USES = dict.fromkeys(("residential", "commercial", "industrial"), (1, 1))
USES |= {"essential": (1.1, 1.11), "hazardous": (1, 1.11), "crowded": (1, 1.06)}
USES |= {"storage": (0.95, 1), "unoccupied": (0.95, 0.95), "temporary": (0.83, 0.83)}
random = Random(6123)
pick, between = random.choice, random.uniform


def angle(degrees):
    return Notation().read(degrees, "deg")


def site():
    ground = pick([2, 4.5, 6, 12, 30, 50, 95])
    return {
        "V0": between(30, 50),
        "category": pick(list(CATEGORIES)),
        "size_class": pick("ABC"),
        "z": pick([3, 7, 14, 90, 330, 600]),
        "topography": pick(["flat", "valley", "slope", "hill"]),
        "ground": ground,
        "ground_slope": angle(ground),
        "ground_rise": between(5, 80),
        "from_crest": pick([nan, between(-200, 300)]),
        "use": pick(list(USES)),
        "part": pick(["structure", "cladding"]),
        "life": pick([nan, between(2, 200)]),
        "probability": pick([between(0.05, 0.95)] * 5 + [1]),
    }


def S1(m):
    if m.topography in ("flat", "valley"):
        return 1 if m.topography == "flat" else 0.9
    if m.ground >= 90:
        return nan

    def crest(k):
        return max(1, 1 + (2.5 - m.z / m.ground_rise) * k)

    ends = [1, crest(tan(radians(3))), crest(tan(radians(14))), crest(0.31)]
    top = np.interp(m.ground, [3, 6, 17, 45], ends)
    top = crest(tan(radians(m.ground - 3))) if 6 <= m.ground <= 17 else top
    foot = m.ground_rise / tan(radians(m.ground))
    behind = 4 * m.ground_rise if m.topography == "slope" else foot
    return np.interp(np.nan_to_num(m.from_crest), [-foot, 0, behind], [1, top, 1])


def S2(m):
    row, n = CATEGORIES[m.category], "ABC".index(m.size_class)
    z = max(m.z, 10 if m.category == "V" else 5)
    return row[1 + n] * (1, 0.98, 0.95)[n] * (z / 10) ** row[4 + n] if z <= row[0] else nan


def S3(m, new):
    group = USES[m.use][new]
    if m.life != m.life:
        return group if m.part == "structure" else 0.92 * group if new else 0.88
    if m.probability >= 1:
        return nan
    return max(group, 0.54 * (-log(1 - m.probability) / m.life) ** -0.157)


def building(ratio, tallness, slope, ridge="long"):
    shape = {"a": 10 * ratio, "b": 10, "h": 10 * tallness, "span": 10, "depth": 10}
    return shape | {"slope": slope, "theta": angle(slope), "ridge": ridge, "departure": "none"}


def departs(m):
    return m.departure != "none"


def wall(m, column):
    if not (1 <= m.a / m.b <= 4 and m.h / m.b <= 6):
        return nan
    row = 2 * int(np.searchsorted([0.5, 1.5], m.h / m.b))
    if column is None:
        return far_half(m, TABLES["walls"][row, 1])
    return np.interp(m.a / m.b, [1.5, 2], TABLES["walls"][row : row + 2, column])


def far_half(m, square):
    if m.a < m.b:
        return nan
    return -0.2 if m.a >= 2 * m.b else square + (-0.2 - square) * (m.a / m.b - 1)


def by_slope(slope, slopes, cells):
    if not slopes[0] <= slope <= slopes[-1]:
        return nan
    beside = [cells[slopes <= slope][-1], cells[slopes >= slope][0]]
    if np.isnan(beside).any():
        return np.nansum(beside)
    return np.interp(slope, slopes[~np.isnan(cells)], cells[~np.isnan(cells)])


def duopitch(m, column):
    most = min((most for most in (0.5, 1.5, 6) if m.h / m.b <= most), default=None)
    if most is None or departs(m):
        return nan
    rows = TABLES["duopitch"][TABLES["duopitch"][:, 0] == most]
    return by_slope(m.slope, rows[:, 1], rows[:, column + 2])


def roof(m, table, column):
    inside = m.h < 2 * m.b if table == "monopitch" else m.h <= m.span
    return (
        by_slope(m.slope, TABLES[table][:, 0], TABLES[table][:, column + 1])
        if inside and not departs(m)
        else nan
    )


def canopy(m, name):
    t = tan(radians(m.slope))
    if m.slope >= 90 or m.h < m.depth / 2:
        return nan
    if name[0] in "wl":
        second = (2, t) if t <= 0.2 else (6 - 20 * t, 0.6 - 2 * t) if t <= 0.3 else (0, 0)
        return {"w1": 2, "l1": t, "w2": -second[0], "l2": -second[1]}[name] if t <= 0.7 else nan
    gentle = {"b1": 2.4 * t + 0.6, "s1": 3 * t - 0.5, "b2": 0.6 * t - 0.74, "s2": -1}
    steep = {"b1": min(2.4 * t + 0.6, 2), "s1": 0.7, "b2": 6.5 * t - 3.1, "s2": 5 * t - 3}
    return (gentle if t <= 0.4 else steep)[name] if 0.07 <= t <= 0.6 else nan


def columns(names, value):
    return {name: lambda m, n=n: value(m, n) for n, name in enumerate(names.split())}


def along(value):
    return lambda m: value if m.h <= m.span and m.slope <= 45 and not departs(m) else nan


SURFACES = {
    **columns("Ce_A1 Ce_A2 Ce_C Ce_D Ce_A Ce_B Ce_C1 Ce_C2 cpe_wall", wall),
    **columns("Ce_EF Ce_GH Ce_EG Ce_FH cpe_gable cpe_corner cpe_eaves cpe_ridge", duopitch),
    **columns(
        "Ce_H90 Ce_L90 Ce_H45 Ce_L45 Ce_HL1 Ce_HL2 Ce_H315 Ce_L315 Ce_H270 Ce_L270 "
        "cpe_H1 cpe_H2 cpe_L1 cpe_L2 cpe_He cpe_Le",
        lambda m, n: roof(m, "monopitch", n),
    ),
    **columns("Ce_a Ce_b Ce_c Ce_d Ce_m Ce_n Ce_x Ce_z", lambda m, n: roof(m, "multispan", n)),
    **{f"cp_{a}{b}": lambda m, name=a + b: canopy(m, name) for a in "bswl" for b in "12"},
    "Ce_A3": lambda m: wall(m, None),
    "Ce_IJ": lambda m: far_half(m, duopitch(m, 3)) if m.ridge == "long" else duopitch(m, 3),
    "Ce_HL3": lambda m: (
        far_half(m, roof(m, "monopitch", 4)) if m.ridge == "long" else roof(m, "monopitch", 4)
    ),
    "Ce_cx": lambda m: min(roof(m, "multispan", 2), roof(m, "multispan", 6)),
    "Ce_dz": lambda m: min(roof(m, "multispan", 3), roof(m, "multispan", 7)),
    "Ce_b1": along(-0.8),
    "Ce_b2": along(-0.6),
    "Ce_b3": along(-0.2),
    "cpe_edges": along(-2),
    "a_b": lambda m: m.a / m.b if m.a >= m.b else nan,
    "h_b": lambda m: nan if departs(m) else m.h / m.b,
    "pitch": lambda m: tan(radians(m.slope)) if m.slope < 90 and m.h >= m.depth / 2 else nan,
    "cpe_canopy": lambda m: -2,
    "Ca_bar": lambda m: 2,
    "cp_fascia_w": lambda m: 1.3,
    "cp_fascia_l": lambda m: -0.8,
    "cpi_c1": lambda m: 0.8,
    "cpi_c2": lambda m: -0.3,
    "least_clearance": lambda m: m.depth / 2,
    "longest_overhang": lambda m: m.b / 10,
    "reach_long": lambda m: min(max(m.b / 3, m.a / 4), 2 * m.h),
    "reach_short": lambda m: min(2 * m.h, m.b / 2),
    "reach_band": lambda m: m.h,
    "reach_bands": lambda m: m.h + m.h,
    "reach_monopitch": lambda m: 0.5 * m.b,
    "reach_corner": lambda m: m.b,
    "flat_slope": lambda m: radians(5),
    "wall_strip": lambda m: min(m.b / 5, m.h),
    "roof_strip": lambda m: min(m.h, 0.15 * m.b),
}
SLOPES = (0, 3, 5, 7, 13, 17, 23, 27, 33, 43, 47, 53, 60, 70, 95)
HEIGHTS = (0.3, 0.5, 0.9, 1.8, 4, 7)
BUILDINGS = [building(1.2, tallness, slope) for tallness, slope in product(HEIGHTS, SLOPES)]
BUILDINGS += (building(a, h, 13) for a, h in product((0.8, 1, 1.7, 2, 4, 5), HEIGHTS))
BUILDINGS += building(1.2, 0.3, 13, "short"), building(1.2, 0.5, 45)
BUILDINGS.append(building(1.2, 0.3, 13) | {"departure": "unequal"})


def box(turbulence, tallness, breadth):
    return {
        "turbulence": turbulence,
        "l1": 10,
        "l2": 10 / breadth,
        "h_top": 10 * tallness,
        "q": 800,
        "Ae": 50,
        "h": pick([3, 12]),
        "a": 30,
        "b": 10,
        "fixing_area": 0.5,
        "fascia": 0.9,
        "ribs": pick(["none", "rounded", "rectangular"]),
        "Ce": between(-2, 1),
        "cpi": 0.2,
    }


def Ca(m):
    chart = TABLES[m.turbulence]
    across = [np.interp(m.l1 / m.l2, chart[0, :0:-1], row[:0:-1], nan, nan) for row in chart[1:]]
    return np.interp(m.h_top / m.l1, chart[1:, 0], across, nan, nan)


def inside_each(edges):
    return [0.1, *(between(*pair) for pair in pairwise(edges)), 99]


def friction(m, side):
    Cf = {"none": 0.01, "rounded": 0.02, "rectangular": 0.04}[m.ribs]
    return Cf * m.q * side * max(m.l2 - 4 * min(m.h, m.l1), 0)


BOXES = [
    box(name, tallness, breadth)
    for name in ("low", "high")
    for tallness in inside_each(TABLES[name][1:, 0])
    for breadth in inside_each(TABLES[name][0, :0:-1])
]
FORCES = {
    "Fa": lambda m: Ca(m) * m.q * m.Ae,
    "eccentricity": lambda m: 0.075 * m.l1,
    "roof_friction": lambda m: friction(m, m.l1),
    "wall_friction": lambda m: friction(m, 2 * m.h),
    "fixing_pull": lambda m: 1.4 * max(m.cpi - m.Ce, 0) * m.q * m.fixing_area,
    "reach_middle": lambda m: 0.5 * m.l2,
    "static_period": lambda m: 1,
    "least_speed": lambda m: 30,
    "period": lambda m: 0.29 * sqrt(m.h_top) - 0.4,
}


def room(count, ratio):
    holes = [(between(1, 9), between(-1, 0.8)) for _ in range(count)]
    named = {
        f"{k}_{n}": v for n, hole in enumerate(holes, 1) for k, v in zip(KEYS, hole, strict=True)
    }
    return named | {"holes": holes, "A_dominant": ratio, "A_suction": 1, "Ce_opening": -0.4}


def flow(m):
    return brentq(
        lambda cpi: sum(A * np.sign(Ce - cpi) * sqrt(abs(Ce - cpi)) for A, Ce in m.holes),
        *(-2, 2),
        xtol=1e-14,
    )


KEYS = ("A", "Ce")
RATIOS = (0.1, 0.3, 0.6, 0.9, 1.2, 1.7, 2.5, 4, 9)
ROOMS = [room(n % 8 + 1, ratio) for n, ratio in enumerate(RATIOS)]
WINDWARD = [1, 1.5, 2, 3, 6], [0.1, 0.3, 0.5, 0.6, 0.8]
STRIP = [0.25, 0.5, 0.75, 1, 1.5, 3], [-0.4, -0.5, -0.6, -0.7, -0.8, -0.9]
STANDARD = (0.2, -0.3, -0.3, 0, -0.2, 0)
INSIDE = {
    **columns("cpi_a1 cpi_a2 cpi_b1 cpi_b2 cpi_s1 cpi_s2", lambda m, n: STANDARD[n]),
    "cpi_windward": lambda m: np.interp(m.A_dominant, *WINDWARD, left=nan),
    "cpi_strip": lambda m: np.interp(m.A_dominant, *STRIP, left=nan),
    "cpi_opening": lambda m: m.Ce_opening,
    "cpi_flow": flow,
}
FACES = [
    {"face": face, "part": part}
    for face, part in product((5, 20, 20.01, 50, 50.01), ("structure", "cladding"))
]
CLASSES = {"class_number": lambda m: 1 + (m.part == "structure") * ((m.face > 20) + (m.face > 50))}


def openings(windward, others, place):
    areas = sorted([*windward, *others, 0], reverse=True)
    named = {"A_total": sum(areas), "A_windward": sum(windward), "opening_place": place}
    return named | {"A_largest": areas[0], "A_second": areas[1], "others": others}


def cpi_case(m):
    """An opening dominates if it is at least as large as all the others together."""
    if m.A_windward >= sum(m.others):
        return 1
    if sum(area >= m.A_total - area for area in m.others) != 1:
        return 4
    return 2 if m.opening_place == "strip" else 3


OPENINGS = [
    openings(*each)
    for each in product(
        ([], [4], [3, 3], [20]), ([6], [6, 6], [10, 6], [5, 4, 3]), ("strip", "elsewhere")
    )
]


def floor(level):
    """One of three floors, with the resultants at the next found by summing over those above."""
    drags = {0: 4e3, 4: 9e3, 7: 5e3}
    above = {z: force for z, force in drags.items() if z > level}
    next_level = min(above, default=level)
    return {
        "l1": 20,
        "arms": {z - level: force for z, force in drags.items() if z >= level},
        "floor_drag": drags[level],
        "shear_above": sum(above.values()),
        "moment_above": sum(force * (z - next_level) for z, force in above.items()),
        "storey_height": next_level - level,
    }


STOREYS = {
    "storey_shear": lambda m: sum(m.arms.values()),
    "overturning": lambda m: sum(arm * force for arm, force in m.arms.items()),
    "floor_torque": lambda m: 1.5 * m.floor_drag,
}
SITES = [site() for _ in range(600)]


def of_edition(year):
    new, title = year == 2023, f"NBR 6123:{year}"
    speed = {"q": lambda m: 0.613 * (m.V0 * S1(m) * S2(m) * S3(m, new)) ** 2, "S1": S1, "S2": S2}
    canopies = {"canopy_friction": lambda m: (0.5 if new else 0.05) * m.q * m.a * m.b}
    canopies["fascia_friction"] = lambda m: m.q * m.fascia * m.l2 / 10
    yield Sample("wind sites", title, SITES, speed)
    yield Sample("wind surfaces", title, BUILDINGS, SURFACES)
    yield Sample("wind forces", title, BOXES, FORCES | canopies)
    yield Sample("wind inside", title, ROOMS, INSIDE)
    yield Sample("wind classes", title, FACES, CLASSES)
    yield Sample("wind openings", title, OPENINGS, {"cpi_case": cpi_case})
    yield Sample("wind storeys", title, [floor(level) for level in (0, 4, 7)], STOREYS)


SAMPLES = [*of_edition(1988), *of_edition(2023)]
