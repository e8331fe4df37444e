"""A steel may have its own E for the analysis, while the resistances take the standard's."""

from collections.abc import Iterable, Iterator

from calculista.engine import Evaluation, Standard
from calculista.findings import abridged
from calculista.language import Message
from calculista.project import Member

# Programs take 29,000 ksi, or 200, 205 or 210 GPa. Anything else is not the standard's steel.
_SOFTEST, _STIFFEST = 0.97, 1.051


def unlike_standard(member: Member, standard: Standard) -> Iterator[Message]:
    """Yield why a member cannot be verified, if its E is too far from that of its standard."""
    if member.steel.E and member.is_checkable and "E" in standard.rule_set:
        usual = float(Evaluation(standard.rule_set, {})["E"])
        if not _SOFTEST <= member.steel.E / usual <= _STIFFEST:
            yield Message(
                "its E of {own} GPa is far from the {usual} GPa that its resistances take",
                own=member.steel.E / 1e9,
                usual=usual / 1e9,
            )


def modulus_notes(members: Iterable[Member]) -> Iterator[Message]:
    """Yield a note for each E that steel members state, naming them."""
    names: dict[float, list[str]] = {}
    for member in members:
        if member.steel.E and member.is_checkable:
            names.setdefault(member.steel.E, []).append(member.name)
    for E, own in names.items():
        yield Message(
            "The forces and displacements take E = {E} GPa in {members}. Their resistances take "
            "the standard's E.",
            E=E / 1e9,
            members=abridged(own),
        )
