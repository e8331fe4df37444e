"""The results of `sign`, `verify` and `diff` are written for JSON here. Times are ISO 8601."""

import math
from dataclasses import is_dataclass
from typing import Any, Literal, cast

from typing_extensions import TypedDict

from calculista.language import Language
from calculista.report.records.checklist import ReadingsRecord, readings_record
from calculista.report.records.findings import FindingRecord, finding_records
from calculista.report.records.values import StatusName, texts
from calculista.signing import SigningResult
from calculista.signing.comparison import Comparison
from calculista.signing.differences import ABSOLUTE, RELATIVE
from calculista.signing.review import Review
from calculista.signing.signature import Signed

MatchName = Literal["same", "different", "unchecked"]


class SignedRecord(TypedDict):
    """The result of `sign`. `page` holds the stamp, and is null where no room was left."""

    signer: str
    page: int | None
    design: StatusName
    reproduced: bool
    findings: list[FindingRecord]  # those that were open


class FingerprintRecord(TypedDict):
    """The two halves of a memorial's fingerprint."""

    inputs: str
    rules: str


class DifferenceRecord(TypedDict):
    """A value that differs, at a path of keys."""

    path: list[str]
    kind: Literal["changed", "added", "removed"]
    before: Any
    after: Any


class RuleDifferenceRecord(TypedDict):
    """A rule that differs. `before` and `after` are its item numbers."""

    edition: str
    name: str
    kind: Literal["formula", "item", "added", "removed"]
    before: str
    after: str


class MemorialRecord(TypedDict):
    """What a memorial states about itself."""

    format: int
    version: str
    date: str
    language: Language
    edition: str
    fingerprint: FingerprintRecord


class IntegrityRecord(TypedDict):
    """Whether the file is as it was signed, with the reasons if it is not."""

    state: Literal["intact", "altered", "unsigned", "unchecked"]
    faults: list[str]


class SignerRecord(TypedDict):
    """One person's signature. `certificate` is the SHA-256 of theirs."""

    name: str
    issuer: str
    certificate: str
    valid_until: str
    trust: Literal["trusted", "expired", "untrusted", "revoked", "refused", "broken"]
    root: str | None
    stated_time: str | None
    stamped_time: str | None
    stamp_trusted: bool
    missing_issuer: str | None
    untrusted_root: str | None
    algorithm: str | None  # the one that was refused
    revoked_time: str | None
    revocation_checked: bool


class RecomputationRecord(TypedDict):
    """How the results computed now compare with the memorial's. `status` is the verdict now."""

    match: MatchName | Literal["corrected"]
    reason: str | None
    status: StatusName | None
    tolerance: dict[Literal["relative", "absolute"], float]
    values: list[DifferenceRecord]
    remarks: list[DifferenceRecord]
    rules: list[RuleDifferenceRecord]
    findings: list[FindingRecord]  # those that are open now
    readings: ReadingsRecord | None  # by the attached record, against the rules as they are now


class PagesRecord(TypedDict):
    """How the memorial's pages compare with its project. Pages count from 1."""

    match: MatchName
    reason: str | None
    compared: Literal["drawing", "text", "key_results"] | None
    doubtful: bool
    differing: list[int]
    under_stamps: list[int]


class ReviewRecord(TypedDict):
    """The result of `verify`. `design` is the verdict that the memorial states."""

    status: StatusName
    outcome: Literal[
        "verified",
        "corrected",
        "now_fails",
        "now_unverified",
        "not_passing",
        "unproven",
        "contradicted",
    ]
    authentic: bool
    design: StatusName | None
    memorial: MemorialRecord | None
    integrity: IntegrityRecord
    signers: list[SignerRecord]
    revocation_checked: bool
    results: RecomputationRecord
    pages: PagesRecord


class RevisionRecord(TypedDict):
    """One side of a comparison. `stored` is true if its results were read from a memorial."""

    status: StatusName
    edition: str
    version: str
    fingerprint: FingerprintRecord
    stored: bool


class ElementOutcomeRecord(TypedDict):
    """The verdict on one member or joint, and the check that governs it."""

    status: str
    utilization: float | None
    check: str | None
    item: str | None
    combination: str | None


class ResultChangeRecord(TypedDict):
    """A member or joint whose outcome changed. It is null on the side where it is absent."""

    kind: str
    name: str
    before: ElementOutcomeRecord | None
    after: ElementOutcomeRecord | None


class FindingChangeRecord(TypedDict):
    """A finding whose state changed. It is null on the side where it was not raised."""

    code: str
    subjects: list[str]
    before: Literal["open", "accepted"] | None
    after: Literal["open", "accepted"] | None


class ComparisonRecord(TypedDict):
    """The result of `diff`."""

    status: StatusName
    changed: bool
    before: RevisionRecord
    after: RevisionRecord
    inputs: list[DifferenceRecord]
    files: list[str]
    rules: list[RuleDifferenceRecord]
    results: list[ResultChangeRecord]
    other_values: int
    findings: list[FindingChangeRecord]


SigningRecord = SignedRecord | ReviewRecord | ComparisonRecord


def signing_record(result: SigningResult, language: Language) -> SigningRecord:
    """Return a new signature, a review or a comparison as plain data."""
    if isinstance(result, Review):
        return _review_record(result, language)
    if isinstance(result, Comparison):
        fields = {"status": result.status, "changed": result.changed, **vars(result)}
        return cast(ComparisonRecord, _plain(fields))
    assert isinstance(result, Signed)
    findings = finding_records(result.findings, language)
    return cast(SignedRecord, _plain(vars(result) | {"findings": findings}))


def _review_record(review: Review, language: Language) -> ReviewRecord:
    results, pages, manifest = review.results, review.pages, review.manifest
    about = set(MemorialRecord.__annotations__)
    return {
        "status": review.status.value,
        "outcome": review.outcome.value,
        "authentic": review.authentic,
        "design": review.design.value if review.design else None,
        "memorial": _plain(manifest.model_dump(mode="json", include=about)) if manifest else None,
        "integrity": {
            "state": review.integrity.state.value,
            "faults": texts(review.integrity.faults, language),
        },
        "signers": [
            _plain({key: getattr(signer, key) for key in SignerRecord.__annotations__})
            for signer in review.signers
        ],
        "revocation_checked": review.revocation_checked,
        "results": {
            "match": results.match.value,
            "reason": results.reason.text(language) if results.reason else None,
            "status": results.verification.status.value if results.verification else None,
            "tolerance": {"relative": RELATIVE, "absolute": ABSOLUTE},
            "values": _plain(results.values),
            "remarks": _plain(results.remarks),
            "rules": _plain(results.rules),
            "findings": finding_records(results.open_findings, language),
            "readings": readings_record(results.checklist) if results.checklist else None,
        },
        "pages": {
            "match": cast(MatchName, pages.match.value),
            "compared": pages.compared,
            "doubtful": pages.doubtful,
            "reason": pages.reason.text(language) if pages.reason else None,
            "differing": list(pages.differing),
            "under_stamps": list(review.covered_pages),
        },
    }


def _plain(content: Any) -> Any:
    """Turn dataclasses into dicts, and write as text the dates and infinities that JSON lacks."""
    if is_dataclass(content):
        content = vars(content)
    if isinstance(content, dict):
        return {key: _plain(value) for key, value in content.items()}
    if isinstance(content, list | tuple):
        return [_plain(item) for item in content]
    if hasattr(content, "isoformat"):
        return content.isoformat()
    unwritable = isinstance(content, float) and not math.isfinite(content)
    return str(content) if unwritable or isinstance(content, str) else content
