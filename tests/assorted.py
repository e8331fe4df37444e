"""Seeded members of every shape, with every key, alone and in a frame."""

from random import Random

from tests.building import PAIR, alone, beam, changed


def _sizes(shape, **millimetres):
    return {"shape": shape} | {key: f"{size} mm" for key, size in millimetres.items()}


UNEQUAL = _sizes("welded_i", d=500, tw=6.3, bf_top=250, tf_top=12.5, bf_bottom=180, tf_bottom=9.5)
I_SECTIONS = ["W310x21", "HP250x62", "VS600x111", _sizes("welded_i", d=1200, bf=400, tw=6.3, tf=8)]
SECTIONS = [
    *I_SECTIONS,
    UNEQUAL,
    UNEQUAL | {"shape": "rolled_i"},
    "U152x15.6",
    "WT155x10.5",
    _sizes("welded_tee", d=200, bf=200, tw=8, tf=9.5),
    "L76.2x4.76",
    _sizes("angle", b=102, b_short=76, t=6.35),
    PAIR,
    "TC114.3x4.75",
    "TR200x100x4",
    _sizes("box", d=600, bf=400, tw=6.3, tf=8),
    'BR 3/4"',
    _sizes("flat_bar", d=150, t=12.5),
]
_KEYS = {
    **{key: [0, 1.3, 7.7] for key in ("Lx", "Ly", "Lz")},
    **{key: [0.7, 2.1] for key in ("Kx", "Ky", "Kz")},
    "Ct": [0.85],
    "lc": [0.06, 0.25],
    "ec": [0.012],
    "connected": ["all", "flanges", "web", "leg", "long_leg", "short_leg", "gusset", "sides"],
    "fastening": ["bolts", "longitudinal_welds", "transverse_welds", "mixed_welds"],
    "threaded": [True, False],
    "pretensioned": [True],
    "Qa_stress": ["fy"],
    "angle_truss": ["space"],
    "spacers": ["welded"],
    "spacer_spacing": [0.4, 1.1],
    "Cb": [1.14, 2.2],
    "FLT_curve": ["alternative"],
    "curvature": ["single", "reverse"],
    "Lv": [0.9],
    "tube": ["seamless"],
    "stiffener_spacing": [0.7],
    "stiffener_width": [0.08],
    "stiffener_thickness": [0.008],
    "stiffener_sides": ["one"],
    "sway": ["braced"],
    "Cmx": [0.85],
}
_BRACES = [[], [1.1], {"every": 0.8}, "continuous", "nodes"]


def _member(random, section):
    keys = {key: random.choice(_KEYS[key]) for key in random.sample(sorted(_KEYS), 5)}
    keys |= {"section": section, "steel": random.choice(["A36", "A572-50"])}
    if random.random() < 0.4:
        keys |= {f"G{end}x": random.uniform(0, 10) for end in "AB"}
    if random.random() < 0.3:
        flanged = SECTIONS.index(section) in (*range(9), 13, 14)
        keys["holes"] = {"diameter": "11 mm", "flange" if flanged else "count": 1}
    if section in ("W310x21", "U152x15.6") and random.random() < 0.5:
        bars = {"section": "L50.8x6.35", "Ct": 0.8}
        pattern = random.choice(["warren", "pratt"])
        return keys | {"laced": {"spacing": 0.5, "pattern": pattern, "bars": bars}}
    if section in I_SECTIONS and random.random() < 0.6:
        force = {"at": random.choice([0, 1]), "force": random.uniform(-200, 600), "bearing": 0.1}
        stiffeners = {"bearing_stiffener_width": 0.07, "bearing_stiffener_thickness": 0.01}
        more = random.choice([{}, {"opposed": True}, {"panel_shear": 310.5}, stiffeners])
        keys["concentrated"] = [force | more]
    braces = {flange: random.choice(_BRACES) for flange in ("top", "bottom")}
    return keys | random.choice([{}, {"Lb": random.choice([0, 1.7])}, {"braces": braces}])


def members_alone(edition, seed, rounds=2):
    random, members = Random(seed), {}
    for number, section in enumerate(SECTIONS * rounds):
        names = random.sample(["N", "N", "N", "Mx", "Mx", "My", "Vx", "Vy", "T"], 2)
        forces = {name: random.choice([-1, 1]) * 10 ** random.uniform(0, 2.7) for name in names}
        own = {"length": random.uniform(1.5, 9), "forces": forces}
        members[f"M{number}"] = _member(random, section) | own
    return changed(alone({}, edition), {"members": members})


def members_in_a_frame(edition, seed, method="second_order"):
    """Side by side, on two supports with an overhang, under weight, uplift and thrust."""
    random, nodes, supports, members = Random(seed), {}, {}, {}
    for number, section in enumerate(SECTIONS):
        path = [f"{letter}{number}" for letter in "ABC"]
        nodes |= {name: [5 * number + x, 0] for name, x in zip(path, (0, 2.4, 3), strict=True)}
        supports |= {path[0]: random.choice(["fixed", "pinned"]), path[1]: "roller"}
        members[f"M{number}"] = _member(random, section) | {
            "nodes": path[:: random.choice([1, -1])],
            "roll": random.choice([0, 0, 90, 180]),
            "role": random.choice(["purlin", "floor_beam"]),
        }
    every, tips = list(members), [name for name in nodes if name.startswith("C")]
    cases = {
        "G": {"action": "permanent", "loads": [{"members": every, "qz": -0.6}]},
        "W": {
            "action": "wind",
            "loads": [{"members": every, "qz": 0.9}, {"nodes": tips, "Fx": -0.2}],
        },
    }
    changes = {"nodes": nodes, "supports": supports, "members": members, "cases": cases}
    changes |= {"standards.steel": f"NBR 8800:{edition}", "analysis": {"method": method}}
    return changed(beam(), changes | {"combinations": None})
