"""Finds who signed, and whether they chain to a root that the reviewer trusts, with no network."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from enum import StrEnum
from itertools import pairwise
from typing import Any

from asn1crypto import x509
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import (
    EmbeddedPdfSignature,
    validate_pdf_signature,
    validate_pdf_timestamp,
)
from pyhanko.sign.validation.settings import KeyUsageConstraints
from pyhanko_certvalidator import ValidationContext

from calculista.report.pdf.attachments import StampBox
from calculista.signing.certificates import (
    REFUSED_DIGESTS,
    SIGNING_USES,
    chain_of,
    common_name,
    is_root,
    refused_algorithm,
)
from calculista.signing.revocation import Standing, ValidationData, read_validation_data
from calculista.signing.widgets import list_widgets

Roots = Sequence[x509.Certificate]


class Trust(StrEnum):
    """Whether a signer's certificate chains to one of the reviewer's roots."""

    TRUSTED = "trusted"
    EXPIRED = "expired"  # It chained at the time that the signer states, which nothing proves.
    UNTRUSTED = "untrusted"
    REVOKED = "revoked"  # Revocation data in the file says so, of it or of an issuer.
    REFUSED = "refused"  # The signature or its chain uses an algorithm that is too weak.
    BROKEN = "broken"  # The signature is not of these bytes, so it names no one.


@dataclass(frozen=True)
class Signer:
    """One person's signature: their certificate, the trust in it, and the time of signing."""

    name: str
    issuer: str
    certificate: str  # This is the certificate's SHA-256.
    valid_until: datetime
    trust: Trust
    root: str | None
    stated_time: datetime | None  # The signer's own clock gave this time.
    stamped_time: datetime | None  # A time-stamp authority gave this one.
    stamp_trusted: bool
    rooms: tuple[StampBox, ...]  # The signature shows in these boxes.
    missing_issuer: str | None = None  # The chain stops for want of this one's certificate.
    untrusted_root: str | None = None  # The chain ends in this root, which was not given.
    algorithm: str | None = None  # This is the one that was refused.
    revoked_time: datetime | None = None
    revocation_checked: bool = False  # The file holds current revocation data on the certificate.


def is_time_stamp(signature: EmbeddedPdfSignature) -> bool:
    """Return whether a signature is a time stamp on the document, and so no person's."""
    return bool(signature.sig_object_type == "/DocTimeStamp")


def validate_signature(
    signature: EmbeddedPdfSignature,
    roots: Roots = (),
    when: datetime | None = None,
    links: Roots = (),
) -> Any:
    """Return pyHanko's status for a signature or time stamp, judged against `roots` at `when`.

    `links` may complete a chain, but are not trusted themselves.
    """
    # With a list, even an empty one, the system's roots stay out: they vouch for web sites.
    context = ValidationContext(
        trust_roots=list(roots), other_certs=list(links), moment=when, allow_fetching=False
    )
    if is_time_stamp(signature):
        return validate_pdf_timestamp(signature, context, skip_diff=True)
    restricted = signature.signer_cert.key_usage_value is not None
    uses = KeyUsageConstraints(key_usage=SIGNING_USES if restricted else set())
    return validate_pdf_signature(signature, context, key_usage_settings=uses, skip_diff=True)


def read_signers(reader: PdfFileReader, given: Roots, now: datetime) -> tuple[Signer, ...]:
    """Return the people who signed a PDF, in the order of signing."""
    embedded, judge = reader.embedded_signatures, _Judge(given, read_validation_data(reader))
    statuses = [judge.validate(item, now) for item in embedded]
    widgets, signers = list(list_widgets(reader)), []
    for index, (signature, status) in enumerate(zip(embedded, statuses, strict=True)):
        if is_time_stamp(signature):
            continue
        later = (
            s for e, s in zip(embedded[index:], statuses[index:], strict=True) if is_time_stamp(e)
        )
        stamps = [s for s in (status.timestamp_validity, *later) if s and s.intact and s.valid]
        trusted = (s for s in stamps if s.trusted and not judge.revoked(s.validation_path, now))
        proven = min((stamp.timestamp for stamp in trusted), default=None)
        certificate = signature.signer_cert
        signer = Signer(
            name=common_name(certificate.subject),
            issuer=common_name(certificate.issuer),
            certificate=certificate.sha256.hex(),
            valid_until=certificate.not_valid_after,
            trust=Trust.BROKEN,
            root=None,
            stated_time=status.signer_reported_dt,
            stamped_time=proven or min((stamp.timestamp for stamp in stamps), default=None),
            stamp_trusted=proven is not None,
            rooms=tuple(room for field, room in widgets if room and field is signature.sig_field),
        )
        holds = status.intact and status.valid
        signers.append(judge.judge(signer, signature, proven or now) if holds else signer)
    return tuple(signers)


class _Judge:
    """Judges signers by the reviewer's certificates, and by those stored in the file."""

    def __init__(self, given: Roots, stored: ValidationData) -> None:
        # A bundle holds issuers with their root. They are links, so that they too can be revoked.
        self._roots = [item for item in given if len(chain_of(item, given)) == 1]
        self._known, self._stored = [*given, *stored.certificates], stored
        self._given = given

    def validate(self, signature: EmbeddedPdfSignature, when: datetime) -> Any:
        """Return pyHanko's status for a signature at that time."""
        return validate_signature(signature, self._roots, when, self._known)

    def judge(self, signer: Signer, signature: EmbeddedPdfSignature, when: datetime) -> Signer:
        """Fill in the trust in a signer, judged `when` a trusted stamp proves, or else now."""
        attempts, stated = [(Trust.TRUSTED, when)], signer.stated_time
        if not signer.stamp_trusted and stated and stated.tzinfo and stated < when:
            attempts.append((Trust.EXPIRED, stated))
        for trust, moment in attempts:
            if (status := self.validate(signature, moment)).trusted:
                path = status.validation_path
                revoked = self.revoked(path, when)
                own = next(self._standings(path), [])
                return replace(
                    signer,
                    trust=Trust.REVOKED if revoked else trust,
                    root=common_name(path.trust_anchor.authority.name),
                    revoked_time=revoked,
                    revocation_checked=any(item.holds_until >= when for item in own),
                )
        return self._explain(signer, signature)

    def revoked(self, path: Any, when: datetime) -> datetime | None:
        """Return the time at which a certificate of a chain was revoked, if one was by `when`."""
        dates = (item.revoked for standings in self._standings(path) for item in standings)
        return min((date for date in dates if date and date <= when), default=None)

    def _standings(self, path: Any) -> Iterator[list[Standing]]:
        """Yield what the file says of each certificate in a chain, the signer's first."""
        chain = list(path.iter_certs(include_root=True))[::-1]
        return (self._stored.standings(item, issuer) for item, issuer in pairwise(chain))

    def _explain(self, signer: Signer, signature: EmbeddedPdfSignature) -> Signer:
        """Say why a signer is not trusted, where an algorithm or a certificate is the reason."""
        chain = chain_of(signature.signer_cert, self._known)
        if algorithm := REFUSED_DIGESTS.get(signature.md_algorithm) or refused_algorithm(chain):
            return replace(signer, trust=Trust.REFUSED, algorithm=algorithm)
        signer, issuer = replace(signer, trust=Trust.UNTRUSTED), common_name(chain[-1].issuer)
        if {item.sha256 for item in chain} & {item.sha256 for item in self._given}:
            return signer
        if is_root(chain[-1]):
            return replace(signer, untrusted_root=issuer)
        return replace(signer, missing_issuer=issuer)
