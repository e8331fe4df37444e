"""Whole project files against their sources, within the 1 % that rounding and catalogues need."""

import pytest
from pytest import approx

from tests.building import analysed, changed, checked, sample


def axial(combination, names):
    return {name: combination["forces"][name]["start"]["N"] for name in names}


def largest_moment(combination, name):
    forces = combination["forces"][name]
    return max(abs(forces[end][moment]) for end in ("min", "max") for moment in ("Mx", "My"))


def test_office_in_first_order():
    """Albuquerque (UFMG, 2013), by Ftool."""
    found = analysed(sample("office"))["combinations"]["C5"]
    published = {"P1": -471.60, "P2": -478.23, "V": -50.14, "T9": 11.65, "T10": -5.23}
    published |= {"T12": 14.13, "T13": -60.61, "T16": -62.32, "T18": 20.87, "T20": 23.92}
    published |= {"T21": -8.18}
    assert axial(found, published) == approx(published, rel=0.01)
    moments = [largest_moment(found, name) for name in ("P1", "P2", "V")]
    assert moments == approx([200.0, 217.6, 796.4], rel=0.01)


def test_the_office_column_that_its_author_passed_fails():
    """He analysed it about the weak axis and checked it about the strong one."""
    result = checked(sample("office"))
    column = result["members"]["P2"]
    assert column["utilization"] == approx(478.23 / 3415 / 2 + 217.6 / 221.1, rel=0.002)
    assert column["governing"] == {
        "check": "interaction",
        "item": "5.5.1.2",
        "combination": "C5",
        "station": 3.2,
    }
    assert column["values"]["My_Rd"] == approx(221.1, rel=0.001)
    assert result["status"] == "fail"
    others = {
        k: each["status"] for k, each in result["members"].items() if each["status"] != "pass"
    }
    # P1 is at 0.97, and his own B1 of 1.04 would take it past 1.
    assert others == {"P1": "unverified", "P2": "fail"}


def test_truss_under_unit_loads():
    """A course exercise set in Angra dos Reis."""
    unit = {"cases.G.loads": [{"nodes": list("HIJKL"), "Fz": -1}], "combinations": {"U": {"G": 1}}}
    found = analysed(changed(sample("truss"), unit))["combinations"]["U"]
    published = {"AB": 6.618, "CD": 5.294, "AH": -7.074, "HI": -5.659, "IJ": -4.244}
    published |= {"CI": 0.500, "DJ": 2.000, "HC": -1.415, "ID": -1.659}
    assert axial(found, published) == approx(published, rel=0.001)


@pytest.mark.parametrize(
    ("factors", "recomputed"),
    [
        ({"G": 1.25, "Q": 1.5}, {"AH": -34.82, "AB": 32.57}),
        ({"G": 1.0, "W": 1.4}, {"AB": -5.21, "AH": 5.57}),
    ],
)
def test_truss_under_generated_combinations(factors, recomputed):
    combinations = analysed(sample("truss"))["combinations"].values()
    (found,) = (each for each in combinations if each["factors"] == factors)
    assert axial(found, recomputed) == approx(recomputed, rel=0.01)


def test_uplift_compresses_the_bottom_chord_and_idle_bars_stay_idle():
    members = checked(sample("truss"))["members"]
    assert members["AB"]["values"].keys() == {"Nt_Rd", "Nc_Rd"}
    assert (members["BH"]["utilization"], members["BH"]["values"]) == (0, {})


def test_two_storey_frame_in_first_order():
    """Pires Filho (UFV, 2011), by SAP2000."""
    found = analysed(sample("two_storey"))["combinations"]["C2"]
    published = {"B1": -793.41, "B2": -348.47, "B3": -84.28, "B4": -361.53, "B5": -831.58}
    published |= {"B6": 30.745}
    assert axial(found, published) == approx(published, rel=0.01)
    moments = [largest_moment(found, name) for name in ("B4", "B5")]
    assert moments == approx([220.81, 154.15], rel=0.01)


@pytest.mark.parametrize(
    ("name", "published", "status"),
    [
        ("office_column", 0.52, "pass"),
        ("crane_shed_column", 0.40, "pass"),
        ("shed_column", 1.75, "fail"),
        ("top_chord", 62.32 / 89.3, "pass"),
        ("floor_beam", 796.4 / 940.4, "pass"),
    ],
)
def test_members_with_no_frame(name, published, status):
    member = checked(sample("members"))["members"][name]
    assert member["utilization"] == approx(published, abs=0.01)
    assert member["status"] == status
