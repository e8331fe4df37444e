"""Isolated canopies. The coefficients are net, for both faces together, and positive downwards."""

from collections.abc import Callable

from calculista.clauses.nbr6123.tables import column, degrees, tangent
from calculista.engine.notation import *

topic = Topic()

_ITEMS = {1988: "8.2, Table 17, Table 18", 2023: "7.2, Table 24, Table 25"}
_CLAUSE = {1988: "8.2", 2023: "7.2"}
_Law = Callable[[Expr], Formula]


@topic.rule("C_f", items={1988: "8.2.5"}, evidence=SINGLE_SOURCE)
def Cf_canopy_1988() -> Formula:
    """Friction coefficient of a canopy, for both faces."""
    return 0.05


@topic.rule("C_f", items={2023: "7.2.2"}, evidence=CORROBORATED)
def Cf_canopy_2023() -> Formula:
    """Friction coefficient of a canopy, for both faces."""
    return assuming(
        0.5,
        "a canopy's friction is 0.5, as first printed in 2023; that is likely a misprint of the "
        "0.05 of 1988 (otherwise give Cf_canopy)",
    )


topic.input("depth", "l", "m", "Depth of the canopy's plan, across its ridge")
topic.input("fascia", "h_t", "m", "Height of the fascias")


@topic.rule("h_min", "m", items=_CLAUSE, evidence=CORROBORATED)
def least_clearance(depth: Expr) -> Formula:
    """Clear height under which a canopy is taken as a closed building."""
    return 0.5 * depth


@topic.rule("t", items={1988: "8.2", 2023: "7.2"}, evidence=CORROBORATED, sign=Sign.NOT_NEGATIVE)
def pitch(theta: Expr, h: Expr, depth: Expr) -> Formula:
    """Tangent of the canopy's slope."""
    low = unverified("a canopy must stand clear by half its depth, or be taken as a building")
    return cases(
        exempt(theta >= degrees(90), "", unverified("the slope must be under 90°")),
        when(h >= 0.5 * depth, tangent(theta)),
        otherwise(low),
    )


def _two_slopes(gentle: _Law, steep: _Law) -> Callable[..., Formula]:
    def formula(pitch: Expr) -> Formula:
        outside = unverified("the table of canopies with two slopes covers tan θ from 0.07 to 0.6")
        return cases(
            when(pitch < 0.07, outside),
            when(pitch <= 0.4, gentle(pitch)),
            when(pitch <= 0.6, steep(pitch)),
            otherwise(outside),
        )

    return formula


def _one_slope(law: _Law) -> Callable[..., Formula]:
    def formula(pitch: Expr) -> Formula:
        outside = unverified("the table of canopies with one slope ends at tan θ = 0.7")
        return cases(when(pitch <= 0.7, law(pitch)), otherwise(outside))

    return formula


def _fading(t: Expr, gentle: Expr | float, steep: Expr) -> Formula:
    return cases(when(t <= 0.2, gentle), when(t <= 0.3, steep), otherwise(0, "it does not arise"))


_TWO_SLOPES: dict[str, tuple[str, _Law, _Law]] = {
    "cp_b1": (
        "Canopy, windward slope, first loading",
        lambda t: 2.4 * t + 0.6,
        lambda t: least(2.4 * t + 0.6, 2.0),
    ),
    "cp_s1": ("Canopy, leeward slope, first loading", lambda t: 3.0 * t - 0.5, lambda t: 0.7),
    "cp_b2": (
        "Canopy, windward slope, second loading",
        lambda t: 0.6 * t - 0.74,
        lambda t: 6.5 * t - 3.1,
    ),
    "cp_s2": ("Canopy, leeward slope, second loading", lambda t: -1.0, lambda t: 5.0 * t - 3.0),
}
# With the wind onto the low edge. Onto the high edge, each acts the other way.
_ONE_SLOPE: dict[str, tuple[str, _Law]] = {
    "cp_w1": ("Canopy, windward edge, first loading", lambda t: 2.0),
    "cp_l1": ("Canopy, leeward edge, first loading", lambda t: t),
    "cp_w2": ("Canopy, windward edge, second loading", lambda t: _fading(t, -2.0, 20 * t - 6)),
    "cp_l2": ("Canopy, leeward edge, second loading", lambda t: _fading(t, -t, 2 * t - 0.6)),
}

for _name, (_title, _gentle, _steep) in _TWO_SLOPES.items():
    column(topic, _name, _title, _ITEMS, _two_slopes(_gentle, _steep))
for _name, (_title, _law) in _ONE_SLOPE.items():
    column(topic, _name, _title, _ITEMS, _one_slope(_law), SINGLE_SOURCE)
column(
    topic, "cpe_canopy", "Canopy, cladding", {1988: "8.2", 2023: "7.2"}, lambda: -2.0, SINGLE_SOURCE
)

# A low or obstructed canopy is taken as a closed building, with each of these inside.
CASES_IF_OBSTRUCTED = ("cpi_c1", "cpi_c2")
column(topic, "cpi_c1", "Canopy obstructed at its leeward edge", _CLAUSE, lambda: 0.8)
column(topic, "cpi_c2", "Canopy obstructed at its windward edge", _CLAUSE, lambda: -0.3)
column(topic, "cp_fascia_w", "Windward fascia", _CLAUSE, lambda: 1.3, SINGLE_SOURCE)
column(topic, "cp_fascia_l", "Leeward fascia", _CLAUSE, lambda: -0.8, SINGLE_SOURCE)


@topic.rule("F_at,t", "N", items=_CLAUSE, evidence=SINGLE_SOURCE)
def fascia_friction(q: Expr, fascia: Expr, l2: Expr) -> Formula:
    """Friction on the two fascias that lie along the wind."""
    return 0.05 * q * 2 * fascia * l2


@topic.rule("F_at", "N", items={1988: "8.2", 2023: "7.2"}, evidence=CORROBORATED)
def canopy_friction(Cf_canopy: Expr, q: Expr, a: Expr, b: Expr) -> Formula:
    """Friction on a canopy, with the wind along its ridge."""
    return Cf_canopy * q * a * b
