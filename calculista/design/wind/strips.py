"""The pressure on a strip of surface, as a load along the line that carries it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from calculista.design.wind.outline import Range
from calculista.design.wind.patches import Patch, Polygon, between
from calculista.solvers import Floats

_GAUSS = 1 / math.sqrt(3)


@dataclass(frozen=True)
class Line:
    """A member's projection on a flattened surface."""

    start: complex
    end: complex
    reach: Range  # of its strip, towards the lower and the higher coordinate
    beyond: Range = (0.0, 0.0)  # how far the strip runs on past each end

    @property
    def length(self) -> float:
        return abs(self.end - self.start)

    @property
    def way(self) -> complex:
        return (self.end - self.start) / self.length


@dataclass(frozen=True)
class Stretch:
    """Part of a line, and what each metre of it takes at both ends of that part."""

    start: float
    end: float
    outside: Floats  # (2, 3): the force of the external pressure
    inside: Floats  # (2, 3): that of an internal coefficient of 1
    width: Floats  # (2,)


def area_of(line: Line, patches: Sequence[Patch]) -> float:
    """Of the part of its strip that lies on the patches."""
    return sum(
        abs(sum((a.conjugate() * b).imag for a, b in pairwise([*polygon, polygon[0]]))) / 2
        for _, polygon in _pieces(line, patches)
    )


def _pieces(line: Line, patches: Sequence[Patch]) -> list[tuple[Patch, Polygon]]:
    """What the strip holds of each patch, measured along the line and to its left."""
    way = line.way
    left = way * 1j
    higher = (left.real if abs(left.real) > abs(left.imag) else left.imag) > 0
    below, above = line.reach if higher else line.reach[::-1]
    pieces = []
    for patch in patches:
        local = between([(point - line.start) / way for point in patch.corners], 1j, -below, above)
        if local := between(local, 1, -line.beyond[0], line.length + line.beyond[1]):
            pieces.append((patch, local))
    return pieces


def stretches_of(line: Line, patches: Sequence[Patch]) -> list[Stretch]:
    way, pieces = line.way, _pieces(line, patches)
    stops = {round(point.real, 9) for _, polygon in pieces for point in polygon}
    stretches = []
    for start, end in pairwise(sorted(stops | {0.0, round(line.length, 9)})):
        # Sampled inside the stretch, where no edge of a patch leaves any doubt.
        samples = []
        for side in (-_GAUSS, _GAUSS):
            at = (start + end + side * (end - start)) / 2
            total = [0.0] * 7
            for patch, polygon in pieces:
                low, high = _chord(polygon, at)
                middle = line.start + way * complex(at, (low + high) / 2)
                Ce, force = patch.Ce + patch.gradient * middle.real, patch.q * (high - low)
                for axis, part in enumerate(patch.inwards):
                    total[axis] += Ce * force * part
                    total[axis + 3] -= force * part
                total[6] += high - low
            samples.append(total)
        if samples[0][6] or samples[1][6]:
            ends = _TO_ENDS @ samples
            stretches.append(Stretch(start, end, ends[:, :3], ends[:, 3:6], ends[:, 6]))
    return stretches


_TO_ENDS = (1 + np.array([[1, -1], [-1, 1]]) / _GAUSS) / 2


def _chord(polygon: Polygon, at: float) -> Range:
    crossings = [
        a.imag + (b.imag - a.imag) * (at - a.real) / (b.real - a.real)
        for a, b in pairwise([*polygon, polygon[0]])
        if (a.real < at) != (b.real < at)
    ]
    return min(crossings, default=0.0), max(crossings, default=0.0)
