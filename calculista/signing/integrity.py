"""Tells whether a PDF is as it was signed, whoever signed it.

pyHanko calls a signature valid, and even intact, after a page was edited in an appended update. So
coverage is judged here, and the updates in `updates`.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

from asn1crypto import parser
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.fields import MDPPerm, enumerate_sig_fields
from pyhanko.sign.validation import EmbeddedPdfSignature, SignatureCoverageLevel

from calculista.language import Message
from calculista.signing.trust import is_time_stamp, validate_signature
from calculista.signing.updates import (
    ends_in_validation_data,
    hides_objects,
    only_adds_signatures,
    signed_length,
)
from calculista.signing.widgets import pages_with_unsigned_fields

_REFUSED_KINDS = ("/adbe.pkcs7.sha1", "/adbe.x509.rsa_sha1")


class IntegrityState(StrEnum):
    """Whether a PDF is as it was signed, was altered since, or has no person's signature.

    It is unchecked if it has a signature of a refused kind, which cannot be tested.
    """

    INTACT = "intact"
    ALTERED = "altered"
    UNSIGNED = "unsigned"
    UNCHECKED = "unchecked"


@dataclass(frozen=True)
class Integrity:
    """The state of a PDF, with the reasons if it was altered."""

    state: IntegrityState
    faults: tuple[Message, ...] = ()


def check_integrity(data: bytes, reader: PdfFileReader) -> Integrity:
    """Check that every signature holds, and that together they cover the whole file."""
    embedded = reader.embedded_signatures
    if refused := _of_refused_kinds(reader):
        return Integrity(IntegrityState.UNCHECKED, refused)
    if not embedded and b"/ByteRange" in data:
        return Integrity(
            IntegrityState.ALTERED, (Message("It holds a signature that cannot be read."),)
        )
    found = (_find_fault(item, data, embedded[n:]) for n, item in enumerate(embedded, 1))
    faults = list(filter(None, found))
    if embedded and not faults:
        last, people = embedded[-1], reader.embedded_regular_signatures
        uncovered = signed_length(last) != len(data)
        if uncovered and not ends_in_validation_data(data, last):
            faults.append(Message("Bytes that no signature covers follow the last one."))
        elif (uncovered or is_time_stamp(last)) and (
            not reader.strict or (people and hides_objects(data, people[-1]))
        ):
            # Viewers may read a bent file otherwise than we do, so a person must answer for it.
            faults.append(Message("It breaks the PDF format, and ends in no one's signature."))
        elif pages_with_unsigned_fields(reader):
            faults.append(Message("A page shows a field that is no one's signature."))
    if faults:
        return Integrity(IntegrityState.ALTERED, tuple(dict.fromkeys(faults)))
    return Integrity(
        IntegrityState.UNSIGNED if all(map(is_time_stamp, embedded)) else IntegrityState.INTACT
    )


def forbids_signatures(signature: EmbeddedPdfSignature) -> bool:
    """Return whether a signature certifies or locks the document against any further one."""
    return signature.docmdp_level is MDPPerm.NO_CHANGES


def _of_refused_kinds(reader: PdfFileReader) -> tuple[Message, ...]:
    signed = enumerate_sig_fields(reader, filled_status=True)
    kinds = ((name, value.get_object().get("/SubFilter")) for name, value, _ in signed)
    return tuple(
        Message("{name} uses {algorithm}, a refused algorithm.", name=name, algorithm=kind[1:])
        for name, kind in kinds
        if kind in _REFUSED_KINDS
    )


def _find_fault(
    signature: EmbeddedPdfSignature, data: bytes, later: Sequence[EmbeddedPdfSignature]
) -> Message | None:
    """Return what is wrong with one signature, or with the updates after it, if anything is."""
    status, name = validate_signature(signature), signature.fq_name
    if not (status.intact and status.valid and _leaves_out_only_itself(signature, data)):
        return Message("The bytes are not those that were signed in {name}.", name=name)
    stamp = getattr(status, "timestamp_validity", None)
    if stamp and not (stamp.intact and stamp.valid):
        return Message("The time stamp of {name} does not belong to it.", name=name)
    whole = (SignatureCoverageLevel.ENTIRE_REVISION, SignatureCoverageLevel.ENTIRE_FILE)
    if signature.coverage not in whole:
        return Message("{name} covers only a part of the document.", name=name)
    if forbids_signatures(signature) and not all(map(is_time_stamp, later)):
        return Message("{name} forbids any later signature.", name=name)
    if not only_adds_signatures(data, signature, later):
        return Message(
            "After {name}, the document was changed by more than signatures and time stamps.",
            name=name,
        )
    return None


def _leaves_out_only_itself(signature: EmbeddedPdfSignature, data: bytes) -> bool:
    """The one gap in the signed bytes must hold the signature, and then only zeros."""
    if len(signature.byte_range) != 4:
        return False
    start, gap, resumed, _ = signature.byte_range
    content = bytes(signature.pkcs7_content)
    written = b"<%b>" % content.hex().encode()
    is_itself = data[gap:resumed] in (written, written.upper())
    return start == 0 and is_itself and not any(content[parser.peek(content) :])
