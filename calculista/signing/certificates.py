"""What we ask of an X.509 certificate."""

from contextlib import suppress
from datetime import datetime
from pathlib import Path

from asn1crypto import pem, x509

from calculista.language import InputError, Message
from calculista.project.files import decoded, read_bytes

MEGABYTES = 16  # of a file of certificates or keys
SIGNING_USES = {"digital_signature", "non_repudiation"}  # either will do


def certificates_in(path: Path) -> list[x509.Certificate]:
    """Those of a PEM file, or the one of a DER file."""
    with InputError.at(file=str(path)):
        data = read_bytes(path, MEGABYTES)
        with suppress(InputError):  # DER is not text
            data = "\n".join(line.strip() for line in decoded(data).splitlines()).encode()
        try:
            if b"-----BEGIN" in data:
                blocks = pem.unarmor(data[data.index(b"-----BEGIN") :], multiple=True)
                encoded = [content for kind, _, content in blocks if kind == "CERTIFICATE"]
            else:
                encoded = [data]
            found = [x509.Certificate.load(each, strict=True) for each in encoded]
            if found and all(each.subject.native is not None for each in found):
                return found
        except (ValueError, TypeError):
            pass
        raise InputError(Message("holds no certificate, in PEM or DER"))


def name_of(name: x509.Name) -> str:
    common = name.native.get("common_name")
    return common if isinstance(common, str) else str(name.human_friendly)


def unfit(certificate: x509.Certificate, now: datetime) -> Message | None:
    """Why a certificate cannot sign now, if it cannot."""
    name, uses = name_of(certificate.subject), certificate.key_usage_value
    if now > certificate.not_valid_after:
        when = moment(certificate.not_valid_after)
        return Message("the certificate of {name} expired on {when}", name=name, when=when)
    if now < certificate.not_valid_before:
        when = moment(certificate.not_valid_before)
        return Message("the certificate of {name} is valid only from {when}", name=name, when=when)
    if uses is not None and not uses.native & SIGNING_USES:
        return Message("the certificate of {name} was not issued for signing", name=name)
    return None


def moment(when: datetime) -> Message:
    offset = when.strftime("%z")
    return Message(
        "{year}-{month}-{day} {time}",
        year=when.year,
        month=f"{when:%m}",
        day=f"{when:%d}",
        time=f"{when:%H:%M} UTC" + (f"{offset[:3]}:{offset[3:5]}" if when.utcoffset() else ""),
    )
