"""An office's own logo, styles and templates are read here.

They come with a project, so none is trusted.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from markupsafe import Markup

from calculista.checks.verification import Verification
from calculista.language import InputError
from calculista.project.files import LOGO_SUFFIXES


@dataclass
class Office:
    """An office's logo, styles and templates, ready to go into a memorial."""

    logo: str = ""  # The image, as a data URL.
    styles: Markup = field(default_factory=Markup)
    templates: Mapping[str, tuple[str, str]] = field(default_factory=dict)  # file and text
    replaced: list[str] = field(default_factory=list)  # the parts rendered without the standard one
    unstyled: bool = False  # Whether it has styles that were left out.

    def leave_out_styles(self) -> None:
        """Drop the styles, for an engine that understands too little of CSS to honour them."""
        self.styles, self.unstyled = Markup(), bool(self.styles)

    def part(self, name: str, standard: Markup, data: Mapping[str, object]) -> Markup:
        """Return a part of the memorial, from the office's template if there is one."""
        if name not in self.templates:
            return standard
        from calculista.report.memorial.office.templates import render_part

        file, text = self.templates[name]
        with InputError.at(file=file):
            page, kept = render_part(name, text, standard, self.logo, data)
        self.replaced += [name] * (not kept)
        return page


def read_office(verification: Verification) -> Office:
    """Read all the office's files at once, so that the fingerprint covers them and they are
    attached.
    """
    project, office = verification.project, Office()
    texts = project.report.texts(project.sources)
    if name := project.heading.logo:
        from calculista.report.memorial.office.logo import logo_address

        with InputError.at(file=name):
            office.logo = logo_address(project.sources.read(name, LOGO_SUFFIXES))
    for name in project.report.styles:
        from calculista.report.memorial.office.styles import clean_styles

        with InputError.at(file=name):
            office.styles += clean_styles(texts[name])
    office.templates = {part: (file, texts[file]) for part, file in project.report.parts.items()}
    return office
