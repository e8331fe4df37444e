"""Composite beams against published examples, under stated forces and in a frame.

The sources are credited in docs/composite.md. Where one is wrong, the right figure is tested.
"""

import numpy as np
import pytest

import calculista
from calculista.clauses import find_standard
from calculista.engine import Evaluation
from calculista.language import InputError

OFFICE = """
format = 1
standards = { steel = "NBR 8800:2024" }
slabs.floor = { deck = "MF-75", depth = "140 mm", fck = "30 MPa", shrinkage = 0.0002 }

[members.V]
section = "W 460x52"
steel = "A572-50"
length = "9 m"
role = "floor_beam"
camber = "15 mm"
forces = { Mx = "311.9 kN.m", Vy = "138.6 kN" }

[members.V.composite]
slab = "floor"
spacing = "2.8 m"
studs = { diameter = "19 mm", per_rib = 1 }

[members.V.composite.loads]
steel = "0.767 kN/m"
concrete = "7.175 kN/m"
permanent = "4.34 kN/m"
variable = "9.1 kN/m"
psi = 0.4
psi_2 = 0.4
"""
FRAME = """
format = 1
standards = { steel = "NBR 8800:2024", actions = "NBR 8681:2025" }
units = { length = "m", force = "kN" }
serviceability = { combination = "quasi_permanent" }
slabs.floor = { deck = "MF-75", depth = "140 mm", fck = "30 MPa", shrinkage = 0.0002 }
nodes = { A = [0, 0], B = [9, 0] }
supports = { A = "pinned", B = "roller" }

[members.V]
nodes = ["A", "B"]
section = "W 460x52"
steel = "A572-50"
role = "floor_beam"
camber = "15 mm"
composite = { slab = "floor", spacing = 2.8, studs = { diameter = "19 mm" } }

[cases]
PP = { action = "steel_weight", loads = [{ members = ["V"], qz = -0.767 }] }
C = { action = "cast_in_place", loads = [{ members = ["V"], qz = -7.175 }] }
G = { action = "permanent", loads = [{ members = ["V"], qz = -4.34 }] }
Q = { action = "office", loads = [{ members = ["V"], qz = -9.1 }] }
"""
OF_2008 = {"2024": "2008"}
SOLID = {'deck = "MF-75", depth = "140 mm"': 'depth = "120 mm"', "per_rib = 1": "count = 60"}
GARAGE = SOLID | {
    '"W 460x52"': '{ shape = "welded_i", d = "355 mm", '
    'bf = "171 mm", tf = "11.6 mm", tw = "7.2 mm" }',
    '"9 m"': '"7 m"',
    '"2.8 m"': '"1.75 m"',
    "per_rib = 1": 'count = 46, fu = "420 MPa"',
    ", shrinkage = 0.0002": "",
    'camber = "15 mm"': "",
    '"0.767 kN/m"': '"0 kN/m"',
    "7.175": "5.749",
    "4.34": "7",
    "9.1": "5.25",
    "psi = 0.4": "",
}


def edited(text, changes):
    for old, new in dict(changes).items():
        assert old in text
        text = text.replace(old, new)
    return text


def beam(changes=(), text=OFFICE):
    return calculista.check(calculista.loads(edited(text, changes))).members["V"]


def check(result, name, bare=False):
    return next(c for c in result.checks if c.name == name and bool(c.part) == bare)


def agree(row, **printed):
    """Each figure is given in SI, and must match within 0.2 %."""
    assert {name: float(row[name]) for name in printed} == pytest.approx(printed, rel=2e-3)


def varied(row, **values):
    """Return a check's values with some of them replaced."""
    own = {name: row[name] for name in row.rule_set if row.supplied(name)}
    return Evaluation(row.rule_set, own | values)


def failing(result):
    return {c.name for c in result.checks if c.status == "fail"}


@pytest.mark.parametrize("text", [OFFICE, FRAME], ids=["stated", "frame"])
def test_office_beam_on_a_deck(text):
    result = beam(text=text)
    assert result.status == "pass"
    assert result.values["Mx_Rd"] == pytest.approx(607.7e3, rel=1e-4)
    row = check(result, "bending_x").row
    agree(row, Mx=311.9e3, Q_Rd_concrete=100.3e3, Q_Rd_shank=70.6e3, Fhd=2088.8e3, degree=0.541)
    agree(row, connector_count=16, least_degree=0.28, Cad=479.6e3, plastic_axis=10.06e-3)
    agree(row, Itr_short=76609e-8, Itr_long=57546e-8, Ief_short=61992e-8, Ief_long=47973e-8)
    agree(row, Wef_short=1446e-6, Wef_long=1344e-6, block_depth=27.6e-3)
    agree(check(result, "bending_x", bare=True).row, Mx=136.6e3, Lb=0)
    agree(check(result, "service_stress").row, stress_in_service=181.1e6)
    sag = check(result, "deflection").row
    names = "sag_at_first", "sag_of_creep", "sag_of_shrinkage", "sag_variable", "delta"
    assert [round(1e3 * float(sag[name]), 1) for name in names] == [18.9, 0.9, 4.6, 3.2, 12.5]
    agree(varied(sag, w_late=0), sag_at_first=15.9e-3)


def test_the_office_beam_in_the_rare_combination_and_in_2008():
    row = check(beam({"psi = 0.4": "psi = 1"}), "deflection").row
    later = row["sag_of_creep"] + row["sag_of_shrinkage"] + row["sag_variable"]
    assert round(1e3 * float(later), 1) == 12.4
    agree(check(beam(OF_2008), "bending_x").row, least_degree=0.519)
    # The source gives the height of the steel's tension, which one formula for all cases omits.
    tension = row["Ag"] * row["fyd"] - row["Cad"]
    depth = (row["Ag"] * row["fyd"] * row["d1"] - row["Cad"] * row["compression_depth"]) / tension
    assert row["d"] - depth == pytest.approx(159.4e-3, rel=1e-3)


def test_a_channel_connector():
    channel = 'channels = { height = "101.6 mm", tf = "7.52 mm", tw = "4.67 mm", length = "100 mm"'
    result = beam(SOLID | {'studs = { diameter = "19 mm"': channel})
    agree(check(result, "bending_x").row, Q_Rd=209.2e3)


def elastic_stresses(row):
    """Return the design stresses in steel and concrete, from the moments that exhaust each."""
    steel = row["fyd"] - (row["M_steel_yields"] - row["Mx"]) / row["Wef_long"]
    share = (row["Mx"] - row["M_early_Sd"]) / (row["M_concrete_crushes"] - row["M_early_Sd"])
    return float(steel) / 1e6, float(share * row["concrete_limit"]) / 1e6


def test_the_elastic_method_is_no_less_safe_than_a_split_of_the_later_loads():
    row = check(beam(), "bending_x").row
    steel, concrete = elastic_stresses(row)
    # The source puts the variable load on the short-term section.
    relief = 1.5 * row["M_variable"] * (1 / row["Wef_long"] - 1 / row["Wef_short"]) / 1e6
    assert steel - relief == pytest.approx(258.2, rel=1e-3)
    assert relief > 0
    # It also puts the later permanent load on the long-term section.
    per_moment = (
        row[f"axis_{t}"] / row[f"Itr_{t}"] / row["modular_ratio"] for t in ("short", "long")
    )
    short, long = per_moment
    assert (
        round(float(concrete - 1.5 * row["M_late"] * (short - long / 3) / 1e6), 1) == 3.8 < concrete
    )


def test_a_semi_compact_web_with_too_few_studs():
    loads = {"0.767": "1.649", "7.175": "7.688", "4.34": "4.65", "9.1": "9.75", "311.9": "957.4"}
    girder = {
        "W 460x52": "VS 1000x140",
        '"9 m"': '"15 m"',
        "2.8 m": "3 m",
        "per_rib = 1": "every = 3",
    }
    result = beam(loads | girder)
    row = check(result, "bending_x").row
    assert row["Mx_Rd"] == row["M_steel_yields"] and row["connector_count"] == 9
    assert [round(float(row[name]), 2) for name in ("degree", "least_degree")] == [0.18, 0.29]
    steel, concrete = elastic_stresses(row)
    assert (round(steel), round(concrete, 1)) == (148, 3.2)
    assert "interaction_degree" in failing(result)
    assert np.ceil(row["least_degree"] * row["Fhd"] / row["Q_Rd"]) == 15


def test_a_stud_on_the_flange_is_weaker_in_2024_than_the_source_takes_it():
    row = check(beam(GARAGE | OF_2008), "bending_x").row
    agree(row, Q_Rd=95.27e3, Fhd=1993.52e3, block_depth=62.5e-3, Mx_Rd=530.73e3)
    agree(check(beam(GARAGE), "bending_x").row, Q_Rd=71.45e3, degree=0.824, Mx_Rd=508.1e3)


def test_the_construction_load_is_no_part_of_the_final_deflection():
    row = check(beam(GARAGE | OF_2008), "deflection").row
    # The source takes Ec from NBR 6118, and the inertia of the rolled section with its fillets.
    agree(row, Ec=26072e6)
    printed = varied(row, Ec=26838e6, Ix=14222e-8)
    agree(printed, Itr_long=36733e-8, delta=11.24e-3, Q_Rd_concrete=101.76e3)
    # It counts concrete in tension, for 46 858, and adds the 1.75 kN/m of construction.
    assert round(1e8 * float(printed["Itr_short"])) == pytest.approx(46821, abs=2)
    agree(varied(printed, w_early=5749 + 1750), delta=13.17e-3)


def test_a_garage_has_a_larger_lasting_load_than_the_source_takes():
    row = check(beam({'"office"': '"storage"'}, FRAME), "deflection").row
    agree(row, w_sustained=0.6 * 9.1e3)


def test_longitudinal_shear():
    row = check(beam(GARAGE | OF_2008), "slab_shear").row
    # The source deducts the slab's whole depth over the flange, and adds both planes.
    agree(varied(row, Ablc=0.171 * 0.12 / 2), slab_shear_Sd=462.79e3 / 2)
    assert row["slab_shear_Sd"] > 462.79e3 / 2
    mesh = {'fck = "30 MPa"': 'fck = "30 MPa", reinforcement = "1.5 cm2/m"'}
    assert "slab_reinforcement" in failing(beam(GARAGE | mesh))


def test_there_are_no_more_studs_than_ribs():
    deck = GARAGE | {'depth = "120 mm"': 'deck = "MF-50", depth = "115 mm"'}
    with pytest.raises(InputError) as error:
        beam(deck)
    assert "22 ribs" in error.value.cause.text("en")
    row = check(beam(deck | {"count = 46, ": ""}), "bending_x").row
    agree(row, connector_count=11, degree=0.394, Mx_Rd=427.7e3)
    # The source's arithmetic holds for its impossible studs. Its total has the construction load.
    printed = varied(row, connector_count=28, Ec=26838e6, Ix=14222e-8, g_concrete=4250)
    agree(printed, Q_Rd=71.45e3, block_depth=62.54e-3, Mx_Rd=520.76e3)
    agree(varied(printed, camber=0), Itr_short=45094e-8, Itr_long=33504e-8, delta=10.01e-3)
    agree(varied(printed, w_early=4250 + 1750), delta=11.93e-3)


@pytest.mark.parametrize(
    ("every", "studs", "least", "moment", "sag", "axis"),
    [
        (2, 8, 0.280, 508.6, 14.81, 114.5),
        (3, 5, 0.280, 452.4, 16.32, 158.9),
        (4, 4, 0.289, 431.3, 17.02, 173.7),
    ],
)
def test_fewer_studs(every, studs, least, moment, sag, axis):
    result = beam({"per_rib = 1": f"every = {every}"})
    row = check(result, "bending_x").row
    agree(row, connector_count=studs, least_degree=least, Mx_Rd=moment * 1e3)
    agree(row, plastic_axis=axis / 1e3)
    agree(check(result, "deflection").row, delta=sag / 1e3)
    assert failing(result) == {"interaction_degree", *["connectors_apart"] * (every == 4)}


@pytest.mark.parametrize(
    ("span", "printed"),
    [
        (6, [0.398, 0.428, 0.280, 0.258, 0.173]),
        (7, [0.409, 0.458, 0.280, 0.334, 0.227]),
        (8, [0.473, 0.488, 0.280, 0.419, 0.280]),
        (11, [0.676, 0.579, 0.289, 0.722, 1.308]),
    ],
)
def test_other_spans(span, printed):
    changes = {'"9 m"': f'"{span} m"', "311.9": f"{311.91 * span**2 / 81:.3f}"}
    new, old = beam(changes), check(beam(changes | OF_2008), "bending_x").row
    row = check(new, "bending_x").row
    found = row["degree"], old["least_degree"], row["least_degree"], row["bending_x"]
    assert [*found, check(new, "deflection").ratio] == pytest.approx(printed, abs=1e-3)


@pytest.mark.parametrize(
    ("fck", "old", "new"), [(30, 667.4, 667.4), (40, 680.7, 680.7), (50, 688.7, 686.2)]
)
def test_grades_of_concrete(fck, old, new):
    for edition, stud, studs, moment in ((OF_2008, 94.13, 23, old), ({}, 70.60, 30, new)):
        row = check(beam(SOLID | edition | {"30 MPa": f"{fck} MPa"}), "bending_x").row
        assert np.ceil(row["Fhd"] / row["Q_Rd"]) == studs
        assert (row["Q_Rd"], row["Mx_Rd"]) == pytest.approx((stud * 1e3, moment * 1e3), rel=1e-4)


def rules(**given):
    return Evaluation(find_standard("NBR 8800:2008").part("composite"), given)


def test_the_long_term_section():
    given = {"shape": "rolled_i", "d": 0.358, "Ag": 72.5e-4, "Ix": 16143e-8, "slab_depth": 0.13}
    row = rules(**given, b_slab=3, modular_ratio=1 / 3 / 0.04473, degree=1)
    agree(row, axis_long=0.488 - 0.3513, Itr_long=49091.2e-8, Wef_long=1397.4e-6)
    assert row["Itr_long"] / row["axis_long"] == pytest.approx(3592.9e-6, rel=1e-3)
    row = varied(row, fck=30e6, fy=345e6)
    assert row["block_stress"] * 3 * row["tc"] == pytest.approx(7103.53e3, rel=1e-5)
    assert round(float(row["Fhd"]) / 1e3, 2) == 2273.86  # The source slips a digit, to 2272.86.


@pytest.mark.parametrize("year", [2008, 2024])
@pytest.mark.parametrize(("width", "axis", "moment"), [(2, 8.27, 1111.1), (0.8, 142.7, 927.6)])
def test_the_misprint_of_2024_is_not_followed(year, width, axis, moment):
    """The figures are from a separate calculation. As printed, 2024 would give 1631.0 and 788.6."""
    given = {"shape": "welded_i", "d": 0.6, "bf": 0.2, "tf": 0.0125, "tw": 0.008, "h": 0.575}
    given |= {"Ag": 96e-4, "fy": 345e6, "fck": 25e6, "hF": 0.075, "slab_depth": 0.14}
    given |= {"b_slab": width, "connector_count": 99, "Q_Rd": 70e3}
    row = Evaluation(find_standard(f"NBR 8800:{year}").part("composite"), given)
    agree(row, degree=1, plastic_axis=axis / 1e3, M_plastic=moment * 1e3)


def test_the_mechanics_of_aisc_example_i2():
    inch, kip = 0.0254, 4448.22
    ksi = kip / inch**2
    sizes = {"d": 23.9, "bf": 8.99, "tf": 0.68, "b_slab": 90, "slab_depth": 7.5, "dcs": 0.75}
    given = {name: size * inch for name, size in sizes.items()} | {"shape": "rolled_i"}
    given |= {"Ag": 22.4 * inch**2, "fyd": 50 * ksi, "fcd": 4 * ksi, "fck": 4 * ksi}
    row = rules(**given, Ccd=560 * kip, Ec=3490 * ksi, fucs=65 * ksi, gamma_cs=1, Rg=1, Rp=0.75)
    agree(row, block_depth=1.83 * inch, plastic_axis=0.623 * inch)
    agree(row, Q_Rd_concrete=26.1 * kip, Q_Rd_shank=21.5 * kip)
    # The source rounds the half depth up and keeps three digits.
    assert row["M_plastic"] / kip / inch == pytest.approx(17_000, rel=0.01)
    lower = rules(**given, Ccd=509 * kip, tw=0.44 * inch, h=20 * inch)
    assert 0.9 * lower["M_plastic"] / kip / inch / 12 == pytest.approx(1240, abs=5)


def test_the_plastic_moment_equals_an_integration_by_strips():
    random, seen = np.random.default_rng(15), set()
    for _ in range(90):
        d, bf, tf, tw, b = random.uniform([0.3, 0.1, 0.008, 0.005, 0.5], [0.9, 0.3, 0.02, 0.012, 3])
        area, block, count = 2 * bf * tf + (d - 2 * tf) * tw, 18e6, random.integers(5, 90)
        slab = min(area * 300e6, block * b * 0.09, count * 70e3)
        parts = (0, tf), (tf, d - tf), (d - tf, d)
        edges = np.unique([np.linspace(*ends, 2000) for ends in parts])
        y = (edges[1:] + edges[:-1]) / 2
        force = 300e6 * np.diff(edges) * np.where((y < tf) | (y > d - tf), bf, tw)
        # The strips are compressed from the top until the section is in equilibrium.
        pushed = np.clip((force.sum() - slab) / 2 - (force.cumsum() - force), 0, force)
        moment = (force - 2 * pushed) @ y + slab * (0.165 - slab / (block * b) / 2)
        given = {"shape": "welded_i", "d": d, "bf": bf, "tf": tf, "tw": tw, "h": d - 2 * tf}
        given |= {"Ag": area, "fyd": 300e6, "block_stress": block, "b_slab": b, "hF": 0.075}
        row = rules(**given, slab_depth=0.165, connector_count=count, Q_Rd=70e3)
        assert row["M_plastic"] == pytest.approx(moment, rel=1e-6)
        place = "slab" if not row["Cad"] else "flange" if row["plastic_axis"] <= tf else "web"
        seen.add((bool(row["degree"] < 1), place))
    assert len(seen) == 5  # Partial interaction never leaves the whole steel in tension.


NO_LOADS = {OFFICE[OFFICE.index("[members.V.composite.loads]") :]: ""}
SHORED = {'slab = "floor"': 'slab = "floor"\nshored = true'}


def test_a_shored_beam_needs_no_loads_for_its_strength():
    result = beam(NO_LOADS | SHORED | {'role = "floor_beam"': ""})
    assert result.status == "pass" and check(result, "slab_reinforcement").left_to_detail


@pytest.mark.parametrize(
    ("text", "changes", "reason"),
    [
        (OFFICE, NO_LOADS | {'role = "floor_beam"': ""}, "give composite.loads"),
        (OFFICE, NO_LOADS | SHORED, "give composite.loads"),
        (OFFICE, {'"311.9': '"-50'}, "hogging"),
        (OFFICE, {"Vy =": 'N = "200 kN", Vy ='}, "composite columns"),
        (OFFICE, {"W 460x52": "U 305x37", "311.9": "20", "7.175": "0.1"}, "only an I"),
        (OFFICE, {"30 MPa": "60 MPa"}, "20 to 50"),
        (OFFICE, {"7.175": "2"}, "under the slab's weight"),
        (OFFICE, {"2024": "1986", "311.9": "20"}, "not covered in this edition"),
        (FRAME, {"cast_in_place": "permanent"}, "before_setting"),
        (FRAME, {'A = "pinned"': 'A = "fixed"'}, "continuous"),
    ],
)
def test_what_is_not_covered_is_unverified(text, changes, reason):
    result = beam(changes, text)
    assert result.status != "pass"
    assert reason in " ".join(each.text("en") for each in result.reasons)


def test_a_solid_slab_does_not_brace_the_beam_while_it_is_fresh():
    assert check(beam(SOLID), "bending_x", bare=True).status == "fail"
    assert beam(SOLID | {"role =": 'Lb = "2.25 m"\nrole ='}).status == "pass"


def test_the_slab_names_the_cases_that_act_on_the_bare_steel():
    named = {"cast_in_place": "permanent", "0.0002": '0.0002, before_setting = ["C"]'}
    agree(check(beam(named, FRAME), "service_stress").row, stress_in_service=181.1e6)
    with pytest.raises(InputError, match="before_setting"):
        beam(named | {'["C"]': '["Q"]'}, FRAME)


def test_a_point_load_takes_only_the_studs_between_it_and_the_support():
    thirds = '{ members = ["V"], at = 3, Fz = -40 }, { members = ["V"], at = 6, Fz = -40 }'
    result = beam({'{ members = ["V"], qz = -9.1 }': thirds}, FRAME)
    point = check(result, "bending_at_point")
    bare = 21370e-8 / 0.225 * 345e6 / 1.1
    agree(point.row, point_connectors=10, M_Rd_at_point=bare + 10 / 16 * (607.7e3 - bare))
    assert point.station in (3, 6) and point.ratio > check(result, "bending_x").ratio
    # Two loads at the thirds deflect a beam by 23 P L³ / (648 E I).
    agree(check(result, "deflection").row, sag_variable=23 * 16e3 * 729 / (648 * 200e9 * 47973e-8))
    single = beam({"qz = -9.1": "at = 2, Fz = -150"}, FRAME)
    agree(check(single, "bending_x").row, x_peak=2, connector_count=7)


def test_the_maker_is_given_the_span_and_the_loads_of_the_deck():
    notes = " ".join(n.text("en") for n in calculista.check(calculista.loads(FRAME)).notes)
    assert all(each in notes for each in ("2.8 m", "2.56 kN/m²", "7.64 kN/m²"))


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({'slab = "floor"': 'slab = "flor"'}, "composite.slab"),
        ({"MF-75": "MF-57"}, "deck"),
        ({"140 mm": "70 mm"}, "depth"),
        ({'deck = "MF-75", ': ""}, "per_rib"),
        ({"per_rib = 1": "per_rib = 0"}, "per_rib"),
        ({'studs = { diameter = "19 mm", per_rib = 1 }': ""}, "composite"),
        ({"role =": 'holes = { diameter = "20 mm", flange = 2 }\nrole ='}, "holes"),
    ],
)
def test_bad_input_is_refused_at_its_key(changes, key):
    with pytest.raises(InputError) as error:
        beam(changes)
    assert error.value.key.endswith(key)


def test_the_audit_finds_a_section_that_passes():
    audit = calculista.audit(calculista.loads(FRAME), settings={"members.V.section": "W310x21"})
    remedies = audit.members["V"].remedies.confirmed
    assert audit.status == "fail" and ("section",) in [remedy.names for remedy in remedies]
