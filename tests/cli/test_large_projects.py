"""The terminal shows a large project by group, and hides no failure in doing so."""

import json

import pytest

from calculista.cli import run
from tests.building import alone, toml


@pytest.fixture
def lines(tmp_path, capsys):
    def printed(tables, command, *options):
        (path := tmp_path / "large.toml").write_text(toml(tables), encoding="utf-8")
        run([command, str(path), "--lang", "en", *options])
        out, errors = capsys.readouterr()
        assert errors == ""
        return [" ".join(line.split()) for line in out.splitlines()]

    return printed


@pytest.fixture
def ties():
    """Of 45 like ties, three exceed the 853 kN that yields them. One more is in no group."""
    tables = alone({"N": 100}, Ct=1.0)
    usual = tables["members"]["V"] | {"group": "like"}
    forces = [*range(400, 442), 900, 950, 910]
    tables["members"] |= {f"G{n}": usual | {"forces": {"N": N}} for n, N in enumerate(forces)}
    return tables | {"groups": {"like": {}}}


def rows(lines, word):
    return [line for line in lines if word in line.split()]


@pytest.mark.parametrize("options", [(), ("--edition", "2008,2024")])
def test_check_gives_each_groups_worst_member_and_counts_the_failures(lines, ties, options):
    shown = lines(ties, "check", *options)
    assert rows(shown, "G43")[0].startswith("like 45 3 G43") and rows(shown, "V")
    assert not rows(shown, "G0") and rows(lines(ties, "check", "--all", *options), "G0")


def test_json_has_every_member(lines, ties):
    assert len(json.loads("".join(lines(ties, "check", "--json")))["members"]) == 46


def test_audit_ranks_groups(lines, ties):
    shown = lines(ties, "audit")
    assert rows(shown, "G43")[0].startswith("1 like 45 3 G43")
    assert rows(shown, "V")[0].startswith("2 ") and not rows(shown, "G0")
    assert rows(lines(ties, "audit", "--all"), "G0")


def test_analyse_gives_the_ranges_of_each_group(lines):
    """A bar of 41 lengths of 1 m, pulled by 544 kN, stretches by 1 mm in each."""
    usual = {"section": "W310x21", "steel": "A572-50"}
    tables = alone({}) | {
        "standards": {"steel": "NBR 8800:2008", "actions": "NBR 8681:2003"},
        "nodes": {f"N{n}": [0, n] for n in range(42)},
        "members": {f"B{n}": usual | {"nodes": [f"N{n}", f"N{n + 1}"]} for n in range(41)},
        "supports": {"N0": "fixed"},
        "cases": {"G": {"action": "steel_weight", "loads": [{"nodes": ["N41"], "Fz": 544}]}},
        "combinations": {"C": {"G": 1.0}},
        "analysis": {"method": "first_order"},
    }
    shown = lines(tables, "analyse")
    assert any(line.endswith("N41 uz 41.00") for line in shown)
    assert rows(shown, "W310x21")[0].startswith("W310x21 544.0") and not rows(shown, "B7")
    assert rows(lines(tables, "analyse", "--all"), "B7")
