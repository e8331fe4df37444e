"""Whatever is put in place of a value, the answer is a result, or a refusal that says where."""

import json
import math
from functools import reduce
from operator import getitem
from random import Random

import pytest

import calculista
from tests.assorted import UNEQUAL
from tests.building import PAIR, checked

STRANGE = [
    *(None, True, 0, -1, 1, 1000, 10**30, 1e-300, 1e-12, 1e-4, 1e9, 1e300, math.inf, math.nan),
    *("", "x", "0", "-3 m", "2 kN", "1e-200 mm"),
    *([], [[]], [0], ["x"], [1, 1], [{}], [[0, 0]], {}, {"x": 1}),
]
BEARING = {"bearing": 0.1, "loaded_width": 0.1, "weld": 0, "loaded_flange": "restrained"}
BEARING |= {"bearing_stiffener_width": 0.05, "bearing_stiffener_thickness": 0.008}
BEARING |= {"opposed": False, "sidesway_length": 2, "panel_shear": 20}
HEADING = {
    "format": 1,
    "project": {"title": "Galpão"},
    "standards": {"steel": "NBR 8800:2024", "actions": "NBR 8681:2003"},
    "units": {"length": "m", "force": "kN", "decimal": ","},
    "steels": {"mine": {"fy": "300 MPa", "fu": "450 MPa"}},
    "defaults": {"steel": "A572-50"},
}
ALONE = HEADING | {
    "sections": {"pair": PAIR, "girder": UNEQUAL, "old": {"like": "W310x21", "Ix": "3500 cm4"}},
    "groups": {"short": {"length": 2, "Kx": 1.1, "Ky": 1, "Kz": 1, "Lx": 2, "Ly": 1, "Lz": 1}},
    "members": {
        "tie": {"group": "short", "section": "pair", "forces": {"N": 50}, "lc": 0.1, "ec": 0.02}
        | {"holes": {"diameter": "14 mm", "drilled": True, "count": [[0, 0], [0.04, 0.03]]}}
        | {"spacer_spacing": 0.5, "spacers": "welded", "connected": "leg", "fastening": "bolts"},
        "girder": {"group": "short", "section": "girder", "forces": {"Mx": -90, "Vy": 40}}
        | {"Cb": 1.2, "Lb": 2, "curvature": "single", "combination": "special", "steel": "mine"}
        | {"stiffener_spacing": 0.6, "stiffener_width": 0.07, "stiffener_thickness": 0.008},
        "beam": {"section": "old", "length": 4, "forces": {"N": -9, "Mx": 20, "My": 1, "Vx": 1}}
        | {"braces": {"top": [1, 2], "bottom": {"every": 2}}, "GAx": 1, "GBx": 2, "Cmx": 0.85}
        | {"concentrated": [BEARING | {"at": 1, "force": 30}], "An": "20 cm2", "Ct": 0.9},
        "tube": {"group": "short", "forces": {"T": 2, "Vy": 9}, "Lv": 1, "tube": "seamless"}
        | {"section": {"shape": "round_tube", "D": "114 mm", "t": "5 mm"}},
    },
}
LACED = {"spacing": 0.5, "panel": 0.5, "pattern": "pratt"}
LACED |= {"bars": {"section": "L50.8x6.35", "steel": "A36", "Ct": 0.8, "Lx": 0.5}}
FRAME = HEADING | {
    "analysis": {"method": "second_order", "stiffness": 0.8, "notional_loads": True}
    | {"shear_deformation": True, "storeys": [4], "braced": False},
    "serviceability": {"combination": "frequent", "sway": True, "top_sway": "H/300", "drift": 400},
    "nodes": {"A": [0, 0], "B": [0, 4], "C": [3, 4], "D": [6, 4], "E": [6, 0]},
    "supports": {"A": "fixed", "E": {"ux": True, "uz": True, "ry": "900 kN.m/rad"}},
    "members": {
        "left": {"nodes": ["A", "B"], "section": "W200x35.9", "laced": LACED},
        "right": {"nodes": ["E", "D"], "section": "W200x35.9", "roll": 90, "hinges": ["end"]},
        "brace": {"nodes": ["A", "D"], "section": "Ø20", "type": "tie", "pretensioned": True},
        "beam": {"nodes": ["B", "C", "D"], "section": "W360x44", "role": "floor_beam"}
        | {"braces": {"top": "continuous", "bottom": [2]}, "camber": "5 mm"}
        | {"deflection_limit": "L/300", "concentrated": [BEARING | {"at": 3, "flange": "top"}]},
    },
    "cases": {
        "G": {"action": "permanent", "self_weight": True, "loads": [{"nodes": ["C"], "Fz": -20}]},
        "W": {
            "action": "wind",
            "exclusive": "w",
            "loads": [
                {"members": ["beam"], "qz": [1, 2], "from": 1, "to": 5, "projected": True},
                {"members": ["left"], "Fx": 4, "My": 1, "at": 2, "offset": [0.1, 0]},
                {"members": ["beam"], "dT": 10},
                {"nodes": ["A"], "uz": -0.001},
            ],
        },
    },
    "combinations": {"U": {"G": 1.4, "W": 1.4, "kind": "special"}, "S": {"G": 1, "kind": "rare"}},
}


def paths(value, above=()):
    inner = value.items() if isinstance(value, dict) else ()
    for key, each in enumerate(value) if isinstance(value, list) else inner:
        yield (*above, key)
        yield from paths(each, (*above, key))


def key_of(path):
    return "".join(f"[{k + 1}]" if isinstance(k, int) else f".{k}" for k in path)[1:]


def mutated(tables, path, value):
    tables = json.loads(json.dumps(tables))
    parent = reduce(getitem, path[:-1], tables)
    if value is None:
        del parent[path[-1]]
    else:
        parent[path[-1]] = value
    return tables


@pytest.mark.parametrize("tables", [ALONE, FRAME], ids=["alone", "frame"])
def test_the_projects_themselves_are_sound(tables):
    assert all(member["utilization"] is not None for member in checked(tables)["members"].values())


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("tables", [ALONE, FRAME], ids=["alone", "frame"])
def test_a_strange_value_gives_a_result_or_a_placed_refusal(tables):
    random = Random(3)
    for path in paths(tables):
        value = random.choice(STRANGE)
        try:
            json.dumps(checked(mutated(tables, path, value)), allow_nan=False)
        except calculista.InputError as refusal:
            assert refusal.key, (path, value)
            # A number may upset another key, as a node does its member. These are never right.
            if value in ([[]], [{}], math.inf):
                assert key_of(path).startswith(refusal.key) or key_of(path) in refusal.key
