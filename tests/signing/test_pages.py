"""Pages that cannot be drawn again: their text, their key results, and rules corrected since."""

from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

import pytest
from pyhanko.pdf_utils import generic

import calculista
from calculista import InputError
from calculista.report.memorial import render, render_html
from calculista.report.pdf.writing import render_pdf
from calculista.signing.key_results import KeyResults, compare_key_results
from calculista.signing.printed import PrintedResults
from calculista.signing.reading import open_pdf, read_attachments
from calculista.signing.text import PageText, read_pages
from calculista.signing.wording import first_difference
from tests.building import verified_with
from tests.signing.memorials import PROJECT, signed_outside, updated, with_json, with_page_edit

STORED = Path(__file__).parent / "format_1"
CLAIMS = {
    "this machine": {},
    "another system": {"libraries": {"system": "Other"}},
    "another build": {"build": "other"},
    "unknown options": {"options": {"colour": "red"}},
}


def claiming(data, **claims):
    return with_json(data, "calculista.json", lambda manifest: manifest.update(claims))


@pytest.fixture(scope="module")
def tie():
    return calculista.check(calculista.loads(PROJECT))


@pytest.fixture(scope="module")
def judged(verify, second):
    return lambda data, **claims: verify(
        signed_outside(claiming(data, **claims), second), pages="try"
    )


def doctored(verification, old, new):
    page = render_html(verification, "pt", medium="print")
    assert old in page
    return render_pdf(page.replace(old, new), verification, "pt", {"medium": "print"})


def test_pages_from_another_system_are_compared_by_their_text(judged, drawn):
    review = judged(drawn, **CLAIMS["another system"])
    assert (review.pages.match, review.pages.compared, review.status) == ("same", "text", "pass")


def test_pages_from_another_build_are_compared_in_part(command, saved, drawn, second, roots):
    path = saved(signed_outside(claiming(drawn, build="other"), second))
    status, out, _ = command("verify", path, "--trust", roots)
    assert status == 0 and "the printed pages only in part" in out
    assert command("verify", path, "--trust", roots, "--pages", "require")[0] == 1


def test_doctored_pages_never_pass_and_are_never_signed(judged, sign, tie):
    data = doctored(tie, "400 kN", "800 kN")
    found = {name: judged(data, **claims).status for name, claims in CLAIMS.items()}
    assert found == dict.fromkeys(CLAIMS, "fail") | {"unknown options": "unverified"}
    with pytest.raises(InputError, match="páginas diferem"):
        sign(claiming(data, build="other"), pages="try", allow_failing=True)


@pytest.mark.parametrize("claims", CLAIMS.values(), ids=CLAIMS)
def test_blank_pages_never_pass(judged, sign, unsigned, claims):
    assert judged(unsigned, **claims).status != "pass"
    with pytest.raises(InputError, match="não assinado"):
        sign(claiming(unsigned, **claims), pages="try")


def test_text_that_is_painted_over_is_not_read(judged, drawn):
    pages = judged(with_page_edit(drawn, 2), **CLAIMS["another system"]).pages
    assert pages.match == "different" and 3 in pages.differing


def test_a_note_laid_over_a_page_is_found(judged, drawn):
    def annotate(writer):
        note = generic.DictionaryObject({"/Subtype": generic.NameObject("/FreeText")})
        writer.register_annotation(writer.find_page_for_modification(2)[0], writer.add_object(note))

    review = judged(updated(drawn, annotate), build="other")
    assert (review.pages.differing, review.outcome) == ((3,), "contradicted")


@pytest.mark.parametrize(
    ("force", "outcome", "status"),
    [("400 kN", "corrected", "pass"), ("900 kN", "now_fails", "fail")],
)
def test_a_rule_corrected_since(command, saved, verify, second, roots, force, outcome, status):
    # With γa1 = 1,00 the tie resists 938 kN, and with the true 1,10 only 853 kN.
    project = calculista.loads(PROJECT.replace("400 kN", force))
    wrong = replace(calculista.check(project).steel["gamma_a1"], function=lambda: 1.0)
    data = render(verified_with(project, [wrong]), "pt", pdf=True)
    older = signed_outside(claiming(data, build="older"), second)
    review = verify(older, pages="try")
    assert (review.outcome, review.status, review.authentic) == (outcome, status, True)
    assert (
        "corrected since" in command("verify", saved(older), "--trust", roots)[1].splitlines()[-1]
    )
    assert (
        verify(signed_outside(data, second)).outcome == "contradicted"
    )  # This build had no such rule.


def test_forged_results_are_not_put_down_to_another_rule(verify, second):
    project = calculista.loads(PROJECT)
    unrelated = replace(calculista.check(project).steel["chi"], function=lambda: 1.0)
    data = render_pdf("<title>T</title><p>T", verified_with(project, [unrelated]), "en")
    forged = with_json(data, "results.json", lambda r: r["members"]["T1"].update(utilization=0.1))
    assert verify(signed_outside(claiming(forged, build="older"), second)).outcome == "contradicted"


@pytest.fixture(scope="module")
def frame():
    return calculista.check(calculista.loads(calculista.starter("frame")))


@pytest.fixture(scope="module", params=["first release", "pt", "en"])
def printed(request, frame):
    """The starter frame's pages, attachments and results: release 21649ab's, and today's."""
    if request.param == "first release":
        reader = open_pdf((STORED / "frame.pdf").read_bytes())
        frame = calculista.verify(STORED / "frame.pdf", pages="skip").results.verification
    else:
        reader = open_pdf(render(frame, request.param, engine="typst", pdf=True))
    return read_pages(reader), read_attachments(reader), frame


def test_the_templates_still_give_what_is_compared_across_releases(printed):
    """If this fails, teach calculista/signing/printed.py the new wording, and keep the old."""
    pages, _, verification = printed
    assert compare_key_results(*printed) == KeyResults()
    read, members = PrintedResults(pages, verification.members), verification.members
    assert {cell.name for cell in read.force_ranges()} == members.keys()
    assert {status for _, status in read.headlines()} == {"pass"}
    assert len({name for _, name in read.model_sections()}) == len(
        {r.member.section.name for r in members.values()}
    )
    assert any(row.cells for row in read.member_rows())
    chapters = list(read.chapters())
    assert chapters and all(any(row.force for row in each.rows) for each in chapters)


def edits(pages, old, new):
    """Yield the pages once for each place where that text stands, with it changed there alone."""
    for n, page in enumerate(pages):
        for k, run in enumerate(page.body):
            if run == old:
                body = (*page.body[:k], new, *page.body[k + 1 :])
                yield [*pages[:n], replace(page, body=body), *pages[n + 1 :]]


def test_each_key_result_is_held_against_the_project(printed):
    pages, stored, verification = printed
    mark = "," if stored.manifest.language == "pt" else "."
    worst = max(verification.members.values(), key=lambda result: result.utilization)
    runs = [run for page in pages for run in page.body]
    sentence = next(run for run in runs if run.startswith(("Perfil W", "Section W")))
    moment = next(run for run in runs if run.endswith(" kN·m") and run[0].isdigit())
    least = next(run for run in runs if run.startswith("−") and (" a " in run or " to " in run))
    for old, new in [
        (f"{worst.utilization:.2f}".replace(".", mark), f"0{mark}11"),
        (worst.member.section.name.replace(".", mark), "W610x174"),
        (sentence, sentence.replace("W", "W1", 1)),
        (moment, "1" + moment),
        (least, "−1" + least[1:]),
    ]:
        found = compare_key_results(next(edits(pages, old, new)), stored, verification)
        assert found.contradicting or found.other_forces, old
    failing = [*pages[:-1], PageText(pages[-1].body, ("Result: fails",))]
    assert compare_key_results(failing, stored, verification).contradicting == {len(pages)}
    assert compare_key_results(pages[:1], stored, verification).missing == [*verification.members]


def test_any_word_that_is_changed_added_or_dropped_is_found(tie, drawn):
    pages, html = read_pages(open_pdf(drawn)), render_html(tie, "pt", medium="print")
    assert first_difference(pages, html) == ()
    line = max(pages[3].body, key=len)
    for new in (line.replace("a", "o", 1), line + " 7", ""):
        assert 4 in first_difference(next(edits(pages, line, new)), html)
    assert first_difference(pages[:-1], html)


def test_a_memorial_signed_with_the_first_release_still_verifies():
    at = datetime(2027, 6, 1, tzinfo=UTC)
    review = calculista.verify(STORED / "signed.pdf", trust=STORED / "root.pem", at=at)
    assert (review.status, review.pages.compared) == ("pass", "key_results")


def test_a_large_project_still_gives_every_members_utilization():
    entry = PROJECT[PROJECT.index("[members.T1]") :]
    more = (entry.replace("T1", f"T1-{n}").replace("400", f"{10 * n}") for n in range(1, 45))
    verification = calculista.check(calculista.loads(PROJECT + "".join(more)))
    reader = open_pdf(render(verification, "pt", pdf=True))
    pages, stored = read_pages(reader), read_attachments(reader)
    assert compare_key_results(pages, stored, verification) == KeyResults()
    stored.results["members"]["T1-7"]["utilization"] = 0.9
    assert compare_key_results(pages, stored, verification).contradicting
