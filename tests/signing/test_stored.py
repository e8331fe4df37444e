"""A memorial signed in format 1, which every release must open. It is never made again.

The rules may have changed since, so nothing here asks that they be the same.
"""

from datetime import UTC, datetime
from pathlib import Path

import pytest
from pytest import approx

import calculista
from tests.signing.memorials import RESISTANCE

STORED = Path(__file__).parent / "format_1"


@pytest.mark.parametrize(
    ("year", "trust"),
    [
        (2027, ["trusted", "trusted"]),
        (2030, ["trusted", "expired"]),  # only the first has a time stamp
        (2040, ["expired", "expired"]),  # and by now its authority's certificate has expired too
    ],
)
def test_it_stays_intact_as_its_certificates_expire(year, trust):
    at = datetime(year, 6, 1, tzinfo=UTC)
    review = calculista.verify(
        STORED / "signed.pdf", trust=STORED / "root.pem", at=at, pages="skip"
    )
    assert review.integrity.state == "intact"
    assert [each.name for each in review.signers] == ["Test Signer 1", "Test Signer 2"]
    assert [each.trust for each in review.signers] == trust


def test_its_project_is_computed_again_and_its_fingerprint_holds():
    review = calculista.verify(STORED / "signed.pdf", pages="skip")
    assert (review.design, review.results.reason) == ("pass", None)
    verification = review.results.verification
    assert list(verification.project.sources.files) == ["office.css"]
    assert verification.members["T1"].values["Nt_Rd"] == approx(RESISTANCE * 1e3)
    assert not calculista.diff(STORED / "signed.pdf", STORED / "signed.pdf").changed
