"""The checklist of rules, and the office's record of those read."""

import datetime
import json
import re

import pytest

import calculista
from calculista.cli import run
from calculista.engine.items import item_order
from calculista.report.presenters.checklist import declarations
from tests.building import EXAMPLES

COLUMN = """format = 1
[standards]
steel = "NBR 8800:2024"
[members.P1]
section = "W 310x97"
steel = "A572-50"
length = "6 m"
forces = { N = "-1500 kN", Vy = "5 kN" }
"""
NAMING = COLUMN + '[report]\nreadings = "lidas.toml"\n'
READER = {"engineer": 'Teste "Ção" <b>', "registration": "CREA 0", "date": "31/03/2025"}


@pytest.fixture(scope="module")
def listed():
    return calculista.checklist(calculista.check(calculista.loads(COLUMN)))


def with_record(record):
    return calculista.check(calculista.loads(NAMING, files={"lidas.toml": record.encode()}))


def names(checklist, state):
    return {entry.rule.name for entry in checklist.entries if entry.state == state}


def test_items_come_in_the_standards_order():
    ordered = ["4.8.2, Table 3", "5.3", "5.3.3", "5.10", "Table 2", "Table 10", "Annex B", "B.4"]
    ordered += ["Table B.1", "D.2.1", ""]
    assert sorted(ordered[1::2] + ordered[::2], key=item_order) == ordered


def test_a_project_lists_the_clauses_that_it_used_and_no_geometry(listed):
    unread = names(listed, "unread")
    assert {"chi", "Nc_Rd", "Ney", "Vy_Rd"} <= unread and not {"Mcr_FLT", "ry"} & unread
    assert "ry" in {entry.rule.name for entry in listed.models}
    items = [entry.rule.item for entry in listed.entries]
    assert all(items) and items.index("5.3.2") < items.index("5.3.3") < items.index("5.4.3.1")


def test_what_governs_weighs_and_the_small_shear_does_not(listed):
    # With λ0 ≈ 1, χ = 0.658^λ0² moves by 0.42 % for 1 % of Ne, which is under the half that counts.
    weighty = {entry.rule.name for entry in listed.entries if entry.weighs}
    assert {"Nc_Rd", "chi", "lambda_0"} <= weighty and not {"Vy_Rd", "Nex", "Ney"} & weighty


@pytest.mark.parametrize("edition", ["nbr8800:1986", "nbr8800:2024", "nbr6123:2023"])
def test_an_edition_lists_each_clause_once_unread_and_no_mechanics(edition):
    entries = calculista.checklist(edition).entries
    assert len({entry.key for entry in entries}) == len(entries) > 100
    assert {entry.state for entry in entries} == {"unread"}
    assert not any("mechanics" in entry.rule.function.__module__ for entry in entries)


def test_a_reading_serves_other_projects_of_its_edition_and_changes_no_result(listed):
    record = calculista.record_reading(listed, ["chi", "5.3.2"], **READER)
    read = names(calculista.checklist("nbr8800:2024", record=record), "read")
    assert {"chi", "Nc_Rd"} <= read and "lambda_0" not in read
    assert names(calculista.checklist("nbr8800:2008", record=record), "read") == set()
    found = calculista.to_dict(with_record(record))
    (reading,) = found.pop("readings")["read"]
    assert (reading["engineer"], reading["date"]) == (READER["engineer"], "2025-03-31")
    assert found == calculista.to_dict(calculista.check(calculista.loads(COLUMN)))


@pytest.mark.parametrize(
    ("old", "new"), [(r'formula = "\w+"', f'formula = "{"0" * 16}"'), ("5.3.3", "5.3.9")]
)
def test_a_reading_lapses_with_the_formula_or_the_item_until_it_is_read_again(listed, old, new):
    older = re.sub(old, new, calculista.record_reading(listed, "chi", **READER))
    lapsed = calculista.checklist(with_record(older))
    assert (names(lapsed, "lapsed"), names(lapsed, "read")) == ({"chi"}, set())
    assert "chi" in {entry.rule.name for entry in lapsed.to_confirm}
    again = calculista.record_reading(lapsed, "chi", **READER)
    assert again.startswith(older)
    assert names(calculista.checklist(with_record(again)), "read") == {"chi"}


def test_a_namesake_is_neither_read_nor_lapsed_nor_guessed_at():
    whole = calculista.checklist("nbr8800:2024")
    first, _ = (entry.key for entry in whole.entries if entry.rule.name == "deflection")
    record = calculista.record_reading(whole, first, **READER)
    entries = calculista.checklist("nbr8800:2024", record=record).entries
    assert [e.state for e in entries if e.rule.name == "deflection"] == ["read", "unread"]
    with pytest.raises(calculista.InputError, match="ambíguo"):
        calculista.record_reading(whole, "deflection", **READER)


@pytest.mark.parametrize(
    ("rules", "change", "key"),
    [
        ("chi", {"engineer": "  "}, "engineer"),
        ("chi", {"registration": "a\x1b[2J"}, "registration"),
        ("chi", {"date": datetime.date.max}, "date"),
        ([], {}, "rules"),
        ("ry", {}, ""),
        ("chi.000000", {}, ""),
    ],
)
def test_an_incomplete_reading_is_refused(listed, rules, change, key):
    with pytest.raises(calculista.InputError) as error:
        calculista.record_reading(listed, rules, **READER | change)
    assert error.value.key == key


def test_a_fault_in_the_record_names_its_file_and_line(listed):
    record = calculista.record_reading(listed, "chi", **READER).replace("2025-03-31", '"ontem"')
    with pytest.raises(calculista.InputError) as error:
        with_record(record)
    assert (error.value.file, error.value.line) == ("lidas.toml", 6)


def test_the_command_adds_to_the_record_and_loses_no_file(tmp_path, capsys):
    project, record = tmp_path / "p.toml", tmp_path / "lidas.toml"
    project.write_text(COLUMN)
    reader = ["--engineer", "Teste", "--registration", "0"]

    def read(rule, *more):
        return run(["checklist", str(project), "--read", rule, *map(str, more)])

    assert [read("chi", *reader), read("chi", "--record", record)] == [2, 2]
    assert read("chi", *reader, "--record", project) == 2 and project.read_text() == COLUMN
    assert read("chi", *reader, "--record", record) == 0
    record.write_bytes(b"\xef\xbb\xbf# nota\r\n" + record.read_bytes().replace(b"\n", b"\r\n"))
    project.write_text(NAMING)
    assert read("Nc_Rd", *reader) == 0
    assert run(["new", "member", "-o", str(record), "--force"]) == 2
    assert record.read_text().startswith("# nota\n")
    capsys.readouterr()
    assert run(["checklist", str(project), "--json"]) == 0
    entries = json.loads(capsys.readouterr().out)["entries"]
    assert {each["name"] for each in entries if each["state"] == "read"} == {"chi", "Nc_Rd"}


def test_a_frame_lists_the_same_each_time_and_marks_its_loads():
    project = calculista.load(EXAMPLES / "office.toml")
    first, second = (calculista.checklist(calculista.check(project)) for _ in range(2))
    assert calculista.to_dict(first) == calculista.to_dict(second)
    weighty = [entry.edition[:8] for entry in first.entries if entry.weighs]
    assert {"NBR 8800", "NBR 8681"} <= set(weighty) and len(weighty) < len(first.entries) / 2


def test_no_record_comes_with_the_program():
    shipped = (
        p for name in ("calculista", "examples") for p in (EXAMPLES.parent / name).rglob("*.toml")
    )
    assert [path for path in shipped if "[[reading]]" in path.read_text(encoding="utf-8")] == []


def test_the_memorial_says_who_read_what_and_lists_only_the_rest():
    def section(verification):
        page = calculista.render_memorial(verification, "html", "en", detail="brief").decode()
        said, _, models = page.partition('id="weak"')[2].partition("Models and criteria")
        return said, models

    text = COLUMN.replace('Vy = "5 kN"', 'Mx = "9 kN.m", T = "0,01 kN.m", Vx = "1 kN", Vy = "5 kN"')
    text = text.replace('N = "-1500 kN"', 'N = "100 kN"')
    plain = calculista.check(calculista.loads(text))
    first, *rest = calculista.checklist(plain).to_confirm
    before, models = section(plain)
    assert first.rule.title in before
    assert "taken as negligible" in models and "taken as negligible" not in before
    record = calculista.record_reading(calculista.checklist(plain), first.key, **READER)
    named = text + NAMING.removeprefix(COLUMN)
    after, _ = section(
        calculista.check(calculista.loads(named, files={"lidas.toml": record.encode()}))
    )
    assert "&lt;b&gt; (CREA 0), on 2025-03-31" in after and first.rule.title not in after
    assert rest and all(entry.rule.title in after for entry in rest)


def test_an_item_is_not_said_to_be_read_for_one_of_its_rules(listed):
    def said(word):
        record = calculista.record_reading(listed, word, **READER)
        return next(declarations(calculista.checklist(with_record(record)))).text("en")

    assert said("chi").endswith("5.3.3 (in part).") and said("5.3.3").endswith("5.3.3.")
