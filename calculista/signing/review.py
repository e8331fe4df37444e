"""Verifies a memorial: its integrity, its signers, its results and its pages."""

from dataclasses import dataclass, field
from datetime import datetime
from enum import StrEnum

from calculista.engine.status import Status, worst
from calculista.language import InputError, Message
from calculista.report.pdf.attachments import Manifest
from calculista.signing import SigningResult
from calculista.signing.integrity import Integrity, IntegrityState, check_integrity
from calculista.signing.pages import PageCheck, PageComparison, compare_pages
from calculista.signing.reading import open_pdf, parsing, read_attachments
from calculista.signing.recomputation import Checker, Match, Recomputation, recompute
from calculista.signing.trust import Roots, Signer, Trust, read_signers
from calculista.signing.widgets import within


class Outcome(StrEnum):
    """What verifying a memorial comes to. All but the last two are of an authentic memorial."""

    VERIFIED = "verified"
    CORRECTED = "corrected"  # A rule was corrected since, and the design still passes.
    NOW_FAILS = "now_fails"  # It passed, and fails by today's rules.
    NOW_UNVERIFIED = "now_unverified"  # It passed, and today's rules or review leave it unverified.
    NOT_PASSING = "not_passing"  # The memorial itself does not state a pass.
    UNPROVEN = "unproven"  # Nothing speaks against it, but something could not be confirmed.
    CONTRADICTED = "contradicted"  # Its bytes, results or pages are false, or a signer is revoked.


@dataclass(frozen=True)
class Review(SigningResult):
    """What verifying a memorial found. Each question is answered on its own."""

    integrity: Integrity
    signers: tuple[Signer, ...]
    results: Recomputation
    pages: PageComparison
    manifest: Manifest | None = field(default=None, repr=False)
    design: Status | None = None  # This is the verdict that the memorial states.
    pages_required: bool = False

    @property
    def authentic(self) -> bool:
        """Return whether it is intact, by trusted signers, and reproduced. Its design may fail."""
        return self._authenticity is Status.PASS

    @property
    def status(self) -> Status:
        """Return a pass only for an authentic memorial whose design passed, and still does."""
        if not (self.authentic and self.results.verification):
            return self._authenticity
        return worst([self.design or Status.UNVERIFIED, self.results.verification.status])

    @property
    def outcome(self) -> Outcome:
        """Return which case this is, since several share a status."""
        if not self.authentic:
            return Outcome.CONTRADICTED if self.status is Status.FAIL else Outcome.UNPROVEN
        if self.design is not Status.PASS:
            return Outcome.NOT_PASSING
        if self.status is not Status.PASS:
            return Outcome.NOW_FAILS if self.status is Status.FAIL else Outcome.NOW_UNVERIFIED
        return Outcome.CORRECTED if self.results.match is Match.CORRECTED else Outcome.VERIFIED

    @property
    def revocation_checked(self) -> bool:
        """Return whether the file holds current revocation data on every signer."""
        return bool(self.signers) and all(signer.revocation_checked for signer in self.signers)

    @property
    def covered_pages(self) -> tuple[int, ...]:
        """Return the pages where a stamp lies outside its reserved box, and so may hide text."""
        free = self.manifest.rooms if self.manifest else []
        taken = (room for signer in self.signers for room in signer.rooms)
        stray = (room for room in taken if not any(within(room, box) for box in free))
        return tuple(sorted({room.page + 1 for room in stray}))

    @property
    def _authenticity(self) -> Status:
        matches = (self.results.match, self.pages.match)
        revoked = any(signer.trust is Trust.REVOKED for signer in self.signers)
        if self.integrity.state is IntegrityState.ALTERED or Match.DIFFERENT in matches or revoked:
            return Status.FAIL
        proven = (
            self.integrity.state is IntegrityState.INTACT
            and bool(self.signers)
            and all(signer.trust is Trust.TRUSTED for signer in self.signers)
            and self.results.match in (Match.SAME, Match.CORRECTED)
            and not self.pages.doubtful
        )
        seen = self.pages.match is Match.SAME and not self.covered_pages
        return Status.PASS if proven and (seen or not self.pages_required) else Status.UNVERIFIED


def review_memorial(
    data: bytes, roots: Roots, now: datetime, check: Checker, pages: PageCheck
) -> Review:
    """Verify the bytes of a PDF memorial, judging certificates against `roots` at `now`."""
    unread = PageComparison(Match.UNCHECKED, Message("the results were not reproduced"))
    try:
        reader = open_pdf(data)
        with parsing():
            integrity, signers = check_integrity(data, reader), read_signers(reader, roots, now)
    except InputError as error:
        if b"/ByteRange" not in data:
            raise
        damaged = Integrity(
            IntegrityState.ALTERED, (Message("It holds a signature that cannot be read."),)
        )
        return Review(damaged, (), Recomputation(Match.UNCHECKED, error.cause), unread)
    try:
        stored = read_attachments(reader)
    except InputError as error:
        return Review(integrity, signers, Recomputation(Match.UNCHECKED, error.cause), unread)
    results = recompute(stored, check)
    drawn = compare_pages(reader, stored, results, pages)
    required = pages == "require"
    return Review(integrity, signers, results, drawn, stored.manifest, stored.status, required)
