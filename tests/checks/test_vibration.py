"""Floor vibration against published examples and closed forms, under stated loads and in a frame.

The sources are those of the composite beams, credited in docs/composite.md.
"""

import math

import pytest

import calculista
from calculista.language import InputError
from calculista.report.memorial import render_html
from tests.checks.test_composite import (
    FRAME,
    GARAGE,
    OF_2008,
    OFFICE,
    agree,
    beam,
    check,
    edited,
    failing,
    varied,
)
from tests.report.reading import equations, follow

KEY = 'vibration = { use = "office", floor_width = "20 m", ceiling = true }'
VIBRATING = {"role =": f"{KEY}\nrole =", "0.0002": '0.0002, inertia = "1317 cm4/m"'}
PSI_1 = {"ceiling = true": "psi_1 = 0.6"}
RESPONSE = {"ceiling = true": 'ceiling = true, comfort = "response"'}

# Two secondary beams rest on the thirds of two girders. One girder stands on columns.
BAY = """
format = 1
standards = { steel = "NBR 8800:2008", actions = "NBR 8681:2003" }
units = { length = "m", force = "kN" }
slabs.floor = { depth = "120 mm", fck = "30 MPa" }
supports = { A = "fixed", D = "fixed", E0 = "fixed", H0 = "fixed" }
defaults = { steel = "A572-50", Lb = 0, Ly = 0, Lz = 0, hinges = ["start", "end"] }
[nodes]
A = [0, 0, 3]
B = [2.5, 0, 3]
C = [5, 0, 3]
D = [7.5, 0, 3]
E = [0, 8, 3]
F = [2.5, 8, 3]
G = [5, 8, 3]
H = [7.5, 8, 3]
E0 = [0, 8, 0]
H0 = [7.5, 8, 0]
[groups]
girders = { section = "W 460x52" }
columns = { section = "W 200x46.1", hinges = [], Ly = 3, Lz = 3 }
[groups.beams]
section = "W 410x38.8"
vibration = { use = "office", floor_width = 20, ceiling = true, slab = "floor", spacing = 2.5 }
[members]
V = { nodes = ["B", "F"], group = "beams" }
V2 = { nodes = ["C", "G"], group = "beams" }
G1 = { nodes = ["A", "B", "C", "D"], group = "girders" }
G2 = { nodes = ["E", "F", "G", "H"], group = "girders" }
P1 = { nodes = ["E0", "E"], group = "columns" }
P2 = { nodes = ["H0", "H"], group = "columns" }
[cases]
G = { action = "permanent", loads = [{ members = ["V", "V2"], qz = -10 }] }
Q = { action = "office", loads = [{ members = ["V", "V2"], qz = -5 }] }
"""
OF_2024 = {"8800:2008": "8800:2024"}
BEAM_SAG = 5 * 13e3 * 8**4 / (384 * 200e9 * 12777e-8)
GIRDER_SAG = 23 * 52e3 * 7.5**3 / (648 * 200e9 * 21370e-8)


def said(messages):
    return " ".join(message.text("en") for message in messages)


def with_girder(result):
    return [c for c in result.checks if c.name == "vibration_with_girder"]


@pytest.mark.parametrize("text", [OFFICE, FRAME], ids=["stated", "frame"])
def test_the_office_floor_passes_2024_by_peak_acceleration_alone(text):
    result = beam(VIBRATING, text)
    row = check(result, "vibration").row
    agree(row, panel_sag=7.18e-3, floor_frequency=6.72, mode_width=8.30, damping=0.030)
    agree(row, modal_weight=17_928 * 9.81, peak_acceleration=0.0365)
    assert round(float(row["response_factor"]), 1) == 9.9
    assert result.status == "pass" and "not by response factor" in said(result.assumptions)
    assert ("no flexible girder" in said(result.assumptions)) == (text is OFFICE)
    assert failing(beam(VIBRATING | RESPONSE, text)) == {"vibration"}


@pytest.mark.parametrize(("text", "changes"), [(OFFICE, PSI_1), (FRAME, {})])
def test_the_office_floor_fails_2008(text, changes):
    result = beam(VIBRATING | changes | OF_2008, text)
    agree(check(result, "vibration").row, floor_sag=22.63e-3, floor_limit=0.020)
    assert failing(result) == {"vibration"}


def test_the_garage_floor_has_the_figure_that_its_source_computes_and_not_its_printed_formula():
    key = 'vibration = { use = "garage", floor_width = "21 m", ceiling = true }'
    row = check(beam(GARAGE | {"role =": f"{key}\nrole ="}), "vibration").row
    row = varied(row, Ix=14222e-8)  # The source counts the fillets here.
    agree(row, panel_sag=4.023e-3, floor_frequency=8.97, mode_width=7.790, damping=0.025)
    agree(row, modal_weight=20_249 * 9.81, response_factor=9.34)
    # With the √2 that it prints in place of 2, this would be 0.0249.
    assert round(float(row["peak_acceleration"]), 4) == 0.0176


@pytest.mark.parametrize(
    ("span", "frequency", "peak", "status"),
    [
        (6, 13.62, 0.0072, "unverified"),
        (7, 10.54, 0.0157, "unverified"),
        (8, 8.33, 0.0262, "pass"),
        (11, 4.61, 0.0515, "fail"),
    ],
)
def test_other_spans_have_no_verdict_above_9_hz(span, frequency, peak, status):
    found = check(beam(VIBRATING | {'"9 m"': f'"{span} m"'}), "vibration")
    assert round(float(found.row["floor_frequency"]), 2) == frequency
    assert round(float(found.row["peak_acceleration"]), 4) == peak
    assert found.status == status


def test_the_estimate_of_a_deck_is_under_its_makers_inertia():
    result = beam({"role =": f"{KEY}\nrole ="})
    assert 0.85 < check(result, "vibration").row["slab_inertia"] / 1317e-8 < 1
    assert "mean depth" in said(result.assumptions)


def test_a_stated_girder_adds_its_deflection():
    loads = 'loads = { permanent = "6 kN/m", variable = "4 kN/m" }, girder_deflection = "9 mm"'
    plain = OFFICE[: OFFICE.index("[members.V.composite]")].replace("311.9", "100")
    key = f'Lb = "0 m"\nvibration = {{ use = "rhythmic", psi_1 = 0.5, {loads} }}'
    result = beam({'role = "floor_beam"': key} | OF_2008, plain)
    sag = 5 * 8e3 * 9**4 / (384 * 200e9 * 21370e-8)
    assert with_girder(result)[0].ratio == pytest.approx((sag + 0.009) / 0.009)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {'"W 460x52" }': '"W 460x52", hinges = [] }'},
        {
            "E0 = [": "M = [3.75, 8, 3]\nE0 = [",
            '"F", "G", "H"': '"F", "M", "G", "H"',
            "[cases]": "".join(
                f'D{foot} = {{ nodes = ["{foot}", "M"], type = "truss", section = "W 150x13" }}\n'
                for foot in ("E0", "H0")
            )
            + "[cases]",
        },
    ],
    ids=["hinged", "fixed", "propped"],
)
def test_a_frame_adds_each_girder_as_a_simple_span(changes):
    result = beam(changes, BAY)
    assert check(result, "vibration").ratio == pytest.approx(BEAM_SAG / 0.02, rel=1e-3)
    ratios = [each.ratio for each in with_girder(result)]
    assert ratios == pytest.approx([(BEAM_SAG + GIRDER_SAG) / 0.02] * 2, rel=1e-3)


def test_flexible_girders_leave_a_floor_unverified_in_2024():
    result = beam(OF_2024, BAY)
    assert check(result, "vibration").status == "pass" and result.status == "unverified"
    assert "Girder stiff enough" in said(result.reasons)
    row = with_girder(result)[0].row
    sag = GIRDER_SAG * 10.5 / 13
    agree(row, girder_sag=sag, floor_frequency=18 / math.sqrt(1e3 * (row["panel_sag"] + sag)))
    stiff = beam(OF_2024 | {"W 460x52": "VS 1000x140"}, BAY)
    assert stiff.status == "pass" and "estimated by this program" in said(stiff.assumptions)


COMPOSITE_GIRDER = {
    '"W 460x52" }': '"W 460x52", composite = { slab = "floor", spacing = 8, '
    'studs = { diameter = "19 mm", count = 40 } } }'
}


@pytest.mark.parametrize(
    ("text", "changes", "reason"),
    [
        (OFFICE, VIBRATING | {'"9 m"': '"15 m"'}, "under 3 Hz"),
        (OFFICE, VIBRATING | {'"office"': '"rhythmic"'}, "does not cover that use"),
        (OFFICE, VIBRATING | {'"office"': '"laboratory"'} | OF_2008, "does not cover that use"),
        (OFFICE, {"role =": 'vibration = "office"\nrole ='}, "floor_width"),
        (OFFICE, VIBRATING | {"spacing =": 'edge = "0.3 m"\nspacing ='}, "inner secondary"),
        (OFFICE, VIBRATING | {"2024": "1986"}, "vibration is not covered"),
        (FRAME, VIBRATING | {'A = "pinned", B = "roller"': 'A = "fixed"'}, "V is not one"),
        (BAY, OF_2024 | {', slab = "floor", spacing = 2.5': ""}, "give vibration.slab"),
        (BAY, {'D = "fixed"': 'D = "fixed", C = "pinned"'}, "G1 is not one"),
        (BAY, {', D = "fixed"': "", '"W 460x52" }': '"W 460x52", hinges = [] }'}, "G1 is not"),
    ],
)
def test_what_is_outside_the_simplified_route_is_unverified(text, changes, reason):
    assert reason in said(beam(changes, text).reasons)


def test_a_girder_of_unknown_stiffness_is_not_taken_as_rigid():
    assert all(c.status == "unverified" for c in with_girder(beam(COMPOSITE_GIRDER, BAY)))


@pytest.mark.parametrize(
    ("text", "changes", "key"),
    [
        (OFFICE, VIBRATING | {'"office"': '"ofice"'}, "vibration.use"),
        (OFFICE, VIBRATING | {"ceiling = true": "damping = 3"}, "vibration.damping"),
        (OFFICE, VIBRATING | {"ceiling = true": 'slab = "floor"'}, "vibration.slab"),
        (FRAME, VIBRATING | PSI_1, "vibration.psi_1"),
        (BAY, {", spacing = 2.5": ""}, "groups.beams.vibration.spacing"),
        (BAY, {'slab = "floor"': 'slab = "flor"'}, "groups.beams.vibration.slab"),
    ],
)
def test_bad_input_is_refused_at_its_key(text, changes, key):
    with pytest.raises(InputError) as error:
        beam(changes, text)
    assert error.value.key.endswith(key)


@pytest.mark.parametrize("edition", [{}, OF_2024], ids=["2008", "2024"])
def test_size_shares_the_limit_between_beams_and_girders(edition):
    sized = calculista.size(calculista.loads(edited(BAY, edition))).verification
    assert all(result.status == "pass" for result in sized.members.values())
    assert max(each.ratio for each in with_girder(sized.members["V"])) > 0.85


@pytest.mark.parametrize("edition", [{}, OF_2024], ids=["2008", "2024"])
def test_the_memorial_works_the_vibration_and_names_the_beams(edition):
    page = render_html(calculista.check(calculista.loads(edited(BAY, edition))), "en", "full")
    assert 'id="vibration"' in page and "Total deflection of the floor" in page
    assert "Vibration, other than that of the floors on these beams" in page
    assert "No deflection or sway was checked" in page
    assert sum(map(follow, equations(page))) > 20
