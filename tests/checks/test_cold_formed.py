"""Cold-formed members beside rolled ones, from the project file to the memorial."""

import pytest
from pytest import approx

import calculista
from calculista.sections import catalogue
from tests.building import alone, beam, changed, checked, frame, ratios, toml, verified

PINNED = {"standards.cold_formed": "NBR 14762:2010"}
PURLIN = {"section": "Ue 250x85x25x2,65", "steel": "ZAR 250"}
HELD = {"braces": {"top": "continuous", "bottom": []}, "sheeting": "screwed"}


def stated(forces, **member):
    return changed(alone(forces, **PURLIN | member), PINNED)


def purlin(load, **member):
    return checked(changed(beam({"qz": load}, **PURLIN | HELD | member), PINNED))["members"]["V"]


def test_each_member_of_one_frame_goes_to_its_own_standard():
    """A tie at 45° takes √2 times the load; Maia's notes give it 99.7 kN."""
    tie = {"nodes": ["B", "C"], "type": "truss", "section": "U 100x50x2,25"}
    tie["steel"] = {"fy": "280 MPa", "fu": "380 MPa"}
    nodes, supports = {"A": [0, 0], "B": [3, 0], "C": [0, 3]}, {"A": "pinned", "C": "pinned"}
    bracket = frame(nodes, supports, {"V": "AB", "H": tie}, [{"nodes": ["B"], "Fz": -50}])
    found = checked(changed(bracket, PINNED))
    assert found["members"]["H"]["utilization"] == approx(50 * 2**0.5 / 99.7, rel=0.01)
    assert found["members"]["H"]["values"] == approx({"Nt_Rd": 99.7}, rel=0.01)
    assert found["members"]["V"]["governing"]["item"].startswith("5.")
    with pytest.raises(calculista.InputError, match=r"standards\.cold_formed"):
        checked(bracket)


def test_annex_F_gives_a_purlin_its_share_of_the_yield_moment_under_uplift():
    section = calculista.loads(toml(stated({"Mx": 1}))).members["V"].section
    yielding = section.properties["Wx"] * 250e3 / 1.1  # This section is fully effective.
    assert purlin(1, span=9)["values"]["Mx_Rd"] == approx(0.40 * yielding)
    assert purlin(1, span=9, sheeting="holds")["values"]["Mx_Rd"] < 0.3 * yielding
    assert purlin(-1, span=9)["values"]["Mx_Rd"] > 0.9 * yielding


@pytest.mark.parametrize(
    ("load", "member"),
    [(1, {"span": 10}), (1, {"section": "Ue 200x75x25x2,65"}), (-1, {"supports": ("fixed",)})],
)
def test_annex_F_gives_nothing_outside_its_conditions(load, member):
    screwed, held = (purlin(load, **member, sheeting=word) for word in ("screwed", "holds"))
    assert screwed["values"]["Mx_Rd"] == held["values"]["Mx_Rd"]


def test_a_slender_section_deflects_with_its_effective_inertia():
    """Worked out apart: 11.05 mm with the gross inertia, and 15.43 with the least effective one."""
    slender = beam({"qz": -0.8}, span=3, section="U 100x50x1,20", steel="A36", role="purlin")
    service = {"combinations": None, "serviceability": {}, "cases.G.self_weight": False}
    member = checked(changed(slender, PINNED | service))["members"]["V"]
    assert ratios(member)["deflection"] == approx(15.43 / (3000 / 180), rel=0.01)


@pytest.mark.parametrize(
    ("forces", "member", "reason"),
    [
        ({"Mx": 1}, {"section": "Z90 150x60x20x2"}, "bends obliquely"),
        ({"My": 0.5}, {"section": "Z90 150x60x20x2"}, "a Z about y"),
        ({"N": -1}, {"section": "LDC 100x3"}, "how the angle is connected"),
        ({"Mx": 0.2}, {"section": "LDC 100x3"}, "bending of an angle"),
        ({"T": 0.02}, {}, "torsion"),
        ({"Mx": 1}, {"section": "U 200x100x9,5"}, "Thickness within"),
        ({"Mx": 1}, {"section": "Ue 300x85x25x1,2"}, "Width over thickness"),
    ],
)
def test_what_the_standard_does_not_cover_is_unverified(forces, member, reason):
    found = checked(stated(forces, **member))["members"]["V"]
    assert found["status"] == "unverified"
    assert reason in " ".join(found["unverified"])


def test_a_pass_says_that_a_channel_must_not_twist():
    member = verified(stated({"Mx": 1})).members["V"]
    assert any("shear centre" in each.text("en") for each in member.assumptions)


def test_sizing_finds_the_lightest_of_the_series_that_passes():
    tables = stated({"Mx": 6, "My": 0.2, "Vy": 5})
    chosen = (
        calculista.size(calculista.loads(toml(tables))).verification.members["V"].member.section
    )
    lighter = (each for each in catalogue("Ue") if each.mass < chosen.mass)
    rivals = {f"R{k}": tables["members"]["V"] | {"section": s.name} for k, s in enumerate(lighter)}
    rivals["V"] = tables["members"]["V"] | {"section": chosen.name}
    found = checked(tables | {"members": rivals})["members"]
    assert [name for name, member in found.items() if member["status"] == "pass"] == ["V"]


def test_it_has_its_page_in_the_memorial(tmp_path):
    calculista.write_memorial(verified(stated({"Mx": 5})), tmp_path / "m.html", "pt")
    page = (tmp_path / "m.html").read_text(encoding="utf-8")
    for text in ("NBR 14762:2010", "U enrijecido", "flambagem distorcional", "faixas finitas"):
        assert text in page


def test_an_angle_through_one_leg_keeps_less_than_its_first_yield_load():
    """At the middle of a thin angle's leg, a force gives 1 + 1.5 times its mean stress."""
    angle = {"section": "LDC 50x4,75", "steel": "A36", "length": 0.2}
    leg, both = (
        checked(stated({"N": -1}, **angle, connected=way))["members"]["V"]["values"]["Nc_Rd"]
        for way in ("leg", "all")
    )
    assert 0.25 < leg / both < 1 / 2.5
