"""The memorial de cálculo is made here, as one HTML file or as a PDF."""

from calculista.checks.verification import Verification
from calculista.language import Language
from calculista.report.memorial.context import template_context
from calculista.report.memorial.detail import DetailLevel
from calculista.report.pdf.writing import choose_engine, render_pdf
from calculista.report.templating import environment
from calculista.report.text.units import SYSTEMS


def render(
    verification: Verification,
    language: Language,
    detail: str | None = None,
    units: str | None = None,
    engine: str | None = None,
    *,
    pdf: bool,
) -> bytes:
    """Return the memorial as the bytes of a PDF, or of one HTML file in UTF-8.

    `detail`, `units` and `engine` override the project's own. The same input gives the same bytes.
    """
    chosen = verification.project.report.overridden(detail, units, engine)
    if not pdf:
        return render_html(verification, language, detail, units).encode()
    given = {"detail": detail, "units": units, "medium": "print"}
    options = {key: value for key, value in given.items() if value is not None}
    engine = choose_engine(chosen.engine)
    page = render_html(verification, language, engine=engine, **options)
    return render_pdf(page, verification, language, options, engine)


def render_html(
    verification: Verification,
    language: Language,
    detail: str | None = None,
    units: str | None = None,
    medium: str = "screen",
    engine: str | None = None,
) -> str:
    """Return the memorial as one page of HTML.

    `detail` and `units` override the project's own. With `medium` "print", nothing is made to be
    clicked. A page for the `engine` Typst has none of an office's styles, and says so.
    """
    chosen = verification.project.report.overridden(detail, units)
    detail_level = DetailLevel(verification, chosen.detail)
    context = template_context(
        detail_level, language, SYSTEMS[chosen.units], on_screen=medium == "screen"
    )
    if engine == "typst":
        context["office"].leave_out_styles()
    return environment(language).get_template("memorial.html").render(context)
