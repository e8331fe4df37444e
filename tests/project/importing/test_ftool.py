"""Ftool's files, written here from the description of their syntax."""

import math

import numpy as np
import pytest

import calculista
from calculista.project.shed.writing import write_tables
from tests.project.importing.sources import assert_same_forces, ftool, imported, refusal, solved

PIN, ROLLER = {"held": (1, 1, 0)}, {"held": (0, 1, 0)}


def beam(node=(), member=(), **options):
    """A span of 6 m, divided at a load of 12 kN, and under 2 kN/m."""
    nodes = [{"at": (1, 2), **PIN}, {"at": (4, 2), "load": (0, -12, 0)}]
    nodes.append({"at": (7, 2), **ROLLER, **dict(node)})
    members = [
        {"nodes": (0, 1), "load": (0, 0, -2)},
        {"nodes": (1, 2), "load": (1, 0, -2), **dict(member)},
    ]
    return ftool(nodes, members, **options)


@pytest.mark.parametrize("version", [212, 300, 301, 400, 401])
def test_a_divided_beam_is_one_member_with_the_moment_of_statics(version):
    result = imported("viga.ftl", beam(version=version), factored=True)
    assert (result.counts["members"], result.totals) == (1, {"viga": (0, 0, -24)})
    assert '{ members = ["B1"], qz = -2 }' in result.text
    assert solved(result.text).envelope[0, 1, 3] == pytest.approx(18e3 + 9e3)


@pytest.mark.parametrize("seed", range(5))
def test_a_random_frame_gives_the_forces_of_the_same_frame_typed_in(seed):
    rng = np.random.default_rng(seed)
    places = np.array([(0, 0), (0, 4), (3, 5), (6, 4), (6, 0), (9, 4)], dtype=float)
    places += rng.uniform(-1, 1, (6, 2)).round(2)
    places = [*places.tolist(), places[[1, 2]].mean(axis=0).tolist()]
    pairs = [(0, 1), (1, 6), (6, 2), (2, 3), (3, 4), (3, 5), (1, 3)]
    nodes = [{"at": at, "load": (*rng.uniform(-9, 9, 2).round(1).tolist(), 0)} for at in places]
    nodes[0] |= {"held": (1, 1, 1)}
    nodes[4] |= PIN
    members, typed = [], {}
    loads = [{"nodes": [k], "Fx": n["load"][0], "Fz": n["load"][1]} for k, n in enumerate(nodes)]
    for m, pair in enumerate(pairs):
        hinges = {3: (0, 1), 6: (1, 1)}.get(m, (0, 0))
        start, end = pair if m == 3 or rng.random() < 0.5 else pair[::-1]
        local, (qx, qy) = int(rng.integers(2)), rng.uniform(-3, 3, 2).round(1).tolist()
        members.append({"nodes": pair, "start": start, "hinges": hinges, "load": (local, qx, qy)})
        hinged = [name for name, on in zip(("start", "end"), hinges, strict=True) if on]
        typed[f"M{m}"] = {"nodes": list(pair), "hinges": hinged}
        way = complex(*places[end]) - complex(*places[start])
        q = complex(qx, qy) * (way / abs(way) if local else 1)
        loads.append({"members": [f"M{m}"], "qx": q.real, "qz": q.imag})
    section = {"shape": "round_tube", "D": 0.1683, "t": 0.0071}
    project = {
        "format": 1,
        "standards": {"steel": "NBR 8800:2024"},
        "units": {"length": "m", "force": "kN"},
        "defaults": {"section": section, "steel": {"fy": 25e4, "fu": 4e5, "E": 2.05e8}},
        "nodes": dict(enumerate(places)),
        "supports": {0: "fixed", 4: "pinned"},
        "members": typed,
        "cases": {"G": {"action": "permanent", "loads": loads}},
        "combinations": {"C": {"G": 1}},
    }
    text = ftool(nodes, members, [212, 300, 301, 400, 401][seed], E=2.05e8)
    result = imported("a.ftl", text, factored=True)
    assert result.counts["members"] == 6
    assert "cases.a.loads" in [question.key for question in result.questions]
    assert_same_forces(solved(result.text), solved(write_tables(project)))


def test_files_of_one_frame_are_its_cases_however_each_was_drawn():
    nodes = [{"at": (7, 2), **ROLLER}, {"at": (4, 2), "load": (5, 0, 0)}, {"at": (1, 2), **PIN}]
    wind = ftool(nodes, [{"nodes": (0, 1)}, {"nodes": (1, 2)}]).encode("latin-1")
    files = {r"C:\Users\usuario\peso.ftl": beam().encode(), "Vento 0°.FTL": wind}
    result = calculista.import_model(files)
    assert result.totals == {"peso": (0, 0, -24), "Vento_0": (5, 0, 0)}
    assert "usuario" not in result.text
    with pytest.raises(calculista.InputError) as error:
        calculista.import_model(files | {"outro.ftl": beam(PIN).encode()})
    assert error.value.text("en").startswith("outro.ftl: its supports differ")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (beam({"held": (0, 2, 0)}), "a spring at (7; 2)"),
        (beam({"moves": (1, 0, -0.01, 0)}, version=300), "a settlement"),
        (beam({"angle": 30}), "an inclined support"),
        (beam({"load": (0, 0, 3)}), "a moment on a node"),
        (beam(member={"moments": 1}), "a moment on a member's end"),
        (beam(member={"linear": 1}), "a linear load at (4; 2), (7; 2)"),
        (beam(member={"heat": 1}), "a change of temperature"),
        (beam(member={"start": 2, "hinges": (1, 0)}), "drawn backwards"),
        (beam(member={"switches": (1, 0, 1)}), "inextensible"),
        (beam().replace("'tubo' 8 0", "'tubo' 8 1"), "a turned section"),
        (beam().replace("1\n'Caso único' 1", "2\n'A' 1\n'B' 1"), "several load cases"),
        (beam().replace("0.0071\n0", "0.0071\n1"), "load trains"),
        (beam().replace("1\n2 1 1 1 11", "1\n10 1 1 1 11"), "record of type 10"),
        (beam().replace("4 7 2 2", "4 8 2 2"), "does not agree"),
        (beam(section=("P1", 2, (0.3, 0.1, 0.005, 0.006))), 'Which section is "P1"?'),
        (beam(section=("R", 1, (0.3, 0.1))), "--section"),
        (beam()[:-2], "ends too soon"),
        (beam() + "1 2", "goes on after its end"),
        (beam().replace("401 0", "402 0"), "is not a file of Ftool"),
    ],
    ids=lambda each: "" if "\n" in each else each,
)
def test_what_no_real_file_confirms_is_refused_by_name(text, cause):
    assert cause in refusal("a.ftl", text)


def test_a_section_of_an_unknown_type_is_taken_from_its_label_or_from_an_answer():
    labelled = imported("a.ftl", beam(section=("W 310 x 21,0", 15, (3, 0, 0))))
    assert 'section = "W310x21"' in labelled.text
    assert "groups.W_310_x_21_0.section" in [question.key for question in labelled.questions]
    unknown = beam(section=("P1", 15, (3, 0, 0)))
    folded = imported("a.ftl", unknown, answers={"groups.P1.section": "Ue 150x60x20x2,00"})
    assert "NBR 14762" in folded.text
    assert "no stand-in" in refusal("a.ftl", unknown, answers={"*": "ok"})


def test_a_generic_section_and_another_material_keep_their_stiffness():
    text = beam(section=("S", 0, (0.02, 0, 1e-4, 0, 0.2, 0)), E=25e6)
    sag = solved(imported("a.ftl", text, factored=True).text).displacements[0, 1, 2]
    assert math.isclose(-sag, (12 * 6**3 / 48 + 5 * 2 * 6**4 / 384) / 2500)
