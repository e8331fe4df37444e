"""The attachments, computed and drawn again."""

import tracemalloc
from dataclasses import replace

import pytest
from pyhanko.sign import fields
from pytest import approx

import calculista
from calculista.project import Sources, read_project
from calculista.report.pdf.fingerprint import fingerprint_from
from calculista.signing import reading
from calculista.signing.differences import differences
from tests.building import verified_with
from tests.signing.memorials import (
    PROJECT,
    RESISTANCE,
    bare,
    bare_of,
    signed_outside,
    updated,
    with_attachment,
    with_json,
    with_page_edit,
)

OFFICE = '''
from calculista.api.own import OwnEdition

office = OwnEdition("Test Office", based_on="NBR 8800:2008")


@office.replace(item="1")
def gamma_a1():
    """Twice the standard's."""
    return 2.2
'''


def with_member(data, change):
    return with_json(data, "results.json", lambda results: change(results["members"]["T1"]))


def test_signed_results_that_are_wrong_are_listed(command, saved, unsigned, second, roots):
    forged = with_member(unsigned, lambda member: member["values"].update(Nt_Rd=900.0))
    path = saved(signed_outside(forged, second))
    status, out, _ = command("verify", path, "--trust", roots)
    assert status == 1 and "Document: intact" in out and "Results: they DIFFER" in out
    assert f"members.T1.values.Nt_Rd: 900 → {RESISTANCE:.5f}" in out


@pytest.mark.parametrize(("factor", "match"), [(1 + 5e-7, "same"), (1 + 2e-6, "different")])
def test_the_tolerance_is_one_in_a_million(verify, unsigned, factor, match):
    data = with_member(
        unsigned, lambda member: member.update(utilization=400 / RESISTANCE * factor)
    )
    assert verify(data).results.match == match


@pytest.mark.parametrize(
    ("change", "match"),
    [
        (lambda results: results["members"].clear(), "different"),
        (lambda results: results.pop("members"), "different"),
        (lambda results: results.pop("status"), "different"),
        (lambda results: results["members"]["T1"].pop("utilization"), "different"),
        (lambda results: results["members"]["T1"]["checks"].pop(), "different"),
        (lambda results: results["members"]["T1"].update(status="fail"), "different"),
        (lambda results: results["members"].update(warnings={"status": "pass"}), "different"),
        (lambda results: results.update(cables={"C1": {"sag": 1.0}}), "different"),
        (lambda results: results["members"]["T1"]["values"].clear(), "same"),
        (lambda results: results["members"]["T1"]["governing"].update(station=1.0), "same"),
        (lambda results: results["warnings"].append("As it was once worded."), "same"),
    ],
)
def test_which_differences_count_though_all_are_listed(verify, unsigned, change, match):
    results = verify(with_json(unsigned, "results.json", change)).results
    assert results.match == match and (results.values or results.remarks)


def test_a_check_more_does_not_shift_the_others():
    old = [{"check": "shear", "ratio": 0.5}]
    (found,) = differences(old, [{"check": "bending", "ratio": 0.9}, *old])
    assert (found.path, found.kind) == (("bending",), "added")


def test_a_rule_that_changed_since_is_named_with_its_values(verify):
    project = calculista.loads(PROJECT)
    edition = calculista.check(project).steel
    moved = replace(edition["tension"], item="0.0")
    changed = replace(edition["gamma_a1"], function=lambda: 1.0)
    results = verify(bare(verified_with(project, [moved, changed]))).results
    assert {(each.name, each.kind) for each in results.rules} == {
        ("gamma_a1", "formula"),
        ("tension", "item"),
    }
    value = next(each for each in results.values if each.path[-1] == "Nt_Rd")
    assert value.after == approx(RESISTANCE) and value.before > value.after


def test_a_rule_added_since_is_named_only_where_the_results_differ(command, saved, unsigned):
    def forget(manifest):
        del manifest["rules"]["NBR 8800:2008"]["tension"]
        rules = manifest["rules"]
        manifest["fingerprint"] = vars(fingerprint_from(PROJECT, {}, rules))

    older = with_json(unsigned, "calculista.json", forget)
    out = command("verify", saved(older), "--pages", "skip")[1]
    assert "Results: the same" in out and "Rules that differ" not in out
    assert '"kind": "added"' in command("verify", saved(older), "--pages", "skip", "--json")[1]
    wrong = with_member(older, lambda member: member["values"].update(Nt_Rd=900.0))
    assert "is new" in command("verify", saved(wrong), "--pages", "skip")[1]


def test_another_edition_than_the_pinned_one_is_computed_again(verify):
    review = verify(bare_of(edition="2024"))
    assert (review.manifest.edition, review.results.match) == ("NBR 8800:2024", "same")


def test_an_offices_edition_comes_from_the_reviewer_never_from_the_pdf(command, saved, unsigned):
    module = saved(OFFICE, ".py")
    named = saved(_manifest(edition="Test Office")(unsigned))
    assert "NOT computed again: unavailable edition" in command("verify", named)[1]
    out = command("verify", named, "--rules", module)[1]
    assert f"Nt_Rd: {RESISTANCE:.5f} → {RESISTANCE / 2:.5f}" in out


def test_a_project_swapped_before_signing_misses_the_fingerprint(verify, unsigned, second):
    swapped = with_attachment(unsigned, "project.toml", lambda text: text + b"# another\n")
    review = verify(signed_outside(swapped, second))
    assert (review.integrity.state, review.results.match) == ("intact", "different")
    assert review.status == "fail"


def _listed_twice(writer):
    tree = writer.root["/Names"]["/EmbeddedFiles"]
    tree["/Names"].extend([tree["/Names"].raw_get(0), tree["/Names"].raw_get(1)])
    writer.update_container(tree)


def _manifest(**changes):
    return lambda data: with_json(data, "calculista.json", lambda found: found.update(changes))


def _replaced(name, content):
    return lambda data: with_attachment(data, name, lambda _: content)


@pytest.mark.parametrize(
    ("damage", "reason"),
    [
        (_manifest(format=2), "later version"),
        (_manifest(language="xx"), "calculista.json is damaged"),
        (_manifest(files={"a.csv": "a.csv"}), "added or removed: a.csv"),
        (_manifest(edition="office.py"), "unavailable edition"),
        (_replaced("results.json", b"[" * 100_000), "results.json is damaged"),
        (_replaced("results.json", b'{"a": NaN}'), "results.json is damaged"),
        (_replaced("results.json", b'{"a": 1' + b"0" * 400 + b"}"), "results.json is damaged"),
        (_replaced("results.json", b'{"status": "fail", "status": "pass"}'), "is damaged"),
        (_replaced("project.toml", b"\xff"), "project.toml is damaged"),
        (_replaced("project.toml", b'format = 1\n"\\u001b[2J" = 1'), "NOT computed again"),
        (lambda data: updated(data, _listed_twice), "is damaged"),
    ],
)
def test_damaged_attachments_are_told_safely(command, saved, unsigned, damage, reason):
    status, out, err = command("verify", saved(damage(unsigned)))
    assert (status, err) == (1, "") and reason in out and "\x1b" not in out


def test_an_attachment_is_not_inflated_past_the_limit(verify, unsigned, monkeypatch):
    data = with_attachment(unsigned, "project.toml", lambda _: bytes(2**25), compress=True)
    monkeypatch.setattr(reading, "MOST_BYTES", 2**20)
    tracemalloc.start()
    reason = verify(data).results.reason
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert reason.text("en") == "the attachments exceed 1 MB" and peak < 2**24


def test_the_pages_are_those_of_the_project(verify, sign, memorial):
    review = verify(sign(memorial), pages="require")
    assert (review.pages.match, review.status) == ("same", "pass")


def test_pages_edited_or_covered_before_signing_are_found(verify, memorial):
    cover = fields.SigFieldSpec("Cover", on_page=2, box=(0, 0, 500, 800))
    covered = updated(memorial, lambda writer: fields.append_signature_field(writer, cover))
    review = verify(with_page_edit(covered, 1), pages="try")
    assert (review.results.match, review.pages.match) == ("same", "different")
    assert (review.pages.differing, review.status) == ((3,), "fail")
    assert verify(with_page_edit(memorial, 1), pages="try").pages.differing == (2,)


def test_attached_templates_are_never_run(verify):
    text = PROJECT.replace("[report]", '[report]\ntemplates = { cover = "cover.html" }')
    data = bare(calculista.check(read_project(text, Sources(files={"cover.html": b"{{ 1 / 0 }}"}))))
    review = verify(data, pages="try")
    assert (review.results.match, review.pages.compared) == ("same", "key_results")


def test_an_attached_project_reads_nothing_from_the_disk(verify, unsigned, saved):
    table = saved("not to be read", ".csv")
    named = f'\n[member_list]\nfile = "{table.as_posix()}"\n'.encode()
    review = verify(with_attachment(unsigned, "project.toml", lambda text: text + named))
    assert "did not come with it" in review.results.reason.text("en")
