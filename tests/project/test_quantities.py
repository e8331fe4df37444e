import math

import pytest

from calculista.language import InputError
from calculista.project import Notation, uses_points


@pytest.mark.parametrize(
    ("text", "unit", "si"),
    [
        ("3,2 m", "m", 3.2),
        ("320cm", "m", 3.2),
        ("21838 kN.cm", "kN·m", 218380),
        ("30 kN/cm²", "MPa", 300e6),
        ("30 KN/cm2", "MPa", 300e6),
        ("300 N/mm^2", "MPa", 300e6),
        ("2 tf", "kN", 19613.3),
        ("25 kgf/m2", "kPa", 245.16625),
        ('3/4"', "mm", 0.01905),
        ('1.1/2"', "mm", 0.0381),
        ('1 1/2"', "mm", 0.0381),
        ("1½ pol", "mm", 0.0381),
        ("35m/s", "m/s", 35),
        ("12 kNm", "kN·m", 12e3),
        ("12 kN·m", "kN·m", 12e3),
        ("12 kN m", "kN·m", 12e3),
        ("12 KN-m", "kN·m", 12e3),
        ("−1,5\xa0kN", "kN", -1500),
        ("1,250 kN", "kN", 1250),
        ("1.250,5 kN", "kN", 1250500),
        ("1,250.5 kN", "kN", 1250500),
        ("1.250.000 N", "kN", 1250000),
        ("1 250 N", "kN", 1250),
        ("0.250 kN", "kN", 250),
        ("1234.567 N", "kN", 1234.567),
        ("2e5 MPa", "MPa", 2e11),
        ("90°", "deg", math.pi / 2),
        ("0,2 1/cm", "1/cm", 20),
        ("1.088", "", 1.088),
    ],
)
def test_quantities_as_engineers_write_them(text, unit, si):
    assert Notation().read(text, unit) == pytest.approx(si, rel=1e-12)


@pytest.mark.parametrize(
    ("value", "unit", "cause"),
    [
        ("3 kN", "m", "wrong dimension"),
        ("25 kg/m2", "kPa", "kgf"),
        ("2 m", "", "no unit"),
        (3, "m", "unit is missing"),
        ("3", "m", "unit is missing"),
        ("3 metres", "m", "unknown unit"),
        ("3 mN", "kN", "unknown unit"),
        ("1.250 kN", "kN", "ambiguous"),
        ("1.25.0 kN", "kN", "not a number"),
        ("1,2,3 m", "m", "not a number"),
        ("10² m", "m", "must be a number"),
        ("9**9**9 m", "m", "must be a number"),
        ("2 3 m", "m", "must be a number"),
        ("nan m", "m", "must be a number"),
        ("1e999 m", "m", "finite"),
        (math.inf, "", "finite"),
        (10**400, "", "too large"),
        (True, "", "must be a number"),
    ],
)
def test_what_is_refused_and_why(value, unit, cause):
    with pytest.raises(InputError) as refusal:
        Notation().read(value, unit)
    assert cause in refusal.value.text("en")


def test_a_bare_number_takes_the_stated_units():
    notation = Notation("cm", "kN")
    assert notation.read(34.5, "MPa") == 345e6
    assert notation.read(100, "kN·m") == 1000
    assert notation.read("0,5", "kN/m") == 50e3


def test_what_settles_a_point_before_three_digits():
    assert Notation(decimal=",").read("1.250 N", "kN") == 1250
    assert Notation(decimal=".").read("1.250 N", "kN") == 1.25
    assert Notation(uses_points=True).read("1.250 N", "kN") == 1.25
    assert uses_points(["3.2 m", "1.250 kN", "W310x23,8"])
    assert not uses_points(["3.2 m", "2,5 kN"])
    assert not uses_points(["1.250 kN", "2.500 kN", "1.250.000 N", "L 63.5x6.35"])


def test_a_comma_before_three_digits_is_refused_where_the_point_is_the_stated_mark():
    with pytest.raises(InputError):
        Notation(decimal=".").read("1,250 kN", "kN")
