"""A page of HTML becomes a PDF/A-3b here, by either engine. The same input gives the same bytes."""

from collections.abc import Mapping

from calculista.checks.verification import Verification
from calculista.language import InputError, Language
from calculista.report.pdf import typst, weasyprint
from calculista.report.pdf.attachments import collect_attachments

_ENGINES = {"weasyprint": weasyprint, "typst": typst}


def choose_engine(wanted: str | None) -> str:
    """Return the engine that is wanted, or else WeasyPrint if it can run here, or else Typst."""
    if wanted:
        return wanted
    try:
        libraries("weasyprint")
    except InputError:
        return "typst"
    return "weasyprint"


def libraries(engine: str = "weasyprint") -> dict[str, str]:
    """Return the versions of all that decides where an engine puts each letter."""
    return dict(_ENGINES[engine].libraries())


def render_pdf(
    page: str,
    verification: Verification,
    language: Language,
    options: Mapping[str, str] = {},
    engine: str | None = None,
) -> bytes:
    """Return a memorial's HTML as a PDF, with the project and its results attached.

    `options` are those that the page was made with. They are stored, as is the engine, so that it
    can be drawn again.
    """
    engine = choose_engine(engine or verification.project.report.engine)
    attached = collect_attachments(verification, language, options, engine, libraries(engine))
    return bytes(_ENGINES[engine].draw(page, attached))
