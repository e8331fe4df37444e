"""Fatigue of a detail, and the stresses in a runway beam's flanges, in plain Python."""

from functools import partial
from itertools import product
from math import isnan, nan

from calculista.clauses.nbr8800.fatigue import fatigue_rules, runway_fatigue_rules
from tests.clauses.sampling import Sample

_NAMES = ["A", "B", "B'", "C", "C'", "C''", "D", "E", "E'", "F", "G"]
_CF = dict(zip(_NAMES, [250, 120, 61, 44, 44, 44, 22, 11, 3.9, 15000, 3.9], strict=True))
_THRESHOLD = dict(zip(_NAMES, [165, 110, 83, 69, 69, 69, 48, 31, 18, 55, 48], strict=True))
_DETAILS = [
    {"category": category, "cycles": cycles, "stress_kind": kind, "fillet_leg": leg}
    | {"stress_max": top, "stress_min": -50e6, "fy": fy}
    | {"loaded_plate": 0.016, "unwelded_root": 0.006}
    for category, cycles, kind, leg, (top, fy) in product(
        _NAMES,
        (1e4, 3e5, 5e7),
        ("normal", "shear"),
        (0.006, 0.025),
        ((-5e6, 250e6), (90e6, 250e6), (120e6, 250e6), (90e6, nan), (nan, 250e6)),
    )
]


def _allowed(year, m):
    Cf = _CF[m.category] * 1e8
    if m.category == "G" and year == 2008:
        return nan
    curve = ((327 if year == 2008 else 329) * Cf / m.cycles) ** 0.333
    curve = (11e4 * Cf / m.cycles) ** 0.167 if m.category == "F" else curve
    curve = max(curve, _THRESHOLD[m.category])
    start = {"C'": 1.12 - 1.01 * 6 / 16, "C''": 0.103}.get(m.category)
    R = start and (start + 1.24 * m.fillet_leg / 0.016) / 16**0.167
    if not R or (R >= 1 and year == 2024):
        return curve * 1e6
    return min(curve, R * (14.4e11 / m.cycles) ** 0.333) * 1e6


def _in_shear(m):
    return m.category == "F" or m.stress_kind == "shear"


def _ratio(year, m):
    if m.cycles < 2e4:
        return 0
    if isnan(m.fy + m.stress_max) or m.stress_max > m.fy * (0.4 if _in_shear(m) else 0.66):
        return nan
    return (m.stress_max + 50e6) / _allowed(year, m) if m.stress_max > 0 or _in_shear(m) else 0


_RUNWAYS = [
    {"flange": flange, "wheel_sideways": H, "wheel_spacing": a, "station": 2, "span": 6}
    | {"wheel_max": 1e5, "impact": 0.25, "rail_longitudinal": 2e4, "rail_height": 0.1}
    | {"weight": 2e3, "d": 0.6, "bf": 0.3, "tf": 0.02, "Ag": 0.02, "Wx": 4e-3, "Iy": 1e-4}
    for flange, H, a in product(("top", "bottom"), (1e4, 3e5), (3, 5))
]


def _stresses(m):
    """Return the stress with the span empty, and under the wheels with each horizontal sense."""
    moment = 2 * (4 + max(4 - m.wheel_spacing, 0)) / 6
    sign, lever = (-1, 0.69) if m.flange == "top" else (1, 0.11)
    sideways = m.wheel_sideways * lever / 0.58 * moment / (0.02 * 0.3**2 / 6)
    horizontal = (sideways + 2e4 / 0.02 + 2e4 * 0.7 * 4 / 6 / 4e-3) / 2
    empty = sign * 2e3 * 4 / 4e-3
    loaded = empty + sign * 1.25e5 * moment / 4e-3
    return empty, loaded - horizontal, loaded + horizontal


_EXTREMES = {"stress_max": lambda m: max(_stresses(m)), "stress_min": lambda m: min(_stresses(m))}
SAMPLES = [
    sample
    for year in (2008, 2024)
    for sample in (
        Sample(
            "fatigue",
            f"NBR 8800:{year}",
            _DETAILS,
            {"allowed_range": partial(_allowed, year), "fatigue": partial(_ratio, year)},
            fatigue_rules,
        ),
        Sample("runway_fatigue", f"NBR 8800:{year}", _RUNWAYS, _EXTREMES, runway_fatigue_rules),
    )
]
