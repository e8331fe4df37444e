"""Pressures, walls and storey wind reach the frame as statics says they must."""

from itertools import product
from random import Random

import numpy as np
import pytest

import calculista
from calculista.language import InputError
from calculista.loading.generated import generate_loads
from calculista.project import NodalLoad, SpreadLoad, loads

HEAD = """
format = 1
units = { length = "m", force = "kN" }
defaults = { section = "W310x21", steel = "A572-50" }
slabs.floor = { deck = "MF-75", depth = "140 mm", fck = "25 MPa" }
[standards]
steel = "NBR 8800:2024"
actions = "NBR 8681:2025"
loads = "NBR 6120:2019"
wind = "NBR 6123:2023"
"""


def floor(positions, panel, load, action="storage", rise=0, more="alternate = false"):
    """Return a project of 6 m beams along y, each on its own supports."""
    lines = [HEAD, "[nodes]"]
    for k, x in enumerate(positions):
        lines += [f"a{k} = [{x}, 0, {3 + rise * x}]", f"b{k} = [{x}, 6, {3 + rise * x}]"]
    lines.append("[groups.joists]\n[members]")
    for k in range(len(positions)):
        ends = [f"a{k}", f"b{k}"][:: -1 if k % 2 else 1]
        lines.append(f'V{k} = {{ nodes = {ends}, group = "joists" }}')
    lines += [f'[panels.P]\nspan = "x"\n{panel}', f'[cases.Q]\naction = "{action}"\n{more}']
    return generate_loads(loads("\n".join([*lines, f"loads = [{load}]"])))


def resultant(project, case):
    """Return a case's force and its moment about the origin, from level or nodal loads."""
    force, moment = np.zeros(3), np.zeros(3)
    for load in project.cases[case].loads:
        if isinstance(load, NodalLoad):
            pairs = [(project.nodes[node], load.force) for node in load.nodes]
        else:
            member = project.members[load.member]
            first, last = (np.array(project.nodes[member.nodes[k]]) for k in (0, -1))
            at = first + (last - first) * (load.start + load.end) / 2 / member.length
            pairs = [(at, (0, 0, load.intensities["qz"][0] * (load.end - load.start)))]
        for at, each in pairs:
            force, moment = force + each, moment + np.cross(at, each)
    return force, moment


def line_loads(generated, case="Q"):
    spread = (x for x in generated.project.cases[case].loads if isinstance(x, SpreadLoad))
    return {load.member: round(-load.intensities["qz"][0] / 1e3, 6) for load in spread}


@pytest.mark.parametrize("seed", range(12))
def test_loads_sum_to_pressure_times_area_and_act_at_its_centroid(seed):
    random = Random(seed)
    at = np.cumsum([round(random.uniform(1, 3), 2) for _ in range(6)]).round(2).tolist()
    x = [round(at[0] - random.uniform(0, 1), 2), round(at[-1] + random.uniform(0, 1), 2)]
    hole = [round(at[2] + random.uniform(0, 0.4), 2), round(at[3] - random.uniform(0, 0.4), 2)]
    low, high = sorted(k / 2 for k in random.sample(range(13), 2))
    panel = f"z = 3\nx = {x}\ny = [0, 6]\nopenings = [{{ x = {hole}, y = [{low}, {high}] }}]"
    project = floor(at, panel, '{ panels = ["P"], pressure = 4 }').project
    force, moment = resultant(project, "Q")
    whole, gap = (x[1] - x[0]) * 6, (hole[1] - hole[0]) * (high - low)
    assert -force[2] == pytest.approx(4e3 * (whole - gap))
    assert moment[1] == pytest.approx(4e3 * (whole * sum(x) - gap * sum(hole)) / 2)
    assert -moment[0] == pytest.approx(4e3 * (whole * 3 - gap * (low + high) / 2))


def test_a_cantilever_loads_its_beam_by_the_lever_rule_and_is_also_left_unloaded():
    panel, load = "z = 3\nx = [-1, 6]\ny = [0, 6]", '{ panels = ["P"], pressure = 2 }'
    generated = floor([0, 2, 6], panel, load, more="")
    assert line_loads(generated) == {"V0": 2 * 2.25, "V1": 2 * 2.75, "V2": 2 * 2}
    assert line_loads(generated, "Q-x1") == {"V0": 2 * 1.25, "V1": -2 * 0.25}
    assert line_loads(generated, "Q-x2") == {"V0": 2, "V1": 6, "V2": 4}
    assert "every span at once" in floor([0, 2, 6], panel, load).floors.warnings[0].text("en")


def test_an_edge_past_the_ends_of_the_beams_goes_to_their_nodes():
    panel = "z = 3\nx = [0, 4]\ny = [-0.2, 6.4]"
    project = floor([0, 2, 4], panel, '{ panels = ["P"], pressure = 5 }').project
    nodal = {x.nodes: x.force[2] for x in project.cases["Q"].loads if isinstance(x, NodalLoad)}
    assert (nodal["a1",], nodal["b1",]) == pytest.approx((-2e3, -4e3))
    assert resultant(project, "Q")[0][2] == pytest.approx(-5e3 * 4 * 6.6)


@pytest.mark.parametrize(
    ("load", "action", "on_the_middle_beam"),
    [
        ('panels = ["P"], use = "office", partitions = "1,5 kN/m"', "office", 2 * (2.5 + 0.75)),
        ('panels = ["P"], finish = ["floor_5cm", "Plasterboard", 0.2]', "permanent", 2 * 1.45),
        # The maker gives the concrete of MF-75 as the depth less 37.5 mm.
        ('panels = ["P"], slab = "floor"', "cast_in_place", 2 * (25 * 0.1025 + 0.1)),
        ('panels = ["P"], pressure = 3, x = [2, 3]', "storage", 3 * 0.75),
        ('groups = ["joists"], qz = -7', "storage", 7),
        ('groups = ["joists"], wall = { height = 3, weight = 2 }', "permanent", 6),
        (
            'members = ["V1"], wall = { height = 3, material = "brick", thickness = 0.1, '
            'plaster = "2 cm" }',
            "permanent",
            3 * (1.8 + 0.38),
        ),
        (
            'panels = ["P"], x = [2.4, 2.6], y = [0, 6], wall = { height = 3, weight = 2 }',
            "permanent",
            6 * 0.75,
        ),
    ],
)
def test_loads_as_engineers_state_them(load, action, on_the_middle_beam):
    generated = floor([0, 2, 4], "z = 3\nx = [0, 4]\ny = [0, 6]", f"{{ {load} }}", action, more="")
    assert line_loads(generated)["V1"] == pytest.approx(on_the_middle_beam)


@pytest.mark.parametrize(
    ("load", "q"), [("pressure = 1", 2.5), ("pressure = 1, projected = true", 2)]
)
def test_a_sloping_panel_takes_a_pressure_on_its_surface_unless_it_is_projected(load, q):
    panel = 'groups = ["joists"]\nx = [0, 4]\ny = [0, 6]\nslope = "75 %"'
    generated = floor([0, 2, 4], panel, f'{{ panels = ["P"], {load} }}', "roof", rise=0.75)
    assert line_loads(generated)["V1"] == pytest.approx(q)


@pytest.mark.parametrize(
    ("panel", "load", "key", "words"),
    [
        ("y = [0, 7]", "pressure = 1", "panels.P", "does not rest on two beams"),
        (
            "y = [0, 6]\nopenings = [{ x = [1, 2], y = [0, 6] }]",
            "pressure = 1",
            "panels.P",
            "two beams",
        ),
        (
            "y = [0, 6]\nopenings = [{ x = [1, 5], y = [0, 6] }]",
            "pressure = 1",
            "panels.P.openings[1]",
            "outside",
        ),
        ("y = [6, 0]", "pressure = 1", "panels.P.y", "the lower first"),
        ("y = [0, 6]", "pressure = 1, x = [3, 9]", "cases.Q.loads[1]", "outside"),
        ("y = [0, 6]", 'use = "archive"', "cases.Q.loads[1].use", "storage"),
        ("y = [0, 6]", 'use = "ofice"', "cases.Q.loads[1].use", "office"),
        ("y = [0, 6]", 'finish = "floor_5cm"', "cases.Q.loads[1].finish", "permanent"),
        ("y = [0, 6]", "partitions = 4", "cases.Q.loads[1].partitions", "is a wall"),
        ("y = [0, 6]", "qz = -1", "cases.Q.loads[1].qz", "does not apply"),
    ],
)
def test_what_cannot_be_carried_or_meant_is_refused(panel, load, key, words):
    with pytest.raises(InputError) as caught:
        floor([0, 2, 4], f"z = 3\nx = [0, 4]\n{panel}", f'{{ panels = ["P"], {load} }}', "office")
    assert caught.value.key == key
    assert words in caught.value.cause.text("en")


SPANS = [0, 4, 10, 15, 21]


def continuous_beam(case):
    nodes = "\n".join(f"{k} = [{x}, 0]" for k, x in enumerate(SPANS))
    supports = "\n".join(f'{k} = "pinned"' for k in range(len(SPANS)))
    return loads(
        f"{HEAD}[nodes]\n{nodes}\n[supports]\n{supports}\n[members]\nV.nodes = [0, 1, 2, 3, 4]\n"
        f'[panels.P]\nz = 0\nx = [0, 21]\ny = [-1, 1]\nspan = "y"\n'
        f'[cases.Q]\naction = "office"\n{case}'
    )


def three_moments(loaded):
    """Return the moments at supports and midspans under 10 kN/m on some spans, by Clapeyron."""
    L, q = np.diff(SPANS), 10 * np.array(loaded)
    matrix = np.diag(2 * (L[:-1] + L[1:])) + np.diag(L[1:-1], 1) + np.diag(L[1:-1], -1)
    inner = np.linalg.solve(matrix, -(q * L**3)[:-1] / 4 - (q * L**3)[1:] / 4)
    ends = np.pad(inner, 1)
    return np.concatenate([inner, (ends[:-1] + ends[1:]) / 2 + q * L**2 / 8])


@pytest.mark.parametrize(
    "case",
    [
        'loads = [{ panels = ["P"], pressure = 5 }]',
        'alternate = true\nloads = [{ members = ["V"], qz = -10 }]',
    ],
)
def test_the_patterns_give_the_worst_moments_of_any_choice_of_spans(case):
    cases = generate_loads(continuous_beam(case)).project.cases.values()
    middles = np.add(SPANS[:-1], SPANS[1:]) / 2
    assert {x.intensities["qz"] for each in cases for x in each.loads} == {(-10e3, -10e3)}
    assert len({each.exclusive for each in cases}) == 1
    ours = np.array(
        [
            three_moments([any(x.start < at < x.end for x in c.loads) for at in middles])
            for c in cases
        ]
    )
    every = np.array([three_moments(choice) for choice in product((0, 1), repeat=4)])
    assert ours[:, :3].min(axis=0) == pytest.approx(every[:, :3].min(axis=0))
    assert ours[:, 3:].max(axis=0) == pytest.approx(every[:, 3:].max(axis=0))


def test_listed_combinations_get_no_patterns_and_a_note():
    listed = 'loads = [{ panels = ["P"], pressure = 5 }]\n[combinations]\nC = { Q = 1.5 }'
    generated = generate_loads(continuous_beam(listed))
    assert list(generated.project.cases) == ["Q"]
    assert "alternate = true" in generated.floors.warnings[0].text("en")


WIND = """
[wind]
V0 = "40 m/s"
S1 = 1
S2 = 1
S3 = 1
category = "II"
roof = "flat"
width = 6
length = 10
eaves = 6
drag = { levels = [3, 6], Ca_x = 1.3, Ca_y = 1.1%s }
"""
Q = 0.613 * 40**2


def tower(drag, diaphragms=True):
    """Return four columns on a plan that is not symmetrical, away from the origin."""
    plan = [(20, 5), (26, 5), (26, 15), (23, 12)]
    nodes = [f"n{k}{z} = [{x}, {y}, {z}]" for k, (x, y) in enumerate(plan) for z in (0, 3, 6)]
    members = [f"P{k}.nodes = {[f'n{k}{z}' for z in (0, 3, 6)]}" for k in range(4)]
    floors = [f"L{z} = {[f'n{k}{z}' for k in range(4)]}" for z in (3, 6) if diaphragms]
    supports = [f'n{k}0 = "fixed"' for k in range(4)]
    tables = ["[nodes]", *nodes, "[members]", *members, "[supports]", *supports, "[diaphragms]"]
    case = '[cases.G]\naction = "permanent"\nself_weight = true'
    return loads("\n".join([HEAD, *tables, *floors, case, WIND % drag]))


def test_storey_shears_and_torques_sum_to_the_drag():
    project = generate_loads(tower(", apply = true")).project
    ways = {0: (0, 1), 90: (1, 0), 180: (0, -1), 270: (-1, 0)}
    assert len(project.cases) == 9
    for (angle, way), (letter, turn) in product(ways.items(), (("a", 1), ("b", -1))):
        Ca, face = (1.3, 10) if way[0] else (1.1, 6)
        for level, height in ((3, 4.5), (6, 1.5)):
            above = [
                x
                for x in project.cases[f"W{angle}{letter}"].loads
                if project.nodes[x.nodes[0]][2] >= level
            ]
            shear = sum(np.array(x.force) for x in above)
            arms = (np.subtract(project.nodes[x.nodes[0]], (23, 10, 0)) for x in above)
            torque = sum(np.cross(arm, x.force)[2] for arm, x in zip(arms, above, strict=True))
            drag = Ca * Q * face * height
            assert shear == pytest.approx(drag * np.array([*way, 0]), abs=1e-6)
            assert torque == pytest.approx(turn * 0.075 * face * drag)


def test_drag_is_not_applied_unless_the_file_asks():
    assert list(generate_loads(tower("")).project.cases) == ["G"]
    with pytest.raises(InputError, match="diaphragms"):
        generate_loads(tower(", apply = true", diaphragms=False))


def test_a_plane_frame_takes_its_share_of_the_drag():
    frame = '[nodes]\n1 = [0, 0]\n2 = [0, 3]\n3 = [0, 6]\n[supports]\n1 = "fixed"\n'
    text = f"{HEAD}{frame}[members]\nP.nodes = [1, 2, 3]\n{WIND}"
    analysis = calculista.analyse(loads(text % ", apply = true, share = 0.1"))
    force, _ = resultant(analysis.project, "W270")
    assert list(analysis.project.cases) == ["W90", "W270"]
    assert force[0] == pytest.approx(-0.1 * 1.3 * Q * 10 * 4.5)
    with pytest.raises(InputError) as caught:
        generate_loads(loads(text % ", apply = true"))
    assert caught.value.key == "wind.drag.share"
