"""Tells whether the updates that follow a signature left the signed document as it was.

The document as signed and the document now are compared by content, object by object. Signing
programs write objects again in their own ways, so how an object is stored does not count.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from io import BytesIO
from typing import Any

from pyhanko.pdf_utils.generic import NullObject, StreamObject
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.sign.validation import EmbeddedPdfSignature

from calculista.signing.widgets import field_of

# These entries may change after a signature. None of them alters a page or an attachment.
_IN_THE_CATALOGUE = {"/DSS", "/Extensions", "/Metadata", "/Version"}
_BY_A_LATER_SIGNER = {"/Perms", "/MarkInfo", "/StructTreeRoot"}
_IN_THE_FORM = {"/DA", "/DR", "/Q", "/SigFlags"}
_IN_A_FIELD = {"/Ff", "/Type"}
_LISTS_OF_FIELDS = ("/Annots", "/Fields")


def signed_length(signature: EmbeddedPdfSignature) -> int:
    """Return how many bytes the file had when it was signed."""
    return int(sum(list(signature.byte_range)[2:]))


def only_adds_signatures(
    data: bytes, signature: EmbeddedPdfSignature, later: Sequence[EmbeddedPdfSignature]
) -> bool:
    """Return whether nothing but `later` and validation data was added since a signature."""
    if signed_length(signature) == len(data):
        return True
    now = signature.reader
    signed = _as_signed(data, signature)
    free = _IN_THE_CATALOGUE
    if any(item.sig_object_type != "/DocTimeStamp" for item in later):
        free = free | _BY_A_LATER_SIGNER
    waiting: list[tuple[Any, Any, set[str]]] = [(signed.root, now.root, free)]
    seen, added = set(), {id(item.sig_field) for item in later}
    while waiting:
        old, new, free = waiting.pop()
        if not isinstance(old, dict | list):
            if not _same_value(old, new):
                return False
        elif (id(old), id(new)) not in seen:
            seen.add((id(old), id(new)))
            if not _same_shape(old, new):
                return False
            waiting += _children(old, new, free, added)
    return True


def ends_in_validation_data(data: bytes, signature: EmbeddedPdfSignature) -> bool:
    """Return whether the file ends in an update with certificates or revocation data."""
    reader = signature.reader
    if reader.xrefs.total_revisions - 1 == signature.signed_revision or "/DSS" not in reader.root:
        return False
    return bool(re.search(rb"%%EOF(\r\n|\r|\n)?\Z", data[-7:]))


def hides_objects(data: bytes, signature: EmbeddedPdfSignature) -> bool:
    """Return whether an object after a signature is missing from the file's index of objects.

    We would not read it, but a viewer that repairs the file might.
    """
    xrefs = signature.reader.xrefs
    revisions = range(signature.signed_revision + 1, xrefs.total_revisions)
    listed = Counter(ref.idnum for n in revisions for ref in xrefs.explicit_refs_in_revision(n))
    streams = (xrefs.get_xref_container_info(n).stream_ref for n in revisions)
    listed.update(ref.idnum for ref in streams if ref)
    written = re.findall(rb"(?<!\d)(\d{1,10})\s+\d+\s+obj", data[signed_length(signature) :])
    return bool(Counter(map(int, written)) - listed)


def _as_signed(data: bytes, signature: EmbeddedPdfSignature) -> PdfFileReader:
    return PdfFileReader(BytesIO(data[: signed_length(signature)]), strict=False)


def _same_value(old: Any, new: Any) -> bool:
    if isinstance(old, NullObject):
        return isinstance(new, NullObject)
    if hasattr(old, "original_bytes"):  # A string may be written in several ways.
        return hasattr(new, "original_bytes") and old.original_bytes == new.original_bytes
    return not hasattr(new, "original_bytes") and bool(old == new)


def _same_shape(old: Any, new: Any) -> bool:
    """Return whether two containers are of one kind and, if streams, hold the same bytes."""
    if isinstance(old, list):
        return isinstance(new, list) and len(old) == len(new)
    if isinstance(old, StreamObject):
        return isinstance(new, StreamObject) and old.encoded_data == new.encoded_data
    return isinstance(new, dict) and not isinstance(new, StreamObject)


def _children(
    old: Any, new: Any, free: set[str], added: set[int]
) -> Iterator[tuple[Any, Any, set[str]]]:
    """Yield the pairs of entries that must agree, each with the keys that are free in it."""
    if isinstance(old, list):
        yield from ((a.get_object(), b.get_object(), set()) for a, b in zip(old, new, strict=True))
        return
    if old.get("/FT") == "/Sig":
        free = _IN_A_FIELD
    for key in (old.keys() | new.keys()) - free:
        before, after = (side[key] if key in side else NullObject() for side in (old, new))
        if key in _LISTS_OF_FIELDS:
            kept, listed = _listed(before), _listed(after)
            others = [item for item in listed if not _is_among(item, added)]
            if len(kept) != len(others):
                yield len(kept), len(others), set()
            yield from ((a, b, set()) for a, b in zip(kept, others, strict=False))
        else:
            yield before, after, _IN_THE_FORM if key == "/AcroForm" else set()


def _listed(entries: Any) -> list[Any]:
    return [] if isinstance(entries, NullObject) else [item.get_object() for item in entries]


def _is_among(item: Any, fields: set[int]) -> bool:
    """Return whether an item is one of those fields, or the widget of one."""
    if not isinstance(item, dict) or item.get("/Subtype", "/Widget") != "/Widget":
        return False
    return id(field_of(item)) in fields
