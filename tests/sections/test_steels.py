import math

import pytest

from calculista.language import InputError
from calculista.sections import Steel, find_steel


@pytest.mark.parametrize(
    ("names", "fy", "fu", "confirmed"),
    [
        (["A36", "ASTM A36", "astm a-36", "Aço A 36"], 250, 400, True),
        (["MR250", "MR\u00a0250", "NBR 7007 MR250", "ABNT NBR 7007 grau MR-250"], 250, 400, True),
        (["A572-50", "ASTM A572 Gr. 50", "A572 grau 50", "A572 Grade 50"], 345, 450, True),
        (["AR350", "AR 350"], 350, 450, True),
        (["AR415"], 415, 520, True),
        (["A588"], 345, 485, True),
        (["AR350 COR", "AR-350-COR"], 350, 485, False),
        (["A572-42"], 290, 415, False),
        (["A572 G55"], 380, 485, False),
        (["A572Gr60"], 415, 520, False),
        (["A572/65"], 450, 550, False),
        (["A992"], 345, 450, False),
        (["CG-26", "NBR 6648 CG26"], 255, 410, False),
        (["CG 28"], 275, 440, False),
    ],
)
def test_grades(names, fy, fu, confirmed):
    for steel in map(find_steel, names):
        assert (steel.fy, steel.fu, steel.confirmed) == (fy * 1e6, fu * 1e6, confirmed)
        assert find_steel(steel.name) is steel


@pytest.mark.parametrize("name", ["A572", "ASTM A 572"])
def test_a572_needs_its_grade(name):
    with pytest.raises(InputError) as caught:
        find_steel(name)
    assert "ambiguous" in caught.value.text("en")
    assert "ASTM A572 Gr. 50" in caught.value.text("en")


@pytest.mark.parametrize("name", ["", "ASTM", "A572-45", "A37", "AR345", "NBR 7007", "CA-50"])
def test_unknown_grades_are_refused(name):
    with pytest.raises(InputError) as caught:
        find_steel(name)
    assert "unknown steel" in caught.value.text("en")


@pytest.mark.parametrize(
    ("fy", "fu", "key"),
    [(0, 400e6, "fy"), (math.nan, 400e6, "fy"), (250e6, math.inf, "fu"), (400e6, 250e6, "fu")],
)
def test_impossible_strengths_are_refused(fy, fu, key):
    with pytest.raises(InputError) as caught:
        Steel("mine", fy, fu)
    assert caught.value.key == key
