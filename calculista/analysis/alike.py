"""This module gathers members that are alike, whose rows are put end to end and worked at once.

The work on one member's few rows is nearly all overhead, and a building repeats its members.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import fields
from operator import attrgetter
from typing import TypeVar

from calculista import shortcuts
from calculista.project import Member
from calculista.sections import Section

T = TypeVar("T")

_MOST_ROWS = 16_000  # This counts the combinations of all the members that are worked at once.
_DECIMALS = 12  # Lengths in metres that agree to so many decimals differ by round-off.
# These say where a member is, in the frame or in the file. All else must be equal.
_PLACES = ("name", "group", "nodes", "home", "inherited", "length", "braces")
_traits = attrgetter(*(field.name for field in fields(Member) if field.name not in _PLACES))


def likeness(member: Member) -> Hashable:
    """Return a key that is equal for members whose checks would be equal under equal forces."""
    if member.composite or member.concentrated or member.lacing or member.vibration:
        return id(member)
    braces = [at and [round(x, _DECIMALS) for x in at] for at in member.braces.values()]
    return _Likeness(round(member.length, _DECIMALS), [*member.braces], braces, *_traits(member))


class _Likeness:
    """Some traits, which are compared in full but hashed by the length and the section alone."""

    def __init__(self, length: float, *traits: object) -> None:
        self._traits = length, *traits
        self._hash = hash((length, *(each.name for each in traits if type(each) is Section)))

    def __hash__(self) -> int:
        return self._hash

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Likeness) and self._traits == other._traits


def gather_alike(items: Iterable[T], key: Callable[[T], Hashable], rows: int) -> list[list[T]]:
    """Return the items in lists of equal key, each small enough to work on with `rows` an item."""
    if not shortcuts.allowed():
        return [[item] for item in items]
    alike: defaultdict[Hashable, list[T]] = defaultdict(list)
    for item in items:
        alike[key(item)].append(item)
    most = max(_MOST_ROWS // max(rows, 1), 1)
    found = [own[i : i + most] for own in alike.values() for i in range(0, len(own), most)]
    if any(len(own) > 1 for own in found):
        shortcuts.take("alike members")
    return found
