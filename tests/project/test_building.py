"""A [building] table becomes a model that is sized, passes, and can be written out."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

import calculista
from calculista.checks.quantities import foundation_loads
from calculista.engine.status import Status
from calculista.language import InputError
from calculista.loading.generated import generate_loads
from calculista.project import loads

SMALL = """
format = 1
units = { length = "m", force = "kN" }
standards = { steel = "NBR 8800:2024", actions = "NBR 8681:2025", loads = "NBR 6120:2019" }
actions = { factors = "grouped" }
slabs.floor = { deck = "MF-75", depth = "140 mm", fck = "25 MPa" }

[building]
x = [0, 6, 10]
y = [0, 5, 10]
levels = [3, 6]
beams = { along = "y", spacing = 2.5 }
slab = "floor"
use = "office"
bracing = { X = ["A1-B1"], V = ["A1-A2"], inverted_V = ["C2-C3"] }
footing_fck = "25 MPa"
indoors = true
"""


def small(**keys):
    return loads(SMALL).with_changes({f"building.{key}": value for key, value in keys.items()})


@cache
def checked(kind):
    return calculista.check(loads(calculista.starter(kind)))


def groups(project):
    return {member.group for member in project.members.values()}


@pytest.mark.parametrize("kind", ["mezzanine", "building"])
def test_a_starter_is_short_and_passes_with_its_joints_and_no_finding(kind):
    result = checked(kind)
    assert len(calculista.starter(kind).splitlines()) <= 60
    assert (result.status, result.findings) == (Status.PASS, ())
    joined = {name for joint in result.project.joints.values() for name in joint.members}
    assert joined >= {k for k, m in result.project.members.items() if "columns" not in m.group}


def test_the_foundations_of_the_mezzanine_take_pressure_times_area():
    feet = foundation_loads(checked("mezzanine").analysis)
    total = dict(zip(checked("mezzanine").project.cases, sum(feet.values())[:, 2], strict=True))
    assert len(feet) == 12
    assert (total["Q"], total["GA"]) == pytest.approx((-5e3 * 12.3 * 18.3, -500 * 12.3 * 18.3))


def test_the_foundations_of_the_office_take_its_drag_and_its_facade():
    result = checked("building")
    feet = sum(foundation_loads(result.analysis).values())
    total = dict(zip(result.project.cases, feet, strict=True))
    along_y, along_x = (drag.shear(drag.floors[1]) for drag in result.loads.wind.drags)
    # Each of the twelve supports drops a reaction of under about 1 N, as round-off.
    assert total["W90a"][:2] == pytest.approx([along_x, 0], abs=12)
    assert total["W180b"][:2] == pytest.approx([0, -along_y], abs=12)
    finishes = (3 * 1.25 + 1.65) * 12.3 * 22.8
    facade = (12 * 0.14 + 19 * 0.03) * (3 * 3.2 + 1) * 2 * (12 + 22.5)
    assert total["GA"][2] == pytest.approx(-1e3 * (finishes + facade))


def test_the_office_is_checked_for_vibration_with_its_girders():
    members = checked("building").members.values()
    names = {check.name for r in members if r.member.group == "beams" for check in r.checks}
    assert names >= {"vibration", "vibration_with_girder"}


def test_the_beam_over_an_inverted_v_is_checked_under_the_thrust_of_its_diagonals():
    result = checked("building")
    strut = next(r for r in result.members.values() if r.member.group == "strut_girders")
    check = next(check for check in strut.checks if check.name == "compression")
    analysis, names = result.analysis.ultimate, list(result.project.members)
    row = [each.name for each in analysis.combinations].index(check.combination)
    a, b = (analysis.diagrams[names.index(f"D-A1B1-1{k}")] for k in "ab")
    N = [diagram.force("N", [diagram.length])[row, 0] for diagram in (a, b)]
    assert -check.row["N"] == pytest.approx(abs(N[0] - N[1]) * 3 / np.hypot(3, 3.2))


def test_a_shear_joint_takes_its_host_and_its_cope_from_the_frame():
    result = checked("mezzanine")
    detail, members = result.joints["beams_joints"].joint.detail, result.project.members.values()
    girders = [m.section.properties for m in members if m.group.endswith("girders")]
    assert detail.host.thickness == min(sizes["tw"] for sizes in girders)
    assert detail.cope.length >= max(sizes["bf"] - sizes["tw"] for sizes in girders) / 2
    assert detail.cope.top >= max(sizes["tf"] for sizes in girders)
    # Equal beams frame into both faces of the inner girders.
    inner = next(m.section.properties["tw"] for m in members if m.group == "girders")
    assert detail.host.share * detail.host.thickness == pytest.approx(inner / 2, rel=0.02)


def test_the_memorial_derives_the_loads_and_draws_the_framing():
    page = calculista.render_memorial(checked("mezzanine"), "html").decode()
    assert "Planta do vigamento em z = 3,5 m." in page
    assert all(f"Elevação do eixo {line}." in page for line in "14AC")
    row = '<td class="number">{}</td>'
    assert "".join(map(row.format, ("5,000", "2,000", "10,00"))) in page.replace("\n", "")


def test_unequal_bays_get_their_own_groups_and_widths():
    project = small(x=[0, 7.5, 11.5])
    widths = {
        (entry.spacing, entry.other_spacing)
        for member in project.members.values()
        if member.group.startswith("beams") and (entry := member.composite.entry)
    }
    assert widths == {(2.5, 2.5), (2, 2.5), (2, 2)}
    assert groups(project) >= {"beams", "beams_2", "beams_3", "girders", "girders_2"}


@pytest.mark.parametrize("along", ["x", "y"])
def test_an_opening_takes_its_load_away_and_its_beams_do_not_act_with_the_slab(along):
    opening = {"x": [0, 2], "y": [0, 2.5]}
    project = small(openings=[opening], beams={"along": along, "spacing": 2.5})
    live = [load for load in generate_loads(project).floors.panels if load.case == "Q"]
    assert [load.area for load in live] == pytest.approx([10.3**2 - 5] * 2)
    beside = [m for m in project.members.values() if m.group.startswith("opening")]
    assert beside and not any(member.composite for member in beside)


def test_a_v_rises_from_the_beam_below_but_in_the_lowest_storey():
    members = small().members
    assert members["D-A1A2-1a"].nodes == ("A1", "A1A2-1-50")
    assert members["D-A1A2-2b"].nodes == ("A1A2-1-50", "A2-2")
    assert members["D-A1B1-1a"].nodes == ("A1", "B1-1")


def test_a_moment_frame_has_knees_on_the_flanges_and_alternate_spans():
    project = small(bracing={"moment": ["A1-A3", "C3-C1"], "X": ["A1-B1"]})
    assert project.members["P-A2-1"].roll == pytest.approx(np.pi / 2)
    assert project.joints["frame_beams_end"].kind == "knee"
    assert list(generate_loads(project).project.cases) == ["G", "Q", "Q-y1", "Q-y2"]


def test_the_expanded_file_is_the_same_model_in_any_units():
    project = loads(calculista.starter("building"))
    written = loads(calculista.expand(project))
    assert not written.building
    assert (written.nodes, written.members) == (project.nodes, project.members)
    assert written.cases == project.cases
    in_mm = small().with_changes(
        {
            "units.length": "mm",
            **{f"building.{key}": [0, 6000, 10000] for key in "xy"},
            "building.levels": [3000, 6000],
            "building.beams.spacing": 2500,
        }
    )
    assert in_mm.nodes == small(y=[0, 6, 10]).nodes


def test_a_sized_file_still_reads_once_its_building_changes():
    project = loads(calculista.starter("building"))
    changes = {"composite": False, "roof": None, "bracing": {"X": ["A1-B1", "A1-A2", "C1-C2"]}}
    changed = project.with_changes({f"building.{key}": value for key, value in changes.items()})
    assert not groups(changed) & {"roof_beams", "v_braces"}
    assert not any(member.composite for member in changed.members.values())


def test_a_member_with_its_own_section_has_its_own_joint():
    project = small().with_changes({"members.P-B2-1.section": "W200x52"})
    assert project.joints["P-B2-1_bases"].members == ("P-B2-1",)


@pytest.mark.parametrize(
    ("keys", "key", "words"),
    [
        ({"x": [6, 6]}, "building.x", "rising"),
        ({"levels": [3, 300]}, "building.levels", "rising"),
        ({"bracing": {"X": ["A1-B2"]}}, "building.bracing.X[1]", "one grid line"),
        ({"bracing": {"X": ["A1-D1"]}}, "building.bracing.X[1]", "C3"),
        ({"bracing": {"X": ["A1-C1"], "V": ["B1-A1"]}}, "building.bracing.V[1]", "twice"),
        ({"bracing": {"X": ["A1-B1", "A1-A2"]}}, "building.bracing", "three grid lines"),
        ({"bracing": {"moment": ["A1-C1", "A1-A3", "C1-C3"]}}, "building.bracing.moment", "A1"),
        ({"live": "3 kN/m²"}, "building.live", "either"),
        ({"slab": "flor"}, "building.slab", "floor"),
        ({"indoors": False}, "wind", "indoors"),
        ({"edge": 1.5}, "building.edge", "0.5"),
        ({"vibration": "ofice"}, "building.vibration.use", "office"),
        ({"partitions": "4 kN/m"}, "building.partitions", "is a wall"),
        ({"openings": [{"x": [0, 12], "y": [0, 1]}]}, "building.openings[1]", "outside"),
        ({"openings": [{"x": [1, 2], "y": [0, 5]}]}, "building.openings", "two beams"),
    ],
)
def test_a_building_that_cannot_be_is_refused_at_its_own_key(keys, key, words):
    with pytest.raises(InputError) as caught:
        calculista.check(small(**keys))
    assert caught.value.errors[0].key == key
    assert words in caught.value.errors[0].cause.text("en")


def test_size_chooses_the_section_the_studs_and_the_camber_of_a_generated_floor():
    keys = {"x": [0, 6], "y": [0, 8], "levels": [3], "bracing": None, "bases": "fixed"}
    project = small(vibration=False, **keys)
    sized = calculista.size(replace(project, joints={})).verification
    before, after = (each.members["V1-4"] for each in (project, sized.project))
    girders = [
        each.members["V1-1"].composite.entry.studs.count for each in (project, sized.project)
    ]
    assert all(result.status is Status.PASS for result in sized.members.values())
    assert after.section.mass < before.section.mass
    assert after.number("camber", 0) >= 0.015 > before.number("camber", 0)
    assert girders[1] < girders[0]


def test_a_joint_that_takes_its_host_from_a_frame_that_buckles_is_unverified():
    changes = {"groups.columns.section": "W150x13", "building.live": "500 kN/m²"}
    result = calculista.check(
        checked("mezzanine").project.with_changes(changes | {"combinations.C": {"Q": 1.5}})
    )
    assert result.joints["beams_joints"].status is Status.UNVERIFIED
    assert "no forces" in result.joints["beams_joints"].reasons[0].text("en")


def test_a_beam_in_line_with_a_strut_is_not_asked_to_take_its_thrust():
    project = small(levels=[3], composite=False, vibration=False)
    push = {"action": "wind", "loads": [{"nodes": ["A1-1"], "Fx": 900}]}
    changes = {"cases.W": push, "combinations.C": {"G": 1.4, "Q": 1.5, "W": 1.4}}
    result = calculista.check(replace(project.with_changes(changes), joints={}))
    assert result.members["V1-1"].status is Status.FAIL
    assert "strut_in_rigid_floor" not in {finding.code for finding in result.findings}
