"""The force and stiffness of nodal braces, in plain Python."""

from itertools import product
from math import nan

from tests.clauses.sampling import Sample

_SHAPES = [
    {"shape": "channel", "tf": 0.01},
    {"shape": "rolled_mono_i", "tf_top": 0.008, "tf_bottom": 0.012},
]
_SHAPES.append({"shape": "round_bar"})
_ROWS = [
    shape
    | {"d": 0.31, "Ag": 4e-4, "N_braced": 2e5, "M_braced": 6e4, "brace_spacing": 2}
    | {"braced": braced, "brace_count": count, "stiffness_needed": needed}
    | {"brace_length": 3, "brace_cosine": 0.8}
    | {"braced_height": 0.3, "purlin_depth": 0.2, "force_held": 3e3, "angle_area": angle}
    | {"Ix": 5e-6, "L": 6}
    for shape, braced, count, needed, angle in product(
        _SHAPES, ("flange", "inflection"), (1, 3), (nan, 2e6), (nan, 2e-4)
    )
]


def _flange_force(m):
    if m.shape == "round_bar":
        return nan
    return m.M_braced / 0.3 * (2 if m.braced == "inflection" else 1)


def _stiffness_ratio(m):
    if m.stiffness_needed is nan:
        return 0
    if m.angle_area is nan:
        return 2e6 * 3 / (200e9 * 4e-4 * 0.64)
    stretch = 0.4 * 2**0.5 / (200e9 * 2e-4 * 0.5)
    return 2e6 * (stretch + 0.4**2 * (18 - 1.6) / (6 * 200e9 * 5e-6))


_PLAIN = {
    "column_brace_force": lambda m: m.N_braced / 100,
    "column_brace_stiffness": lambda m: (10.8 - 5.4 / m.brace_count) * m.N_braced / m.brace_spacing,
    "flange_brace_force": lambda m: _flange_force(m) / 50,
    "flange_brace_stiffness": lambda m: 13.5 * _flange_force(m) / m.brace_spacing,
    "flange_brace_axial": lambda m: 3e3 * 2**0.5,
    "flange_brace_moment": lambda m: 1200,
    "brace_stiffness": _stiffness_ratio,
}
_FOLDED = [row | {"shape": "cold_ue"} for row in _ROWS]
SAMPLES = [Sample("bracing", f"NBR 8800:{year}", _ROWS, _PLAIN) for year in (2008, 2024)]
SAMPLES += [Sample("bracing", "NBR 14762:2010", _FOLDED, {"brace_stiffness": _stiffness_ratio})]
