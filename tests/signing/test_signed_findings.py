"""Findings, as a memorial is signed, verified and compared."""

import pytest

import calculista
from calculista.findings import BLOCKS, FINDING_KINDS
from tests.signing.authority import PASSPHRASE
from tests.signing.memorials import PROJECT, bare_of, with_json

DOUBTFUL = PROJECT + 'Lv = "1 m"\n'  # That key has no effect on an I section.
ACCEPTED = DOUBTFUL + '[[accept]]\nfinding = "unused_key"\nreason = "Meant."\n'


@pytest.fixture(scope="module")
def doubtful():
    return bare_of(DOUBTFUL)


def test_open_findings_are_shown_before_the_passphrase_is_asked_for(saved, doubtful, a1):
    path, steps = saved(doubtful), []

    def ask():
        steps.append("asked")
        return PASSPHRASE

    calculista.sign(
        path, path, pkcs12=a1, ask=ask, pages="skip", show=lambda found: steps.append(found[0].code)
    )
    assert steps == ["unused_key", "asked"]


def test_a_strict_signer_is_shown_the_findings_and_refuses(command, saved, doubtful, a1):
    path = saved(doubtful)
    status, _, errors = command(
        "sign", path, "-o", path, "--pkcs12", a1, "--strict", "--pages=skip"
    )
    assert status == 1 and "[unused_key, blocks]" in errors and path.read_bytes() == doubtful


def test_a_strict_memorial_is_reproduced(verify):
    review = verify(bare_of(DOUBTFUL, strict=True))
    assert (review.design, review.results.match) == ("unverified", "same")


def test_a_finding_that_blocks_only_now_is_no_forgery(verify, sign, doubtful, monkeypatch):
    older = sign(with_json(doubtful, "calculista.json", lambda each: each.update(build="older")))
    monkeypatch.setitem(FINDING_KINDS, "unused_key", BLOCKS)
    review = verify(older)
    assert review.authentic and (review.design, review.status) == ("pass", "unverified")
    assert calculista.to_dict(review)["results"]["findings"][0]["code"] == "unused_key"
    assert verify(doubtful).results.match == "different"  # This build would not have passed it.


def test_diff_names_a_finding_that_was_accepted(command, saved):
    files = (saved(text.encode(), ".toml") for text in (DOUBTFUL, ACCEPTED))
    assert "unused_key (members.T1.Lv): left open → accepted" in command("diff", *files)[1]
