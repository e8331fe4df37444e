"""A single angle compressed through one leg, for which the standard gives no rule.

This is the program's own model, on the safe side. The force acts at the middle of the connected
leg, one thickness from its mid-plane, and the ends are free to turn. Its moments about the
principal axes are amplified, and enter the linear interaction of 9.9 with elastic resistances.
"""

from calculista.clauses.nbr14762.curves import lateral, winter
from calculista.engine.notation import *

topic = Topic()

_OWN_MODEL = (
    "the standard has no rule for an angle compressed through one leg, so this program's own model "
    "was used: the force acts at the middle of that leg, on a plate no thicker than it, and the "
    "ends are free to turn"
)


@topic.rule("e_x", "mm", items={2010: ""}, evidence=UNCONFIRMED)
def e_major(d: Expr, t: Expr) -> Formula:
    """Eccentricity of an angle's force about its major axis."""
    return (d / 2 + t / 2) / sqrt(2)


@topic.rule("e_y", "mm", items={2010: ""}, evidence=UNCONFIRMED)
def e_minor(d: Expr, t: Expr, xg: Expr) -> Formula:
    """Eccentricity of an angle's force about its minor axis."""
    return abs(2 * xg + t / 2 - d / 2) / sqrt(2)


@topic.rule("σ_el", "MPa", items={2010: ""}, evidence=UNCONFIRMED)
def sigma_leg(fy: Expr, sigma_l: Expr) -> Formula:
    """Limit on the bending stress in an angle, as if its legs were uniformly compressed."""
    return winter(sqrt(fy / sigma_l), fy)


@topic.rule("λ_0,e", items={2010: ""}, evidence=UNCONFIRMED, sign=Sign.NOT_NEGATIVE)
def lambda_0_angle(Wx: Expr, fy: Expr, r0: Expr, Ney: Expr, Nez: Expr) -> Formula:
    """Reduced slenderness of an angle in lateral-torsional buckling."""
    return sqrt(Wx * fy / (r0 * sqrt(Ney * Nez)))


@topic.rule("χ_FLT,e", items={2010: ""}, evidence=UNCONFIRMED, at_most=1)
def chi_FLT_angle(lambda_0_angle: Expr) -> Formula:
    """Reduction factor of an angle for lateral-torsional buckling."""
    return lateral(lambda_0_angle)


def _amplified(eccentricity: Expr, N: Expr, Ne: Expr) -> Expr:
    """Return the eccentricity at mid-length, by the usual bound on the secant formula."""
    return eccentricity * (1 + 0.3 * N / Ne) / (1 - N / Ne)


@topic.rule("e_x,2", "mm", items={2010: ""}, evidence=UNCONFIRMED)
def e_major_bowed(e_major: Expr, Nc_Rd_global: Expr, Nex: Expr) -> Formula:
    """Eccentricity about the major axis, with the bow under the concentric resistance."""
    return _amplified(e_major, Nc_Rd_global, Nex)


@topic.rule("e_y,2", "mm", items={2010: ""}, evidence=UNCONFIRMED)
def e_minor_bowed(e_minor: Expr, Nc_Rd_global: Expr, Ney: Expr) -> Formula:
    """Eccentricity about the minor axis, with the bow under the concentric resistance."""
    return _amplified(e_minor, Nc_Rd_global, Ney)


@topic.rule("N_c,Rd,e", "kN", items={2010: ""}, evidence=UNCONFIRMED)
def Nc_Rd_one_leg(
    Nc_Rd_global: Expr,
    e_major_bowed: Expr,
    e_minor_bowed: Expr,
    chi_FLT_angle: Expr,
    Wx: Expr,
    Wy: Expr,
    sigma_leg: Expr,
    gamma: Expr,
) -> Formula:
    """Resistance of an angle compressed through one leg."""
    bending = (e_major_bowed / (chi_FLT_angle * Wx) + e_minor_bowed / Wy) * gamma / sigma_leg
    return assuming(1 / (1 / Nc_Rd_global + bending), _OWN_MODEL)
