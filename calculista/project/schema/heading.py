"""The tables [project] and [report] say what goes on the memorial's cover and how it looks."""

import datetime
from contextlib import suppress
from typing import Annotated, Self

from pydantic import Field, PlainValidator, model_validator

from calculista.language import InputError, Message, unknown
from calculista.project.files import STYLE_SUFFIXES, TEMPLATE_SUFFIXES, Sources, decoded
from calculista.project.schema.fields import Name, Table, on_demand, one_of, option

ENGINES = ("weasyprint", "typst")
DETAILS = ("brief", "standard", "full")
UNIT_SYSTEMS = ("mixed", "kN-cm", "kN-m", "N-mm", "tf")
_LONGEST = 200_000  # bytes of a template or a style sheet


def _unit_system(value: object) -> str:
    for name in UNIT_SYSTEMS:
        if name.casefold() == str(value).strip().casefold():
            return name
    raise unknown(Message("unknown option"), str(value), UNIT_SYSTEMS)


def read_date(value: object) -> datetime.date:
    """Read a date, given as one or as text in the ISO or the Brazilian order."""
    if type(value) is datetime.date:
        return value
    for form in ("%Y-%m-%d", "%d/%m/%Y") if isinstance(value, str) else ():
        with suppress(ValueError):
            return datetime.datetime.strptime(str(value).strip(), form).date()
    raise InputError(Message('must be a date, as in 2025-03-31 or "31/03/2025"'))


Date = Annotated[datetime.date, PlainValidator(read_date)]


class Revision(Table):
    """One row of the memorial's table of revisions."""

    revision: Name
    date: Date | None = None
    description: str = ""
    by: str = ""
    checked: str = ""


class Passage(Table):
    """A titled text of the engineer's own, which the memorial prints."""

    title: str
    text: str


class Heading(Table):
    """The [project] table identifies the work, the client and the engineer."""

    title: str = ""
    client: str = ""
    site: str = ""
    document: Name = ""
    date: Date | None = None
    firm: str = ""
    logo: str = ""
    engineer: str = ""
    crea: Name = ""
    cau: Name = ""
    art: Name = ""
    rrt: Name = ""
    reviewer: str = ""
    purpose: str = ""
    description: str = ""
    texts: list[Annotated[Passage, on_demand(Passage)]] = Field(default_factory=list)
    revisions: list[Annotated[Revision, on_demand(Revision)]] = Field(default_factory=list)

    @model_validator(mode="after")
    def _each_revision_once(self) -> Self:
        names = [each.revision for each in self.revisions]
        for name in names:
            if names.count(name) > 1:
                raise InputError(Message("revision {name} is listed twice", name=name), "revisions")
        return self


class Templates(Table):
    """The office's own template file for each part of the memorial that has one."""

    cover: str = ""
    contents: str = ""
    summary: str = ""
    introduction: str = ""
    standards: str = ""
    materials: str = ""
    actions: str = ""
    analysis: str = ""
    checks: str = ""
    quantities: str = ""
    closing: str = ""
    signature: str = ""


class Presentation(Table):
    """The [report] table chooses the memorial's detail, units, engine, styles and templates."""

    detail: Annotated[str, one_of(*DETAILS)] = "standard"
    units: Annotated[str, PlainValidator(_unit_system)] = "mixed"
    engine: Annotated[str, one_of(*ENGINES)] | None = None
    styles: list[str] = Field(default_factory=list)
    templates: Annotated[Templates, on_demand(Templates)] | None = None
    readings: str = ""  # The file of the office's record of rules read against the standards.

    def overridden(self, detail: str | None, units: str | None, engine: str | None = None) -> Self:
        """Return a copy with what a command or a call chose, if it did."""
        with InputError.at("detail"):
            detail = option(self.detail if detail is None else detail, DETAILS)
        with InputError.at("units"):
            units = _unit_system(self.units if units is None else units)
        with InputError.at("engine"):
            engine = self.engine if engine is None else option(engine, ENGINES)
        return self.model_copy(update={"detail": detail, "units": units, "engine": engine})

    @property
    def parts(self) -> dict[str, str]:
        """The file of each part that has a template of the office's."""
        return {part: file for part, file in self.templates or () if file}

    @property
    def files(self) -> list[str]:
        """The names of all the style sheets and templates, each listed once."""
        return list(dict.fromkeys([*self.styles, *self.parts.values()]))

    def texts(self, sources: Sources) -> dict[str, str]:
        """Read the style sheets and the templates, and return their texts by file name."""
        styles = {name: _text(sources, name, STYLE_SUFFIXES) for name in self.styles}
        parts = {name: _text(sources, name, TEMPLATE_SUFFIXES) for name in self.parts.values()}
        return styles | parts


def _text(sources: Sources, name: str, suffixes: tuple[str, ...]) -> str:
    with InputError.at(file=name):
        if len(content := sources.read(name, suffixes)) > _LONGEST:
            raise InputError(Message("is over {size} kB, which is too long", size=_LONGEST // 1000))
        return decoded(content).removeprefix("\ufeff")
