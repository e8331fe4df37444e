"""A page of HTML becomes a PDF."""

from calculista.design import Verification
from calculista.language import InputError, Language, Message


def pdf_of(page: str, verification: Verification, language: Language) -> bytes:
    try:
        import weasyprint  # slow to import, and needs Pango, which nothing else does
    except OSError:
        cause = Message("a PDF needs the Pango library: install it, or write the memorial as .html")
        raise InputError(cause) from None
    nothing_outside = weasyprint.URLFetcher(allowed_protocols={"data"})
    return bytes(weasyprint.HTML(string=page, url_fetcher=nothing_outside).write_pdf())
