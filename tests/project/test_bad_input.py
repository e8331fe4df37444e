"""Each fault gets one message, with its key and its cause."""

import math

import pytest

import calculista
from tests.building import SAMPLES, changed, checked, sample

OFFICE = sample("office")


def load(**keys):
    return {"cases.W.loads": [keys]}


@pytest.mark.parametrize(
    ("changes", "key", "cause"),
    [
        ({"format": None}, "format", "format = 1"),
        ({"format": 2}, "format", "format = 1"),
        ({"standards": None}, "standards", "required"),
        ({"standards.steel": "NBR 8800:1999"}, "standards.steel", "NBR 8800:2008"),
        ({"standards.steel": "NBR 8681:2003"}, "standards.steel", "unavailable edition"),
        ({"standards.actions": None, "combinations": None}, "standards.actions", "required"),
        ({"units.force": "m"}, "units.force", "like kN"),
        ({"units": None}, "nodes.1[1]", "unit is missing"),
        ({"member": {}}, "member", "nearest: members"),
        ({"members": {}}, "members", "empty"),
        ({"members.V.Lbb": 3}, "members.V.Lbb", "nearest: Lb"),
        ({"members.V.Lb": "3 kN"}, "members.V.Lb", "wrong dimension"),
        ({"members.V.Lb": -3}, "members.V.Lb", "negative"),
        ({"members.V.Kx": 0}, "members.V.Kx", "greater than zero"),
        ({"members.V.Kx": math.nan}, "members.V.Kx", "finite"),
        ({"members.V.Cb": 3.5}, "members.V.Cb", "exceed 3"),
        ({"groups.truss.Ct": 82}, "groups.truss.Ct", "exceed 1"),
        ({"groups.truss.An": 12}, "groups.truss.An", "gross area"),
        ({"groups.columns.section": "W310x98"}, "groups.columns.section", "nearest: W310x97"),
        ({"groups.truss.section": "trus"}, "groups.truss.section", "nearest: truss"),
        ({"groups.columns.roll": 30}, "groups.columns.roll", "90°"),
        ({"groups.columns.steel": "A527"}, "groups.columns.steel", "unknown steel"),
        ({"members.V.steel": {"fy": 300, "fu": 400}}, "members.V.steel.fy", "check the unit"),
        ({"members.V.steel": None}, "members.V.steel", "required"),
        ({"members.P1.group": "column"}, "members.P1.group", "nearest: columns"),
        ({"members.P1.hinges": ["top"]}, "members.P1.hinges[1]", "start, end"),
        ({"members.P1.nodes": [1, 99]}, "members.P1.nodes", "unknown node"),
        ({"members.P1.nodes": [1, 1]}, "members.P1.nodes", "coincide"),
        ({"members.P1.length": 3}, "members.P1.length", "frame supplies"),
        ({"members.V.nodes": [3, 5, 4, 6, 7]}, "members.V.nodes", "order"),
        ({"nodes.4": [3, 3.3]}, "members.V.nodes", "100 mm off"),
        ({"nodes.3": [0, 3, 2]}, "nodes.3", "decimal comma"),
        ({"nodes.99": [1, 1]}, "nodes.99", "loose node"),
        ({"sections.truss.gap": 6.3}, "sections.truss.gap", "wider than the leg"),
        ({"sections.truss.shape": "doubleangle"}, "sections.truss.shape", "double_angle"),
        ({"supports.1": "engaste"}, "supports.1", "fixed, pinned, roller"),
        ({"supports.99": "fixed"}, "supports.99", "unknown node"),
        ({"cases.G.action": "dead"}, "cases.G.action", "unknown action"),
        ({"cases.G.loads": []}, "cases.G", "needs loads"),
        ({"cases.G.exclusive": "x"}, "cases.G.exclusive", "always acts"),
        ({"combinations.C5.X": 1}, "combinations.C5", "unknown load case"),
        ({"combinations.C5": {}}, "combinations.C5", "empty"),
        (load(nodes=[8], Fy=1), "cases.W.loads[1].Fy", "out of the frame's plane"),
        (load(nodes=[8], qx=1), "cases.W.loads[1].qx", "does not apply"),
        (load(nodes=[8]), "cases.W.loads[1]", "no value"),
        (load(nodes=[8, 8], Fx=1), "cases.W.loads[1].nodes", "twice"),
        (load(members=["P1"], Fx=1), "cases.W.loads[1].Fx", "needs the key at"),
        (load(members=["P9"], qx=1), "cases.W.loads[1].members", "unknown member"),
        (load(members=["P1"], qx=1, to=4), "cases.W.loads[1].to", "3.2 m long"),
        (load(members=["P1"], qx=1, to=1, **{"from": 2}), "cases.W.loads[1].from", "before"),
        (load(members=["P1"], qx="1.250 kN/m"), "cases.W.loads[1].qx", "ambiguous"),
    ],
)
def test_fault(changes, key, cause):
    with pytest.raises(calculista.InputError) as refusal:
        checked(changed(OFFICE, changes))
    assert refusal.value.key == key
    assert cause in refusal.value.text("en")


@pytest.mark.parametrize("changes", [{"supports": {}}, {"members.HC": None}])
def test_a_mechanism_names_a_node_and_a_direction(changes):
    with pytest.raises(calculista.InputError) as refusal:
        checked(changed(sample("truss"), changes))
    assert refusal.value.key.startswith("nodes.")
    assert "mechanism" in refusal.value.text("en")
    assert refusal.value.cause.values["direction"] in ("ux", "uz")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("format = 1\nKx = 1,3\n", "line 2: a number with a decimal comma needs quotes"),
        ("format = 1\nformat = 1\n", "line 2: a key or table is given twice"),
        ("format = 1\ntitle = “x\n", "line 2: use plain quotes"),
        ("format = 1\nx = " + "[" * 5000, "too deeply nested"),
    ],
)
def test_faults_of_syntax(text, cause):
    with pytest.raises(calculista.InputError) as refusal:
        calculista.loads(text)
    assert cause in refusal.value.text("en")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_saved_on_windows_read_alike(tmp_path, encoding):
    clean = SAMPLES / "members.toml"
    saved = tmp_path / "projeto ação.toml"
    saved.write_text(clean.read_text(encoding="utf-8"), encoding=encoding, newline="\r\n")
    project = calculista.load(saved)
    assert project.title == "Verificação de barras isoladas"
    assert project.members == calculista.load(clean).members


def test_one_stray_byte_does_not_garble_every_accent(tmp_path):
    saved = tmp_path / "mixed.toml"
    saved.write_bytes("# Verificação\n".encode() + "# viga nº 2\n".encode("cp1252"))
    with pytest.raises(calculista.InputError) as refusal:
        calculista.load(saved)
    assert "line 2: a character is not UTF-8" in refusal.value.text("en")
