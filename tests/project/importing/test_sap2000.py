"""SAP2000's text, written here from the description of its tables."""

import math

import numpy as np
import pytest

import calculista
from calculista.project.shed.writing import write_tables
from calculista.sections import find_section
from tests.project.importing.sources import assert_same_forces, imported, refusal, sap2000, solved

UNITS = {"KN, m, C": (1, 1), "Kgf, cm, C": (9.80665e-3, 0.01), "N, mm, C": (1e-3, 1e-3)}
UNITS |= {"Tonf, m, C": (9.80665, 1), "Kip, in, F": (4.4482216152605, 0.0254)}
UNITS |= {"lb, ft, F": (4.4482216152605e-3, 0.3048)}
FIXED = dict.fromkeys(("U1", "U2", "U3", "R1", "R2", "R3"), True)
SECTIONS, SPREAD = "FRAME SECTION PROPERTIES 01 - GENERAL", "FRAME LOADS - DISTRIBUTED"
RELEASES, COMBINATIONS = "FRAME RELEASE ASSIGNMENTS 1 - GENERAL", "COMBINATION DEFINITIONS"
PLANE = {"ACTIVE DEGREES OF FREEDOM": [{"UX": True, "UZ": True, "RY": True}]}
W = find_section("W310x21").properties


def model(joints, frames, units="KN, m, C", **section):
    """Frames of W310x21, with an empty pattern G. Coordinates are given in m."""
    F, L = UNITS[units]
    figures = {"Area": W["Ag"] / L**2, "TorsConst": W["J"] / L**4}
    figures |= {"I33": W["Ix"] / L**4, "I22": W["Iy"] / L**4}
    stress = L**2 / F
    elastic = {"UnitWeight": 76.982 * L**3 / F, "E1": 2e8 * stress, "G12": 77e6 * stress}
    return {
        "PROGRAM CONTROL": [{"Version": "22.1.0", "LicenseNum": "3010*SECRET", "CurrUnits": units}],
        "PROJECT INFORMATION": [{"Item": "Engineer", "Data": "usuario"}],
        "MATERIAL PROPERTIES 01 - GENERAL": [{"Material": "Aço", "Type": "Steel"}],
        "MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES": [
            {"Material": "Aço", **elastic, "A1": 1.2e-5 * (5 / 9 if "F" in units else 1)}
        ],
        "MATERIAL PROPERTIES 03A - STEEL DATA": [
            {"Material": "Aço", "Fy": 345e3 * stress, "Fu": 45e4 * stress}
        ],
        SECTIONS: [
            {"SectionName": "W310X21", "Material": "Aço", "Shape": "I/Wide Flange"}
            | figures
            | section
        ],
        "JOINT COORDINATES": [
            {"Joint": k, "CoordSys": "GLOBAL", "XorR": x / L, "Y": y / L, "Z": z / L}
            for k, (x, y, z) in enumerate(joints)
        ],
        "CONNECTIVITY - FRAME": [
            {"Frame": m, "JointI": i, "JointJ": j, "IsCurved": False}
            for m, (i, j) in enumerate(frames)
        ],
        "FRAME SECTION ASSIGNMENTS": [
            {"Frame": m, "AnalSect": section.get("SectionName", "W310X21"), "MatProp": "Default"}
            for m in range(len(frames))
        ],
        "JOINT RESTRAINT ASSIGNMENTS": [{"Joint": 0, **FIXED}],
        "LOAD PATTERN DEFINITIONS": [{"LoadPat": "G", "DesignType": "Dead", "SelfWtMult": 0}],
        "CONNECTIVITY - AREA": [],
    }


def spread(frame, direction, q, reach=(0, 1), pattern="G"):
    axes = "Local" if isinstance(direction, int) else "GLOBAL"
    row = {"Frame": frame, "LoadPat": pattern, "CoordSys": axes, "Type": "Force", "Dir": direction}
    row |= {"DistType": "RelDist", "RelDistA": reach[0], "RelDistB": reach[1]}
    return row | {"FOverLA": q[0], "FOverLB": q[1]}


def cantilever(more=(), tip=(2, 0, 0), **section):
    tables = model([(0, 0, 0), tip], [(0, 1)], **section)
    return sap2000(tables | {SPREAD: [spread(0, "Gravity", (1, 1))]} | dict(more))


def base_reaction(text):
    return solved(imported("a.s2k", text, factored=True).text).reactions["0"][0] / 1e3


@pytest.mark.parametrize(("seed", "units"), list(enumerate(UNITS)))
def test_a_random_frame_gives_the_forces_of_the_same_frame_typed_in(seed, units):
    rng, (F, L) = np.random.default_rng(seed), UNITS[units]
    plan = np.array([(0, 0), (5, 0), (5, 4), (0, 4)]) + rng.uniform(-1, 1, (4, 2))
    joints = [(x, y, z) for z in (0, 3) for x, y in plan.tolist()]
    joints += [np.mean(joints[4:6], axis=0).tolist(), np.mean(joints[6:8], axis=0).tolist()]
    joints += [(0, 0, 6), np.mean([joints[4], (0, 0, 6)], axis=0).tolist()]
    frames = [
        (0, 4),
        (5, 1),
        (2, 6),
        (3, 7),
        (4, 5),
        (6, 5),
        (6, 7),
        (7, 4),
        (8, 9),
        (4, 11),
        (10, 11),
    ]
    angles = [*rng.uniform(0, 360, 9).tolist(), 0, 0]
    q, P = rng.uniform(-1, 1, (11, 2)).tolist(), rng.uniform(-1, 1, 6).tolist()
    tables = model(joints, frames, units) | {
        "JOINT RESTRAINT ASSIGNMENTS": [{"Joint": k, **FIXED, "U3": k != 3} for k in range(4)],
        "JOINT SPRING ASSIGNMENTS 1 - UNCOUPLED": [{"Joint": 3, "U3": 900 * L / F}],
        "CONSTRAINT DEFINITIONS - DIAPHRAGM": [{"Name": "Laje", "Axis": "Z"}],
        "JOINT CONSTRAINT ASSIGNMENTS": [{"Joint": k, "Constraint": "Laje"} for k in (5, 6, 7)],
        "FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL": [
            {"Frame": m, "Angle": a} for m, a in enumerate(angles)
        ],
        RELEASES: [{"Frame": 5, "M3I": True, "TJ": True, "PI": False}, {"Frame": 7, "M2J": True}],
        "LOAD PATTERN DEFINITIONS": [{"LoadPat": "G", "SelfWtMult": 1.0}],
        "JOINT LOADS - FORCE": [
            {"Joint": 10, "LoadPat": "G", "F1": P[0] / F, "F2": P[1] / F, "M3": P[2] / F / L}
        ],
        "JOINT LOADS - GROUND DISPLACEMENT": [
            {"Joint": 1, "LoadPat": "G", "U3": -0.002 / L, "R1": 1e-3}
        ],
        SPREAD: [
            spread(m, [2, "Z Proj", "X"][m % 3], np.multiply(q[m], L / F), (0.25, 0.9))
            for m in range(11)
        ],
        "FRAME LOADS - POINT": [
            {"Frame": 10, "LoadPat": "G", "CoordSys": "GLOBAL", "Type": "Moment", "Dir": "Y"}
            | {"DistType": "AbsDist", "AbsDist": 0.5 / L, "Moment": P[3] / F / L}
        ],
        "FRAME LOADS - TEMPERATURE": [
            {"Frame": 4, "LoadPat": "G", "Type": "Temperature", "Temp": 18 if "F" in units else 10}
        ],
    }
    members = {f"M{m}": {"nodes": list(ends), "roll": angles[m]} for m, ends in enumerate(frames)}
    for m in (0, 2, 3):  # These columns are drawn upwards.
        members[f"M{m}"]["roll"] += 180
    members["M4"]["nodes"], members["M6"]["nodes"] = [4, 8, 5], [6, 9, 7]
    members["M5"]["hinges"], members["M7"]["hinges"] = (
        {"start": ["Mx"], "end": ["T"]},
        {"end": ["My"]},
    )
    loads = [
        {"members": [f"M{m}"], ["qn", "qz", "qx"][m % 3]: q[m], "projected": m % 3 == 1}
        | {"from": 0.25 * length, "to": 0.9 * length}
        for m, (i, j) in enumerate(frames)
        for length in [math.dist(joints[i], joints[j])]
    ]
    loads += [{"nodes": [10], "Fx": P[0], "Fy": P[1], "Mz": P[2]}, {"members": ["M4"], "dT": 10}]
    loads += [
        {"nodes": [1], "uz": -0.002, "rx": "0.001 rad"},
        {"members": ["M10"], "at": 0.5, "My": P[3]},
    ]
    sprung = dict.fromkeys(("ux", "uy", "rx", "ry", "rz"), True) | {"uz": 900}
    project = {
        "format": 1,
        "standards": {"steel": "NBR 8800:2024"},
        "units": {"length": "m", "force": "kN", "decimal": "."},
        "defaults": {"section": "W310x21", "steel": "A572-50"},
        "nodes": dict(enumerate(joints)),
        "supports": dict.fromkeys(range(3), "fixed") | {3: sprung},
        "diaphragms": {"floor": [5, 6, 7]},
        "members": members,
        "cases": {"G": {"action": "permanent", "self_weight": True, "loads": loads}},
        "combinations": {"C": {"G": 1}},
    }
    result = imported("a.$2k", sap2000(tables, ".,"[seed % 2]), factored=True)
    forces = solved(result.text)
    assert result.counts["members"] == 10
    assert_same_forces(forces, solved(write_tables(project)))
    # The source weighs the area, and we take the catalogue's mass, which is 1.7 % less.
    assert result.totals["G"] == pytest.approx(
        -forces.node_reactions[0, :, :3].sum(axis=0) / 1e3, abs=0.15
    )
    assert "SECRET" not in repr(result) + result.text
    assert "usuario" not in repr(result) + result.text


@pytest.mark.parametrize(
    ("tip", "direction", "force"),
    [
        ((2, 0, 0), 2, (0, 0, 2)),
        ((2, 0, 0), 3, (0, -2, 0)),
        ((0, 0, 2), 2, (2, 0, 0)),
        ((0, 0, 2), 3, (0, 2, 0)),
        ((0, 0, -2), 2, (2, 0, 0)),
        ((3, 0, 4), "Gravity Projected", (0, 0, -3)),
    ],
)
@pytest.mark.parametrize("lying", [False, True])
def test_local_axes_are_sap2000s(tip, direction, force, lying):
    flat = {"SectionName": "R", "Shape": "Rectangular", "t3": 0.1, "t2": 0.2, "Area": 0.02}
    flat |= {"I33": 2e-4 / 12, "I22": 8e-4 / 12, "TorsConst": 4.58e-5}
    text = cantilever({SPREAD: [spread(0, direction, (1, 1))]}, tip, **(flat if lying else {}))
    result = imported("a.s2k", text, factored=True)
    assert result.totals["G"] == pytest.approx(force)
    if lying and direction == 2:
        assert 'shape = "flat_bar"' in result.text
        moved = solved(result.text).displacements[0, 1, :3]
        assert np.linalg.norm(moved) == pytest.approx(2**4 / 8 / (2e8 * flat["I33"]))


@pytest.mark.parametrize("factor", [0.5, 1.1])
def test_a_factor_on_self_weight_is_kept(factor):
    patterns = {"LOAD PATTERN DEFINITIONS": [{"LoadPat": "G", "SelfWtMult": factor}], SPREAD: []}
    weight = 2 * factor * W["Ag"] * 76.982
    assert base_reaction(cantilever(patterns))[2] == pytest.approx(weight, rel=0.02)


def test_a_reduced_stiffness_is_not_applied_twice_and_any_other_factor_is_kept():
    reduced = imported("a.s2k", cantilever(AMod=0.8, I3Mod=0.8, I2Mod=0.8)).text
    assert "stiffness = 0.8" in reduced
    assert 'section = "W310x21"' in reduced
    modified = cantilever({"FRAME PROPERTY MODIFIERS": [{"Frame": 0, "I33Mod": 2}]}, I3Mod=3)
    sag = solved(imported("a.s2k", modified, factored=True).text).displacements[0, 1, 2]
    assert -sag == pytest.approx(2**4 / 8 / (2e8 * 6 * W["Ix"]))


def test_groups_ties_and_a_plane_frame():
    tables = model([(0, 1, 0), (2, 1, 0), (0, 1, 2)], [(0, 1), (1, 2)]) | PLANE
    tables |= {
        "JOINT RESTRAINT ASSIGNMENTS": [{"Joint": k, "U1": True, "U3": True} for k in (0, 2)],
        RELEASES: [{"Frame": 1, "M3I": True, "M3J": True}],
        "FRAME TENSION AND COMPRESSION LIMITS": [{"Frame": 1, "CompLimit": True, "Compression": 0}],
        "GROUPS 2 - ASSIGNMENTS": [
            {"GroupName": group, "ObjectType": "Frame", "ObjectLabel": m}
            for group, m in (("Tirantes", 1), ("Pórtico", 0), ("Pórtico", 1))
        ],
        SPREAD: [spread(0, "Gravity", (1, 1))],
    }
    result = imported("a.s2k", sap2000(tables), factored=True)
    members = calculista.loads(result.text).members.values()
    assert [(m.group, m.type) for m in members] == [("Pórtico", "beam"), ("Tirantes", "tie")]
    assert solved(result.text).envelope[1, 1, 0] == pytest.approx(math.sqrt(2) * 1e3)
    assert "members.1.type" in [question.key for question in result.questions]


def test_a_space_frame_that_lies_in_a_plane_is_a_plane_frame():
    assert calculista.loads(imported("a.s2k", cantilever()).text).plane
    sideways = {SPREAD: [spread(0, "Y", (1, 1))]}
    assert not calculista.loads(imported("a.s2k", cantilever(sideways)).text).plane
    assert "out of one XZ plane" in refusal("a.s2k", cantilever(sideways | PLANE))


def term(name, case, factor, **first):
    return {"ComboName": name, **first, "CaseName": case, "ScaleFactor": factor}


def test_combinations_are_flattened_and_envelopes_expanded():
    cases = {"DEAD": {"G": 1}, "VENTO": {"W": 1}, "PD": {"G": 1.25, "W": 0.84}}
    more = {
        "LOAD PATTERN DEFINITIONS": [{"LoadPat": k, "SelfWtMult": 0} for k in ("G", "W", "Vazio")],
        SPREAD: [spread(0, "Gravity", (1, 1)), spread(0, "Y", (1, 1), pattern="W")],
        "LOAD CASE DEFINITIONS": [
            {"Case": k, "Type": kind, "InitialCond": "Zero"}
            for k, kind in zip(
                [*cases, "MODAL"], ["LinStatic"] * 2 + ["NonStatic", "LinModal"], strict=True
            )
        ],
        "CASE - STATIC 1 - LOAD ASSIGNMENTS": [
            {"Case": case, "LoadType": "Load pattern", "LoadName": name, "LoadSF": factor}
            for case, factors in cases.items()
            for name, factor in factors.items()
        ],
        COMBINATIONS: [
            term("ELU 1", "DEAD", 1.4, ComboType="Linear Add", SteelDesign="Strength"),
            term("ELU 2", "ELU 1", 1, ComboType="Linear Add", SteelDesign="Strength"),
            term("ELU 2", "Ventos", 1.4),
            term("Ventos", "VENTO", 1, ComboType="Envelope", SteelDesign="Deflection"),
            term("Ventos", "vento", -1),
        ],
    }
    result = imported("a.s2k", cantilever(more))
    found = calculista.loads(result.text).combinations
    assert {name: (each.kind, dict(each.factors)) for name, each in found.items()} == {
        "PD": ("normal", {"G": 1.25, "W": 0.84}),
        "ELU_1": ("normal", {"G": 1.4}),
        "ELU_2_1": ("normal", {"G": 1.4, "W": 1.4}),
        "ELU_2_2": ("normal", {"G": 1.4, "W": -1.4}),
        "Ventos_1": ("rare", {"W": 1}),
        "Ventos_2": ("rare", {"W": -1}),
    }
    asked = [each.key.split(".")[1] for each in result.questions if each.key.endswith(".kind")]
    assert asked == ["PD", "Ventos_1", "Ventos_2"]


@pytest.mark.parametrize(
    ("table", "row", "cause"),
    [
        ("SOMETHING NEW", {"A": 1}, "SOMETHING NEW: this table may change"),
        ("CONNECTIVITY - LINK", {"Link": 1}, "CONNECTIVITY - LINK"),
        ("AREA LOADS - UNIFORM TO FRAME", {"Area": 1}, "they would be lost"),
        (
            "CONNECTIVITY - FRAME",
            {"Frame": 0, "JointI": 0, "JointJ": 1, "IsCurved": True},
            "IsCurved",
        ),
        (RELEASES, {"Frame": 0, "V2I": True}, "V2I"),
        (RELEASES, {"Frame": 0, "M3I": True, "PartialFix": True}, "PartialFix"),
        (RELEASES, {"Frame": 7}, '"7" is not defined'),
        ("FRAME OFFSET ALONG LENGTH ASSIGNMENTS", {"Frame": 0, "RigidFactor": 0.5}, "RigidFactor"),
        (
            "FRAME INSERTION POINT ASSIGNMENTS",
            {"Frame": 0, "CardinalPt": "8 (top center)"},
            "CardinalPt",
        ),
        ("FRAME TENSION AND COMPRESSION LIMITS", {"Frame": 0, "TensLimit": True}, "TensLimit"),
        ("FRAME TENSION AND COMPRESSION LIMITS", {"Frame": 0, "CompLimit": True}, "hinged at both"),
        ("JOINT LOCAL AXES ASSIGNMENTS 1 - TYPICAL", {"Joint": 0, "AngleB": 30}, "AngleB"),
        ("JOINT CONSTRAINT ASSIGNMENTS", {"Joint": 0, "Constraint": "BODY1"}, "BODY1"),
        ("JOINT LOADS - FORCE", {"Joint": 9, "LoadPat": "G", "F1": 1}, "is on no member"),
        ("JOINT LOADS - GROUND DISPLACEMENT", {"Joint": 1, "LoadPat": "G", "U1": 1}, "no rigid"),
        ("LOAD PATTERN DEFINITIONS", {"LoadPat": "G", "AutoLoad": "ASCE7-16"}, "AutoLoad"),
        ("LOAD CASE DEFINITIONS", {"Case": "S", "Type": "LinRespSpec"}, "LinRespSpec"),
        ("ACTIVE DEGREES OF FREEDOM", {"UZ": True, "RX": True, "RY": True}, "XZ plane frame"),
        ("PROGRAM CONTROL", {"CurrUnits": "dyn, m, C"}, "unknown unit"),
        (SPREAD, spread(0, "Z", (1, 1)) | {"Type": "Moment"}, "Moment"),
        (SPREAD, spread(0, "Z", (1, 1)) | {"CoordSys": "CSYS1"}, "CSYS1"),
        (SPREAD, spread(0, "Z", ("1.000,5", 1)), "is not a number"),
        (COMBINATIONS, term("C", "G", 1, ComboType="SRSS"), "SRSS"),
        (COMBINATIONS, term("C", "C", 1, ComboType="Linear Add"), "takes itself"),
    ],
)
def test_what_is_not_understood_is_refused_by_name(table, row, cause):
    assert cause in refusal("a.s2k", cantilever({table: [row]}))


def test_a_file_that_is_cut_short_or_has_no_units_is_refused():
    assert "ends too soon" in refusal("a.s2k", cantilever().replace("END TABLE DATA", ""))
    assert "PROGRAM CONTROL" in refusal("a.s2k", cantilever({"PROGRAM CONTROL": []}))
    assert "no TABLE" in refusal("a.s2k", "SYSTEM\nDOF=UX,UZ,RY\n")


def test_a_member_is_joined_only_where_sap2000_meshes_it():
    tables = model([(0, 0, 0), (4, 0, 0), (2, 0, 0), (2, 0, 2), (1, 0, -1)], [(0, 1), (2, 3)])
    assert '["0", "2", "1"]' in imported("a.s2k", sap2000(tables)).text
    mesh = "FRAME AUTO MESH ASSIGNMENTS"
    assert '["0", "1"]' in imported("a.s2k", sap2000(tables | {mesh: [{"Frame": 0}]})).text
    tables["CONNECTIVITY - FRAME"][1]["JointI"] = 4
    tables[mesh] = [{"Frame": 0, "AutoMesh": True, "AtFrames": True}]
    assert "where they cross" in refusal("a.s2k", sap2000(tables))
