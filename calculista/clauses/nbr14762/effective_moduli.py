"""The section modulus from effective widths in bending (9.2).

The widths depend on the neutral axis, which depends on the widths, so it is found by iteration.
Bends are fully effective, and an element's stress is taken at its outer face. A web is reduced from
its whole width, and a flange that loses its edge is measured to the gross edge, which is safe.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from math import cos, isnan, nan, pi, sin, sqrt
from typing import NamedTuple

from calculista.clauses.nbr14762.shapes import ANGLES, CHANNELS, PAIRS
from calculista.engine import Topic

topic = Topic()

_MOST_ITERATIONS = 100
_TOLERANCE = 1e-9  # This is a movement of the neutral axis, in metres.

_Stress = Callable[[float], float]  # It gives the compression at each level.


class _Loss(NamedTuple):
    """A width that is not effective, between two levels."""

    width: float
    one: float
    other: float


@dataclass(frozen=True)
class _Section:
    """A section's sizes under the rules' names.

    A level is measured from the gross centroid, towards the compressed side.
    """

    shape: str
    d: float
    bf: float
    lip: float
    t: float
    ri: float
    h: float
    b: float
    E: float

    def share(self, width: float, k: float, stress: float) -> float:
        """Return the effective share of a flat width (9.2.2.1)."""
        slenderness = width / self.t / (0.95 * sqrt(k * self.E / stress))
        return 1.0 if slenderness <= 0.673 else min((1 - 0.22 / slenderness) / slenderness, 1)

    def supported(self, width: float, edge: float, stress: _Stress) -> Iterator[_Loss]:
        """Yield the loss of an element with both edges held, which runs down from `edge`."""
        if stress(edge) <= 0:
            return
        psi = stress(edge - width) / stress(edge)
        kept = width * self.share(width, 4 + 2 * (1 - psi) + 2 * (1 - psi) ** 3, stress(edge))
        first = kept / (3 - psi)
        second = kept - first if psi > -0.236 else kept / 2
        if (lost := width / max(1 - psi, 1) - first - second) > 0:
            yield _Loss(lost, edge - first, edge - first - lost)

    def outstanding(self, width: float, root: float, tip: float, stress: _Stress) -> _Loss:
        """Return the loss of an element with a free edge (Table 6)."""
        least, most = sorted((stress(root), stress(tip)))
        if most <= 0:
            return _Loss(0, tip, tip)
        psi = least / most
        if tip > root:
            k = 0.57 - 0.21 * max(psi, -1) + 0.07 * max(psi, -1) ** 2
        else:
            k = 0.578 / (psi + 0.34) if psi >= 0 else min(1.7 - 5 * psi + 17.1 * psi**2, 23.8)
        compressed = width / max(1 - psi, 1)
        lost = compressed * (1 - self.share(width, k, most))
        step = (tip - root) / width
        end = tip if tip > root else root + step * compressed
        return _Loss(lost, end - step * lost, end)

    def about_x(self, stress: _Stress) -> Iterator[_Loss]:
        """Yield the losses of the web, and of the compressed flange and lip (9.2.3.1)."""
        t, b, level, outer = self.t, self.b, (self.d - self.t) / 2, stress(self.d / 2)
        yield from self.supported(self.h, self.h / 2, stress)
        if not self.lip:
            yield _Loss(b * (1 - self.share(b, 0.43, outer)), level, level)
            return
        angle = pi / 4 if self.shape == "cold_z45" else pi / 2
        c = self.lip - (self.ri + t) * sin(angle) / (1 + cos(angle))
        root = level - (self.ri + t / 2) * (1 - cos(angle))
        adequacy, reference = 1.0, b / t / (0.623 * sqrt(self.E / outer))
        if reference > 0.673:
            needed = t**4 * min(399 * (0.487 * reference - 0.328) ** 3, 56 * reference + 5)
            has = t * c**3 * sin(angle) ** 2 / 12
            adequacy = has / max(has, needed)
            factor = min(3.57, 4.82 - 5 * self.lip / b) if self.lip / b <= 0.8 else nan
            k = factor * adequacy ** max(0.582 - 0.122 * reference, 1 / 3) + 0.43
            yield _Loss(b * (1 - self.share(b, k, outer)), level, level)
        tip = root - c * sin(angle)
        kept = adequacy * (c - self.outstanding(c, root, tip, stress).width)
        yield _Loss(c - kept, root - kept * sin(angle), tip)

    def tips_compressed(self, top: float, stress: _Stress) -> Iterator[_Loss]:
        """Yield the losses of a plain channel's two flanges."""
        yield from [self.outstanding(self.b, top - self.b, top, stress)] * 2

    def web_compressed(self, top: float, stress: _Stress) -> Iterator[_Loss]:
        """Yield the losses of a channel's web, and of its two flanges."""
        level, root = top - self.t / 2, top - self.t - self.ri
        yield _Loss(self.h * (1 - self.share(self.h, 4, stress(top))), level, level)
        if self.lip:
            yield from [*self.supported(self.b, root, stress)] * 2
        else:
            yield from [self.outstanding(self.b, root, root - self.b, stress)] * 2

    def modulus(
        self,
        losses: Callable[[_Stress], Iterator[_Loss]],
        gross: tuple[float, float],
        faces: tuple[float, float],
        limit: float,
    ) -> float:
        """Return the modulus when the further of some faces reaches a stress, or NaN.

        `gross` is the area and the moment of inertia, and `faces` holds the levels of the faces.
        """
        t, axis = self.t * (2 if self.shape in PAIRS else 1), 0.0
        for _ in range(_MOST_ITERATIONS):
            reach = max(abs(face - axis) for face in faces)
            lost = list(losses(partial(_stress_at, axis, limit / reach)))
            area = gross[0] - t * sum(each.width for each in lost)
            moved = -t * sum(width * (a + b) / 2 for width, a, b in lost) / area
            if isnan(moved):
                break
            if abs(moved - axis) < _TOLERANCE:
                inertia = gross[1] - t * sum(w * (a * a + a * b + b * b) / 3 for w, a, b in lost)
                return (inertia - area * axis**2) / reach
            axis = moved
        return nan


def _stress_at(axis: float, gradient: float, level: float) -> float:
    return gradient * (level - axis)


def effective_modulus(side: str, at_yield: bool, shape: str, *values: float) -> float:
    """Return the modulus with the "top", the "tips" or the "web" compressed, or NaN.

    It is that at first yield of either face, or else that of the compressed face at a stress.
    `values` are those that the solved input names.
    """
    d, bf, lip, t, ri, h, b, E, area, inertia, stress, *xg = values
    section = _Section(shape, d, bf, lip, t, ri, h, b, E)
    if side == "top":
        covered = shape not in (*ANGLES, "cold_hat")
        top, depth, losses = d / 2, d, partial(section.about_x)
    elif side == "tips":
        covered, top, depth = shape == "cold_u", bf - xg[0], bf
        losses = partial(section.tips_compressed, top)
    else:
        covered, top, depth = shape in CHANNELS, xg[0], bf
        losses = partial(section.web_compressed, top)
    faces = top, top - depth * at_yield
    return section.modulus(losses, (area, inertia), faces, stress) if covered else nan


# Each solved input, with the side that is compressed and whether it is at first yield.
MODULI: dict[str, tuple[str, bool]] = {}

for _side, _index, _words in (
    ("top", "x", "about x"),
    ("tips", "yb", "with the flanges' edges compressed"),
    ("web", "ya", "with the web compressed"),
):
    for _name, _symbol, _title, _stress in (
        ("Wef", "W_ef", "Effective modulus at first yield", "fy"),
        ("Wcef", "W_c,ef", "Effective modulus in lateral buckling", f"sigma_FLT_{_index[0]}"),
    ):
        MODULI[f"{_name}_{_side}"] = _side, _stress == "fy"
        topic.solved(
            f"{_name}_{_side}",
            f"{_symbol},{_index}",
            "cm³",
            f"{_title} {_words}, by iteration on the effective widths",
            needs=(
                *("shape", "d", "bf", "lip", "t", "ri", "h", "b", "E", "Ag", f"I{_index[0]}"),
                *((_stress,) if _side == "top" else (_stress, "xg")),
            ),
        )
