"""Joints whose sizes are left open."""

import tomllib

import pytest

import calculista
from calculista.checks.joints.knees import knee_columns
from calculista.project.joints.commercial import PLATES
from calculista.project.joints.open_sizes import SIZED_KINDS
from calculista.shortcuts import counted, turned_off
from calculista.sizing.joints.search import LAYOUTS
from tests.building import changed, toml, verified
from tests.project.shed.sheds import tables_of
from tests.sizing.sized import brace, on_gusset, portal, sized

BEAM = {"section": "W360x32.9", "steel": "A572-50"}
HOST = {"host": {"thickness": "12,5 mm", "steel": "A572-50"}, "forces": {"Vy": "110 kN"}}
BLOCK = {"block": {"fck": "25 MPa"}}
BENT = [{"N": "-30 kN", "Vy": "50 kN", "Mx": "-75 kN.m"}, {"Vy": "-30 kN", "Mx": "40 kN.m"}]
JOINTS = {
    "knee": BEAM | {"forces": BENT, "column": {"section": "W310x52", "steel": "A572-50"}},
    "ridge": BEAM | {"forces": BENT, "slope": 10},
    "fixed_base": BEAM | BLOCK | {"forces": BENT},
    "pinned_base": BEAM | BLOCK | {"forces": {"N": "40 kN", "Vy": "150 kN"}},
    "shear_tab": BEAM | HOST,
    "web_angles": BEAM | HOST,
    "flexible_end_plate": BEAM | HOST,
    "gusset": {"section": "L63.5x6.35", "steel": "A36", "forces": {"N": "90 kN"}},
}


def alone(kind, edition="2024", **keys):
    joint = {"kind": kind, "sizes": "open"} | JOINTS[kind] | keys
    return {"format": 1, "standards": {"steel": f"NBR 8800:{edition}"}, "joints": {"J": joint}}


def test_every_kind_that_may_be_open_has_layouts():
    assert set(SIZED_KINDS) == set(LAYOUTS) == set(JOINTS)


def test_an_open_joint_is_unverified_and_says_what_to_run():
    result = verified(alone("knee"))
    assert result.status == "unverified"
    assert "run calculista size" in result.joints["J"].reasons[0].text("en")
    assert "run calculista size" in calculista.render_memorial(result, "html", "en").decode()
    assert calculista.audit(result.project).status == "unverified"


@pytest.mark.parametrize("kind", JOINTS)
def test_the_file_written_passes_and_a_thinner_plate_does_not(kind):
    sizing = sized(alone(kind, "2008" if kind in ("ridge", "shear_tab") else "2024"))
    project = calculista.loads(sizing.text)
    assert sizing.status == calculista.check(project).status == "pass"
    assert not sizing.verification.findings
    if kind in ("knee", "ridge", "fixed_base"):
        chosen = round(1e3 * project.joints["J"].detail.plate.thickness, 2)
        thinner = f"{PLATES[PLATES.index(chosen) - 1]} mm"
        weaker = project.with_changes({"joints.J.plate.thickness": thinner})
        assert calculista.check(weaker).status != "pass"


def test_bolts_are_as_many_as_their_shear_needs():
    # Fv,Rd = 0.45 × 201 mm² × 400 MPa / 1.35 = 26.8 kN for an M16 of grade 4.6: 90 kN takes four.
    sizing = sized(alone("gusset", bolts={"size": "M16", "grade": "4.6"}))
    bolts = sizing.verification.joints["J"].joint.detail.bolts
    assert (bolts.count, bolts.size, bolts.grade) == (4, 0.016, "4.6")
    assert not sizing.joints["J"].sizes["bolts"].keys() & {"size", "grade", "pretensioned"}


def test_sizing_again_changes_nothing_until_the_forces_do():
    first = sized(toml(alone("ridge", plate={"extended": "both"})) + "\n# mine\n")
    assert sized(first.text).text == first.text and "# mine" in first.text
    heavier = calculista.loads(first.text).with_changes({"joints.J.forces[1].Mx": "-130 kN.m"})
    assert calculista.check(heavier).status == "fail"
    assert calculista.size(heavier).status == "pass"


def test_a_joint_that_states_its_sizes_is_kept_though_it_fails():
    tables = tomllib.loads(calculista.starter("connection"))
    text = toml(changed(tables, {"joints.V1.forces": {"Vy": "900 kN"}}))
    sizing = sized(text)
    assert (sizing.text, sizing.status, dict(sizing.joints)) == (text, "fail", {})
    remark = calculista.to_dict(sizing, "en")["findings"][-1]
    assert remark.startswith("V1: its sizes are stated") and 'sizes = "open"' in remark


def test_sizes_for_another_section_are_unverified_and_not_refused():
    project = calculista.loads(sized(alone("shear_tab")).text)
    result = calculista.check(project.with_changes({"joints.J.section": "W150x13"}))
    assert result.status == "unverified"
    assert "run calculista size" in result.joints["J"].reasons[0].text("en")


@pytest.mark.parametrize(
    ("forces", "word"),
    [({"Vy": "900 kN"}, "nearest fails"), ({"Vy": "50 kN", "Mx": "40 kN.m"}, "Mx")],
)
def test_a_joint_that_nothing_suits_stays_open_and_says_why(forces, word):
    sizing = sized(alone("shear_tab", forces=forces, bolts={"size": "M20", "columns": 1}))
    record = calculista.to_dict(sizing, "en")
    assert record["status"] == "unverified" and record["joints"]["J"]["sizes"] is None
    assert word in record["findings"][0]
    assert tomllib.loads(sizing.text)["joints"]["J"]["sizes"] == "open"


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"sizes": "auto"}, "sizes"),
        ({"sizes": {"block": {"fck": "90 MPa"}}}, "sizes.block"),
        ({"kind": "splice"}, "sizes"),
        ({"block": {}}, "block.fck"),
        ({"plate": {"thickness": "3 m"}}, "plate.thickness"),
        ({"anchors": {"sise": "25 mm"}}, "anchors.sise"),
    ],
)
def test_what_is_stated_beside_open_sizes_is_still_read(changes, key):
    tables = alone("fixed_base")
    tables["joints"]["J"] |= changes
    with pytest.raises(calculista.InputError) as error:
        calculista.loads(toml(tables))
    assert [fault.key for fault in error.value.errors] == [f"joints.J.{key}"]


def test_a_column_grows_when_no_knee_fits_it():
    limits = {"beam": {"fixed": True}, "columns": {"families": ["W"], "depth": [0.29, 0.32]}}
    bare = portal(q=-19, H=5, size=limits, groups__beam__section="W360x32.9")
    knee = {"kind": "knee", "member": "V", "end": "end", "sizes": "open"}
    knee |= {"bolts": {"size": '1"', "rows": 1}, "plate": {"extended": "top"}}
    without, sizing = sized(bare), sized(bare | {"joints": {"K": knee}})
    assert without.status == sizing.status == "pass"
    assert sizing.groups["columns"].section.mass > without.groups["columns"].section.mass
    assert calculista.check(calculista.loads(sizing.text)).status == "pass"


def test_a_weak_panel_zone_is_known_without_trying_every_layout():
    column = {"section": "W250x17.9", "steel": "A572-50"}
    tables = alone("knee", column=column, forces={"Mx": "-90 kN.m"}, bolts={"size": '3/4"'})
    with counted() as taken:
        quick = sized(tables).joints["J"]
    with turned_off():
        full = sized(tables).joints["J"]
    assert taken["weak panel zone"] and "panel" in quick.reasons[0].text("en").lower()
    assert (quick.sizes, quick.too_weak) == (full.sizes, full.too_weak) == (None, True)


def test_a_gusset_gives_its_member_the_holes_that_were_chosen():
    member = {"section": "L76.2x6.35", "steel": "A36", "length": "2 m", "forces": {"N": "100 kN"}}
    joint = {"kind": "gusset", "member": "D", "sizes": "open"}
    tables = alone("gusset") | {"members": {"D": member}, "joints": {"J": joint}}
    sizing = sized(tables)
    again = calculista.check(calculista.loads(sizing.text))
    assert sizing.status == again.status == "pass"
    assert sizing.verification.members["D"].utilization == again.members["D"].utilization


def test_a_sheds_inner_joints_get_tables_of_their_own():
    listed = {"C": {"G": 1.4, "Q": 1.5}, "S": {"G": 1.0, "kind": "rare"}}
    joints = {"knees": {"sizes": "open", "bolts": {"size": "M20"}}}
    tables = tables_of(shed__spans=2, shed__sag_rods=0, shed__joints=joints, combinations=listed)
    groups = {member.group for member in calculista.loads(toml(tables)).members.values()}
    sizing = sized(tables | {"size": {name: {"fixed": True} for name in groups}})
    written = tomllib.loads(sizing.text)["shed"]["joints"]
    assert written["inner_knees"]["bolts"] == {"size": "M20"}
    assert [each.status for each in sizing.verification.joints.values()] == ["pass", "pass"]


def test_a_shed_of_trusses_has_no_use_for_open_knees():
    tables = tables_of("triangular truss", shed__joints={"knees": {"sizes": "open"}})
    assert not calculista.loads(toml(tables)).joints


def test_a_joint_that_passed_is_not_broken_by_a_lighter_member():
    """Only L127 is stiff enough, and its toe may lie at most 12 thicknesses from the bolts."""
    tables = on_gusset(brace(length=6.95))
    assert verified(tables).joints["J"].status == "pass"
    sizing = sized(tables)
    angle = sizing.groups["V"].section.properties
    assert sizing.status == "pass" and angle["b"] - 0.035 <= 12 * angle["t"]
    assert sizing.groups["V"].section.mass > sized(brace(length=6.95)).groups["V"].section.mass


@pytest.mark.parametrize(
    "shape",
    [{"shed__roof": "monopitch", "shed__spans": 2}, {"shed__lean_to": {"left": 3}}],
)
def test_each_knee_of_a_shed_joins_one_group_to_one_group(shape):
    """Otherwise sizing could not give those groups different sections."""
    project = calculista.loads(toml(tables_of(shed__joints={"knees": {"sizes": "open"}}, **shape)))
    assert len(project.joints) == 4
    for joint in project.joints.values():
        assert len({project.members[name].group for name in joint.members}) == 1
        assert len({column.group for column in knee_columns(project, joint)}) == 1
