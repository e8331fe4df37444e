"""This module finds the lines of [unsettled], which an import leaves for the engineer to settle."""

from collections.abc import Iterator, Mapping

from calculista.findings import Finding, abridged
from calculista.language import Message


def unsettled_keys(questions: Mapping[str, str]) -> Iterator[Finding]:
    """Yield one finding for all the keys that still hold a stand-in value."""
    if questions:
        message = Message(
            "These keys hold stand-ins for what the imported model did not say: {keys}. Give each "
            "its true value, and delete its line under [unsettled].",
            keys=abridged(list(questions)),
        )
        yield Finding("unsettled", tuple(questions), message)
