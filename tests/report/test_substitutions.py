"""What is printed can be followed with a calculator."""

import operator
from random import Random

import pytest
from pytest import approx

from calculista.report.memorial import html_of
from tests.building import PAIR, alone, changed, sample, verified
from tests.report.reading import equations, sides

RELATIONS = {"<": operator.lt, "≤": operator.le, ">": operator.gt, "≥": operator.ge}


def assorted():
    """Members that send the working down many branches."""
    random, members = Random(2), {}
    thin = {"shape": "welded_i", "d": "800 mm", "bf": "400 mm", "tw": "6,3 mm", "tf": "8 mm"}
    for number in range(60):
        section = random.choice(["W310x21", "W150x22.5", "VS600x111", "HP250x62", thin, PAIR])
        names = ["N"] if section is PAIR else random.sample(["N", "Mx", "My", "Vx", "Vy", "T"], 2)
        members[f"M{number}"] = {
            "section": section,
            "steel": random.choice(["A36", "A572-50"]),
            "length": random.uniform(0.5, 9),
            "forces": {name: random.uniform(-200, 200) for name in names},
            random.choice(["Lx", "Ly", "Lz"]): random.choice([0, 2]),
            "Cb": random.uniform(1, 2),
        } | ({"lc": 0.1} if section is PAIR else {})
    return changed(alone({}), {"members": members})


def count_worked(page):
    """Work out every equation of a page, and say how many had a substitution."""
    worked = 0
    for equation in equations(page):
        runs, relations = sides(equation)
        for first, *others in filter(None, runs):
            assert others == approx([first] * len(others), rel=1.001e-3), equation
            worked += bool(others)
        for left, relation, right in zip(runs, relations, runs[1:], strict=False):
            assert RELATIONS[relation](left[-1], right[-1]), equation
    return worked


@pytest.mark.parametrize(
    ("tables", "language", "least"),
    [(sample("office"), "pt", 130), (sample("two_storey"), "en", 70), (assorted(), "pt", 600)],
    ids=["office", "two_storey", "assorted"],
)
def test_every_substitution_gives_its_result_and_every_condition_holds(tables, language, least):
    assert count_worked(html_of(verified(tables), language)) >= least


def test_a_wrong_result_would_be_noticed():
    page = html_of(verified(sample("office")), "pt")
    with pytest.raises(AssertionError):
        count_worked(page.replace("= 3414 kN", "= 3424 kN"))


def test_a_ratio_just_over_one_never_prints_as_one():
    yield_load = 27.2 * 25 / 1.1
    page = html_of(verified(alone({"N": yield_load * 1.00002}, steel="A36")), "pt")
    assert equations(page)[-1].endswith("= 1,00002 > 1")
