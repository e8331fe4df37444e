"""All of a file's errors come at once, each with its line, and none that only echoes another."""

import pytest

import calculista

SOUND = """format = 1
[standards]
steel = "NBR 8800:2024"
actions = "NBR 8681:2025"
[units]
length = "m"
force = "kN"
[groups.columns]
section = "W310x97"
steel = "A572-50"
[nodes]
A = [0, 0]
B = [0, 3]
C = [6, 3]
D = [6, 0]
[supports]
A = "fixed"
D = "fixed"
[members]
P1 = { group = "columns", nodes = ["A", "B"] }
P2 = { group = "columns", nodes = ["D", "C"], Ky = 1 }
[members."V.1"]
nodes = ["B", "C"]
section = "W360x44"
steel = "A36"
Lb = 2
role = "floor_beam"
[cases.G]
action = "permanent"
loads = [
  { members = ["V.1"], qz = -5 },
  { nodes = ["B"], Fz = -7 },
  { nodes = ["C"], Fz = -8 },
]
[cases.W]
action = "wind"
[[cases.W.loads]]
nodes = ["B"]
Fx = 3
[[cases.W.loads]]
members = ["P2"]
qx = 1
[combinations]
U = { G = 1.4, W = 1.4 }
"""
# Each is what was right, what is typed for it, and the key at fault; none for bad syntax.
SLIPS = [
    ('"NBR 8681:2025"', '"NBR 8681:2020"', "standards.actions"),
    ('"W310x97"', '"W310x98"', "groups.columns.section"),
    ('steel = "A572-50"', 'steel = "A527"', "groups.columns.steel"),
    ("B = [0, 3]", "B = [0, 3,2]", "nodes.B"),
    ("C = [6, 3]", 'C = [6, "3 kN"]', "nodes.C[2]"),
    ('D = "fixed"', 'D = "engaste"', "supports.D"),
    ('["A", "B"]', '["A", "X"]', "members.P1.nodes"),
    ("Ky = 1", "Kyy = 1", "members.P2.Kyy"),
    ('section = "W360x44"', 'sectio = "W360x44"', "members.V.1.sectio"),
    ('"A36"', '"A63"', "members.V.1.steel"),
    ("Lb = 2", "Lb = 2,5", ""),
    ('"permanent"', '"dead"', "cases.G.action"),
    ('["V.1"], qz', '["V9"], qz', "cases.G.loads[1].members"),
    ("Fz = -7", "Fz = -7,5", ""),
    ("Fz = -8", 'Fz = "8 m"', "cases.G.loads[3].Fz"),
    ("qx = 1", 'qx = "1 kN"', "cases.W.loads[2].qx"),
    ("W = 1.4", "V = 1.4", "combinations.U"),
]


def faults(text):
    with pytest.raises(calculista.InputError) as refusal:
        calculista.check(calculista.loads(text))
    return [(each.line, each.key) for each in refusal.value.errors]


def with_slips(slips):
    text = SOUND
    for right, wrong, _ in slips:
        text = text.replace(right, wrong)
    return text, [(SOUND[: SOUND.index(right)].count("\n") + 1, key) for right, _, key in slips]


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize("slip", [*SLIPS, ('"floor_beam"', '"piso"', "members.V.1.role")], ids=str)
def test_one_slip_gives_one_error_on_its_line(slip, newline):
    text, expected = with_slips([slip])
    assert faults(text.replace("\n", newline)) == expected


def test_every_slip_is_reported_in_one_go():
    text, expected = with_slips(SLIPS[1:])
    assert faults(text) == expected


def test_a_missing_key_is_placed_on_its_table():
    assert faults(SOUND.replace('action = "wind"\n', "")) == [(35, "cases.W.action")]


def test_a_mistyped_table_is_not_echoed_by_all_that_name_its_entries():
    assert faults(SOUND.replace("[nodes]", "[node]")) == [(11, "node")]


def test_a_fault_found_in_the_analysis_has_its_line():
    assert faults(SOUND.replace("Ky = 1", "roll = 30")) == [(21, "members.P2.roll")]


def test_a_fault_in_a_shed_does_not_hide_those_of_its_site():
    text = (
        calculista.starter("shed").replace("eaves =", "eave =").replace("[wind]", "[wind]\nS4 = 1")
    )
    assert [key for _, key in faults(text)] == ["shed.eave", "wind.S4"]


def test_the_command_prints_a_line_for_each_and_stops_at_a_hundred(tmp_path, capsys):
    from calculista.cli import run

    members = "".join(f'M{n} = {{ group = "none", nodes = ["A", "B"] }}\n' for n in range(500))
    (path := tmp_path / "many.toml").write_text(SOUND.replace("P1 =", members + "P1 ="))
    assert run(["check", str(path)]) == 2
    lines = capsys.readouterr().err.splitlines()
    assert lines[0].startswith(f"erro: {path}: linha 20: members.M0.group: ")
    assert len(lines) == 101
    assert lines[-1] == "Há mais erros; corrija estes primeiro."
