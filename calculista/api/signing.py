"""Signs a memorial, verifies one, and compares two."""

import os
import sys
from collections.abc import Callable, Iterable, Sequence
from contextvars import copy_context
from datetime import UTC, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Literal, TypeVar

from calculista.api.core import check, load, require_option
from calculista.checks.verification import Verification
from calculista.findings import Finding
from calculista.language import InputError, Message
from calculista.project import Project
from calculista.project.files import read_bytes
from calculista.report.output import holds_signature, require_replaceable, write_atomically

if TYPE_CHECKING:  # pyHanko is slow to import, and a check does not need it.
    from asn1crypto.x509 import Certificate

    from calculista.report.pdf.attachments import Attachments
    from calculista.signing.comparison import Comparison
    from calculista.signing.review import Review
    from calculista.signing.signature import Signed

File = str | os.PathLike[str]
Result = TypeVar("Result")

PASSPHRASE = "CALCULISTA_PASSPHRASE"
_PAGE_CHECKS = ("try", "require", "skip")
_MEGABYTES = 512  # No memorial may be larger.


class NotPassing(InputError):
    """The memorial is in order, but is not signed because its design is not known to pass."""


def sign(
    memorial: File,
    output: File,
    *,
    pkcs12: File | bytes | None = None,
    pkcs11: File | None = None,
    token: str | None = None,
    key: str | None = None,
    ask: Callable[[], str] | None = None,
    timestamp: str | None = None,
    allow_failing: bool = False,
    force: bool = False,
    strict: bool = False,
    show: Callable[[Sequence[Finding]], None] | None = None,
    pages: Literal["try", "require", "skip"] = "try",
    chain: File | Iterable[File] = (),
    ask_login: Callable[[], tuple[str, str]] | None = None,
) -> "Signed":
    """Sign a PDF memorial with a PKCS#12 file or its bytes, or through a token's PKCS#11 driver.

    Its pages are first compared with its project, as `verify` does with the same `pages`.

    The passphrase or PIN is that of CALCULISTA_PASSPHRASE, or else what `ask` returns. `show` is
    given any open findings before that is asked for. With `strict`, each of them blocks.
    `chain` holds issuers' certificates for the signature to carry. `ask_login` returns a user and a
    password, if the time-stamp server wants a login and the environment has none.
    """
    from calculista.signing import keys, signature, time_stamps

    require_option(pages, _PAGE_CHECKS, "--pages")
    if (pkcs12 is None) == (pkcs11 is None):
        raise InputError(Message("give either --pkcs12 or --pkcs11"))
    if pkcs12 is not None and (token, key) != (None, None):
        raise InputError(Message("--token and --key go with --pkcs11"))
    server = None if timestamp is None else time_stamps.TimeStampServer(timestamp, ask_login)
    issuers = _read_all_certificates(chain)
    with InputError.at(file=str(memorial)):
        data = read_bytes(Path(memorial), _MEGABYTES)
    _require_replaceable(Path(output), data, force)

    def secret() -> str:
        if PASSPHRASE in os.environ:
            return os.environ[PASSPHRASE]
        if ask is None:
            raise InputError(Message("no passphrase was given; set {name}", name=PASSPHRASE))
        return ask()

    if pkcs12 is not None:
        source = keys.open_key_file(pkcs12 if isinstance(pkcs12, bytes) else Path(pkcs12), secret)
    else:
        try:
            from calculista.signing.tokens import open_token_key
        except ImportError:
            cause = Message(
                "tokens need the package python-pkcs11; add it with: {command}",
                command=f'{sys.executable} -m pip install "calculista[token]"',
            )
            raise InputError(cause, "--pkcs11") from None
        source = open_token_key(str(pkcs11), token, key, secret)
    with InputError.at(file=str(memorial)):
        prepared = _outside_event_loop(
            lambda: signature.prepare_signing(data, _check_to_edition, strict, pages)
        )
    if show and prepared.findings:
        show(prepared.findings)
    if prepared.refusal and not allow_failing:
        raise NotPassing(prepared.refusal, file=str(memorial))
    require_replaceable(Path(output), over_signed=True)
    with source as signer:
        if issuers:
            signature.add_chain(signer, issuers)
        content, result = _outside_event_loop(
            lambda: signature.add_signature(prepared, signer, server)
        )
    write_atomically(Path(output), content, over_signed=True)
    return result


def verify(
    memorial: File,
    *,
    trust: File | Iterable[File] = (),
    at: datetime | None = None,
    pages: Literal["try", "require", "skip"] = "try",
) -> "Review":
    """Check a memorial's signatures against the roots in `trust`, and compute its project again.

    Certificates are judged now, or `at` a time when the file is known to have existed.
    """
    from calculista.signing.review import review_memorial

    require_option(pages, _PAGE_CHECKS, "--pages")
    roots = _read_all_certificates(trust)
    now = (at or datetime.now()).astimezone(UTC)
    with InputError.at(file=str(memorial)):
        data = read_bytes(Path(memorial), _MEGABYTES)
        return _outside_event_loop(
            lambda: review_memorial(data, roots, now, _check_to_edition, pages)
        )


def diff(before: File, after: File, *, strict: bool = False) -> "Comparison":
    """Compare two projects or memorials. A project is computed now; a PDF gives its own results."""
    from calculista.signing.comparison import compare_attachments

    (old, old_stored), (new, new_stored) = (
        _read_revision(path, strict) for path in (before, after)
    )
    return compare_attachments(old, new, (old_stored, new_stored))


def _read_revision(path: File, strict: bool) -> "tuple[Attachments, bool]":
    """Return what a memorial of the file holds, and whether the file already was a memorial."""
    from calculista.report.memorial.office import read_office
    from calculista.report.pdf.attachments import collect_attachments
    from calculista.signing.comparison import project_tables
    from calculista.signing.reading import open_pdf, read_attachments

    with InputError.at(file=str(path)):
        data, suffix = read_bytes(Path(path), _MEGABYTES), Path(path).suffix.lower()
        if suffix in (".html", ".htm"):
            raise InputError(Message("only a PDF memorial carries its project"))
        if suffix == ".pdf" or data.startswith(b"%PDF-"):
            attachments = read_attachments(open_pdf(data))
            project_tables(attachments)  # A fault in it is then told with this file's name.
            return attachments, True
    verification = check(load(path), strict=strict)
    read_office(verification)  # This reads the logo and styles, which are inputs too.
    return collect_attachments(verification, "en"), False


def _read_all_certificates(given: File | Iterable[File]) -> "list[Certificate]":
    from calculista.signing.certificates import read_certificates

    paths = [given] if isinstance(given, str | os.PathLike) else given
    return [certificate for path in paths for certificate in read_certificates(Path(path))]


def _check_to_edition(project: Project, edition: str) -> Verification:
    return check(project, edition=edition)


def _require_replaceable(output: Path, memorial: bytes, force: bool) -> None:
    """Refuse an output that holds a signature which the memorial lacks, unless `force`."""
    with InputError.at(file=str(output)):
        if output.suffix.lower() != ".pdf":
            raise InputError(Message("the signed memorial's name must end in .pdf"))
        old = read_bytes(output, _MEGABYTES) if output.is_file() and not force else b""
        if holds_signature(old) and not memorial.startswith(old):
            raise InputError(Message("holds a signature that would be lost; use --force"))


def _outside_event_loop(work: Callable[[], Result]) -> Result:
    """Do the work in another thread if this one runs an event loop, as a notebook's does.

    pyHanko runs a loop of its own, and a thread can have only one.
    """
    import asyncio
    from concurrent.futures import ThreadPoolExecutor

    try:
        asyncio.get_running_loop()
    except RuntimeError:
        pass
    else:
        with ThreadPoolExecutor(1) as pool:
            # The copy lets that thread see the offices' editions that this caller loaded.
            return pool.submit(copy_context().run, work).result()
    return work()
