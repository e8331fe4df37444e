"""The cover, the levels of detail, the display units, and how numbers are printed."""

import re
from functools import cache

import pytest

import calculista
from calculista.language import Message
from calculista.language.messages import _portuguese
from calculista.project.schema.heading import UNIT_SYSTEMS
from calculista.report.memorial import render_html
from calculista.report.text.tables import utilization
from calculista.report.text.units import SYSTEMS
from tests.building import alone, beam, changed, sample, verified
from tests.report.pages import rows_of, section_of, text_of
from tests.report.reading import equations, follow

YIELD = 27.2 * 34.5 / 1.1  # kN, of the W310x21


@cache
def office():
    return verified(sample("office"))


def worked(page):
    return re.findall(r"<h[34]>(?:<span.*?</span> )?Member (\w+):", page)


def test_the_cover_revisions_and_text_are_the_projects():
    about = {"client": "C & Cia", "site": "Rua 1", "document": "MC-7", "date": "31/03/2025"}
    about |= {"cau": "A1-2", "rrt": 998877, "purpose": "Um\ndois.\n\n- três\n  e meio\n- quatro"}
    about["revisions"] = [{"revision": 0, "date": "2025-01-02"}, {"revision": "A", "by": "xy"}]
    about["texts"] = [{"title": "Montagem", "text": "Escorar."}]
    page = render_html(verified(alone({"N": 9}) | {"project": about}), "pt")
    rows = rows_of(page.partition("<main>")[0])
    for row in (["Cliente", "C & Cia"], ["Revisão", "A"], ["Data", "31/03/2025"]):
        assert row in rows
    assert ["CAU", "A1-2"] in rows and ["RRT", "998877"] in rows
    assert ["0", "02/01/2025", "", "", ""] in rows
    assert re.findall("<(?:p|li)[^>]*>([^<]*)", section_of(page, "Objetivo")) == [
        *("Um dois.", "três e meio", "quatro")
    ]
    assert "Escorar." in section_of(page, "Montagem")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"project.date": "30/02/2025"}, "project.date: must be a date"),
        ({"project.revisions": [{"revision": 1}, {"revision": "1"}]}, "listed twice"),
        ({"report.units": "kip"}, "report.units: unknown option"),
        ({"report.detail": "all"}, "report.detail: unknown option"),
        ({"report.templates": {"capa": "x"}}, "unknown key"),
    ],
)
def test_bad_keys_are_refused(changes, words):
    with pytest.raises(calculista.InputError) as refusal:
        verified(changed(alone({"N": 9}), changes))
    assert words in refusal.value.text("en")


def test_each_level_sets_out_more_and_all_name_every_member():
    brief, standard, full = (
        render_html(office(), "en", each) for each in ("brief", "standard", "full")
    )
    assert set(worked(full)) == set(office().members)
    assert worked(brief) == worked(standard)
    assert not equations(section_of(brief, "Member checks"))
    assert 0 < len(equations(standard)) < len(equations(full))
    for group in {result.member.group for result in office().members.values()}:
        results = [r for r in office().members.values() if r.member.group == group]
        shown = [r.utilization for r in results if r.member.name in worked(standard)]
        assert max(shown) == pytest.approx(max(r.utilization for r in results))
    assert set(office().members) <= set(re.findall(r"\w+", section_of(brief, "Member checks")))


def test_a_member_that_fails_by_a_limit_is_not_hidden_behind_a_higher_utilization():
    usual = alone({})["members"]["V"] | {"group": "g"}
    members = {"A": usual | {"forces": {"N": 800}}, "B": usual | {"forces": {"N": -1}, "length": 9}}
    page = render_html(
        verified(changed(alone({}), {"members": members, "groups.g": {}})), "en", "brief"
    )
    row = rows_of(section_of(page, "Summary"))[-1]
    assert (row[1], row[-1]) == ("B", "fails") and "lenderness" in row[3]
    assert worked(page) == ["A", "B"]


def test_every_combination_cited_is_listed_though_not_all_are():
    many = {f"K{n}": {"G": 1 + n / 100} for n in range(80)}
    page = render_html(verified(beam({"qz": -3}) | {"combinations": many}), "en")
    listed = {row[0] for row in rows_of(section_of(page, "Combinations")) if row[0] in many}
    assert listed == set(re.findall(r"\bK\d+\b", text_of(page))) == {"K0", "K79"}


@pytest.mark.parametrize(
    ("units", "moment", "reaction", "load", "basis"),
    [
        (
            "mixed",
            "45 kN·m",
            "30.00",
            "−10 kN/m",
            {"kN": 1, "cm": 1, "m": 100, "mm": 0.1, "MPa": 0.1},
        ),
        ("kN-cm", "4500 kN·cm", "30.00", "−0.1 kN/cm", {"kN": 1, "cm": 1}),
        ("kN-m", "45 kN·m", "30.00", "−10 kN/m", {"kN": 1, "m": 1}),
        ("N-mm", "45000000 N·mm", "30000", "−10 N/mm", {"N": 1, "mm": 1}),
        ("tf", "4.589 tf·m", "3.059", "−1.02 tf/m", {"tf": 1, "cm": 1, "m": 100, "mm": 0.1}),
    ],
)
def test_units_reach_tables_and_workings(units, moment, reaction, load, basis):
    """qL²/8 and qL/2, with 1 tf = 9.80665 kN."""
    page = render_html(verified(changed(beam({"qz": -10}), {"report.units": units.upper()})), "en")
    assert moment in [cell for row in rows_of(section_of(page, "Member checks")) for cell in row]
    assert any(reaction in row for row in rows_of(section_of(page, "Reactions and forces")))
    assert f"qz = {load}" in text_of(page)
    assert sum(follow(each, basis) for each in equations(page)) > 20
    findings = section_of(page, "Findings, remarks and notes")  # These always speak in kN.
    assert "kN" in basis or "kN" not in text_of(page.replace(findings, ""))


def test_the_file_and_the_memorial_know_the_same_systems():
    assert tuple(SYSTEMS) == UNIT_SYSTEMS


def test_small_values_are_not_zero_and_zero_has_no_sign():
    page = render_html(
        verified(beam({"qz": -1e-4}, {"nodes": ["A"], "Fz": -1e-4})), "pt", units="tf"
    )
    cells = [cell for row in rows_of(section_of(page, "Cargas nas fundações")) for cell in row]
    assert {"−0,00004", "−0,00003"} <= set(cells)
    assert not re.search(r"−0(,0*)?(?![\d,])", text_of(page + render_html(office(), "pt", "brief")))


def test_an_excess_never_reads_as_its_limit_nor_round_off_as_an_excess():
    page = render_html(
        verified(alone({"N": YIELD * 1.00001}, steel={"fy": "345 MPa", "fu": "520 MPa"})), "pt"
    )
    row = next(
        row for row in rows_of(section_of(page, "Verificação das barras")) if "Tração" in row
    )
    assert row[-4:] == ["853,1 kN", "853,09 kN", "1,00001", "não atende"]
    assert not re.search(r"\b1,00\b", text_of(page))
    assert utilization(1 + 1e-15, "pt") == "1,00"


def test_each_language_has_nothing_of_the_other():
    english, portuguese = (text_of(render_html(office(), each)) for each in ("en", "pt"))
    for phrase, translation in _portuguese().items():
        if len(phrase) > 11 and phrase != translation and "{" not in phrase:
            assert phrase not in portuguese and (
                len(translation) < 12 or translation not in english
            )
    assert Message("Contents").text("en") in english


def test_of_many_alternative_cases_the_foundations_get_the_extremes():
    """A load that travels along a beam, and lifts it once."""
    loads = {
        f"P{n}": {"members": ["V"], "at": n / 5, "Fz": 4 if n == 9 else -9} for n in range(1, 30)
    }
    cases = {k: {"action": "office", "exclusive": "x", "loads": [v]} for k, v in loads.items()}
    tables = beam({"qz": -1})
    tables = changed(tables, {"cases": tables["cases"] | cases, "combinations": None})
    rows = rows_of(
        render_html(verified(tables), "en", "brief").partition("Loads by case")[2].split("<h2")[0]
    )
    assert [row[:2] for row in rows[1:]] == [
        *(["A", case] for case in ("G", "P1", "P9")),
        *(["B", case] for case in ("G", "P9", "P29")),
    ]
