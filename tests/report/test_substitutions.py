"""What is printed can be followed with a calculator, and fits the page."""

import re
from functools import cache

import numpy as np
import pytest

import calculista
from calculista.clauses import every_rule_set, find_rule_set
from calculista.engine import Evaluation, trace
from calculista.engine.units import Plain
from calculista.report.equations.working import Working
from calculista.report.memorial import render_html
from calculista.report.typeset import linear
from calculista.report.typeset.font import _measures
from tests.assorted import members_alone, members_in_a_frame
from tests.building import alone, changed, sample, verified
from tests.clauses.sampling import samples
from tests.report.reading import WIND_UNITS, equations, follow

# A4 less its margins, at 9 pt, less the columns of items and titles.
ROOM = (210 - 17 - 21) / 25.4 * 72 / 9 - 18.1
AMPLIFIED = changed(sample("two_storey"), {"analysis.method": "amplified"})
PROJECTS = {
    "office": (sample("office"), "pt", 130),
    "amplified": (AMPLIFIED, "en", 70),
    "alone in 1986": (members_alone("1986", 2), "en", 100),
    "alone in 2008": (members_alone("2008", 1), "pt", 400),
    "alone in 2024": (members_alone("2024", 2), "pt", 400),
    "frame in 2024": (members_in_a_frame("2024", 1, "amplified"), "pt", 180),
}


@cache
def page_of(name):
    tables, language, _ = PROJECTS[name]
    return render_html(verified(tables), language, "full")


def count_worked(page):
    """Work out every equation of a page, and say how many had a substitution."""
    return sum(map(follow, equations(page)))


def follow_step(traced, *units):
    working = Working(traced.result, traced.steps, "pt")
    return sum(follow(linear(node), *units) for node in (*working.conditions, working.equation))


@pytest.mark.parametrize("name", PROJECTS)
def test_every_substitution_gives_its_result_and_every_condition_holds(name):
    assert count_worked(page_of(name)) >= PROJECTS[name][2]


@pytest.mark.parametrize("name", PROJECTS)
def test_no_equation_is_wider_than_the_page(name):
    assert max(map(float, re.findall(r' width="([\d.]+)em"', page_of(name)))) <= ROOM


def test_so_does_each_branch_of_each_rule():
    """A memorial works out only what governs. This reaches the rest: B1, B2, the cubic, K."""
    followed = {}
    for evaluation in (each.evaluation for each in samples()):
        for name, rule in evaluation.rule_set.rules.items():
            units = [WIND_UNITS] * isinstance(rule.unit, Plain)
            for index, branch in enumerate(rule.cases.branches):
                if (rule.function, index) not in followed:
                    rows = evaluation.takes(branch) & ~evaluation.supplied(name)
                    for row in np.flatnonzero(rows & ~np.isnan(evaluation.whole(name)))[:1]:
                        followed[rule.function, index] = follow_step(
                            trace(evaluation.row(row), name), *units
                        )
    worked = {function.__name__ for (function, _), count in followed.items() if count}
    assert worked >= {"B1", "B2", "Kx", "Nexyz", "deflection", "web_crippling", "lacing_shear"}
    assert len(followed) > 1000


@pytest.mark.parametrize("sway", ["sway", "braced"])
@pytest.mark.parametrize(("GA", "GB"), [(2.436, 2.479), (6, 6.0001), (0.01, 0), (10, 1), (99, 99)])
def test_the_printed_K_satisfies_the_printed_equation(sway, GA, GB):
    found = calculista.evaluate("nbr8800:1986", "Kx", GAx=GA, GBx=GB, sway=sway)
    assert follow_step(found.trace)


def test_a_substitution_gives_the_result_in_both_its_units():
    """In kN·cm the whole part is kept, so the result in kN·m is rounded apart from it."""
    given = {"fy": "250,049 MPa"}
    for step in range(100):
        given["Zx"] = f"{400.049 + step * 0.1:.4f} cm3"
        assert follow_step(calculista.evaluate("nbr8800:2008", "Mpl_x", **given).trace)


@pytest.mark.parametrize("face", ["regular", "italic", "bold"])
def test_the_font_has_every_symbol_and_unit(face):
    declared = (each for edition in every_rule_set() for each in edition.values())
    printed = "".join(each.symbol + each.unit for each in declared)
    printed += "".join(text for name in PROJECTS for text in equations(page_of(name)))
    assert not set(printed) - _measures(face).keys()


def test_a_wrong_result_would_be_noticed():
    with pytest.raises(AssertionError):
        count_worked(page_of("office").replace("= 3414 kN", "= 3424 kN"))


def test_a_ratio_just_over_one_never_prints_as_one():
    yield_load = 27.2 * 25 / 1.1
    page = render_html(verified(alone({"N": yield_load * 1.00002}, steel="A36")), "pt")
    assert equations(page)[-1].endswith("= 1,00002 > 1")


def test_a_condition_is_printed_with_the_digits_that_make_it_true():
    found = calculista.evaluate("nbr8800:2008", "chi", lambda_0=1.5000123).trace
    assert linear(Working(found.result, found.steps, "en").conditions[0]) == "λ_0 = 1.50001 > 1.5"


def test_round_off_does_not_cross_a_limit():
    row = Evaluation(find_rule_set("nbr8800:2008"), {"lambda_0": np.nextafter(1.5, 2)})
    assert row["chi"] == pytest.approx(0.658**2.25)
