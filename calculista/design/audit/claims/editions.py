"""The other editions of a standard, which an author may have had at hand."""

from collections.abc import Iterator

from calculista.clauses import STEEL, WIND, connection_rules
from calculista.engine import Edition


def other_steel_editions(edition: Edition) -> Iterator[Edition]:
    """The newest first: their rules for members or for connections, as this one's are."""
    for title, assemble in reversed(list(STEEL.items())):
        if title != edition.title:
            other = assemble() if "Nc_Rd" in edition else connection_rules(assemble())
            yield from [other] if other else ()


def other_wind_editions(edition: Edition) -> Iterator[Edition]:
    return (assemble() for title, assemble in WIND.items() if title != edition.title)
