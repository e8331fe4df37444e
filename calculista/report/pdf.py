"""A page of HTML becomes a PDF."""

from collections.abc import Mapping
from typing import Any

from calculista.design import Verification
from calculista.language import InputError, Language, Message


def pdf_of(
    page: str, verification: Verification, language: Language, options: Mapping[str, str] = {}
) -> bytes:
    return bytes(laid_out(page).write_pdf())


def laid_out(page: str) -> Any:
    """WeasyPrint's document, which may fetch nothing."""
    try:
        import weasyprint  # slow to import, and needs Pango, which nothing else does
    except OSError:
        cause = Message("a PDF needs the Pango library: install it, or write the memorial as .html")
        raise InputError(cause) from None
    nothing_outside = weasyprint.URLFetcher(allowed_protocols={"data"})
    return weasyprint.HTML(string=page, url_fetcher=nothing_outside).render()
