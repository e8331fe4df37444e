"""Draws a memorial again, to tell whether its printed pages are those of its attached project."""

from dataclasses import dataclass, replace
from hashlib import sha256
from itertools import zip_longest
from typing import Any

from pyhanko.pdf_utils.generic import StreamObject
from pyhanko.pdf_utils.reader import PdfFileReader

from calculista.checks.verification import Verification
from calculista.language import InputError, Message
from calculista.report.memorial import render_html
from calculista.report.pdf.attachments import Attachments, Manifest, build
from calculista.report.pdf.writing import libraries, render_pdf
from calculista.signing.reading import open_pdf, parsing, read_attachments
from calculista.signing.recomputation import Match, Recomputation, describe_fault
from calculista.signing.widgets import (
    is_widget,
    list_annotations,
    list_pages,
    pages_with_unsigned_fields,
)

_OPTIONS = {"detail", "units", "medium"}
_LINKS_UP = {"/Parent", "/P"}
_STORAGE = {"/Length", "/Filter", "/DecodeParms"}
_INHERITED = ("/Resources", "/MediaBox", "/CropBox", "/Rotate")
_SHOWN_BY_THE_ROOT = ("/OCProperties", "/OpenAction", "/AA", "/OutputIntents", "/Collection")


@dataclass(frozen=True)
class PageComparison:
    """Whether the pages match those drawn again, with any reservation and the pages that differ."""

    match: Match
    reason: Message | None = None
    differing: tuple[int, ...] = ()  # Pages count from 1.


def compare_pages(
    reader: PdfFileReader, stored: Attachments, recomputation: Recomputation
) -> PageComparison:
    """Draw the recomputed project as a PDF, and compare its pages with the memorial's.

    The pages are left unchecked where this build or machine could not draw the same ones.
    """
    manifest, verification = stored.manifest, recomputation.verification
    if verification is None or recomputation.match is not Match.SAME:
        return PageComparison(Match.UNCHECKED, Message("the results were not reproduced"))
    if manifest.build != build() or recomputation.rules:
        cause = Message("they were drawn by another build, of version {v}", v=manifest.version)
        return PageComparison(Match.UNCHECKED, cause)
    if verification.project.report.parts:
        cause = Message("they come from the office's own templates, which are never run from a PDF")
        return PageComparison(Match.UNCHECKED, cause)
    try:
        redrawn = open_pdf(_redraw(verification, manifest))
        with parsing():
            pairs = list(zip_longest(_digests(reader), _digests(redrawn)))
            differing = pages_with_unsigned_fields(reader)
    except InputError as error:
        return PageComparison(Match.UNCHECKED, describe_fault(error))
    differing |= {number for number, (old, new) in enumerate(pairs, 1) if old != new}
    differing |= {
        room.page + 1 for room in {*manifest.rooms} ^ {*read_attachments(redrawn).manifest.rooms}
    }
    if not differing:
        styled = Message("The office's own styles took part, and a colour can hide text.")
        return PageComparison(Match.SAME, styled if verification.project.report.styles else None)
    if recomputation.exact and manifest.libraries == libraries(manifest.engine):
        return PageComparison(Match.DIFFERENT, None, tuple(sorted(differing)))
    cause = Message("they differ when drawn here, where the libraries or the round-off are others")
    return PageComparison(Match.UNCHECKED, cause, tuple(sorted(differing)))


def _redraw(verification: Verification, manifest: Manifest) -> bytes:
    """Return the PDF of a verification, with the date and options of the stored memorial."""
    project = verification.project
    heading = project.heading.model_copy(update={"date": manifest.date})
    dated = replace(verification, project=replace(project, heading=heading))
    if strange := tuple(sorted(manifest.options.keys() - _OPTIONS)):
        raise InputError(Message("unknown options: {names}", names=strange))
    engine = project.report.overridden(None, None, manifest.engine).engine
    page = render_html(dated, manifest.language, engine=engine, **manifest.options)
    return render_pdf(page, dated, manifest.language, manifest.options, engine)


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
    shown = dict(page.items())
    shown["/Annots"] = [
        annotation for annotation in list_annotations(page) if not is_widget(annotation)
    ]
    node, seen = page, set()
    while "/Parent" in node and id(node) not in seen:
        seen.add(id(node))
        node = node["/Parent"]
        shown = {key: node[key] for key in _INHERITED if key in node} | shown
    return shown
