"""Floor vibration, in plain Python, with the mass in kilograms as the sources have it."""

from functools import partial
from math import exp, isnan, nan, sqrt
from random import Random

from calculista.clauses.nbr8800.vibration import FLOOR_USES, vibration_rules
from tests.clauses.sampling import Sample

_OF_2024 = {
    **dict.fromkeys(("residential", "office"), (0.01, 0.05, 8, 0.1)),
    **dict.fromkeys(("garage", "indoor_walkway"), (0.005, 0.15, 24, 0)),
    "open_office": (0.005, 0.05, 8, 0.1),
    "mall": (0, 0.15, 24, 0),
    "outdoor_walkway": (0.005, 0.2, 32, 0),
    "sensitive_ward": (0.01, 0.025, 4, 0.1),
    "laboratory": (0, 0.012, 2, 0.1),
    "precision": (0, 0.006, 1, 0.1),
}
_OF_2008 = {"rhythmic": 9, "aerobics": 5}
_OF_2008 |= dict.fromkeys(("residential", "office", "open_office", "mall", "garage"), 20)


def _beam(random):
    pick, between = random.choice, random.uniform
    slab = pick(["solid", "across"] * 4 + ["along"])
    row = {"shape": "rolled_i", "d": 0.45, "Ag": 66e-4, "Ix": 2e-4, "L": between(5, 15)}
    row |= {"slab": slab, "slab_depth": 0.14, "hF": 0 if slab == "solid" else 0.075, "fck": 25e6}
    row |= {
        "bF": 0.137,
        "rib_pitch": 0.274,
        "beam_spacing": 2.5,
        "slab_edge": pick([nan] * 9 + [1]),
    }
    row |= {"floor_permanent": 12e3, "floor_variable": 8e3, "w_early": 7e3, "Ief_short": 6e-4}
    row |= {"floor_use": pick(list(FLOOR_USES)), "floor_width": pick([nan, 8, 8, 30, 30, 30])}
    row |= {"floor_beam": pick(["bare", *["under_slab", "composite"] * 3])}
    row |= {"vibration_mode": pick(["beam", "girder"]), "ceiling": pick(["yes", "no"])}
    row |= {"comfort": pick(["unstated", "peak", "response"]), "girder_load": pick([0, 9e5])}
    return row | {"slab_inertia_stated": pick([nan, 1e-5]), "girder_sag": pick([nan, 0.003])}


def _by_2008(m):
    stiffness = 7e3 / 2e-4 + 10.6e3 / 6e-4 if m.floor_beam == "composite" else 17.6e3 / 2e-4
    sag = 5e3 * m.L**4 / (384 * 200e9) * stiffness
    sag += 3 * (m.vibration_mode == "girder" and not isnan(m.girder_sag))
    ratio, alone = sag / _OF_2008.get(m.floor_use, nan), m.vibration_mode == "beam"
    return ratio if alone else 0, 0 if alone else ratio, 18 / sqrt(sag)


def _by_2024(m):
    occupancy, most_peak, most_response, share = _OF_2024.get(m.floor_use, (nan, nan, nan, 0.1))
    w, tc, n = 12e3 + share * 8e3, 0.14 - m.hF, 200 / 38
    b = min(m.L / 4, 2.5) / n
    axis = (66e-4 * 0.365 + b * tc**2 / 2) / (66e-4 + b * tc)
    Ib = 2e-4 + 66e-4 * (0.365 - axis) ** 2 + b * (axis**3 - (axis - tc) ** 3) / 3
    Is = tc**3 / 12 / n if m.slab == "solid" else 0.1025**3 / 12 * 4760 * 5 / 200e3
    Is = Is if isnan(m.slab_inertia_stated) else 1e-5
    covered = m.floor_beam != "bare" and m.slab != "along" and isnan(m.slab_edge)
    own = 1e3 * w * (5 * m.L**4 / Ib + 2.5**3 / Is) / (384 * 200e9) if covered else nan
    girder, alone = 0 if isnan(m.girder_sag) else 3, m.vibration_mode == "beam"
    mass = w / 9.81 / 5 * m.L * min(m.floor_width * 2 / 3, 2 * m.L * (Is * 2.5 / Ib) ** 0.25)
    if not alone:
        mass = min((own * mass + girder * m.girder_load / 19.62) / (own + girder), mass)
    f = 18 / sqrt(own if alone else own + girder)
    beta = 0.01 + occupancy + 0.01 * (m.ceiling == "yes")
    ratio = 0.55 * 750 * exp(-0.35 * f) / (2 * beta * mass) / most_peak
    if m.comfort == "response":
        weighted = min(sqrt(f) / 2, 1, 8 / f) * (0.15 if f <= 5 else 0.1)
        ratio = weighted * 750 / (sqrt(8) * beta * mass) / 0.005 / most_response
    if alone:
        return ratio if f >= 3 and own + girder >= 4 else nan, 0, f
    return 0, max(ratio, 3 / f), f


def _value(worked, index, m):
    return worked(m)[index]


_RANDOM = Random(18)
_ROWS = [_beam(_RANDOM) for _ in range(600)]
_NAMES = ("vibration", "vibration_with_girder", "floor_frequency")
SAMPLES = [
    Sample(
        "vibration",
        f"NBR 8800:{year}",
        _ROWS,
        {name: partial(_value, worked, index) for index, name in enumerate(_NAMES)},
        vibration_rules,
    )
    for year, worked in ((2008, _by_2008), (2024, _by_2024))
]
