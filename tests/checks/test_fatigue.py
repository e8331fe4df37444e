"""Fatigue as a calculator, and in runway beams."""

import pytest

import calculista
from calculista.language import InputError
from calculista.report.memorial import render_html
from calculista.sections import find_section
from calculista.teaching.calculator import calculate
from tests.building import toml, verified
from tests.loading.cranes.projects import lone
from tests.report.reading import equations, follow

DETAIL = {"category": "C", "cycles": 2e6, "steel": "A572-50", "stress_min": "10 MPa"}
NO_HORIZONTAL = {"wheel_sideways": 0, "rail_longitudinal": 0}


def allowed(year, category, cycles=2e6):
    given = {"category": category, "cycles": cycles}
    return calculate(f"NBR 8800:{year}", "allowed_range", given).value


def test_the_allowed_ranges_at_two_million_cycles():
    worked = {"A": 165, "B": 124.6, "B'": 99.5, "C": 89.2, "D": 70.8, "E": 56.2, "E'": 39.8}
    worked["F"] = 66.5
    assert {name: round(allowed(2008, name), 1) for name in worked} == worked
    # One source has 67.3 for F in 2024. The lower constant is the safe reading.
    assert [round(allowed(2024, name), 1) for name in "CF"] == [89.4, 66.5]


def test_the_curves_agree_with_the_american_ones_in_ksi():
    assert allowed(2008, "C", 1e5) == pytest.approx(6.895 * (44e8 / 1e5) ** 0.333, rel=5e-3)
    assert allowed(2008, "F", 1e5) == pytest.approx(6.895 * (150e10 / 1e5) ** 0.167, rel=0.01)


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({"stress_max": "99 MPa"}, "pass"),
        ({"stress_max": "100 MPa"}, "fail"),
        ({"stress_max": "50 MPa", "stress_min": "-50 MPa"}, "fail"),
        ({"stress_max": "-5 MPa", "stress_min": "-150 MPa"}, "pass"),
        ({"stress_max": "-5 MPa", "stress_min": "-100 MPa", "category": "F"}, "fail"),
        ({"stress_max": "240 MPa", "stress_min": "200 MPa"}, "unverified"),
        ({"stress_max": "5 MPa"}, "unverified"),
        ({"stress_max": "-50 MPa"}, "unverified"),
        ({"stress_max": "20 MPa", "category": "C''"}, "unverified"),
        ({"stress_max": "200 MPa", "cycles": 19_000}, "pass"),
    ],
)
def test_the_calculator_judges_a_detail(changes, status):
    assert calculate("NBR 8800:2008", "fatigue", DETAIL | changes).status == status


def test_a_double_prime_typed_as_a_quote_is_not_category_c():
    with pytest.raises(InputError):
        allowed(2008, 'C"')


def fatigue(**keys):
    result = verified(lone(**keys)).members["runway_A"]
    return result, {c.part.text("en"): c for c in result.checks if c.name == "fatigue"}


def test_a_runway_has_the_range_of_its_largest_moment():
    result, found = fatigue(cycles=2e6, **NO_HORIZONTAL)
    stress = 1.25 * 110e3 * (6 - 1.4) ** 2 / 12 / find_section("W610x155").properties["Wx"]
    assert list(found) == ["bottom flange"]
    assert found["bottom flange"].ratio == pytest.approx(stress / 89.2e6, rel=1e-3)
    assert result.status == "pass" and "worse than the category" in str(result.assumptions)
    assert fatigue(cycles=2e6, fatigue_category="e", **NO_HORIZONTAL)[0].status == "fail"


def test_a_runway_is_checked_only_once_its_cycles_are_given():
    assert not fatigue()[1] and not fatigue(cycles=10_000)[1]
    assert "top flange" in fatigue(cycles=1e5, wheel_sideways=30)[1]


def test_a_runway_with_holes_is_unverified_in_fatigue():
    holes = {"diameter": "20 mm", "flange": 2}
    assert "net section" in str(fatigue(cycles=1e6, runway__holes=holes)[0].unverified_reasons)


@pytest.mark.parametrize(
    ("keys", "key"),
    [
        ({"cycles": 0}, "cycles"),
        ({"cycles": 1e6, "runway": None}, "runway"),
        ({"fatigue_category": "C"}, "cycles"),
        ({"cycles": 1e6, "fatigue_category": "F"}, "fatigue_category"),
        ({"cycles": 1e6, "fatigue_category": "A", "runway__section": "VS 600x152"}, "category"),
    ],
)
def test_bad_input_is_refused_at_its_key(keys, key):
    with pytest.raises(InputError) as error:
        fatigue(**keys)
    assert error.value.key.endswith(key)


def test_size_and_the_audit_both_meet_fatigue():
    project = calculista.loads(toml(lone(cycles=2e6, fatigue_category="E")))
    assert calculista.size(project).verification.members["runway_A"].status == "pass"
    remedies = calculista.audit(project).members["runway_A"].remedies.confirmed
    assert ("section",) in [remedy.names for remedy in remedies]


def test_the_memorial_works_fatigue_and_says_what_is_left():
    page = render_html(verified(lone(cycles=1e5)), "en", "full")
    section = page[page.index('id="fatigue"') :].partition("</section>")[0]
    assert "Allowed range of stress" in section and sum(map(follow, equations(section))) > 5
    assert "Fatigue, other than in the flanges" in page and "Not checked: fatigue;" not in page
