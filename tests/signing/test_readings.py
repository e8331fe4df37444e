"""A signed memorial carries the office's record of rules read, and `verify` accounts for it."""

from dataclasses import replace

import pytest

import calculista
from calculista.api.views import to_view
from calculista.checks import checklist
from calculista.signing.reading import open_pdf, read_attachments
from calculista.signing.recomputation import Match, recompute
from tests.signing.memorials import PROJECT


@pytest.fixture(scope="module")
def record():
    listed = calculista.checklist(calculista.check(calculista.loads(PROJECT)))
    return calculista.record_reading(
        listed, "Nt_Rd", engineer="Teste", registration="CREA 0", date="2025-03-30"
    )


@pytest.fixture(scope="module")
def pdf(record):
    text = PROJECT.replace("[report]", '[report]\nreadings = "lidas.toml"')
    project = calculista.loads(text, files={"lidas.toml": record.encode()})
    return calculista.render_memorial(calculista.check(project), "pdf")


def said(review):
    blocks = to_view([review], "en").blocks
    return " ".join(item.text("en") for block in blocks for item in getattr(block, "items", ()))


def test_the_record_is_attached_and_verified_with_the_pages(pdf, record, sign, verify):
    assert read_attachments(open_pdf(pdf)).files == {"lidas.toml": record.encode()}
    review = verify(sign(pdf), pages="require")
    assert (review.status, review.pages.match) == ("pass", "same")
    assert "by Teste (CREA 0), on 2025-03-30. Rules: 1" in said(review)


def test_a_reading_that_has_lapsed_since_is_told_and_leaves_it_authentic(
    pdf, sign, verify, monkeypatch
):
    signed = sign(pdf)
    monkeypatch.setattr(checklist, "formula_digest", lambda rule: "f" * 16)
    monkeypatch.setattr(checklist, "_current", checklist._current.__wrapped__)
    review = verify(signed)
    readings = calculista.to_dict(review)["results"]["readings"]
    assert review.authentic and "has lapsed" in said(review)
    assert readings["read"] == [] and [key[:6] for key in readings["lapsed"]] == ["Nt_Rd."]


def test_another_record_in_its_place_is_not_the_memorials(pdf, record):
    other = {"lidas.toml": record.replace("Teste", "Outro").encode()}
    stored = replace(read_attachments(open_pdf(pdf)), files=other)
    assert recompute(stored, lambda project, _: calculista.check(project)).match is Match.DIFFERENT
