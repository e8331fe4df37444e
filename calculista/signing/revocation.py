"""Finds the certificates and revocation data that a PDF stores, and what they say of a signer.

Nothing is fetched. A list or an answer counts only if the certificate's issuer vouches for it.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from typing import Any

from asn1crypto import crl, ocsp, x509
from pyhanko.pdf_utils.reader import PdfFileReader

from calculista.signing.certificates import is_signed_by, was_issued_by


@dataclass(frozen=True)
class Standing:
    """What one revocation list or OCSP answer says of a certificate."""

    revoked: datetime | None
    holds_until: datetime  # A newer one was due by then.


@dataclass(frozen=True)
class ValidationData:
    """The certificates, revocation lists and OCSP answers that are stored in a PDF."""

    certificates: tuple[x509.Certificate, ...]
    lists: tuple[crl.CertificateList, ...]
    answers: tuple[ocsp.BasicOCSPResponse, ...]

    def standings(self, certificate: x509.Certificate, issuer: x509.Certificate) -> list[Standing]:
        """Return what each list and answer of its issuer says of a certificate."""
        found: list[Standing] = []
        for read, stored in ((_in_list, self.lists), (_in_answer, self.answers)):
            for item in stored:
                with suppress(ValueError, TypeError):  # What is damaged says nothing.
                    found += read(item, certificate, issuer)
        return found


def read_validation_data(reader: PdfFileReader) -> ValidationData:
    """Gather what the signatures carry, and what any revision of the file has stored."""
    certificates, lists, responses = [], [], []
    for signature in reader.embedded_signatures:
        certificates += signature.other_embedded_certs
        lists += [item.chosen for item in signature.signed_data["crls"] if item.name == "crl"]
        for attribute in signature.signer_info["signed_attrs"]:
            if attribute["type"].native == "adobe_revocation_info_archival":
                lists += attribute["values"][0]["crl"]
                responses += attribute["values"][0]["ocsp"]
    certificates += _stored(reader, "/Certs", x509.Certificate)
    lists += _stored(reader, "/CRLs", crl.CertificateList)
    responses += _stored(reader, "/OCSPs", ocsp.OCSPResponse)
    answers = [item.basic_ocsp_response for item in responses if item["response_bytes"]]
    return ValidationData(tuple(certificates), tuple(lists), tuple(answers))


def _stored(reader: PdfFileReader, key: str, kind: Any) -> Iterator[Any]:
    """Yield the items of one kind in the security store, even those that an update dropped."""
    encoded: dict[bytes, None] = {}
    for revision in range(reader.xrefs.total_revisions):
        with suppress(KeyError):
            for stream in reader.get_historical_resolver(revision).root["/DSS"][key]:
                encoded[stream.get_object().data] = None
    for content in encoded:
        with suppress(ValueError, TypeError):
            item = kind.load(content)
            _ = item.native  # This parses it all.
            yield item


def _in_list(
    listed: crl.CertificateList, certificate: x509.Certificate, issuer: x509.Certificate
) -> Iterator[Standing]:
    body = listed["tbs_cert_list"]
    if listed.issuer == certificate.issuer and is_signed_by(listed, "tbs_cert_list", issuer):
        dates = [
            entry["revocation_date"].native
            for entry in body["revoked_certificates"]
            if entry["user_certificate"].native == certificate.serial_number
            and getattr(entry.crl_reason_value, "native", None) != "remove_from_crl"
        ]
        due = body["next_update"].native or body["this_update"].native
        yield Standing(min(dates, default=None), due)


def _in_answer(
    answer: ocsp.BasicOCSPResponse, certificate: x509.Certificate, issuer: x509.Certificate
) -> Iterator[Standing]:
    delegates = [
        responder
        for responder in answer["certs"]
        if "ocsp_signing" in (getattr(responder.extended_key_usage_value, "native", None) or ())
        and was_issued_by(responder, issuer)
    ]
    if not any(is_signed_by(answer, "tbs_response_data", key) for key in (issuer, *delegates)):
        return
    for single in answer["tbs_response_data"]["responses"]:
        serial, status = single["cert_id"]["serial_number"].native, single["cert_status"]
        if serial == certificate.serial_number and status.name != "unknown":
            revoked = status.chosen["revocation_time"].native if status.name == "revoked" else None
            yield Standing(revoked, single["next_update"].native or single["this_update"].native)
