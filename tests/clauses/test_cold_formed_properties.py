"""What must hold of NBR 14762 for every section of the series, and of the stored stresses."""

from random import Random

import numpy as np
import pytest
from pytest import approx

from calculista.clauses import find_rule_set
from calculista.engine import Evaluation
from calculista.project import inputs
from calculista.sections import SECTION_FAMILIES, buckling, find_section
from calculista.sections.cold_formed import FORMS, Profile


def series_of(shape):
    listed = [each for series in SECTION_FAMILIES[shape].series for each in series.sections]
    listed = [each.properties for each in listed if each.properties["t"] <= 0.008]
    return {name: np.array([[p[name]] for p in listed]) for name in listed[0]}


@pytest.mark.parametrize("method", ["effective_section", "direct_strength", "effective_width"])
@pytest.mark.parametrize("shape", FORMS)
def test_resistances_are_finite_and_positive_and_do_not_grow_with_length(shape, method):
    rules, random = find_rule_set("NBR 14762:2010"), np.random.default_rng(14762)
    properties = {name: v for name, v in series_of(shape).items() if name in rules}
    names = ["Nt_Rd"] + ["Nc_Rd"] * ((shape, method) != ("cold_hat", "effective_width"))
    if "angle" not in shape:
        names += ["Mx_Rd", "Vx_Rd", "Vy_Rd"] + ["My_Rd"] * ("cold_z" not in shape)
    solved = buckling.buckling_of.cache_info().misses
    lengths = np.geomspace(0.2, 15, 6 if method == "effective_width" else 40)
    for sign in (1, -1):
        given = {"shape": shape, "strength_method": method, "Mx": sign, "My": sign, "Ct": 0.8}
        given |= {"fy": random.uniform(180e6, 400e6, properties["t"].shape), "fu": 450e6}
        found = Evaluation(rules, properties | given | {"L": lengths})
        for name in names:
            values = found.whole(name)
            assert (np.isfinite(values) & (values > 0)).all(), name
            # The standard's curves step up by 0.15 % where their branches meet.
            assert (values[:, 1:] <= values[:, :-1] * 1.002).all(), name
    assert buckling.buckling_of.cache_info().misses == solved


def test_the_stored_stresses_are_those_of_the_solver():
    for piece, loading in Random(1).sample(list(buckling.stored_cases()), 8):
        solved = buckling.Buckling(piece, loading).stresses
        assert buckling.critical_stresses(piece, loading) == approx(solved, rel=1e-3)


def test_a_section_outside_the_series_is_solved_once_and_only_when_a_rule_asks():
    rules, section = find_rule_set("NBR 14762:2010"), find_section("Ue 151x61x21x2")
    given = inputs.section_inputs(section)
    before, solved = buckling.buckling_of.cache_info().misses, []
    for name in ("Nt_Rd", "Vy_Rd", "Mx_Rd", "Mx_Rd"):
        assert given.evaluate(rules, fy=3e8, fu=4e8, L=2)[name] > 0
        solved.append(buckling.buckling_of.cache_info().misses - before)
    assert solved == [0, 0, 1, 1]


def test_a_mode_with_no_trough_is_read_at_its_closed_form_length():
    """The half-wavelengths of Schafer's closed form were worked out apart for this section."""
    piece = Profile("Ue", 0.15, 0.06, 0.02, 0.002, 0.002)
    lengths = [buckling.buckling_of(piece, k)._distortional_length() for k in ("axial", "top")]
    assert lengths == approx([0.547, 0.494], rel=0.01)
    slender = buckling.buckling_of(Profile("Ue", 0.3, 0.085, 0.025, 0.002, 0.002), "axial")
    assert len(slender.curve.troughs) == 1
    assert slender.distortional.half_wavelength == slender._distortional_length()


@pytest.mark.parametrize(
    ("section", "fy", "name", "expected"),
    [
        # These are published, by CBCA (2014) and by Soares (UFMG, 2018).
        ("U 125x50x2,65", 240, "Wef_top", 19.336e-6),
        ("U 125x50x2,65", 240, "j", 6.879e-2),
        ("Ue 100x50x17x1,20", 250, "j", 6.06e-2),
        ("Ue 300x85x25x2,25", 340, "Wef_top", 89.78e-6),
        # These were recomputed by separate model-written code.
        ("Ue 100x50x17x1,20", 250, "Wef_top", 8.53e-6),
        ("Ue 100x50x17x1,20", 250, "Wef_web", 3.00e-6),
        ("U 125x50x2,65", 240, "Wef_tips", 2.85e-6),
        ("Ue 150x60x20x2,00", 250, "sigma_dist_axial", 321.8e6),
        # This is CUFSM's, in Maia's notes.
        ("U 127x50x2", 250, "sigma_local_axial", 176e6),
    ],
)
def test_what_is_solved_numerically(section, fy, name, expected):
    given = inputs.section_inputs(find_section(section))
    found = given.evaluate(find_rule_set("NBR 14762:2010"), fy=fy * 1e6)[name]
    assert found == approx(expected, rel=0.01)


@pytest.mark.parametrize(
    ("section", "expected", "tolerance"),
    [
        ("Ue 200x75x25x2,65", {"local": 917e6, "dist": 666e6}, 0.02),  # CUFSM, in Maia's notes
        ("Ue 100x50x17x2,00", {"local": 1476e6, "dist": 916e6}, 0.02),  # The same
        ("Ue 150x60x20x2,00", {"dist": 642.1e6}, 0.01),  # Separate model-written code
    ],
)
def test_the_stresses_in_bending_at_the_flanges_mid_line(section, expected, tolerance):
    found = inputs.section_inputs(find_section(section)).evaluate(find_rule_set("NBR 14762:2010"))
    stresses = {
        mode: found[f"sigma_{mode}_top"] * (1 - found["t"] / found["d"]) for mode in expected
    }
    assert stresses == approx(expected, rel=tolerance)
