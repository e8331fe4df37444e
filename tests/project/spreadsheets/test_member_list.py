"""A list of members gives the same project as the same keys in the project file."""

import pytest

import calculista
from calculista.project import Sources, read_project
from tests.building import changed, toml
from tests.project.spreadsheets.tabled import workbook

PROJECT = {
    "format": 1,
    "standards": {"steel": "NBR 8800:2008"},
    "units": {"length": "m", "force": "kN"},
    "groups": {"vigas": {"section": "W310x21", "steel": "A572-50", "Lb": 1}},
}
TABLE = (
    "Barra;Grupo;Perfil;Aço;L (cm);Lb;Kx;holes.diameter (mm);holes.web;braces.top;"
    "threaded;N (tf);Mx;Obs\n"
    'V1;vigas;;;320;;;;;;;0;12,5;"sem, obs"\n'
    "V2;vigas;;;1.250;;;;;1,5 3;;0;-4;\n"
    "12;;W 200x22,5;A36;250,5;80 cm;0,7;21;2;;não;3;0;\n"
)
SAME = {
    "V1": {"group": "vigas", "length": 3.2, "forces": {"N": 0, "Mx": 12.5}},
    "V2": {"group": "vigas", "length": 12.5, "braces": {"top": [1.5, 3]}, "forces": {"Mx": -4}},
    "12": {"section": "W200x22.5", "steel": "A36", "length": 2.505, "Lb": 0.8, "Kx": 0.7}
    | {"holes": {"diameter": "21 mm", "web": 2}, "threaded": False, "forces": {"N": "3 tf"}},
}


def listed(table, **changes):
    tables = changed(PROJECT, {"member_list": {"file": "m.csv"}} | changes)
    data = table.encode("cp1252") if isinstance(table, str) else table
    return read_project(toml(tables), Sources(files={"m.csv": data}))


def described(project):
    return {
        name: (m.section, m.steel, m.length, m.parameters, m.braces, m.forces, m.group)
        + ((m.holes.diameter, m.holes.web) if m.holes else ())
        for name, m in project.members.items()
    }


def errors(table, **changes):
    with pytest.raises(calculista.InputError) as raised:
        listed(table, **changes)
    return [(error.file, error.line, error.key) for error in raised.value.errors]


def test_it_is_the_same_project():
    expected = calculista.loads(toml(PROJECT | {"members": SAME}))
    assert described(listed(TABLE)) == described(expected)


def test_groups_and_nodes_match_in_any_letter_case():
    frame = {"nodes": {"A": [0, 0], "B": [4, 0]}, "supports": {"A": "fixed"}}
    member = listed("barra;grupo;nós\nV;VIGAS;a b\n", **frame).members["V"]
    assert (member.group, member.nodes) == ("vigas", ("A", "B"))


def test_units_may_stand_under_the_heading():
    project = listed("member;group;length;Kx;N\n;;[cm];-;tf\nA;vigas;320;2;1\n")
    assert (project.members["A"].length, project.members["A"].forces["N"]) == (3.2, 9806.65)


def test_the_project_file_comes_before_the_list():
    project = listed(TABLE, members={"V1": {"section": "W360x44.6"}, "V9": SAME["V1"]})
    assert list(project.members) == ["V1", "V2", "12", "V9"]
    assert (project.members["V1"].section.name, project.members["V1"].length) == ("W360x44.6", 3.2)


def test_a_frames_members_can_be_listed_in_a_workbook():
    book = workbook({"A": [["member", "nodes", "group", "hinges"], [1, "1 2", "vigas", "start"]]})
    (member,) = listed(book, nodes={"1": [0, 0], "2": [3, 4]}).frame_members
    assert (member.name, member.length, member.hinges) == ("1", 5, {"start"})


def test_all_errors_come_at_once_with_their_rows():
    table = "member;section;steel;length;N\nA;W310x22,2;A36;3;1\nB;W310x21;A36;-3;1\n"
    table += "C;W310x21;A36;3;\nD;W310x21;A36;3;1\nD;W310x21;A36;3;1\n;W310x21;A36;3;1\n"
    assert errors(table) == [
        ("m.csv", 2, "section"),
        ("m.csv", 3, "length"),
        ("m.csv", 4, "N"),
        ("m.csv", 6, ""),
        ("m.csv", 7, "member"),
    ]


def test_a_misspelt_column_is_not_passed_over():
    assert errors("member;group;length;Lbb;N\nA;vigas;3;2;1\n") == [("m.csv", 1, "")]


def test_a_decimal_comma_between_commas_does_not_move_into_the_next_column():
    assert errors("member,group,N,length,Lb\nA,vigas,1,3,2,\n") == [("m.csv", 2, "")]


def test_a_formula_with_no_result_is_not_an_empty_cell():
    book = workbook({"A": [["member", "group", "length", "Kx", "N"], ["A", "vigas", 3, "=1+1", 1]]})
    assert errors(book) == [("m.csv [A]", 2, "D2")]


def test_a_row_of_totals_is_named_and_is_no_member():
    project = listed(TABLE + "TOTAL;;;;1.820,5;;;;;;;;;\n")
    assert described(project) == described(listed(TABLE))
    assert any("m.csv:5" in notice.text("en") for notice in project.notices)
    assert "Total" in listed(TABLE + "Total;vigas;;;320;;;;;;;0;1;\n").members
