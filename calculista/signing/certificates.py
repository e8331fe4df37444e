"""Reads X.509 certificates, links them into chains, and tells whether one can sign."""

import re
from base64 import b64decode
from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import Any

from asn1crypto import cms, x509
from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from pyhanko_certvalidator.sig_validate import DefaultSignatureValidator

from calculista.language import InputError, Message
from calculista.project.files import decoded, read_bytes

MEGABYTES = 16  # No file of certificates or keys may be larger.
SIGNING_USES = {"digital_signature", "non_repudiation"}  # Either will do.
REFUSED_DIGESTS = {"md2": "MD2", "md5": "MD5", "sha1": "SHA-1"}
_LEAST_BITS = {"rsa": 2048, "rsassa_pss": 2048, "dsa": 3192}  # These are pyHanko's limits.
_SUFFIXES = {".cer", ".crt", ".der", ".p7b", ".p7c", ".pem"}
_ARMOURED = re.compile(
    r"-----BEGIN (?:(?:X509 )?CERTIFICATE|PKCS7|CMS|PKCS #7 SIGNED DATA)-----(.*?)(-----END|\Z)",
    re.DOTALL,
)


def read_certificates(path: Path) -> list[x509.Certificate]:
    """Read the certificates of a PEM, DER or PKCS#7 file, or those of all such files in a folder.

    In a folder, files are known by their suffixes, and hidden ones are passed over.
    """
    with InputError.at(file=str(path)):
        if not path.is_dir():
            found = _parse_certificates(read_bytes(path, MEGABYTES))
        else:
            files = (item for item in path.rglob("[!.]*") if item.suffix.lower() in _SUFFIXES)
            found = [
                one
                for file in sorted(filter(Path.is_file, files))
                for one in read_certificates(file)
            ]
        if not found:
            raise InputError(Message("holds no certificate, in PEM, DER or PKCS#7 (.p7b)"))
    return found


def _parse_certificates(data: bytes) -> list[x509.Certificate]:
    """Return the certificates in a file's bytes, or none if any of them is damaged."""
    with suppress(ValueError, TypeError, KeyError):
        return _unpack(data)
    with suppress(InputError, ValueError, TypeError, KeyError):
        text = decoded(data)
        blocks = [body for body, _ in _ARMOURED.findall(text)] or [text]
        return [one for block in blocks for one in _unpack(b64decode("".join(block.split())))]
    return []


def _unpack(encoded: bytes) -> list[x509.Certificate]:
    """Return the one certificate that DER bytes hold, or all those of a PKCS#7 bundle."""
    try:
        bundled = cms.ContentInfo.load(encoded)["content"]["certificates"]
        found = [item.chosen for item in bundled if item.name == "certificate"]
    except ValueError:
        found = [x509.Certificate.load(encoded)]
    _ = [(item.subject.native, item.issuer.native) for item in found]  # Damage shows on parsing.
    return found


def is_signed_by(signed: Any, body: str, signer: x509.Certificate) -> bool:
    """Return whether a certificate, list or answer bears that signer's signature over its body."""
    value = signed["signature_value" if isinstance(signed, x509.Certificate) else "signature"]
    try:
        DefaultSignatureValidator().validate_signature(
            value.native, signed[body].dump(), signer.public_key, signed["signature_algorithm"]
        )
    except (InvalidSignature, UnsupportedAlgorithm, ValueError, NotImplementedError):
        return False
    return True


def was_issued_by(certificate: x509.Certificate, issuer: x509.Certificate) -> bool:
    """Return whether one certificate names another as its issuer, and is signed by its key."""
    named = certificate.issuer.native == issuer.subject.native
    return named and is_signed_by(certificate, "tbs_certificate", issuer)


def chain_of(
    certificate: x509.Certificate, known: Sequence[x509.Certificate]
) -> list[x509.Certificate]:
    """Return a certificate and then its issuers, as far up as the known ones reach."""
    chain = [certificate]
    while True:
        linked = {item.sha256 for item in chain}
        issuers = (
            one for one in known if one.sha256 not in linked and was_issued_by(chain[-1], one)
        )
        if is_root(chain[-1]) or (issuer := next(issuers, None)) is None:
            return chain
        chain.append(issuer)


def is_root(certificate: x509.Certificate) -> bool:
    """Return whether a certificate was issued by itself."""
    return was_issued_by(certificate, certificate)


def refused_algorithm(chain: Iterable[x509.Certificate]) -> str | None:
    """Name the first key or digest in a chain that is too weak to rely on, if there is one."""
    for certificate in chain:
        key = certificate.public_key
        if key.algorithm in _LEAST_BITS and key.bit_size < _LEAST_BITS[key.algorithm]:
            return f"{key.algorithm[:3].upper()}-{key.bit_size}"
        with suppress(ValueError):  # Some algorithms name no digest.
            if certificate.hash_algo in REFUSED_DIGESTS and not certificate.self_issued:
                return REFUSED_DIGESTS[certificate.hash_algo]
    return None


def common_name(name: x509.Name) -> str:
    """Return the common name of a subject or issuer, or its full name if it has none."""
    common = name.native.get("common_name")
    return common if isinstance(common, str) else str(name.human_friendly)


def reason_unfit(certificate: x509.Certificate, now: datetime) -> Message | None:
    """Return why a certificate cannot sign at that time, or None if it can."""
    name, uses = common_name(certificate.subject), certificate.key_usage_value
    if now > certificate.not_valid_after:
        when = format_time(certificate.not_valid_after)
        return Message("the certificate of {name} expired on {when}", name=name, when=when)
    if now < certificate.not_valid_before:
        when = format_time(certificate.not_valid_before)
        return Message("the certificate of {name} is valid only from {when}", name=name, when=when)
    if uses is not None and not uses.native & SIGNING_USES:
        return Message("the certificate of {name} was not issued for signing", name=name)
    if algorithm := refused_algorithm([certificate]):
        cause = Message("the certificate of {name} uses {algorithm}, a refused algorithm")
        return Message(cause.template, name=name, algorithm=algorithm)
    return None


def format_time(when: datetime) -> Message:
    """Write a date and time with its offset from UTC, in the order of the reader's language."""
    offset = when.strftime("%z")
    return Message(
        "{year}-{month}-{day} {time}",
        year=when.year,
        month=f"{when:%m}",
        day=f"{when:%d}",
        time=f"{when:%H:%M} UTC" + (f"{offset[:3]}:{offset[3:5]}" if when.utcoffset() else ""),
    )
