"""What is made of the rows, against values worked by hand."""

import math
import random

import pytest

from calculista.checks.sources import stations
from tests import building
from tests.assorted import UNEQUAL
from tests.building import alone, ratios
from tests.project.spreadsheets.tabled import HEADING, beam, checked, member, own, refusal, verified

SAP = "Frame;Station;OutputCase;CaseType;StepType;P;V2;V3;T;M2;M3\n;m;;;;KN;KN;KN;KN-m;KN-m;KN-m\n"
ROBOT = "Bar/Node/Case;FX (kN);FY (kN);FZ (kN);MX (kNm);MY (kNm);MZ (kNm)\n"
CASES = {"G": {"action": "permanent"}, "Q": {"action": "residential"}}
FIRST_ORDER = {"forces__second_order": False, "forces__sway": "small"}
NT_RD = 27.2 * 34.5 / 1.1  # kN, of the W310x21
MPL_RD = 291.9 * 34.5 / 1.1 / 100  # kN·m


def sap(case="C", kind="Combination", step="", P=0, M3=0, name="V", at=(0, 2, 4)):
    return "".join(f"{name};{x};{case};{kind};{step};{P};0;0;0;0;{M3}\n" for x in at)


def stated(**forces):
    """The same member with those forces and no diagram."""
    return building.checked(alone(forces, length=4))["members"]["V"]


def step(table, name, check="bending_x", **changes):
    checks = verified(table, **changes).members["V"].checks
    return next(each for each in checks if each.name == check).trace.steps[name].value


def unverified_reasons(table, **changes):
    found = member(table, **changes)
    assert found["status"] == "unverified"
    return " ".join(found["unverified"])


def warnings(table, **changes):
    return " ".join(checked(table, **changes)["warnings"])


def test_robots_compression_is_positive():
    rows = "V/ 1/ 3 (C);{0};0;0;0;0;0\nV/ 2/ 3 (C);{0};0;0;0;0;0\n"
    assert member(ROBOT + rows.format(-400))["utilization"] == pytest.approx(400 / NT_RD)
    pushed = member(ROBOT + rows.format(400))
    assert pushed["status"] == "fail"
    assert pushed["utilization"] == stated(N=-400)["utilization"]


@pytest.mark.parametrize(
    ("force", "moment", "newtons", "metres"),
    [
        ("Tonf", "Tonf-m", 9806.65, 1),
        ("Kip", "Kip-in", 4448.2216, 0.0254),
        ("kip", "kip-ft", 4448.2216, 0.3048),
        ("Lb", "Lb-ft", 4.4482216, 0.3048),
        ("Kgf", "Kgf-cm", 9.80665, 0.01),
        ("N", "N-mm", 1, 0.001),
        ("KN", "kNm", 1000, 1),
        ("kN", "kN·m", 1000, 1),
        ("T", "Tm", 9806.65, 1),
        ("kG", "kGm", 9.80665, 1),
        ("daN", "daNcm", 10, 0.01),
    ],
)
def test_units(force, moment, newtons, metres):
    found = verified(f"member;combination;N ({force});Mx [{moment}]\nV;C;2;3\n").imported.table
    N, _, _, Mx, _, _ = found.members["V"].blocks[0].least[0, 0]
    assert (N, Mx) == pytest.approx((2 * newtons, 3 * newtons * metres))


def test_another_programs_table_does_not_take_the_projects_units():
    bare = SAP.splitlines(keepends=True)[0] + sap(P=10)
    assert "P: the unit is missing" in refusal(bare)
    found = member(bare, forces__force_unit="tf", forces__length_unit="m")
    assert found["utilization"] == pytest.approx(98.0665 / NT_RD)


def test_cases_are_combined():
    table = HEADING + beam(N=100, case="G") + beam(N=200, case="Q")
    found = checked(table, cases=CASES, **FIRST_ORDER)
    assert found["members"]["V"]["utilization"] == pytest.approx((1.5 * 100 + 1.5 * 200) / NT_RD)
    assert found["status"] == "pass"
    listed = member(table, cases=CASES, combinations={"U": {"G": 1, "Q": 2}}, **FIRST_ORDER)
    assert listed["utilization"] == pytest.approx(500 / NT_RD)


def test_generated_and_factored_combinations_keep_their_names_apart():
    table = SAP + sap("G", "LinStatic", P=100) + sap("C1", P=120)
    found = member(table, cases={"G": CASES["G"]}, **FIRST_ORDER)
    assert (found["governing"]["combination"], found["utilization"]) == (
        "C1′",
        pytest.approx(150 / NT_RD),
    )


def test_cases_that_repeat_different_stations_are_still_combined():
    point = "V;Q;0;0;10;0\nV;Q;2;0;10;20\nV;Q;2;0;-10;20\nV;Q;4;0;-10;0\n"
    table = HEADING + beam(q=2, divisions=2, case="G") + point
    found = member(table, cases=CASES, defaults__Lb=0, **FIRST_ORDER)
    assert found["utilization"] == pytest.approx(1.5 * (4 + 20) / MPL_RD)
    table = HEADING + beam(q=2, divisions=3, case="G") + point
    assert "different stations" in unverified_reasons(table, cases=CASES, **FIRST_ORDER)


def test_every_case_needs_a_use():
    table = SAP + sap(P=1) + sap("WIND", "LinStatic", P=900) + sap("ELS 1", P=900)
    text = refusal(table)
    assert "no action: WIND" in text
    assert "service combinations: ELS 1" in text
    left_out = checked(table, forces__ignore_cases=["wind", "ELS*"])
    assert left_out["status"] == "pass"
    assert "left out: WIND, ELS 1" in " ".join(left_out["warnings"])
    assert "do not look it: WIND, ELS 1" in warnings(table, forces__factored=True)
    assert 'the table has no case "Q"' in refusal(SAP + sap("G", "LinStatic"), cases=CASES)
    assert 'nothing is named "ELU*"' in refusal(table, forces__factored="ELU*")


def test_modes_are_never_forces():
    modes = sap("MODAL", "LinModal", "Mode", P=9000)
    found = checked(SAP + sap(P=1) + modes, forces__factored=True)
    assert (found["status"], found["forces"]["cases"]["MODAL"]) == ("pass", "ignored")
    assert "every case of the table is left out" in refusal(SAP + modes)


def test_each_step_of_a_case_is_a_case():
    heading = SAP.replace("StepType", "StepNum")
    table = heading + sap("W", "LinStatic", 1, P=10) + sap("W", "LinStatic", 2, P=20)
    assert "no action: W #1, W #2" in refusal(table)


def test_an_envelope_takes_its_worst_mixture_and_no_Cb():
    table = SAP + sap(step="Max", P=30, M3=9) + sap(step="Min", P=-20, M3=-2)
    found = checked(table, defaults__Kx=1)
    assert ratios(found["members"]["V"])["interaction"] == stated(N=-20, Mx=9)["utilization"]
    assert found["forces"]["envelopes"] == ["C"]
    assert "not concurrent: C" in " ".join(found["warnings"])
    assert "lacks its maximum or its minimum" in unverified_reasons(SAP + sap(step="Max", P=30))


def test_max_and_min_that_are_equal_are_no_envelope():
    table = SAP + sap("P", "NonStatic", "Max", P=30) + sap("P", "NonStatic", "Min", P=30)
    assert checked(table, forces__factored="P")["forces"]["envelopes"] == []


def test_a_spectrum_acts_either_way():
    table = SAP + sap("G", "LinStatic", P=-10) + sap("E", "LinRespSpec", "Max", P=30)
    cases = {"G": CASES["G"], "E": {"action": "wind"}}
    found = member(table, cases=cases, **FIRST_ORDER)
    assert ratios(found)["compression"] == pytest.approx(stated(N=-15 - 42)["utilization"])


@pytest.mark.parametrize(
    ("rows", "Cb"),
    [
        (beam(q=4), 12.5 / 11),
        (beam(q=4, divisions=6), 12.5 / 11),  # The quarter points are no stations.
        (beam(q=4, divisions=2), 1),
        (beam(start=8, divisions=1), 12.5 / 7.5),
        (beam(start=8, end=-8, divisions=1), 12.5 / 5.5),
        (beam(q=1, start=-8), 1),  # No shear and no moment at the end: a cantilever.
    ],
)
def test_Cb(rows, Cb):
    assert step(own(rows), "Cb") == pytest.approx(Cb)


def test_too_few_stations_for_Cb_are_told():
    assert "Too few stations to find Cb" in warnings(own(beam(q=4, divisions=2)))
    assert "Too few stations" not in warnings(own(beam(q=4)))


@pytest.mark.parametrize(
    ("forces", "asked"),
    [({"end": 8, "N": -50}, False), ({"start": 8, "N": -50}, True), ({"end": 8}, True)],
)
def test_a_column_with_a_pinned_base_is_no_cantilever(forces, asked):
    table = own(beam(name="P1", **forces))
    assert ("list them in cantilevers" in warnings(table, members={"P1": {}})) == asked


def test_a_cantilever_under_a_tip_load_is_asked_about():
    table = own(beam(start=-8))
    assert "list them in cantilevers" in warnings(table)
    assert step(table, "Cb", forces__cantilevers="V") == 1


def test_the_peak_between_stations_is_bounded_by_the_tangents():
    def with_ends_alone(q):
        return member(own(beam(q=q, divisions=1)), defaults__Lb=0)

    assert ratios(with_ends_alone(10))["bending_x"] == pytest.approx(10 * 4**2 / 4 / MPL_RD)
    unsure = with_ends_alone(60)  # q L²/8 is 120 kN·m, and fails.
    assert (unsure["status"], unsure["utilization"]) == ("unverified", None)
    assert "between stations" in unsure["unverified"][0]
    assert member(own(beam(q=60, divisions=2)), defaults__Lb=0)["status"] == "fail"


def test_an_interaction_that_peaks_between_stations_is_found():
    """A point load at 1 m holds Mx level from there on, while My falls from the start."""

    def table(*stations):
        rows = (f"V;C;{x};{20 * (x < 1)};{20 * min(x, 1)};-0.5;{2 - x / 2}\n" for x in stations)
        return "member;combination;station;Vy;Mx;Vx;My\n" + "".join(rows)

    under_the_load = building.checked(alone({"Mx": 20, "My": 1.5}, Lb=0))["members"]["V"]
    found = member(table(0, 2, 4), defaults__Lb=0)
    assert found["utilization"] == pytest.approx(under_the_load["utilization"])
    assert found["governing"]["station"] == pytest.approx(1)


def test_a_stated_single_curvature_yields_to_stations_of_both_signs():
    def Cb(**keys):
        rows = own(beam(q=10, start=-8, divisions=2))  # too few for a diagram
        members = {"V": {"section": UNEQUAL, **keys}}
        return verified(rows, members=members).members["V"].governing.trace.steps["Cb"].value

    smaller, larger = 9.5 * 180**3, 12.5 * 250**3
    Rm = 0.5 + 2 * (smaller / (smaller + larger)) ** 2
    assert Cb(curvature="single") == Cb() == pytest.approx(Rm, rel=1e-3)


def test_an_envelopes_peak_is_bounded_too():
    ends = "V;0;C;Combination;{0};0;-{1};0;0;0;0\nV;4;C;Combination;{0};0;{1};0;0;0;0\n"
    table = SAP + ends.format("Max", 10) + ends.format("Min", 20)
    assert ratios(member(table, defaults__Lb=0))["bending_x"] == pytest.approx(40 / MPL_RD)


@pytest.mark.parametrize(
    "table",
    [
        "member;combination;station;Mx\nV;C;0;0\nV;C;2;8\nV;C;4;0\n",
        own(beam(q=4)).replace("Vy", "Vx"),
        own(beam(q=4)).replace("Mx", "Mx (kN.cm)"),
        own("V;C;0;0;-8;0\nV;C;2;0;0;8\nV;C;4;0;8;0\n"),
    ],
    ids=["no shear", "other axis", "other unit", "other sign"],
)
def test_shears_must_account_for_the_moments(table):
    assert "do not account for its moments" in unverified_reasons(table)


def test_a_moment_finds_the_flange_that_it_compresses():
    braced = {"defaults__braces": {"top": "continuous"}}
    sagging, hogging = (member(SAP + sap(M3=M), forces__oriented=True, **braced) for M in (40, -40))
    assert sagging["utilization"] == pytest.approx(40 / MPL_RD)
    assert hogging["utilization"] == stated(Mx=-40)["utilization"] > 1
    assert "right way up" in unverified_reasons(SAP + sap(M3=40), **braced)
    assert member(SAP + sap(M3=10), **braced)["status"] == "pass"


def test_a_turned_section_bends_about_its_weak_axis():
    found = member(SAP + sap(M3=5), forces__turned="V")
    assert found["utilization"] == stated(My=5)["utilization"]
    assert "roll: does not go with [forces]" in refusal(SAP + sap(), defaults__roll=90)


def test_stations_must_agree_with_the_length():
    assert "do not reach both ends" in unverified_reasons(SAP + sap(P=1, at=(0, 2, 3.5)))
    assert "run past its ends" in unverified_reasons(SAP + sap(P=1, at=(0, 3, 6)))
    assert "end offsets" in warnings(SAP + sap(P=1, at=(0.2, 2, 3.5)), forces__end_offsets=True)
    assert "do not reach" in unverified_reasons(
        SAP + sap(P=1, at=(0, 0.004)), forces__end_offsets=True
    )
    assert "length: is required" in refusal(SAP + sap(), defaults__length=None)


def test_robots_inner_nodes_have_no_place():
    rows = "".join(f"V/ {node}/ 1 (C);-5;0;0;0;0;0\n" for node in (1, 7, 2))
    assert "inner nodes" in unverified_reasons(ROBOT + rows)


def test_two_members_under_one_name_are_noticed():
    assert "out of order" in unverified_reasons(SAP + sap(P=1) + sap(P=2))
    assert member(SAP + sap(P=1, at=(4, 0, 2)))["status"] == "pass"


def test_nothing_is_dropped():
    found = checked(SAP + sap(P=1) + sap(name="X"), members__W={})
    assert [each["status"] for each in found["members"].values()] == ["pass", "unverified"]
    assert found["members"]["W"]["utilization"] is None
    assert found["forces"]["members_without_forces"] == ["W"]
    strays = checked(SAP + sap(P=1) + sap(name="X"))
    assert (strays["status"], strays["forces"]["forces_without_member"]) == ("unverified", ["X"])
    assert checked(SAP + sap(P=1) + sap(name="X"), forces__ignore_members="X")["status"] == "pass"
    assert "keep one or the other" in refusal(SAP + sap(), members__V={"forces": {"N": 1}})


def test_a_member_that_lacks_a_case_is_unverified():
    table = SAP + sap(P=1) + sap(name="W") + sap("D", name="W")
    assert "no forces for D" in unverified_reasons(table, members__W={})
    table = HEADING + beam(N=1, case="G") + beam(case="G", name="W") + beam(case="Q", name="W")
    assert "no forces for Q" in unverified_reasons(table, members__W={}, cases=CASES, **FIRST_ORDER)
    by_hand = own(beam(N=1), beam(case="D", name="W"))
    assert "only in the combinations that the table gives" in warnings(by_hand, members__W={})


def test_etabs_labels_repeat_on_each_storey():
    table = "Story;Column;Unique Name;Output Case;Case Type;Station;P;V2;V3;T;M2;M3\n"
    table += ";;;;;m;kN;kN;kN;kN-m;kN-m;kN-m\n"
    for storey, label, unique, P in (("2", "C1", 7, 100), ("1", "C1", 8, 900), ("1", "C2", 9, 50)):
        table += "".join(
            f"{storey};{label};{unique};U;Combination;{x};{P};0;0;0;0;0\n" for x in (0, 3.6)
        )
    found = checked(table, members={"2/C1": {}, "8": {}, "c2": {}})["members"]
    forces = {name: round(each["utilization"] * NT_RD) for name, each in found.items()}
    assert forces == {"2/C1": 100, "8": 900, "c2": 50}
    vague = checked(table, members={"C1": {}, "C2": {}})
    assert vague["members"]["C1"]["status"] == "unverified"
    assert vague["forces"]["forces_without_member"] == ["2/C1", "1/C1"]


def test_second_order_must_be_stated_and_first_order_needs_small_sway():
    table = own(beam(N=1))
    assert "second_order: is required" in refusal(table, forces__second_order=None)
    assert "small sway" in unverified_reasons(table, forces__second_order=False)
    assert "medium sway needs" in unverified_reasons(
        table, forces__second_order=False, forces__sway="medium"
    )
    assert member(table, **FIRST_ORDER)["status"] == "pass"


def test_second_order_cases_do_not_add_up():
    cases = {"G": CASES["G"]}
    assert "lose their second-order" in unverified_reasons(
        HEADING + beam(N=1, case="G"), cases=cases
    )
    table = SAP + sap("G", "NonStatic", P=1)
    assert "nonlinear cases do not add up" in unverified_reasons(table, cases=cases, **FIRST_ORDER)
    table = SAP + sap("G", "LinStatic") + sap(P=1)
    assert "are all linear" in warnings(table, forces__ignore_cases="G")


def test_B1_decides_whether_first_order_will_do():
    held = {"defaults": {"section": "W200x46.1", "steel": "A572-50", "length": 8}}
    held["defaults"] |= {"Ly": 0, "Lz": 0, "Lb": 0}
    unit = member(own(beam(start=1, end=1, N=-500, length=8)), **held)["values"]
    B1 = 1 / (1 - 500 / (math.pi**2 * 2e8 * 4543e-8 / 8**2))
    limit = (1 - 500 / unit["Nc_Rd"]) * 9 / 8 * unit["Mx_Rd"] / B1

    def status(M, end=1, divisions=4, **stated):
        rows = beam(start=M, end=end * M, N=-500, length=8, divisions=divisions)
        return member(own(rows), **held, **stated)["status"]

    assert status(0.99 * limit, **FIRST_ORDER) == "pass"
    assert status(1.01 * limit, **FIRST_ORDER) == "unverified"
    assert status(1.01 * limit, end=-1, **FIRST_ORDER) == "pass"
    assert status(1.01 * limit) == "pass"
    assert status(1.01 * limit, divisions=1) == "unverified"  # The bowing never shows at the ends.
    assert status(1.01 * limit, forces__second_order="global") == "unverified"


def test_the_oldest_edition_takes_first_order_with_buckling_lengths():
    old = {"standards__steel": "NBR 8800:1986", "forces__second_order": False}
    table, short = own(beam(N=-10, length=1)), {"defaults__length": 1}
    assert "give its K" in unverified_reasons(table, **old, **short)
    assert member(table, defaults__Kx=2, **old, **short)["status"] == "pass"


def test_light_bars_are_not_bent_by_their_own_weight():
    bar = {"members__V": {"section": "L50.8x6.35", "steel": "A36", "type": "truss", "Ct": 0.8}}
    found = member(own(beam(q=1.25 * 0.0465, N=50, length=2)), defaults__length=2, **bar)
    assert (found["status"], list(found["values"])) == ("pass", ["Nt_Rd"])
    assert member(own(beam(q=9, N=50, length=2)), defaults__length=2, **bar)["status"] != "pass"


def test_a_compressed_tie_is_not_passed():
    assert "go slack" in unverified_reasons(own(beam(N=-20)), defaults__type="tie")


def test_a_concentrated_force_is_checked_where_it_acts():
    force = [{"at": 2, "force": 60, "bearing": "50 mm"}]
    found = ratios(member(own(beam(q=1)), defaults__concentrated=force))
    expected = building.checked(alone({"Mx": 2}, length=4, concentrated=force))["members"]["V"]
    assert found["web_yielding"] == ratios(expected)["web_yielding"]


def test_tables_of_a_frame_do_not_go_with_imported_forces():
    text = refusal(own(beam()), analysis={"method": "amplified"}, serviceability={})
    assert "analysis: does not go with" in text
    assert "serviceability: does not go with" in text


def test_a_brace_beside_a_station_leaves_neither_stretch_unchecked():
    table = own(beam(start=30, divisions=4))
    exact, rounded = (member(table, defaults__braces={"top": [at]}) for at in (1, 0.998))
    assert rounded["governing"]["station"] == pytest.approx(1)
    assert rounded["utilization"] == pytest.approx(exact["utilization"])


def test_many_combinations_give_what_the_worst_gives_alone(monkeypatch):
    monkeypatch.setattr(stations, "_MOST_UNSCREENED_ROWS", 0)
    chance = random.Random(3)
    each = [
        beam(*(chance.uniform(-9, 9) for _ in range(4)), divisions=5, case=f"C{n}")
        for n in range(15)
    ]
    for changes in ({"defaults__braces": {"top": [1.5]}}, FIRST_ORDER):
        apart = [ratios(member(own(rows), **changes)) for rows in each]
        for name, ratio in ratios(member(own(*each), **changes)).items():
            assert ratio == pytest.approx(max(found.get(name, 0) for found in apart))


@pytest.mark.parametrize("held", [{"Lb": 1.7}, {"braces": {"top": "continuous", "bottom": [1.1]}}])
def test_members_that_are_worked_together_give_what_each_gives_alone(held):
    draw, sections = random.Random(4).uniform, ["W310x21", UNEQUAL, "U152x15.6", "W310x21"]
    loads = [[0, 6, 0], [0, 0, 0], [5, 5, -9], [9, 0, 0]]
    rows = {
        f"V{m}": "".join(
            beam(q, draw(-8, 8), draw(-8, 8), draw(-9, 9), divisions=3, case=f"C{c}", name=f"V{m}")
            for c, q in enumerate(own_loads)
        )
        for m, own_loads in enumerate(loads)
    }
    members = {name: {"section": s, **held} for name, s in zip(rows, sections, strict=True)}
    together = checked(own(*rows.values()), members=members)["members"]
    for name, keys in members.items():
        assert checked(own(rows[name]), members={name: keys})["members"] == {name: together[name]}


def test_a_load_between_stations_may_all_act_at_a_brace():
    # 8 kN at 0.25 m and 40 kN at 3 m: the reaction is 17.5 kN, and the moment at the brace 4.375.
    moments = {
        x: 17.5 * x - 8 * max(x - 0.25, 0) - 40 * max(x - 3, 0) for x in (n / 2 for n in range(9))
    }
    shears = {x: [17.5] if x == 0 else [9.5] * (x <= 3) + [-30.5] * (x >= 3) for x in moments}
    table = own(*(f"V;C;{x};0;{V};{M}\n" for x, M in moments.items() for V in shears[x]))
    (subject,) = verified(table, defaults__braces={"top": [0.25]}).imported.members.values()
    _, forces = subject.diagrams[0].intervals.beside([0.25], bounded=True)
    assert forces[0, :, 3] == pytest.approx(4375, rel=1e-5)
