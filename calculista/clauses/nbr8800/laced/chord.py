"""One chord: its share of the forces, and its buckling lengths."""

from sympy import Expr, pi, sqrt

from calculista.clauses.nbr8800.laced.pair import OURS, STATICS
from calculista.engine import (
    Evidence,
    Formula,
    Role,
    Sign,
    Topic,
    assuming,
    cases,
    exempt,
    greatest,
    least,
    lookup,
    otherwise,
    unverified,
)

topic = Topic()
topic_1986 = Topic()
topic_2008 = Topic()
topic_2024 = Topic()


@topic.rule("N_Sd", "kN", item="", evidence=STATICS, sign=Sign.ANY)
def N(sense: Expr, N_pair: Expr, Mx_pair: Expr, chord_spacing: Expr) -> Formula:
    """Axial force in one chord.

    A couple has no plastic reserve, so its force adds to the axial one in full.
    """
    couple = abs(Mx_pair) / chord_spacing
    return lookup(sense, {"push": N_pair / 2 - couple, "pull": N_pair / 2 + couple})


# That edition amplifies moments inside its member's equation, which a couple would escape.
@topic_1986.rule("N_Sd", "kN", item="", evidence=OURS, sign=Sign.ANY)
def N_1986() -> Formula:
    """Axial force in one chord."""
    return unverified("laced members are not covered in this edition")


@topic.rule("M_x,Sd", "kN·m", item="", evidence=STATICS, sign=Sign.ANY)
def Mx(My_pair: Expr) -> Formula:
    """Moment in one chord, about its strong axis."""
    return My_pair / 2


@topic.rule("V_y,Sd", "kN", item="", evidence=STATICS, sign=Sign.ANY)
def Vy(Vx_pair: Expr) -> Formula:
    """Shear in one chord, along its web."""
    return Vx_pair / 2


@topic.rule("L_x", "m", item="", evidence=STATICS, sign=Sign.NOT_NEGATIVE)
def Lx(KLy_pair: Expr, Ly_pair: Expr, L_pair: Expr) -> Formula:
    """Buckling length of a chord, out of the lacing's plane."""
    both = assuming(KLy_pair, "the braces that give a laced member its Ly hold both its chords")
    return cases(exempt(Ly_pair < L_pair, "", both), otherwise(KLy_pair))


@topic.rule("L_z", "m", item="", evidence=OURS)
def Lz(pattern: Expr, panel: Expr) -> Formula:
    """Length of chord between nodes of the lacing."""
    return lookup(pattern, {"warren": 2 * panel, "pratt": panel})


@topic.rule("L_b", "m", item="", evidence=OURS)
def Lb(Lz: Expr) -> Formula:
    """Length of chord that is free to twist."""
    return Lz


@topic.rule("λ_p", item="", evidence=STATICS, sign=Sign.NOT_NEGATIVE)
def lambda_pair(KLx_pair: Expr, ry: Expr, chord_spacing: Expr) -> Formula:
    """Slenderness of the pair, in the lacing's plane."""
    return KLx_pair / sqrt(ry**2 + (chord_spacing / 2) ** 2)


@topic.rule("λ_b", item="", evidence=STATICS)
def lambda_chord(Lz: Expr, ry: Expr) -> Formula:
    """Slenderness of a chord between nodes."""
    return Lz / ry


@topic.rule("L_y", "m", item="", evidence=OURS)
def Ly(ry: Expr, lambda_pair: Expr, lambda_chord: Expr, Ag: Expr, Av: Expr) -> Formula:
    """Equivalent buckling length of a chord, in the lacing's plane.

    A method of this program. It adds three flexibilities: of the pair, of the chord between nodes,
    and of the lacing in shear, after Engesser.
    """
    return ry * sqrt(lambda_pair**2 + lambda_chord**2 + pi**2 * (2 * Ag) / Av)


@topic.rule("N_c,p,Rd", "kN", item="", evidence=STATICS)
def Nc_Rd_pair(Nc_Rd: Expr) -> Formula:
    """Design resistance of the pair in compression."""
    return 2 * Nc_Rd


@topic.rule("M_x,p,Rd", "kN·m", item="", evidence=STATICS)
def Mx_Rd_pair(Nc_Rd: Expr, Nt_Rd: Expr, chord_spacing: Expr) -> Formula:
    """Design resistance of the pair as a couple."""
    return least(Nc_Rd, Nt_Rd) * chord_spacing


def _spacing_check(N: Expr, slenderness: Expr, limit: Expr) -> Formula:
    return cases(
        exempt(N >= 0, "no compression"),
        exempt(limit <= 0, "braced throughout"),
        otherwise(slenderness / limit),
    )


@topic_2008.rule("λ_b,lim", item="5.3.4.2", evidence=Evidence.SINGLE_SOURCE, sign=Sign.NOT_NEGATIVE)
def lambda_chord_limit_2008(lambda_pair: Expr, Lx: Expr, rx: Expr) -> Formula:
    """Largest slenderness of a chord between nodes."""
    return greatest(lambda_pair, Lx / rx) / 2


@topic_2008.rule("η_λb", item="5.3.4.2", evidence=Evidence.SINGLE_SOURCE, role=Role.REQUIREMENT)
def lacing_spacing_2008(N: Expr, lambda_chord: Expr, lambda_chord_limit: Expr) -> Formula:
    """Slenderness between nodes of the lacing."""
    return _spacing_check(N, lambda_chord, lambda_chord_limit)


@topic_2024.rule("λ_b,lim", item="5.3.6.1", evidence=Evidence.SINGLE_SOURCE, sign=Sign.NOT_NEGATIVE)
def lambda_chord_limit_2024(lambda_pair: Expr, Lx: Expr, rx: Expr) -> Formula:
    """Largest slenderness of a chord between nodes."""
    return 0.75 * greatest(lambda_pair, Lx / rx)


@topic_2024.rule("η_λb", item="5.3.6.1", evidence=Evidence.SINGLE_SOURCE, role=Role.REQUIREMENT)
def lacing_spacing_2024(N: Expr, lambda_chord: Expr, lambda_chord_limit: Expr) -> Formula:
    """Slenderness between nodes of the lacing."""
    return _spacing_check(N, lambda_chord, lambda_chord_limit)
