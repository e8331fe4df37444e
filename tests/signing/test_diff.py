import json

from pytest import approx

from calculista.api.signing import diff
from tests.signing.memorials import PROJECT, RESISTANCE, STYLED, with_json

SECOND = (
    '[members.T2]\nsection = "W 310x21"\nsteel = "A36"\nlength = "1 m"\nforces = { Vy = "9 kN" }\n'
)


def test_comments_and_layout_are_no_change(command, saved):
    other = "# Revised\r\n" + PROJECT.replace(" = ", "=").replace("\n", "\r\n")
    status, out, _ = command("diff", saved(PROJECT, ".toml"), saved(other, ".toml"))
    assert status == 0 and "No input, rule or result changed" in out


def test_a_memorial_against_its_next_revision(command, saved, signed):
    paths = saved(signed), saved(PROJECT.replace("400 kN", "900 kN") + SECOND, ".toml")
    status, out, _ = command("diff", *paths, "--json")
    record = json.loads(out)
    assert (status, record["changed"], record["before"]["stored"]) == (1, True, True)
    assert [(each["path"], each["kind"]) for each in record["inputs"]] == [
        (["members", "T1", "forces", "N"], "changed"),
        (["members", "T2"], "added"),
    ]
    changed, added = record["results"]
    assert changed["before"]["utilization"] == approx(400 / RESISTANCE)
    assert changed["after"]["utilization"] == approx(900 / RESISTANCE)
    assert (added["name"], added["before"]) == ("T2", None)
    out = command("diff", *paths)[1]
    assert 'members.T1.forces.N: "400 kN" → "900 kN"' in out
    assert "0.47 → 1.05" in out and "passes → fails" in out


def test_a_named_file_whose_contents_changed(tmp_path):
    for name, colour in (("a", "red"), ("b", "blue")):
        (tmp_path / name).mkdir()
        (tmp_path / name / "p.toml").write_text(STYLED, encoding="utf-8")
        (tmp_path / name / "office.css").write_text(f"h2 {{ color: {colour} }}")
    comparison = diff(tmp_path / "a" / "p.toml", tmp_path / "b" / "p.toml")
    assert (comparison.files, comparison.inputs, comparison.changed) == (("office.css",), (), True)


def test_a_new_governing_clause(saved):
    pushed = PROJECT.replace("400 kN", "-100 kN").replace("2025-03-31", "2025-04-01")
    comparison = diff(saved(PROJECT, ".toml"), saved(pushed, ".toml"))
    (change,) = comparison.results
    assert (change.before.check, change.after.check) == ("tension", "compression")
    assert change.before.item != change.after.item and not comparison.rules


def test_any_group_of_verdicts_and_any_rule_is_compared(command, saved, unsigned):
    def with_cable(utilization):
        cable = {"C\x1b1": {"status": "pass", "utilization": utilization, "governing": 7}}
        return with_json(unsigned, "results.json", lambda results: results.update(cables=cable))

    def other_formula(manifest):
        manifest["rules"]["NBR 8800:2008"]["chi"] = ["0 9.9"]

    older = with_json(with_cable(0.501), "calculista.json", other_formula)
    out = command("diff", saved(older), saved(with_cable(0.502)))[1]
    assert "0.501 → 0.502" in out and "\x1b" not in out
    assert "chi (9.9 → " in out and "its formula" in out


def test_bad_input_names_its_file(command, saved, unsigned):
    good = saved(unsigned)
    for bad in (saved("<html>", ".html"), saved(unsigned[:900]), saved("format = 1", ".toml")):
        status, _, err = command("diff", good, bad)
        assert status == 2 and bad.name in err
