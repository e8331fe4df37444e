"""Adds a PAdES signature to a memorial, as an update that leaves earlier ones whole."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from io import BytesIO
from itertools import count

from asn1crypto import x509
from pyhanko.pdf_utils.extensions import DeveloperExtension
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign import fields, signers
from pyhanko.sign.general import SigningError
from pyhanko.sign.timestamps import TimeStamper, TimestampRequestError

from calculista.engine.status import Status, worst
from calculista.findings import Finding
from calculista.language import InputError, Message
from calculista.report.pdf.attachments import Attachments, StampBox
from calculista.signing import SigningResult
from calculista.signing.certificates import chain_of, common_name, format_time, reason_unfit
from calculista.signing.integrity import IntegrityState, check_integrity, forbids_signatures
from calculista.signing.pages import PageCheck, PageComparison, compare_pages
from calculista.signing.reading import open_pdf, parsing, read_attachments
from calculista.signing.recomputation import Checker, Match, recompute
from calculista.signing.stamp import mask_cpf, stamp_style
from calculista.signing.time_stamps import no_stamp
from calculista.signing.widgets import list_widgets, overlap

# These bytes are kept for a stamped signature, since measuring one would spend a time stamp.
_RESERVED = 2**16
_NOT_PASSING = {
    Status.FAIL: Message("The design does not pass."),
    Status.UNVERIFIED: Message("The design is not wholly verified."),
}


@dataclass(frozen=True)
class Signed(SigningResult):
    """Who signed a memorial, where the stamp went, and how its design stood at the time."""

    signer: str
    page: int | None  # The stamp is on this page, from 1. It is None if there was no room.
    design: Status
    reproduced: bool  # It is true if the project, computed again, gave the same results.
    findings: tuple[Finding, ...] = ()  # These were open.


@dataclass(frozen=True)
class Signable:
    """A memorial that was found intact and computed again, with the place for a new signature."""

    data: bytes
    attachments: Attachments
    design: Status
    reproduced: bool
    room: StampBox | None
    field: str
    refusal: Message | None  # This says why signing needs --allow-failing, if it does.
    findings: tuple[Finding, ...]  # These are open.


class _Update(IncrementalPdfFileWriter):
    """An update that stays within PDF 1.7, as PDF/A-3 must.

    pyHanko would declare PDF 2.0 for an elliptic-curve key.
    """

    def ensure_output_version(self, version: tuple[int, int]) -> None:
        """Leave the file's PDF version as it is."""

    def register_extension(self, ext: DeveloperExtension) -> None:
        """Declare an extension, unless it belongs to PDF 2.0."""
        if ext.base_version != "/2.0":
            super().register_extension(ext)


def prepare_signing(data: bytes, check: Checker, strict: bool, pages: PageCheck) -> Signable:
    """Make sure that a memorial is unaltered and true to its project, and find room for a stamp.

    With `strict`, any open finding leaves the design unverified.
    """
    reader = open_pdf(data)
    with parsing():
        integrity = check_integrity(data, reader)
    if integrity.state is IntegrityState.ALTERED:
        raise InputError(Message("was altered after it was signed; see calculista verify"))
    if integrity.state is IntegrityState.UNCHECKED:
        raise InputError(Message("cannot be signed ({text})", text=integrity.faults))
    if any(map(forbids_signatures, reader.embedded_regular_signatures)):
        raise InputError(
            Message("was certified against any change, so it takes no more signatures")
        )
    attachments = read_attachments(reader)
    recomputation = recompute(attachments, check)
    if recomputation.match is Match.DIFFERENT and recomputation.reason:
        raise InputError(recomputation.reason)
    _require_true_pages(compare_pages(reader, attachments, recomputation, pages), pages)
    now = recomputation.verification.status if recomputation.verification else Status.UNVERIFIED
    findings = tuple(replace(f, strict=f.strict or strict) for f in recomputation.open_findings)
    blocked = [Status.UNVERIFIED for finding in findings if finding.blocks]
    design, same = worst([attachments.status, now, *blocked]), recomputation.match is Match.SAME
    with parsing():
        room, field = _free_stamp_box(reader, attachments), _free_name(reader)
    refusal = None
    if design is not Status.PASS:
        refusal = _refusal(attachments.status, recomputation.reason, bool(blocked))
    return Signable(data, attachments, design, same, room, field, refusal, findings)


def add_signature(
    memorial: Signable, signer: signers.Signer, server: TimeStamper | None
) -> tuple[bytes, Signed]:
    """Return the memorial's bytes with a new signature that verifies, and a summary of it."""
    assert signer.signing_cert is not None
    room, now = memorial.room, datetime.now().astimezone()
    if fault := reason_unfit(signer.signing_cert, now):
        raise InputError(fault)
    name = common_name(signer.signing_cert.subject)
    data = _with_signature(memorial, signer, server, _stamp_lines(memorial, name, now))
    # A token may pair a certificate with another's key, and a server stamp other bytes.
    reader = open_pdf(data)
    with parsing():
        integrity = check_integrity(data, reader)
    if integrity.state is not IntegrityState.INTACT:
        raise InputError(Message("the new signature does not verify: {why}", why=integrity.faults))
    page = room.page + 1 if room else None
    return data, Signed(name, page, memorial.design, memorial.reproduced, memorial.findings)


def add_chain(signer: signers.Signer, given: Sequence[x509.Certificate]) -> None:
    """Make a signature carry those of the given certificates that lead from its signer upwards."""
    assert signer.signing_cert is not None
    chain = chain_of(signer.signing_cert, [*given, *signer.cert_registry])
    if not {item.sha256 for item in chain[1:]} & {item.sha256 for item in given}:
        cause = Message("lacks the certificate of {name}", name=common_name(chain[-1].issuer))
        raise InputError(cause, "--chain")
    signer.cert_registry.register_multiple(chain[1:])


def _require_true_pages(pages: PageComparison, check: PageCheck) -> None:
    if pages.match is Match.DIFFERENT:
        cause = Message("not signed: these pages differ from its project: {pages}; write it again")
        raise InputError(Message(cause.template, pages=pages.differing))
    if pages.doubtful or (check == "require" and pages.match is not Match.SAME):
        cause = Message("not signed: its pages were not confirmed, as {why}; write it again")
        raise InputError(Message(cause.template, why=pages.reason))


def _refusal(stated: Status, obstacle: Message | None, blocked: bool) -> Message:
    if stated is not Status.PASS:
        why = Message("its design fails or is not wholly verified")
    elif blocked:
        why = Message("it has open findings that block")
    elif obstacle:
        why = Message("its project cannot be computed again ({why})", why=obstacle)
    else:
        why = Message("its design no longer passes when computed again")
    return Message("not signed: {why}; to sign it so, use --allow-failing", why=why)


def _with_signature(
    memorial: Signable, signer: signers.Signer, server: TimeStamper | None, words: list[str]
) -> bytes:
    room = memorial.room
    place = fields.SigFieldSpec(memorial.field)
    if room:
        left, bottom, right, top = map(round, room.box)
        place = fields.SigFieldSpec(memorial.field, room.page, (left, bottom, right, top))
    about = signers.PdfSignatureMetadata(
        memorial.field, md_algorithm="sha256", subfilter=fields.SigSeedSubFilter.PADES
    )
    signing = signers.PdfSigner(
        about, signer, timestamper=server, stamp_style=stamp_style(words), new_field_spec=place
    )
    try:
        writer = _Update(BytesIO(memorial.data), strict=False)
        return bytes(
            signing.sign_pdf(writer, bytes_reserved=_RESERVED if server else None).getvalue()
        )
    except TimestampRequestError as error:
        raise no_stamp(str(error)) from None
    except InputError:
        raise
    except (SigningError, ValueError) as error:
        raise InputError(Message("cannot be signed ({text})", text=str(error))) from None


def _stamp_lines(memorial: Signable, name: str, now: datetime) -> list[str]:
    manifest = memorial.attachments.manifest
    lines = [
        Message("Digitally signed by"),
        Message("{name}", name=mask_cpf(name)),
        format_time(now),
        Message(
            "Fingerprint: {inputs} / {rules}",
            inputs=manifest.fingerprint.inputs[:8],
            rules=manifest.fingerprint.rules[:8],
        ),
        *filter(None, [_NOT_PASSING.get(memorial.design)]),
    ]
    return [line.text(manifest.language) for line in lines]


def _free_stamp_box(reader: PdfFileReader, attachments: Attachments) -> StampBox | None:
    """Return a box with no stamp in it, if there is one.

    The first box is the engineer's, so it is used last once someone has signed elsewhere.
    """
    rooms = attachments.manifest.rooms[:: -1 if reader.embedded_regular_signatures else 1]
    taken = [room for _, room in list_widgets(reader) if room]
    free = (room for room in rooms if not any(overlap(room, t) for t in taken))
    return next(free, None)


def _free_name(reader: PdfFileReader) -> str:
    taken = {name for name, _, _ in fields.enumerate_sig_fields(reader)}
    return next(name for number in count(1) if (name := f"Signature{number}") not in taken)
