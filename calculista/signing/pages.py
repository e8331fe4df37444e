"""Tells whether a memorial's printed pages are those of its attached project.

The strictest comparison that can be made decides: that of the drawing, else of all the text, else
of the key results. What the file claims of its build or system may lead to a weaker comparison, but
never to none.
"""

from contextlib import suppress
from dataclasses import dataclass, replace
from hashlib import sha256
from itertools import zip_longest
from typing import Any, Literal

from pyhanko.pdf_utils.generic import StreamObject
from pyhanko.pdf_utils.reader import PdfFileReader

from calculista.checks.verification import Verification
from calculista.findings import abridged
from calculista.language import InputError, Message
from calculista.report.memorial import render_html
from calculista.report.pdf.attachments import Attachments, Manifest, build
from calculista.report.pdf.writing import libraries, render_pdf
from calculista.signing.key_results import compare_key_results, pages_without_verdict
from calculista.signing.reading import open_pdf, parsing, read_attachments
from calculista.signing.recomputation import Match, Recomputation, describe_fault
from calculista.signing.text import PageText, read_pages
from calculista.signing.widgets import (
    is_widget,
    list_annotations,
    list_pages,
    page_entries,
    pages_with_unsigned_fields,
)
from calculista.signing.wording import first_difference

_OPTIONS = {"detail", "units", "medium"}
_LINKS_UP = {"/Parent", "/P"}
_STORAGE = {"/Length", "/Filter", "/DecodeParms"}
_SHOWN_BY_THE_ROOT = ("/OCProperties", "/OpenAction", "/AA", "/OutputIntents", "/Collection")


PageCheck = Literal["try", "require", "skip"]


@dataclass(frozen=True)
class PageComparison:
    """Whether the pages match the project, with any reservation and the pages that differ.

    Pages whose key results alone agree are unchecked, but not `doubtful`.
    """

    match: Match
    reason: Message | None = None
    differing: tuple[int, ...] = ()  # Pages count from 1.
    compared: Literal["drawing", "text", "key_results"] | None = None
    doubtful: bool = False  # They were not shown to agree, nor to differ.


def compare_pages(
    reader: PdfFileReader, stored: Attachments, recomputation: Recomputation, check: PageCheck
) -> PageComparison:
    """Compare a memorial's pages with its project, as closely as this build and machine can."""
    if check == "skip":
        return PageComparison(Match.UNCHECKED, Message("that check was skipped"))
    if (verification := recomputation.verification) is None:
        return PageComparison(Match.UNCHECKED, Message("the results were not reproduced"))
    try:
        with parsing():
            if marked := _marked_pages(reader):
                cause = Message("Something that no memorial has is laid over them.")
                return PageComparison(Match.DIFFERENT, cause, tuple(sorted(marked)))
        obstacle = _obstacle(stored.manifest, recomputation, verification)
        if not obstacle and (
            outcome := _compare_whole(reader, stored, recomputation, verification)
        ):
            return outcome
        cause = obstacle or Message("the office's own styles change their text")
        return _compare_key_results(_read(reader), stored, recomputation, verification, cause)
    except InputError as error:
        return PageComparison(Match.UNCHECKED, describe_fault(error), doubtful=True)


def _obstacle(
    manifest: Manifest, recomputation: Recomputation, verification: Verification
) -> Message | None:
    """Return why this build cannot write the memorial's text again, if it cannot."""
    if manifest.build != build() or recomputation.rules:
        return Message("they were drawn by another build, of version {v}", v=manifest.version)
    if recomputation.match is not Match.SAME:
        return Message("the results were not reproduced")
    if verification.project.report.parts:
        return Message("they come from the office's own templates, which are never run from a PDF")
    return None


def _compare_whole(
    reader: PdfFileReader,
    stored: Attachments,
    recomputation: Recomputation,
    verification: Verification,
) -> PageComparison | None:
    """Compare the drawing, or else the text. Return None if an office's styles prevent both."""
    manifest = stored.manifest
    styled = bool(verification.project.report.styles) and manifest.engine == "weasyprint"
    if strange := tuple(sorted(manifest.options.keys() - _OPTIONS)):
        raise InputError(Message("unknown options: {names}", names=strange))
    project = verification.project
    heading = project.heading.model_copy(update={"date": manifest.date})
    dated = replace(verification, project=replace(project, heading=heading))
    engine = project.report.overridden(None, None, manifest.engine).engine
    html = render_html(dated, manifest.language, engine=engine, **manifest.options)
    caution = Message("The office's own styles took part, and a colour can hide text.")
    if _can_draw(manifest):
        redrawn = open_pdf(render_pdf(html, dated, manifest.language, manifest.options, engine))
        if not (differing := _drawn_otherwise(reader, manifest, redrawn)):
            return PageComparison(Match.SAME, caution if styled else None, compared="drawing")
        if recomputation.exact:
            return PageComparison(Match.DIFFERENT, None, differing, "drawing")
    pages = _read(reader)
    footless = tuple(sorted(pages_without_verdict(pages, stored, verification)))
    differing = first_difference(pages, html) or footless
    if not differing:
        return PageComparison(Match.SAME, caution if styled else None, compared="text")
    if styled:
        return None
    key = compare_key_results(pages, stored, verification)
    if recomputation.exact or key.contradicting or key.other_forces:
        return PageComparison(Match.DIFFERENT, None, differing, "text")
    cause = Message("their text differs from that written here, where the round-off is another")
    return PageComparison(Match.UNCHECKED, cause, differing, "text", doubtful=True)


def _compare_key_results(
    pages: list[PageText],
    stored: Attachments,
    recomputation: Recomputation,
    verification: Verification,
    cause: Message,
) -> PageComparison:
    corrections = recomputation.values if recomputation.match is Match.CORRECTED else ()
    key = compare_key_results(pages, stored, verification, corrections)
    wrong = key.contradicting | (set() if corrections else key.other_forces)
    if wrong:
        return PageComparison(Match.DIFFERENT, None, tuple(sorted(wrong)), "key_results")
    if key.without_verdict:
        doubt = Message("some of them do not show the verdict")
    elif key.missing:
        doubt = Message("they do not show the utilization of {names}", names=abridged(key.missing))
    elif key.other_forces:
        doubt = Message("some forces on them are not those computed now")
    else:
        return PageComparison(Match.UNCHECKED, cause, compared="key_results")
    differing = tuple(sorted(key.without_verdict | key.other_forces))
    return PageComparison(Match.UNCHECKED, doubt, differing, "key_results", doubtful=True)


def _read(reader: PdfFileReader) -> list[PageText]:
    with parsing():
        return read_pages(reader)


def _marked_pages(reader: PdfFileReader) -> set[int]:
    """Return the pages with an annotation that is neither a plain link nor a signature."""
    marked = pages_with_unsigned_fields(reader)
    for number, page in enumerate(list_pages(reader), 1):
        others = (item for item in list_annotations(page) if not is_widget(item))
        if any(item.get("/Subtype") != "/Link" or "/AP" in item for item in others):
            marked.add(number)
    return marked


def _can_draw(manifest: Manifest) -> bool:
    """Return whether this machine has the libraries that drew a memorial."""
    with suppress(InputError):
        return manifest.libraries == libraries(manifest.engine)
    return False


def _drawn_otherwise(
    reader: PdfFileReader, manifest: Manifest, redrawn: PdfFileReader
) -> tuple[int, ...]:
    """Return the pages whose drawing, or whose room for stamps, differs from that made again."""
    with parsing():
        pairs = list(zip_longest(_digests(reader), _digests(redrawn)))
    moved = {*manifest.rooms} ^ {*read_attachments(redrawn).manifest.rooms}
    differing = {number for number, (old, new) in enumerate(pairs, 1) if old != new}
    return tuple(sorted(differing | {room.page + 1 for room in moved}))


def _digests(reader: PdfFileReader) -> list[bytes]:
    """Return a digest for each page of all that a viewer draws, except signature stamps."""
    # A link may point at a page, which then counts as its number alone.
    known = {id(page): (page, b"page %d" % n) for n, page in enumerate(list_pages(reader))}

    def digest(content: Any) -> bytes:
        content = content.get_object() if hasattr(content, "get_object") else content
        if id(content) not in known:
            known[id(content)] = content, b"itself"  # This ends a cycle.
            known[id(content)] = content, sha256(b"".join(parts(content))).digest()
        return known[id(content)][1]

    def parts(content: Any) -> list[bytes]:
        if isinstance(content, dict):
            is_stream = isinstance(content, StreamObject)
            # Only a page or an annotation links upwards: elsewhere /P may name a resource.
            skipped = _STORAGE if is_stream else _LINKS_UP if "/Type" in content else set()
            own = sorted((str(k), v) for k, v in content.items() if k not in skipped)
            return [
                b"{",
                *(digest(child) for pair in own for child in pair),
                _stream_bytes(content),
            ]
        if isinstance(content, list):
            return [b"[", *map(digest, content)]
        return [b"=", repr(content).encode()]

    root = {key: reader.root[key] for key in _SHOWN_BY_THE_ROOT if key in reader.root}
    for holder, active in (("/Names", "/JavaScript"), ("/AcroForm", "/XFA")):
        root[active] = holder in reader.root and active in reader.root[holder]
    return [digest([root, _as_shown(page)]) for page in list_pages(reader)]


def _stream_bytes(content: Any) -> bytes:
    if not isinstance(content, StreamObject):
        return b""
    # A photograph stays as it is stored; the rest is inflated, since zlibs compress differently.
    if content.get("/Filter") == "/DCTDecode" or "/DecodeParms" in content:
        return (
            repr([content.get("/Filter"), content.get("/DecodeParms")]).encode()
            + content.encoded_data
        )
    return content.data


def _as_shown(page: Any) -> dict[str, Any]:
    """Return a page's entries with those that it inherits, and without its form widgets."""
    others = [annotation for annotation in list_annotations(page) if not is_widget(annotation)]
    return page_entries(page) | {"/Annots": others}
