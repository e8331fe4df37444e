"""Net pressure, friction, and the limit of the static method."""

from calculista.engine.notation import *

topic = Topic()


_RIBS = {
    "none": "no ribs across the wind",
    "rounded": "rounded ribs across the wind",
    "rectangular": "rectangular ribs across the wind",
}

topic.input("Ce", "C_e", "", "External coefficient", sign=Sign.ANY)
topic.input("cpi", "c_pi", "", "Internal coefficient", sign=Sign.ANY)
topic.input("fixing_area", "A_f", "m²", "Area of cladding that one fixing holds")
topic.input("gamma_w", "γ_q", "", "Factor on the wind", default=1.4)
topic.choice("ribs", "Surface of the cladding", _RIBS, default="rectangular")


@topic.rule(
    "Δp", "N/m²", items={1988: "4.2.1", 2023: "4.3.1"}, evidence=CORROBORATED, sign=Sign.ANY
)
def net_pressure(Ce: Expr, cpi: Expr, q: Expr) -> Formula:
    """Net pressure, positive onto the surface."""
    return (Ce - cpi) * q


@topic.rule("C_a,b", items={1988: "7.5", 2023: "8.3"}, evidence=CORROBORATED)
def Ca_bar() -> Formula:
    """Drag coefficient of a bare member.

    It is that of a very open lattice of flat-sided bars, which is safe for round ones.
    """
    return 2.0


@topic.rule("C_f", items={1988: "6.4", 2023: "6.1.5"}, evidence=CORROBORATED)
def Cf(ribs: Expr) -> Formula:
    """Friction coefficient."""
    return lookup(ribs, {"none": 0.01, "rounded": 0.02, "rectangular": 0.04})


@topic.rule(
    "l_at", "m", items={1988: "6.4", 2023: "6.1.5"}, evidence=CORROBORATED, sign=Sign.NOT_NEGATIVE
)
def rubbed_length(l1: Expr, l2: Expr, h: Expr) -> Formula:
    """Length along which friction counts."""
    return greatest(l2 - 4 * least(h, l1), 0)


@topic.rule(
    "F_at,c", "N", items={1988: "6.4", 2023: "6.1.5"}, evidence=CORROBORATED, sign=Sign.NOT_NEGATIVE
)
def roof_friction(Cf: Expr, q: Expr, l1: Expr, rubbed_length: Expr) -> Formula:
    """Friction on the roof."""
    return Cf * q * l1 * rubbed_length


@topic.rule(
    "F_at,p", "N", items={1988: "6.4", 2023: "6.1.5"}, evidence=CORROBORATED, sign=Sign.NOT_NEGATIVE
)
def wall_friction(Cf: Expr, q: Expr, h_wall: Expr, rubbed_length: Expr) -> Formula:
    """Friction on the two side walls."""
    return Cf * q * 2 * h_wall * rubbed_length


@topic.rule(
    "T_1",
    "s",
    items={1988: "Table 19", 2023: "Table 31"},
    evidence={1988: UNCONFIRMED, 2023: SINGLE_SOURCE},
    sign=Sign.ANY,
)
def period(h_top: Expr) -> Formula:
    """Fundamental period, as estimated for a steel building."""
    return quantity(0.29, "s") * sqrt(h_top / quantity(1, "m")) - quantity(0.4, "s")


@topic.rule("T_lim", "s", items={1988: "9", 2023: "9"}, evidence=SINGLE_SOURCE)
def static_period() -> Formula:
    """Longest period for which the static method suffices."""
    return quantity(1, "s")
