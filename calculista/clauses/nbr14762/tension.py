"""Cold-formed members in tension."""

from calculista.clauses.nbr8800.axial import connection, net_area
from calculista.clauses.nbr8800.axial import tension as rolled
from calculista.clauses.nbr14762.borrowed import borrow
from calculista.clauses.nbr14762.compression import oblique_slenderness
from calculista.clauses.nbr14762.shapes import ANGLES, ZEDS
from calculista.engine.notation import *

topic = Topic()

borrow(topic, connection.topic, "connected", "fastening", "lc")
borrow(topic, net_area.topic, "hole", "holes", "stagger", "flange_holes", "flange_stagger")
borrow(topic, net_area.topic, "hole_making")

_GIVE_CT = unverified("the standard gives no Ct for this connection: give Ct")
_CHANNELS = ("cold_u", "cold_double_u")
_AS_PLAIN = (
    "a lipped channel or a Z takes the Ct of a plain channel, with its own eccentricity, and two "
    "or more bolts stand in line with the force (otherwise give Ct)"
)


@topic.rule("A_n", "cm²", items={2010: "9.6.2"}, evidence=UNCONFIRMED)
def An(Ag: Expr, t: Expr, holes: Expr, hole: Expr, stagger: Expr, fastening: Expr) -> Formula:
    """Net area at the connection.

    The holes are counted over the whole section, both pieces of a pair included. All are taken to
    lie at the connection, which is safe for those that do not.
    """
    lost = greatest(holes * hole - stagger, hole)
    return cases(
        when(holes > 0, 0.9 * (Ag - lost * t)),
        when(among(fastening, "bolts"), unverified("give the holes that cross the section, or An")),
        otherwise(assuming(Ag, "no holes reduce the section in tension (otherwise give An)")),
    )


@topic.rule("x", "cm", items={2010: "9.6.2"}, evidence=SINGLE_SOURCE)
def ec(shape: Expr, connected: Expr, xg: Expr, d: Expr, bf: Expr, lip: Expr) -> Formula:
    """Eccentricity of the connection.

    A Z's is that of each half, with its lip laid flat, which is safe.
    """
    web = cases(when(among(shape, *ZEDS), (bf + lip) ** 2 / (d + 2 * (bf + lip))), otherwise(xg))
    give = unverified("give the eccentricity of this connection, ec")
    return cases(
        when(among(shape, *ANGLES), xg), when(among(connected, "web"), web), otherwise(give)
    )


@topic.rule("C_t", items={2010: "9.6.2"}, evidence=SINGLE_SOURCE, at_most=1)
def Ct(shape: Expr, connected: Expr, fastening: Expr, ec: Expr, lc: Expr) -> Formula:
    """Reduction factor for the net area."""

    def lag(factor: float, lowest: float, also: str = "") -> Formula:
        value = 1 - factor * ec / lc
        return cases(
            when(value < lowest, unverified("the connection is too short for its eccentricity")),
            otherwise(assuming(least(value, 0.9), also) if also else least(value, 0.9)),
        )

    in_line = "two or more bolts stand in line with the force (otherwise give Ct)"
    welded = cases(when(among(shape, *ANGLES), lag(1.2, 0.4)), otherwise(lag(0.36, 0.5)))
    in_part = cases(
        when(among(fastening, "bolts"), lag(1.2, 0.4, in_line)),
        when(among(fastening, "longitudinal_welds", "mixed_welds"), welded),
        otherwise(_GIVE_CT),
    )
    lipped = cases(when(among(fastening, "bolts"), lag(1.2, 0.4, _AS_PLAIN)), otherwise(_GIVE_CT))
    unstated = cases(
        when(among(shape, *ANGLES), connection.UNKNOWN_CONNECTION),
        otherwise(assuming(1, "all the section's elements are connected (otherwise give Ct)")),
    )
    return cases(
        when(among(connected, "all"), lookup(fastening, {"bolts": assuming(1, in_line)}, 1)),
        when(among(connected, "unstated"), unstated),
        when(among(shape, *ANGLES, *_CHANNELS), in_part),
        when(among(shape, "cold_ue", "cold_double_ue", *ZEDS), lipped),
        otherwise(_GIVE_CT),
    )


@topic.rule("N_ty,Rd", "kN", items={2010: "9.6.2"}, evidence=REPRODUCED)
def Nt_Rd_yield(Ag: Expr, fy: Expr, gamma: Expr) -> Formula:
    """Resistance to yielding of the gross section."""
    return Ag * fy / gamma


@topic.rule("N_tu,Rd", "kN", items={2010: "9.6.2"}, evidence=REPRODUCED)
def Nt_Rd_rupture(Ct: Expr, An: Expr, fu: Expr) -> Formula:
    """Resistance to rupture of the net section."""
    return Ct * An * fu / 1.65


@topic.rule("N_t,Rd", "kN", items={2010: "9.6.2"}, evidence=REPRODUCED)
def Nt_Rd(Nt_Rd_yield: Expr, Nt_Rd_rupture: Expr) -> Formula:
    """Design resistance in tension."""
    return least(Nt_Rd_yield, Nt_Rd_rupture)


topic.rule("η_t", items={2010: "9.6"}, evidence=CORROBORATED, role=Role.RESISTANCE)(rolled.tension)


@topic.rule("λ_t", items={2010: "9.6.3"}, evidence=CORROBORATED, sign=Sign.NOT_NEGATIVE)
def lambda_t(shape: Expr, Lx: Expr, rx: Expr, Ly: Expr, ry: Expr, obliquity: Expr) -> Formula:
    """Slenderness in tension."""
    return cases(
        when(among(shape, *ZEDS), oblique_slenderness(Lx / rx, Ly / ry, obliquity)),
        otherwise(greatest(Lx / rx, Ly / ry)),
    )


@topic.rule("λ_t,lim", items={2010: "9.6.3"}, evidence=CORROBORATED)
def lambda_t_limit() -> Formula:
    """Largest slenderness recommended in tension."""
    return 300


@topic.rule("η_λt", items={2010: "9.6.3"}, evidence=CORROBORATED, role=Role.RECOMMENDATION)
def tension_slenderness(N: Expr, lambda_t: Expr, lambda_t_limit: Expr) -> Formula:
    """Slenderness limit in tension."""
    return cases(exempt(N <= 0, "no tension"), otherwise(lambda_t / lambda_t_limit))
