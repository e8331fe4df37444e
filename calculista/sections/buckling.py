"""The stresses at which a cold-formed section buckles locally and by distortion.

They come from finite strips. Those of the NBR 6355 series are stored, so that sizing solves none,
and `python -m calculista.sections.buckling` writes that table anew. Any other section is solved
when it is first asked for. Each stress is that of the most compressed fibre, on the outer face.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from math import inf, nan, pi
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from calculista.sections import thin_walls
from calculista.sections.catalogues import read_rows
from calculista.sections.cold_formed import FORMS, Profile
from calculista.sections.families import SECTION_FAMILIES

if TYPE_CHECKING:
    from calculista.solvers.finite_strips import FiniteStrips, SignatureCurve, StripMode

E, POISSON = 200e9, 0.3
# Each loading, with the direction of the side that it compresses. "axial" compresses all alike.
LOADINGS = {"axial": 0j, "top": 1j, "bottom": -1j, "tips": 1 + 0j, "web": -1 + 0j}
_THICKEST_STORED = 8e-3  # NBR 14762 covers no thicker sheet.


class CriticalStresses(NamedTuple):
    """The stresses of the two modes, in Pa. A mode that the section lacks has infinity."""

    local: float
    distortional: float


@dataclass(frozen=True)
class Buckling:
    """One piece under one of `LOADINGS`. Its load factors are stresses, in Pa."""

    piece: Profile
    loading: str

    @cached_property
    def strips(self) -> "FiniteStrips":
        """The finite strip model, whose nodes are in metres, with y to the top."""
        from calculista.solvers.finite_strips import FiniteStrips  # It loads numpy.

        line, t = self.piece.mid_line(per_bend=3, per_flat=4), self.piece.t
        stresses = [1.0] * len(line)
        if side := LOADINGS[self.loading]:
            centroid = thin_walls.inertias(line, t).centroid
            reach = max(((at - centroid) / side).real for at in thin_walls.faces(line, t))
            stresses = [((at - centroid) / side).real / reach for at in line]
        return FiniteStrips([(at.real, at.imag) for at in line], t, stresses, E, POISSON)

    @cached_property
    def curve(self) -> "SignatureCurve":
        """The signature curve."""
        return self.strips.signature_curve()

    @cached_property
    def local(self) -> "StripMode":
        """The local mode: the lowest trough that is short enough, or else the curve's low point.

        A wall between two folds buckles in waves no longer than it is wide. One with a free edge
        takes longer waves, and a section with no lips has no other mode but the member's own.
        """
        troughs = [m for m in self.curve.troughs if m.half_wavelength <= self._longest_local]
        if not self._distorts:
            troughs = list(self.curve.troughs)
        modes = troughs or [self.strips.mode(self._longest_local)]
        return min(modes, key=lambda mode: mode.factor)

    @cached_property
    def distortional(self) -> "StripMode | None":
        """The distortional mode, or None if no lipped flange is compressed.

        Where the curve has no trough for it, it is read at the half-wavelength of a closed form.
        """
        if not self._distorts:
            return None
        troughs = [m for m in self.curve.troughs if m.half_wavelength > self._longest_local]
        modes = troughs or [self.strips.mode(self._distortional_length())]
        return min(modes, key=lambda mode: mode.factor)

    @property
    def stresses(self) -> CriticalStresses:
        """The stresses of both modes."""
        distortional = self.distortional
        return CriticalStresses(self.local.factor, distortional.factor if distortional else inf)

    @property
    def _distorts(self) -> bool:
        lips_pulled = "top" if self.piece.letters == "Cr" else "web"
        return self.piece.lip > 0 and self.loading != lips_pulled

    @property
    def _longest_local(self) -> float:
        piece = self.piece
        if piece.letters == "Cr":  # Its brims are wide enough to buckle as free edges.
            return max(piece.d, piece.bf, 3 * piece.lip)
        return max(piece.d, piece.bf if piece.lip else 2 * piece.bf)

    def _distortional_length(self) -> float:
        """Return Schafer's half-wavelength, from the warping of a flange and its lip."""
        piece, hat = self.piece, self.piece.letters == "Cr"
        tip, edge, root = piece.corners[:3]
        turned = [(at - root) * abs(edge - root) / (edge - root) for at in (tip, edge)]
        flange = thin_walls.inertias([*turned, 0], piece.t)
        warping = abs(edge - root) ** 2 * (flange.Ix - flange.Ixy**2 / flange.Iy)
        web = piece.bf if hat else piece.d
        term = web * (1 - POISSON**2) * warping / piece.t**3
        web_is_bent = self.loading in (("tips", "web") if hat else ("top", "bottom"))
        return float(pi * (4 * term + web**4 / 720 if web_is_bent else 6 * term) ** 0.25)


def critical_stresses(piece: Profile, loading: str) -> CriticalStresses:
    """Return a piece's critical stresses, from the stored table if it has them."""
    loading = _mirror(piece, loading)
    return _stored().get((_key(piece), loading)) or buckling_of(piece, loading).stresses


def critical_stress(mode: str, loading: str, shape: str, *sizes: float) -> float:
    """Return one mode's stress from a shape's d, bf, lip, t and ri, or NaN if it has none."""
    piece = Profile(FORMS[shape].piece, *sizes)
    if piece.letters == "LDC" or min(piece.flats.values()) <= 0:
        return nan
    return float(getattr(critical_stresses(piece, loading), mode))


@cache
def buckling_of(piece: Profile, loading: str) -> Buckling:
    """Return how a piece buckles under one of `LOADINGS`. Each is solved once."""
    return Buckling(piece, loading)


def _mirror(piece: Profile, loading: str) -> str:
    """Return the one name of two loadings that symmetry makes alike."""
    alike = {"web": "tips"} if piece.letters == "Cr" else {"bottom": "top"}
    return alike.get(loading, loading)


def _key(piece: Profile) -> str:
    sizes = (piece.d, piece.bf, piece.lip, piece.t, piece.ri)
    return f"{piece.letters} " + "x".join(f"{size * 1e3:.6g}" for size in sizes)


@cache
def _stored() -> dict[tuple[str, str], CriticalStresses]:
    return {
        (row["piece"], row["loading"]): CriticalStresses(
            float(row["local_MPa"]) * 1e6, float(row["distortional_MPa"]) * 1e6
        )
        for row in read_rows("cold_formed_buckling")
    }


def stored_cases() -> Iterator[tuple[Profile, str]]:
    """Yield each piece of the series with each loading that the table holds for it."""
    for shape, form in FORMS.items():
        if form.pairing or form.piece == "LDC":
            continue
        loadings = ("axial", "top") if form.piece[0] == "Z" else LOADINGS
        for section in (s for series in SECTION_FAMILIES[shape].series for s in series.sections):
            if (piece := Profile.of(shape, section.properties)).t <= _THICKEST_STORED:
                yield from ((piece, each) for each in loadings if _mirror(piece, each) == each)


def _write_table() -> None:
    lines = ["piece,loading,local_MPa,distortional_MPa"]
    for piece, loading in stored_cases():
        figures = (f"{stress / 1e6:.5g}" for stress in Buckling(piece, loading).stresses)
        lines.append(",".join([_key(piece), loading, *figures]))
    table = Path(__file__).with_name("data") / "cold_formed_buckling.csv"
    table.write_text("\n".join(lines) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    _write_table()
