"""Elastic buckling loads. A mode that is braced throughout has no finite load."""

from sympy import Expr, oo, pi, sqrt

from calculista.clauses.nbr8800.shapes import I_SHAPES
from calculista.engine import (
    Evidence,
    Formula,
    Topic,
    among,
    cases,
    exempt,
    least,
    otherwise,
    when,
)

topic = Topic()

_BRACED = "braced throughout"


def _euler(E: Expr, inertia: Expr, K: Expr, L: Expr) -> Formula:
    return cases(exempt(L <= 0, _BRACED, oo), otherwise(pi**2 * E * inertia / (K * L) ** 2))


@topic.rule("N_ex", "kN", item="E.1.1", evidence=Evidence.REPRODUCED)
def Nex(E: Expr, Ix: Expr, Kx: Expr, Lx: Expr) -> Formula:
    """Flexural buckling load about x."""
    return _euler(E, Ix, Kx, Lx)


@topic.rule("N_ey", "kN", item="E.1.1", evidence=Evidence.REPRODUCED)
def Ney(E: Expr, Iy: Expr, Ky: Expr, Ly: Expr) -> Formula:
    """Flexural buckling load about y."""
    return _euler(E, Iy, Ky, Ly)


@topic.rule("r_0", "cm", item="E.1.1", evidence=Evidence.REPRODUCED)
def r0(shape: Expr, rx: Expr, ry: Expr, y0: Expr) -> Formula:
    """Polar radius of gyration about the shear centre."""
    return cases(
        when(among(shape, *I_SHAPES), sqrt(rx**2 + ry**2)),
        otherwise(sqrt(rx**2 + ry**2 + y0**2)),
    )


@topic.rule("N_ez", "kN", item="E.1.1", evidence=Evidence.REPRODUCED)
def Nez(E: Expr, Cw: Expr, Kz: Expr, Lz: Expr, G: Expr, J: Expr, r0: Expr) -> Formula:
    """Torsional buckling load."""
    return cases(
        exempt(Lz <= 0, _BRACED, oo),
        otherwise((pi**2 * E * Cw / (Kz * Lz) ** 2 + G * J) / r0**2),
    )


@topic.rule("H", item="E.1.2", evidence=Evidence.SINGLE_SOURCE, at_most=1)
def H(y0: Expr, r0: Expr) -> Formula:
    """Coupling of flexure and torsion."""
    return 1 - (y0 / r0) ** 2


@topic.rule("N_eyz", "kN", item="E.1.2", evidence=Evidence.REPRODUCED)
def Neyz(Ney: Expr, Nez: Expr, H: Expr) -> Formula:
    """Flexural-torsional buckling load."""
    return cases(
        exempt(Ney >= oo, "torsion alone", Nez),
        exempt(Nez >= oo, "flexure alone", Ney),
        otherwise((Ney + Nez) / (2 * H) * (1 - sqrt(1 - 4 * Ney * Nez * H / (Ney + Nez) ** 2))),
    )


@topic.rule("N_e", "kN", item="E.1", evidence=Evidence.REPRODUCED)
def Ne(shape: Expr, Nex: Expr, Ney: Expr, Nez: Expr, Neyz: Expr) -> Formula:
    """Elastic buckling load."""
    return cases(
        when(among(shape, *I_SHAPES), least(Nex, Ney, Nez), "doubly symmetric section"),
        otherwise(least(Nex, Neyz), "section symmetric about y"),
    )
