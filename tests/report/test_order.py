"""The memorial is told in the engineer's order, and leaves out what a checker would skip."""

import re
from functools import cache

from pytest import approx

import calculista
from calculista.report.memorial import render_html
from calculista.report.text.words import GROUPS
from tests.building import alone, beam, changed, frame, verified
from tests.project.shed.sheds import SMALL
from tests.report.pages import LARGE, printed, rows_of, section_of, small_shed, text_of
from tests.report.reading import equations, follow
from tests.report.test_figures import figures_of, labels


@cache
def shed():
    return render_html(small_shed(), "en")


def test_a_shed_is_described_and_drawn_with_its_sections_before_anything_is_computed():
    assert re.findall("<h2><span.*?</span> (.*)</h2>", shed())[:2] == [
        "Summary",
        "Structural system",
    ]
    part = section_of(shed(), "Structural system")
    assert "3 solid-web portal frames, with spans of 15 m, in bays of 5 m, 6 m" in text_of(part)
    assert "Typical frame." in part and "Plan of the roof." in part
    written = {each.partition(": ")[0] for each in re.findall(r">([^<]+: [^<]+)</text>", part)}
    assert written == {GROUPS[m.group].text("en") for m in small_shed().project.frame_members}
    assert ">Columns: W310x38.7<" in part


def test_the_summary_has_every_group_with_the_main_members_first():
    names = [row[0] for row in rows_of(section_of(shed(), "Summary"))[2:]]
    assert names[:4] == ["Columns", "Rafters", "Gable posts", "Purlins"]
    assert {GROUPS[m.group].text("en") for m in small_shed().project.frame_members} < set(names)
    assert names[-4:] == ["Knees", "Ridges", "Column bases", "Bases of the gable posts"]


def two_ways():
    """A span of 6 m under 10 kN/m, which one combination halves and lifts."""
    return beam({"qz": -10}) | {"combinations": {"down": {"G": 1}, "up": {"G": -0.5}}}


def test_the_governing_combination_has_its_own_diagrams():
    figures = figures_of(two_ways())
    assert sorted(labels(figures, "Envelope of bending")) == ["22.5", "45.0"]
    assert labels(figures, "M (kN·m) in combination down") == ["45.0"]


def test_each_design_force_leads_to_its_combination():
    page = render_html(verified(two_ways()), "en")
    row = next(row for row in rows_of(section_of(page, "Reactions and forces")) if row[0] == "V")
    assert row[-1] == "−22.50 (up) to 45.00 (down)"
    (target,) = re.findall(r'id="([\w-]+)">down<', page)
    assert f'<a href="#{target}">down = 1 G</a></h5>' in page
    assert f'<td><a href="#{target}">down</a></td>' in section_of(page, "Member checks")


def test_a_base_has_its_plate_and_its_anchors_worked():
    base = shed().partition("Column bases: <span")[2].partition("Column bases: <span")[2]
    headings = " ".join(re.findall("<h5.*?>(.*?)</h5>", base.partition("</section>")[0]))
    checks = {check.name: check for check in small_shed().joints["bases"].checks}
    for name in ("plate_under_pressure", "plate_under_anchors", "anchor_tension"):
        assert checks[name].title.text("en").replace("'", "&#39;") in headings


def test_each_kind_of_base_has_its_place_and_its_envelope():
    """Three cantilevers 3 m tall, pushed by 1, 2 and 4 kN. The last has another section."""
    nodes = {f"{end}{n}": [4 * n, z] for n in range(3) for end, z in (("A", 0), ("B", 3))}
    members = {f"P{n}": [f"A{n}", f"B{n}"] for n in range(3)}
    loads = [{"nodes": [f"B{n}"], "Fx": 2**n} for n in range(3)]
    tables = frame(nodes, {f"A{n}": "fixed" for n in range(3)}, members, loads)
    changes = {"members.P2.section": "W 200x26,6", "combinations": {"U": {"G": 1.5}}}
    part = section_of(
        render_html(verified(changed(tables, changes)), "en"), "Loads on the foundations"
    )
    assert re.findall(r">(A\d \(\d\))</text>", part) == ["A0 (1)", "A1 (1)", "A2 (2)"]
    rows = rows_of(part.partition("Loads by case")[0])[1:]
    assert [row[:3] for row in rows[:2]] == [
        ["1", "My min, Fx min", "A0"],
        ["1", "My max, Fx max", "A1"],
    ]
    assert [float(cell) for row in rows for cell in row[-2:]] == approx([1.5, 4.5, 3, 9, 6, 18])


def symbols(tables, detail):
    worked = equations(section_of(render_html(verified(tables), "en", detail), "Member checks"))
    return {each.partition(" = ")[0] for each in worked}


def test_a_negligible_term_and_a_zero_are_worked_only_at_full_detail():
    bent = alone({"N": -0.5, "Mx": 9})
    assert {"N_e", "η_t"} <= symbols(bent, "full") - symbols(bent, "standard")
    assert "η_c" in symbols(bent, "standard")
    assert "N_e" in symbols(alone({"N": -20, "Mx": 9}), "standard")


def test_an_interpolation_is_one_line_but_at_full_detail():
    """With a/b = 15/11, a wall's leeward half goes from −0.5 at a/b = 1 to −0.2 at 2."""
    wind = SMALL["wind"] | {"roof": "duopitch", "width": 11, "length": 15, "eaves": 5, "slope": 10}
    building = verified(
        {key: SMALL[key] for key in ("format", "units", "standards")} | {"wind": wind}
    )
    short, full = (render_html(building, "en", detail) for detail in ("standard", "full"))
    assert "= 1.364, between 1 (−0.5) and 2 (−0.2)" in text_of(short)
    assert "C_e,A3 = −0.3909" in equations(short)
    assert any(each.startswith("C_e,A3 = −0.5 + ") for each in equations(full))


def test_a_large_project_works_a_formula_only_once():
    checks = section_of(shed(), "Member checks")
    assert sum(each.startswith("r_x = √") for each in equations(checks)) == 1
    assert re.search(r"By the formulas worked for P-\w+\.", checks)


def test_what_a_large_project_still_works_can_be_followed_with_a_calculator():
    checks = section_of(shed(), "Member checks") + section_of(shed(), "Joint checks")
    assert sum(map(follow, equations(checks))) > 100


@LARGE
def test_the_starter_shed_stays_near_thirty_five_pages():
    verification = calculista.check(calculista.loads(calculista.starter("shed", "pt")))
    assert len(printed(verification).pages) <= 39
