"""Design variables: what can be changed to mend a failure, alone or two at a time."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, partial
from itertools import combinations
from typing import Any, Generic, TypeVar

from calculista.checks.results import Verdict
from calculista.language import Message
from calculista.solvers import Floats

R = TypeVar("R", bound=Verdict[Any])


@dataclass(frozen=True)
class Option:
    """One value that a design variable could be given."""

    words: Message
    settings: Mapping[str, object]  # the keys to change in the project file
    values: Mapping[str, Any] = field(default_factory=dict)  # the same change, as the rules read it
    scales: Mapping[str, float] = field(default_factory=dict)  # estimated factors on deflections
    part: Message | None = None  # The part of a laced member to which `values` apply.
    is_material: bool = False  # A section or a steel has properties that the rules may not read.

    def __add__(self, other: "Option") -> "Option":
        """Return the option that makes both changes."""
        return Option(
            Message("{one}, together with {other}", one=self.words, other=other.words),
            {**self.settings, **other.settings},
            {**self.values, **other.values},
            {**self.scales, **other.scales},
            self.part or other.part,
            self.is_material or other.is_material,
        )


@dataclass(frozen=True)
class DesignVariable(Generic[R]):
    """Something that can be changed to mend a failure, such as a length or a bolt's size."""

    names: tuple[str, ...]
    options: Callable[[R], Sequence[Option]]  # from the least change to the greatest
    # Gives the largest ratio that remains with each option, or infinity.
    ratios: Callable[[R, Sequence[Option]], Floats]


def in_pairs(variables: Sequence[DesignVariable[R]]) -> Iterator[DesignVariable[R]]:
    """Yield each two variables as one, whose options change both. The simplest come first."""
    useful = cache(_useful_options)
    apart = ((a, b) for a, b in combinations(variables, 2) if {*a.names}.isdisjoint(b.names))
    for first, second in sorted(apart, key=lambda pair: len(pair[0].names + pair[1].names)):

        def options(result: R, a: Any = first, b: Any = second) -> list[Option]:
            ratios = partial(a.ratios, result)
            return _sufficient_pairs(useful(a, result), useful(b, result), ratios)

        yield DesignVariable(first.names + second.names, cache(options), first.ratios)


def _useful_options(variable: DesignVariable[Any], result: Verdict[Any]) -> list[Option]:
    """Return the options that can be checked, up to the last that leaves the least ratio."""
    if not (options := variable.options(result)):
        return []
    ratios = variable.ratios(result, options)
    end = len(ratios) - int(ratios.round(9)[::-1].argmin())
    return [options[n] for n in range(end) if math.isfinite(ratios[n])]


def _sufficient_pairs(
    first: Sequence[Option], second: Sequence[Option], ratios: Callable[[Sequence[Option]], Floats]
) -> list[Option]:
    """Return the least pair of options that is enough, and then greater ones; or else none.

    Both changes grow in step until they are enough, and then each is taken back as far as it can.
    """

    def enough(places: Sequence[tuple[int, int]]) -> int | None:
        found = ratios([first[i] + second[j] for i, j in places]) <= 1
        return int(found.argmax()) if found.any() else None

    if not (first and second) or enough([(-1, -1)]) is None:
        return []
    steps = max(len(first), len(second))
    path = [
        ((n * len(first) - 1) // steps, (n * len(second) - 1) // steps) for n in range(1, steps + 1)
    ]
    if (start := enough(path)) is None:
        return []
    i, j = path[start]
    i = i if (less := enough([(n, j) for n in range(i + 1)])) is None else less
    j = j if (less := enough([(i, n) for n in range(j + 1)])) is None else less
    return [first[i] + second[j] for i, j in dict.fromkeys([(i, j), *path[start:]])]
