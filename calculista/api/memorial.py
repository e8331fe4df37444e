"""Turns a verification into its memorial, as bytes or as a file."""

import os
from pathlib import Path
from typing import Literal

from calculista.api.core import require_option
from calculista.api.files import input_files
from calculista.checks.verification import Verification
from calculista.language import DEFAULT_LANGUAGE, InputError, Language, Message
from calculista.project.schema.heading import Presentation
from calculista.report.output import require_replaceable, write_atomically


def render_memorial(
    verification: Verification,
    format: Literal["pdf", "html"],
    language: Language = DEFAULT_LANGUAGE,
    *,
    detail: str | None = None,
    units: str | None = None,
    engine: str | None = None,
) -> bytes:
    """Return the memorial as a PDF, or as one HTML page in UTF-8. The options override [report]."""
    from calculista.report import memorial

    require_option(format, ("pdf", "html"), "format")
    return memorial.render(verification, language, detail, units, engine, pdf=format == "pdf")


def write_memorial(
    verification: Verification,
    path: str | os.PathLike[str],
    language: Language = DEFAULT_LANGUAGE,
    *,
    detail: str | None = None,
    units: str | None = None,
    engine: str | None = None,
) -> None:
    """Write the memorial, as PDF or HTML by the path's suffix. A signed PDF is never replaced."""
    path, inputs = Path(path), input_files(verification.project)
    format = _format(path)
    require_replaceable(path, inputs=inputs)
    content = render_memorial(
        verification, format, language, detail=detail, units=units, engine=engine
    )
    write_atomically(path, content, inputs)


def require_options(
    path: Path, detail: str | None, units: str | None, engine: str | None = None
) -> None:
    """Refuse a suffix or an option that `write_memorial` would, before a long check is made."""
    _format(path)
    Presentation().overridden(detail, units, engine)


def _format(path: Path) -> Literal["pdf", "html"]:
    suffix = path.suffix.lower()
    if suffix not in (".pdf", ".html", ".htm"):
        raise InputError(Message("the memorial's name must end in .pdf or .html"), file=str(path))
    return "pdf" if suffix == ".pdf" else "html"
